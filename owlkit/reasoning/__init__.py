"""The engines, and the services that are written once for all of them."""

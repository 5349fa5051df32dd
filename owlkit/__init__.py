"""An OWL 2 toolkit: convert, profile, reason and check."""

__version__ = "0.1.0"

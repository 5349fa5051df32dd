"""The compressed tableau for SHIQ: one star-type for each kind of element (docs/compressed.md)."""

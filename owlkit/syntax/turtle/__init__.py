"""Turtle (RDF 1.1)."""

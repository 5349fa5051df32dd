"""N-Triples (RDF 1.1)."""

"""RDF/XML (RDF 1.1)."""

"""From axioms to triples (Mapping to RDF Graphs, section 2)."""

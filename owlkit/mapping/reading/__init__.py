"""From triples to axioms (Mapping to RDF Graphs, section 3)."""

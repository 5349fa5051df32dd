"""Axioms to triples and back, by "OWL 2 Mapping to RDF Graphs"."""

from owlkit.mapping.reading.reader import from_graph
from owlkit.mapping.writing.writer import to_graph

__all__ = ["from_graph", "to_graph"]

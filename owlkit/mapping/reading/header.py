"""Which node of a graph is the ontology, and what it imports (Table 4)."""

from __future__ import annotations

from typing import Final, NamedTuple

from owlkit.mapping import terms as t
from owlkit.model.graph import Graph, Triple, is_blank
from owlkit.vocabulary import RDF_TYPE

_PREDICATES: Final = frozenset({t.IMPORTS, t.VERSION_IRI})


class Header(NamedTuple):
    node: str | None  # blank if the ontology has no IRI
    line: int
    version_iri: str | None
    imports: dict[str, int]  # each with its line
    triples: frozenset[Triple]  # those that the fields above account for

    @property
    def is_stated(self) -> bool:
        """Whether any node has the type owl:Ontology."""
        return (self.node, RDF_TYPE, t.ONTOLOGY) in self.triples

    @property
    def iri(self) -> str | None:
        return None if self.node is None or is_blank(self.node) else self.node


def read_header(graph: Graph) -> Header:
    found = [
        (triple, line)
        for triple, line in zip(graph.triples, graph.lines, strict=True)
        if triple[1] in _PREDICATES or (triple[2] == t.ONTOLOGY and triple[1] == RDF_TYPE)
    ]
    typed = {triple[0]: line for triple, line in reversed(found) if triple[1] == RDF_TYPE}
    candidates = [triple[0] for triple, _ in found if triple[0] in typed or not typed]
    mentioned = _mentioned(graph, set(candidates))
    node = min(candidates, key=mentioned.__contains__, default=None)
    # OWL 1 wanted a type on each ontology that the header mentions.
    used: set[Triple] = {
        (other, RDF_TYPE, t.ONTOLOGY) for other in typed if other == node or other in mentioned
    }
    version_iri = None
    imports: dict[str, int] = {}
    for triple, line in found:
        subject, predicate, value = triple
        if not isinstance(value, str) or is_blank(value):
            continue
        if predicate == t.IMPORTS:
            imports.setdefault(value, line)
            used.add(triple)
        elif predicate == t.VERSION_IRI and subject == node and not (version_iri or is_blank(node)):
            version_iri = value
            used.add(triple)
    line = next((line for triple, line in found if triple[0] == node), 0)
    return Header(node, typed.get(node or "", line), version_iri, imports, frozenset(used))


def _mentioned(graph: Graph, ontologies: set[str]) -> set[str]:
    """The ontologies that another of them points at, as an import or a prior version."""
    if len(ontologies) < 2:
        return set()
    return {
        value
        for subject, _, value in graph.triples
        if subject in ontologies and isinstance(value, str) and value in ontologies
        if value != subject
    }

"""Map the RDF documents of an import closure, each knowing what the others declare."""

from __future__ import annotations

from collections.abc import Iterable

from owlkit.documents.document import Document
from owlkit.documents.imports import Closure
from owlkit.mapping.kinds import Kinds
from owlkit.mapping.reading.reader import GraphReader
from owlkit.model import LogicalAxiom, Ontology, signature
from owlkit.model.graph import Graph


class ClosureMapper:
    """Keeps each import that declares all its own properties: no closure reads it differently."""

    def __init__(self) -> None:
        self._settled: dict[Document, Ontology] = {}

    def ontologies(self, closure: Closure, scope: Ontology | None) -> list[Ontology]:
        joined = {part for importer, _, found in closure.includes for part in (importer, found)}
        done: dict[Document, Ontology] = {}
        readers: dict[Document, GraphReader] = {}
        for document in closure.documents:
            content = document.content
            if document in self._settled and document not in joined:
                done[document] = self._settled[document]
            elif isinstance(content, Graph):
                readers[document] = GraphReader(content, document.rdf_header)
            else:
                done[document] = content
        for importer, _, included in closure.includes:
            readers[importer].include(readers[included])
        kinds = _kinds(readers.values(), [*done.values(), *(scope.closure if scope else ())])
        while readers:
            document, reader = readers.popitem()  # imports first, so that their guesses carry over
            done[document] = reader.ontology(kinds)
            undeclared = reader.undeclared()
            kinds.fill_from(undeclared.logical())
            if not undeclared.properties and document not in (closure.documents[0], *joined):
                self._settled[document] = done[document]
        for importer, iri, included in closure.includes:
            done[importer].origin.includes[iri] = included.name
        return [done[document] for document in closure.documents]


def _kinds(readers: Iterable[GraphReader], ontologies: list[Ontology]) -> Kinds:
    """A declaration counts first. Axioms show a name's kind too, wherever they use it."""
    kinds = Kinds()
    for reader in readers:
        kinds.fill_from(reader.declared)
    for ontology in ontologies:
        kinds.fill_from(Kinds.declared_in(ontology))
    for ontology in ontologies:
        logical = (axiom for axiom in ontology.axioms if isinstance(axiom, LogicalAxiom))
        kinds.fill_from(Kinds(signature(*logical)).logical())
    return kinds

"""Map the RDF documents of an import closure, each knowing what the others declare."""

from __future__ import annotations

from owlkit.documents.document import Document
from owlkit.mapping.kinds import Kinds
from owlkit.mapping.reading.reader import GraphReader
from owlkit.model import Ontology
from owlkit.model.graph import Graph


class ClosureMapper:
    """Keeps each import that declares all its own properties: no closure reads it differently."""

    def __init__(self) -> None:
        self._settled: dict[Document, Ontology] = {}

    def ontologies(self, documents: list[Document], scope: Ontology | None) -> list[Ontology]:
        done: dict[Document, Ontology] = {}
        readers: dict[Document, GraphReader] = {}
        for document in documents:
            content = self._settled.get(document, document.content)
            if isinstance(content, Graph):
                readers[document] = GraphReader(content)
            else:
                done[document] = content
        known = [*done.values(), *(scope.closure if scope else ())]
        kinds = Kinds()
        for document in documents:
            reader = readers.get(document)
            kinds.fill_from(reader.declared if reader else Kinds.declared_in(done[document]))
        for ontology in known:
            # Other syntaxes show a name's kind wherever they use it, declared or not.
            kinds.fill_from(Kinds(ontology.signature()))
        for document in reversed(list(readers)):  # imports first, so that their guesses carry over
            reader = readers.pop(document)
            done[document] = reader.ontology(kinds)
            undeclared = reader.undeclared()
            if not undeclared.properties and document is not documents[0]:
                self._settled[document] = done[document]
            kinds.fill_from(undeclared.logical())
        return [done[document] for document in documents]

"""Load a document with its import closure."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from typing import TYPE_CHECKING

from owlkit.documents.document import Document, StrPath
from owlkit.documents.imports import Closure, ImportFinder
from owlkit.findings import in_file_order
from owlkit.model import Declaration, Entity, Ontology
from owlkit.model.graph import Graph
from owlkit.progress import collector_paused

if TYPE_CHECKING:
    from owlkit.documents.scoping import ClosureMapper


def load(
    source: StrPath,
    *,
    syntax: str | None = None,
    base: str | None = None,
    catalogs: Iterable[StrPath] = (),
    fetch_imports: bool = False,
    strict: bool = False,
    scope: Ontology | None = None,
) -> Ontology:
    """Read a file, or standard input for "-", and what it imports. Raises `ParseError`.

    The syntax is told from the content. `scope` lends its declarations, as an import would.
    """
    loader = Loader(catalogs=catalogs, fetch_imports=fetch_imports, strict=strict)
    return loader.load(source, syntax=syntax, base=base, scope=scope)


class Loader:
    """Loads any number of documents, and reads the imports that they share only once."""

    def __init__(
        self,
        *,
        catalogs: Iterable[StrPath] | None = (),
        fetch_imports: bool = False,
        strict: bool = False,
    ) -> None:
        self._finder = ImportFinder(catalogs or (), fetch=fetch_imports, strict=strict)
        self._strict = strict
        self._mapper: ClosureMapper | None = None

    def read(
        self, source: StrPath, *, syntax: str | None = None, base: str | None = None
    ) -> Document:
        """The document alone, neither mapped nor with its imports."""
        if syntax is None and base is None and (known := self._finder.already_read(source)):
            return known
        return Document.read(source, syntax=syntax, base=base, strict=self._strict)

    def share(self, source: StrPath) -> None:
        """Read a file as an import now, so that loading it and its importers parses it once."""
        self._finder.share(self.read(source))

    def load(
        self,
        source: StrPath,
        *,
        syntax: str | None = None,
        base: str | None = None,
        scope: Ontology | None = None,
    ) -> Ontology:
        with collector_paused():
            return self.ontology(self.read(source, syntax=syntax, base=base), scope)

    def ontology(self, document: Document, scope: Ontology | None = None) -> Ontology:
        """The document's axioms, with its import closure."""
        if scope is not None:
            document.set_apart()
        closure = self._finder.closure(document)
        ontologies = self._map(closure, scope)
        for position, part in enumerate(closure.documents):
            if part.lacks_frames and (len(ontologies) > 1 or scope):
                others = [*ontologies[:position], *ontologies[position + 1 :]]
                ontologies[position] = part.read_knowing(
                    _declared([*others, *(scope.closure if scope else ())])
                )
        root, *imported = (
            _with_import_findings(ontology, part, closure)
            for part, ontology in zip(closure.documents, ontologies, strict=True)
        )
        return root.replace(imported=imported, origin=root.origin) if imported else root

    def _map(self, closure: Closure, scope: Ontology | None) -> list[Ontology]:
        contents = [document.content for document in closure.documents]
        ontologies = [content for content in contents if isinstance(content, Ontology)]
        if len(ontologies) == len(contents):
            return ontologies
        from owlkit.documents.scoping import ClosureMapper

        self._mapper = self._mapper or ClosureMapper()
        return self._mapper.ontologies(closure, scope)

    def load_graphs(
        self, source: StrPath, *, syntax: str | None = None, base: str | None = None
    ) -> list[Graph]:
        """The import closure as triples, a graph for each document, with no blank node in common.
        A graph's `findings` include its missing imports."""
        with collector_paused():
            closure = self._finder.closure(self.read(source, syntax=syntax, base=base))
            graphs = []
            for position, document in enumerate(closure.documents):
                graph = copy(graph_apart(document.content, position))
                graph.findings = in_file_order([*document.findings, *closure.findings[document]])
                graphs.append(graph)
            return graphs


def graph_apart(content: Graph | Ontology, position: int) -> Graph:
    """The triples of the document at that position in an import closure."""
    if isinstance(content, Graph):
        return content
    if content.origin.graph is not None:
        return content.origin.graph
    from owlkit.mapping import to_graph

    return apart(to_graph(content), position)


def apart(mapped: Graph, position: int) -> Graph:
    """Every mapping numbers its blank nodes from 1, so those of a closure need telling apart."""
    return mapped.relabelled(lambda label: f"{label}-d{position}")


def _declared(ontologies: list[Ontology]) -> list[Entity]:
    axioms = (axiom for ontology in ontologies for axiom in ontology.axioms)
    return [axiom.entity for axiom in axioms if isinstance(axiom, Declaration)]


def _with_import_findings(ontology: Ontology, document: Document, closure: Closure) -> Ontology:
    ontology.origin.syntax = document.syntax.name
    if not closure.findings[document]:
        return ontology
    origin = copy(ontology.origin)  # in another closure, the same import may be found
    origin.findings = in_file_order([*origin.findings, *closure.findings[document]])
    origin.missing_imports = closure.missing[document]
    return ontology.replace(origin=origin)

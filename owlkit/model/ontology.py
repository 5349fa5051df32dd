"""An ontology, and where it came from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, KeysView, Mapping
from copy import copy
from types import MappingProxyType
from typing import Any

from owlkit.findings import Finding, Location
from owlkit.model.axioms import Axiom, LogicalAxiom
from owlkit.model.entities import Annotation, Entity
from owlkit.model.graph import Graph
from owlkit.model.walk import signature


class Origin:
    """What reading a document found out, beyond the ontology in it. Readers fill it in."""

    def __init__(self, file: str = "<ontology>", syntax: str | None = None) -> None:
        self.file = file
        self.syntax = syntax
        self.header_line = 0
        self.import_lines: dict[str, int] = {}
        self.annotation_lines: dict[Annotation, int] = {}
        self.graph: Graph | None = None  # every triple, if the document is RDF
        self.unmapped = Graph(file=file)  # the triples that map to no axiom
        self.findings: list[Finding] = []  # warnings, repairs and assumptions
        self.outside_dl: list[Finding] = []  # those of `findings` that break OWL 2 DL
        self.missing_imports: list[str] = []
        self.includes: dict[str, str] = {}  # the file of each RDF import that has no header


class Ontology:
    """One document's header and axioms. Two ontologies are equal if these are.

    `axioms` may be a mapping from each axiom to its line. `imported` is the rest of the import
    closure, flat, each document once.
    """

    iri: str | None
    version_iri: str | None
    imports: tuple[str, ...]
    annotations: tuple[Annotation, ...]
    prefixes: Mapping[str, str]
    imported: tuple[Ontology, ...]
    origin: Origin
    _lines: dict[Axiom, int]

    def __init__(
        self,
        axioms: Iterable[Axiom] | Mapping[Axiom, int] = (),
        *,
        iri: str | None = None,
        version_iri: str | None = None,
        imports: Iterable[str] = (),
        annotations: Iterable[Annotation] = (),
        prefixes: Mapping[str, str] | None = None,
        imported: Iterable[Ontology] = (),
        origin: Origin | None = None,
    ) -> None:
        vars(self).update(
            _lines=dict(axioms) if isinstance(axioms, Mapping) else dict.fromkeys(axioms, 0),
            iri=iri,
            version_iri=version_iri,
            imports=tuple(sorted(set(imports))),
            annotations=tuple(sorted(set(annotations))),
            prefixes=dict(prefixes or {}),
            imported=tuple(imported),
            origin=origin or Origin(),
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("an Ontology is immutable: use replace()")

    def _header(self) -> tuple[object, ...]:
        return self.iri, self.version_iri, self.imports, self.annotations

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ontology):
            return NotImplemented
        return self._header() == other._header() and self.axioms == other.axioms

    def __hash__(self) -> int:
        return hash((self._header(), len(self._lines)))

    def __repr__(self) -> str:
        return f"<Ontology {self.iri or self.origin.file}: {len(self._lines)} axioms>"

    @property
    def axioms(self) -> KeysView[Axiom]:
        """This document's own axioms, as a set that keeps their order."""
        return self._lines.keys()

    @property
    def lines(self) -> Mapping[Axiom, int]:
        """The line of each axiom, or 0 for one that was not read from a file."""
        return MappingProxyType(self._lines)

    @property
    def closure(self) -> tuple[Ontology, ...]:
        """This ontology and all that it imports, directly or not."""
        return (self, *self.imported)

    @property
    def findings(self) -> list[Finding]:
        """What was assumed, repaired or left unmapped while the import closure was read."""
        return [finding for part in self.closure for finding in part.origin.findings]

    def logical_axioms(self) -> Iterator[LogicalAxiom]:
        """The logical axioms of the import closure."""
        for part in self.closure:
            yield from (axiom for axiom in part.axioms if isinstance(axiom, LogicalAxiom))

    def signature(self) -> set[Entity]:
        """The entities that this document mentions."""
        return signature(*self._lines, *self.annotations)

    def location(self, axiom: Axiom) -> Location:
        """Where an axiom of the import closure stands."""
        for part in self.closure:
            if (line := part._lines.get(axiom)) is not None:
                return Location(part.origin.file, line or None)
        return Location(self.origin.file)

    def replace(self, **changes: Any) -> Ontology:
        """A copy with other values for some arguments of the constructor."""
        current = {name: value for name, value in vars(self).items() if name != "_lines"}
        axioms = changes.pop("axioms", self._lines)
        if not isinstance(axioms, Mapping):
            axioms = {axiom: self._lines.get(axiom, 0) for axiom in axioms}
        edited = Ontology(axioms, **current | changes)
        graph = edited.origin.graph
        if "origin" not in changes and graph is not None:
            vars(edited)["origin"] = origin = copy(self.origin)
            if edited != self:
                origin.graph = None  # those triples say something else
            elif "prefixes" in changes:
                origin.graph = copy(graph)
                origin.graph.prefixes = dict(edited.prefixes)
        return edited

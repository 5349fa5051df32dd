"""A whole ontology as a graph."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice, repeat
from typing import Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import BUILT_IN_PROPERTIES
from owlkit.mapping.writing.axioms import AxiomWriter
from owlkit.mapping.writing.expressions import own_label
from owlkit.model import Declaration, Entity, Ontology
from owlkit.model.graph import Graph
from owlkit.progress import activity, collector_paused
from owlkit.vocabulary import RDF_TYPE, is_reserved

_PROGRESS_STEP: Final = 20_000


def to_graph(ontology: Ontology) -> Graph:
    """The document's triples, each with its axiom's line. What was read from RDF and not changed
    gives the graph that was read: treat the result as read-only."""
    if ontology.origin.graph is not None:
        return ontology.origin.graph
    return GraphWriter(ontology).graph


class GraphWriter:
    """Maps an ontology. `entities` are those that it mentions, and `typed` those of them that got
    a type though nothing declares them: without one, RDF cannot tell the kinds apart."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._writer = AxiomWriter()
        self._lines: list[int] = []
        with collector_paused():
            self._write_header()
            self._write_axioms()
            self.entities = self._writer.entities.keys()
            self.typed = self._write_types()
        self.graph = Graph(
            self._writer.triples, self._lines, file=ontology.origin.file, prefixes=ontology.prefixes
        )
        unmapped = ontology.origin.unmapped.relabelled(own_label)
        self.graph.triples += unmapped.triples
        self.graph.lines += unmapped.lines

    def _written_at(self, line: int) -> None:
        self._lines += repeat(line, len(self._writer.triples) - len(self._lines))

    def _write_header(self) -> None:
        ontology, origin, writer = self._ontology, self._ontology.origin, self._writer
        node = writer.blank() if ontology.iri is None else ontology.iri
        writer.add((node, RDF_TYPE, t.ONTOLOGY))
        if ontology.version_iri is not None:
            writer.add((node, t.VERSION_IRI, ontology.version_iri))
        self._written_at(origin.header_line)
        for iri in ontology.imports:
            writer.add((node, t.IMPORTS, iri))
            self._written_at(origin.import_lines.get(iri, 0))
        for annotation in ontology.annotations:
            writer.annotate(node, [annotation])
            self._written_at(origin.annotation_lines.get(annotation, 0))

    def _write_axioms(self) -> None:
        ontology, lines = self._ontology, self._lines
        triples, writers = self._writer.triples, self._writer.axiom_writers
        pending = iter(ontology.lines.items())
        for done in range(0, len(ontology.axioms), _PROGRESS_STEP):
            activity.report(f"mapping {ontology.origin.file} to RDF", done, len(ontology.axioms))
            for axiom, line in islice(pending, _PROGRESS_STEP):
                writers[type(axiom)](axiom)
                lines += [line] * (len(triples) - len(lines))

    def _write_types(self) -> list[Entity]:
        declared = {
            axiom.entity
            for part in self._ontology.closure
            for axiom in part.axioms
            if type(axiom) is Declaration
        }
        typed = list(_needing_types(e for e in self._writer.entities if e not in declared))
        last = len(self._lines) - 1
        for entity in typed:
            self._writer.add((entity.iri, RDF_TYPE, t.DECLARED_TYPES[type(entity)]))
            self._lines.append(self._lines[min(self._writer.entities[entity], last)])
        return typed


def _needing_types(entities: Iterable[Entity]) -> Iterable[Entity]:
    for entity in entities:
        if isinstance(entity, model.ObjectProperty | model.DataProperty):
            if entity.iri not in BUILT_IN_PROPERTIES:
                yield entity
        elif not is_reserved(entity.iri) and not isinstance(entity, model.NamedIndividual):
            yield entity

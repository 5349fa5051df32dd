"""A whole ontology as a graph."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection
from itertools import groupby, islice
from typing import Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import BUILT_IN_PROPERTIES, Kinds
from owlkit.mapping.writing.axioms import AxiomWriter
from owlkit.mapping.writing.expressions import own_label
from owlkit.model import Axiom, Declaration, Entity, Ontology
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
    """Maps an ontology to `graph`. `typed` are the entities that got a type though nothing declares
    them: without one, RDF cannot tell the kinds apart."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._writer = AxiomWriter()
        self._lines: list[int] = []
        self._starts: list[int] = []  # where each axiom's triples start, then where they all end
        self.entities = self._writer.entities.keys()
        self.variables = self._writer.variables
        self.irregular: list[Axiom] = []
        with collector_paused():
            self._write_header()
            self._write_axioms()
            self._write_twins()
            self.typed = self._write_types()
        self.graph = Graph(
            self._writer.triples, self._lines, file=ontology.origin.file, prefixes=ontology.prefixes
        )
        unmapped = ontology.origin.unmapped.relabelled(own_label)
        self.graph.triples += unmapped.triples
        self.graph.lines += unmapped.lines

    def axioms_mentioning(self, iris: set[str]) -> list[Axiom]:
        axioms, starts = list(self._ontology.axioms), self._starts
        hits = (
            bisect_right(starts, position) - 1
            for position in (range(starts[0], starts[-1]) if iris else ())
            if not iris.isdisjoint(self.graph.triples[position])
        )
        return [axioms[number] for number in dict.fromkeys(hits)]

    def _written_at(self, line: int) -> None:
        self._lines += [line] * (len(self._writer.triples) - len(self._lines))

    def _write_header(self) -> None:
        ontology, origin, writer = self._ontology, self._ontology.origin, self._writer
        node = writer.blank() if ontology.iri is None else ontology.iri
        writer.add((node, RDF_TYPE, t.ONTOLOGY))
        if ontology.iri is not None and ontology.version_iri is not None:
            writer.add((node, t.VERSION_IRI, ontology.version_iri))
        self._written_at(origin.header_line)
        for iri in ontology.imports:
            writer.add((node, t.IMPORTS, iri))
            self._written_at(origin.import_lines.get(iri, 0))
        for _, group in groupby(ontology.annotations, lambda annotation: annotation[1:3]):
            writer.annotate(node, alike := list(group))
            self._written_at(origin.annotation_lines.get(alike[0], 0))

    def _write_axioms(self) -> None:
        ontology, lines, starts, writer = self._ontology, self._lines, self._starts, self._writer
        triples, writers = writer.triples, writer.axiom_writers
        pending = iter(ontology.lines.items())
        for done in range(0, len(ontology.axioms), _PROGRESS_STEP):
            activity.report(f"mapping {ontology.origin.file} to RDF", done, len(ontology.axioms))
            for axiom, line in islice(pending, _PROGRESS_STEP):
                starts.append(start := len(triples))
                writers[type(axiom)](axiom)
                lines += [line] * (len(triples) - start)
                if writer.irregular:
                    writer.irregular = False
                    self.irregular.append(axiom)
        starts.append(len(triples))

    def _write_twins(self) -> None:
        """An axiom that stands both with and without annotations has one triple for both. A
        reification with no annotation keeps the bare one."""
        lines = self._ontology.lines
        for bare in dict.fromkeys(axiom.without_annotations() for axiom in lines if axiom[-1]):
            if bare in lines:
                alone = AxiomWriter()
                alone.axiom_writers[type(bare)](bare)
                if not alone.has_fresh_nodes():
                    for triple in alone.triples:
                        self._writer.reify(triple, t.AXIOM)
                    self._written_at(lines[bare])

    def _write_types(self) -> dict[Entity, int]:
        own, *imported = (
            {axiom.entity for axiom in part.axioms if type(axiom) is Declaration}
            for part in self._ontology.closure
        )
        undeclared = [e for e in self.entities if e not in own and _needs_type(e)]
        if imported and undeclared:
            # A document's own types hide those of its imports, so a punned name needs them all.
            elsewhere, punned = set().union(*imported), punned_iris(self.entities)
            undeclared = [e for e in undeclared if e not in elsewhere or e.iri in punned]
        last, first_uses = len(self._lines) - 1, self._writer.entities
        typed = {entity: self._lines[min(first_uses[entity], last)] for entity in undeclared}
        for entity, line in typed.items():
            self._writer.add((entity.iri, RDF_TYPE, t.DECLARED_TYPES[type(entity)]))
            self._lines.append(line)
        return typed


def _needs_type(entity: Entity) -> bool:
    if isinstance(entity, model.ObjectProperty | model.DataProperty):
        return entity.iri not in BUILT_IN_PROPERTIES
    return not isinstance(entity, model.NamedIndividual) and not is_reserved(entity.iri)


def punned_iris(entities: Collection[Entity]) -> set[str]:
    """The IRIs of two kinds of property, or of a class and a datatype."""
    kinds = Kinds(entities)
    return {iri for iri, kind in kinds.properties.items() if kind.bit_count() > 1} | {
        iri for iri in kinds.datatypes if model.Class(iri) in entities
    }

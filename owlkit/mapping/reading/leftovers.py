"""The triples that map to no axiom, and why."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from owlkit.findings import Finding, Note
from owlkit.mapping import terms as t
from owlkit.mapping.reading.expressions import ExpressionReader
from owlkit.mapping.reading.index import BOOLEANS, CONSTRAINTS, REIFYING
from owlkit.mapping.reading.nodes import NodeReader
from owlkit.mapping.reading.remarks import Assumption, Unmappable
from owlkit.mapping.reading.rules import RuleReader
from owlkit.model.graph import Graph, Term, Triple, is_blank
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST

_CLASS_PARTS: Final = CONSTRAINTS | {*BOOLEANS, t.RESTRICTION, t.ON_PROPERTY, t.ON_PROPERTIES}
_SWRL_TYPES: Final = frozenset({t.VARIABLE, t.BUILT_IN})

_UNUSED_EXPRESSION: Final = Assumption(
    "idle-triples",
    "an expression that no axiom uses says nothing, and is left out",
    "use it in an axiom, or remove it",
    outside_dl=False,
)
_UNUSED_VARIABLE: Final = _UNUSED_EXPRESSION._replace(
    message="a SWRL variable or built-in that no rule uses says nothing, and is left out",
    help="use it in a rule, or remove it",
)
_UNUSED_LIST: Final = Assumption(
    "idle-triples",
    "a list that nothing refers to says nothing, and is left out",
    "use it in an axiom, or remove it",
)
_DETACHED: Final = Assumption(
    "detached-annotation",
    "an expression cannot be annotated or be a value, so an anonymous individual takes its place",
    "annotate the axiom that uses it, with an owl:Axiom node",
    outside_dl=False,
)


class Leftovers:
    """Collects unmapped statements. Each takes along the structure that it points at."""

    def __init__(self, nodes: NodeReader, expressions: ExpressionReader) -> None:
        self._nodes = nodes
        self._expressions = expressions
        self._index = nodes.index
        self._remarks = nodes.remarks
        self._triples: set[Triple] = set()
        self._taken: set[str] = set()
        self._reported: set[tuple[str, str]] = set()

    def add(self, triple: Triple, why: Unmappable) -> None:
        self._take([triple])
        if why.node and (why.node, why.message) in self._reported:
            return
        self._reported.add((why.node, why.message))
        line = self._index.line(triple)
        statement = f"{self._remarks.show(triple)} maps to no axiom"
        at = self._remarks.at(line)
        if why.node:
            cause = self._remarks.at(self._index.line_of(why.node) or line)
            notes = (Note(at, f"so {statement}"),) if triple[0] != why.node else ()
            finding = Finding(cause, why.code, why.message, "warning", why.help, notes=notes)
        else:
            finding = Finding(at, why.code, f"{statement}: {why.message}", "warning", why.help)
        self._remarks.add(finding)

    def _take(self, todo: list[Triple]) -> None:
        index = self._index
        while todo:
            triple = todo.pop()
            self._triples.add(triple)
            for node in (triple[0], triple[2], *index.reifiers.get(triple, ())):
                if isinstance(node, str) and node in index.parts and node not in self._taken:
                    self._taken.add(node)
                    todo += index.structure(node)

    def graph(self, file: str) -> Graph:
        """All that is unmapped, once every statement has been read."""
        self._sweep()
        lines = self._index.lines
        triples = [triple for triple in lines if triple in self._triples] if self._triples else []
        return Graph(triples, map(lines.__getitem__, triples), file=file)

    def _sweep(self) -> None:
        index = self._index
        unused = [node for node in index.parts if node not in index.used]
        if unused:
            inner = {value for node in unused for value in index.parts[node].values()}
            mentions = {end: triple for triple in index.statements for end in triple[::2]}
            for node in sorted(unused, key=inner.__contains__):  # outermost first
                if node not in index.used and node not in self._taken:
                    self._explain(node, mentions.get(node))
        for node, used in index.used.items():
            if not used.issuperset(index.parts[node]) and node not in self._taken:
                self._taken.add(node)  # the rest of it is mapped
                for triple in self._spare(node):
                    why = f"it has no place in {self._nodes.describe(node)}"
                    self.add(triple, Unmappable("unmapped-triple", why))
        nodes = self._nodes
        for node in index.used.keys() & (nodes.subjects.keys() | nodes.individuals.keys()):
            if is_blank(node) and node not in self._taken:
                nodes.assume(_DETACHED, node)

    def _spare(self, node: str) -> Iterator[Triple]:
        used = self._index.used[node]
        return (self._index.part(node, key) for key in self._index.parts[node] if key not in used)

    def _explain(self, node: str, mention: Triple | None) -> None:
        """Say why no axiom uses a node. Structure that nothing mentions makes no statement."""
        index, parts = self._index, self._index.parts[node]
        if _SWRL_TYPES.issuperset(parts):
            self._nodes.assume(_UNUSED_VARIABLE, node)
            return
        first = index.structure(node)[0]
        if mention is not None and is_blank(node):
            what, where = self._nodes.describe(node), self._remarks.show(mention)
            message = f"{what} belongs to no axiom: OWL has no place for it in {where}"
            self.add(first, Unmappable("unmapped-triple", message, node))
        elif (RDF_FIRST in parts or RDF_REST in parts) and (is_blank(node) or node == RDF_NIL):
            self._nodes.assume(_UNUSED_LIST, node)
            self._skip_list(node)
        else:
            try:
                self._read_alone(node)
            except Unmappable as why:
                self.add(first, why)
            else:
                self._nodes.assume(_UNUSED_EXPRESSION, node)

    def _skip_list(self, cell: Term | None) -> None:
        while isinstance(cell, str) and cell in self._index.parts and cell not in self._index.used:
            parts = self._index.parts[cell]
            self._index.used[cell] = frozenset({RDF_FIRST, RDF_REST, t.LIST})
            cell = parts.get(RDF_REST)

    def _read_alone(self, node: str) -> None:
        nodes, parts = self._nodes, self._index.parts[node]
        if node in self._index.annotations:
            for key in REIFYING:
                nodes.required(node, key)
            raise Unmappable("unmapped-triple", "it annotates nothing that can be annotated")
        if not is_blank(node):
            raise Unmappable("unmapped-triple", "OWL says this only of a blank node")
        if any(row[0] in parts for row in t.ATOMS.values()):
            RuleReader(nodes, self._expressions).atom(node)
        elif t.INVERSE_OF in parts:
            nodes.object_property(node)
        elif nodes.signature.is_data_range(node):
            self._expressions.data_range(node)
        elif t.CLASS in parts or not _CLASS_PARTS.isdisjoint(parts):
            self._expressions.class_expression(node)
        else:
            raise Unmappable("unmapped-triple", "its subject has no rdf:type that gives it a place")

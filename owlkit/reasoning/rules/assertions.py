"""The asserted triples as they were written, and where."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from owlkit.findings import Location
from owlkit.model import Axiom
from owlkit.model.graph import Graph, Triple
from owlkit.reasoning.rules.store import Fact
from owlkit.reasoning.rules.terms import Terms


class Statement(NamedTuple):
    """`axiom` is the one that the triple was added as part of, if any."""

    triple: Triple
    at: Location
    axiom: Axiom | None = None


class Assertions:
    """A graph is indexed only when something is explained or retracted. Most never are."""

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._waiting: list[Graph] = []
        self._indexed: dict[Fact, list[Statement]] = {}

    def add_graph(self, graph: Graph) -> None:
        self._waiting.append(graph)

    def add(self, statement: Statement) -> None:
        self._indexed.setdefault(self._terms.fact(statement.triple), []).append(statement)

    def triples(self) -> Iterator[Triple]:
        for graph in self._waiting:
            yield from graph.triples
        for statements in self._indexed.values():
            yield from (statement.triple for statement in statements)

    def of(self, fact: Fact) -> list[Statement]:
        """Each place where the triple is asserted, in any spelling."""
        for graph in self._waiting:
            for index, triple in enumerate(graph.triples):
                self.add(Statement(triple, graph.location(index)))
        self._waiting.clear()
        return list(self._indexed.get(fact, ()))

    def remove(self, statement: Statement) -> bool:
        """Say whether the triple is now asserted nowhere."""
        fact = self._terms.fact(statement.triple)
        self._indexed[fact].remove(statement)
        if not self._indexed[fact]:
            del self._indexed[fact]
        return fact not in self._indexed

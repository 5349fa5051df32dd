"""Pairs the anonymous individuals of two documents by what is said of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Hashable, Iterable, Iterator
from itertools import product
from typing import Any

from owlkit.comparing.refinement import Partition, isomorphism
from owlkit.digraph import reachable
from owlkit.model import AnonymousIndividual, Node
from owlkit.model.walk import substitute, walk

_SOMETHING = AnonymousIndividual("")
# A statement that is made of very many individuals does not help to tell them apart.
_MAX_PAIRS_PER_STATEMENT = 400


def blanks_in(node: Node) -> list[AnonymousIndividual]:
    return [part for part in walk(node) if type(part) is AnonymousIndividual]


def match_blanks(old: list[Node], new: list[Node]) -> dict[Node, Node]:
    """The counterpart in `new` of each anonymous individual in `old` that has one.

    Groups that are linked alike on both sides are matched exactly. The rest are paired by the
    statements that they share, so that one changed statement is shown as one.
    """
    graph = _Graph()
    graph.add(old)
    boundary = len(graph.colours)
    graph.add(new)
    matched = {
        graph.blanks[first]: graph.blanks[second]
        for first, second in _matching_components(graph, boundary)
        if first in graph.blanks
    }
    taken = set(matched.values())
    old_uses, new_uses = _uses(old, matched.keys()), _uses(new, taken)
    for first, second in _by_likeness(old_uses, new_uses):
        if first not in matched and second not in taken:
            matched[first] = second
            taken.add(second)
    return matched


class _Graph:
    """A vertex for each anonymous individual and for each node that holds one."""

    def __init__(self) -> None:
        self.colours: list[Hashable] = []
        self.edges: list[list[tuple[int, int]]] = []
        self.blanks: dict[int, Node] = {}
        self._vertices: dict[Node, int] = {}

    def add(self, statements: Iterable[Node]) -> None:
        self._vertices = {}
        for statement in statements:
            self._vertex(statement)

    def _new_vertex(self, colour: Hashable) -> int:
        self.colours.append(colour)
        self.edges.append([])
        return len(self.colours) - 1

    def _vertex(self, node: Any) -> int | None:
        if type(node) is AnonymousIndividual:
            if node not in self._vertices:
                self._vertices[node] = vertex = self._new_vertex(None)
                self.blanks[vertex] = node
            return self._vertices[node]
        if not isinstance(node, Node):
            return None
        fixed, links = [], []
        for field, value in enumerate(node, 1):
            for member in value if type(value) is tuple else (value,):
                if (inner := self._vertex(member)) is None:
                    fixed.append((field, member))
                else:
                    links.append((inner, field))
        if not links:
            return None
        vertex = self._new_vertex(tuple(fixed))
        self.edges[vertex] += links
        for inner, field in links:
            self.edges[inner].append((vertex, -field))
        return vertex

    def components(self) -> Iterator[list[int]]:
        seen: set[int] = set()
        for vertex in range(len(self.colours)):
            if vertex not in seen:
                component = reachable([vertex], lambda at: (other for other, _ in self.edges[at]))
                seen |= component
                yield sorted(component)


def _matching_components(graph: _Graph, boundary: int) -> Iterator[tuple[int, int]]:
    cell_of = Partition(dict(enumerate(graph.colours)), graph.edges, boundary).cell_of
    waiting: defaultdict[tuple[int, ...], list[list[int]]] = defaultdict(list)
    for component in graph.components():
        candidates = waiting[tuple(sorted(cell_of[vertex] for vertex in component))]
        if component[0] < boundary:
            candidates.append(component)
            continue
        for index in reversed(range(len(candidates))):
            colours = {vertex: cell_of[vertex] for vertex in (*candidates[index], *component)}
            if pairs := isomorphism(colours, graph.edges, boundary):
                del candidates[index]
                yield from pairs.items()
                break


def _uses(statements: list[Node], matched: Container[Node]) -> dict[Hashable, list[Node]]:
    """For each place in a statement with its blanks masked, the unmatched blanks found there."""
    uses: defaultdict[Hashable, list[Node]] = defaultdict(list)
    for statement in statements:
        blanks = blanks_in(statement)
        if blanks[0] not in matched:
            masked = substitute(
                statement, lambda node: _SOMETHING if type(node) is AnonymousIndividual else node
            )
            shape = str(masked)  # a string keeps its hash
            for position, blank in enumerate(blanks):
                uses[shape, position].append(blank)
    return uses


def _by_likeness(
    old: dict[Hashable, list[Node]], new: dict[Hashable, list[Node]]
) -> Iterator[tuple[Node, Node]]:
    """Pairs of blanks, first those that share the most, and the rarest, statements."""
    scores: defaultdict[tuple[Node, Node], float] = defaultdict(float)
    crowded: list[tuple[Node, Node]] = []
    for place, firsts in old.items():
        seconds = new.get(place, [])
        pairs = len(firsts) * len(seconds)
        if pairs > _MAX_PAIRS_PER_STATEMENT:
            crowded += zip(firsts, seconds, strict=False)
            continue
        for pair in product(firsts, seconds):
            scores[pair] += 1 / pairs
    yield from sorted(scores, key=lambda pair: -scores[pair])
    yield from crowded

"""Simple properties and regular chains (Structural Specification, 11.1 and 11.2).

Both conditions treat a property and its inverse alike, so the graphs here are over named
properties.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from owlkit import model as owl
from owlkit.digraph import components, shortest_path
from owlkit.model import Axiom, Node, ObjectProperty, ObjectPropertyExpression, SubObjectPropertyOf
from owlkit.model.expressions import inverse, named_property

NEEDS_SIMPLE: tuple[type[Node], ...] = (
    owl.ObjectMinCardinality,
    owl.ObjectMaxCardinality,
    owl.ObjectExactCardinality,
    owl.ObjectHasSelf,
    owl.FunctionalObjectProperty,
    owl.InverseFunctionalObjectProperty,
    owl.IrreflexiveObjectProperty,
    owl.AsymmetricObjectProperty,
    owl.DisjointObjectProperties,
)
_CYCLES_PER_TANGLE = 10

# For each property, those one step above it, with the first axiom that says so.
Steps = dict[ObjectProperty, dict[ObjectProperty, Axiom]]


class Cause(NamedTuple):
    """Why a property is not simple: it is `composite`, or lies above it.

    `axiom` is the transitivity or the chain, and None for the top and the bottom property.
    """

    composite: ObjectProperty
    axiom: Axiom | None


class Misuse(NamedTuple):
    """A property that is not simple, in a `construct` of `axiom` that needs a simple one."""

    axiom: Axiom
    construct: Node
    prop: ObjectProperty


class Cycle(NamedTuple):
    """`chain` needs `link` to come before its superproperty, and `others` forbid that."""

    chain: SubObjectPropertyOf
    link: ObjectProperty
    others: tuple[Axiom, ...]


def inclusions(axiom: Axiom) -> list[tuple[ObjectPropertyExpression, ObjectPropertyExpression]]:
    """The pairs (sub, super) that an axiom states without a chain; equivalents form a ring."""
    match axiom:
        case SubObjectPropertyOf(ObjectPropertyExpression() as sub, sup):
            return [(sub, sup)]
        case owl.EquivalentObjectProperties(operands):
            return list(zip(operands, (*operands[1:], *operands[:1]), strict=True))
        case owl.InverseObjectProperties(first, second):
            return [(first, inverse(second)), (inverse(second), first)]
    return []


def _lower_links(chain: owl.ObjectPropertyChain, sup: Node) -> list[ObjectProperty]:
    """The links that regularity needs to come before the chain's superproperty."""
    links = list(chain.props)
    if sup == owl.TOP_OBJECT_PROPERTY or links == [sup, sup]:
        return []
    if sup in links[:1] + links[-1:]:
        links.pop(0 if links[0] == sup else -1)
    return [named_property(link) for link in links]


class RoleHierarchy:
    """What the object property axioms among `axioms` imply for simplicity and regularity."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self.above: Steps = defaultdict(dict)
        self._after: Steps = defaultdict(dict)  # the order that chains ask for
        self._chains: list[tuple[SubObjectPropertyOf, list[ObjectProperty]]] = []
        self._composite: dict[ObjectProperty, Axiom | None] = dict.fromkeys(
            (owl.TOP_OBJECT_PROPERTY, owl.BOTTOM_OBJECT_PROPERTY)
        )
        for axiom in axioms:
            if isinstance(axiom, owl.ObjectPropertyAxiom):
                self._add(axiom)

    def _add(self, axiom: Axiom) -> None:
        match axiom:
            case owl.TransitiveObjectProperty(prop):
                self._composite.setdefault(named_property(prop), axiom)
            case SubObjectPropertyOf(owl.ObjectPropertyChain() as chain, sup):
                self._composite.setdefault(named_property(sup), axiom)
                self._chains.append((axiom, links := _lower_links(chain, sup)))
                for link in links:
                    self._after[link].setdefault(named_property(sup), axiom)
        for sub, sup in inclusions(axiom):
            self.above[named_property(sub)].setdefault(named_property(sup), axiom)

    @cached_property
    def non_simple(self) -> dict[ObjectProperty, Cause]:
        """Each property that is not simple. The top and the bottom property never are."""
        causes = {prop: Cause(prop, axiom) for prop, axiom in self._composite.items()}
        nearest_first = list(causes)
        for prop in nearest_first:  # it grows meanwhile
            for higher in self.above.get(prop, ()):
                if higher not in causes:
                    causes[higher] = causes[prop]
                    nearest_first.append(higher)
        return causes

    def is_simple(self, prop: ObjectPropertyExpression) -> bool:
        return named_property(prop) not in self.non_simple

    def non_simple_in(self, construct: Node) -> list[ObjectProperty]:
        """The properties directly inside a construct that are not simple."""
        return [
            named_property(part)
            for part in construct.children()
            if isinstance(part, ObjectPropertyExpression) and not self.is_simple(part)
        ]

    def misuses_in(self, axiom: Axiom) -> list[Misuse]:
        """Where an axiom, of this ontology or not, needs a simple property and has none."""
        return [
            Misuse(axiom, node, prop)
            for node in owl.walk(axiom)
            if type(node) in NEEDS_SIMPLE
            for prop in self.non_simple_in(node)
        ]

    @cached_property
    def _component(self) -> dict[ObjectProperty, int]:
        """Two properties share a number if each depends on the other, by chains or inclusions."""
        groups = components(
            self._after, lambda prop: (*self.above.get(prop, ()), *self._after.get(prop, ()))
        )
        return {prop: number for number, group in enumerate(groups) for prop in group}

    def _recursive_links(self) -> Iterator[tuple[SubObjectPropertyOf, ObjectProperty]]:
        for axiom, links in self._chains:
            for link in dict.fromkeys(links):
                if self._component[link] == self._component[named_property(axiom.sup)]:
                    yield axiom, link

    def irregular_chains(self) -> list[SubObjectPropertyOf]:
        """The chains that a reasoner must leave out, so that automata can be built for the rest.

        These are the chains of `cycles`, and a few more. The Recommendation overlooks a cycle that
        switches more than once between chains and inclusions, which has no automaton either.
        """
        return list(dict.fromkeys(axiom for axiom, _ in self._recursive_links()))

    def cycles(self) -> list[Cycle]:
        """Why the hierarchy is not regular by the Recommendation. Each cycle is given once, and
        only the first few of one tangle, since each takes a search through all of it."""
        found = []
        explained: set[Axiom] = set()
        counts: Counter[int] = Counter()
        for axiom, link in self._recursive_links():
            if axiom not in explained and counts[self._component[link]] < _CYCLES_PER_TANGLE:
                others = self._way_back(named_property(axiom.sup), link)
                if others is not None:
                    found.append(Cycle(axiom, link, tuple(dict.fromkeys(others))))
                    explained.update(others, [axiom])
                    counts[self._component[link]] += 1
        return found

    def _way_back(self, sup: ObjectProperty, link: ObjectProperty) -> list[Axiom] | None:
        """Axioms that lead from `sup` to `link`: chains, then inclusions, then chains again."""
        stages = (self._after, self.above, self._after)
        component = self._component

        def steps(
            state: tuple[ObjectProperty, int],
        ) -> Iterator[tuple[tuple[ObjectProperty, int], Axiom]]:
            prop, reached = state
            for stage in range(reached, len(stages)):
                for higher, axiom in stages[stage].get(prop, {}).items():
                    if component[higher] == component[link]:
                        yield (higher, stage), axiom

        return shortest_path((sup, 0), lambda state: state[0] == link, steps)

"""Locality-based modules: the part of an ontology that can matter to a question."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence

from owlkit import model as m
from owlkit.explaining.locality import Locality
from owlkit.progress import Budget

_LONG = 32  # names in one axiom


class Modules:
    """Extracts modules of some axioms. A module holds every justification of each entailment
    over its signature. Results keep the order of the axioms."""

    def __init__(self, axioms: Iterable[m.LogicalAxiom], budget: Budget) -> None:
        self.axioms = list(axioms)
        self._budget = budget
        self._entities: list[list[m.Entity]] = []
        self._mentions: dict[m.Entity, list[int]] = {}
        for number, axiom in enumerate(self.axioms):
            if not number % 4096:
                budget.check()
            entities = entities_of(axiom)
            self._entities.append(entities)
            for entity in entities:
                self._mentions.setdefault(entity, []).append(number)
        nothing = Locality(set(), outside_is_empty=True)
        self._always = [n for n, axiom in enumerate(self.axioms) if not nothing.is_local(axiom)]

    def bottom(self, signature: Iterable[m.Entity]) -> list[m.LogicalAxiom]:
        """The ⊥-module. A model of it is one of all the axioms, once other names are empty."""
        return [self.axioms[number] for number in self._bottom(set(signature))]

    def smallest(self, signature: Iterable[m.Entity]) -> list[m.LogicalAxiom]:
        """The ⊥⊤*-module: each kind is extracted from the other until nothing changes."""
        seed = set(signature)
        kept, outside_is_empty = self._bottom(seed), False
        while True:
            smaller = self._extract(seed, kept, set(kept), outside_is_empty)
            if len(smaller) == len(kept):
                return [self.axioms[number] for number in kept]
            kept, outside_is_empty = smaller, not outside_is_empty

    def _bottom(self, seed: set[m.Entity]) -> list[int]:
        first = [*self._always, *(n for entity in seed for n in self._mentions.get(entity, ()))]
        return self._extract(seed, first, set(range(len(self.axioms))), outside_is_empty=True)

    def _extract(
        self, seed: set[m.Entity], first: list[int], left: set[int], outside_is_empty: bool
    ) -> list[int]:
        self._budget.check()
        locality = Locality(set(seed), outside_is_empty=outside_is_empty)
        module: list[int] = []
        todo: list[int] = []
        # Long axioms wait until the others are done, or each new name would cost their length.
        long: set[int] = set()

        def wake(numbers: Iterable[int]) -> None:
            for number in numbers:
                (long.add if len(self._entities[number]) > _LONG else todo.append)(number)

        wake(first)
        while todo or long:
            number = todo.pop() if todo else long.pop()
            if number in left and not locality.is_local(self.axioms[number]):
                left.discard(number)
                module.append(number)
                for entity in self._entities[number]:
                    if entity not in locality.signature:
                        locality.signature.add(entity)
                        wake(self._mentions[entity])
        return sorted(module)


def entities_of(axiom: m.Axiom) -> list[m.Entity]:
    """In written order, without those of its annotations."""
    nodes = m.walk(axiom.without_annotations())
    return list(dict.fromkeys(node for node in nodes if isinstance(node, m.Entity)))


def nearest_first(
    axioms: Sequence[m.LogicalAxiom], starts: Sequence[m.Entity]
) -> list[m.LogicalAxiom]:
    """The axioms by how many shared names lie between each and the starts.

    An assertion is reached only through its individuals, or else every fact about a class would be
    next to that class.
    """
    mentions: dict[m.Entity, list[int]] = {}  # by number, since a long axiom is slow to hash
    entities = list(map(entities_of, axioms))
    is_assertion = [isinstance(axiom, m.Assertion) for axiom in axioms]
    for number, names in enumerate(entities):
        for entity in names:
            if isinstance(entity, m.NamedIndividual) or not is_assertion[number]:
                mentions.setdefault(entity, []).append(number)
    found: dict[int, None] = {}
    todo = deque(starts)
    while todo:
        for number in mentions.pop(todo.popleft(), ()):
            if number not in found:
                found[number] = None
                todo.extend(entities[number])
    found.update(dict.fromkeys(range(len(axioms))))
    # A schema is small beside its data, and most arguments need some of it.
    return [axioms[number] for number in sorted(found, key=is_assertion.__getitem__)]

"""The el engine's own language: shared concepts and roles, as integers."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import combinations
from typing import Final

TOP: Final = 0
BOTTOM: Final = 1
_RADIX: Final = 8


class Theory:
    """Inclusions between concepts and between roles, with how each concept occurs.

    A concept occurs positively if it may have to be taken apart, and negatively if it may have to
    be recognised. Rules exist only for the occurrences that there are.
    """

    def __init__(self) -> None:
        self.told: list[list[int]] = [[], []]
        self._ids: dict[Hashable, int] = {}
        self.classes: dict[str, int] = {}
        self.nominals: dict[Hashable, int] = {}
        self.conjuncts: dict[int, Sequence[int]] = {}  # of each positive conjunction
        self.conjunctions: dict[int, dict[int, int]] = {}  # the negative ones, by either operand
        self.successors: dict[int, tuple[int, int]] = {}  # role and filler of each positive ∃
        self.asserted: set[int] = set()  # those of them that stand for a property assertion
        self.existentials: dict[int, dict[int, int]] = {}  # the negative ones, by role and filler
        self.selves: dict[int, int] = {}  # the Self concept of each role
        self.negative_selves: set[int] = set()  # by role
        self.watched: set[int] = set()  # concepts that a question will look for
        self.has_free_nominals = False  # in a class expression, not only in assertions
        self.roles: dict[Hashable, int] = {}
        self.super_roles: list[list[int]] = []
        self.chains: list[tuple[int, int, int]] = []  # first ∘ second ⊑ third
        self.ranges: dict[int, list[int]] = {}

    def fresh(self) -> int:
        self.told.append([])
        return len(self.told) - 1

    def concept(self, key: Hashable) -> int:
        found = self._ids.get(key)
        if found is None:
            found = self._ids[key] = self.fresh()
        return found

    def named(self, iri: str) -> int:
        found = self.classes.get(iri)
        if found is None:
            found = self.classes[iri] = self.fresh()
        return found

    def nominal(self, individual: Hashable) -> int:
        found = self.nominals.get(individual)
        if found is None:
            found = self.nominals[individual] = self.fresh()
        return found

    def role(self, key: Hashable) -> int:
        found = self.roles.get(key)
        if found is None:
            found = self.roles[key] = len(self.super_roles)
            self.super_roles.append([])
        return found

    def include(self, sub: int, sup: int) -> None:
        if sup != TOP:
            self.told[sub] += self.conjuncts.get(sup) or (sup,)

    def positive_and(self, operands: Sequence[int]) -> int:
        parts = sorted({part for op in operands for part in self.conjuncts.get(op) or (op,)})
        if len(parts) < 2:
            return parts[0] if parts else TOP
        concept = self.concept(("all of", *parts))
        if concept not in self.conjuncts:
            self.conjuncts[concept] = parts
            self.told[concept] += parts
        return concept

    def negative_and(self, operands: Sequence[int]) -> int:
        concept = operands[0] if operands else TOP
        for other in operands[1:]:
            if other != concept:
                partners = self.conjunctions.setdefault(concept, {})
                if other not in partners:
                    partners[other] = self.fresh()
                    self.conjunctions.setdefault(other, {})[concept] = partners[other]
                concept = partners[other]
        return concept

    def positive_some(self, role: int, filler: int) -> int:
        concept = self.concept((role, filler))
        self.successors[concept] = (role, filler)
        return concept

    def negative_some(self, role: int, filler: int) -> int:
        concept = self.concept((role, filler))
        self.existentials.setdefault(role, {})[filler] = concept
        return concept

    def has_self(self, role: int) -> int:
        self.selves[role] = self.concept(("self", role))
        return self.selves[role]

    def disjoint(self, members: Sequence[int]) -> None:
        """Many members get a marker for each digit of their position, so no pairs are needed."""
        if len(members) <= _RADIX:
            for pair in combinations(members, 2):
                self.include(self.negative_and(pair), BOTTOM)
            return
        place = 1
        while place < len(members):
            markers = [self.fresh() for _ in range(_RADIX)]
            self.disjoint(markers)
            for position, member in enumerate(members):
                self.told[member].append(markers[position // place % _RADIX])
            place *= _RADIX

    def chain(self, links: Sequence[int], sup: int) -> None:
        first = links[0]
        if len(links) == 1:
            self.super_roles[first].append(sup)
        for length, second in enumerate(links[1:], 2):
            result = sup if length == len(links) else self.role(tuple(links[:length]))
            self.chains.append((first, second, result))
            first = result

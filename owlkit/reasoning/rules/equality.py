"""Groups of terms that are owl:sameAs each other, each with one representative."""

from __future__ import annotations

from collections.abc import Sequence

from owlkit.reasoning.rules.store import Fact
from owlkit.reasoning.rules.terms import SAME, Terms


class Equality:
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self.representatives: dict[int, int] = {}  # only of the terms that are not their own
        self.groups: dict[int, list[int]] = {}  # by representative, and only those of two or more

    def find(self, term: int) -> int:
        return self.representatives.get(term, term)

    def canonical(self, fact: Fact) -> Fact:
        return self.find(fact[0]), self.find(fact[1]), self.find(fact[2])

    def members(self, representative: int) -> Sequence[int]:
        return self.groups.get(representative) or (representative,)

    def merge(self, one: int, other: int) -> int | None:
        """Join two groups, and give the representative that is one no longer.

        Two different values stay apart, for the rule dt-diff to find.
        """
        one, other = self.find(one), self.find(other)
        term = self._terms.by_id
        if one == other or self._terms.meanings.differ(term[one], term[other]):
            return None
        loser, winner = sorted((one, other), key=self._claim)
        moved = self.groups.pop(loser, [loser])
        self.groups.setdefault(winner, [winner]).extend(moved)
        self.representatives.update(dict.fromkeys(moved, winner))
        return loser

    def split(self, representative: int) -> list[int]:
        """Undo a group, and give its members."""
        members = self.groups.pop(representative)
        for member in members[1:]:
            del self.representatives[member]
        return members

    def _claim(self, term: int) -> tuple[bool, int, int, int]:
        """Built-in tests see only the representative, so it is the term that tells them most."""
        weight = self._terms.meanings.weight(self._terms.by_id[term])
        return term == SAME, weight, len(self.members(term)), -term

"""What the role axioms of a theory imply."""

from __future__ import annotations

from owlkit.digraph import reachable
from owlkit.reasoning.el.language import Theory


class Roles:
    def __init__(self, theory: Theory) -> None:
        self._theory = theory
        self._above: dict[int, set[int]] = {}
        self._sub_roles: list[list[int]] = [[] for _ in theory.super_roles]
        for role, supers in enumerate(theory.super_roles):
            for sup in supers:
                self._sub_roles[sup].append(role)

    def above(self, role: int) -> set[int]:
        """The role and its super-roles."""
        if role not in self._above:
            self._above[role] = reachable([role], self._theory.super_roles.__getitem__)
        return self._above[role]

    def below(self, *roles: int) -> set[int]:
        """The roles and their sub-roles."""
        return reachable(roles, self._sub_roles.__getitem__)

    def ranges(self, role: int) -> set[int]:
        ranges = self._theory.ranges
        return {c for sup in self.above(role) for c in ranges.get(sup, ())} if ranges else set()

    def composite(self) -> set[int]:
        """The roles that a chain implies."""
        results = [result for _, _, result in self._theory.chains]
        return reachable(results, self._theory.super_roles.__getitem__)

    def leading_to(self, roles: set[int]) -> set[int]:
        """The roles whose links can help to imply a link of one of these."""
        parts: dict[int, list[int]] = {}
        for first, second, result in self._theory.chains:
            parts.setdefault(result, []).extend((first, second))
        return reachable(roles, lambda role: [*self._sub_roles[role], *parts.get(role, ())])

"""The rules that make up individuals, ∃ and ≥, and the blocking that stops them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Final

from owlkit import model as m
from owlkit.explaining.proof.branch import Branch, Step, edge
from owlkit.explaining.proof.choices import fillers
from owlkit.explaining.proof.result import OutOfScope, Rule

MAX_SUCCESSORS: Final = 30
# The courses let only an ancestor block, which can take exponentially many individuals. Once there
# are this many, any earlier one may.
_CROWD: Final = 8


class Generation:
    """`roles` are compared between parent and child: with any, blocking is pairwise.

    No individual is blocked with fewer than `patience` generated ancestors.
    """

    def __init__(self, branch: Branch, roles: list[m.Node], patience: int) -> None:
        self.branch = branch
        self._roles = roles
        self._patience = patience
        self._labels: dict[m.Individual, frozenset[m.ClassExpression]] = {}

    def expand_given(self) -> bool:
        """Every ∃ and ≥ of the individuals that were given. Whether there was any."""
        before = self.branch.last
        for step, x, concept in self._demands():
            if x not in self.branch.parent:
                self._satisfy(step, x, concept)
        return self.branch.last is not before

    def expand_generated(self) -> bool:
        """The first ∃ or ≥ of an individual that is not blocked. Whether there was one."""
        _, blocked = self.blocking()
        return any(x not in blocked and self._satisfy(s, x, c) for s, x, c in self._demands())

    def _demands(self) -> Iterator[tuple[Step, m.Individual, m.Node]]:
        return self.branch.with_concept(m.ObjectSomeValuesFrom, m.ObjectMinCardinality)

    def _satisfy(self, step: Step, x: m.Individual, concept: m.Node) -> bool:
        branch, (prop, filler) = self.branch, concept[-2:]
        is_counting = isinstance(concept, m.ObjectMinCardinality)
        count, rule = (concept[1], Rule.AT_LEAST) if is_counting else (1, Rule.SOME)
        if count > MAX_SUCCESSORS:
            raise OutOfScope(f"a proof would have to name more than {MAX_SUCCESSORS} successors")
        if branch.closed or self._has_distinct(count, list(fillers(branch, x, concept))):
            return False
        children: list[m.Individual] = []
        while len(children) < count and not branch.closed:
            children.append(child := branch.generate(x))
            branch.add(edge(prop, x, child), rule, step)
            if filler != m.THING:
                branch.add(m.ClassAssertion(filler, child), rule, step)
        for pair in combinations(children, 2):
            branch.add(m.DifferentIndividuals(pair), rule, step)
        return True

    def _has_distinct(self, count: int, candidates: list[m.Individual]) -> bool:
        if count == 0:
            return True
        self.branch.spend(len(candidates))
        for index, y in enumerate(candidates[: max(len(candidates) - count + 1, 0)]):
            later = candidates[index + 1 :]
            apart = [z for z in later if m.DifferentIndividuals([y, z]) in self.branch.steps]
            if self._has_distinct(count - 1, apart):
                return True
        return False

    def blocking(self) -> tuple[dict[m.Individual, m.Individual], set[m.Individual]]:
        """The blocker of each directly blocked individual, and all that are blocked."""
        blockers: dict[m.Individual, m.Individual] = {}
        blocked: set[m.Individual] = set()
        # Sets compare by the hashes that they keep, where a dict's keys would be hashed anew.
        self._labels = {x: frozenset(self.branch.labels[x]) for x in self.branch.origin}
        active: list[m.Individual] = []
        for y, parent in self.branch.parent.items():
            if parent in blocked:
                blocked.add(y)
            elif y in self.branch.gone:
                continue
            elif blocker := self._blocker(y, active):
                blockers[y] = blocker
                blocked.add(y)
            else:
                active.append(y)
        return blockers, blocked

    def _blocker(self, y: m.Individual, earlier: list[m.Individual]) -> m.Individual | None:
        parent, path = self.branch.parent, [y]
        while parent[path[-1]] in parent:
            path.append(parent[path[-1]])
        candidates = path[1:] if len(earlier) < _CROWD else earlier
        self.branch.spend(len(path) + len(candidates) // 4)
        if len(path) <= self._patience:
            return None
        return next((x for x in candidates if self._can_stand_for(x, y)), None)

    def _can_stand_for(self, x: m.Individual, y: m.Individual) -> bool:
        labels, parent = self._labels, self.branch.parent
        if not self._roles:
            return labels[y] <= labels[x]
        return (
            labels[y] == labels[x]
            and labels[parent[y]] == labels[parent[x]]
            and self._roles_to_parent(y) == self._roles_to_parent(x)
        )

    def _roles_to_parent(self, y: m.Individual) -> list[m.Node]:
        parent = self.branch.parent[y]
        return [role for role in self._roles if parent in self.branch.neighbours(y, role)]

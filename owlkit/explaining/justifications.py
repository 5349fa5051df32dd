"""Minimal sets of axioms from which a goal follows, with the reasoner as an oracle."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence

from owlkit import model as m
from owlkit.digraph import shortest_path
from owlkit.explaining.modules import Modules, entities_of, nearest_first
from owlkit.progress import Budget, activity
from owlkit.reasoning.choice import AutoEngine
from owlkit.reasoning.engine import Problem

Axioms = list[m.LogicalAxiom]

_FIRST_TRY = 64


class Justifier:
    """Finds the justifications of one goal. A goal of None is the ontology's inconsistency.

    `is_certain` turns False if the engine could not decide some test. Each justification is then
    still sufficient, but may not be minimal, and finding none proves nothing.
    """

    def __init__(self, modules: Modules, goal: m.LogicalAxiom | None, budget: Budget) -> None:
        self._goal = goal
        self._budget = budget
        self._signature = [] if goal is None else entities_of(goal)
        self.module = nearest_first(modules.smallest(self._signature), self._signature)
        self.is_certain = True

    def __iter__(self) -> Iterator[Axioms]:
        """Every justification, by Reiter's hitting-set tree: drop one axiom of each known one."""
        found: list[Axioms] = []
        dead_ends: list[frozenset[m.LogicalAxiom]] = []
        todo: deque[frozenset[m.LogicalAxiom]] = deque([frozenset()])
        seen = set(todo)
        while todo:
            self._budget.check()
            dropped = todo.popleft()
            if any(dead_end <= dropped for dead_end in dead_ends):
                continue
            justification = next((known for known in found if dropped.isdisjoint(known)), None)
            if justification is None:
                justification = self._find([axiom for axiom in self.module if axiom not in dropped])
                if justification is None:
                    dead_ends.append(dropped)
                    continue
                found.append(justification)
                yield justification
            for branch in (dropped | {axiom} for axiom in justification):
                if branch not in seen:
                    seen.add(branch)
                    todo.append(branch)

    def _follows(self, axioms: Sequence[m.LogicalAxiom]) -> bool:
        self._budget.check()
        engine = AutoEngine(Problem.of(axioms), self._budget)
        if self._goal is None:
            verdict = engine.consistent()
            verdict = None if verdict is None else not verdict
        else:
            verdict = engine.entails([self._goal])
        activity.report("looking for a justification")
        if verdict is None:
            self._budget.check()
            self.is_certain = False
        return bool(verdict)

    def _find(self, axioms: Axioms) -> Axioms | None:
        if path := stated_path(axioms, self._goal):
            return path
        size = _FIRST_TRY
        while not self._follows(axioms[:size]):
            if size >= len(axioms):
                return None
            size *= 4
        return self._contract(axioms[:size])

    def _contract(self, candidates: Axioms) -> Axioms:
        """The shortest prefix that suffices ends in a needed axiom; bisect for it, and repeat."""
        needed: Axioms = []
        while candidates := self._relevant(candidates, needed):
            if self._follows(needed):
                break
            low, high = 0, len(candidates)  # `high` candidates suffice, and `low` do not
            step = 1
            while high - low > 1:
                # Needed axioms tend to lie together, so look near the end before halving.
                middle = max(high - step, (low + high) // 2)
                if self._follows(needed + candidates[:middle]):
                    high, step = middle, step * 4
                else:
                    low = middle
            needed.append(candidates[low])
            candidates = candidates[:low]
        return needed[::-1]

    def _relevant(self, candidates: Axioms, needed: Axioms) -> Axioms:
        module = set(Modules(needed + candidates, self._budget).smallest(self._signature))
        return [axiom for axiom in candidates if axiom in module]


def stated_path(axioms: Axioms, goal: m.LogicalAxiom | None) -> Axioms | None:
    """A shortest path of inclusions between names, which is minimal without any test."""
    built_in = (m.THING, m.NOTHING)
    if not isinstance(goal, m.SubClassOf):
        return None
    steps: dict[m.ClassExpression, list[m.SubClassOf]] = {}
    for axiom in axioms:
        if isinstance(axiom, m.SubClassOf) and all(
            isinstance(side, m.Class) and side not in built_in for side in (axiom.sub, axiom.sup)
        ):
            steps.setdefault(axiom.sub, []).append(axiom)
    path = shortest_path(
        goal.sub, lambda cls: cls == goal.sup, lambda cls: [(s.sup, s) for s in steps.get(cls, ())]
    )
    return list(path) if path else None

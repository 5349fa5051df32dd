"""Satisfiability by star-types, which are kept from one test to the next."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from owlkit.progress import Budget
from owlkit.reasoning.compressed.assertions import Assertions, Goal
from owlkit.reasoning.compressed.paving import Pavement
from owlkit.reasoning.compressed.rules import Rules
from owlkit.reasoning.compressed.stars import Star
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import NOMINAL, Concept
from owlkit.reasoning.services.prover import Witness, read_label


class CompressedProver:
    """`witness` raises `OutsideShiq` for a goal that it cannot decide."""

    def __init__(self, knowledge: KnowledgeBase, budget: Budget) -> None:
        self._knowledge = knowledge
        self._rules = Rules(knowledge, budget)
        self._assertions = Assertions(knowledge)
        self.pavement = Pavement(self._rules)
        self._pinned: dict[Concept, Star] = {}
        self._examples: dict[Concept, Star] = {}  # one element of each concept that was tested

    @property
    def roots(self) -> list[Star]:
        """The star-types of the individuals and of the classes."""
        return list(dict.fromkeys([*self._pinned.values(), *self._examples.values()]))

    def consistent(self) -> bool:
        if not self._assertions.groups:
            return self.witness([self._rules.top]) is not None
        for group in self._assertions.groups:
            if group[0] not in self._pinned:
                stars = self._survivors(Goal(group[:1]))
                if stars is None:
                    self._pinned.clear()
                    return False
                self._pinned.update(_by_nominal(stars))
        return True

    def witness(
        self, concepts: Sequence[Concept], avoid: Sequence[Concept] = (), steps: int = 0
    ) -> Witness | None:
        is_plain = len(concepts) == 1 and not avoid
        if is_plain and concepts[0] in self._examples:
            return self._read(self._examples[concepts[0]], [])
        goal = Goal(concepts, avoid)
        stars = self._survivors(goal)
        if stars is None:
            return None
        if is_plain and not goal.nominals:
            self._examples[concepts[0]] = stars[0]
        return self._read(stars[0], goal.nominals)

    def individuals(self, avoid: Mapping[Concept, Sequence[Concept]]) -> dict[Concept, Witness]:
        pinned = dict(self._pinned)
        for group in self._assertions.groups:
            goal = Goal(group[:1])
            goal.others_avoid = {one: avoid[one] for one in group if one in avoid}
            if goal.others_avoid:
                pinned.update(_by_nominal(self._survivors(goal) or []))
        return {one: self._read(star, [one]) for one, star in pinned.items()}

    def _read(self, star: Star, nominals: list[Concept]) -> Witness:
        identity = 0
        for nominal in nominals:
            identity |= star.core.get(nominal, 0)
        return read_label(self._knowledge, star.core, 0, identity)

    def _survivors(self, goal: Goal) -> list[Star] | None:
        """The goal's own star-types must survive. That others do is not enough."""
        while True:
            stars = goal.saturate(self._rules, self._assertions)
            if stars is None or self.pavement.detect(stars):
                return stars


def _by_nominal(stars: list[Star]) -> dict[Concept, Star]:
    return {concept: star for star in stars for concept in star.core if concept.kind == NOMINAL}

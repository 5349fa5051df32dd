"""The classes of every individual."""

from __future__ import annotations

from collections.abc import Mapping

from owlkit.progress import Budget, activity
from owlkit.reasoning.engine import Realisation
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.normal.plain import told_parents
from owlkit.reasoning.services.prover import Prover
from owlkit.reasoning.services.subsumers import Subsumers


class Realiser:
    """After a stop it goes on from where it was."""

    def __init__(self, knowledge: KnowledgeBase, prover: Prover, budget: Budget) -> None:
        self._prover = prover
        self._budget = budget
        self._bulk = knowledge.switches.bulk_tests
        self._named = [nominal for nominal in knowledge.individuals if nominal.name]
        self._types: dict[Concept, Subsumers] = {}

    def run(self, classes: Mapping[Concept, Subsumers]) -> None:
        if not self._types:
            witnesses = self._prover.individuals({})
            self._types = {one: Subsumers(one, witnesses[one]) for one in self._named}
        gap = self._gap(classes)
        while self._bulk and gap:
            self._refute_together()
            before, gap = gap, self._gap(classes)
            if before - gap < max(before // 4, 8):
                break  # a whole model for so few costs more than their own tests
        for done, found in enumerate(self._types.values()):
            activity.report("finding the types of individuals", done, len(self._types))
            while found.possible:
                self._budget.check()
                found.test_one(self._prover, 0, bulk=self._bulk)
                found.inherit(classes)

    def _gap(self, classes: Mapping[Concept, Subsumers]) -> int:
        for found in self._types.values():
            found.inherit(classes)
        return sum(len(found.possible) for found in self._types.values())

    def _refute_together(self) -> None:
        """One model in which every individual avoids what it can."""
        avoid = {one: found.possible for one, found in self._types.items() if found.possible}
        witnesses = self._prover.individuals(avoid)
        for one in avoid:
            self._types[one].narrow(witnesses[one])

    def result(self) -> Realisation:
        types = {}
        for one in self._named:
            known = self._types[one].known if self._types else told_parents(one)
            types[one.name] = [concept.name for concept in known]
        open_types = any(found.possible for found in self._types.values())
        return Realisation(types, len(self._types) == len(self._named) and not open_types)

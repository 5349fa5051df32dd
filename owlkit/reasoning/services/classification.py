"""The subsumers of every class, with a turn for each before a hard one gets more time."""

from __future__ import annotations

import time
from collections.abc import Collection, Mapping
from typing import Final

from owlkit.digraph import post_order
from owlkit.progress import Budget, activity
from owlkit.reasoning.engine import Classification
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.normal.plain import plain_classes, told_parents
from owlkit.reasoning.services.prover import Prover, TooHard
from owlkit.reasoning.services.subsumers import Subsumers
from owlkit.vocabulary import OWL_THING

_FIRST_STEPS: Final = 400_000
_STEPS_GROWTH: Final = 8
_SLOW_SECONDS: Final = 0.1


class Classifier:
    """After a stop it goes on from where it was."""

    def __init__(self, knowledge: KnowledgeBase, prover: Prover, budget: Budget) -> None:
        self._knowledge = knowledge
        self._prover = prover
        self._budget = budget
        self._top = knowledge.concepts.top
        self._classes = list(map(knowledge.translator.named_class, knowledge.problem.classes))
        self._plain = plain_classes(knowledge, self._classes)
        tested = [c for c in post_order(self._classes, told_parents) if c not in self._plain]
        self._todo = dict.fromkeys([self._top, *tested])
        self.subsumers: dict[Concept, Subsumers] = {}
        self._unsatisfiable: set[Concept] = set()
        self._seconds: dict[Concept, float] = {}
        self._known_above: Mapping[str, Collection[str]] = {}

    def run(self, known: Classification) -> None:
        self._known_above = known.above
        empty = set(known.unsatisfiable)
        for concept in [c for c in self._todo if c.name in empty]:
            self._unsatisfiable.add(concept)
            del self._todo[concept]
        steps = _FIRST_STEPS
        while self._todo:
            for concept in list(self._todo):
                self._budget.check()
                self._attempt(concept, steps if len(self._todo) > 1 else 0)
            steps *= _STEPS_GROWTH

    def _attempt(self, concept: Concept, steps: int) -> None:
        total = len(self._classes) + 1
        activity.report("classifying", total - len(self._todo), total)
        began = time.monotonic()
        try:
            self._classify(concept, steps)
            del self._todo[concept]
        except TooHard:
            pass
        finally:
            seconds = time.monotonic() - began
            if seconds > _SLOW_SECONDS:
                self._seconds[concept] = self._seconds.get(concept, 0) + seconds

    def _classify(self, concept: Concept, steps: int) -> None:
        if concept not in self.subsumers:
            hopeless = not self._unsatisfiable.isdisjoint(concept.implied)
            witness = None if hopeless else self._prover.witness([concept], (), steps)
            if witness is None:
                self._unsatisfiable.add(concept)
                return
            self.subsumers[concept] = Subsumers(concept, witness)
        found, bulk = self.subsumers[concept], self._knowledge.switches.bulk_tests
        found.accept(self._known_above.get(_iri(concept), ()))
        found.inherit(self.subsumers)
        if bulk and len(found.possible) > 1:
            witness = self._prover.witness([concept], found.possible, steps)
            assert witness is not None
            found.narrow(witness)
            found.inherit(self.subsumers)
        while found.possible:
            self._budget.check()
            found.test_one(self._prover, steps, bulk=bulk)
            found.inherit(self.subsumers)

    def result(self) -> Classification:
        """A class that has not had its turn is given its told parents."""
        above: dict[str, list[str]] = {}
        for concept in [self._top, *self._classes]:
            found = self.subsumers.get(concept)
            parents = told_parents(concept) if found is None else found.known
            above[_iri(concept)] = [parent.name for parent in parents if parent is not concept]
        unsatisfiable = {concept.name for concept in self._unsatisfiable}
        for concept, parent in self._plain.items():
            if parent.name in unsatisfiable:
                unsatisfiable.add(concept.name)
        slow = sorted(self._seconds, key=self._seconds.__getitem__, reverse=True)
        return Classification(above, unsatisfiable, not self._todo, list(map(_iri, slow)))


def _iri(concept: Concept) -> str:
    return concept.name or OWL_THING

"""Why one axiom follows from an ontology."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from owlkit import model as m
from owlkit.explaining.argument import Step, as_argument
from owlkit.explaining.justifications import Justifier
from owlkit.explaining.modules import Modules
from owlkit.progress import Budget, OutOfTime, activity, collector_paused
from owlkit.reasoning.inquiry import Inquiry


class Explanation(NamedTuple):
    """`goal` None stands for "the ontology is inconsistent". A tautology has one empty argument."""

    goal: m.LogicalAxiom | None
    entailed: bool | None
    arguments: list[list[Step]]
    is_minimal: bool = True
    stopped: bool = False
    is_vacuous: bool = False  # the first justification is itself inconsistent


def _meaning(axiom: m.LogicalAxiom) -> m.LogicalAxiom:
    if isinstance(axiom, m.InverseObjectProperties):
        return m.InverseObjectProperties(min(axiom[1:3]), max(axiom[1:3]))
    return axiom.without_annotations()


class Explainer:
    def __init__(self, ontology: m.Ontology, budget: Budget) -> None:
        self.ontology = ontology
        self.budget = budget
        activity.report("extracting a module")
        # An axiom stated twice, with other annotations or the other way round, is still one reason.
        first: dict[m.LogicalAxiom, m.LogicalAxiom] = {}
        for axiom in ontology.logical_axioms():
            first.setdefault(_meaning(axiom), axiom)
        with collector_paused():
            self.modules = Modules(first.values(), budget)

    def explain(self, goal: m.LogicalAxiom | None, at_most: int = 1) -> Explanation:
        """Up to `at_most` justifications, shortest first; those found so far if time runs out."""
        found: list[list[m.LogicalAxiom]] = []
        try:
            justifier = Justifier(self.modules, goal, self.budget)
            for justification in islice(justifier, at_most):
                found.append(justification)
            is_certain, stopped = justifier.is_certain, False
        except OutOfTime:
            is_certain, stopped = bool(found) and justifier.is_certain, True
        found.sort(key=len)
        arguments = [as_argument(self.ontology, axioms, goal) for axioms in found]
        entailed = True if found else False if is_certain else None
        is_vacuous = goal is not None and bool(found) and self._is_inconsistent(found[0])
        return Explanation(goal, entailed, arguments, is_certain, stopped, is_vacuous)

    def _is_inconsistent(self, axioms: list[m.LogicalAxiom]) -> bool:
        inquiry = Inquiry(m.Ontology(axioms), budget=self.budget)
        return inquiry.answer(classes=False).consistent is False

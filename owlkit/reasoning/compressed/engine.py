"""The `compressed` engine."""

from __future__ import annotations

from copy import copy
from functools import cached_property

from owlkit.model import LogicalAxiom
from owlkit.progress import Budget
from owlkit.reasoning.compressed.fragment import OutsideShiq, can_be_asked, obstacle
from owlkit.reasoning.compressed.prover import CompressedProver
from owlkit.reasoning.compressed.survivors import CompressedTableau
from owlkit.reasoning.engine import Problem, Unused
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.switches import Switches
from owlkit.reasoning.services.engine import ProverEngine

_ADVICE = "--engine tableau takes all of OWL 2 DL"


class CompressedEngine(ProverEngine):
    """Complete for SHIQ with assertions."""

    name = "compressed"

    def __init__(self, problem: Problem, budget: Budget, switches: Switches | None = None) -> None:
        super().__init__(problem, budget, self._start, switches or Switches())
        self._started: CompressedProver | None = None

    @cached_property
    def knowledge(self) -> KnowledgeBase:
        within, left_out = copy(self._problem), []
        within.axioms = []
        for axiom in self._problem.axioms:
            if what := obstacle(axiom):
                reason = f"the compressed engine is for SHIQ, and cannot use {what}"
                left_out.append(Unused(axiom, reason, help=_ADVICE))
            else:
                within.axioms.append(axiom)
        knowledge = KnowledgeBase(within, self._budget, self._switches)
        knowledge.unused += left_out
        return knowledge

    def survivors(self) -> CompressedTableau:
        """The star-types of the individuals and classes tested so far, and all that they need."""
        return CompressedTableau(self._started.roots if self._started else [])

    @property
    def saturations(self) -> int:
        """How many star-types were worked out, whether or not they survived."""
        return self._started.pavement.saturations if self._started else 0

    def _start(self, knowledge: KnowledgeBase, budget: Budget) -> CompressedProver:
        self._started = CompressedProver(knowledge, budget)
        return self._started

    def _follows(self, axiom: LogicalAxiom) -> bool | None:
        try:
            return super()._follows(axiom) if can_be_asked(axiom) else None
        except OutsideShiq:
            return None

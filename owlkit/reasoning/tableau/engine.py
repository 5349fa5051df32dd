"""The `tableau` engine."""

from __future__ import annotations

from owlkit.progress import Budget
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.normal.switches import Switches
from owlkit.reasoning.services.engine import ProverEngine
from owlkit.reasoning.tableau.prover import TableauProver


class TableauEngine(ProverEngine):
    """Complete for OWL 2 DL."""

    name = "tableau"

    def __init__(self, problem: Problem, budget: Budget, switches: Switches | None = None) -> None:
        super().__init__(problem, budget, TableauProver, switches or Switches())

"""Counts the steps of a search, to stop it when time is up or when it has had its turn."""

from __future__ import annotations

from typing import Final

from owlkit.progress import Budget
from owlkit.reasoning.services.prover import TooHard

_STEPS_BETWEEN_CHECKS: Final = 64


class Effort:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.allowance = 0  # the steps for the present question; 0 for any number
        self._spent = 0

    def allow(self, steps: int) -> None:
        self.allowance, self._spent = steps, 0

    def step(self) -> None:
        self._spent += 1
        if self._spent % _STEPS_BETWEEN_CHECKS == 0:
            self.budget.check()
            if 0 < self.allowance < self._spent:
                raise TooHard

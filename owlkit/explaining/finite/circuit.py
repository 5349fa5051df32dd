"""Boolean gates as the clauses of a SAT solver. A bit is a signed variable, as in DIMACS."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final

from pysat.solvers import Solver  # type: ignore[import-untyped]

from owlkit.progress import Budget

TRUE: Final = 1
FALSE: Final = -TRUE

_CONFLICTS_PER_SLICE: Final = 1000
_CLAUSES_PER_CHECK: Final = 4096


class TooLarge(Exception):
    """The circuit has reached its limit of clauses."""


class Circuit:
    def __init__(self, max_clauses: int, budget: Budget) -> None:
        self.clauses = 0
        self.fruitless_slices = 0
        self._max_clauses = max_clauses
        self._budget = budget
        self._solver = Solver(name="minisat22")
        self._variables = TRUE
        self._gates: dict[frozenset[int], int] = {}
        self._solver.add_clause([TRUE])

    def close(self) -> None:
        self._solver.delete()

    def fresh(self) -> int:
        self._variables += 1
        return self._variables

    def require(self, *alternatives: int) -> None:
        self.clauses += 1
        if self.clauses % _CLAUSES_PER_CHECK == 0:
            self._budget.check()
            if self.clauses > self._max_clauses:
                raise TooLarge
        if TRUE not in alternatives:
            self._solver.add_clause(alternatives)

    def all(self, bits: Iterable[int]) -> int:
        inputs = frozenset(bits) - {TRUE}
        if FALSE in inputs or len(inputs) < 2:
            return FALSE if FALSE in inputs else next(iter(inputs), TRUE)
        if inputs not in self._gates:
            gate = self._gates[inputs] = self.fresh()
            for bit in inputs:
                self.require(-gate, bit)
            self.require(gate, *[-bit for bit in inputs])
        return self._gates[inputs]

    def any(self, bits: Iterable[int]) -> int:
        return -self.all([-bit for bit in bits])

    def at_least(self, count: int, bits: Iterable[int]) -> int:
        """A sequential counter: `reached[n]` is whether n of the bits so far are true."""
        inputs = [bit for bit in bits if bit != FALSE]
        if count == 1 or count > len(inputs):
            return self.any(inputs) if count == 1 else FALSE
        reached = [TRUE] + [FALSE] * count
        for bit in inputs:
            for n in range(count, 0, -1):
                reached[n] = self.any((reached[n], self.all((reached[n - 1], bit))))
        return reached[count]

    def solve(self, assumed: Sequence[int], slices: int) -> set[int] | None:
        """The true bits of a solution; None if there is none, or it takes too many conflicts."""
        for _ in range(slices):
            self._budget.check()
            self._solver.conf_budget(_CONFLICTS_PER_SLICE)
            # Expecting an interrupt keeps the solver from taking over Ctrl-C.
            answer = self._solver.solve_limited(assumed, expect_interrupt=True)
            if answer is not None:
                return set(self._solver.get_model()) if answer else None
            self.fruitless_slices += 1
        return None

    def fewest(self, solution: set[int], bits: Sequence[int], tries: int) -> set[int]:
        """A solution with fewer of `bits` true. The earlier ones are given up first."""
        for bit in bits:
            if bit in solution and tries > 0:
                tries -= 1
                solution = self.solve([-bit], 1) or solution
            self.require(bit if bit in solution else -bit)
        return solution

"""Look for a counter-model in domains of growing size, with a SAT solver."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import product
from typing import Final

from owlkit import model as m
from owlkit.datatypes import CannotDecide
from owlkit.explaining.finite.circuit import TRUE, Circuit, TooLarge
from owlkit.explaining.finite.data import DataDomain
from owlkit.explaining.finite.grounding import Grounding
from owlkit.explaining.finite.interpretation import Interpretation
from owlkit.explaining.finite.samples import candidate_values
from owlkit.explaining.inclusions import fresh_individuals
from owlkit.findings import Undecided
from owlkit.model.walk import leaves
from owlkit.progress import Budget, activity

# Limits that count work and not time, so that the answer is the same on every machine.
MAX_CLAUSES: Final = 3_000_000  # over all sizes
_SLICES_PER_SIZE: Final = 20
_TRIES_TO_SHRINK: Final = 500
_UNNAMED_ELEMENTS: Final = (0, 1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 32, 48, 64)
_FIRST_FEW: Final = 4


def _individuals(axioms: Sequence[m.Axiom]) -> list[m.Individual]:
    return sorted(leaf for leaf in leaves(axioms) if isinstance(leaf, m.Individual))


def _attempts(names: int) -> Iterator[tuple[int, bool]]:
    """Sizes, and whether the names are kept apart. That reads best, so it gets a head start."""
    apart = [(names + extra, True) for extra in _UNNAMED_ELEMENTS if names + extra]
    if names < 2:
        return iter(apart)
    free = [(size, False) for size in range(1, min(names, _FIRST_FEW))]
    later = [(size, False) for size, _ in apart] + apart[_FIRST_FEW:]
    return iter(apart[:_FIRST_FEW] + free + sorted(later, key=lambda attempt: attempt[0]))


class BoundedSearch:
    def __init__(
        self, axioms: Sequence[m.LogicalAxiom], goal: m.LogicalAxiom | None, budget: Budget
    ) -> None:
        self._axioms, self._goal, self._budget = axioms, goal, budget
        self._stated = [*axioms, goal] if goal else axioms
        given, asked = _individuals(axioms), _individuals(self._stated[len(axioms) :])
        # An anonymous individual of the goal stands for any element.
        self._unknowns = [x for x in asked if type(x) is m.AnonymousIndividual and x not in given]
        self._names = sorted({*given, *asked}.difference(self._unknowns))
        self._data = DataDomain(axioms)
        self._clauses_left = MAX_CLAUSES

    def models(self) -> Iterator[Interpretation]:
        """Candidates, smallest first. They are for the evaluator to check."""
        try:
            self._literals = candidate_values(self._stated, self._data.ranges)
            for size, apart in _attempts(len(self._names)):
                activity.report(f"looking for a counter-model of size {size}")
                with closing(Circuit(self._clauses_left, self._budget)) as circuit:
                    found = self._solve(circuit, size, apart)
                    self._clauses_left -= circuit.clauses
                if found:
                    yield found
        except (TooLarge, Undecided, CannotDecide):
            return

    def _solve(self, circuit: Circuit, size: int, apart: bool) -> Interpretation | None:
        ground = Grounding(circuit, size, list(self._literals), self._data)
        for index, name in enumerate(self._names):
            ground.places[name] = (
                {index: TRUE} if apart else _anywhere(circuit, min(index + 1, size))
            )
        for axiom in self._axioms:
            for clause in ground.clauses(axiom):
                circuit.require(*clause)
        if self._goal:
            for elements in product(ground.elements, repeat=len(self._unknowns)):
                ground.places.update(
                    zip(self._unknowns, ({x: TRUE} for x in elements), strict=True)
                )
                circuit.require(*[-circuit.any(clause) for clause in ground.clauses(self._goal)])
        solution = circuit.solve([], _SLICES_PER_SIZE)
        if solution is None:
            return None
        loops_first = sorted(ground.atoms, key=lambda key: (key[1:2] != key[2:], -len(key)))
        solution = circuit.fewest(
            solution, [ground.atoms[k] for k in loops_first], _TRIES_TO_SHRINK
        )
        return Interpretation(self._facts(ground, solution))

    def _facts(self, ground: Grounding, solution: set[int]) -> Iterator[m.Axiom]:
        unnamed = fresh_individuals(self._stated)
        elements = []
        for x in ground.elements:
            names = [name for name in self._names if ground.places[name].get(x) in solution]
            elements.append(names[0] if names else next(unnamed))
            yield m.SameIndividual(names) if names[1:] else m.ClassAssertion(m.THING, elements[x])
        for (entity, x, *target), bit in ground.atoms.items():
            if bit not in solution:
                continue
            if isinstance(entity, m.Class):
                yield m.ClassAssertion(entity, elements[x])
            elif isinstance(entity, m.ObjectProperty):
                yield m.ObjectPropertyAssertion(entity, elements[x], elements[target[0]])
            else:
                yield m.DataPropertyAssertion(entity, elements[x], self._literals[target[0]])
        yield from self._data.axioms


def _anywhere(circuit: Circuit, choices: int) -> dict[int, int]:
    """Exactly one of the first elements. Elements are alike, so the nth name needs only n."""
    places = {x: circuit.fresh() for x in range(choices)}
    circuit.require(*places.values())
    circuit.require(-circuit.at_least(2, places.values()))
    return places

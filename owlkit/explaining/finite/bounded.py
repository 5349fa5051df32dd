"""Look for a counter-model in domains of growing size, with a SAT solver."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from itertools import product
from typing import Final, NamedTuple

from owlkit import model as m
from owlkit.datatypes import CannotDecide
from owlkit.explaining.finite.circuit import TRUE, Circuit, TooLarge
from owlkit.explaining.finite.data import DataDomain
from owlkit.explaining.finite.grounding import Atom, Grounding
from owlkit.explaining.finite.interpretation import Interpretation
from owlkit.explaining.finite.samples import candidate_values
from owlkit.explaining.inclusions import fresh_individuals
from owlkit.findings import Undecided
from owlkit.model.walk import leaves
from owlkit.progress import Budget, activity

# Limits that count work and not time, so that the answer is the same on every machine.
MAX_CLAUSES: Final = 3_000_000  # over all sizes
_SLICES_PER_SIZE: Final = 10
_MAX_SLICES: Final = 20  # where every model is infinite, each larger size is a harder "no"
_TRIES_TO_SHRINK: Final = 500
_SIZES: Final = (1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 32, 48, 64)
_SPARE: Final = 8


class _Attempt(NamedTuple):
    size: int
    apart: bool  # whether each name has an element of its own


def _individuals(axioms: Sequence[m.Axiom]) -> list[m.Individual]:
    return sorted(leaf for leaf in leaves(axioms) if isinstance(leaf, m.Individual))


def _attempts(names: int) -> list[_Attempt]:
    """Names that are apart, with a few elements to spare, read best: Italy need not be a pizza."""
    if not names:
        return [_Attempt(size, True) for size in _SIZES]
    roomier = [_Attempt(names + extra, True) for extra in _SIZES if extra > _SPARE]
    shared = [_Attempt(size, False) for size in _SIZES]
    return [_Attempt(names + _SPARE, True), _Attempt(names, True), *sorted(roomier + shared)]


def _clauses_per_pair(axioms: Sequence[m.Axiom]) -> int:
    """A low estimate: most of what mentions a property takes some for each two elements."""
    nodes = {n for a in axioms if not isinstance(a, m.ObjectPropertyAssertion) for n in m.walk(a)}
    return 1 + 3 * sum(isinstance(part, m.ObjectProperty) for node in nodes for part in node)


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

    def models(self) -> Iterator[Interpretation]:
        """Candidates, for the evaluator to check."""
        clauses_left, per_pair = MAX_CLAUSES, _clauses_per_pair(self._stated)
        different = (len(a[1]) for a in self._axioms if isinstance(a, m.DifferentIndividuals))
        least, slices_left = max(different, default=1), _MAX_SLICES
        with suppress(Undecided, CannotDecide):
            self._literals = candidate_values(self._stated, self._data.ranges)
            for attempt in _attempts(len(self._names)):
                share = clauses_left * 2 // 3  # a smaller size may yet follow
                if attempt.size >= least and per_pair * attempt.size**2 <= share:
                    activity.report(f"looking for a counter-model of size {attempt.size}")
                    with closing(Circuit(share, self._budget)) as circuit, suppress(TooLarge):
                        yield from self._solve(self._ground(circuit, attempt))
                    clauses_left -= circuit.clauses
                    if (slices_left := slices_left - circuit.fruitless_slices) <= 0:
                        return

    def _ground(self, circuit: Circuit, attempt: _Attempt) -> Grounding:
        ground = Grounding(circuit, attempt.size, list(self._literals), self._data)
        for index, name in enumerate(self._names):
            choices = min(index + 1, attempt.size)
            ground.places[name] = {index: TRUE} if attempt.apart else _anywhere(circuit, choices)
        for axiom in self._axioms:
            for clause in ground.clauses(axiom):
                circuit.require(*clause)
        if self._goal:
            for elements in product(ground.elements, repeat=len(self._unknowns)):
                places = ({x: TRUE} for x in elements)
                ground.places.update(zip(self._unknowns, places, strict=True))
                circuit.require(*[-circuit.any(clause) for clause in ground.clauses(self._goal)])
        return ground

    def _solve(self, ground: Grounding) -> list[Interpretation]:
        """A model without the elements that nothing is said about, then the same with them."""
        solution = ground.circuit.solve([], _SLICES_PER_SIZE)
        if solution is None:
            return []
        bits = [ground.atoms[atom] for atom in sorted(ground.atoms, key=self._unwelcome)]
        solution = ground.circuit.fewest(solution, bits, _TRIES_TO_SHRINK)
        atoms = [atom for atom, bit in ground.atoms.items() if bit in solution]
        names: dict[int, list[m.Individual]] = defaultdict(list)
        for name in self._names:
            names[next(x for x, bit in ground.places[name].items() if bit in solution)].append(name)
        used = sorted({*names, *(x for atom in atoms for x in _elements_in(atom))}) or [0]
        return [Interpretation(self._facts(kept, names, atoms)) for kept in (used, ground.elements)]

    def _unwelcome(self, atom: Atom) -> tuple[bool, bool, int]:
        """First to go are facts about names, then loops, then facts about the last elements."""
        elements = _elements_in(atom)
        return min(elements) >= len(self._names), elements[1:] != elements[:1], -max(elements)

    def _facts(
        self, kept: Sequence[int], names: dict[int, list[m.Individual]], atoms: list[Atom]
    ) -> Iterator[m.Axiom]:
        unnamed = fresh_individuals(self._stated)
        shown = {x: names[x][0] if x in names else next(unnamed) for x in kept}
        yield from (m.ClassAssertion(m.THING, element) for element in shown.values())
        yield from (m.SameIndividual(group) for group in names.values() if len(group) > 1)
        for entity, x, *target in atoms:
            if isinstance(entity, m.Class):
                yield m.ClassAssertion(entity, shown[x])
            elif isinstance(entity, m.ObjectProperty):
                yield m.ObjectPropertyAssertion(entity, shown[x], shown[target[0]])
            else:
                yield m.DataPropertyAssertion(entity, shown[x], self._literals[target[0]])
        yield from self._data.axioms


def _elements_in(atom: Atom) -> list[int]:
    return [part for part in atom if isinstance(part, int)]


def _anywhere(circuit: Circuit, choices: int) -> dict[int, int]:
    """Exactly one of the first elements. Elements are alike, so the nth name needs only n."""
    places = {x: circuit.fresh() for x in range(choices)}
    circuit.require(*places.values())
    circuit.require(-circuit.at_least(2, places.values()))
    return places

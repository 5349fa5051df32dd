"""The branch that the prover is on: its lines, indexed, and able to go back to an earlier line."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import count
from operator import or_
from typing import Any

from owlkit import model as m
from owlkit.explaining.proof.result import OutOfScope, Rule, is_clash
from owlkit.model.expressions import inverse
from owlkit.progress import Budget

_EFFORT_PER_LINE = 10


@dataclass(eq=False, slots=True, repr=False)
class Step:
    """A line before it has its number."""

    serial: int
    fact: m.Assertion
    rule: Rule
    premises: Sequence[Step]
    axiom: m.LogicalAxiom | None
    previous: Step | None
    origins: Sequence[Step]  # the lines that made up its individuals
    choices: int  # a bit for each alternative that it rests on
    is_alternative: bool


def edge(prop: m.ObjectPropertyExpression, x: m.Individual, y: m.Individual) -> m.Assertion:
    if isinstance(prop, m.ObjectInverseOf):
        return m.ObjectPropertyAssertion(prop.prop, y, x)
    return m.ObjectPropertyAssertion(prop, x, y)


def individuals_of(fact: m.Assertion) -> Sequence[m.Individual]:
    individuals: Sequence[m.Individual] = fact[1] if len(fact.fields) == 2 else fact[2:-1]
    return individuals


def is_generated(individual: m.Individual) -> bool:
    return isinstance(individual, m.AnonymousIndividual) and individual.node_id.startswith(" ")


def renamed(fact: m.Assertion, names: dict[m.Individual, m.Individual]) -> m.Assertion:
    individuals = [names.get(individual, individual) for individual in individuals_of(fact)]
    return type(fact)(individuals) if len(fact.fields) == 2 else type(fact)(fact[1], *individuals)


class Branch:
    """An individual is gone once it is merged into another, or an ancestor of it is."""

    def __init__(self, effort: int, budget: Budget) -> None:
        self.steps: dict[m.Assertion, Step] = {}
        self.last: Step | None = None
        self.new: deque[Step] = deque()
        self.labels: dict[m.Individual, dict[m.ClassExpression, Step]] = defaultdict(dict)
        self.by_kind: dict[type, list[Step]] = defaultdict(list)  # by the class of the concept
        self.origin: dict[m.Individual, Step] = {}
        self.parent: dict[m.Individual, m.Individual] = {}  # of each generated individual
        self.gone: dict[m.Individual, Step] = {}  # with the equality that did it
        self._edges: dict[tuple[m.Individual, m.Node], dict[m.Individual, Step]] = defaultdict(dict)
        self._serials = count()
        self._effort, self._budget = effort, budget

    def spend(self, effort: int) -> None:
        self._budget.check()
        self._effort -= effort
        if self._effort < 0:
            raise OutOfScope("the search for a proof grew too long")

    @property
    def closed(self) -> bool:
        return self.last is not None and is_clash(self.last.fact)

    def add(
        self,
        fact: m.Assertion,
        rule: Rule,
        *premises: Step,
        axiom: m.LogicalAxiom | None = None,
        choice: int = 0,
    ) -> None:
        """A rule fires only if its result is not there yet, and never after a clash."""
        if fact in self.steps or self.closed:
            return
        self.spend(_EFFORT_PER_LINE)
        individuals = individuals_of(fact)
        origins = [self.origin[x] for x in individuals if x in self.parent and x in self.origin]
        choices = reduce(or_, [step.choices for step in (*premises, *origins)], choice)
        step = Step(
            next(self._serials),
            fact,
            rule,
            premises,
            axiom,
            self.last,
            origins,
            choices,
            choice > 0,
        )
        self.steps[fact] = self.last = step
        self.new.append(step)
        for individual in individuals:
            self.origin.setdefault(individual, step)
        for index, key in self._entries(fact):
            index[key] = step
        if isinstance(fact, m.ClassAssertion):
            self.by_kind[type(fact.cls)].append(step)

    def _entries(self, fact: m.Assertion) -> list[tuple[dict[Any, Step], m.Node]]:
        match fact:
            case m.ClassAssertion(concept, x):
                return [(self.labels[x], concept)]
            case m.ObjectPropertyAssertion(prop, x, y):
                return [(self._edges[x, prop], y), (self._edges[y, inverse(prop)], x)]
        return []

    def go_back_to(self, last: Step | None) -> None:
        self.new.clear()
        while self.last is not last:
            fact, step = self.steps.popitem()
            self.last = step.previous
            for index, key in self._entries(fact):
                del index[key]
            if isinstance(fact, m.ClassAssertion):
                self.by_kind[type(fact.cls)].pop()
            elif isinstance(fact, m.SameIndividual):
                self.gone = {x: cause for x, cause in self.gone.items() if cause is not step}
            for individual in individuals_of(fact):
                if self.origin.get(individual) is step:
                    del self.origin[individual]
                    self.parent.pop(individual, None)

    def generate(self, parent: m.Individual) -> m.Individual:
        """A name that no document can have. The finished proof gives it a letter."""
        child = m.AnonymousIndividual(f" {next(self._serials)}")
        self.parent[child] = parent
        return child

    def age(self, individual: m.Individual) -> tuple[bool, int]:
        """Of two equal individuals, the one with the lower age is kept."""
        return individual in self.parent, self.origin[individual].serial

    def merged_into(self, individual: m.Individual) -> m.Individual | None:
        """None if it is still there, or went with an ancestor."""
        equals = individuals_of(self.gone[individual].fact) if individual in self.gone else ()
        return min(equals, key=self.age) if individual in equals else None

    def current(self, individual: m.Individual) -> m.Individual:
        while kept := self.merged_into(individual):
            individual = kept
        return individual

    def neighbours(self, x: m.Individual, prop: m.Node) -> dict[m.Individual, Step]:
        return {y: step for y, step in self._edges[x, prop].items() if y not in self.gone}

    def has(self, x: m.Individual, concept: m.ClassExpression) -> bool:
        return concept == m.THING or concept in self.labels[x]

    def with_concept(self, *kinds: type) -> Iterator[tuple[Step, m.Individual, Any]]:
        """The lines `x : C` of some kinds of C, in order."""
        steps = sorted((s for kind in kinds for s in self.by_kind[kind]), key=lambda s: s.serial)
        self.spend(len(steps))
        return ((s, s.fact[2], s.fact[1]) for s in steps if s.fact[2] not in self.gone)

"""The order in which a join binds its variables, and the indexes that it reads for each.

A join binds one variable at a time, to the intersection of what each pattern allows. The schema's
variables come first, so what is left for the data is a rule with constants, done by set operations.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from owlkit.reasoning.rules.language import Argument, Call, Pattern, Var, arguments
from owlkit.reasoning.rules.specialise import is_schema
from owlkit.vocabulary import OWL, RDF_TYPE

# One object of these has very many subjects, so they narrow a search little when read backwards.
_CROWDED = (RDF_TYPE, OWL + "onProperty")


class Access(Enum):
    SUBJECTS_OF = auto()  # of one predicate and one object
    OBJECTS_OF = auto()  # of one predicate and one subject
    OBJECTS = auto()  # of one predicate
    SUBJECTS = auto()
    PREDICATES = auto()


class Lookup(NamedTuple):
    """A set of terms for each row. `predicate` and `key` are places in the row."""

    access: Access
    in_focus: bool
    predicate: int = 0
    key: int = 0


class Bind(NamedTuple):
    """Lengthen each row by each term that all the lookups give."""

    lookups: tuple[Lookup, ...]


class Check(NamedTuple):
    """Keep the rows whose term at `place` is among those that the lookup gives."""

    lookup: Lookup
    place: int


class Test(NamedTuple):
    name: str
    places: tuple[int, ...]


Step = Bind | Check | Test


class Plan(NamedTuple):
    steps: tuple[Step, ...]
    places: dict[Argument, int]


class _Goal(NamedTuple):
    pattern: Pattern
    in_focus: bool


def make_plan(
    given: Sequence[Argument],
    focus: Pattern | None,
    patterns: Sequence[Pattern],
    tests: Sequence[Call],
    wanted: Sequence[Argument],
) -> Plan:
    """How to lengthen rows that hold the `given` arguments until they hold the `wanted` ones.

    `focus` is matched against a few chosen triples, such as the newest, and the search starts
    there. The first of `wanted` is bound last, if that costs nothing.
    """
    goals = [_Goal(focus, True)] if focus else []
    goals += [_Goal(pattern, False) for pattern in patterns]
    return _Planner(given, goals, tests, wanted).plan()


class _Planner:
    def __init__(
        self,
        given: Sequence[Argument],
        goals: list[_Goal],
        tests: Sequence[Call],
        wanted: Sequence[Argument],
    ) -> None:
        self._places = {argument: place for place, argument in enumerate(given)}
        self._open = dict.fromkeys(goals)
        self._tests = list(tests)
        self._last = wanted[0] if wanted else None
        self._steps: list[Step] = []
        self._goals_with: dict[Argument, list[_Goal]] = {}
        for goal in self._open:
            for argument in dict.fromkeys(goal.pattern):
                self._goals_with.setdefault(argument, []).append(goal)
        patterns = [goal.pattern for goal in self._open]
        predicates = [pattern.predicate for pattern in patterns]
        uses = Counter([*arguments([*patterns, *tests]), *wanted, *given, *predicates])
        # A variable used once only asks that something be there.
        self._idle = {argument for argument, count in uses.items() if count == 1}
        self._schema = {*arguments(p for p in patterns if is_schema(p)), *predicates}

    def plan(self) -> Plan:
        self._check_focus_early()
        self._check(list(self._open))
        free = [v for v in self._goals_with if v not in self._places and v not in self._idle]
        while free:
            variable = min(free, key=self._cost)
            free.remove(variable)
            self._bind(variable)
            self._check(self._goals_with[variable])
        return Plan(tuple(self._steps), self._places)

    def _check_focus_early(self) -> None:
        for (_, predicate, value), in_focus in self._open:
            if in_focus and predicate in self._places and value in self._places:
                lookup = Lookup(Access.OBJECTS, True, self._places[predicate])
                self._steps.append(Check(lookup, self._places[value]))

    def _lookup(self, goal: _Goal, argument: Argument) -> Lookup | None:
        """The narrowest index that gives values for one argument of a pattern."""
        subject, predicate, value = goal.pattern
        if predicate not in self._places:
            return Lookup(Access.PREDICATES, goal.in_focus) if argument == predicate else None
        if argument == subject and value in self._places:
            access, key = Access.SUBJECTS_OF, self._places[value]
        elif argument == value and subject in self._places:
            access, key = Access.OBJECTS_OF, self._places[subject]
        else:
            access, key = Access.OBJECTS if argument == value else Access.SUBJECTS, 0
        return Lookup(access, goal.in_focus, self._places[predicate], key)

    def _options(self, variable: Argument) -> list[tuple[_Goal, Lookup]]:
        options = ((goal, self._lookup(goal, variable)) for goal in self._goals_with[variable])
        return [(goal, lookup) for goal, lookup in options if lookup]

    def _cost(self, variable: Argument) -> tuple[int, ...]:
        options = self._options(variable)
        width = min((_width(goal.pattern, lookup) for goal, lookup in options), default=4)
        return (
            max(width, 1),
            variable not in self._schema,
            width,
            variable == self._last,
            not any(lookup.in_focus for _, lookup in options),
            any(lookup.access is Access.SUBJECTS for _, lookup in options),
        )

    def _bind(self, variable: Argument) -> None:
        options = self._options(variable)
        self._places[variable] = len(self._places)
        lookups = []
        for goal, lookup in options:
            whole = self._is_ready(goal) and goal.pattern.count(variable) == 1
            if whole and (lookup.access is not Access.PREDICATES or self._is_bare(goal)):
                del self._open[goal]
                lookups.append(lookup)
            elif lookup.in_focus or lookup.access is not Access.SUBJECTS:
                lookups.append(lookup)  # it only prunes, so it is not worth building an index for
        lookups = lookups or [options[0][1]]
        lookups.sort(key=lambda lookup: (lookup.access.value, not lookup.in_focus))
        self._steps.append(Bind(tuple(lookups)))

    def _is_ready(self, goal: _Goal) -> bool:
        return all(argument in self._places or argument in self._idle for argument in goal.pattern)

    def _is_bare(self, goal: _Goal) -> bool:
        return goal.pattern.subject in self._idle and goal.pattern.object in self._idle

    def _check(self, goals: Iterable[_Goal]) -> None:
        """Add a step for each pattern and test whose variables all have values now."""
        for goal in goals:
            if goal in self._open and self._is_ready(goal):
                del self._open[goal]
                subject, predicate, value = goal.pattern
                known = value if subject in self._idle else subject
                if not self._is_bare(goal) and (lookup := self._lookup(goal, known)):
                    self._steps.append(Check(lookup, self._places[known]))
                else:
                    lookup = Lookup(Access.PREDICATES, goal.in_focus)
                    self._steps.append(Check(lookup, self._places[predicate]))
        for test in [test for test in self._tests if set(test.arguments) <= self._places.keys()]:
            self._tests.remove(test)
            self._steps.append(Test(test.name, tuple(self._places[a] for a in test.arguments)))


def _width(pattern: Pattern, lookup: Lookup) -> int:
    """A guess at how many terms the lookup gives, from 0 for a few to 3 for all predicates."""
    if lookup.in_focus:
        return 0
    if lookup.access is Access.OBJECTS_OF:
        return 0 if isinstance(pattern.subject, Var) else 1
    if lookup.access is Access.SUBJECTS_OF:
        return 0 if isinstance(pattern.object, Var) and pattern.predicate not in _CROWDED else 1
    return 3 if lookup.access is Access.PREDICATES else 2

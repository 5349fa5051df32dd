"""Finds derivations. Saturation keeps no record of them, so that it can work on whole sets.

The search goes backwards from a triple to collect a few asserted ones that may be behind it, and
then saturates only those, this time with a record.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Final, NamedTuple

from owlkit.digraph import post_order
from owlkit.reasoning.rules.assertions import Assertions
from owlkit.reasoning.rules.derivation import Derivation
from owlkit.reasoning.rules.join import Join
from owlkit.reasoning.rules.matching import Matcher
from owlkit.reasoning.rules.saturation import Saturation
from owlkit.reasoning.rules.store import Fact, Store
from owlkit.reasoning.rules.terms import HIDDEN, SAME

# How many of the ways in which one rule gives one triple are followed, in each attempt.
_BREADTHS: Final = (2, 32)
_REPLACEMENTS: Final = ("eq-rep-s", "eq-rep-p", "eq-rep-o")


def derive(
    saturation: Saturation, assertions: Assertions, goals: Sequence[Fact]
) -> list[Derivation]:
    """A derivation of each goal. All of them must hold."""
    for asserted in _suspects(saturation, goals):
        replay = _Replay(saturation, assertions, asserted)
        if all(replay.store.holds(replay.equality.canonical(goal)) for goal in goals):
            break
    return [replay.derivation(goal) for goal in goals]


def _suspects(saturation: Saturation, goals: Sequence[Fact]) -> Iterator[Store]:
    """Ever more of the asserted triples, nearest to the goals first, and in the end all."""
    equality = saturation.equality
    aliases: dict[Fact, list[Fact]] = {}
    merged = {member for group in equality.groups.values() for member in group}
    for fact in sorted(saturation.asserted.mentioning(merged)):
        aliases.setdefault(equality.canonical(fact), []).append(fact)
    for breadth in _BREADTHS:
        seen: set[Fact] = set()
        suspects: list[Fact] = []
        level, tried = set(map(equality.canonical, goals)), -1
        while level:
            seen |= level
            causes: set[Fact] = set()
            for fact in sorted(level):
                suspects += aliases.get(fact) or [fact] * saturation.asserted.holds(fact)
                if fact in aliases or not saturation.asserted.holds(fact):
                    causes.update(_causes(saturation, fact, breadth))
            level = causes - seen
            if len(suspects) > (2 * tried if level else tried):
                tried = len(suspects)
                yield Store.of(suspects)
    yield saturation.asserted.clone()


def _causes(saturation: Saturation, fact: Fact, breadth: int) -> Iterator[Fact]:
    groups = saturation.equality.groups
    yield from ((term, SAME, term) for term in fact if term in groups)
    for join in saturation.usable_joins():
        for premises in islice(saturation.premises(join, fact), breadth):
            yield from premises
            yield from ((term, SAME, term) for term in join.constants if term in groups)


class _Reason(NamedTuple):
    """With no `rule`, the one premise is the same triple under other names."""

    rule: str | None
    premises: Sequence[Fact]
    equal: Sequence[tuple[int, int]]  # the pairs of terms that had to be equal


class _Replay(Saturation):
    """Notes the first reason for each triple, whose premises are therefore all older than it."""

    def __init__(self, original: Saturation, assertions: Assertions, asserted: Store) -> None:
        super().__init__(original.rules, original.terms, original.budget)
        self._assertions = assertions
        self._reasons: dict[Fact, _Reason | None] = dict.fromkeys(asserted.facts())
        self._links: dict[int, dict[int, Fact]] = {}  # a tree of owl:sameAs triples for each group
        self._built: dict[Fact, Derivation] = {}
        self.add(asserted)

    def _fire(self, join: Join, matcher: Matcher, found: Store) -> None:
        own = Store()
        super()._fire(join, matcher, own)
        equal = list(zip(join.written.values(), join.constants, strict=True))
        for fact in own.facts():
            if fact not in self._reasons:
                premises = [p for p in next(self.premises(join, fact)) if p[1] not in HIDDEN]
                self._reasons[fact] = _Reason(join.clause.rule, premises, equal)
        found.absorb(own)

    def _merge_pair(self, one: int, other: int) -> int | None:
        loser = super()._merge_pair(one, other)
        if loser is not None:
            self._links.setdefault(one, {})[other] = one, SAME, other
            self._links.setdefault(other, {})[one] = one, SAME, other
        return loser

    def _renamed(self, facts: Store) -> Store:
        for fact in facts.facts():
            self._note_renaming(fact, self.equality.canonical(fact))
        return super()._renamed(facts)

    def _note_renaming(self, old: Fact, new: Fact) -> None:
        if new not in self._reasons:
            self._reasons[new] = _Reason(None, [old], list(zip(old, new, strict=True)))

    def derivation(self, goal: Fact) -> Derivation:
        subject, predicate, value = goal
        linked = subject != value and self.equality.find(subject) == self.equality.find(value)
        if predicate == SAME and linked and goal not in self._reasons:
            self._build(self._links_between(subject, value))
            return self._equality(subject, value)
        self._note_renaming(self.equality.canonical(goal), goal)
        self._build([goal])
        return self._built[goal]

    def _build(self, goals: Sequence[Fact]) -> None:
        for fact in post_order(goals, self._needed_for):
            if fact not in self._built:
                self._built[fact] = self._step(fact)

    def _needed_for(self, fact: Fact) -> list[Fact]:
        if (reason := self._reasons[fact]) is None:
            return []
        links = [link for pair in reason.equal for link in self._links_between(*pair)]
        return [*reason.premises, *links]

    def _path(self, start: int, end: int) -> list[int]:
        towards_end, todo = {end: end}, [end]
        while start not in towards_end:
            term = todo.pop()
            for neighbour in self._links[term]:
                if neighbour not in towards_end:
                    towards_end[neighbour] = term
                    todo.append(neighbour)
        path = [start]
        while path[-1] != end:
            path.append(towards_end[path[-1]])
        return path

    def _links_between(self, start: int, end: int) -> list[Fact]:
        return [self._links[here][there] for here, there in pairwise(self._path(start, end))]

    def _node(self, fact: Fact, rule: str, *premises: Derivation) -> Derivation:
        return Derivation(self.terms.triple(fact), rule, premises)

    def _equality(self, start: int, end: int) -> Derivation:
        steps: list[Derivation] = []
        for here, there in pairwise(self._path(start, end)):
            link = self._links[here][there]
            step = self._built[link]
            if link[0] != here:
                step = self._node((here, SAME, there), "eq-sym", step)
            if steps:
                step = self._node((start, SAME, there), "eq-trans", steps[-1], step)
            steps.append(step)
        return steps[-1]

    def _step(self, fact: Fact) -> Derivation:
        if (reason := self._reasons[fact]) is None:
            statement = self._assertions.of(fact)[0]
            return Derivation(statement.triple, None, at=statement.at)
        premises = [self._built[premise] for premise in dict.fromkeys(reason.premises)]
        if reason.rule is not None:
            equalities = [self._equality(old, new) for old, new in reason.equal if old != new]
            return self._node(fact, reason.rule, *premises, *equalities)
        step, terms = premises[0], list(reason.premises[0])
        for place, (old, new) in enumerate(reason.equal):
            if old != new:
                terms[place] = new
                halfway = terms[0], terms[1], terms[2]
                step = self._node(halfway, _REPLACEMENTS[place], self._equality(old, new), step)
        return step

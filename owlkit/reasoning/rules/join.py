"""One conclusion of one clause, ready to run over integers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from operator import itemgetter
from typing import Final, NamedTuple

from owlkit.reasoning.rules.language import Argument, Call, Pattern, Var, arguments, variables
from owlkit.reasoning.rules.matching import Matcher, Row
from owlkit.reasoning.rules.plan import Bind, Plan, make_plan
from owlkit.reasoning.rules.specialise import DISTINCT, SAME_AS, Clause, is_schema
from owlkit.reasoning.rules.store import Fact, Store
from owlkit.reasoning.rules.terms import SAME, Terms

# A longer body gets one plan, and not one for each pattern: a list can make it very long.
_MOST_PLANS: Final = 24
# What a plan starts from, where that is not the pattern of the body with that number.
_NOTHING: Final = -1
_HEAD: Final = -2


class Match(NamedTuple):
    """One way in which a rule applies. `parameters` are its list and that list's members."""

    premises: list[Fact]
    parameters: Row


class Join:
    """`rows` holds a row of parameters for each list that it is run for, or the one empty row."""

    def __init__(self, clause: Clause, head: Pattern, terms: Terms, *, merging: bool) -> None:
        self.clause = clause
        self.rows: list[Row] = [] if clause.parameters else [()]
        self.is_reflexivity = head.predicate == SAME_AS and head.subject == head.object
        self._head = head
        self._merging = merging
        written = dict.fromkeys(arguments([*clause.body, *clause.tests, head]))
        self.written: dict[Argument, int] = {c: terms[c] for c in written if not isinstance(c, Var)}
        self._plans: dict[tuple[int, bool], Plan] = {}
        self.constants: Row = ()
        self.rename({})

    def rename(self, representatives: Mapping[int, int]) -> bool:
        """Follow the constants to their representatives, and say whether that changed any."""
        ids = {name: representatives.get(own, own) for name, own in self.written.items()}
        if self.constants == tuple(ids.values()) != ():
            return False
        self.constants = tuple(ids.values())
        self._keys = [(ids.get(p.predicate), ids.get(p.object)) for p in self.clause.body]
        self._head_key = ids.get(self._head.predicate), ids.get(self._head.object)
        self.needs = {predicate for predicate, _ in self._keys if predicate is not None}
        self._needs_pairs = [(p, o) for p, o in self._keys if p is not None and o is not None]
        return True

    def _can_match(self, store: Store) -> bool:
        return all(value in store[predicate].by_object for predicate, value in self._needs_pairs)

    def _plan(self, start: int, *, whole: bool = False) -> Plan:
        if (plan := self._plans.get((start, whole))) is None:
            patterns = list(self.clause.body)
            focus = patterns.pop(start) if start >= 0 else self._head if start == _HEAD else None
            wanted = list(arguments(self.clause.body)) if whole else self._head
            given = [*self.written, *self.clause.parameters]
            tests = [*self.clause.tests, *_not_a_premise(self._head, self.clause.body)]
            plan = make_plan(given, focus, patterns, tests, wanted)
            self._plans[start, whole] = plan
        return plan

    def conclude_all(self, matcher: Matcher, rows: Sequence[Row], found: Store) -> None:
        """Add to `found` all that follows from the store."""
        if self._can_match(matcher.store):
            self._conclude(self._plan(_NOTHING), matcher, rows, found)

    def conclude_from_focus(self, matcher: Matcher, found: Store) -> None:
        """Add to `found` what follows with a premise in focus."""
        starts = [start for start, key in enumerate(self._keys) if _has(matcher.focus, *key)]
        if starts and self._can_match(matcher.store):
            for start in starts if len(self._keys) <= _MOST_PLANS else [_NOTHING]:
                self._conclude(self._plan(start), matcher, self.rows, found)

    def conclude_focus(self, matcher: Matcher, found: Store) -> None:
        """Add to `found` the triples in focus that follow from the store."""
        if _has(matcher.focus, *self._head_key) and self._can_match(matcher.store):
            self._conclude(self._plan(_HEAD), matcher, self.rows, found)

    def matches(self, matcher: Matcher) -> Iterator[Match]:
        """The ways in which a triple in focus follows from the store."""
        if not (_has(matcher.focus, *self._head_key) and self._can_match(matcher.store)):
            return
        steps, places = self._plan(_HEAD, whole=True)
        premises = [itemgetter(*(places[a] for a in pattern)) for pattern in self.clause.body]
        parameters = slice(len(self.constants), len(self.constants) + len(self.clause.parameters))
        for batch in matcher.batches(steps, [self.constants + row for row in self.rows]):
            for row in batch:
                yield Match([pick(row) for pick in premises], row[parameters])

    def _conclude(self, plan: Plan, matcher: Matcher, rows: Sequence[Row], found: Store) -> None:
        steps, places = plan
        head, rows = self._head, [self.constants + row for row in rows]
        subject, predicate, value = places[head[0]], places[head[1]], places[head[2]]
        last = steps[-1] if steps else None
        if not isinstance(last, Bind) or subject != len(places) - 1 or subject == predicate:
            for batch in matcher.batches(steps, rows):
                found.gather(map(itemgetter(subject, predicate, value), batch))
            return
        # The subject is bound last, so its values need never be taken apart.
        cliques: dict[tuple[int, int], Set[int]] = {}
        for batch in matcher.batches(steps[:-1], rows):
            for row, subjects in zip(batch, matcher.candidates(last, batch), strict=True):
                if not subjects:
                    continue
                index = found[row[predicate]].by_object or found.index(row[predicate])
                if subject == value:
                    _add_loops(index, subjects)
                    continue
                if row[predicate] == SAME and self._merging and len(subjects) > 2:
                    subjects = _enough_to_merge(subjects, cliques)
                if (known := index.get(row[value])) is None:
                    index[row[value]] = set(subjects)
                else:
                    known.update(subjects)


def _not_a_premise(head: Pattern, body: Sequence[Pattern]) -> Iterator[Call]:
    """Tests that spare a rule from concluding its own premise, as cax-sco would for C ⊑ C."""
    schema = variables(pattern for pattern in body if is_schema(pattern))
    for pattern in body:
        differences = [pair for pair in zip(head, pattern, strict=True) if pair[0] != pair[1]]
        if len(differences) == 1 and schema.issuperset(differences[0]) and not is_schema(pattern):
            yield Call(DISTINCT, differences[0])


def _has(store: Store, predicate: int | None, value: int | None) -> bool:
    if predicate is None:
        return True
    return predicate in store and (value is None or value in store[predicate].by_object)


def _add_loops(index: dict[int, set[int]], terms: Set[int]) -> None:
    for term in terms:
        if term in index:
            index[term].add(term)
        else:
            index[term] = {term}


def _enough_to_merge(equal: Set[int], cliques: dict[tuple[int, int], Set[int]]) -> Set[int]:
    """Once a set of terms is being merged, one of them stands for all: n triples and not n²."""
    one = next(iter(equal))
    earlier = cliques.get((one, len(equal)))
    if earlier is equal or earlier == equal:
        return {one}
    cliques[one, len(equal)] = equal
    return equal

"""Runs a plan over a store, many rows at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import compress, repeat
from operator import and_, contains, itemgetter, or_
from typing import Final

from owlkit.progress import Budget
from owlkit.reasoning.rules.plan import Access, Bind, Check, Lookup, Step
from owlkit.reasoning.rules.specialise import DISTINCT
from owlkit.reasoning.rules.store import NONE, Store
from owlkit.reasoning.rules.terms import HIDDEN, Terms

Row = tuple[int, ...]

# Rows go down a plan in batches of this size, which bounds memory and the wait for a time-out.
_BATCH: Final = 2048


class Matcher:
    """Matches patterns against `store`, but a plan's focus against `focus`.

    A test of values passes unasked if it is about one of the `excused` terms.
    """

    def __init__(self, store: Store, focus: Store, terms: Terms, budget: Budget) -> None:
        self.store = store
        self.focus = focus
        self.excused: Set[int] = NONE
        self._terms = terms
        self._budget = budget

    def batches(self, steps: Sequence[Step], rows: list[Row]) -> Iterator[list[Row]]:
        """What the steps make of the rows."""
        todo = [(0, rows)]
        while todo:
            self._budget.check()
            done, rows = todo.pop()
            while rows and done < len(steps) and len(rows) <= _BATCH:
                rows = self._apply(steps[done], rows)
                done += 1
            if len(rows) > _BATCH:
                todo += [(done, rows[at : at + _BATCH]) for at in range(0, len(rows), _BATCH)]
            elif rows:
                yield rows

    def candidates(self, step: Bind, rows: list[Row]) -> Iterable[Set[int]]:
        """For each row, the values of the step's variable. The sets may be the store's own."""
        sets = self._sets(step.lookups[0], rows)
        for lookup in step.lookups[1:]:
            sets = list(sets) if len(step.lookups) > 20 else sets  # nested maps use the C stack
            sets = map(and_, sets, self._sets(lookup, rows))
        return sets

    def _apply(self, step: Step, rows: list[Row]) -> list[Row]:
        if isinstance(step, Bind):
            pairs = zip(rows, self.candidates(step, rows), strict=False)
            return [row + (term,) for row, terms in pairs for term in terms]  # noqa: RUF005 (faster)
        if isinstance(step, Check):
            found = map(contains, self._sets(step.lookup, rows), map(itemgetter(step.place), rows))
            return list(compress(rows, found))
        if step.name == DISTINCT:
            one, other = step.places
            return [row for row in rows if row[one] != row[other]]
        term = self._terms.by_id
        columns = [[term[row[place]] for row in rows] for place in step.places]
        passed: Iterable[bool] = map(self._terms.meanings.tests[step.name], *columns)
        if self.excused:
            passed = map(
                or_, passed, (any(r[p] in self.excused for p in step.places) for r in rows)
            )
        return list(compress(rows, passed))

    def _sets(self, lookup: Lookup, rows: list[Row]) -> Iterable[Set[int]]:
        access, in_focus, predicate, key = lookup
        store = self.focus if in_focus else self.store
        if access is Access.SUBJECTS_OF:
            return [store[row[predicate]].by_object.get(row[key], NONE) for row in rows]
        if access is Access.OBJECTS_OF:
            return [store[row[predicate]].by_subject.get(row[key], NONE) for row in rows]
        if access is Access.OBJECTS:
            return [store[row[predicate]].by_object.keys() for row in rows]
        if access is Access.SUBJECTS:
            return [store[row[predicate]].subjects for row in rows]
        return repeat(store.keys() - HIDDEN, len(rows))

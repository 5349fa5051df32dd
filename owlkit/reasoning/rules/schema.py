"""The lists in a store that rules read, in the forms that `specialise` describes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import partial

from owlkit.reasoning.rules.equality import Equality
from owlkit.reasoning.rules.lists import Reading, read_list
from owlkit.reasoning.rules.matching import Row
from owlkit.reasoning.rules.store import NONE, Fact, Store
from owlkit.reasoning.rules.terms import FIRST, MEMBER, NIL, READING, REPEATED, REST, Terms


class SchemaLists:
    """The lists that are objects of `predicates`, read as if the `ignored` triples were gone.

    `rows` has each list with its members, by predicate and length. `facts` has the hidden triples.
    """

    def __init__(
        self,
        store: Store,
        predicates: Sequence[int],
        terms: Terms,
        equality: Equality,
        ignored: Store | None = None,
    ) -> None:
        self._store, self._ignored, self._find = store, ignored or Store(), equality.find
        self._predicates = predicates
        self._readings: dict[int, list[Reading[int]]] = {}
        self.rows: dict[tuple[int, int], list[Row]] = {}
        for predicate in predicates:
            for head in store[self._find(predicate)].by_object:
                for reading in self._read(head):
                    key = predicate, len(reading.members)
                    self.rows.setdefault(key, []).append((head, *reading.members))
        self.facts = Store.of(self._hidden_facts(terms))

    def _read(self, head: int) -> list[Reading[int]]:
        if head not in self._readings:
            firsts, rests = (partial(self._values, self._find(link)) for link in (FIRST, REST))
            self._readings[head] = read_list(head, firsts, rests, self._find(NIL))
        return self._readings[head]

    def _values(self, predicate: int, cell: int) -> Set[int]:
        values = self._store[predicate].by_subject.get(cell, NONE)
        if predicate in self._ignored:
            return {v for v in values if not self._ignored.holds((cell, predicate, v))}
        return values

    def _hidden_facts(self, terms: Terms) -> Iterator[Fact]:
        for head, readings in self._readings.items():
            for reading in readings:
                name = terms[f"@{reading.members}"]
                yield head, READING, name
                yield from ((name, MEMBER, member) for member in reading.members)
                yield from ((name, REPEATED, member) for member in reading.repeated)

    def touched_by(self, facts: Store) -> bool:
        """Whether adding or removing the triples might change a list."""
        return any(self._find(link) in facts for link in (FIRST, REST, *self._predicates))

    def spelt_out(self, head: int, members: Iterable[int]) -> list[Fact]:
        """The rdf:first and rdf:rest triples of a reading of the list that has these members."""
        wanted, readings = sorted(members), self._read(head)
        cells, found = min(
            readings, key=lambda r: (sorted(r.members) != wanted, not set(wanted) <= set(r.members))
        )
        first, rest, nil = map(self._find, (FIRST, REST, NIL))
        return [
            fact
            for cell, member, after in zip(cells, found, (*cells[1:], nil), strict=True)
            for fact in ((cell, first, member), (cell, rest, after))
        ]

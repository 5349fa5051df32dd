"""What a table of triples holds, in outline: enough to skip joins, and to order the others."""

from __future__ import annotations

from collections import Counter

from owlkit.reasoning.rules.specialise import DISTINCT, SAME_AS
from owlkit.reasoning.rules.store import Fact
from owlkit.reasoning.sql.database import Database
from owlkit.reasoning.sql.equality import MAY_MERGE
from owlkit.reasoning.sql.instances import Atom, Test
from owlkit.reasoning.sql.vocabulary import Vocabulary
from owlkit.vocabulary import RDF_TYPE


class Census:
    """`schema` has the triples that meet a condition. `merges` counts those that join groups."""

    def __init__(
        self, database: Database, table: str, vocabulary: Vocabulary, condition: str
    ) -> None:
        self._type, self._same = vocabulary[RDF_TYPE], vocabulary[SAME_AS]
        self._counts: Counter[tuple[int, int | str | None]] = Counter()
        self.schema: set[Fact] = set()
        self.size = self.merges = 0
        for subject, predicate, value, is_loop, merges, count in database.rows(
            f"""SELECT CASE WHEN {condition} THEN s END, p,
                CASE WHEN {condition} OR p = {self._type} THEN o END,
                s = o, p = {self._same} AND {MAY_MERGE}, count(*)
            FROM {table} GROUP BY 1, 2, 3, 4, 5"""
        ):
            self.size += count
            self.merges += count * merges
            self._counts[predicate, None] += count
            self._counts[predicate, DISTINCT] += count * (not is_loop)
            if predicate == self._type:
                self._counts[predicate, value] += count
            if subject is not None:
                self.schema.add((subject, predicate, value))

    def add(self, other: Census) -> None:
        self.size += other.size
        self._counts.update(other._counts)

    def count(self, atom: Atom, tests: tuple[Test, ...] = ()) -> int:
        """At least as many as the triples that match."""
        subject, predicate, value = atom
        if isinstance(predicate, str):
            return self.size
        if predicate == self._type and isinstance(value, int):
            return self._counts[predicate, value]
        are_apart = tests and Test(DISTINCT, (subject, value)) in tests
        return self._counts[predicate, DISTINCT if are_apart else None]

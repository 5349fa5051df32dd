"""The tests of rules, such as lessThan. Python answers them, once for each distinct question."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import Final

from owlkit.reasoning.rules.values import Values
from owlkit.reasoning.sql.compiler import Query
from owlkit.reasoning.sql.database import Database, Row, batches
from owlkit.reasoning.sql.instances import Test
from owlkit.reasoning.sql.texts import term_of

_REMEMBERED: Final = 50_000


def tested(database: Database, query: Query, number: int) -> str | None:
    """A query for the triples whose tests pass, or None if there is nothing to test."""
    candidates, passed = f"candidates_{number}", f"passed_{number}"
    if not database.create(candidates, query.sql):
        return None
    names = [f"a{place}" for place in range(len({s for test in query.tests for s in test.slots}))]
    listed = ", ".join(names)
    database.transform(
        passed,
        dict.fromkeys(names, "BIGINT"),
        f"""SELECT {listed}, {", ".join(f"{name}_term.text AS {name}_text" for name in names)}
        FROM (SELECT DISTINCT {listed} FROM {candidates})
        {" ".join(f"JOIN terms {name}_term ON {name}_term.spelling = {name}" for name in names)}""",
        partial(_passing, query.tests, len(names)),
    )
    return f"SELECT s, p, o FROM {candidates} SEMI JOIN {passed} USING ({listed})"


def _passing(tests: tuple[Test, ...], width: int, rows: Iterable[Row]) -> Iterator[Row]:
    """Each row has that many ids, and then their texts."""
    places = [(name, [width + int(slot) for slot in slots]) for name, slots in tests]
    for batch in batches(rows, _REMEMBERED):
        functions, term = Values().tests, cache(term_of)
        for row in batch:
            if all(functions[name](*[term(row[at]) for at in slots]) for name, slots in places):
                yield tuple(row[:width])

"""owl:sameAs by representatives: equal terms are merged, and their triples rewritten."""

from __future__ import annotations

from typing import Final

from owlkit.reasoning.sql.database import Database, union
from owlkit.reasoning.sql.ids import ID_LIMIT, KINDS, Kind, has_kind

# Two different values stay apart, for the rule dt-diff to find.
MAY_MERGE: Final = f"s <> o AND NOT ({has_kind('s', Kind.VALUE)} AND {has_kind('o', Kind.VALUE)})"


def renamed(source: str, columns: str = "spo", aliases: str = "aliases") -> str:
    """A query for the one-letter columns of a table, each id replaced by its representative."""
    outputs = (f"coalesce(new_{c}.representative, old.{c}) AS {c}" for c in columns)
    joins = (f"LEFT JOIN {aliases} new_{c} ON new_{c}.id = old.{c}" for c in columns)
    return f"SELECT {', '.join(outputs)} FROM {source} old {' '.join(joins)}"


def merge(database: Database, same_as: int) -> None:
    """Merge the terms that `delta` says are equal.

    The triples that named the losers leave `facts`. They and `delta` become `found`, rewritten.
    """
    database.create("losers", "SELECT * FROM aliases WHERE FALSE")
    links = f"SELECT s, o FROM delta WHERE p = {same_as}"
    while database.create("links", f"SELECT DISTINCT s, o FROM ({links}) WHERE {MAY_MERGE}"):
        _choose_winners(database)
        database.create("losers", _followed_by("losers", "winners"))
        links = renamed("links", "so", "winners")
    stale = (f"SELECT facts.* FROM facts SEMI JOIN losers ON id = {column}" for column in "spo")
    triples = f"({union(['SELECT * FROM delta', *stale])})"
    database.create("found", f"SELECT DISTINCT * FROM ({renamed(triples, aliases='losers')})")
    database.delete("facts", "spo", "losers")
    database.create("merged", _followed_by("aliases", "losers"))
    database.delete("aliases", ["id"], "merged")
    database.append("aliases", "merged")


def _choose_winners(database: Database) -> None:
    """Each term follows its best neighbour, to the end. That takes logarithmically many steps."""
    one, other = (f"({column} % {KINDS} * {ID_LIMIT} + {column})" for column in "so")
    database.create(
        "winners",
        f"""SELECT greatest({one}, {other}) % {ID_LIMIT} AS id,
            min(least({one}, {other})) % {ID_LIMIT} AS representative
        FROM links GROUP BY 1""",
    )
    unfinished = (
        "SELECT count(*) FROM winners one SEMI JOIN winners other ON other.id = one.representative"
    )
    while database.number(unfinished):
        database.create("winners", _redirected("winners", "winners"))


def _redirected(earlier: str, later: str) -> str:
    return f"""SELECT one.id, coalesce(other.representative, one.representative) AS representative
        FROM {earlier} one LEFT JOIN {later} other ON other.id = one.representative"""


def _followed_by(earlier: str, later: str) -> str:
    return union([_redirected(earlier, later), f"SELECT * FROM {later}"])

"""A closure kept in a DuckDB file: `database.TABLES`, and a table of settings in JSON.

A run that changes it is one transaction, so whatever stops the run leaves the last good state.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any, Final

from owlkit.findings import Finding, Location, OwlkitError
from owlkit.progress import Budget
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.sql.closure import DatabaseClosure
from owlkit.reasoning.sql.duck import DuckDatabase
from owlkit.reasoning.sql.loading import Contents
from owlkit.reasoning.sql.marks import is_duckdb_file
from owlkit.reasoning.sql.stored_rules import rules_from_json, rules_to_json

FORMAT: Final = 1
_SETTINGS: Final = "owlkit_store"


def _refusal(path: Path, code: str, message: str, help: str) -> OwlkitError:
    return OwlkitError([Finding(Location(str(path)), code, message, help=help)])


def _not_a_store(path: Path, message: str) -> OwlkitError:
    help = "`owlkit reason IN --closure --store FILE` makes one, given a FILE that does not exist"
    return _refusal(path, "not-a-store", message, help)


def _read_settings(database: DuckDatabase, path: Path) -> dict[str, Any]:
    """There are none in a database with no tables, which is what a killed first run leaves."""
    tables = database.rows("SELECT table_name FROM information_schema.tables")
    if not tables:
        return {}
    if (_SETTINGS,) not in tables:
        raise _not_a_store(path, "this DuckDB database is not an owlkit store")
    texts: dict[str, str] = dict(database.rows(f"SELECT name, value FROM {_SETTINGS}"))
    if texts.get("format") != str(FORMAT):
        message = f"this store has format {texts.get('format')}, and this owlkit reads {FORMAT}"
        raise _refusal(path, "store-format", message, "upgrade owlkit, or build the store again")
    return {name: json.loads(text) for name, text in texts.items()}


class Store:
    """`closure` has the stored rules, unless the store `is_new`."""

    def __init__(self, database: DuckDatabase, path: Path) -> None:
        self.database, self._path = database, path
        settings = _read_settings(database, path)
        self.is_new = not settings
        rules = rules_from_json(settings["rules"], str(path)) if settings else None
        self.closure = DatabaseClosure(database, Contents(**settings.get("contents", {})), rules)

    def checked(self, rules: RuleSet) -> RuleSet:
        """The rules, if the store can go on with them."""
        mine = self.closure.rules
        if self.is_new or {r[:3] for r in rules.rules} == {r[:3] for r in mine.rules}:
            return rules
        message = f"this store was made with other rules (from the {mine.name} table)"
        help = "leave out --engine, --rules and --without-rule, or build a new store"
        raise _refusal(self._path, "store-rules", message, help)

    def begin(self) -> None:
        self.database.execute("BEGIN")
        if self.is_new:
            self.database.create_tables()
            self.database.execute(f"CREATE TABLE {_SETTINGS} (name STRING, value STRING)")

    def commit(self) -> None:
        rules, contents = rules_to_json(self.closure.rules), asdict(self.closure.contents)
        self.database.execute(f"DELETE FROM {_SETTINGS}")
        for name, value in ("format", FORMAT), ("rules", rules), ("contents", contents):
            self.database.execute(
                f"INSERT INTO {_SETTINGS} VALUES (?, ?)", [name, json.dumps(value)]
            )
        self.database.execute("COMMIT")
        self.is_new = False


@contextmanager
def reading_store(
    path: Path, scratch: Path, budget: Budget, memory_limit: int | None = None
) -> Iterator[Store]:
    path.stat()  # for its error
    if not is_duckdb_file(path):
        raise _not_a_store(path, "this file is not an owlkit store")
    with closing(DuckDatabase(scratch, budget, memory_limit, path, read_only=True)) as database:
        store = Store(database, path)
        if store.is_new:
            raise _not_a_store(path, "this store is empty: the run that began it did not finish")
        with database.watched():
            yield store


@contextmanager
def changing_store(
    path: Path, scratch: Path, budget: Budget, memory_limit: int | None = None
) -> Iterator[Store]:
    """Nothing changes until `Store.commit`. A new store that never gets that far is removed."""
    if "?" in str(path.absolute()):  # DuckDB would take the rest for a URL's query
        raise _not_a_store(path, "the path of a store cannot have a '?' in it")
    if path.is_file() and not path.stat().st_size:
        path.unlink()  # as from mktemp; DuckDB refuses it
    if path.exists() and not is_duckdb_file(path):
        raise _not_a_store(path, "this file is not an owlkit store, so it is left as it is")
    is_made_here = not path.exists()
    with closing(DuckDatabase(scratch, budget, memory_limit, path)) as database:
        store = Store(database, path)
        try:
            store.begin()
            with database.watched():
                yield store
        finally:
            if is_made_here and store.is_new:
                database.close()
                path.unlink(missing_ok=True)
                path.with_name(f"{path.name}.wal").unlink(missing_ok=True)

"""The DuckDB back end: one process, which spills to disk what its memory cannot hold."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryFile
from typing import TYPE_CHECKING, Final

from owlkit.findings import Finding, Location, OwlkitError, Undecided
from owlkit.progress import Budget, activity
from owlkit.reasoning.sql.database import (
    TABLES,
    Columns,
    Database,
    Row,
    RowFunction,
    batches,
    declared,
    require,
)
from owlkit.reasoning.sql.inputs import InputFile

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_BATCH_ROWS: Final = 20_000
_BATCH_PIECES: Final = 4
_SORTED_ROWS: Final = 1_500_000
_MOST_SLICES: Final = 32
# With less than this each, threads take memory from each other until a join fails.
_BYTES_PER_THREAD: Final = 250 * 10**6
_OFFLINE: Final = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "allow_community_extensions": False,
    "python_enable_replacements": False,
}
_LINES: Final = """WITH lines AS (
    SELECT $file AS file, $line + generate_subscripts(texts, 1) - 1 AS line,
        unnest(texts) AS text, TRUE AS is_utf8
    FROM (SELECT string_split($text, chr(10)) AS texts)
)"""


class DuckDatabase(Database):
    """It can reach no file but its own and those in the scratch folder, and loads no extension."""

    serial = "row_number() OVER ()"
    text_order = "row_number() OVER (ORDER BY text)"

    def __init__(
        self,
        scratch: Path,
        budget: Budget,
        memory_limit: int | None = None,
        file: Path | None = None,
        *,
        read_only: bool = False,
    ) -> None:
        """The memory limit is in bytes. With no file, it starts with empty `TABLES`."""
        super().__init__(scratch, budget)
        require("duckdb", "duckdb")
        import duckdb

        self._name = str(file or scratch)
        with self._translating_errors():
            target = str(file.absolute()) if file else ":memory:"
            self._connection = duckdb.connect(target, read_only, dict(_OFFLINE))
        self._configure(memory_limit)
        if file is None:
            self.create_tables()

    def _configure(self, memory_limit: int | None) -> None:
        settings: dict[str, object] = {
            "temp_directory": str(self.scratch / "spill"),
            "preserve_insertion_order": False,
            "enable_progress_bar": False,
            "allowed_directories": [str(self.scratch)],
            "enable_external_access": False,
        }
        if memory_limit is not None:
            threads = self.number("SELECT current_setting('threads')")
            settings["threads"] = max(1, min(threads, memory_limit // _BYTES_PER_THREAD))
            settings["memory_limit"] = f"{memory_limit}B"
        for name, value in settings.items():
            self.execute(f"SET {name} = ?", [value])
        self.execute("CREATE TEMP MACRO regexp_like(text, form) AS regexp_matches(text, form)")

    def create_tables(self) -> None:
        for name, columns in TABLES.items():
            self.execute(f"CREATE TABLE {name} ({declared(columns)})")

    def close(self) -> None:
        """What was not committed is undone."""
        self._connection.close()

    @contextmanager
    def _translating_errors(self) -> Iterator[None]:
        import duckdb

        try:
            yield
        except duckdb.Error as error:
            self.budget.check()
            reason = str(error).splitlines()[0].split("Error: ")[-1]
            if isinstance(error, duckdb.OutOfMemoryException):
                advice = "raise --memory-limit, or give --scratch a larger disk"
                raise Undecided(message=f"DuckDB ran out of room: {reason}; {advice}") from None
            if "Conflicting lock" in reason:
                finding = Finding(Location(self._name), "store-busy", "another run is using it")
            else:
                finding = Finding(Location(self._name), "database-error", f"DuckDB: {reason}")
            raise OwlkitError([finding]) from None

    def execute(self, statement: str, parameters: object = None) -> DuckDBPyConnection:
        self.budget.check()
        with self._translating_errors():
            return self._connection.execute(statement, parameters)

    def stream(self, query: str, parameters: object = None) -> Iterator[Row]:
        """No other statement may run until this ends."""
        result = self.execute(query, parameters)
        with self._translating_errors():
            while rows := result.fetchmany(_BATCH_ROWS):
                yield from rows

    def rows(self, query: str) -> list[Row]:
        return list(self.stream(query))

    def create(self, name: str, query: str) -> int:
        return self.number(f"CREATE OR REPLACE TEMP TABLE {name} AS {query}")

    def derive(self, name: str, query: str) -> None:
        # Its planner cannot know how few of the triples a rule matches.
        self.execute("SET disabled_optimizers = 'join_order,build_side_probe_side'")
        self.create(name, query)
        self.execute("RESET disabled_optimizers")

    def load(self, name: str, columns: Columns, rows: Iterable[Row]) -> None:
        self._load(name, columns, self._as_json(rows))

    def _as_json(self, rows: Iterable[Row]) -> Iterator[str]:
        for batch in batches(rows, _BATCH_ROWS):
            self.budget.check()
            yield json.dumps(batch)

    def _load(self, name: str, columns: Columns, documents: Iterable[str]) -> None:
        """One parameter for many rows is far faster than one for each value."""
        self.execute(f"CREATE OR REPLACE TEMP TABLE {name} ({declared(columns)})")
        cells = ", ".join(f"cells[{place + 1}]" for place in range(len(columns)))
        rows = """SELECT unnest(from_json(?, '[["VARCHAR"]]')) AS cells"""
        for document in documents:
            self.execute(f"INSERT INTO {name} SELECT {cells} FROM ({rows})", [document])

    def transform(self, name: str, columns: Columns, query: str, function: RowFunction) -> None:
        with TemporaryFile("w+", encoding="ascii", dir=self.scratch) as spool:
            spool.writelines(f"{text}\n" for text in self._as_json(function(self.stream(query))))
            spool.seek(0)
            self._load(name, columns, spool)

    def read_lines(self, name: str, files: Sequence[InputFile], query: str) -> None:
        start = f"CREATE OR REPLACE TEMP TABLE {name} AS {_LINES} {query}"
        self.execute(start, {"file": 2**40, "line": 2**40, "text": ""})  # so the types are wide
        for file in files:
            for pieces in batches(file.pieces(), _BATCH_PIECES):
                line, text = pieces[0].first_line, "".join(piece.text for piece in pieces)
                activity.report(f"reading {file.name}, line", line)
                values = {"file": file.number, "line": line, "text": text}
                self.execute(f"INSERT INTO {name} {_LINES} {query}", values)

    def append(self, name: str, source: str) -> None:
        self.execute(f"INSERT INTO {name} SELECT * FROM {source}")

    def delete(self, name: str, columns: Sequence[str], source: str) -> None:
        for column in columns:
            self.execute(f"DELETE FROM {name} WHERE {column} IN (SELECT id FROM {source})")

    def drop(self, *names: str) -> None:
        for name in names:
            self.execute(f"DROP TABLE {name}")

    def slices(self, triples: str, terms: str) -> list[str]:
        # To spill whole lines of text takes far longer than to read the triples again.
        parts = min(self.number(f"SELECT count(*) FROM {triples}") // _SORTED_ROWS, _MOST_SLICES)
        if parts < 2:
            return ["TRUE"]
        fractions = [part / parts for part in range(1, parts)]
        ((bounds,),) = self.rows(
            f"""SELECT approx_quantile(place, {fractions})
            FROM {triples} JOIN {terms} t ON t.spelling = s"""
        )
        edges = [0, *sorted(bounds), 2**62]
        return [f"place >= {low} AND place < {high}" for low, high in pairwise(edges)]

    def export(self, query: str, *, parquet: bool) -> Path:
        file = self.scratch / f"part-{os.urandom(6).hex()}"
        layout = "parquet" if parquet else "csv, HEADER false, QUOTE '', ESCAPE '', DELIMITER '\t'"
        self.execute(f"COPY ({query}) TO ? (FORMAT {layout})", [str(file)])
        return file

    def interrupt(self) -> None:
        self._connection.interrupt()

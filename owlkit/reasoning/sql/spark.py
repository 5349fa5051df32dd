"""The Spark back end. Each table is Parquet in the scratch folder, which cuts the lineage."""

from __future__ import annotations

import json
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Final

from owlkit.findings import Finding, Location, OwlkitError
from owlkit.progress import Budget
from owlkit.reasoning.sql.database import TABLES, Columns, Database, Row, RowFunction, declared
from owlkit.reasoning.sql.inputs import InputFile
from owlkit.syntax.decoding import GZIP_MARK

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

# Unless the user has set them.
_SETTINGS: Final = {
    # Integers take little room in Parquet, and a round may broadcast dozens of tables at once.
    "spark.sql.autoBroadcastJoinThreshold": "128k",
    "spark.sql.adaptive.autoBroadcastJoinThreshold": "2m",
    "spark.sql.constraintPropagation.enabled": "false",  # it takes minutes over a wide union
}
# For a small table, planning and compiling a job take far longer than running it.
_WHILE_SMALL: Final = {
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.autoBroadcastJoinThreshold": "-1",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.shuffle.partitions": "1",
}
_SMALL_ROWS: Final = 20_000
_SMALL_BYTES: Final = 2**20
# Spark numbers the rows of each block of a file, so the blocks before it give a line its number.
_LINES: Final = """WITH blocks AS (
    SELECT name, start, min(serial) AS first,
        sum(count(*)) OVER (PARTITION BY name ORDER BY start) - count(*) AS lines_before
    FROM numbered_lines GROUP BY name, start
), lines AS (
    SELECT /*+ BROADCAST(blocks) */ CAST(split_part(name, '.', 1) AS BIGINT) AS file,
        lines_before + serial - first + 1 AS line, text, is_valid_utf8(text) AS is_utf8
    FROM numbered_lines JOIN blocks USING (name, start)
)"""


class SparkDatabase(Database):
    """Every executor must see the scratch folder and the input files, at the same paths."""

    serial = "monotonically_increasing_id()"
    text_order = "text"  # to number them in order would take them all to one executor

    def __init__(self, session: SparkSession, scratch: Path, budget: Budget) -> None:
        super().__init__(scratch, budget)
        self._session = session.newSession()
        given = self._session.conf.get
        self._configure({name: given(name, None) or value for name, value in _SETTINGS.items()})
        self._for_large = {name: str(given(name)) for name in _WHILE_SMALL}
        self._configure(_WHILE_SMALL)
        self._numbers = count()
        self._folders: dict[str, list[Path]] = {}
        self._columns: dict[str, str] = {}
        for name, columns in TABLES.items():
            self._show(name, declared(columns), [])

    def _configure(self, settings: Mapping[str, str]) -> None:
        for name, value in settings.items():
            self._session.conf.set(name, value)

    @contextmanager
    def _running(self) -> Iterator[None]:
        from py4j.protocol import Py4JError
        from pyspark.errors import PySparkException

        self.budget.check()
        try:
            yield
        except (Py4JError, PySparkException) as error:
            self.budget.check()
            raise spark_error(error) from None

    def _answer(self, query: str) -> DataFrame:
        # A backslash is only ever in a string, where Spark, unlike standard SQL, wants two.
        return self._session.sql(query.replace("\\", "\\\\"))

    def _new_path(self) -> Path:
        return self.scratch / f"table-{next(self._numbers)}"

    def _show(self, name: str, columns: str, folders: list[Path]) -> None:
        """Make the name stand for these folders, and remove those that nothing stands for."""
        before = self._folders.get(name, [])
        self._folders[name], self._columns[name] = folders, columns
        if folders:
            frame = self._session.read.schema(columns).parquet(*map(_pattern, folders))
        else:
            nulls = (
                f"CAST(NULL AS {kind}) AS {c}" for c, kind in map(str.split, columns.split(","))
            )
            frame = self._session.sql(f"SELECT {', '.join(nulls)} WHERE FALSE")
        frame.createOrReplaceTempView(name)
        for folder in set(before).difference(*self._folders.values()):
            shutil.rmtree(folder, ignore_errors=True)

    def _keep(self, name: str, frame: DataFrame) -> int:
        from pyspark.sql import Observation, functions

        folder, observed = self._new_path(), Observation()
        counted = frame.observe(observed, functions.count(functions.lit(1)).alias("rows"))
        counted.write.parquet(f"file:{folder}")
        rows = int(observed.get["rows"])
        if rows > _SMALL_ROWS:
            self._configure(self._for_large)
        columns = ", ".join(f"{column} {kind}" for column, kind in frame.dtypes)
        self._show(name, columns, [folder] * bool(rows))
        return rows

    def rows(self, query: str) -> list[Row]:
        with self._running():
            return [tuple(row) for row in self._answer(query).collect()]

    def create(self, name: str, query: str) -> int:
        with self._running():
            return self._keep(name, self._answer(query))

    def derive(self, name: str, query: str) -> None:
        with self._running():
            self._answer(query).createOrReplaceTempView(name)

    def load(self, name: str, columns: Columns, rows: Iterable[Row]) -> None:
        with (path := self._new_path()).open("w", encoding="ascii") as file:
            file.writelines(f"{json.dumps(dict(zip(columns, row, strict=True)))}\n" for row in rows)
        with self._running():
            frame = self._session.read.schema(declared(columns)).json(_pattern(path))
            frame.createOrReplaceTempView(name)

    def transform(self, name: str, columns: Columns, query: str, function: RowFunction) -> None:
        # Most inputs have no rows here, and then no executor need start Python.
        if not self.create("unchanged", query):
            self._show(name, declared(columns), [])
            return
        with self._running():
            spread = self._session.sparkContext.defaultParallelism
            rows = self._session.table("unchanged").repartition(spread).rdd.mapPartitions(function)
            self._keep(name, self._session.createDataFrame(rows, declared(columns)))

    def read_lines(self, name: str, files: Sequence[InputFile], query: str) -> None:
        # Spark goes by a file's name, both to unpack it and to ignore it, so each gets a new one.
        (folder := self._new_path()).mkdir()
        for file in files:
            with file.path.open("rb") as start:
                ending = "nt.gz" if start.read(len(GZIP_MARK)) == GZIP_MARK else "nt"
            (folder / f"{file.number}.{ending}").symlink_to(file.path)
        with self._running():
            if sum(file.path.stat().st_size for file in files) > _SMALL_BYTES:
                self._configure(self._for_large)
            self._session.read.text(_pattern(folder), lineSep="\n").selectExpr(
                "value AS text",
                "_metadata.file_name AS name",
                "_metadata.file_block_start AS start",
                f"{self.serial} AS serial",
            ).createOrReplaceTempView("numbered_lines")
        self.create(name, f"{_LINES} {query}")

    def append(self, name: str, source: str) -> None:
        with self._running():
            self._show(name, self._columns[name], self._folders[name] + self._folders[source])

    def delete(self, name: str, columns: Sequence[str], source: str) -> None:
        joins = (f"ANTI JOIN {source} gone_{c} ON gone_{c}.id = kept.{c}" for c in columns)
        self.create(name, f"SELECT kept.* FROM {name} kept {' '.join(joins)}")

    def drop(self, *names: str) -> None:
        with self._running():
            for name in self._folders.keys() & names:
                self._show(name, self._columns[name], [])

    def export(self, query: str, *, parquet: bool) -> Path:
        folder = self._new_path()
        with self._running():
            self._answer(query).write.save(f"file:{folder}", "parquet" if parquet else "text")
        return folder

    def interrupt(self) -> None:
        self._session.sparkContext.cancelAllJobs()


def _pattern(path: Path) -> str:
    """Spark takes a path to read from as a pattern."""
    return "file:" + re.sub(r"[][{}*?\\]", r"\\\g<0>", str(path))


def spark_error(error: Exception) -> OwlkitError:
    """The innermost cause in a Java stack trace says most."""
    text = str(error)
    causes = re.findall(r"(?m)^(?:Caused by: |: )?(?:[\w.]+(?:Exception|Error)): (.+)", text)
    reason = causes[-1] if causes else text.strip().partition("\n")[0]
    return OwlkitError([Finding(Location("spark"), "database-error", reason)])

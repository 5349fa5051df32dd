"""What the saturation needs of an SQL engine."""

from __future__ import annotations

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Final, TypeVar

from owlkit.findings import OwlkitError
from owlkit.progress import Budget

if TYPE_CHECKING:
    from owlkit.reasoning.sql.inputs import InputFile

T = TypeVar("T")
Row = tuple[Any, ...]
Columns = Mapping[str, str]  # from a name to BIGINT or STRING
# It runs wherever the rows are, so it must be one that pickle can send.
RowFunction = Callable[[Iterable[Row]], Iterable[Row]]

TRIPLE: Final = dict.fromkeys(("s", "p", "o"), "BIGINT")
# What outlasts a run in a store, so a change here needs a new `store.FORMAT`. See `ids` too.
TABLES: Final[Mapping[str, Columns]] = {
    # Each way of writing a term has a `spelling`. Those of one value share the `id` of the first.
    # `meaning` is null, or else equal for literals of one value, where `text` would not be.
    "terms": {"id": "BIGINT", "spelling": "BIGINT", "text": "STRING", "meaning": "STRING"},
    "asserted": {**TRIPLE, "spelling": "BIGINT", "file": "BIGINT", "line": "BIGINT"},
    # The closure, with each term replaced by its representative.
    "facts": TRIPLE,
    # The terms that are not their own representatives.
    "aliases": {"id": "BIGINT", "representative": "BIGINT"},
}
_WATCH_SECONDS: Final = 0.1


class Database(ABC):
    """An engine that has `TABLES`. Any other table lasts until it is replaced or dropped."""

    serial: str  # an expression that gives each row another number, from 0 up
    text_order: str  # an expression that sorts as the column `text` does, as cheaply as can be

    def __init__(self, scratch: Path, budget: Budget) -> None:
        self.scratch = scratch
        self.budget = budget

    @abstractmethod
    def rows(self, query: str) -> list[Row]:
        """The answer to a query that has few rows."""

    @abstractmethod
    def create(self, name: str, query: str) -> int:
        """Keep an answer as a table, and count its rows."""

    def derive(self, name: str, query: str) -> None:
        """Name an answer that is read soon. Its joins are in order, the smaller side last."""
        self.create(name, query)

    @abstractmethod
    def load(self, name: str, columns: Columns, rows: Iterable[Row]) -> None: ...

    @abstractmethod
    def transform(self, name: str, columns: Columns, query: str, function: RowFunction) -> None:
        """Keep what a Python function makes of an answer, which it may get in several parts."""

    @abstractmethod
    def read_lines(self, name: str, files: Sequence[InputFile], query: str) -> None:
        """Keep the answer to a query about `lines(file, line, text, is_utf8)`."""

    @abstractmethod
    def append(self, name: str, source: str) -> None:
        """Add the rows of a table that `create` made."""

    @abstractmethod
    def delete(self, name: str, columns: Sequence[str], source: str) -> None:
        """Remove the rows that have, in one of the columns, an `id` of the source table."""

    @abstractmethod
    def drop(self, *names: str) -> None: ...

    def slices(self, triples: str, terms: str) -> list[str]:
        """Conditions on a subject's `place` among the terms, in order, to sort a part at a time."""
        return ["TRUE"]

    @abstractmethod
    def export(self, query: str, *, parquet: bool) -> Path:
        """Write Parquet, or lines from the one column. Gives a file, or a folder of parts."""

    @abstractmethod
    def interrupt(self) -> None:
        """Stop the statement that another thread is running."""

    def number(self, query: str) -> int:
        return int(self.rows(query)[0][0] or 0)

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Interrupt the engine when the budget is spent."""
        finished = threading.Event()

        def watch() -> None:
            while not finished.wait(_WATCH_SECONDS):
                if self.budget.spent:
                    self.interrupt()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()


def require(module: str, extra: str) -> None:
    if find_spec(module) is None:
        raise OwlkitError(message=f"this needs the extra owlkit[{extra}]: pip install {module}")


def declared(columns: Columns) -> str:
    return ", ".join(f"{name} {kind}" for name, kind in columns.items())


def among(column: str, numbers: Iterable[int]) -> str:
    listed = ", ".join(f"{number:d}" for number in sorted(set(numbers)))
    return f"{column} IN ({listed})" if listed else "FALSE"


def union(queries: Iterable[str]) -> str:
    return "\nUNION ALL ".join(queries)


def batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    with TemporaryDirectory(prefix="owlkit-", dir=parent, ignore_cleanup_errors=True) as folder:
        yield Path(folder).resolve()

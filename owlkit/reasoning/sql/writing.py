"""Write a closure as N-Triples or Parquet, in sorted order."""

from __future__ import annotations

import errno
import gzip
import os
import shutil
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

from owlkit.documents.atomic import replacing
from owlkit.findings import Finding, Location, LossError, in_file_order
from owlkit.progress import activity
from owlkit.reasoning.sql.database import Database
from owlkit.reasoning.sql.excerpts import excerpt
from owlkit.syntax import N_TRIPLES
from owlkit.syntax.rdf.expressible import expressible

_TERMS: Final = "s.text AS subject, p.text AS predicate, o.text AS object"
_LINE: Final = "s.text || ' ' || p.text || ' ' || o.text || ' .' AS line"
_COPIED_BYTES: Final = 2**22
_MOST_LOSSES: Final = 1000
_FINISHED_MARK: Final = "_SUCCESS"


def refuse_illegal_iris(database: Database, files: Sequence[str]) -> None:
    """Raises `LossError` if the reader forgave an IRI that N-Triples cannot hold."""
    illegal = r"""SELECT spelling AS id FROM terms
        WHERE right(text, 1) = '>' AND instr(text, chr(92)) > 0
        AND regexp_like(text, '<[^<>"]*\\[^<>"]*>\z')"""
    if not database.create("illegal", illegal):
        return
    uses = " UNION ALL ".join(
        f"SELECT * FROM asserted SEMI JOIN illegal ON id = {column}"
        for column in ("s", "p", "spelling")
    )
    losses: list[Finding] = []
    for graph in excerpt(database, f"SELECT * FROM ({uses}) LIMIT {_MOST_LOSSES}", files):
        expressible(graph, N_TRIPLES, losses)
    message = "N-Triples cannot hold an IRI that a rule names"
    raise LossError(
        in_file_order(losses) or [Finding(Location("--rules"), "not-expressible", message)]
    )


def sorted_texts(database: Database, triples: str) -> str:
    """A query for the texts of the triples that a query from `expansion` gives."""
    database.derive("written", triples)
    database.derive("ranked", f"SELECT spelling, text, {database.text_order} AS place FROM terms")
    return _sorted(_TERMS, "TRUE")


def _sorted(columns: str, subjects: str) -> str:
    return f"""SELECT {columns} FROM written f
        JOIN (SELECT * FROM ranked WHERE {subjects}) s ON s.spelling = f.s
        JOIN ranked p ON p.spelling = f.p
        JOIN ranked o ON o.spelling = f.spelling
        ORDER BY s.place, p.place, o.place"""


def write_triples(database: Database, triples: str, target: str, *, parquet: bool) -> None:
    """A failure leaves the target as it was."""
    activity.report(f"writing {target}")
    whole = sorted_texts(database, triples)
    slices = () if parquet else database.slices("written", "ranked")
    queries = [_sorted(_LINE, subjects) for subjects in slices] or [whole]
    results = [database.export(query, parquet=parquet) for query in queries]
    if parquet and results[0].is_dir():
        _replace_folder(results[0], Path(target))
    else:
        _join([part for result in results for part in _files_of(result)], target)


def _files_of(result: Path) -> list[Path]:
    return sorted(result.glob("part-*")) if result.is_dir() else [result]


def _join(parts: list[Path], target: str) -> None:
    with replacing(target) as file:
        is_packed = target.lower().endswith(".gz")
        with gzip.GzipFile("", "wb", 6, file, mtime=0) if is_packed else nullcontext(file) as sink:
            if not any(part.stat().st_size for part in parts):
                sink.write(b"# no triples\n")  # an empty file is taken for an accident
            for part in parts:
                with part.open("rb") as source:
                    while block := source.read(_COPIED_BYTES):
                        sink.write(block)
                part.unlink()


def _replace_folder(parts: Path, target: Path) -> None:
    """Of folders, only an empty one or an earlier output of Spark's is ever replaced."""
    if target.is_dir() and any(target.iterdir()) and not (target / _FINISHED_MARK).exists():
        raise OSError(errno.ENOTEMPTY, os.strerror(errno.ENOTEMPTY), str(target))
    with TemporaryDirectory(prefix=f".{target.name[:50]}.", dir=target.parent) as beside:
        new = shutil.move(parts, Path(beside, "new"))
        if os.path.lexists(target):
            target.rename(Path(beside, "old"))
        os.rename(new, target)

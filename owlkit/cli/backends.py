"""The options of `reason --closure` that say where the triples are saturated."""

import re
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

if TYPE_CHECKING:
    from owlkit.cli import closure

PARQUET = "parquet"


class Backend(StrEnum):
    memory = "memory"
    duckdb = "duckdb"
    spark = "spark"


def _bytes(size: str) -> int:
    found = re.fullmatch(r"(\d{1,9}(?:\.\d+)?) ?([KMGT])(i?)B?", size, re.IGNORECASE)
    if found is None:
        raise typer.BadParameter(f"{size!r} is not a size such as 2GB, 500MB or 1.5GiB")
    unit: int = (1024 if found[3] else 1000) ** ("KMGT".index(found[2].upper()) + 1)
    return int(float(found[1]) * unit)


BackendOption = Annotated[Backend, typer.Option(help="Where to saturate the triples.")]
MemoryLimit = Annotated[
    int | None,
    typer.Option(metavar="SIZE", parser=_bytes, help="Spill to disk past this, such as 2GB."),
]
Store = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", help="Keep the closure in a DuckDB file, or add to the one that is there."
    ),
]
Master = Annotated[
    str | None,
    typer.Option(metavar="URL", help="Spark's master; local[*] unless given."),
]
Scratch = Annotated[
    Path | None,
    typer.Option(
        metavar="FOLDER",
        exists=True,
        file_okay=False,
        help="Where to keep working files; the temporary folder unless given.",
    ),
]


class BackendSettings(NamedTuple):
    """Unless the user `names_rules`, a store goes on with its own."""

    backend: Backend
    memory_limit: int | None
    master: str | None
    scratch: Path | None
    names_rules: bool

    def conflicts(self, store: Path | None) -> dict[str, bool]:
        """Each way in which options can clash, and whether these do."""
        has_room = self.memory_limit is not None or self.scratch is not None
        return {
            "--store needs --backend duckdb": store is not None and self.backend != "duckdb",
            "--master needs --backend spark": self.master is not None and self.backend != "spark",
            "--memory-limit and --scratch need --backend duckdb or spark": has_room
            and self.backend == "memory",
        }

    def output_syntax(self, output: str, to: str | None, usual: str) -> str:
        """The name of the syntax to write. Standard output gets the `usual` one."""
        from owlkit.documents.atomic import is_standard_output
        from owlkit.documents.saving import output_syntax

        is_large = self.backend != "memory"
        if to is None and output.lower().rstrip("/").endswith(f".{PARQUET}"):
            if not is_large:
                raise typer.BadParameter("Parquet needs --closure and --backend duckdb or spark")
            return PARQUET
        try:
            name = output_syntax(output, to or (usual if is_standard_output(output) else None)).name
        except ValueError as error:
            raise typer.BadParameter(f"{error}: add --to") from None
        if is_large and name not in ("nt", "ttl"):  # N-Triples is Turtle too
            raise typer.BadParameter(f"--backend {self.backend} writes .nt, .nt.gz or .parquet")
        return name

    def runner(self) -> "closure.Backend":
        if self.backend == "memory":
            from owlkit.cli.closure import in_memory

            return in_memory
        from owlkit.cli.large_closure import in_database

        return partial(in_database, self)

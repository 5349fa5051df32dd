"""The files that a closure is made from."""

from __future__ import annotations

import hashlib
import os
import shutil
import sys
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from owlkit.documents.document import STANDARD_STREAM, Document, read_bytes
from owlkit.findings import ParseError
from owlkit.syntax import N_TRIPLES, TURTLE
from owlkit.syntax.source import Source
from owlkit.syntax.streaming import stream_pieces, stream_syntax

_SMALL_BYTES = 64 * 2**20


class InputFile(NamedTuple):
    """`name` is what findings call it. `path` is absolute, and can be read more than once."""

    number: int
    name: str
    path: Path
    base: str
    syntax: str | None
    strict: bool

    @classmethod
    def find(
        cls, source: str, scratch: Path, *, syntax: str | None, base: str | None, strict: bool
    ) -> InputFile:
        """Standard input or a pipe is first copied to the scratch folder. Raises `ParseError`."""
        path = Path(os.path.abspath(source))
        if source == STANDARD_STREAM:
            source, base = "<stdin>", base or Path.cwd().as_uri() + "/"
            with (path := scratch / "stdin").open("ab") as copy:
                shutil.copyfileobj(sys.stdin.buffer, copy)
        elif path.is_fifo() or path.is_char_device():
            with path.open("rb") as pipe, (scratch / os.urandom(8).hex()).open("xb") as copy:
                shutil.copyfileobj(pipe, copy)
            base, path = base or path.as_uri(), Path(copy.name)
        elif not (path.is_file() and os.access(path, os.R_OK)):
            read_bytes(Path(source))  # for its error
        file = cls(0, source, path, base or path.as_uri(), syntax, strict)
        return file if syntax else file._replace(syntax=file._detected_syntax())

    def _detected_syntax(self) -> str | None:
        """None for a small file that only a reading of the whole may understand, as in UTF-16."""
        try:
            with closing(self.pieces()) as pieces:
                return stream_syntax(next(pieces)).name
        except ParseError:
            if self.path.stat().st_size > _SMALL_BYTES:
                raise
            return None

    @property
    def can_stream(self) -> bool:
        return self.syntax in (N_TRIPLES.name, TURTLE.name)

    def pieces(self) -> Generator[Source, None, None]:
        with self.path.open("rb") as file:
            yield from stream_pieces(file, self.name, self.base, strict=self.strict)

    def whole(self) -> Document:
        data = read_bytes(self.path)
        return Document(data, self.name, self.base, syntax=self.syntax, strict=self.strict)

    def digest(self) -> str:
        """Equal for two files with the same triples, if one is a copy of the other."""
        base = b"" if self.syntax == N_TRIPLES.name else self.base.encode(errors="replace")
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, lambda: hashlib.sha256(base)).hexdigest()

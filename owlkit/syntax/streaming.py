"""Cut N-Triples or Turtle of any size into pieces that a reader takes in bounded memory."""

from __future__ import annotations

import codecs
import gzip
import zlib
from collections.abc import Iterator
from io import BufferedIOBase, BufferedReader

from owlkit.syntax import N_TRIPLES, TURTLE, Syntax
from owlkit.syntax.decoding import GZIP_MARK, as_utf8, broken_gzip, refuse_binary
from owlkit.syntax.detection import detect, named_syntax
from owlkit.syntax.source import PIECE_BYTES, Source


def stream_syntax(first: Source) -> Syntax:
    """The syntax to read a document in, given its first piece."""
    syntax = detect(first)
    may_be_turtle = syntax is N_TRIPLES and named_syntax(first.name) is not N_TRIPLES
    return TURTLE if may_be_turtle else syntax  # a later piece may need it


def stream_pieces(
    stored: BufferedReader, name: str, base: str, *, strict: bool
) -> Iterator[Source]:
    """Runs of whole lines: at least one, even of an empty file."""
    is_packed = stored.peek(len(GZIP_MARK)).startswith(GZIP_MARK)
    file = gzip.GzipFile(fileobj=stored) if is_packed else stored
    data, line = _whole_lines(file, name).removeprefix(codecs.BOM_UTF8), 1
    refuse_binary(data, name)
    while True:
        yield Source(as_utf8(data, "UTF-8", name, line), name, base, strict=strict, first_line=line)
        line += data.count(b"\n")
        if not (data := _whole_lines(file, name)):
            return


def _whole_lines(file: BufferedIOBase, name: str) -> bytes:
    try:
        return file.read(PIECE_BYTES) + file.readline()
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise broken_gzip(name, error) from None

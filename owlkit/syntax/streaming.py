"""Read N-Triples or Turtle of any size, a piece at a time, in bounded memory."""

from __future__ import annotations

import codecs
import gzip
import zlib
from collections.abc import Iterator
from io import BufferedIOBase, BufferedReader
from itertools import chain

from owlkit.model.graph import Graph
from owlkit.syntax import N_TRIPLES, TURTLE, Syntax
from owlkit.syntax.decoding import GZIP_MARK, as_utf8, broken_gzip, refuse_binary
from owlkit.syntax.detection import detect, named_syntax
from owlkit.syntax.ntriples import reader as ntriples
from owlkit.syntax.source import PIECE_BYTES, Source
from owlkit.syntax.turtle import reader as turtle


def read_stream(
    file: BufferedReader,
    name: str,
    base: str = "",
    *,
    strict: bool = False,
    syntax: Syntax | None = None,
) -> Iterator[Graph]:
    """The triples of a UTF-8 document, gzipped or not, in graphs of about a megabyte of text.

    A blank node has one label in all of them. Each has its own `findings`, and the prefixes
    declared so far. `ParseError` is raised when the reading reaches the error.
    """
    pieces = stream_pieces(file, name, base, strict=strict)
    first = next(pieces)
    syntax = syntax or stream_syntax(first)
    if syntax not in (N_TRIPLES, TURTLE):
        message = f"this is {syntax.title}; only N-Triples and Turtle can be read piece by piece"
        raise first.error(0, "unsupported-syntax", message, "convert it to N-Triples first")
    yield from (ntriples if syntax is N_TRIPLES else turtle).read_pieces(chain([first], pieces))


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

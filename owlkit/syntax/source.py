"""A document's text, as readers get it, and errors located in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property

from owlkit.findings import Finding, Location, Note, ParseError, Severity

PIECE_BYTES = 2**20
_MAX_WARNINGS = 1000


class Source:
    """A decoded document. Whatever the file's encoding was, `data` is UTF-8 with no mark.

    A source with a later `first_line` is a piece of a document.
    """

    def __init__(
        self,
        data: bytes | str,
        name: str = "<input>",
        base: str = "",
        *,
        strict: bool = False,
        first_line: int = 1,
    ) -> None:
        self.data = data.encode() if isinstance(data, str) else data
        self.name = name
        self.base = base
        self.strict = strict
        self.first_line = first_line
        self.findings: list[Finding] = []  # warnings from decoding and detection

    @cached_property
    def text(self) -> str:
        return self.data.decode()

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def location(self, offset: int) -> Location:
        """The line and column of an offset into `text`. The first call scans the text."""
        index = bisect_right(self._line_starts, offset) - 1
        return Location(self.name, self.first_line + index, offset - self._line_starts[index] + 1)

    def line_text(self, line: int) -> str:
        index = line - self.first_line
        if not 0 <= index < len(self._line_starts):
            return ""
        start = self._line_starts[index]
        end = self.text.find("\n", start)
        return self.text[start : end if end >= 0 else None].rstrip("\r")

    def pieces(self) -> Iterator[Source]:
        """The document in runs of whole lines, small enough to split without much memory."""
        start, line = 0, self.first_line
        while start < len(self.data):
            end = self.data.find(b"\n", start + PIECE_BYTES) + 1 or len(self.data)
            piece = self.piece(self.data[start:end], line)
            yield piece
            start, line = end, line + piece.data.count(b"\n")

    def piece(self, data: bytes, first_line: int) -> Source:
        return Source(data, self.name, self.base, strict=self.strict, first_line=first_line)

    def finding(
        self,
        at: int | Location,
        code: str,
        message: str,
        help: str | None = None,
        *,
        severity: Severity = "error",
        notes: tuple[Note, ...] = (),
    ) -> Finding:
        """A finding, with its source line, at a location or at an offset into `text`."""
        where = self.location(at) if isinstance(at, int) else at
        excerpt = self.line_text(where.line) if where.line else None
        return Finding(where, code, message, severity, help, None, notes, excerpt)

    def error(
        self,
        at: int | Location,
        code: str,
        message: str,
        help: str | None = None,
        *notes: Note,
    ) -> ParseError:
        return ParseError([self.finding(at, code, message, help, notes=notes)])

    def forgive(
        self,
        warnings: list[Finding],
        at: int | Location,
        code: str,
        message: str,
        help: str | None = None,
    ) -> None:
        """Warn of a slip whose meaning is plain, or refuse it if the reading is strict."""
        if self.strict:
            raise self.error(at, code, message, help)
        self.warn(warnings, at, code, message, help)

    def warn(
        self, warnings: list[Finding], at: int | Location, code: str, message: str, help: str | None
    ) -> None:
        if len(warnings) < _MAX_WARNINGS:
            finding = self.finding(at, code, message, help, severity="warning")
            # A document on one line must not be kept once for each of its warnings.
            warnings.append(finding._replace(excerpt=(finding.excerpt or "")[:4096]))

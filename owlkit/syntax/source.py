"""A document's text, as readers get it, and errors located in it."""

from __future__ import annotations

from functools import cached_property

from owlkit.findings import Finding, Location, Note, Severity


class Source:
    """A decoded document. Whatever the file's encoding was, `data` is UTF-8 with no mark."""

    def __init__(
        self, data: bytes | str, name: str = "<input>", base: str = "", *, strict: bool = False
    ) -> None:
        self.data = data.encode() if isinstance(data, str) else data
        self.name = name
        self.base = base
        self.strict = strict
        self.findings: list[Finding] = []  # warnings from decoding and detection

    @cached_property
    def text(self) -> str:
        return self.data.decode()

    def location(self, offset: int) -> Location:
        """The line and column of an offset into `text`. It scans the text: for errors only."""
        start = self.text.rfind("\n", 0, offset) + 1
        return Location(self.name, self.text.count("\n", 0, start) + 1, offset - start + 1)

    def line_text(self, line: int) -> str:
        lines = self.data.split(b"\n", line)
        return lines[line - 1].decode(errors="replace").rstrip("\r") if line <= len(lines) else ""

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

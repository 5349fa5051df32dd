"""Findings as a compiler would print them, and as JSON."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from owlkit.findings import Finding, Location

if TYPE_CHECKING:
    from owlkit.model.names import Names

Json = dict[str, Any]

NOUNS = {"error": "error", "warning": "warning", "info": "remark"}
SHOWN_PER_CODE = 5
_EXCERPT_WIDTH = 160
_AXIOM_WIDTH = 400
_COLOURS = {"error": "1;31", "warning": "1;33", "info": "1;36"}
# A file's text must not be able to drive the terminal.
_CONTROLS = dict.fromkeys((*range(9), *range(11, 32), *range(127, 160)), "�")


def finding_json(finding: Finding) -> Json:
    at = finding.at
    return {
        "file": at.file,
        "line": at.line,
        "column": at.column,
        "severity": finding.severity,
        "code": finding.code,
        "message": finding.message,
        "help": finding.help,
        "axiom": None if finding.axiom is None else str(finding.axiom),
        "notes": [
            {"file": note.at.file, "line": note.at.line, "message": note.message}
            for note in finding.notes
        ],
    }


def printable(text: str) -> str:
    return text.translate(_CONTROLS)


def one_line(text: str, width: int = _AXIOM_WIDTH) -> str:
    text = " ".join(text[: 2 * width].split())
    return text if len(text) <= width else text[: width - 1] + "…"


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


class SourceLines:
    """The lines of users' files, read again only when a finding is shown."""

    def __init__(self) -> None:
        self._files: dict[str, list[bytes]] = {}

    def of(self, finding: Finding) -> str | None:
        return finding.excerpt if finding.excerpt is not None else self.at(finding.at)

    def at(self, at: Location) -> str | None:
        if not at.line:
            return None
        if at.file not in self._files:
            self._files[at.file] = self._read(at.file)
        lines = self._files[at.file]
        if at.line > len(lines):
            return None
        return lines[at.line - 1].decode(errors="replace").rstrip("\r")

    @staticmethod
    def _read(file: str) -> list[bytes]:
        from owlkit.findings import ParseError
        from owlkit.syntax.decoding import decode

        try:
            if not Path(file).is_file():  # a pipe would block
                return []
            return decode(Path(file).read_bytes(), file).data.split(b"\n")
        except (OSError, ParseError):
            return []


def text_width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(char) else 1 + (unicodedata.east_asian_width(char) in "WF")
        for char in text
    )


def _excerpt(text: str, line: int, column: int | None) -> Iterator[str]:
    """The source line, cut to a window around the column, with a caret under it."""
    offset = len(text) - len(text.lstrip()) if column is None else column - 1
    start = 0 if offset < _EXCERPT_WIDTH * 3 // 4 else offset - _EXCERPT_WIDTH // 2
    lead, end = "…" * bool(start), start + _EXCERPT_WIDTH
    shown = lead + text[start:end].replace("\t", " ") + "…" * (end < len(text))
    yield f"{line:>6} | {shown}"
    if column is not None:
        yield f"{'':>6} | {' ' * text_width(lead + text[start:offset])}^"


class FindingPrinter:
    """Shows each finding with its source line or its axiom, its notes and its help."""

    def __init__(self, names: Names | None = None, *, colour: bool = False) -> None:
        self._names = names
        self._colour = colour
        self._sources = SourceLines()

    def lines(self, finding: Finding) -> Iterator[str]:
        label = f"{finding.severity}[{finding.code}]"
        if self._colour:
            label = f"\x1b[{_COLOURS[finding.severity]}m{label}\x1b[0m"
        yield f"{printable(str(finding.at))}: {label}: {printable(finding.message)}"
        yield from map(printable, self._details(finding))

    def _details(self, finding: Finding) -> Iterator[str]:
        if finding.axiom is not None and finding.excerpt is None and self._names:
            yield f"    {one_line(self._names.show(finding.axiom))}"
        elif finding.line and (text := self._sources.of(finding)):
            yield from _excerpt(text, finding.line, finding.column)
        for note in finding.notes:
            yield f"{note.at}: note: {note.message}"
        if finding.help:
            yield f"    help: {finding.help}"

    def many(self, findings: Iterable[Finding], per_code: int | None = None) -> Iterator[str]:
        """Several findings. With `per_code`, only the first few of each code, then a count."""
        seen: Counter[str] = Counter()
        for finding in findings:
            seen[finding.code] += 1
            if per_code is None or seen[finding.code] <= per_code:
                yield from self.lines(finding)
        for code, count in seen.items():
            if per_code is not None and count > per_code:
                yield f"… and {count - per_code:,} more of [{code}]; --all shows them"

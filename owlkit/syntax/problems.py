"""What the readers of functional syntax, Manchester and DL notation find wrong with a text."""

from __future__ import annotations

from collections import Counter

from owlkit.findings import Finding, Note, ParseError, in_file_order
from owlkit.limits import MAX_NESTING
from owlkit.syntax.source import Source

_MAX_ERRORS = 25
_MAX_REPAIRS_PER_CODE = 100
_SHOWN_WIDTH = 60


class Problem(Exception):
    """A fault in the text. Whoever knows its place fills in `offset`."""

    def __init__(
        self,
        code: str,
        message: str,
        help: str | None = None,
        offset: int = -1,
        note: tuple[int, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.code, self.message, self.help = code, message, help
        self.offset, self.note = offset, note

    def at(self, offset: int) -> Problem:
        if self.offset < 0:
            self.offset = offset
        return self


def too_deep(offset: int) -> Problem:
    return Problem(
        "nesting-limit",
        f"expressions nest more than {MAX_NESTING} deep, which is the limit",
        "give inner expressions names of their own",
        offset,
    )


def shown(token: str) -> str:
    """A token as a message quotes it."""
    if not token:
        return "the end of the text"
    line = token.splitlines()[0][:_SHOWN_WIDTH]
    return f"`{line}{'…' * (line != token)}`"


class Problems:
    """Collects errors, so that a reader can go on to the next one, and repairs."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._errors: dict[object, Finding] = {}
        self._repaired: Counter[str] = Counter()
        self.repairs: list[Finding] = []

    def __bool__(self) -> bool:
        return bool(self._errors)

    def error(self, problem: Problem) -> None:
        # One missing declaration is one fault, however often the prefix is used.
        key = problem.message if problem.code == "undefined-prefix" else problem.offset
        if key not in self._errors:
            self._errors[key] = self._finding(problem)
        if len(self._errors) == _MAX_ERRORS or problem.code == "nesting-limit":
            self.raise_errors()

    def repair(self, problem: Problem) -> None:
        """Record a fault that the reader can work around, unless reading is strict."""
        if self._source.strict:
            self.error(problem)
            return
        self._repaired[problem.code] += 1
        if self._repaired[problem.code] <= _MAX_REPAIRS_PER_CODE:  # locating one scans the text
            self.repairs.append(self._finding(problem)._replace(severity="warning"))

    def raise_errors(self) -> None:
        if self._errors:
            raise ParseError(in_file_order(self._errors.values())) from None

    def _finding(self, problem: Problem) -> Finding:
        source, note = self._source, problem.note
        notes = (Note(source.location(note[0]), note[1]),) if note else ()
        return source.finding(
            problem.offset, problem.code, problem.message, problem.help, notes=notes
        )


class LineCounter:
    """Turns offsets into line numbers, in time linear in the distance between them."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._offset = 0
        self._line = 1

    def line(self, offset: int) -> int:
        if offset >= self._offset:
            self._line += self._text.count("\n", self._offset, offset)
        else:
            self._line -= self._text.count("\n", offset, self._offset)
        self._offset = offset
        return self._line

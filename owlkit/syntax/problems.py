"""What the readers of functional syntax, Manchester and DL notation find wrong with a text."""

from __future__ import annotations

from collections import Counter

from owlkit.findings import Finding, Note, ParseError, in_file_order
from owlkit.limits import MAX_NESTING
from owlkit.syntax.source import Source

ARGUMENT = "<argument>"  # stands for a file's name where the text came from a command line

_MAX_ERRORS = 25
_MAX_REPAIRS_PER_CODE = 100
_SHOWN_WIDTH = 60
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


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

    def finding(self, source: Source) -> Finding:
        notes = (Note(source.location(self.note[0]), self.note[1]),) if self.note else ()
        return source.finding(self.offset, self.code, self.message, self.help, notes=notes)


def too_deep(offset: int) -> Problem:
    return Problem(
        "nesting-limit",
        f"expressions nest more than {MAX_NESTING} deep, which is the limit",
        "give inner expressions names of their own",
        offset,
    )


def unclosed(opener: str, start: int, follower: str, offset: int) -> Problem:
    """The bracket that ends `opener` is still open at `follower`."""
    closer = _CLOSERS[opener[-1]]
    note = offset, f"expected `{closer}` before {shown(follower)}"
    return Problem("unclosed-bracket", f"`{opener}` is never closed", None, start, note)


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
            self._errors[key] = problem.finding(self._source)
        if len(self._errors) == _MAX_ERRORS or problem.code == "nesting-limit":
            self.raise_errors()

    def repair(self, problem: Problem) -> None:
        """Record a fault that the reader can work around, unless reading is strict."""
        if self._source.strict:
            self.error(problem)
        else:
            self.warn(problem)

    def warn(self, problem: Problem) -> None:
        self._repaired[problem.code] += 1
        if self._repaired[problem.code] <= _MAX_REPAIRS_PER_CODE:  # locating one scans the text
            self.repairs.append(problem.finding(self._source)._replace(severity="warning"))

    def raise_errors(self) -> None:
        if self._errors:
            raise ParseError(in_file_order(self._errors.values())) from None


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

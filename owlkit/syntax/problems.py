"""What the readers of functional syntax, Manchester and DL notation find wrong with a text."""

from __future__ import annotations

from owlkit.findings import Finding, Note
from owlkit.limits import MAX_NESTING
from owlkit.syntax.source import Source

ARGUMENT = "<argument>"  # stands for a file's name where the text came from a command line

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


def unclosed_string(offset: int) -> Problem:
    advice = 'add the closing ", and write a quotation mark inside a string as \\"'
    return Problem("unclosed-string", "this string is not closed", advice, offset)

"""Locations and findings: how every layer reports a problem."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from owlkit.model import Axiom, Entity

Severity = Literal["error", "warning", "info"]


class Location(NamedTuple):
    """A place in a user's file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part)


class Note(NamedTuple):
    """Another place that helps to explain a finding."""

    at: Location
    message: str


class Finding(NamedTuple):
    """A syntax error, a profile violation, lint or a skipped axiom.

    Each `code` has an entry under docs/codes/. `excerpt` is the source line, where the reader had
    it at hand: standard input cannot be read a second time.
    """

    at: Location
    code: str
    message: str
    severity: Severity = "error"
    help: str | None = None
    axiom: Axiom | None = None
    notes: tuple[Note, ...] = ()
    excerpt: str | None = None

    @property
    def file(self) -> str:
        return self.at.file

    @property
    def line(self) -> int | None:
        return self.at.line

    @property
    def column(self) -> int | None:
        return self.at.column

    def __str__(self) -> str:
        return f"{self.at}: {self.severity}[{self.code}]: {self.message}"


def in_file_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(
        findings, key=lambda f: (f.at.file, f.at.line or 0, f.at.column or 0, f.code, f.message)
    )


class OwlkitError(Exception):
    """The base of every error that owlkit raises. `findings` say where and why."""

    def __init__(self, findings: Iterable[Finding] = (), message: str = "") -> None:
        self.findings = tuple(findings)
        super().__init__(message or "\n".join(map(str, self.findings)))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.findings, str(self))


class ParseError(OwlkitError):
    """The input cannot be read."""


class LossError(OwlkitError):
    """The target syntax cannot hold everything, so nothing was written."""


class Undecided(OwlkitError):
    """The reasoner cannot tell: it ran out of time, or had to leave axioms out.

    Where a list was asked for, `known` has the members that were found.
    """

    known: Sequence[Entity] = ()

"""What lets a reader go on after an error, and give each axiom its line."""

from __future__ import annotations

import re
from collections import Counter

from owlkit.findings import Finding, ParseError, in_file_order
from owlkit.syntax.problems import Problem, unclosed_string
from owlkit.syntax.source import Source
from owlkit.syntax.terms import FULL_IRI, QUOTED_STRING

_MAX_ERRORS = 25
_MAX_ERRORS_WITH_REPEATS = 1000
_MAX_REPAIRS_PER_CODE = 100
# IRIs, comments and names are matched only so that a sign inside one is passed over.
_STRING_AND_NEXT = rf'{QUOTED_STRING}([^\s(),;@^\]}}<:#"])?|{FULL_IRI}|(?<!\w)#[^\n]*+|\\.'


class Problems:
    """Collects errors, so that a reader can go on to the next one, and repairs."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._errors: dict[object, Problem] = {}
        self._met = 0
        self._repaired: Counter[str] = Counter()
        self.repairs: list[Finding] = []

    def __bool__(self) -> bool:
        return bool(self._errors)

    def error(self, problem: Problem) -> None:
        # One missing declaration is one fault, however often the prefix is used.
        key = problem.message if problem.code == "undefined-prefix" else problem.offset
        self._errors.setdefault(key, problem)
        self._met += 1
        is_enough = len(self._errors) == _MAX_ERRORS or self._met == _MAX_ERRORS_WITH_REPEATS
        if is_enough or problem.code == "nesting-limit":
            self.raise_errors()

    def follows_error(self, offset: int) -> bool:
        """Whether an error stands on the same line, so that a second one may be only its echo."""
        start = self._source.text.rfind("\n", 0, offset)
        return any(start < error.offset <= offset for error in self._errors.values())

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
        if not self._errors:
            return
        errors = list(self._errors.values())
        if runaway := _runaway_string(self._source.text, max(error.offset for error in errors)):
            line_start = self._source.text.rfind("\n", 0, runaway.offset)
            errors = [*(error for error in errors if error.offset < line_start), runaway]
        raise ParseError(in_file_order(error.finding(self._source) for error in errors)) from None


def _runaway_string(text: str, last_error: int) -> Problem | None:
    """The first string that seems to end at the next one's opening mark. All later errors are
    only its echoes, since from there on strings and what is between them have changed places."""
    for match in re.finditer(_STRING_AND_NEXT, text):
        if match.start() > last_error:
            break
        if match[1]:
            problem = unclosed_string(match.start())
            problem.note = match.start(1) - 1, "it runs on to this quotation mark"
            return problem
    return None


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

"""Read the regular expressions of XML Schema 1.1 (Part 2, appendix G) into languages."""

from __future__ import annotations

import operator
import re
from functools import cache, lru_cache
from typing import Final, NoReturn

from owlkit.datatypes.intervals import Intervals
from owlkit.datatypes.regular import Language, one_of, repeat, sequence, union
from owlkit.datatypes.texts import NAME_PART, NAME_START
from owlkit.datatypes.values import CannotDecide

# A derivative takes up to eight frames for each level of brackets.
MAX_DEPTH: Final = 30
_MAX_COUNT_DIGITS: Final = 100

_SINGLE_ESCAPES: Final = {"n": "\n", "r": "\r", "t": "\t"} | {c: c for c in "\\|.?*+(){}-[]^"}
_CLASS_ESCAPES: Final = {
    "s": r"[ \t\n\r]",
    "i": f"[:{NAME_START}]",
    "c": f"[:{NAME_PART}]",
    "d": r"[\p{Nd}]",
    "w": r"[^\p{P}\p{Z}\p{C}]",
    ".": r"[^\n\r]",
}
_QUANTIFIERS: Final = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_COUNT: Final = re.compile(r"\{([0-9]+)(,?)([0-9]*)\}")
_PROPERTY: Final = re.compile(r"\{([A-Za-z0-9-]+)\}")


class BadPattern(ValueError):
    """The text is not a regular expression of XML Schema."""


@lru_cache(maxsize=512)
def parse_pattern(pattern: str) -> Language:
    """Raises `BadPattern`, or `CannotDecide` for one that nests too deep."""
    parser = _Parser(pattern)
    language = parser.alternatives(0)
    if parser.peek():
        parser.fail("this ) closes nothing")
    return language


@cache
def _named_class(letter: str) -> Intervals:
    return _Parser(_CLASS_ESCAPES[letter][1:]).bracketed(0)


@cache
def _unicode_property(name: str) -> Intervals | None:
    """A general category such as Lu, or a block such as IsGreek."""
    from elementpath.regex import RegexError, unicode_subset

    try:
        points = unicode_subset(name).codepoints
    except RegexError:
        return None
    return Intervals.covering((p, p + 1) if isinstance(p, int) else p for p in points)


def _span(first: str, last: str) -> Intervals:
    return Intervals.between(ord(first), ord(last) + 1)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0

    def fail(self, problem: str) -> NoReturn:
        raise BadPattern(f"{problem}, at character {min(self.position + 1, len(self.text))}")

    def peek(self, length: int = 1) -> str:
        return self.text[self.position : self.position + length]

    def take(self, expected: str) -> bool:
        found = self.text.startswith(expected, self.position)
        self.position += found * len(expected)
        return found

    def next(self) -> str:
        if not (char := self.peek()):
            self.fail("it ends too soon")
        self.position += 1
        return char

    def deeper(self, depth: int) -> int:
        if depth >= MAX_DEPTH:
            raise CannotDecide(f"an xsd:pattern nests more than {MAX_DEPTH} brackets deep")
        return depth + 1

    def alternatives(self, depth: int) -> Language:
        branches: list[list[Language]] = [[]]
        while self.peek() not in ("", ")"):
            if self.take("|"):
                branches.append([])
            else:
                branches[-1].append(self.quantified(self.atom(depth)))
        return union(map(sequence, branches))

    def atom(self, depth: int) -> Language:
        if self.peek() in "?*+{}]":
            self.fail(f"{self.peek()} needs something to apply to, or a backslash")
        char = self.next()
        if char == "(":
            inner = self.alternatives(self.deeper(depth))
            if not self.take(")"):
                self.fail("a ( is not closed")
            return inner
        if char == "[":
            return one_of(self.bracketed(depth))
        if char == ".":
            return one_of(_named_class("."))
        found = self.escape() if char == "\\" else char
        return one_of(_span(found, found) if isinstance(found, str) else found)

    def quantified(self, atom: Language) -> Language:
        if self.peek() in _QUANTIFIERS:
            return repeat(atom, *_QUANTIFIERS[self.next()])
        if self.peek() != "{":
            return atom
        match = _COUNT.match(self.text, self.position)
        if match is None:
            self.fail("expected a count such as {2}, {2,} or {2,5}")
        if len(match[0]) > _MAX_COUNT_DIGITS:
            raise CannotDecide("an xsd:pattern has too large a count")
        least = int(match[1])
        most = int(match[3]) if match[3] else None if match[2] else least
        if most is not None and most < least:
            self.fail("the count runs backwards")
        self.position = match.end()
        return repeat(atom, least, most)

    def escape(self) -> str | Intervals:
        """After a backslash: one character, or a class of them."""
        letter = self.next()
        if letter in _SINGLE_ESCAPES:
            return _SINGLE_ESCAPES[letter]
        if letter in "pP":
            match = _PROPERTY.match(self.text, self.position)
            if match is None or (chars := _unicode_property(match[1])) is None:
                self.fail("expected a Unicode category or block, such as {Lu} or {IsGreek}")
            self.position = match.end()
        elif letter in "sSiIcCdDwW":
            chars = _named_class(letter.lower())
        else:
            self.position -= 1
            self.fail(f"there is no escape \\{letter}")
        return chars.complement() if letter.isupper() else chars

    def bracketed(self, depth: int) -> Intervals:
        """After a [, up to and including its ]."""
        negated = self.take("^")
        chars = self.class_member()
        while self.peek() != "]" and self.peek(2) != "-[":
            chars = chars.join(self.class_member(), operator.or_)
        if negated:
            chars = chars.complement()
        if self.take("-["):
            chars = chars.join(self.bracketed(self.deeper(depth)).complement(), operator.and_)
        if not self.take("]"):
            self.fail("expected ]")
        return chars

    def class_member(self) -> Intervals:
        first = self.class_character()
        if not isinstance(first, str):
            return first
        if self.peek(2) in ("-]", "-[") or self.peek(3) == "--[" or not self.take("-"):
            return _span(first, first)
        last = self.class_character()
        if not isinstance(last, str) or last < first:
            self.fail("a range must run from one character up to another")
        return _span(first, last)

    def class_character(self) -> str | Intervals:
        if self.peek() in ("[", "]"):
            self.fail(f"{self.peek()} needs a backslash here")
        return self.escape() if self.take("\\") else self.next()

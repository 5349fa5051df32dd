"""A place in a stream of tokens, for the parsers that descend recursively."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from typing import ClassVar, TypeVar

from owlkit.limits import MAX_NESTING
from owlkit.model import Node
from owlkit.spelling import did_you_mean
from owlkit.syntax import terms
from owlkit.syntax.problems import Problem, shown, too_deep, unclosed

T = TypeVar("T")
N = TypeVar("N", bound=Node)

_STRAY = frozenset('"<“”„‘’')


class Cursor:
    """`token` is the next token to be read, or "" at the end of the text."""

    PATTERN: ClassVar[re.Pattern[str]]  # its first group is the token

    def __init__(self, text: str) -> None:
        self.text = text
        self._depth = self._deepest = 0
        self.seek(0)

    def seek(self, offset: int) -> None:
        self._matches = self.PATTERN.finditer(self.text, offset)
        self._match = next(self._matches)
        self.token: str = self._match[1]

    def advance(self) -> str:
        """Step past the token, and give it."""
        token = self.token
        if token:
            self._match = match = next(self._matches)
            self.token = match[1]
        return token

    @property
    def offset(self) -> int:
        return self._match.start(1) if self.token else self._match.start()

    @property
    def mark(self) -> int:
        """Where to `seek` to come back here, with the same `gap`."""
        return self._match.start()

    @property
    def gap(self) -> str:
        """The white space and comments before the token."""
        return self.text[self._match.start() : self._match.start(1)]

    def peek(self) -> str:
        """The token after `token`."""
        following = self.PATTERN.match(self.text, self._match.end())
        return following[1] if following else ""

    def accept(self, *tokens: str) -> bool:
        return self.token in tokens and bool(self.advance())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.unexpected(f"`{token}`")

    def close(self, closer: str, start: int, words: Iterable[str] = ()) -> None:
        """Step past the bracket that closes the one at `start`. `words` could also come next."""
        if self.accept(closer):
            return
        if self.at_boundary():
            raise unclosed(self.text[start], start, self.token, self.offset)
        problem = self.unexpected(f"`{closer}`", words)
        problem.note = start, "the bracket opens here"
        raise problem

    def at_boundary(self) -> bool:
        """Whether the token shows that the statement before it is over."""
        return not self.token

    def finish(self, words: Iterable[str] = ()) -> None:
        if self.token:
            raise self.unexpected("the end", words)

    def separated(self, item: Callable[[], T], separators: Collection[str] = (",",)) -> list[T]:
        items = [item()]
        while self.token in separators:
            self.advance()
            items.append(item())
        return items

    def convert(self, meaning: Callable[[str], T]) -> T:
        """Step past the token, and give its meaning. A problem with that is placed at the token."""
        try:
            value = meaning(self.token)
        except Problem as problem:
            raise problem.at(self.offset) from None
        self.advance()
        return value

    def unexpected(self, expected: str, words: Iterable[str] = ()) -> Problem:
        """`words` are those that the token may be a misspelling of."""
        token = self.token
        if token in _STRAY:
            return terms.stray(token, self.offset)
        hint = did_you_mean(token, words) if token[:1].isalpha() else None
        message = f"expected {expected}, found {shown(token)}"
        return Problem("unexpected-token", message, hint, self.offset)

    def descend(self) -> None:
        """Enter an operand. A level of an expression takes up to two: an operator and a bracket."""
        self._depth += 1
        if self._depth > self._deepest:
            self._deepest = self._depth
            if self._depth > 2 * MAX_NESTING + 1:
                raise too_deep(self.offset)

    def ascend(self) -> None:
        self._depth -= 1

    def outermost(self, parse: Callable[[], N]) -> N:
        """Parse a whole expression, and refuse one that nests past the limit."""
        start, self._depth, self._deepest = self._match, 0, 0
        try:
            node = parse()
        except RecursionError:  # comparing deep operands takes stack too
            raise too_deep(start.start(1)) from None
        if 2 * self._deepest > MAX_NESTING and _height(node) > MAX_NESTING:
            raise too_deep(start.start(1))
        return node


def _height(node: Node) -> int:
    height, level = 0, list(node.children())
    while level:
        height, level = height + 1, [child for parent in level for child in parent.children()]
    return height

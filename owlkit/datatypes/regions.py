"""Exact sets of values: a part of each space, give or take finitely many values."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, Final, Protocol, Self

from owlkit.datatypes.intervals import Intervals, Join
from owlkit.datatypes.lines import LINES, OnLine
from owlkit.datatypes.values import INTEGER, STRING, TAGGED, URI, Value
from owlkit.datatypes.words import ALL_WORDS, TaggedWords


class Part(Protocol):
    """A hashable set of the keys of one space."""

    def holds(self, key: Any, /) -> bool: ...

    def complement(self) -> Self: ...

    def join(self, other: Any, how: Join) -> Self: ...

    def size(self, up_to: int) -> int: ...

    def keys(self, up_to: int) -> Iterator[Any]: ...


_WHOLE_LINES: Final = {space: OnLine(line, Intervals(True)) for space, line in LINES.items()}
# Samples come in this order.
WHOLE: Final[dict[str, Part]] = {
    INTEGER: _WHOLE_LINES[INTEGER],
    STRING: ALL_WORDS,
    **_WHOLE_LINES,
    URI: ALL_WORDS,
    TAGGED: TaggedWords.of(ALL_WORDS),
}
_VOID: Final = {space: part.complement() for space, part in WHOLE.items()}


class Region:
    """`added` lies outside the parts, and `removed` inside. Equal regions hold the same values,
    though the same values may be held by unequal regions."""

    __slots__ = ("_hash", "_is_empty", "added", "parts", "removed")

    def __init__(
        self, parts: Mapping[str, Part], added: Iterable[Value] = (), removed: Iterable[Value] = ()
    ) -> None:
        self.parts = {space: part for space, part in parts.items() if part != _VOID[space]}
        self.added = frozenset(added)
        self.removed = frozenset(removed)
        self._hash: int | None = None
        self._is_empty: bool | None = None

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Region)
            and (self.parts, self.added, self.removed) == (other.parts, other.added, other.removed)
        )

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((frozenset(self.parts.items()), self.added, self.removed))
        return self._hash

    def _in_parts(self, value: Value) -> bool:
        part = self.parts.get(value.space)
        return part is not None and (part is WHOLE[value.space] or part.holds(value.key))

    def __contains__(self, value: Value) -> bool:
        return value in self.added or (value not in self.removed and self._in_parts(value))

    def __invert__(self) -> Region:
        parts = {space: part.complement() for space, part in self.parts.items()}
        return Region(WHOLE | parts, self.removed, self.added)

    def _shared_parts(self, other: Region, how: Join) -> dict[str, Part]:
        return {
            space: part if part is theirs else part.join(theirs, how)
            for space, part in self.parts.items()
            if (theirs := other.parts.get(space)) is not None
        }

    def __and__(self, other: Region) -> Region:
        if self is EVERYTHING or other is EVERYTHING:
            return other if self is EVERYTHING else self
        sides = ((self, other), (other, self))
        return Region(
            self._shared_parts(other, operator.and_),
            (value for a, b in sides for value in a.added if value in b),
            (value for a, b in sides if b.parts for value in a.removed if b._in_parts(value)),
        )

    def __or__(self, other: Region) -> Region:
        sides = ((self, other), (other, self))
        return Region(
            self.parts | other.parts | self._shared_parts(other, operator.or_),
            (value for a, b in sides for value in a.added if not b._in_parts(value)),
            (value for a, b in sides for value in a.removed if value not in b),
        )

    def is_empty(self) -> bool:
        if self._is_empty is None:
            self._is_empty = self.size(1) == 0
        return self._is_empty

    def _ordered_parts(self) -> list[tuple[str, Part]]:
        return [(space, self.parts[space]) for space in WHOLE if space in self.parts]

    def size(self, up_to: int) -> int:
        total = len(self.added) - len(self.removed)
        for _, part in self._ordered_parts():
            if total >= up_to:
                break
            total += part.size(up_to - total)
        return min(total, up_to)

    def sample(self, count: int) -> list[Value]:
        found = sorted(self.added, key=repr)[:count]
        for space, part in self._ordered_parts():
            members = (Value(space, key) for key in part.keys(count + len(self.removed)))
            found += islice((v for v in members if v not in self.removed), count - len(found))
        return found


EVERYTHING: Final = Region(WHOLE)
NOTHING: Final = Region({})

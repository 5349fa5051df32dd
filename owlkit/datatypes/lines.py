"""The spaces whose facets cut intervals from a line: how to count and list an interval's values."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, Final, NamedTuple

from owlkit.datatypes import values
from owlkit.datatypes.floats import INFINITY_RANK
from owlkit.datatypes.intervals import Intervals, Join
from owlkit.datatypes.numbers import EXACT, Number, Ratio, floor, number_value
from owlkit.datatypes.times import MAX_OFFSET_MINUTES, MEAN_YEAR_SECONDS

# On a dense line, a cut is a number and one of these.
BEFORE: Final = 0
AFTER: Final = 1


class Line:
    """By default an infinite space with no facets, which `nth` lists."""

    def __init__(self, nth: Callable[[int], Any] = int) -> None:
        self.nth = nth

    def point(self, key: Any) -> Any:
        """Where a value lies among the cuts."""
        return key

    def count(self, start: Any, stop: Any, up_to: int) -> int:
        return up_to

    def keys(self, start: Any, stop: Any) -> Iterator[Any]:
        return map(self.nth, itertools.count())


class _Ranks(Line):
    def __init__(self, start: int, stop: int, nth: Callable[[int], Any] = int) -> None:
        super().__init__(nth)
        self.start, self.stop = start, stop

    def _clamped(self, start: int | None, stop: int | None) -> range:
        return range(
            self.start if start is None else max(start, self.start),
            self.stop if stop is None else min(stop, self.stop),
        )

    def count(self, start: Any, stop: Any, up_to: int) -> int:
        ranks = self._clamped(start, stop)
        return min(max(ranks.stop - ranks.start, 0), up_to)

    def keys(self, start: Any, stop: Any) -> Iterator[Any]:
        ranks = self._clamped(start, stop)
        from_zero = range(max(ranks.start, 0), ranks.stop)
        below_zero = range(min(ranks.stop, 0) - 1, ranks.start - 1, -1)
        return map(self.nth, itertools.chain(from_zero, below_zero))


class _Integers(Line):
    def count(self, start: Any, stop: Any, up_to: int) -> int:
        if start is None or stop is None:
            return up_to
        return int(min(EXACT.subtract(stop, start), Decimal(up_to)))

    def keys(self, start: Any, stop: Any) -> Iterator[Any]:
        if start is None and stop is not None:
            return (EXACT.subtract(stop, step) for step in itertools.count(1))
        rising = (EXACT.add(start or 0, step) for step in itertools.count())
        return itertools.takewhile(lambda key: stop is None or key < stop, rising)


class _Octets(Line):
    """Binary data, placed by its length."""

    def point(self, key: bytes) -> int:
        return len(key)

    def count(self, start: Any, stop: Any, up_to: int) -> int:
        return count_words(256, start or 0, stop, up_to)

    def keys(self, start: Any, stop: Any) -> Iterator[Any]:
        for length in itertools.count(start or 0) if stop is None else range(start or 0, stop):
            yield from map(bytes, itertools.product(range(256), repeat=listable(length)))


def count_words(letters: int, start: int, stop: int | None, up_to: int) -> int:
    """How many words over two or more letters have a length from `start` up to `stop`."""
    if stop is None or stop > max(start, up_to.bit_length()):
        return up_to
    return min(sum(letters**length for length in range(start, stop)), up_to)


def listable(length: int) -> int:
    if length > 100_000:
        raise values.CannotDecide("the values of a data range are too long to list")
    return length


def _gap(low: Number | None, high: Number | None, origin: int) -> tuple[Decimal, Decimal]:
    """The start and width of a gap between neighbouring multiples of a power of ten."""
    if low is None or high is None:
        start = Decimal(origin)
        if low is not None:
            start = EXACT.add(floor(low), 1)
        elif high is not None:
            start = EXACT.subtract(floor(high), 2)
        return start, Decimal(1)
    places = 0
    while EXACT.subtract(floor(high, places), floor(low, places)) < 2:
        places = 2 * places + 1
    unit = EXACT.scaleb(1, -places)
    return EXACT.multiply(EXACT.add(floor(low, places), 1), unit), unit


class _Dense(Line):
    """The numbers of one space, of which there are infinitely many between any two numbers."""

    origin = 0

    def __init__(self, space: str) -> None:
        self.space = space

    def point(self, key: Any) -> Any:
        # The key of an irrational is a number that it lies just above.
        return key, AFTER if self.space == values.IRRATIONAL else BEFORE

    def at(self, number: Number) -> list[Any]:
        return [number] if number_value(number).space == self.space else []

    def within(self, start: Decimal, width: Decimal, n: int) -> Any:
        if self.space == values.RATIONAL:
            return Ratio(EXACT.fma(start, 3 * n, width), Decimal(3 * n))
        return EXACT.fma(Decimal(f"0.{n - 1 or ''}5"), width, start)

    def count(self, start: Any, stop: Any, up_to: int) -> int:
        if start and stop and start[0] == stop[0]:
            return min(len(self.at(start[0])), up_to)
        return up_to

    def keys(self, start: Any, stop: Any) -> Iterator[Any]:
        if start and stop and start[0] == stop[0]:
            return iter(self.at(start[0]))
        first, width = _gap(start and start[0], stop and stop[0], self.origin)
        return (self.within(first, width, n) for n in itertools.count(1))


class _Instants(_Dense):
    origin = 2000 * MEAN_YEAR_SECONDS

    def point(self, key: Any) -> Any:
        return key[0], BEFORE

    def at(self, number: Number) -> list[Any]:
        if self.space == values.LOCAL_TIME:
            return [(number, None)]
        offsets = range(-MAX_OFFSET_MINUTES, MAX_OFFSET_MINUTES + 1)
        return [(number, offset) for offset in sorted(offsets, key=abs)]

    def within(self, start: Decimal, width: Decimal, n: int) -> Any:
        return super().within(start, width, n), None if self.space == values.LOCAL_TIME else 0


LINES: Final[dict[str, Line]] = {
    values.INTEGER: _Integers(),
    values.BOOLEAN: _Ranks(0, 2, bool),
    **{space: _Dense(space) for space in values.REALS[1:]},
    **{space: _Ranks(~rank, rank + 2) for space, rank in INFINITY_RANK.items()},
    **{space: _Instants(space) for space in values.TIMES},
    values.HEX: _Octets(),
    values.BASE64: _Octets(),
    values.XML: Line(str),
    values.OTHER: Line(),
}


class OnLine(NamedTuple):
    """The values of one space that lie in some intervals."""

    line: Line
    intervals: Intervals

    def holds(self, key: Any) -> bool:
        return self.intervals.holds(self.line.point(key))

    def complement(self) -> OnLine:
        return OnLine(self.line, self.intervals.complement())

    def join(self, other: OnLine, how: Join) -> OnLine:
        return OnLine(self.line, self.intervals.join(other.intervals, how))

    def size(self, up_to: int) -> int:
        spans = self.intervals.spans()
        return min(sum(self.line.count(start, stop, up_to) for start, stop in spans), up_to)

    def keys(self, up_to: int) -> Iterator[Any]:
        each = itertools.starmap(self.line.keys, self.intervals.spans())
        return itertools.islice(itertools.chain.from_iterable(each), up_to)

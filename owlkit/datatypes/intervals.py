"""Unions of intervals on any ordered line."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

# How two truth values, or two sets, are joined: `operator.and_` or `operator.or_`.
Join = Callable[[Any, Any], Any]


class Intervals(NamedTuple):
    """Membership starts as `from_start`, and flips on reaching each of the ascending cuts."""

    from_start: bool
    cuts: tuple[Any, ...] = ()

    @classmethod
    def between(cls, start: Any, stop: Any) -> Intervals:
        """From `start` up to but not including `stop`. None stands for no limit."""
        if start is not None and stop is not None and not start < stop:
            return cls(False)
        return cls(start is None, tuple(cut for cut in (start, stop) if cut is not None))

    @classmethod
    def covering(cls, spans: Iterable[tuple[int, int]]) -> Intervals:
        """The union of half-open spans, in any order."""
        cuts: list[int] = []
        for start, stop in sorted(spans):
            if cuts and start <= cuts[-1]:
                cuts[-1] = max(cuts[-1], stop)
            else:
                cuts += (start, stop)
        return cls(False, tuple(cuts))

    def holds(self, point: Any) -> bool:
        return self.from_start != bool(bisect_right(self.cuts, point) & 1)

    def complement(self) -> Intervals:
        return Intervals(not self.from_start, self.cuts)

    def join(self, other: Intervals, how: Join) -> Intervals:
        first = inside = how(self.from_start, other.from_start)
        cuts = []
        for cut in sorted(self.cuts + other.cuts):
            if how(self.holds(cut), other.holds(cut)) != inside:
                inside = not inside
                cuts.append(cut)
        return Intervals(first, tuple(cuts))

    def spans(self) -> Iterator[tuple[Any, Any]]:
        """The start and stop of each interval, as `between` takes them."""
        ends = [None, *self.cuts, None][0 if self.from_start else 1 :]
        return zip(ends[::2], ends[1::2], strict=False)

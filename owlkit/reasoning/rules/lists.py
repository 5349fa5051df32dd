"""RDF lists, as the rules read them. Any graph is allowed, so a list may branch or loop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Hashable
from typing import Final, Generic, NamedTuple, TypeVar

T = TypeVar("T", bound=Hashable)

# How many ways of reading one branching list are tried. A well-formed list has one.
MAX_READINGS: Final = 1000


class Reading(NamedTuple, Generic[T]):
    """One way from a list's first cell to rdf:nil."""

    cells: tuple[T, ...]
    members: tuple[T, ...]

    @property
    def repeated(self) -> list[T]:
        return [member for member, count in Counter(self.members).items() if count > 1]


def read_list(
    head: T, firsts: Callable[[T], Collection[T]], rests: Callable[[T], Collection[T]], nil: T
) -> list[Reading[T]]:
    """Each way to rdf:nil that passes no cell twice. The empty list has none: no rule wants it."""

    def choices(cell: T) -> list[tuple[T, T]]:
        return [(member, rest) for member in firsts(cell) for rest in rests(cell)]

    readings: list[Reading[T]] = []
    path: dict[T, T] = {}  # from each cell on the way to the member chosen there
    todo, dead_ends = [(head, choices(head))], 0
    while todo and len(readings) + dead_ends < MAX_READINGS:
        cell, untried = todo[-1]
        if not untried:
            todo.pop()
            path.pop(cell, None)
            continue
        path[cell], rest = untried.pop()
        if rest == nil:
            readings.append(Reading(tuple(path), tuple(path.values())))
        elif rest not in path and (onward := choices(rest)):
            todo.append((rest, onward))
        else:
            dead_ends += 1
    return readings

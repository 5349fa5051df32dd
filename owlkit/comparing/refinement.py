"""Colour refinement of two graphs at once, and the search for an isomorphism between them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence

# For each vertex, its neighbours, each with a number that stands for the edge's label.
Edges = Sequence[Sequence[tuple[int, int]]]
_Cell = tuple[dict[int, None], dict[int, None]]  # its vertices in the first graph and the second

# Only graphs that were built to be hard need more than a few.
_MAX_ATTEMPTS = 2000


class Partition:
    """Vertices in cells, split until those of a cell have alike neighbours (Hopcroft's method).

    Vertices below `boundary` belong to the first graph.
    """

    def __init__(self, colours: Mapping[int, Hashable], edges: Edges, boundary: int) -> None:
        self._edges, self._boundary = edges, boundary
        self.cells: list[_Cell] = []
        self.cell_of: dict[int, int] = {}
        self.is_balanced = True
        groups = defaultdict(list)
        for vertex, colour in colours.items():
            groups[colour].append(vertex)
        self._pending = {self._new_cell(members) for members in groups.values()}
        self._refine()

    def _new_cell(self, members: Iterable[int]) -> int:
        index = len(self.cells)
        cell: _Cell = ({}, {})
        self.cells.append(cell)
        for vertex in members:
            side = vertex >= self._boundary
            if vertex in self.cell_of:
                del self.cells[self.cell_of[vertex]][side][vertex]
            cell[side][vertex] = None
            self.cell_of[vertex] = index
        self.is_balanced &= len(cell[0]) == len(cell[1])
        return index

    def _size(self, cell: int) -> int:
        return sum(map(len, self.cells[cell]))

    def _refine(self) -> None:
        while self._pending:
            labels = defaultdict(list)
            for side in self.cells[self._pending.pop()]:
                for vertex in side:
                    for neighbour, label in self._edges[vertex]:
                        labels[neighbour].append(label)
            touched: defaultdict[int, defaultdict[Hashable, list[int]]]
            touched = defaultdict(lambda: defaultdict(list))
            for vertex, seen in labels.items():
                touched[self.cell_of[vertex]][tuple(sorted(seen))].append(vertex)
            for cell, groups in touched.items():
                self._split(cell, list(groups.values()))

    def _split(self, cell: int, groups: list[list[int]]) -> None:
        if sum(map(len, groups)) == self._size(cell):
            groups.remove(max(groups, key=len))
        pieces = [cell, *map(self._new_cell, groups)]
        if cell not in self._pending:  # the largest piece tells nothing that the others do not
            pieces.remove(max(pieces, key=self._size))
        self._pending.update(pieces)

    def pair(self, cell: int, choice: int) -> None:
        """Suppose that a vertex of this cell is the counterpart of the other graph's n-th."""
        first, second = self.cells[cell]
        self._split(cell, [[_from_the_end(first, 0), _from_the_end(second, choice)]])
        self._refine()


def _from_the_end(members: dict[int, None], index: int) -> int:
    if index:
        return list(members)[-1 - index]
    last, _ = members.popitem()  # unlike iterating, this is not slowed by earlier deletions
    members[last] = None
    return last


def isomorphism(colours: Mapping[int, int], edges: Edges, boundary: int) -> dict[int, int] | None:
    """Each vertex of the first graph with its counterpart, if the graphs are alike.

    Where refinement leaves a choice, the first is taken. After a dead end the search starts again
    with the next choice, which spares it from ever copying the partition.
    """
    choices: list[int] = []
    for _ in range(_MAX_ATTEMPTS):
        partition = Partition(colours, edges, boundary)
        widths = _choose(partition, choices)
        if partition.is_balanced:
            return {next(iter(first)): next(iter(second)) for first, second in partition.cells}
        while choices and choices[-1] + 1 == widths[len(choices) - 1]:
            choices.pop()
        if not choices:
            break
        choices[-1] += 1
    return None


def _choose(partition: Partition, choices: list[int]) -> list[int]:
    """Follow the choices, adding more as needed. Gives how many options each had."""
    widths: list[int] = []
    cell = 0
    while partition.is_balanced and cell < len(partition.cells):
        width = len(partition.cells[cell][1])
        if width == 1:
            cell += 1
            continue
        if len(widths) == len(choices):
            choices.append(0)
        partition.pair(cell, choices[len(widths)])
        widths.append(width)
    return widths

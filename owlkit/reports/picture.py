"""A small labelled graph, laid out in rows for SVG. Markdown leaves the layout to Mermaid."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from owlkit.digraph import post_order

MOST_NODES = 24

_CHARACTER, _LINE, _PADDING = 7.4, 17, 12
_GAP, _ROW_GAP, _MARGIN = 44, 62, 40


class Edge(NamedTuple):
    source: int
    target: int
    label: str = ""
    dashed: bool = False


class Box(NamedTuple):
    x: float  # of the centre
    y: float
    width: float
    height: float
    lines: list[str]
    stressed: bool

    def border_towards(self, x: float, y: float) -> tuple[float, float]:
        dx, dy = x - self.x, y - self.y
        reach = max(abs(dx) / (self.width / 2 + 3), abs(dy) / (self.height / 2 + 3)) or 1
        return self.x + dx / reach, self.y + dy / reach


class Curve(NamedTuple):
    path: str
    x: float  # of the label
    y: float
    edge: Edge


class Drawing(NamedTuple):
    width: float
    height: float
    boxes: list[Box]
    curves: list[Curve]


class Picture:
    def __init__(self, description: str) -> None:
        self.description = description
        self.nodes: list[list[str]] = []
        self.edges: list[Edge] = []
        self.stressed: set[int] = set()
        self._numbers: dict[object, int] = {}

    def __contains__(self, key: object) -> bool:
        return key in self._numbers

    def node(self, key: object, *lines: str) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self.nodes)
            self.nodes.append([line if len(line) <= 44 else line[:43] + "…" for line in lines])
        return self._numbers[key]

    def _levels(self) -> list[int]:
        """Each arrow points upward, as far as cycles allow."""
        targets: list[list[int]] = [[] for _ in self.nodes]
        for edge in self.edges:
            if not edge.dashed:
                targets[edge.source].append(edge.target)
        order = list(post_order(range(len(self.nodes)), targets.__getitem__))[::-1]
        levels = [0] * len(self.nodes)
        for position, node in enumerate(order):
            for target in targets[node]:
                if order.index(target) > position:
                    levels[target] = max(levels[target], levels[node] + 1)
        return levels

    def drawing(self) -> Drawing:
        levels = self._levels()
        widths = [max(map(len, lines)) * _CHARACTER + 2 * _PADDING for lines in self.nodes]
        heights = [len(lines) * _LINE + _PADDING for lines in self.nodes]
        rows = [
            [n for n, at in enumerate(levels) if at == level] for level in range(max(levels) + 1)
        ]
        spans = [sum(widths[n] for n in row) + _GAP * (len(row) - 1) for row in rows]
        width = max(spans) + 4 * _MARGIN
        height = (
            sum(max(heights[n] for n in row) + _ROW_GAP for row in rows) - _ROW_GAP + 2 * _MARGIN
        )
        boxes: dict[int, Box] = {}

        def pull(node: int) -> float:
            below = [
                boxes[e.source].x for e in self.edges if e.target == node and e.source in boxes
            ]
            return sum(below) / len(below) if below else width

        bottom = height - _MARGIN
        for row, span in zip(rows, spans, strict=True):
            left, tallest = (width - span) / 2, max(heights[n] for n in row)
            for n in sorted(row, key=pull):
                centre = left + widths[n] / 2, bottom - tallest / 2
                boxes[n] = Box(*centre, widths[n], heights[n], self.nodes[n], n in self.stressed)
                left += widths[n] + _GAP
            bottom -= tallest + _ROW_GAP
        return Drawing(width, height, list(boxes.values()), list(self._curves(boxes, levels)))

    def _curves(self, boxes: dict[int, Box], levels: list[int]) -> Iterator[Curve]:
        seen: Counter[frozenset[int]] = Counter()
        for edge in self.edges:
            a, b, ends = boxes[edge.source], boxes[edge.target], frozenset(edge[:2])
            if a is b:
                yield _loop(a, edge, seen[ends])
            else:
                # Bend around what lies between, and away from earlier edges with the same ends.
                rise = abs(levels[edge.source] - levels[edge.target])
                bend = 70 * seen[ends] + (0 if rise == 1 else 60 + 20 * rise)
                yield _arc(a, b, edge, bend * (1 if (a.x, a.y) < (b.x, b.y) else -1))
            seen[ends] += 1


def _loop(box: Box, edge: Edge, earlier: int) -> Curve:
    x, y, size = box.x + box.width / 2, box.y, 36 + 14 * earlier
    path = f"M{x:.0f},{y + 7:.0f} c{size},22 {size},-36 3,-14"
    return Curve(path, x + size + len(edge.label) * _CHARACTER / 2, y + 14 * earlier, edge)


def _arc(a: Box, b: Box, edge: Edge, bend: float) -> Curve:
    length = math.hypot(b.x - a.x, b.y - a.y)
    x = (a.x + b.x) / 2 + bend * (b.y - a.y) / length
    y = (a.y + b.y) / 2 - bend * (b.x - a.x) / length
    (x1, y1), (x2, y2) = a.border_towards(x, y), b.border_towards(x, y)
    path = f"M{x1:.0f},{y1:.0f} Q{x:.0f},{y:.0f} {x2:.0f},{y2:.0f}"
    return Curve(path, (x1 + 2 * x + x2) / 4, (y1 + 2 * y + y2) / 4, edge)

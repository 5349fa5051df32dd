"""Cycles and paths in directed graphs, without recursion."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

V = TypeVar("V", bound=Hashable)
E = TypeVar("E")


def components(successors: Mapping[V, Iterable[V]]) -> Iterator[list[V]]:
    """The strongly connected components, each after all that it leads to (Tarjan)."""
    low: dict[V, float] = {}
    pending: list[V] = []
    for root in successors:
        if root in low:
            continue
        low[root] = 0
        pending.append(root)
        path = [(root, 0, iter(successors[root]))]
        while path:
            vertex, position, rest = path[-1]
            for successor in rest:
                if successor not in low:
                    low[successor] = len(pending)
                    path.append((successor, len(pending), iter(successors.get(successor, ()))))
                    pending.append(successor)
                    break
                low[vertex] = min(low[vertex], low[successor])
            else:
                path.pop()
                if low[vertex] < position:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[vertex])
                else:
                    component = pending[position:]
                    del pending[position:]
                    low.update(dict.fromkeys(component, float("inf")))
                    yield component


def shortest_path(
    start: V, is_goal: Callable[[V], bool], edges: Callable[[V], Iterable[tuple[V, E]]]
) -> list[E] | None:
    """The labels of the edges along a shortest path from `start` to a goal, if there is one."""
    arrived_by: dict[V, tuple[V, E] | None] = {start: None}
    queue = deque([start])
    while queue:
        vertex = queue.popleft()
        if is_goal(vertex):
            labels = []
            while (step := arrived_by[vertex]) is not None:
                vertex, label = step
                labels.append(label)
            return labels[::-1]
        for successor, label in edges(vertex):
            if successor not in arrived_by:
                arrived_by[successor] = (vertex, label)
                queue.append(successor)
    return None


def spread(seeds: Iterable[V], successors: Mapping[V, Iterable[V]]) -> dict[V, V]:
    """Each vertex that a seed leads to, with the nearest such seed."""
    seed_of = {seed: seed for seed in seeds}
    queue = deque(seed_of)
    while queue:
        vertex = queue.popleft()
        for successor in successors.get(vertex, ()):
            if successor not in seed_of:
                seed_of[successor] = seed_of[vertex]
                queue.append(successor)
    return seed_of

"""Algorithms on directed graphs, with explicit stacks: a hierarchy can be very deep."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T", bound=Hashable)
E = TypeVar("E")


def reachable(starts: Iterable[T], successors: Callable[[T], Iterable[T]]) -> set[T]:
    """The starts, and everything that a path leads to from them."""
    seen = set(starts)
    todo = list(seen)
    while todo:
        for other in successors(todo.pop()):
            if other not in seen:
                seen.add(other)
                todo.append(other)
    return seen


def post_order(starts: Iterable[T], successors: Callable[[T], Iterable[T]]) -> Iterator[T]:
    """Each reachable node once, after its successors, cycles apart."""
    seen: set[T] = set()
    path: list[T] = []
    stack = [iter(starts)]
    while stack:
        for node in stack[-1]:
            if node not in seen:
                seen.add(node)
                path.append(node)
                stack.append(iter(successors(node)))
                break
        else:
            stack.pop()
            if path:
                yield path.pop()


def components(starts: Iterable[T], successors: Callable[[T], Iterable[T]]) -> Iterator[list[T]]:
    """The strongly connected components, each after all that it leads to (Gabow's algorithm)."""
    done = -1
    position: dict[T, int] = {}
    pending: list[T] = []
    boundaries: list[int] = []
    path: list[int] = []
    stack = [iter(starts)]
    while stack:
        for node in stack[-1]:
            at = position.get(node)
            if at is None:
                at = position[node] = len(pending)
                pending.append(node)
                boundaries.append(at)
                path.append(at)
                stack.append(iter(successors(node)))
                break
            while at != done and boundaries[-1] > at:
                boundaries.pop()
        else:
            stack.pop()
            if path and path.pop() == boundaries[-1]:
                first = boundaries.pop()
                component = pending[first:]
                del pending[first:]
                for member in component:
                    position[member] = done
                yield component


def shortest_path(
    start: T, is_goal: Callable[[T], bool], edges: Callable[[T], Iterable[tuple[T, E]]]
) -> list[E] | None:
    """The labels of the edges along a shortest path from `start` to a goal, if there is one."""
    arrived_by: dict[T, tuple[T, E] | None] = {start: None}
    queue = deque([start])
    while queue:
        node = queue.popleft()
        if is_goal(node):
            labels = []
            while (step := arrived_by[node]) is not None:
                node, label = step
                labels.append(label)
            return labels[::-1]
        for successor, label in edges(node):
            if successor not in arrived_by:
                arrived_by[successor] = (node, label)
                queue.append(successor)
    return None

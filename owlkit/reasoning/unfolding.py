"""Unfolding: replacing each defined class name by its definition."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from owlkit.digraph import components, shortest_path
from owlkit.findings import Undecided
from owlkit.limits import MAX_NESTING
from owlkit.model import NOTHING, THING, Axiom, Class, ClassExpression, EquivalentClasses, Node
from owlkit.model.walk import signature, substitute

# Each level of definitions can double the size.
MAX_UNFOLDED_NODES = 1_000_000


class Unfolded(NamedTuple):
    """`cycles` lead from a name back to itself. The names on one are left as they are."""

    expression: ClassExpression
    cycles: list[list[Class]]


class _Measured(NamedTuple):
    expression: Any
    size: int
    height: int


class Terminology:
    """The definitions A ≡ C among some axioms. Of a name's several, the first counts."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self.definitions: dict[Class, ClassExpression] = {}
        synonyms = []
        for axiom in axioms:
            if isinstance(axiom, EquivalentClasses):
                names = [operand for operand in axiom.operands if isinstance(operand, Class)]
                others = [operand for operand in axiom.operands if operand not in names]
                if others:
                    self._define(names, others[0])
                else:
                    synonyms.append(names)
        for names in synonyms:
            if defined := [n for n in names if n in self.definitions or n in (THING, NOTHING)]:
                self._define([name for name in names if name != defined[0]], defined[0])

    def _define(self, names: list[Class], definition: ClassExpression) -> None:
        for name in names:
            if name not in (THING, NOTHING):
                self.definitions.setdefault(name, definition)

    def _defined_in(self, expression: Node) -> list[Class]:
        names = signature(expression) & self.definitions.keys()
        return sorted(name for name in names if isinstance(name, Class))

    def _uses(self, name: Class) -> list[Class]:
        return self._defined_in(self.definitions[name])

    def unfold(self, expression: ClassExpression) -> Unfolded:
        """Raises `Undecided` if the result would be too large or too deep to hold."""
        done: dict[Node, _Measured] = {}
        cycles = []
        for component in components(self._defined_in(expression), self._uses):
            name = min(component)
            if len(component) > 1 or name in self._uses(name):
                cycles.append(self._cycle_through(name))
            else:
                done[name] = _expanded(self.definitions[name], done)
        return Unfolded(_expanded(expression, done).expression, cycles)

    def _cycle_through(self, name: Class) -> list[Class]:
        path = shortest_path(
            name, lambda last: name in self._uses(last), lambda at: ((n, n) for n in self._uses(at))
        )
        return [name, *(path or ()), name]


def _expanded(expression: ClassExpression, done: dict[Node, _Measured]) -> _Measured:
    """Measure first: an expression past the limits could not even be compared."""
    size = height = depth = 0
    level: list[Node] = [expression]
    while level:
        known = [done[node] for node in level if type(node) is Class and node in done]
        size += len(level) + sum(part.size - 1 for part in known)
        height = max(height, depth, *(depth + part.height for part in known))
        level, depth = [child for node in level for child in node.children()], depth + 1
    if size > MAX_UNFOLDED_NODES or height > MAX_NESTING:
        limit = f"{MAX_UNFOLDED_NODES:,} parts or {MAX_NESTING} levels"
        raise Undecided(message=f"the unfolded expression would have more than {limit}")
    replaced = substitute(
        expression,
        lambda node: done[node].expression if type(node) is Class and node in done else node,
    )
    return _Measured(replaced, size, height)

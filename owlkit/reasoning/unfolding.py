"""Unfolding: replacing each defined class name by its definition."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from owlkit.digraph import components, shortest_path
from owlkit.findings import Undecided
from owlkit.limits import MAX_NESTING
from owlkit.model import (
    NOTHING,
    THING,
    Axiom,
    Class,
    ClassExpression,
    EquivalentClasses,
    Node,
    ObjectIntersectionOf,
    ObjectUnionOf,
    SubClassOf,
)
from owlkit.model.walk import signature, substitute

# Each level of definitions can double the size.
MAX_UNFOLDED_NODES = 1_000_000
_FIXED = (THING, NOTHING)


class Unfolded(NamedTuple):
    """`cycles` lead from a name back to itself. The names on one are left as they are."""

    expression: ClassExpression
    cycles: list[list[Class]]


class _Measured(NamedTuple):
    expression: Any
    size: int
    height: int


class Definitions:
    """The definitions A ≡ C among some axioms. Of a name's several, the first counts.

    With `primitive`, a name that has none but is in some A ⊑ C is defined as A′ ⊓ C, with A′ fresh.
    """

    def __init__(self, axioms: Iterable[Axiom], *, primitive: bool = False) -> None:
        self.definitions: dict[Class, ClassExpression] = {}
        self.sources: dict[Class, Axiom] = {}
        synonyms: list[EquivalentClasses] = []
        inclusions: defaultdict[ClassExpression, list[SubClassOf]] = defaultdict(list)
        for axiom in axioms:
            if isinstance(axiom, EquivalentClasses):
                if others := [part for part in axiom.operands if not isinstance(part, Class)]:
                    self._define(axiom.operands, others[0], axiom)
                else:
                    synonyms.append(axiom)
            elif primitive and isinstance(axiom, SubClassOf) and isinstance(axiom.sub, Class):
                inclusions[axiom.sub].append(axiom)
        for axiom in synonyms:
            if defined := [n for n in axiom.operands if n in self.definitions or n in _FIXED]:
                self._define(axiom.operands, defined[0], axiom)
        for name, stated in inclusions.items():
            parts = [Class(f"{name[1]}′"), *(axiom.sup for axiom in stated)]
            self._define([name], ObjectIntersectionOf(parts), stated[0])

    def _define(self, names: Iterable[Node], definition: ClassExpression, source: Axiom) -> None:
        for name in names:
            is_open = name not in self.definitions and name not in (*_FIXED, definition)
            if is_open and isinstance(name, Class):
                self.definitions[name], self.sources[name] = definition, source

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

    def replace(node: Node) -> Node:
        return done[node].expression if type(node) is Class and node in done else _flattened(node)

    return _Measured(substitute(expression, replace), size, height)


def _flattened(node: Node) -> Node:
    """A ⊓ (B ⊓ C) as A ⊓ B ⊓ C, and the same for ⊔."""
    if not isinstance(node, ObjectIntersectionOf | ObjectUnionOf):
        return node
    parts: set[Any] = {
        part
        for operand in node.operands
        for part in (operand[1] if type(operand) is type(node) else [operand])
    }
    flat: Node = type(node)(sorted(parts)) if len(parts) != 1 else parts.pop()
    return flat

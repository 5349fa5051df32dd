"""Generic traversals, derived from the constructs' fields. None recurses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from owlkit.model.entities import (
    IRI,
    AnnotationProperty,
    AnonymousIndividual,
    Class,
    DataProperty,
    Datatype,
    Entity,
    Literal,
    NamedIndividual,
    ObjectProperty,
)
from owlkit.model.node import Node

N = TypeVar("N", bound=Node)

ENTITY_TYPES = (Class, Datatype, ObjectProperty, DataProperty, AnnotationProperty, NamedIndividual)
_LEAVES: frozenset[type] = frozenset({*ENTITY_TYPES, IRI, AnonymousIndividual, Literal})
_SCALARS: frozenset[type] = frozenset({str, int})


def walk(node: Node) -> Iterator[Node]:
    """The node and every node inside it, outermost first, in written order of fields."""
    todo: list[Any] = [node]
    while todo:
        item = todo.pop()
        kind = type(item)
        if kind in _LEAVES:
            yield item
        elif kind is tuple:
            todo += item[::-1]
        elif kind not in _SCALARS:
            yield item
            todo += item[:0:-1]


def leaves(nodes: Iterable[Node]) -> set[Node]:
    """Every entity, IRI, anonymous individual and literal in the nodes."""
    found: set[Node] = set()
    level: list[Any] = list(nodes)
    while level:
        found.update([item for item in level if type(item) in _LEAVES])
        level = [
            part
            for item in level
            if type(item) not in _LEAVES
            for part in item
            if type(part) not in _SCALARS and part
        ]
    return found


def signature(*nodes: Node) -> set[Entity]:
    """The entities that the nodes mention. A literal's datatype does not count."""
    return {leaf for leaf in leaves(nodes) if isinstance(leaf, Entity)}


def substitute(node: N, replace: Callable[[Node], Node]) -> N:
    """A copy of the node with `replace` applied to each node in it, innermost first."""
    done: dict[int, Node] = {}
    for part in reversed(list(walk(node))):
        if id(part) not in done:
            values = [
                [done[id(member)] for member in value]
                if type(value) is tuple
                else done.get(id(value), value)
                for value in part[1:]
            ]
            done[id(part)] = replace(part if type(part) in _LEAVES else type(part)(*values))
    return done[id(node)]  # type: ignore[return-value]

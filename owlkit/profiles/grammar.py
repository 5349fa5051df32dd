"""A profile's grammar as data, and the matching of axioms against it.

A grammar names places, and says which constructs may stand in each. A field's place is the name of
its type, such as "DataRange", unless the production says otherwise. Anything may stand in a place
that the grammar does not name.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from owlkit import model as owl
from owlkit.model import Node
from owlkit.model.node import CONSTRUCTS

# Gives what is wrong with a node, as a noun: "ObjectOneOf with several members".
Condition = Callable[[Any], str | None]

AXIOM = "Axiom"


class Production:
    """A construct is allowed, on a condition, with some of its fields in other places."""

    def __init__(self, condition: Condition | None = None, **places: str) -> None:
        self.condition = condition
        self.places = places


Productions = Mapping[type[Node], Production]


def allow(*kinds: type[Node]) -> dict[type[Node], Production]:
    return dict.fromkeys(kinds, Production())


def every(base: type[Node], but: Iterable[type[Node]] = ()) -> dict[type[Node], Production]:
    return allow(
        *(kind for kind in CONSTRUCTS.values() if issubclass(kind, base) and kind not in but)
    )


def other_than(**banned: Node) -> Production:
    """A name, but not one of these built-in entities of the OWL namespace."""
    names = {entity: f"owl:{name}" for name, entity in banned.items()}
    return Production(names.get)


class Misfit(NamedTuple):
    """Something that a grammar has no room for. `place` is None if it has none anywhere."""

    kind: type[Node]
    what: str
    place: str | None


class Grammar:
    """A place that is not a type's name ends a sentence: "… not allowed as a subclass"."""

    def __init__(self, title: str, code: str, places: Mapping[str, Productions]) -> None:
        self.title = title
        self.code = code
        self._places = places
        self._fields = {
            (place, kind): [
                (position, inner, field.many)
                for position, field in enumerate(kind.fields, 1)
                if (inner := production.places.get(field.name, field.type)) in places
            ]
            for place, productions in places.items()
            for kind, production in productions.items()
        }

    def misfits(self, node: Node, place: str = AXIOM) -> list[Misfit]:
        """The outermost parts of a node that do not fit; none if it may stand in the place."""
        found: list[Misfit] = []
        todo = [(node, place)]
        while todo:
            node, place = todo.pop()
            kind = type(node)
            production = self._places[place].get(kind)
            if production is None:
                found.append(self._misfit(node, node.kind, place))
            elif production.condition and (what := production.condition(node)):
                found.append(self._misfit(node, what, place))
            else:
                for position, inner, many in self._fields[place, kind]:
                    if many:
                        todo += [(member, inner) for member in node[position]]
                    else:
                        todo.append((node[position], inner))
        return found

    def fits(self, node: Node, place: str = AXIOM) -> bool:
        return not self.misfits(node, place)

    def _misfit(self, node: Node, what: str, place: str) -> Misfit:
        fits_elsewhere = isinstance(node, owl.ClassExpression) and any(
            production and not (production.condition and production.condition(node))
            for production in (productions.get(type(node)) for productions in self._places.values())
        )
        return Misfit(type(node), what, place if fits_elsewhere else None)

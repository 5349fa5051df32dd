"""Writes expressions with infix connectives, as Manchester syntax and DL notation both do."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from owlkit import model
from owlkit.model import Node
from owlkit.model.walk import ENTITY_TYPES
from owlkit.syntax import writing
from owlkit.syntax.infix import FACETS, RESTRICTIONS
from owlkit.syntax.writing import Unwritable

QUANTIFIERS = {construct: word for word, pair in RESTRICTIONS.items() for construct in pair}
CONJUNCTIONS = (model.ObjectIntersectionOf, model.DataIntersectionOf)
DISJUNCTIONS = (model.ObjectUnionOf, model.DataUnionOf)
COMPLEMENTS = (model.ObjectComplementOf, model.DataComplementOf)
FACET_NAMES = {iri: name for name, iri in FACETS.items() if name.isascii()}


class Restriction(NamedTuple):
    """The parts of any quantified or counting restriction."""

    quantifier: str  # its Manchester keyword
    cardinality: int | None
    prop: Node
    filler: Node | None  # None if a cardinality is unqualified

    @classmethod
    def of(cls, node: Node) -> Restriction:
        quantifier, (*_, prop, filler) = QUANTIFIERS[type(node)], node  # type: ignore[index]
        if type(prop) is tuple:
            if len(prop) != 1:
                raise Unwritable("a restriction on several data properties")
            prop = prop[0]
        if len(node) == 3:
            return cls(quantifier, None, prop, filler)
        is_qualified = filler not in (model.THING, model.ANY_LITERAL)
        return cls(quantifier, node[1], prop, filler if is_qualified else None)


class InfixText:
    """Subclasses add a writer for each other construct. `name` spells each IRI."""

    def __init__(
        self, name: Callable[[str], str], conjunction: str, disjunction: str, negation: str
    ) -> None:
        self.name = name
        self.bracketed: set[type] = {*CONJUNCTIONS, *DISJUNCTIONS}
        self.writers: dict[type, Callable[[Any], str]] = {
            **dict.fromkeys((*ENTITY_TYPES, model.IRI), lambda node: name(node[1])),
            **dict.fromkeys(CONJUNCTIONS, lambda node: self.joined(conjunction, node[1])),
            **dict.fromkeys(DISJUNCTIONS, lambda node: self.joined(disjunction, node[1])),
            **dict.fromkeys(COMPLEMENTS, lambda node: negation + self.operand(node[1])),
            model.AnonymousIndividual: lambda node: writing.node_label(node.node_id),
            model.Literal: lambda node: writing.literal_text(node, name),
        }

    def __call__(self, node: Node) -> str:
        return self.writers[type(node)](node)

    def operand(self, node: Node) -> str:
        text = self.writers[type(node)](node)
        return f"({text})" if type(node) in self.bracketed else text

    def joined(self, connective: str, operands: tuple[Node, ...]) -> str:
        return connective.join(map(self.operand, self.several(operands)))

    def several(self, operands: tuple[Node, ...]) -> tuple[Node, ...]:
        """Operands that must be two or more, for a notation that is to be read back."""
        if len(operands) < 2:
            raise Unwritable("fewer than two operands")
        return operands

    def listed(self, nodes: tuple[Node, ...]) -> str:
        return ", ".join(map(self, nodes))

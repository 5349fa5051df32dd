"""The grammar of expressions that Manchester syntax and DL notation have in common."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import partial
from typing import Any, ClassVar, TypeVar

from owlkit import model, vocabulary
from owlkit.model import ClassExpression, DataProperty, DataRange, Literal, Node, ObjectProperty
from owlkit.syntax import terms
from owlkit.syntax.cursor import Cursor
from owlkit.syntax.problems import Problem
from owlkit.syntax.scope import Scope
from owlkit.vocabulary import RDF, XSD

N = TypeVar("N", bound=Node)

FACETS = {
    ">=": XSD + "minInclusive",
    ">": XSD + "minExclusive",
    "<=": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    "≥": XSD + "minInclusive",
    "≤": XSD + "maxInclusive",
    "langRange": RDF + "langRange",
    **{
        name: XSD + name
        for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
    },
}
# For each quantifier, its construct on an object property and on a data property.
RESTRICTIONS: dict[str, tuple[type[ClassExpression], type[ClassExpression]]] = {
    "some": (model.ObjectSomeValuesFrom, model.DataSomeValuesFrom),
    "only": (model.ObjectAllValuesFrom, model.DataAllValuesFrom),
    "min": (model.ObjectMinCardinality, model.DataMinCardinality),
    "max": (model.ObjectMaxCardinality, model.DataMaxCardinality),
    "exactly": (model.ObjectExactCardinality, model.DataExactCardinality),
}
NUMBER = r"[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?(?:[fF](?!\w))?"
_NUMBER = re.compile(NUMBER)


def is_literal(token: str) -> bool:
    return (
        (token[:1] == '"' and len(token) > 1)
        or token in ("true", "false")
        or _NUMBER.fullmatch(token) is not None
    )


def _literal(token: str, scope: Scope) -> Literal:
    if token[0] == '"':
        return terms.literal(token, scope)
    if token in ("true", "false"):
        return Literal(token, vocabulary.XSD_BOOLEAN)
    if token[-1] in "fF":
        return Literal(token[:-1], vocabulary.XSD_FLOAT)
    if "e" in token.lower():
        return Literal(token, vocabulary.XSD_DOUBLE)
    return Literal(token, vocabulary.XSD_DECIMAL if "." in token else vocabulary.XSD_INTEGER)


def restriction(quantifier: str, count: int | None, prop: Node, *filler: Node) -> ClassExpression:
    on_data = isinstance(prop, DataProperty)
    construct = RESTRICTIONS[quantifier][on_data]
    if count is not None:
        return construct(count, prop, *filler)
    return construct([prop] if on_data else prop, *filler)


class InfixParser(Cursor):
    """Subclasses name the connectives, and read the operands of class expressions."""

    AND: ClassVar[Collection[str]]
    OR: ClassVar[Collection[str]]
    NOT: ClassVar[Collection[str]]
    RESERVED: ClassVar[Collection[str]]  # words that are not names
    FOLLOWERS: ClassVar[Collection[str]]  # words that may follow a class, for suggestions

    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(text)
        self.scope = scope

    def operand(self) -> ClassExpression:
        """A class expression with no `and` or `or` outside brackets."""
        raise NotImplementedError

    def class_expression(self) -> ClassExpression:
        expression: ClassExpression = self.outermost(self.description)
        return expression

    def data_range(self) -> DataRange:
        data_range: DataRange = self.outermost(partial(self.description, on_data=True))
        return data_range

    def description(self, *, on_data: bool = False) -> Any:
        """A union of intersections. Both loops are in one frame, to spare the stack."""
        operand: Callable[[], Any] = self.data_operand if on_data else self.operand
        intersection = model.DataIntersectionOf if on_data else model.ObjectIntersectionOf
        disjuncts: list[Any] = []
        while True:
            conjuncts = [operand()]
            while self.token in self.AND:
                self.advance()
                conjuncts.append(operand())
            disjuncts.append(intersection(conjuncts) if len(conjuncts) > 1 else conjuncts[0])
            if self.token not in self.OR:
                break
            self.advance()
        if len(disjuncts) == 1:
            return disjuncts[0]
        return (model.DataUnionOf if on_data else model.ObjectUnionOf)(disjuncts)

    def data_operand(self) -> DataRange:
        self.descend()
        start = self.offset
        node: DataRange
        if self.accept(*self.NOT):
            node = model.DataComplementOf(self.data_operand())
        elif self.accept("("):
            node = self.description(on_data=True)
            self.close(")", start, self.FOLLOWERS)
        elif self.accept("{"):
            node = model.DataOneOf(self.separated(self.literal))
            self.close("}", start)
        else:
            node = self._restricted(self.entity(model.Datatype, "a data range"))
        self.ascend()
        return node

    def _restricted(self, datatype: model.Datatype) -> DataRange:
        start = self.offset
        if not self.accept("["):
            return datatype
        restrictions = self.separated(self._facet)
        self.close("]", start)
        return model.DatatypeRestriction(datatype, restrictions)

    def _facet(self) -> model.FacetRestriction:
        if self.token in FACETS:
            facet = model.IRI(FACETS[self.advance()])
        elif ":" in self.token and self.at_name():
            facet = model.IRI(self.convert(self.scope.__getitem__))
        else:
            raise self.unexpected("a facet such as `>=` or `pattern`", FACETS)
        return model.FacetRestriction(facet, self.literal())

    def enumeration(self) -> ClassExpression:
        start = self.offset
        self.expect("{")
        individuals = self.separated(self.individual)
        self.close("}", start)
        return model.ObjectOneOf(individuals)

    def at_name(self) -> bool:
        token = self.token
        if token[:1] in ("<", "'"):
            return len(token) > 1 and token[-1] in ">'"
        if token[:1] == ":":
            return len(token) > 1
        return (
            (token[:1].isalnum() or token[:1] == "_")
            and token not in self.RESERVED
            and token[-1] != ":"
            and not token.startswith("_:")
        )

    def entity(self, kind: type[N], expected: str) -> N:
        if not self.at_name():
            raise self.unexpected(expected)
        try:
            entity = self.scope.entity(self.token, kind)
        except Problem as problem:
            raise problem.at(self.offset) from None
        self.advance()
        return entity

    def kinds(self) -> Collection[type]:
        """What the token is known to name."""
        try:
            return self.scope.kinds(self.token) if self.at_name() else ()
        except Problem as problem:
            raise problem.at(self.offset) from None

    def individual(self) -> model.Individual:
        if self.token.startswith("_:"):
            return model.AnonymousIndividual(self.advance()[2:])
        if self.token[:1].isdigit() and is_literal(self.token):
            raise self.unexpected("an individual")
        return self.entity(model.NamedIndividual, "an individual")

    def literal(self) -> Literal:
        if not is_literal(self.token):
            raise self.unexpected("a literal")
        return self.convert(partial(_literal, scope=self.scope))

    def prefix_declaration(self) -> None:
        """What follows `Prefix:`."""
        if self.token.find(":") != len(self.token) - 1 or not self.token:
            raise self.unexpected("a prefix such as `ex:`")
        prefix = self.advance()[:-1]
        if self.token[:1] != "<" or not self.at_name():
            raise self.unexpected("an IRI between `<` and `>`")
        self.scope.declare(prefix, self.advance()[1:-1])

    def cardinality(self) -> int:
        return self.convert(terms.cardinality)

    def data_property(self) -> DataProperty:
        return self.entity(DataProperty, "a data property")

    def is_data_property(self, kinds: Collection[type]) -> bool:
        """Whether a property of these kinds is a data property. If unsure, its filler decides."""
        if (DataProperty in kinds) != (ObjectProperty in kinds):
            return DataProperty in kinds
        return self.at_data()

    def at_data(self) -> bool:
        """Whether a literal or a data range comes next."""
        start = self.mark
        while self.accept("(", "{", *self.NOT):
            pass
        kinds = self.kinds()
        found = is_literal(self.token) or (model.Datatype in kinds and model.Class not in kinds)
        if self.mark != start:
            self.seek(start)
        return found

    def named_at(self, offset: int, kind: type[N]) -> N:
        """The entity whose name was passed over at `offset`, now that its kind is known."""
        resume = self.mark
        self.seek(offset)
        entity = self.entity(kind, "a property")
        self.seek(resume)
        return entity

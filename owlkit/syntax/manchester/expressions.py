"""Reads the class expressions, properties and annotations of Manchester syntax."""

from __future__ import annotations

import re
from typing import Any

from owlkit import model
from owlkit.model import Annotation, ClassExpression, DataProperty, Node, ObjectProperty
from owlkit.model.expressions import inverse
from owlkit.syntax.infix import InfixParser, is_literal, restriction
from owlkit.syntax.manchester.keywords import KEYWORDS, OPERATORS, QUANTIFIERS
from owlkit.syntax.scope import Scope
from owlkit.syntax.terms import LANGUAGE_TAG, QUOTED_LABEL, QUOTED_STRING, SPACE

# `<` is also a facet, so an IRI cannot start as a literal does.
FULL_IRI = r'<(?![=\s"+-]|\.?[0-9])[^<>\n\r]*+>'
_IN_WORD = r'[^\s()\[\]{},<>"=^@#?\\]'
WORD = rf"{_IN_WORD}++(?:\\\S{_IN_WORD}*+)*+"
_LITERAL = rf"{QUOTED_STRING}(?:\s*+(?:{LANGUAGE_TAG}|\^\^\s*+(?:{FULL_IRI}|{WORD})))?"


class ExpressionParser(InfixParser):
    PATTERN = re.compile(
        rf"{SPACE}(->|{QUOTED_LABEL}|{WORD}|{_LITERAL}|{FULL_IRI}|[<>]=|\S|\Z)",
    )
    AND = ("and", "that")
    OR = ("or",)
    NOT = ("not",)
    RESERVED = OPERATORS
    FOLLOWERS = ("and", "or", *QUANTIFIERS[:-1])

    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(text, scope)
        # Each property that nothing showed to be an object property, with its first offset.
        self.assumed: dict[ObjectProperty, int] = {}

    def at_boundary(self) -> bool:
        return not self.token or self.token in KEYWORDS

    def operand(self) -> ClassExpression:
        self.descend()
        token = self.token
        node: ClassExpression
        if token == "not":
            self.advance()
            node = model.ObjectComplementOf(self.operand())
        elif token == "{":
            node = self.enumeration()
        elif token == "inverse" or self.peek() in QUANTIFIERS or self._at_bracketed_inverse():
            node = self._restriction()
        elif token == "(":
            start = self.offset
            self.advance()
            node = self.description()
            self.close(")", start, self.FOLLOWERS)
        else:
            node = self._class_name()
        self.ascend()
        return node

    def _class_name(self) -> ClassExpression:
        kinds = self.kinds()
        if model.Class not in kinds and (ObjectProperty in kinds or DataProperty in kinds):
            start = self.offset
            name = self.advance()
            if self.at_name() or self.token in ("(", "{"):
                raise self.unexpected(f"`some`, `only` or the like after {name}", self.FOLLOWERS)
            self.seek(start)
        return self.entity(model.Class, "a class expression")

    def _at_bracketed_inverse(self) -> bool:
        """Whether `(inverse p) some …` comes next, rather than `(inverse p some …)`."""
        if self.token != "(" or self.peek() != "inverse":
            return False
        start = self.offset
        self.advance()
        self.object_property()
        found = self.token == ")"
        self.seek(start)
        return found

    def _restriction(self) -> ClassExpression:
        start, kinds = self.offset, self.kinds()
        prop: Node | None = None
        if (DataProperty not in kinds and ObjectProperty in kinds) or not self.at_name():
            prop = self.object_property()
        else:
            self.advance()
        if self.token not in QUANTIFIERS:
            raise self.unexpected("`some`, `only` or the like", self.FOLLOWERS)
        quantifier = self.advance()
        if quantifier in ("Self", "self") or (quantifier == "some" and self.accept("Self", "self")):
            return model.ObjectHasSelf(prop or self.named_at(start, ObjectProperty))  # type: ignore[arg-type]
        count = self.cardinality() if quantifier in ("min", "max", "exactly") else None
        has_filler = count is None or self._at_operand()
        if prop is None:
            prop = self.named_at(
                start, DataProperty if self.is_data_property(kinds) else ObjectProperty
            )
            if not kinds and type(prop) is ObjectProperty and quantifier != "value":
                self.assumed.setdefault(ObjectProperty(prop[1]), start)
        if quantifier == "value":
            return self.has_value(prop)
        if not has_filler:
            return restriction(quantifier, count, prop)
        filler = self.data_operand() if type(prop) is DataProperty else self.operand()
        return restriction(quantifier, count, prop, filler)

    def has_value(self, prop: Any) -> ClassExpression:
        if type(prop) is DataProperty:
            return model.DataHasValue(prop, self.literal())
        return model.ObjectHasValue(prop, self.individual())

    def _at_operand(self) -> bool:
        return self.token in ("(", "{", "not", "inverse") or self.at_name()

    def object_property(self) -> model.ObjectPropertyExpression:
        brackets, inverted = [], False
        while self.token in ("(", "inverse"):
            if self.token == "(":
                brackets.append(self.offset)
            else:
                inverted = not inverted
            self.advance()
        prop = self.entity(ObjectProperty, "an object property")
        for start in reversed(brackets):
            self.close(")", start)
        return inverse(prop) if inverted else prop

    def any_property(self) -> Node:
        """An object or data property, where nothing but its declaration can tell which."""
        start, kinds = self.offset, self.kinds()
        if DataProperty in kinds and ObjectProperty not in kinds:
            return self.data_property()
        prop = self.object_property()
        if not kinds and isinstance(prop, ObjectProperty):
            self.assumed.setdefault(prop, start)
        return prop

    def iri(self) -> model.IRI:
        return self.entity(model.IRI, "an IRI")

    def annotation_property(self) -> model.AnnotationProperty:
        return self.entity(model.AnnotationProperty, "an annotation property")

    def annotation_value(self) -> Any:
        if is_literal(self.token):
            return self.literal()
        if self.token.startswith("_:"):
            return self.individual()
        return self.entity(model.IRI, "a literal or an IRI")

    def annotation(self) -> Annotation:
        self.descend()
        inner = self.separated(self.annotation) if self.accept("Annotations:") else []
        self.ascend()
        return Annotation(self.annotation_property(), self.annotation_value(), inner)

    def annotations(self) -> list[Annotation]:
        """The annotations of the item that comes next, if it has any."""
        if self.token != "Annotations:":
            return []
        self.advance()
        return self.separated(lambda: self.outermost(self.annotation))

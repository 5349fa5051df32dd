"""Reads the concepts and roles of DL notation."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from owlkit import model
from owlkit.model import ClassExpression, DataProperty, Node, ObjectProperty
from owlkit.model.expressions import inverse
from owlkit.syntax.dl import symbols
from owlkit.syntax.infix import NUMBER, InfixParser, restriction
from owlkit.syntax.terms import LANGUAGE_TAG, QUOTED_LABEL, QUOTED_STRING, SPACE

# `<` also compares, so an IRI starts with a letter and holds no space.
FULL_IRI = r"<[^\W\d_][^<>\s]*+>"
_WORD = r"\w++(?:-\w++)*+′*+"
NAME = rf"(?:{_WORD})?:(?:{_WORD})?|{_WORD}"
_LITERAL = rf"{QUOTED_STRING}(?:{LANGUAGE_TAG}|\^\^(?:{FULL_IRI}|{NAME}))?"
TERM = rf"{NUMBER}|{NAME}|{QUOTED_LABEL}|{_LITERAL}|{FULL_IRI}"


class ConceptParser(InfixParser):
    PATTERN = re.compile(rf"{SPACE}(⁻¹|\^-1?|[\[<>=!]=|{TERM}|\S|\Z)")
    AND = symbols.AND
    OR = symbols.OR
    NOT = symbols.NOT
    RESERVED = symbols.WORDS
    FOLLOWERS = ("and", "or", "sub")

    def at_boundary(self) -> bool:
        return self.token in ("", ";") or "\n" in self.gap

    def operand(self) -> ClassExpression:
        self.descend()
        start = self.offset
        node: ClassExpression
        if self.accept(*symbols.NOT):
            node = model.ObjectComplementOf(self.operand())
        elif self.token in symbols.QUANTIFIERS:
            node = self._restriction()
        elif self.token == "{":
            node = self.enumeration()
        elif self.accept("("):
            node = self.description()
            self.close(")", start, self.FOLLOWERS)
        elif self.token in symbols.TOP or self.token in symbols.BOTTOM:
            node = model.THING if self.advance() in symbols.TOP else model.NOTHING
        else:
            node = self.entity(model.Class, "a concept")
        self.ascend()
        return node

    def at_name(self) -> bool:
        return super().at_name() and not self.token[0].isdigit()

    def _restriction(self) -> ClassExpression:
        quantifier = symbols.QUANTIFIERS[self.advance()]
        count = None if quantifier in ("some", "only") else self.cardinality()
        start, kinds = self.offset, self.kinds()
        prop: Any = None
        if self.at_name() and self.peek() not in (*symbols.INVERSE, "("):
            self.advance()
        else:
            prop = self.role()
        has_filler = self.accept(".")
        if prop is None:
            on_data = self.is_data_property(kinds) if has_filler else self._is_data_role(kinds)
            prop = self.named_at(start, DataProperty if on_data else ObjectProperty)
        if not has_filler:
            return self._unqualified(quantifier, count, prop)
        if quantifier == "some" and type(prop) is not DataProperty and self.accept("Self"):
            return model.ObjectHasSelf(prop)
        is_set = self.token == "{"
        filler = self.data_operand() if type(prop) is DataProperty else self.operand()
        if quantifier == "some" and is_set and len(filler[1]) == 1:
            has_value = model.DataHasValue if type(prop) is DataProperty else model.ObjectHasValue
            return has_value(prop, filler[1][0])
        return restriction(quantifier, count, prop, filler)

    def _unqualified(self, quantifier: str, count: int | None, prop: Node) -> ClassExpression:
        if count is not None:
            return restriction(quantifier, count, prop)
        if quantifier == "only" or (self.at_name() and not self.at_boundary()):
            raise self.unexpected("`.` after the role")
        anything = model.ANY_LITERAL if type(prop) is DataProperty else model.THING
        return restriction(quantifier, None, prop, anything)

    @staticmethod
    def _is_data_role(kinds: Collection[type]) -> bool:
        return DataProperty in kinds and ObjectProperty not in kinds

    def at_data_role(self) -> bool:
        return self._is_data_role(self.kinds())

    def role(self) -> model.ObjectPropertyExpression:
        """`r`, `r⁻` or `inv(r)`."""
        prop: model.ObjectPropertyExpression
        if self.token == "inv" and self.peek() == "(":
            self.advance()
            start = self.offset
            self.advance()
            prop = model.ObjectInverseOf(self.entity(ObjectProperty, "a role"))
            self.close(")", start)
        else:
            prop = self.entity(ObjectProperty, "a role")
        while self.accept(*symbols.INVERSE):
            prop = inverse(prop)
        return prop

    def any_role(self) -> Node:
        return self.data_property() if self.at_data_role() else self.role()

"""The connectives that modal and first-order formulas share."""

from __future__ import annotations

import re
from typing import Any

from owlkit import model
from owlkit.model import ClassExpression, ObjectComplementOf, ObjectUnionOf
from owlkit.syntax.dl.expressions import NAME
from owlkit.syntax.infix import InfixParser
from owlkit.syntax.terms import QUOTED_LABEL, SPACE

IMPLIES = ("→", "⇒", "⊃", "->")
_IFF = ("↔", "⇔", "<->")
_TRUTH_VALUES = {"true": model.THING, "⊤": model.THING, "false": model.NOTHING, "⊥": model.NOTHING}
# `<r>` is a modality, so a full IRI must look like one.
_FULL_IRI = r"<(?:\w+://|urn:)[^<>\s]*+>"


class FormulaParser(InfixParser):
    """Reads a formula as the class of the things that it is true of."""

    PATTERN = re.compile(
        rf"{SPACE}(<?->|<>|\[\]|[<>!]=|/\\|\\/|[0-9]++|{NAME}|{QUOTED_LABEL}|{_FULL_IRI}|\S|\Z)"
    )
    AND = ("∧", "&", "/\\", "and")
    OR = ("∨", "|", "\\/", "or")
    NOT = ("¬", "~", "!", "not")
    RESERVED = ("and", "or", "not", "true", "false")
    FOLLOWERS = ("and", "or")

    def atom(self) -> ClassExpression:
        """An operand that is no negation, truth value or bracketed formula."""
        raise NotImplementedError

    def class_expression(self) -> ClassExpression:
        return self.outermost(self.formula)

    def formula(self) -> ClassExpression:
        """Implication groups to the right, so `a → b → c` is `¬a ∨ ¬b ∨ c`."""
        *conditions, last = self.separated(self.description, IMPLIES)
        left: Any = (
            ObjectUnionOf([*map(ObjectComplementOf, conditions), last]) if conditions else last
        )
        if not self.accept(*_IFF):
            return left  # type: ignore[no-any-return]
        right = self.description()
        both_ways = ((left, right), (right, left))
        return model.ObjectIntersectionOf(
            [ObjectUnionOf([ObjectComplementOf(given), follows]) for given, follows in both_ways]
        )

    def operand(self) -> ClassExpression:
        self.descend()
        start = self.offset
        node: ClassExpression
        if self.accept(*self.NOT):
            node = ObjectComplementOf(self.operand())
        elif self.token in _TRUTH_VALUES:
            node = _TRUTH_VALUES[self.advance()]
        elif self.accept("("):
            node = self.formula()
            self.close(")", start, self.FOLLOWERS)
        else:
            node = self.atom()
        self.ascend()
        return node

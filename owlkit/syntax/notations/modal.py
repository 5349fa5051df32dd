"""ALC as the modal logic K(m): ∀r.C is □r C and ∃r.C is ◇r C. The index 1 is the role R1."""

from __future__ import annotations

import re
from collections.abc import Callable

from owlkit import model
from owlkit.model import ClassExpression, Node, ObjectProperty
from owlkit.syntax.infix_text import InfixText
from owlkit.syntax.notations.formulas import FormulaParser
from owlkit.syntax.problems import Problem
from owlkit.syntax.writing import Unwritable

_BOXES = ("□", "◻", "[]")
_DIAMONDS = ("◇", "◊", "⋄", "<>")
_BRACKETS = {"[": "]", "<": ">", "⟨": "⟩"}
_INDEX = re.compile(r"_?([0-9₀-₉]+)")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_ALC = (
    model.Class,
    ObjectProperty,
    model.ObjectIntersectionOf,
    model.ObjectUnionOf,
    model.ObjectComplementOf,
    model.ObjectSomeValuesFrom,
    model.ObjectAllValuesFrom,
)


def modal_text(node: Node, name: Callable[[str], str]) -> str:
    for part in model.walk(node):
        if not isinstance(part, _ALC):
            raise Unwritable(f"{part.kind}, which is outside ALC")
    truth = {model.THING.iri: "true", model.NOTHING.iri: "false"}
    text = InfixText(lambda iri: truth.get(iri) or name(iri), " ∧ ", " ∨ ", "¬")

    def modality(symbol: str) -> Callable[[Node], str]:
        return lambda part: (
            f"{symbol}{re.sub('^R(?=[0-9]+$)', '', text(part[1]))} {text.operand(part[2])}"
        )

    text.writers[model.ObjectAllValuesFrom] = modality("□")
    text.writers[model.ObjectSomeValuesFrom] = modality("◇")
    return text(node)


class ModalParser(FormulaParser):
    def atom(self) -> ClassExpression:
        start, token = self.offset, self.token
        if self.accept(*_BRACKETS):
            role = self._index() or self.entity(ObjectProperty, "an index")
            self.close(_BRACKETS[token], start)
        elif self.accept(*_BOXES, *_DIAMONDS):
            role = self._index() or self._named_index() or self._role("R1", start)
        else:
            return self.entity(model.Class, "a formula")
        if token == "[" or token in _BOXES:
            return model.ObjectAllValuesFrom(role, self.operand())
        return model.ObjectSomeValuesFrom(role, self.operand())

    def _index(self) -> ObjectProperty | None:
        start = self.offset
        if (digits := _INDEX.match(self.text, start)) is None:
            return None
        self.seek(digits.end())
        return self._role(f"R{digits[1].translate(_SUBSCRIPTS)}", start)

    def _named_index(self) -> ObjectProperty | None:
        """In `□r p` the first name is an index; in `□p` it is the formula."""
        if self.gap or not self.at_name():
            return None
        start = self.offset
        self.advance()
        openers = (*self.NOT, *_BOXES, *_DIAMONDS, *_BRACKETS, "(", "true", "false", "⊤", "⊥")
        has_formula = self.at_name() or self.token in openers
        self.seek(start)
        return self.entity(ObjectProperty, "an index") if has_formula else None

    def _role(self, name: str, offset: int) -> ObjectProperty:
        try:
            return self.scope.entity(name, ObjectProperty)
        except Problem as problem:
            raise problem.at(offset) from None

"""The bracket notation of Brachman and Levesque: `[AND Man [ALL :hasChild Doctor]]`.

Their forms are AND, ALL, EXISTS and FILLS; the others follow the same pattern. Data ranges and
literals are as in Manchester syntax.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from owlkit import model
from owlkit.model import ClassExpression, DataProperty, Node, ObjectProperty
from owlkit.model.expressions import inverse
from owlkit.syntax.infix import restriction
from owlkit.syntax.infix_text import QUANTIFIERS, Restriction
from owlkit.syntax.manchester.expressions import ExpressionParser
from owlkit.syntax.manchester.text import ManchesterText

_LISTS: dict[str, type[ClassExpression]] = {
    "AND": model.ObjectIntersectionOf,
    "OR": model.ObjectUnionOf,
    "ONE-OF": model.ObjectOneOf,
}
_QUANTIFIERS = {
    "SOME": "some",
    "ALL": "only",
    "EXISTS": "min",
    "AT-MOST": "max",
    "EXACTLY": "exactly",
    "AT-LEAST": "min",
}
FORMS = (*_LISTS, *_QUANTIFIERS, "NOT", "FILLS", "SELF")
_FORM_OF: dict[object, str] = {
    **{meaning: form for form, meaning in (*_LISTS.items(), *reversed(_QUANTIFIERS.items()))},
    model.ObjectComplementOf: "NOT",
    model.ObjectHasValue: "FILLS",
    model.DataHasValue: "FILLS",
    model.ObjectHasSelf: "SELF",
    model.ObjectInverseOf: "INVERSE",
}


def bracket_text(node: Node, name: Callable[[str], str]) -> str:
    manchester = ManchesterText(name)

    def text(part: Any) -> str:
        if part in (model.THING, model.NOTHING):
            return "Thing" if part == model.THING else "Nothing"
        if isinstance(part, ObjectProperty | DataProperty):
            return ":" * name(part.iri)[0].isalpha() * (":" not in name(part.iri)) + name(part.iri)
        if type(part) in QUANTIFIERS:
            quantifier, count, prop, filler = Restriction.of(part)
            words = [_FORM_OF[quantifier], *([] if count is None else [str(count)]), text(prop)]
            return f"[{' '.join(words if filler is None else [*words, text(filler)])}]"
        if type(part) in _FORM_OF:
            return f"[{_FORM_OF[type(part)]} {' '.join(map(text, part.children()))}]"
        return manchester.operand(part)

    return text(node)


class BracketParser(ExpressionParser):
    def description(self, *, on_data: bool = False) -> Any:
        return super().description(on_data=True) if on_data else self.operand()

    def operand(self) -> ClassExpression:
        start = self.offset
        if self.token in ("Thing", "Nothing"):
            return model.THING if self.advance() == "Thing" else model.NOTHING
        if not self.accept("["):
            return self.entity(model.Class, "a concept")
        if self.token.upper() not in FORMS:
            raise self.unexpected("a form such as `AND` or `ALL`", FORMS)
        self.descend()
        form = self.advance().upper()
        node = self._listed(form) if form in _LISTS else self._about_role(form)
        self.ascend()
        self.close("]", start)
        return node

    def _listed(self, form: str) -> Any:
        member = self.individual if form == "ONE-OF" else self.operand
        members = [member()]
        while self.token not in ("]", ""):
            members.append(member())
        return _LISTS[form](members) if len(members) > 1 or form == "ONE-OF" else members[0]

    def _about_role(self, form: str) -> ClassExpression:
        if form == "NOT":
            return model.ObjectComplementOf(self.operand())
        if form == "SELF":
            return model.ObjectHasSelf(self._object_role())
        quantifier = _QUANTIFIERS.get(form, "")
        if form == "EXISTS" and not self.token.isdigit():
            quantifier = "some"
        count = self.cardinality() if quantifier in ("min", "max", "exactly") else None
        prop = self._role()
        if form == "FILLS":
            return self.has_value(prop)
        if count is not None and self.token in ("]", ""):
            return restriction(quantifier, count, prop)
        filler = self.data_operand() if type(prop) is DataProperty else self.operand()
        return restriction(quantifier, count, prop, filler)

    def _role(self) -> Node:
        if not self.at_name():
            return self._object_role()
        start, kinds = self.offset, self.kinds()
        self.advance()
        return self.named_at(
            start, DataProperty if self.is_data_property(kinds) else ObjectProperty
        )

    def _object_role(self) -> model.ObjectPropertyExpression:
        start = self.offset
        if not self.accept("["):
            return self.entity(ObjectProperty, "a role")
        if not self.accept("INVERSE", "inverse"):
            raise self.unexpected("`INVERSE`", ["INVERSE"])
        prop = self.entity(ObjectProperty, "a role")
        self.close("]", start)
        return inverse(prop)

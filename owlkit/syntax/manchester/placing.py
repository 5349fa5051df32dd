"""Where each axiom goes in Manchester syntax, and what stands for one that has no place."""

from __future__ import annotations

from typing import Any

from owlkit import model
from owlkit.model import Axiom, Node, ObjectInverseOf
from owlkit.model.expressions import inverse
from owlkit.syntax.manchester import keywords
from owlkit.syntax.manchester.text import ManchesterText
from owlkit.syntax.writing import Unwritable

_PAIRS = {
    construct: section
    for sections in keywords.PAIR_SECTIONS.values()
    for section, construct in sections.items()
}
_SETS = {construct: keyword for keyword, both in keywords.SETS.items() for construct in both}
_CHARACTERISTICS = {construct: word for word, construct in keywords.CHARACTERISTICS.items()} | {
    model.FunctionalDataProperty: "Functional"
}
_FACTS: dict[type, str] = {
    model.ObjectPropertyAssertion: "",
    model.DataPropertyAssertion: "",
    model.NegativeObjectPropertyAssertion: "not ",
    model.NegativeDataPropertyAssertion: "not ",
}
# What each of these says of a property, the other says of its inverse.
_MIRRORED: dict[type[Axiom], type[Axiom]] = {
    model.ObjectPropertyDomain: model.ObjectPropertyRange,
    model.ObjectPropertyRange: model.ObjectPropertyDomain,
    model.FunctionalObjectProperty: model.InverseFunctionalObjectProperty,
    model.InverseFunctionalObjectProperty: model.FunctionalObjectProperty,
}


def item(axiom: Axiom, subject: Node | None, text: ManchesterText) -> tuple[str, str]:
    """The keyword that an axiom stands under in its subject's frame, and its text there."""
    kind = type(axiom)
    if kind is model.AnnotationAssertion:
        return "Annotations:", f"{text(axiom[1])} {text(axiom[3])}"
    if kind in _SETS:
        operands = text.several(axiom[1])
        if len(operands) > 2 or subject is None:
            return _SETS[kind], text.listed(operands)
        return _PAIRS[kind], text(operands[operands[0] == subject])
    if type(axiom[1]) is model.ObjectPropertyChain:
        return "SubPropertyChain:", text(axiom[1])
    if kind in _PAIRS:
        return _PAIRS[kind], text(axiom[2])
    if kind in _CHARACTERISTICS:
        return "Characteristics:", _CHARACTERISTICS[kind]
    if kind in _FACTS:
        return "Facts:", f"{_FACTS[kind]}{text(axiom[1])} {text(axiom[3])}"
    return _other_item(axiom, text)


def _other_item(axiom: Axiom, text: ManchesterText) -> tuple[str, str]:
    if isinstance(axiom, model.ClassAssertion):
        return "Types:", text(axiom.cls)
    if isinstance(axiom, model.DisjointUnion):
        return "DisjointUnionOf:", text.listed(text.several(axiom[2]))
    if isinstance(axiom, model.HasKey):
        if not axiom.object_props and not axiom.data_props:
            raise Unwritable("a key with no properties")
        return "HasKey:", text.listed((*axiom.object_props, *axiom.data_props))
    return "Rule:", text(axiom)


def stand_in(axiom: Axiom) -> tuple[Axiom, str] | None:
    """For an axiom that has no place but a near equal that has: that, and what was the matter."""
    if isinstance(axiom, model.DLSafeRule):
        body, head = ([_forwards(atom) for atom in atoms] for atoms in (axiom.body, axiom.head))
        plain = model.DLSafeRule(body, head)
        what = "the annotations of a rule" if axiom.annotations else "an inverse property in a rule"
        return None if plain == axiom else (plain, what)
    if isinstance(axiom, model.ObjectPropertyAxiom):
        is_chain = type(axiom[1]) is model.ObjectPropertyChain
        if type(axiom[2 if is_chain else 1]) is ObjectInverseOf:
            return _mirrored(axiom), "an axiom about an inverse property"
    return None


def _forwards(atom: model.Atom) -> model.Atom:
    if isinstance(atom, model.ObjectPropertyAtom) and isinstance(atom.prop, ObjectInverseOf):
        return model.ObjectPropertyAtom(atom.prop.prop, atom.target, atom.source)
    return atom


def _mirrored(axiom: Axiom) -> Axiom:
    """The same statement, made of the inverse of each property."""
    return _MIRRORED.get(type(axiom), type(axiom))(*map(_inverted, axiom[1:]))


def _inverted(part: Any) -> Any:
    if isinstance(part, model.ObjectPropertyChain):
        return model.ObjectPropertyChain([inverse(link) for link in reversed(part.props)])
    return inverse(part) if isinstance(part, model.ObjectPropertyExpression) else part

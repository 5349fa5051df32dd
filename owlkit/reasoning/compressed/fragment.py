"""Which axioms and questions are in SHIQ."""

from __future__ import annotations

from owlkit import model as owl
from owlkit.reasoning.normal.language import AT_MOST, NOMINAL, Concept

_NOMINALS = frozenset({owl.ObjectOneOf, owl.ObjectHasValue})
_ROLE_AXIOMS = frozenset(
    {
        owl.ReflexiveObjectProperty,
        owl.IrreflexiveObjectProperty,
        owl.AsymmetricObjectProperty,
        owl.DisjointObjectProperties,
    }
)
_NEVER = frozenset({owl.ObjectHasSelf, owl.HasKey, owl.DatatypeDefinition})


class OutsideShiq(Exception):
    """The question needs more than SHIQ and assertions."""


def obstacle(axiom: owl.LogicalAxiom) -> str | None:
    """What keeps the axiom out of SHIQ."""
    nodes = list(owl.walk(axiom.without_annotations()))
    for node in nodes:
        if type(node) in _NOMINALS or type(node) in _ROLE_AXIOMS:
            return node.kind
    if isinstance(axiom, owl.SubObjectPropertyOf) and isinstance(
        axiom.sub, owl.ObjectPropertyChain
    ):
        links = list(axiom.sub[1])
        if len(links) > 1 and links != [axiom.sup, axiom.sup]:
            return axiom.sub.kind
    return _unaskable(nodes)


def can_be_asked(axiom: owl.LogicalAxiom) -> bool:
    """A question may say more than an axiom, since only its counterexample has to be built."""
    return _unaskable(list(owl.walk(axiom.without_annotations()))) is None


def _unaskable(nodes: list[owl.Node]) -> str | None:
    for node in nodes:
        if type(node) in _NEVER:
            return node.kind
        if type(node) is owl.DataProperty:
            return "data properties"
        if node == owl.TOP_OBJECT_PROPERTY:
            return "owl:topObjectProperty"
    return None


def names_an_individual(concept: Concept) -> bool:
    """Whether the concept can force some element to be an individual. ¬{a} cannot."""
    seen = {concept}
    todo = [concept]
    while todo:
        part = todo.pop()
        if part.kind == NOMINAL:
            return True
        inner = {*part.operands, part.filler}
        if part.kind == AT_MOST:
            inner.add(part.filler.neg)
        todo += inner - seen
        seen |= inner
    return False

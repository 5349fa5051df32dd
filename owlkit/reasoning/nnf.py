"""Negation normal form: ¬ stands only before names, nominals and self restrictions."""

from __future__ import annotations

from functools import partial
from typing import Any

from owlkit import model
from owlkit.model import NOTHING, THING, ClassExpression, Node

_DUAL_PAIRS: tuple[tuple[type[Node], type[Node]], ...] = (
    (model.ObjectIntersectionOf, model.ObjectUnionOf),
    (model.DataIntersectionOf, model.DataUnionOf),
    (model.ObjectSomeValuesFrom, model.ObjectAllValuesFrom),
    (model.DataSomeValuesFrom, model.DataAllValuesFrom),
)
_DUALS = {one: other for pair in _DUAL_PAIRS for one, other in (pair, pair[::-1])}
# Each kind of cardinality, with the "at least" and "at most" on the same kind of property.
_BOUNDS = {
    kind: family[:2]
    for family in (
        (model.ObjectMinCardinality, model.ObjectMaxCardinality, model.ObjectExactCardinality),
        (model.DataMinCardinality, model.DataMaxCardinality, model.DataExactCardinality),
    )
    for kind in family
}


def nnf(expression: ClassExpression) -> ClassExpression:
    """An equivalent expression with each ¬ pushed inwards as far as it goes."""
    normal: ClassExpression = _normal(expression, negated=False)
    return normal


def _normal(node: Any, *, negated: bool) -> Any:
    while isinstance(node, model.ObjectComplementOf | model.DataComplementOf):
        node, negated = node.operand, not negated
    kind = type(node)
    if kind in _BOUNDS:
        return _counting(node, _normal(node.filler, negated=False), negated=negated)
    if kind not in _DUALS:
        return _negated_atom(node) if negated else node
    construct = _DUALS[kind] if negated else kind
    if len(node.fields) == 1:
        return construct(list(map(partial(_normal, negated=negated), node.operands)))
    return construct(node[1], _normal(node.filler, negated=negated))


def _counting(node: Any, filler: Node, *, negated: bool) -> Any:
    kind, count, prop = type(node), node.cardinality, node.prop
    if not negated:
        return kind(count, prop, filler)
    at_least, at_most = _BOUNDS[kind]
    alternatives: list[ClassExpression] = []
    if kind is not at_most and count > 0:
        alternatives.append(at_most(count - 1, prop, filler))  # type: ignore[arg-type]
    if kind is not at_least:
        alternatives.append(at_least(count + 1, prop, filler))  # type: ignore[arg-type]
    if len(alternatives) == 2:
        return model.ObjectUnionOf(alternatives)
    return alternatives[0] if alternatives else NOTHING


def _negated_atom(node: Any) -> Node:
    if node in (THING, NOTHING):
        return NOTHING if node == THING else THING
    if isinstance(node, model.ObjectHasValue):
        nominal = model.ObjectOneOf([node.value])
        return model.ObjectAllValuesFrom(node.prop, model.ObjectComplementOf(nominal))
    if isinstance(node, model.DataHasValue):
        value = model.DataOneOf([node.value])
        return model.DataAllValuesFrom([node.prop], model.DataComplementOf(value))
    if isinstance(node, model.DataRange):
        return model.DataComplementOf(node)
    return model.ObjectComplementOf(node)

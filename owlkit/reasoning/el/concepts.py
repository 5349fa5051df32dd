"""Class expressions as the el engine's concepts.

What EL lacks is approximated soundly: it becomes an opaque name, with whatever EL can say about
it, and the construct is noted in `lacking`.
"""

from __future__ import annotations

from owlkit import model as m
from owlkit.reasoning.el.data import DataRestrictions
from owlkit.reasoning.el.language import BOTTOM, TOP, Theory
from owlkit.vocabulary import OWL_NOTHING, OWL_THING

_BUILT_IN = {OWL_THING: TOP, OWL_NOTHING: BOTTOM}


class Concepts:
    def __init__(self, theory: Theory, data: DataRestrictions) -> None:
        self._theory = theory
        self._data = data
        self.lacking: list[str] = []

    def role(self, prop: m.ObjectPropertyExpression) -> int:
        if type(prop) is m.ObjectInverseOf:
            self.lacking.append(prop.kind)
        elif prop == m.TOP_OBJECT_PROPERTY:
            self.lacking.append("owl:topObjectProperty")
        return self._theory.role(prop)

    def _named(self, iri: str) -> int:
        return _BUILT_IN[iri] if iri in _BUILT_IN else self._theory.named(iri)

    def _free_nominal(self, individual: m.Individual) -> int:
        self._theory.has_free_nominals = True
        return self._theory.nominal(individual)

    def positive(self, node: m.ClassExpression) -> int:
        """A concept that follows from the expression."""
        theory = self._theory
        if type(node) is m.Class:
            return self._named(node.iri)
        match node:
            case m.ObjectSomeValuesFrom(prop, filler) | m.ObjectMinCardinality(1, prop, filler):
                return theory.positive_some(self.role(prop), self.positive(filler))
            case m.ObjectIntersectionOf(operands):
                return theory.positive_and([self.positive(operand) for operand in operands])
            case m.ObjectHasValue(prop, value):
                return theory.positive_some(self.role(prop), self._free_nominal(value))
            case m.ObjectOneOf([individual]):
                return self._free_nominal(individual)
            case m.ObjectHasSelf(prop):
                return theory.has_self(self.role(prop))
            case m.ObjectMinCardinality(0) | m.DataMinCardinality(0):
                return TOP
            case m.ObjectComplementOf(operand):
                return self._excluding(node, self.negative(operand))
            case m.ObjectMaxCardinality(0, prop, filler) | m.ObjectExactCardinality(
                0, prop, filler
            ):
                some = theory.negative_some(self.role(prop), self.negative(filler))
                return self._excluding(node, some)
            case m.DataSomeValuesFrom([prop], values) | m.DataMinCardinality(1, prop, values):
                return self._data.positive(prop, values)
            case m.DataHasValue(prop, literal):
                return self._data.positive(prop, literal)
        return theory.positive_and([self._opaque(node), self._weakened(node)])

    def _weakened(self, node: m.ClassExpression) -> int:
        match node:
            case m.ObjectMinCardinality(_, prop, filler) | m.ObjectExactCardinality(
                _, prop, filler
            ):
                return self._theory.positive_some(self.role(prop), self.positive(filler))
            case m.DataMinCardinality(count, prop, values) | m.DataExactCardinality(
                count, prop, values
            ) if count:
                return self._data.positive(prop, values)
        return TOP

    def _excluding(self, node: m.ClassExpression, excluded: int) -> int:
        concept = self._theory.concept(node)
        self._theory.disjoint([concept, excluded])
        return concept

    def _opaque(self, node: m.ClassExpression) -> int:
        self.lacking.append(node.kind)
        return self._theory.concept(node)

    def negative(self, node: m.ClassExpression) -> int:
        """A concept from which the expression follows."""
        theory = self._theory
        if type(node) is m.Class:
            return self._named(node.iri)
        match node:
            case m.ObjectSomeValuesFrom(prop, filler) | m.ObjectMinCardinality(1, prop, filler):
                return theory.negative_some(self.role(prop), self.negative(filler))
            case m.ObjectIntersectionOf(operands):
                return theory.negative_and([self.negative(operand) for operand in operands])
            case m.ObjectHasValue(prop, value):
                return theory.negative_some(self.role(prop), theory.nominal(value))
            case m.ObjectOneOf(individuals):
                return self._any_of(node, [theory.nominal(one) for one in individuals])
            case m.ObjectUnionOf(operands):
                return self._any_of(node, [self.negative(operand) for operand in operands])
            case m.ObjectHasSelf(prop):
                theory.negative_selves.add(role := self.role(prop))
                return theory.has_self(role)
            case m.ObjectMinCardinality(0) | m.DataMinCardinality(0):
                return TOP
            case m.DataSomeValuesFrom([prop], values) | m.DataMinCardinality(1, prop, values):
                return self._data.negative(prop, values)
            case m.DataHasValue(prop, literal):
                return self._data.negative(prop, literal)
        return self._opaque(node)

    def _any_of(self, node: m.ClassExpression, operands: list[int]) -> int:
        concept = self._theory.concept(node)
        for operand in operands:
            self._theory.told[operand].append(concept)
        return concept

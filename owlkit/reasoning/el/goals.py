"""An axiom to be proved, as a question that the el engine can answer."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import combinations

from owlkit import model as m

Inclusion = tuple[m.ClassExpression, m.ClassExpression]

# No IRI has a space in it, so this is no name of the user's.
_ANYTHING = m.Class("any class")


def _along(props: Sequence[m.ObjectPropertyExpression]) -> m.ClassExpression:
    start: m.ClassExpression = _ANYTHING
    return reduce(lambda filler, prop: m.ObjectSomeValuesFrom(prop, filler), props[::-1], start)


def _around(operands: Sequence[m.ClassExpression]) -> list[Inclusion]:
    return list(zip(operands, [*operands[1:], operands[0]], strict=True))


def as_inclusions(axiom: m.LogicalAxiom) -> list[Inclusion] | None:
    """Inclusions that all follow exactly if the axiom does, or None if there are no such."""
    match axiom:
        case m.SubClassOf(sub, sup):
            return [(sub, sup)]
        case m.EquivalentClasses(operands):
            return _around(operands)
        case m.DisjointClasses(operands):
            return [(m.ObjectIntersectionOf(pair), m.NOTHING) for pair in combinations(operands, 2)]
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(props), sup):
            return [(_along(props), _along([sup]))]
        case m.SubObjectPropertyOf(m.ObjectPropertyExpression() as sub, sup):
            return [(_along([sub]), _along([sup]))]
        case m.EquivalentObjectProperties(props):
            return _around([_along([prop]) for prop in props])
        case m.TransitiveObjectProperty(prop):
            return [(_along([prop, prop]), _along([prop]))]
        case m.ReflexiveObjectProperty(prop):
            return [(_ANYTHING, _along([prop]))]
        case m.ObjectPropertyDomain(prop, cls):
            return [(m.ObjectSomeValuesFrom(prop, m.THING), cls)]
        case m.ObjectPropertyRange(prop, cls):
            narrowed = m.ObjectIntersectionOf([_ANYTHING, cls])
            return [(_along([prop]), m.ObjectSomeValuesFrom(prop, narrowed))]
        case m.DataPropertyDomain(prop, cls):
            return [(m.DataSomeValuesFrom([prop], m.ANY_LITERAL), cls)]
        case m.ClassAssertion(cls, individual):
            return [(m.ObjectOneOf([individual]), cls)]
        case m.ObjectPropertyAssertion(prop, source, target):
            return [(m.ObjectOneOf([source]), m.ObjectHasValue(prop, target))]
        case m.DataPropertyAssertion(prop, source, literal):
            return [(m.ObjectOneOf([source]), m.DataHasValue(prop, literal))]
        case m.SameIndividual(individuals):
            return _around([m.ObjectOneOf([individual]) for individual in individuals])
    return None


def as_denials(axiom: m.LogicalAxiom) -> list[m.LogicalAxiom] | None:
    """Assertions that are each inconsistent with the ontology exactly if the axiom follows."""
    match axiom:
        case m.DifferentIndividuals(individuals):
            return [m.SameIndividual(pair) for pair in combinations(individuals, 2)]
        case m.NegativeObjectPropertyAssertion(prop, source, target):
            return [m.ObjectPropertyAssertion(prop, source, target)]
        case m.NegativeDataPropertyAssertion(prop, source, literal):
            return [m.DataPropertyAssertion(prop, source, literal)]
        case m.ClassAssertion(m.ObjectComplementOf(cls), individual):
            return [m.ClassAssertion(cls, individual)]
        case m.IrreflexiveObjectProperty(prop):
            someone = m.NamedIndividual("any individual")
            return [m.ObjectPropertyAssertion(prop, someone, someone)]
    return None

"""Other ways to say the same thing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from owlkit import model as owl
from owlkit.model import ANY_LITERAL, NOTHING, THING, Axiom, ClassExpression, Node
from owlkit.model.expressions import inverse
from owlkit.profiles.data import literal_problem
from owlkit.profiles.grammars import WIDER_DATATYPES


def all_of(operands: Sequence[ClassExpression]) -> ClassExpression:
    distinct = sorted(set(operands) - {THING}) or [THING]
    return distinct[0] if len(distinct) == 1 else owl.ObjectIntersectionOf(distinct)


def conjuncts(expression: ClassExpression) -> list[ClassExpression]:
    if isinstance(expression, owl.ObjectIntersectionOf):
        return [part for operand in expression.operands for part in conjuncts(operand)]
    return [expression]


def disjuncts(expression: ClassExpression) -> list[ClassExpression]:
    if isinstance(expression, owl.ObjectUnionOf):
        return [part for operand in expression.operands for part in disjuncts(operand)]
    if isinstance(expression, owl.ObjectOneOf):
        return [owl.ObjectOneOf([individual]) for individual in expression.individuals]
    return [expression]


def plainer(node: Node) -> Node:
    """A node with the same meaning, made of constructs that more profiles have."""
    match node:
        case owl.ObjectMinCardinality(0) | owl.DataMinCardinality(0):
            return THING
        case owl.ObjectMinCardinality(1, prop, filler):
            return owl.ObjectSomeValuesFrom(prop, filler)
        case owl.DataMinCardinality(1, prop, values):
            return owl.DataSomeValuesFrom([prop], values)
        case owl.ObjectMaxCardinality(0, prop, filler) | owl.ObjectExactCardinality(
            0, prop, filler
        ):
            return owl.ObjectComplementOf(owl.ObjectSomeValuesFrom(prop, filler))
        case owl.DataMaxCardinality(0, prop, values) | owl.DataExactCardinality(0, prop, values):
            return owl.ObjectComplementOf(owl.DataSomeValuesFrom([prop], values))
        case owl.ObjectComplementOf(owl.ObjectComplementOf(operand)):
            return operand
        case owl.ObjectSomeValuesFrom(prop, owl.ObjectOneOf([individual])):
            return owl.ObjectHasValue(prop, individual)
        case owl.Literal(text, datatype) if datatype in WIDER_DATATYPES and not literal_problem(
            node
        ):
            return owl.Literal(text, WIDER_DATATYPES[datatype])
    return _without_inverses(node)


def _without_inverses(node: Node) -> Node:
    match node:
        case owl.ObjectPropertyAssertion(owl.ObjectInverseOf(prop), source, target):
            return owl.ObjectPropertyAssertion(prop, target, source)
        case owl.NegativeObjectPropertyAssertion(owl.ObjectInverseOf(prop), source, target):
            return owl.NegativeObjectPropertyAssertion(prop, target, source)
        case owl.TransitiveObjectProperty(owl.ObjectInverseOf(prop)):
            return owl.TransitiveObjectProperty(prop)
        case owl.ReflexiveObjectProperty(owl.ObjectInverseOf(prop)):
            return owl.ReflexiveObjectProperty(prop)
        case owl.ObjectHasSelf(owl.ObjectInverseOf(prop)):
            return owl.ObjectHasSelf(prop)
        case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links), owl.ObjectInverseOf(sup)):
            backwards = owl.ObjectPropertyChain([inverse(link) for link in reversed(links)])
            return owl.SubObjectPropertyOf(backwards, sup)
        case owl.SubObjectPropertyOf(owl.ObjectInverseOf(sub), owl.ObjectInverseOf(sup)):
            return owl.SubObjectPropertyOf(sub, sup)
    return node


def inclusion_forms(sub: ClassExpression, sup: ClassExpression) -> Iterator[Axiom]:
    """Axioms that each say exactly that `sub` is a subclass of `sup`, the most idiomatic first."""
    match sub, sup:
        case owl.ObjectOneOf([subject]), owl.ObjectHasValue(prop, target):
            yield owl.ObjectPropertyAssertion(prop, subject, target)
        case owl.ObjectOneOf([subject]), owl.DataHasValue(data_prop, value):
            yield owl.DataPropertyAssertion(data_prop, subject, value)
        case owl.ObjectOneOf([subject]), _:
            yield owl.ClassAssertion(sup, subject)
        case owl.ObjectSomeValuesFrom(owl.ObjectInverseOf(prop), owl.THING), _:
            yield owl.ObjectPropertyRange(prop, sup)
        case owl.ObjectSomeValuesFrom(prop, owl.THING), _:
            yield owl.ObjectPropertyDomain(prop, sup)
        case owl.DataSomeValuesFrom([data_prop], owl.ANY_LITERAL), _:
            yield owl.DataPropertyDomain(data_prop, sup)
        case owl.THING, _:
            yield from _universal_forms(sup)
    yield owl.SubClassOf(sub, sup)
    match sub, sup:
        case _, owl.ObjectComplementOf(other):
            if other != sub:
                yield owl.DisjointClasses([sub, other])
            yield owl.SubClassOf(all_of([sub, other]), NOTHING)
        case owl.ObjectIntersectionOf([first, second]), owl.NOTHING if first != second:
            yield owl.DisjointClasses([first, second])


def _universal_forms(everything: ClassExpression) -> Iterator[Axiom]:
    match everything:
        case owl.ObjectAllValuesFrom(prop, filler):
            yield owl.ObjectPropertyRange(prop, filler)
        case owl.DataAllValuesFrom([data_prop], values):
            yield owl.DataPropertyRange(data_prop, values)
        case owl.ObjectMaxCardinality(1, prop, owl.THING):
            yield owl.FunctionalObjectProperty(prop)
        case owl.DataMaxCardinality(1, data_prop, owl.ANY_LITERAL):
            yield owl.FunctionalDataProperty(data_prop)
        case owl.ObjectHasSelf(prop):
            yield owl.ReflexiveObjectProperty(prop)


def as_inclusion(axiom: Axiom) -> tuple[ClassExpression, ClassExpression] | None:
    """The subclass and the superclass, for an axiom that is one inclusion between classes."""
    match axiom:
        case owl.SubClassOf(sub, sup):
            return sub, sup
        case owl.ClassAssertion(cls, individual):
            return owl.ObjectOneOf([individual]), cls
        case owl.ObjectPropertyDomain(prop, domain):
            return owl.ObjectSomeValuesFrom(prop, THING), domain
        case owl.ObjectPropertyRange(prop, filler):
            return owl.ObjectSomeValuesFrom(inverse(prop), THING), filler
        case owl.DataPropertyDomain(data_prop, domain):
            return owl.DataSomeValuesFrom([data_prop], ANY_LITERAL), domain
    return None

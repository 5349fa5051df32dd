"""For each kind of axiom, classes that are all empty exactly if the axiom follows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, pairwise

from owlkit import model as owl
from owlkit.model.expressions import inverse

# No IRI has a space in it, so these are no names of the user's.
_SOME_CLASS = owl.Class("some class")
_SOMEONE = owl.ObjectOneOf([owl.AnonymousIndividual("some individual")])

_Class = owl.ClassExpression
# Data ranges of one value each, one for every sort of value that the ontology can tell apart.
TypicalValues = Callable[[], Iterable[owl.DataRange]]


def _both(*operands: _Class) -> _Class:
    return owl.ObjectIntersectionOf(operands)


def _but_not(inside: _Class, outside: _Class) -> _Class:
    return _both(inside, owl.ObjectComplementOf(outside))


def _along(props: Sequence[owl.ObjectPropertyExpression], end: _Class = _SOME_CLASS) -> _Class:
    for prop in props[::-1]:
        end = owl.ObjectSomeValuesFrom(prop, end)
    return end


def _one(individual: owl.Individual) -> _Class:
    return owl.ObjectOneOf([individual])


def _unequal(classes: Sequence[_Class]) -> Iterator[_Class]:
    return (_but_not(first, second) for first, second in pairwise([*classes, *classes[:1]]))


def _overlaps(classes: Sequence[_Class]) -> Iterator[_Class]:
    return (_both(first, second) for first, second in combinations(classes, 2))


def counterexamples(axiom: owl.LogicalAxiom, values: TypicalValues) -> Iterable[_Class]:
    """For any logical axiom but a key and a datatype definition."""
    if isinstance(axiom, owl.ClassAxiom):
        return _of_class_axiom(axiom)
    if isinstance(axiom, owl.Assertion):
        return _of_assertion(axiom)
    if isinstance(axiom, owl.ObjectPropertyAxiom):
        return _of_object_property_axiom(axiom)
    return _of_data_property_axiom(axiom, values)


def _of_class_axiom(axiom: owl.ClassAxiom) -> Iterable[_Class]:
    match axiom:
        case owl.SubClassOf(sub, sup):
            return [_but_not(sub, sup)]
        case owl.EquivalentClasses(operands):
            return _unequal(operands)
        case owl.DisjointClasses(operands):
            return _overlaps(operands)
    assert isinstance(axiom, owl.DisjointUnion)
    return [*_unequal([axiom.cls, owl.ObjectUnionOf(axiom.operands)]), *_overlaps(axiom.operands)]


def _of_assertion(axiom: owl.Assertion) -> Iterable[_Class]:
    match axiom:
        case owl.ClassAssertion(cls, individual):
            return [_but_not(_one(individual), cls)]
        case owl.ObjectPropertyAssertion(prop, source, target):
            return [_but_not(_one(source), owl.ObjectHasValue(prop, target))]
        case owl.NegativeObjectPropertyAssertion(prop, source, target):
            return [_both(_one(source), owl.ObjectHasValue(prop, target))]
        case owl.DataPropertyAssertion(data_prop, source, literal):
            return [_but_not(_one(source), owl.DataHasValue(data_prop, literal))]
        case owl.NegativeDataPropertyAssertion(data_prop, source, literal):
            return [_both(_one(source), owl.DataHasValue(data_prop, literal))]
        case owl.SameIndividual(individuals):
            return _unequal(list(map(_one, individuals)))
    assert isinstance(axiom, owl.DifferentIndividuals)
    return _overlaps(list(map(_one, axiom.operands)))


def _of_object_property_axiom(axiom: owl.ObjectPropertyAxiom) -> Iterable[_Class]:
    match axiom:
        case owl.SubObjectPropertyOf(_, owl.TOP_OBJECT_PROPERTY):
            return []
        case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
            return [_but_not(_along(links), _along([sup]))]
        case owl.SubObjectPropertyOf(owl.ObjectPropertyExpression() as sub, sup):
            return [_but_not(_along([sub]), _along([sup]))]
        case owl.EquivalentObjectProperties(props):
            return _unequal([_along([prop]) for prop in props])
        case owl.InverseObjectProperties(first, second):
            return _unequal([_along([first]), _along([inverse(second)])])
        case owl.DisjointObjectProperties(props):
            return _overlaps([_along([prop], _SOMEONE) for prop in props])
        case owl.ObjectPropertyDomain(prop, cls):
            return [_but_not(_along([prop], owl.THING), cls)]
        case owl.ObjectPropertyRange(prop, cls):
            return [_along([prop], owl.ObjectComplementOf(cls))]
    return [_against_characteristic(axiom, axiom[1])]


def _against_characteristic(axiom: owl.Axiom, prop: owl.ObjectPropertyExpression) -> _Class:
    match axiom:
        case owl.FunctionalObjectProperty() | owl.InverseFunctionalObjectProperty():
            way = [prop if isinstance(axiom, owl.FunctionalObjectProperty) else inverse(prop)]
            return _both(_along(way), _along(way, owl.ObjectComplementOf(_SOME_CLASS)))
        case owl.ReflexiveObjectProperty():
            return _but_not(_SOME_CLASS, _along([prop]))
        case owl.IrreflexiveObjectProperty():
            return _both(_SOMEONE, _along([prop], _SOMEONE))
        case owl.SymmetricObjectProperty():
            return _but_not(_along([prop]), _along([inverse(prop)]))
        case owl.AsymmetricObjectProperty():
            return _both(_SOMEONE, _along([prop, prop], _SOMEONE))
    assert isinstance(axiom, owl.TransitiveObjectProperty)
    return _but_not(_along([prop, prop]), _along([prop]))


def _of_data_property_axiom(axiom: owl.Axiom, values: TypicalValues) -> Iterable[_Class]:
    def having(props: Iterable[owl.DataProperty], value: owl.DataRange) -> list[_Class]:
        return [owl.DataSomeValuesFrom([prop], value) for prop in props]

    match axiom:
        case owl.SubDataPropertyOf(_, owl.TOP_DATA_PROPERTY):
            return []
        case owl.SubDataPropertyOf(sub, sup):
            return (_but_not(*having([sub, sup], value)) for value in values())
        case owl.EquivalentDataProperties(props):
            return (cls for value in values() for cls in _unequal(having(props, value)))
        case owl.DisjointDataProperties(props):
            return (cls for value in values() for cls in _overlaps(having(props, value)))
        case owl.DataPropertyDomain(prop, cls):
            return [_but_not(owl.DataSomeValuesFrom([prop], owl.ANY_LITERAL), cls)]
        case owl.DataPropertyRange(prop, within):
            return having([prop], owl.DataComplementOf(within))
    assert isinstance(axiom, owl.FunctionalDataProperty)
    return [owl.DataMinCardinality(2, axiom.prop)]

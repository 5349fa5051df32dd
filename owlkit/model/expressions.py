"""Property expressions, data ranges and class expressions (Structural Specification, 6 to 8)."""

from __future__ import annotations

from owlkit.model.entities import (
    ANY_LITERAL,
    IRI,
    THING,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Individual,
    Literal,
    ObjectProperty,
    ObjectPropertyExpression,
)
from owlkit.model.node import ListOf, Node, SetOf, construct


@construct
class ObjectInverseOf(ObjectPropertyExpression):
    prop: ObjectProperty


@construct
class ObjectPropertyChain(Node):
    props: ListOf[ObjectPropertyExpression]


@construct
class DataIntersectionOf(DataRange):
    operands: SetOf[DataRange]


@construct
class DataUnionOf(DataRange):
    operands: SetOf[DataRange]


@construct
class DataComplementOf(DataRange):
    operand: DataRange


@construct
class DataOneOf(DataRange):
    literals: SetOf[Literal]


@construct
class FacetRestriction(Node):
    facet: IRI
    value: Literal


@construct
class DatatypeRestriction(DataRange):
    datatype: Datatype
    restrictions: SetOf[FacetRestriction]


@construct
class ObjectIntersectionOf(ClassExpression):
    operands: SetOf[ClassExpression]


@construct
class ObjectUnionOf(ClassExpression):
    operands: SetOf[ClassExpression]


@construct
class ObjectComplementOf(ClassExpression):
    operand: ClassExpression


@construct
class ObjectOneOf(ClassExpression):
    individuals: SetOf[Individual]


@construct
class ObjectSomeValuesFrom(ClassExpression):
    prop: ObjectPropertyExpression
    filler: ClassExpression


@construct
class ObjectAllValuesFrom(ClassExpression):
    prop: ObjectPropertyExpression
    filler: ClassExpression


@construct
class ObjectHasValue(ClassExpression):
    prop: ObjectPropertyExpression
    value: Individual


@construct
class ObjectHasSelf(ClassExpression):
    prop: ObjectPropertyExpression


@construct
class ObjectMinCardinality(ClassExpression):
    cardinality: int
    prop: ObjectPropertyExpression
    filler: ClassExpression = THING


@construct
class ObjectMaxCardinality(ClassExpression):
    cardinality: int
    prop: ObjectPropertyExpression
    filler: ClassExpression = THING


@construct
class ObjectExactCardinality(ClassExpression):
    cardinality: int
    prop: ObjectPropertyExpression
    filler: ClassExpression = THING


@construct
class DataSomeValuesFrom(ClassExpression):
    """The grammar allows several properties, but every data range of OWL 2 takes just one."""

    props: ListOf[DataProperty]
    filler: DataRange


@construct
class DataAllValuesFrom(ClassExpression):
    props: ListOf[DataProperty]
    filler: DataRange


@construct
class DataHasValue(ClassExpression):
    prop: DataProperty
    value: Literal


@construct
class DataMinCardinality(ClassExpression):
    cardinality: int
    prop: DataProperty
    filler: DataRange = ANY_LITERAL


@construct
class DataMaxCardinality(ClassExpression):
    cardinality: int
    prop: DataProperty
    filler: DataRange = ANY_LITERAL


@construct
class DataExactCardinality(ClassExpression):
    cardinality: int
    prop: DataProperty
    filler: DataRange = ANY_LITERAL


def inverse(prop: ObjectPropertyExpression) -> ObjectPropertyExpression:
    if isinstance(prop, ObjectInverseOf):
        return prop.prop
    assert isinstance(prop, ObjectProperty)
    return ObjectInverseOf(prop)


def named_property(prop: ObjectPropertyExpression) -> ObjectProperty:
    """The property itself, or the one that it is the inverse of."""
    named = prop.prop if isinstance(prop, ObjectInverseOf) else prop
    assert isinstance(named, ObjectProperty)
    return named

"""Axioms (Structural Specification, 9 and 10.2). Annotations are the last field of each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Self

from owlkit.model.entities import (
    IRI,
    Annotation,
    AnnotationProperty,
    AnonymousIndividual,
    Class,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Entity,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owlkit.model.expressions import ObjectPropertyChain
from owlkit.model.node import Node, SetOf, construct


class Axiom(Node):
    """A statement of an ontology."""

    __slots__ = ()

    if TYPE_CHECKING:

        @property
        def annotations(self) -> Sequence[Annotation]: ...

    def without_annotations(self) -> Self:
        return tuple.__new__(type(self), (*self[:-1], ())) if self[-1] else self


class LogicalAxiom(Axiom):
    """An axiom that constrains the ontology's models."""

    __slots__ = ()


class ClassAxiom(LogicalAxiom):
    """An axiom about class expressions."""

    __slots__ = ()


class ObjectPropertyAxiom(LogicalAxiom):
    """An axiom about object properties."""

    __slots__ = ()


class DataPropertyAxiom(LogicalAxiom):
    """An axiom about data properties."""

    __slots__ = ()


class Assertion(LogicalAxiom):
    """An axiom about individuals."""

    __slots__ = ()


class AnnotationAxiom(Axiom):
    """An axiom about annotations, with no logical meaning."""

    __slots__ = ()


@construct
class Declaration(Axiom):
    entity: Entity
    annotations: SetOf[Annotation] = ()


@construct
class SubClassOf(ClassAxiom):
    sub: ClassExpression
    sup: ClassExpression
    annotations: SetOf[Annotation] = ()


@construct
class EquivalentClasses(ClassAxiom):
    operands: SetOf[ClassExpression]
    annotations: SetOf[Annotation] = ()


@construct
class DisjointClasses(ClassAxiom):
    operands: SetOf[ClassExpression]
    annotations: SetOf[Annotation] = ()


@construct
class DisjointUnion(ClassAxiom):
    cls: Class
    operands: SetOf[ClassExpression]
    annotations: SetOf[Annotation] = ()


@construct
class SubObjectPropertyOf(ObjectPropertyAxiom):
    sub: ObjectPropertyExpression | ObjectPropertyChain
    sup: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class EquivalentObjectProperties(ObjectPropertyAxiom):
    operands: SetOf[ObjectPropertyExpression]
    annotations: SetOf[Annotation] = ()


@construct
class DisjointObjectProperties(ObjectPropertyAxiom):
    operands: SetOf[ObjectPropertyExpression]
    annotations: SetOf[Annotation] = ()


@construct
class InverseObjectProperties(ObjectPropertyAxiom):
    first: ObjectPropertyExpression
    second: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class ObjectPropertyDomain(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    domain: ClassExpression
    annotations: SetOf[Annotation] = ()


@construct
class ObjectPropertyRange(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    range: ClassExpression
    annotations: SetOf[Annotation] = ()


@construct
class FunctionalObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class InverseFunctionalObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class ReflexiveObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class IrreflexiveObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class SymmetricObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class AsymmetricObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class TransitiveObjectProperty(ObjectPropertyAxiom):
    prop: ObjectPropertyExpression
    annotations: SetOf[Annotation] = ()


@construct
class SubDataPropertyOf(DataPropertyAxiom):
    sub: DataProperty
    sup: DataProperty
    annotations: SetOf[Annotation] = ()


@construct
class EquivalentDataProperties(DataPropertyAxiom):
    operands: SetOf[DataProperty]
    annotations: SetOf[Annotation] = ()


@construct
class DisjointDataProperties(DataPropertyAxiom):
    operands: SetOf[DataProperty]
    annotations: SetOf[Annotation] = ()


@construct
class DataPropertyDomain(DataPropertyAxiom):
    prop: DataProperty
    domain: ClassExpression
    annotations: SetOf[Annotation] = ()


@construct
class DataPropertyRange(DataPropertyAxiom):
    prop: DataProperty
    range: DataRange
    annotations: SetOf[Annotation] = ()


@construct
class FunctionalDataProperty(DataPropertyAxiom):
    prop: DataProperty
    annotations: SetOf[Annotation] = ()


@construct
class DatatypeDefinition(LogicalAxiom):
    datatype: Datatype
    range: DataRange
    annotations: SetOf[Annotation] = ()


@construct
class HasKey(LogicalAxiom):
    cls: ClassExpression
    object_props: SetOf[ObjectPropertyExpression]
    data_props: SetOf[DataProperty]
    annotations: SetOf[Annotation] = ()


@construct
class SameIndividual(Assertion):
    operands: SetOf[Individual]
    annotations: SetOf[Annotation] = ()


@construct
class DifferentIndividuals(Assertion):
    operands: SetOf[Individual]
    annotations: SetOf[Annotation] = ()


@construct
class ClassAssertion(Assertion):
    cls: ClassExpression
    individual: Individual
    annotations: SetOf[Annotation] = ()


@construct
class ObjectPropertyAssertion(Assertion):
    prop: ObjectPropertyExpression
    source: Individual
    target: Individual
    annotations: SetOf[Annotation] = ()


@construct
class NegativeObjectPropertyAssertion(Assertion):
    prop: ObjectPropertyExpression
    source: Individual
    target: Individual
    annotations: SetOf[Annotation] = ()


@construct
class DataPropertyAssertion(Assertion):
    prop: DataProperty
    source: Individual
    target: Literal
    annotations: SetOf[Annotation] = ()


@construct
class NegativeDataPropertyAssertion(Assertion):
    prop: DataProperty
    source: Individual
    target: Literal
    annotations: SetOf[Annotation] = ()


@construct
class AnnotationAssertion(AnnotationAxiom):
    prop: AnnotationProperty
    subject: IRI | AnonymousIndividual
    value: IRI | AnonymousIndividual | Literal
    annotations: SetOf[Annotation] = ()


@construct
class SubAnnotationPropertyOf(AnnotationAxiom):
    sub: AnnotationProperty
    sup: AnnotationProperty
    annotations: SetOf[Annotation] = ()


@construct
class AnnotationPropertyDomain(AnnotationAxiom):
    prop: AnnotationProperty
    domain: IRI
    annotations: SetOf[Annotation] = ()


@construct
class AnnotationPropertyRange(AnnotationAxiom):
    prop: AnnotationProperty
    range: IRI
    annotations: SetOf[Annotation] = ()

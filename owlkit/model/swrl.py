"""SWRL rules, under the names that their functional syntax gives them."""

from __future__ import annotations

from owlkit.model.axioms import Axiom
from owlkit.model.entities import (
    IRI,
    Annotation,
    ClassExpression,
    DataProperty,
    DataRange,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owlkit.model.node import ListOf, Node, SetOf, construct


class Atom(Node):
    """A condition or a conclusion of a rule."""

    __slots__ = ()


@construct
class Variable(Node):
    iri: str


@construct
class ClassAtom(Atom):
    cls: ClassExpression
    argument: Individual | Variable


@construct
class DataRangeAtom(Atom):
    range: DataRange
    argument: Literal | Variable


@construct
class ObjectPropertyAtom(Atom):
    prop: ObjectPropertyExpression
    source: Individual | Variable
    target: Individual | Variable


@construct
class DataPropertyAtom(Atom):
    prop: DataProperty
    source: Individual | Variable
    target: Literal | Variable


@construct
class BuiltInAtom(Atom):
    built_in: IRI
    arguments: ListOf[Literal | Variable]


@construct
class SameIndividualAtom(Atom):
    first: Individual | Variable
    second: Individual | Variable


@construct
class DifferentIndividualsAtom(Atom):
    first: Individual | Variable
    second: Individual | Variable


@construct
class DLSafeRule(Axiom):
    """Not an OWL 2 axiom, and so not a `LogicalAxiom`."""

    body: ListOf[Atom]
    head: ListOf[Atom]
    annotations: SetOf[Annotation] = ()

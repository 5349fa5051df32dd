"""Entities, anonymous individuals, literals and annotations (Structural Specification, 5, 10)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from owlkit import vocabulary
from owlkit.model.node import Node, SetOf, construct


class Entity(Node):
    """Something named by an IRI."""

    __slots__ = ()

    if TYPE_CHECKING:

        @property
        def iri(self) -> str: ...


class ClassExpression(Node):
    """A set of individuals."""

    __slots__ = ()


class DataRange(Node):
    """A set of data values."""

    __slots__ = ()


class ObjectPropertyExpression(Node):
    """An object property or its inverse."""

    __slots__ = ()


class Individual(Node):
    """A named or anonymous individual."""

    __slots__ = ()


@construct
class IRI(Node):
    """A bare IRI, where it names no entity: the subject or value of an annotation, or a facet."""

    value: str


@construct
class Class(Entity, ClassExpression):
    iri: str


@construct
class Datatype(Entity, DataRange):
    iri: str


@construct
class ObjectProperty(Entity, ObjectPropertyExpression):
    iri: str


@construct
class DataProperty(Entity):
    iri: str


@construct
class AnnotationProperty(Entity):
    iri: str


@construct
class NamedIndividual(Entity, Individual):
    iri: str


@construct
class AnonymousIndividual(Individual):
    """`node_id` has no leading `_:`, and means nothing outside its own document."""

    node_id: str


@construct
class Literal(Node):
    """Text, datatype and language tag as written. Values are the business of `owlkit.datatypes`."""

    text: str
    datatype: str = vocabulary.XSD_STRING
    language: str = ""

    def __new__(
        cls, text: str, datatype: str | Datatype = vocabulary.XSD_STRING, language: str = ""
    ) -> Literal:
        if language:
            datatype = vocabulary.RDF_LANG_STRING
        elif type(datatype) is not str:
            datatype = datatype.iri if isinstance(datatype, Datatype) else str(datatype)
        return tuple.__new__(cls, ("Literal", text, datatype, language))


@construct
class Annotation(Node):
    prop: AnnotationProperty
    value: IRI | AnonymousIndividual | Literal
    annotations: SetOf[Annotation] = ()


THING: Final = Class(vocabulary.OWL_THING)
NOTHING: Final = Class(vocabulary.OWL_NOTHING)
ANY_LITERAL: Final = Datatype(vocabulary.RDFS_LITERAL)
TOP_OBJECT_PROPERTY: Final = ObjectProperty(vocabulary.OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY: Final = ObjectProperty(vocabulary.OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY: Final = DataProperty(vocabulary.OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY: Final = DataProperty(vocabulary.OWL + "bottomDataProperty")

"""What kind of thing each IRI names. The same triple is a different axiom for each kind."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from owlkit import model
from owlkit.model import Declaration, Entity, Ontology
from owlkit.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES

# Bits, since a punned IRI has several kinds.
OBJECT: Final = 1
DATA: Final = 2
ANNOTATION: Final = 4
LOGICAL: Final = OBJECT | DATA

PROPERTY_TYPES: Final[dict[int, type[Entity]]] = {
    OBJECT: model.ObjectProperty,
    DATA: model.DataProperty,
    ANNOTATION: model.AnnotationProperty,
}
_BITS: Final = {entity_type: bit for bit, entity_type in PROPERTY_TYPES.items()}

BUILT_IN_PROPERTIES: Final = {
    **dict.fromkeys(BUILT_IN_ANNOTATION_PROPERTIES, ANNOTATION),
    model.TOP_OBJECT_PROPERTY.iri: OBJECT,
    model.BOTTOM_OBJECT_PROPERTY.iri: OBJECT,
    model.TOP_DATA_PROPERTY.iri: DATA,
    model.BOTTOM_DATA_PROPERTY.iri: DATA,
}


class Kinds:
    """The properties and datatypes that some documents know of."""

    def __init__(self, entities: Iterable[Entity] = ()) -> None:
        self.properties: dict[str, int] = {}
        self.datatypes: set[str] = set()
        for entity in entities:
            if bit := _BITS.get(type(entity)):
                self.add_property(entity.iri, bit)
            elif type(entity) is model.Datatype:
                self.datatypes.add(entity.iri)

    @classmethod
    def declared_in(cls, ontology: Ontology) -> Kinds:
        return cls(axiom.entity for axiom in ontology.axioms if type(axiom) is Declaration)

    def add_property(self, iri: str, kind: int) -> None:
        self.properties[iri] = self.properties.get(iri, 0) | kind

    def fill_from(self, other: Kinds) -> None:
        """Take the other's word on each IRI that is not known yet."""
        self.properties = other.properties | self.properties
        self.datatypes |= other.datatypes

    def logical(self) -> Kinds:
        """Without the annotation properties."""
        kinds = Kinds()
        kinds.properties = {iri: kind for iri, kind in self.properties.items() if kind & LOGICAL}
        return kinds

"""OWL 2 DL's rules for names: reserved vocabulary and typing (Structural Specification, 3, 5)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from owlkit import model as owl
from owlkit.findings import Finding, Location
from owlkit.model import Entity
from owlkit.model.text import Abbreviations
from owlkit.profiles.survey import Statement, Survey
from owlkit.vocabulary import (
    BUILT_IN_ANNOTATION_PROPERTIES,
    OWL,
    RDF,
    RDFS,
    STANDARD_PREFIXES,
    is_reserved,
)

STANDARD_NAMES = Abbreviations(STANDARD_PREFIXES)

KIND_NAMES: dict[type, str] = {
    owl.Class: "a class",
    owl.Datatype: "a datatype",
    owl.ObjectProperty: "an object property",
    owl.DataProperty: "a data property",
    owl.AnnotationProperty: "an annotation property",
    owl.NamedIndividual: "an individual",
}

_BUILT_IN: frozenset[Entity] = frozenset(
    {
        owl.THING,
        owl.NOTHING,
        owl.TOP_OBJECT_PROPERTY,
        owl.BOTTOM_OBJECT_PROPERTY,
        owl.TOP_DATA_PROPERTY,
        owl.BOTTOM_DATA_PROPERTY,
        *map(owl.AnnotationProperty, BUILT_IN_ANNOTATION_PROPERTIES),
    }
)

_EXCLUSIVE_KINDS = (
    (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty),
    (owl.Class, owl.Datatype),
)

_INSTEAD = {
    RDFS + "Resource": "use owl:Thing, or leave the axiom out",
    RDFS + "Literal": "make the property a data property, and this its range",
    RDFS + "Class": "leave the axiom out: OWL 2 DL cannot describe classes as a class",
    OWL + "Class": "leave the axiom out: OWL 2 DL cannot describe classes as a class",
    RDF + "Property": "use owl:ObjectProperty, owl:DatatypeProperty or owl:AnnotationProperty",
}


def misused_reserved(survey: Survey) -> list[Entity]:
    """Datatypes are left to the rules on the datatype map, which can say more."""
    return [
        entity
        for entity in survey.entities
        if is_reserved(entity.iri) and entity not in _BUILT_IN and type(entity) is not owl.Datatype
    ]


def reserved_names(survey: Survey) -> Iterator[Finding]:
    for part in survey.ontology.closure:
        for iri in filter(None, (part.iri, part.version_iri)):
            if is_reserved(iri):
                at = Location(part.origin.file, part.origin.header_line or None)
                message = f"{survey.names.short(iri)} is reserved, so it cannot name an ontology"
                yield Finding(at, "reserved-vocabulary", message, help="use an IRI of your own")
    for entity in misused_reserved(survey):
        yield from survey.once_per_file(
            survey.mentions(entity),
            "reserved-vocabulary",
            f"{survey.names.show(entity)} is reserved, so it cannot be {KIND_NAMES[type(entity)]}",
            _INSTEAD.get(entity.iri, "use a name of your own"),
        )


def puns(survey: Survey, kinds: Collection[type]) -> list[list[Entity]]:
    """The groups of entities of these kinds that share an IRI, the declared ones first."""
    by_iri = defaultdict(list)
    for entity in survey.entities:
        if type(entity) in kinds:
            by_iri[entity.iri].append(entity)
    return [group for iri, group in by_iri.items() if len(group) > 1 and not is_reserved(iri)]


def pun_finding(survey: Survey, group: list[Entity], code: str, help: str) -> Finding:
    """Points at the kind that came last, as the likelier slip."""

    def rank(placed: tuple[Entity, Statement]) -> tuple[bool, bool, int]:
        at = survey.location(placed[1])
        undeclared = type(placed[1]) is not owl.Declaration
        return undeclared, at.file == survey.ontology.origin.file, at.line or 0

    placed = sorted(((entity, survey.mentions(entity)[0]) for entity in group), key=rank)
    kinds = " and ".join(sorted(KIND_NAMES[type(entity)] for entity in group))
    return survey.about_a_part(
        placed[-1][1],
        code,
        f"{survey.names.show(group[0])} cannot be {'both ' * (len(group) == 2)}{kinds}",
        help,
        [survey.note(at, f"here it is {KIND_NAMES[type(entity)]}") for entity, at in placed[:-1]],
    )


def illegal_puns(survey: Survey) -> list[list[Entity]]:
    return [group for kinds in _EXCLUSIVE_KINDS for group in puns(survey, kinds)]


def undeclared_entities(survey: Survey) -> list[Entity]:
    """Those that a declaration would mend: not the reserved ones, nor those of two kinds."""
    missing = [
        entity
        for entity in survey.entities
        if entity not in survey.declarations
        and type(entity) is not owl.NamedIndividual
        and not is_reserved(entity.iri)
    ]
    punned = {entity for group in illegal_puns(survey) for entity in group} if missing else ()
    return [entity for entity in missing if entity not in punned]


def undeclared_findings(survey: Survey, entities: Iterable[Entity]) -> Iterator[Finding]:
    for entity in entities:
        yield from survey.once_per_file(
            survey.uses(entity),
            "undeclared-entity",
            f"{survey.names.show(entity)} is used as {KIND_NAMES[type(entity)]}, but not declared",
            "declare it, or import the ontology that does",
        )


def typing_violations(survey: Survey) -> Iterator[Finding]:
    for group in illegal_puns(survey):
        yield pun_finding(survey, group, "illegal-punning", "keep one kind, or use two names")
    yield from undeclared_findings(survey, undeclared_entities(survey))

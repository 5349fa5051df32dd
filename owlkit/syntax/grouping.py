"""Axioms grouped by the entity that they are about, in the order that writers and `diff` use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from owlkit import model
from owlkit.model import IRI, AnnotationAssertion, Axiom, Declaration, Node
from owlkit.vocabulary import RDFS_LABEL

# The kinds of subject, in order, with a heading for each.
SECTIONS: dict[type, str] = {
    model.AnnotationProperty: "Annotation properties",
    model.Datatype: "Datatypes",
    model.ObjectProperty: "Object properties",
    model.DataProperty: "Data properties",
    model.Class: "Classes",
    model.NamedIndividual: "Individuals",
    model.AnonymousIndividual: "Anonymous individuals",
    model.IRI: "Other annotations",
    type(None): "General axioms",
}
_RANKS = {kind: rank for rank, kind in enumerate(SECTIONS)}
# The subject is the first field, but for these.
_SUBJECT_SECOND = frozenset(
    {
        model.AnnotationAssertion,
        model.ClassAssertion,
        model.ObjectPropertyAssertion,
        model.NegativeObjectPropertyAssertion,
        model.DataPropertyAssertion,
        model.NegativeDataPropertyAssertion,
    }
)
_LABEL = model.AnnotationProperty(RDFS_LABEL)


class Group(NamedTuple):
    """`subject` is an entity, an anonymous individual, a bare IRI, or None for general axioms."""

    subject: Node | None
    axioms: list[Axiom]

    @property
    def section(self) -> str:
        return SECTIONS[type(self.subject)]


def subject_of(axiom: Axiom) -> Node | None:
    """What the axiom is about. A set of three or more is about none of its members."""
    subject: Any = axiom[2] if type(axiom) in _SUBJECT_SECOND else axiom[1]
    if type(subject) is tuple:
        named = [member for member in subject if type(member) in _RANKS]
        is_pair = len(subject) <= 2 or type(axiom) is model.EquivalentClasses
        subject = min(named, key=subject_order) if named and is_pair else None
    elif type(subject) is model.ObjectPropertyChain:
        subject = axiom[2]
    if type(subject) is model.ObjectInverseOf:
        return subject.prop
    return subject if type(subject) in _RANKS else None


def group_by_entity(axioms: Iterable[Axiom], entities: Iterable[Node] = ()) -> list[Group]:
    """Sorted groups, each with its declaration, labels, other annotations, then the rest.

    Annotations go with an entity of their IRI: a subject of other axioms, or one of `entities`.
    """
    groups: defaultdict[Node | None, list[Axiom]] = defaultdict(list)
    annotations: defaultdict[Node, list[Axiom]] = defaultdict(list)
    for axiom in axioms:
        if type(axiom) is AnnotationAssertion:
            annotations[axiom[2]].append(axiom)
        else:
            groups[subject_of(axiom)].append(axiom)
    owners = _owners(entities) | _owners(subject for subject in groups if subject)
    for subject, assertions in annotations.items():
        groups[owners.get(subject[1], subject) if type(subject) is IRI else subject] += assertions
    return [
        Group(subject, sorted(groups[subject], key=_axiom_order))
        for subject in sorted(groups, key=subject_order)
    ]


def _owners(subjects: Iterable[Node]) -> dict[str, Node]:
    """The entity for each IRI. Of a pun, the one that is written first."""
    entities = [subject for subject in subjects if isinstance(subject, model.Entity)]
    entities.sort(key=lambda entity: -_RANKS[type(entity)])
    return {entity.iri: entity for entity in entities}


def subject_order(subject: Node | None) -> tuple[int, str]:
    return _RANKS[type(subject)], subject[1] if subject else ""


def _axiom_order(axiom: Axiom) -> tuple[int, Axiom]:
    if type(axiom) is AnnotationAssertion:
        return 1 if axiom[1] == _LABEL else 2, axiom
    return 0 if type(axiom) is Declaration else 3, axiom

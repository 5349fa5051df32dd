"""Axioms as the inclusions that they abbreviate, for proofs and for the search for models."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, count
from string import ascii_lowercase

from owlkit import model as m
from owlkit.model.expressions import inverse
from owlkit.model.names import local_name
from owlkit.model.walk import leaves
from owlkit.profiles.roles import inclusions

ClassInclusion = tuple[m.ClassExpression, m.ClassExpression]
RoleInclusion = tuple[Sequence[m.ObjectPropertyExpression], m.ObjectPropertyExpression]


def class_inclusions(axiom: m.LogicalAxiom) -> list[ClassInclusion]:
    """Pairs (sub, super) that together say the same; none if it is not that kind of axiom."""
    match axiom:
        case m.SubClassOf(sub, sup):
            return [(sub, sup)]
        case m.EquivalentClasses([first, *others]):
            return [pair for other in others for pair in ((first, other), (other, first))]
        case m.DisjointClasses(operands):
            return [(a, m.ObjectComplementOf(b)) for a, b in combinations(operands, 2)]
        case m.DisjointUnion(cls, operands):
            union = m.ObjectUnionOf(operands)
            return [(cls, union), (union, cls), *class_inclusions(m.DisjointClasses(operands))]
        case m.ObjectPropertyDomain(prop, domain):
            return [(m.ObjectSomeValuesFrom(prop, m.THING), domain)]
        case m.DataPropertyDomain(data_prop, domain):
            return [(m.DataMinCardinality(1, data_prop), domain)]
    everywhere = _true_everywhere(axiom)
    return [] if everywhere is None else [(m.THING, everywhere)]


def _true_everywhere(axiom: m.LogicalAxiom) -> m.ClassExpression | None:
    match axiom:
        case m.ObjectPropertyRange(prop, filler):
            return m.ObjectAllValuesFrom(prop, filler)
        case m.FunctionalObjectProperty(prop):
            return m.ObjectMaxCardinality(1, prop)
        case m.InverseFunctionalObjectProperty(prop):
            return m.ObjectMaxCardinality(1, inverse(prop))
        case m.ReflexiveObjectProperty(prop):
            return m.ObjectHasSelf(prop)
        case m.IrreflexiveObjectProperty(prop):
            return m.ObjectComplementOf(m.ObjectHasSelf(prop))
        case m.DataPropertyRange(data_prop, data_range):
            return m.DataAllValuesFrom([data_prop], data_range)
        case m.FunctionalDataProperty(data_prop):
            return m.DataMaxCardinality(1, data_prop)
    return None


def role_inclusions(axiom: m.LogicalAxiom) -> list[RoleInclusion]:
    """Pairs of a path of object properties, and the property that joins its two ends."""
    match axiom:
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(props), sup):
            return [(props, sup)]
        case m.TransitiveObjectProperty(prop):
            return [((prop, prop), prop)]
        case m.SymmetricObjectProperty(prop):
            return [((prop,), inverse(prop))]
    return [((sub,), sup) for sub, sup in inclusions(axiom)]


def fresh_individuals(axioms: Iterable[m.Axiom]) -> Iterator[m.AnonymousIndividual]:
    """a, b, … z, a1, b1 and so on, but for those that would look like the axioms' own."""
    taken = {local_name(leaf[1]) for leaf in leaves(axioms) if isinstance(leaf, m.Individual)}
    names = (f"{letter}{lap or ''}" for lap in count() for letter in ascii_lowercase)
    return (m.AnonymousIndividual(name) for name in names if name not in taken)

"""The inferred hierarchy and types as axioms, without those that are trivial or already stated."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from owlkit import model as m
from owlkit.digraph import reachable
from owlkit.reasoning.hierarchy import Hierarchy


class Stated:
    """What an ontology says in so many words about named classes and individuals."""

    def __init__(self, ontology: m.Ontology) -> None:
        self.parents: dict[str, set[str]] = {}
        self.equivalents: dict[str, set[str]] = {}
        self.types: dict[str, set[str]] = {}
        for axiom in ontology.logical_axioms():
            match axiom:
                case m.SubClassOf(m.Class(sub), m.Class(sup)):
                    self.parents.setdefault(sub, set()).add(sup)
                case m.EquivalentClasses(operands):
                    named = {cls.iri for cls in operands if isinstance(cls, m.Class)}
                    for iri in named:
                        self.equivalents.setdefault(iri, set()).update(named)
                case m.ClassAssertion(m.Class(cls), m.NamedIndividual(individual)):
                    self.types.setdefault(individual, set()).add(cls)

    def joins(self, group: list[str]) -> bool:
        """Whether stated equivalences alone make the names equivalent."""
        return reachable(group[:1], lambda name: self.equivalents.get(name, ())).issuperset(group)

    def is_parent(self, hierarchy: Hierarchy, parent: str, child: str) -> bool:
        """Whether any equivalent of the child is stated to be below any of the parent."""
        group = hierarchy.group(parent)
        return hierarchy.top in group or any(
            not self.parents.get(member, set()).isdisjoint(group)
            for member in hierarchy.group(child)
        )


def _representatives(hierarchy: Hierarchy, names: list[str]) -> Iterator[str]:
    return (name for name in names if name == hierarchy.group(name)[0])


def inferred_axioms(
    ontology: m.Ontology, hierarchy: Hierarchy, types: Mapping[str, list[str]] | None
) -> Iterator[m.LogicalAxiom]:
    stated, nothing = Stated(ontology), m.NOTHING.iri
    for name in sorted(hierarchy.empty):
        if nothing not in (*stated.parents.get(name, ()), *stated.equivalents.get(name, ())):
            yield m.SubClassOf(m.Class(name), m.NOTHING)
    for name in _representatives(hierarchy, hierarchy.names()):
        group = hierarchy.group(name)
        if len(group) > 1 and not stated.joins(group):
            yield m.EquivalentClasses([m.Class(member) for member in group])
        for parent in _representatives(hierarchy, hierarchy.parents(name)):
            if not stated.is_parent(hierarchy, parent, name):
                yield m.SubClassOf(m.Class(name), m.Class(parent))
    for individual, direct in (types or {}).items():
        known = {hierarchy.top, *stated.types.get(individual, ())}
        for name in _representatives(hierarchy, direct):
            if known.isdisjoint(hierarchy.group(name)):
                yield m.ClassAssertion(m.Class(name), m.NamedIndividual(individual))

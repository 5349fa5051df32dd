"""A justification in the order in which a person would argue it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from owlkit import model as m
from owlkit.explaining.modules import entities_of
from owlkit.findings import Location


class Step(NamedTuple):
    """An axiom, under the step that brought up what it is about."""

    axiom: m.LogicalAxiom
    at: Location
    depth: int


def _subjects(axiom: m.LogicalAxiom) -> list[m.Entity]:
    """What the axiom says something about."""
    match axiom:
        case m.SubClassOf(subject) | m.ClassAssertion(_, subject) | m.SubObjectPropertyOf(subject):
            parts: Sequence[m.Node] = [subject]
        case m.ObjectPropertyAssertion(_, source, target):
            parts = [source, target]
        case m.DataPropertyAssertion(_, source):
            parts = [source]
        case m.ObjectPropertyDomain(prop) | m.ObjectPropertyRange(prop):
            parts = [prop]
        case m.DataPropertyDomain(data_prop) | m.DataPropertyRange(data_prop):
            parts = [data_prop]
        case m.EquivalentClasses(operands) if isinstance(operands[0], m.Class):
            parts = [operand for operand in operands if isinstance(operand, m.Class)]
        case _:
            return entities_of(axiom)
    return [node for part in parts for node in m.walk(part) if isinstance(node, m.Entity)]


def _is_conclusive(axiom: m.LogicalAxiom) -> bool:
    """A contradiction reads best after both of its sides."""
    return axiom.kind.startswith(("Disjoint", "Different", "Negative")) and (
        not isinstance(axiom, m.DisjointUnion)
    )


def as_argument(
    ontology: m.Ontology, justification: Sequence[m.LogicalAxiom], goal: m.LogicalAxiom | None
) -> list[Step]:
    """Start from what the goal is about, and follow each name that an axiom brings up."""
    left = dict.fromkeys(axiom for axiom in justification if not _is_conclusive(axiom))
    about: dict[m.Entity, list[m.LogicalAxiom]] = {}
    for axiom in left:
        for entity in _subjects(axiom):
            about.setdefault(entity, []).append(axiom)
    steps: list[Step] = []

    def follow(first: Sequence[m.LogicalAxiom]) -> None:
        todo = [(axiom, 0) for axiom in reversed(first)]
        while todo:
            axiom, depth = todo.pop()
            if axiom in left:
                del left[axiom]
                steps.append(Step(axiom, ontology.location(axiom), depth))
                below = [other for name in entities_of(axiom) for other in about.pop(name, ())]
                todo += [(other, depth + 1) for other in reversed(below)]

    if goal is not None:
        follow([axiom for entity in _subjects(goal) for axiom in about.pop(entity, ())])
    follow(sorted(left, key=lambda axiom: not isinstance(axiom, m.Assertion)))
    return steps + [Step(a, ontology.location(a), 0) for a in justification if _is_conclusive(a)]

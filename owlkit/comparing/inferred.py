"""Which subsumptions, types and unsatisfiable classes a change gained or lost."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from owlkit import model as m
from owlkit.progress import Budget
from owlkit.reasoning.inquiry import Answer, Inquiry

_INCONSISTENCY = m.SubClassOf(m.THING, m.NOTHING)


class InferredDifference(NamedTuple):
    """Only the most direct changes are listed: the others follow from these and from what both
    versions imply. An inconsistency is `SubClassOf(owl:Thing owl:Nothing)`, and stands alone."""

    old: Answer
    new: Answer
    lost: list[m.LogicalAxiom]
    gained: list[m.LogicalAxiom]

    @property
    def same(self) -> bool:
        return not self.lost and not self.gained

    @property
    def complete(self) -> bool:
        return self.old.complete and self.new.complete

    @property
    def stopped(self) -> bool:
        return self.old.stopped or self.new.stopped


def compare_inferences(old: m.Ontology, new: m.Ontology, budget: Budget) -> InferredDifference:
    before, after = (Inquiry(side, budget=budget).answer() for side in (old, new))
    if before.stopped or after.stopped:  # half an answer would make everything look lost
        return InferredDifference(before, after, [], [])
    return InferredDifference(before, after, _only_in(before, after), _only_in(after, before))


def _only_in(answer: Answer, other: Answer) -> list[m.LogicalAxiom]:
    if other.consistent is False:
        return []
    return [_INCONSISTENCY] if answer.consistent is False else list(_facts_only_in(answer, other))


def _facts_only_in(answer: Answer, other: Answer) -> Iterator[m.LogicalAxiom]:
    ours, theirs = answer.hierarchy, other.hierarchy
    assert ours is not None and theirs is not None
    for name in sorted(ours.empty - theirs.empty):
        yield m.SubClassOf(m.Class(name), m.NOTHING)
    for name in ours.names():
        above = [*ours.equivalents(name), *ours.parents(name)]
        direct = {ours.top, *(theirs.parents(name) if name in theirs else ())}
        for parent in above:
            if parent not in direct and not theirs.subsumes(parent, name):
                yield m.SubClassOf(m.Class(name), m.Class(parent))
    for individual, types in (answer.types or {}).items():
        known = (other.types or {}).get(individual, [theirs.top])
        if types != known:
            for name in sorted(set(types).difference(theirs.up_from(known))):
                yield m.ClassAssertion(m.Class(name), m.NamedIndividual(individual))

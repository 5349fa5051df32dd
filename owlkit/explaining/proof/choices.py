"""The rules that branch: ⊔, ≤, choose, and a nominal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import Final, NamedTuple

from owlkit import model as m
from owlkit.explaining.proof.branch import Branch, Step
from owlkit.explaining.proof.result import Rule
from owlkit.explaining.proof.terminology import negated

# Up to this many successors, a merge is written out even for two that are stated to differ.
WRITTEN_OUT: Final = 4


class Split(NamedTuple):
    """One of the alternatives must hold. With none, `about` has a clash."""

    about: m.Individual
    alternatives: Sequence[m.Assertion]
    rule: Rule
    premises: Sequence[Step]


def disjunctions(branch: Branch) -> Iterator[Split]:
    for step, x, concept in branch.with_concept(m.ObjectUnionOf, m.ObjectOneOf):
        members = dict.fromkeys(concept[1])
        if isinstance(concept, m.ObjectOneOf):
            if x not in map(branch.current, concept.individuals):
                yield Split(x, [m.SameIndividual([x, o]) for o in members], Rule.NOMINAL, [step])
        elif not any(branch.has(x, operand) for operand in members):
            yield Split(x, [m.ClassAssertion(operand, x) for operand in members], Rule.OR, [step])


def is_forced(branch: Branch, split: Split) -> bool:
    """Whether all alternatives but one clash at once."""

    def clashes(fact: m.Assertion) -> bool:
        match fact:
            case m.ClassAssertion(m.Class() | m.ObjectComplementOf() as concept, x):
                return branch.has(x, negated(concept))
            case m.SameIndividual(pair):
                return m.DifferentIndividuals(pair) in branch.steps
        return False

    return sum(not clashes(fact) for fact in split.alternatives) < 2


def fillers(branch: Branch, x: m.Individual, restriction: m.Node) -> dict[m.Individual, list[Step]]:
    """The neighbours that a restriction counts, each with the lines that show it."""
    prop, filler = restriction[-2:]
    return {
        y: [link] if filler == m.THING else [link, branch.labels[y][filler]]
        for y, link in branch.neighbours(x, prop).items()
        if branch.has(y, filler)
    }


def merges(branch: Branch) -> Iterator[Split]:
    for step, x, at_most in branch.with_concept(m.ObjectMaxCardinality):
        counted = dict(islice(fillers(branch, x, at_most).items(), at_most.cardinality + 1))
        if len(counted) > at_most.cardinality:
            premises = [step, *(line for lines in counted.values() for line in lines)]
            alternatives = []
            for pair in combinations(counted, 2):
                inequality = branch.steps.get(m.DifferentIndividuals(pair))
                if inequality and len(counted) > WRITTEN_OUT:
                    premises.append(inequality)
                else:
                    alternatives.append(m.SameIndividual(pair))
            yield Split(x, alternatives, Rule.AT_MOST, premises)


def large_number_clashes(branch: Branch) -> Iterator[Split]:
    """≥n against ≤m with m < n, where making up the n successors would fill a page."""
    for step, x, at_least in branch.with_concept(m.ObjectMinCardinality):
        for other, bound in branch.labels[x].items() if at_least.cardinality > WRITTEN_OUT else ():
            if (
                isinstance(other, m.ObjectMaxCardinality)
                and other.cardinality < at_least.cardinality
                and other.prop == at_least.prop
                and other.filler in (m.THING, at_least.filler)
            ):
                yield Split(x, [], Rule.CLASH, [step, bound])


def undecided_fillers(branch: Branch) -> Iterator[Split]:
    """≤n R.C can count the R-successors only when each is in C or in ¬C."""
    for step, x, at_most in branch.with_concept(m.ObjectMaxCardinality):
        cases = (negated(at_most.filler), at_most.filler)
        for y, link in branch.neighbours(x, at_most.prop).items():
            if not any(branch.has(y, case) for case in cases):
                yield Split(y, [m.ClassAssertion(c, y) for c in cases], Rule.CHOOSE, [step, link])

"""The first lines of a proof: the given assertions, then the negation of the goal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from owlkit import model as m
from owlkit.explaining.inclusions import class_inclusions, fresh_individuals, role_inclusions
from owlkit.explaining.proof.branch import edge, individuals_of
from owlkit.explaining.proof.result import OutOfScope, Rule
from owlkit.explaining.proof.terminology import negated
from owlkit.model.walk import leaves
from owlkit.reasoning.nnf import nnf


class Given(NamedTuple):
    fact: m.Assertion
    rule: Rule
    axiom: m.LogicalAxiom | None = None


def counterexample_class(goal: m.LogicalAxiom | None) -> m.ClassExpression | None:
    """The class whose members refute a goal about classes."""
    cases = [_outside(sub, sup) for sub, sup in class_inclusions(goal)] if goal else []
    return m.ObjectUnionOf(cases) if len(cases) > 1 else cases[0] if cases else None


def _outside(sub: m.ClassExpression, sup: m.ClassExpression) -> m.ClassExpression:
    if sup == m.NOTHING:
        return sub
    beyond = sup.operand if isinstance(sup, m.ObjectComplementOf) else m.ObjectComplementOf(sup)
    return beyond if sub in (m.THING, beyond) else m.ObjectIntersectionOf([sub, beyond])


def first_lines(axioms: Sequence[m.LogicalAxiom], goal: m.LogicalAxiom | None) -> list[Given]:
    stated = [*axioms, goal] if goal else axioms
    fresh = fresh_individuals(stated)
    lines = [
        Given(fact, Rule.GIVEN_NNF if _rewritten(fact, axiom) else Rule.GIVEN, axiom)
        for axiom in axioms
        if isinstance(axiom, m.Assertion)
        for fact in _facts(axiom)
    ]
    if concept := counterexample_class(goal):
        lines.append(Given(m.ClassAssertion(nnf(concept), next(fresh)), Rule.GIVEN_NNF))
    elif goal:
        lines += (Given(fact, Rule.NEGATED_GOAL) for fact in _denial(goal, fresh))
    present = {individual for line in lines for individual in individuals_of(line.fact)}
    absent = sorted(x for x in leaves(stated) if isinstance(x, m.Individual) and x not in present)
    # A nominal's individual exists, and no domain is empty.
    existing = absent if lines or absent else [next(fresh)]
    return lines + [Given(m.ClassAssertion(m.THING, x), Rule.GIVEN) for x in existing]


def _rewritten(fact: m.Assertion, axiom: m.Assertion) -> bool:
    return isinstance(fact, m.ClassAssertion) and fact != axiom


def _unrelated(prop: m.ObjectPropertyExpression, x: m.Individual, y: m.Individual) -> m.Assertion:
    return m.ClassAssertion(negated(m.ObjectHasValue(prop, y)), x)


def _facts(axiom: m.Assertion) -> list[m.Assertion]:
    match axiom:
        case m.ClassAssertion(cls, individual):
            return [m.ClassAssertion(nnf(cls), individual)]
        case m.ObjectPropertyAssertion(prop, source, target):
            return [edge(prop, source, target)]
        case m.NegativeObjectPropertyAssertion(prop, source, target):
            return [_unrelated(prop, source, target)]
    return [type(axiom)(pair) for pair in combinations(axiom[1], 2)]


def _denial(goal: m.LogicalAxiom, fresh: Iterator[m.Individual]) -> list[m.Assertion]:
    match goal:
        case m.ClassAssertion(cls, individual):
            return [m.ClassAssertion(negated(cls), individual)]
        case m.ObjectPropertyAssertion(prop, source, target):
            return [_unrelated(prop, source, target)]
        case m.NegativeObjectPropertyAssertion(prop, source, target):
            return [edge(prop, source, target)]
        case m.SameIndividual([_, _] as pair):
            return [m.DifferentIndividuals(pair)]
        case m.DifferentIndividuals([_, _] as pair):
            return [m.SameIndividual(pair)]
    match role_inclusions(goal):
        case [(path, above)]:
            stops = list(islice(fresh, len(path) + 1))
            return [*map(edge, path, stops, stops[1:]), _unrelated(above, stops[0], stops[-1])]
    raise OutOfScope(f"this {goal.kind} is several goals in one; ask for each by itself")

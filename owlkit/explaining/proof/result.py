"""A finished proof."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from owlkit import model as m
from owlkit.explaining.finite.interpretation import Interpretation


class OutOfScope(Exception):
    """There is no proof to show. The message is a clause that says why."""


class Rule(StrEnum):
    GIVEN = "given"
    GIVEN_NNF = "given (NNF)"
    NEGATED_GOAL = "negated goal"
    AND = "⊓"
    OR = "⊔"
    SOME = "∃"
    ALL = "∀"
    AT_LEAST = "≥"
    AT_MOST = "≤"
    CHOOSE = "choose"
    NOMINAL = "nominal"
    MERGE = "="
    UNFOLD = "unfold"
    AXIOM = "axiom"
    CLASH = "clash"


def is_clash(fact: m.Assertion) -> bool:
    return isinstance(fact, m.ClassAssertion) and fact.cls == m.NOTHING


class Line(NamedTuple):
    """One assertion. Individuals that the proof makes up are anonymous ones: a, b and so on."""

    number: int
    fact: m.Assertion
    rule: Rule
    premises: tuple[int, ...]
    axiom: m.LogicalAxiom | None  # the one that is given, unfolded or applied
    previous: int  # the line above on its branch, or 0
    is_alternative: bool  # whether it starts a branch


class Proof(NamedTuple):
    """Either every branch is closed, or the last one is open and `model` is read from it.

    With no `goal`, a closed proof shows that the axioms are inconsistent.
    """

    goal: m.LogicalAxiom | None
    negated: m.ClassExpression | None  # before NNF, for a goal about classes
    terminology: Sequence[m.LogicalAxiom]
    lines: Sequence[Line]
    blockers: Mapping[m.Individual, m.Individual]  # on the open branch
    model: Interpretation | None

    @property
    def closed(self) -> bool:
        return self.model is None

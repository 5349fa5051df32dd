"""Roles and concepts in negation normal form. Equal ones are one object, so `is` compares them."""

from __future__ import annotations

from collections.abc import Iterable
from operator import attrgetter
from typing import Final

# The kinds of concept. Those up to AND mean no more than what they imply.
ATOM: Final = 0  # a class name, a name of our own making, ⊤ or a data range
NOT_ATOM: Final = 1
NOT_NOMINAL: Final = 2
AND: Final = 3
ALL: Final = 4
AT_LEAST: Final = 5  # ∃ is at least one
OR: Final = 6
AT_MOST: Final = 7  # the number is never 0, which is ∀
NOMINAL: Final = 8
SELF: Final = 9
NOT_SELF: Final = 10
DATA_AT_LEAST: Final = 11
DATA_AT_MOST: Final = 12  # ∀ is at most 0 of the complement

_BY_ID: Final = attrgetter("id")


class Role:
    """An object property, the inverse of one, or a data property."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.inverse: Role = self
        self.supers: dict[Role, None] = {self: None}  # an ordered set, with the role itself
        self.disjoint: list[Role] = []
        self.domains: list[Concept] = []  # once the roles are closed, those of `supers` too
        self.is_simple = True
        self.loop: Concept | None = None  # its self restriction, if anything mentions that

    def __repr__(self) -> str:
        return self.name


NO_ROLE: Final = Role("")


class Concept:
    """A concept, with the rules that fire when an element gets it."""

    def __init__(self, number_in_order: int, kind: int) -> None:
        self.id = number_in_order
        self.kind = kind
        self.neg: Concept = self
        self.name = ""  # the IRI of a class or of a named individual
        self.role = NO_ROLE
        self.number = 0
        self.filler: Concept = self
        self.operands: list[Concept] = []
        self.implied: list[Concept] = []
        self.joins: dict[Concept, list[Concept]] | None = None  # implied together with another
        self.is_ready = True  # if not, its rules are made on first use
        self.watchers: list[Concept] | None = None  # disjunctions that have its negation
        self.nogoods: list[list[Concept]] | None = None  # learnt: it clashes with each list
        self.work = -1  # what choosing it is likely to cost, once that is estimated
        self.failures = 0  # how often choosing it has led to a clash

    def __repr__(self) -> str:
        return f"<{self.name or self.neg.name or self.role.name} {self.kind}:{self.id}>"


def in_order(concepts: Iterable[Concept]) -> list[Concept]:
    return sorted(concepts, key=_BY_ID)


def names_in(concept: Concept) -> list[Concept]:
    """The atoms and nominals that a concept mentions, negated or not."""
    seen = {concept: None}
    todo = [concept]
    while todo:
        part = todo.pop()
        for inner in [*part.operands, part.filler]:
            if inner not in seen:
                seen[inner] = None
                todo.append(inner)
    positive = [part.neg if part.kind in (NOT_ATOM, NOT_NOMINAL) else part for part in seen]
    return [part for part in positive if part.kind in (ATOM, NOMINAL)]


def join(first: Concept, second: Concept, result: Concept) -> None:
    """Make the rule that the two together imply the result."""
    for one, other in ((first, second), (second, first)):
        joins = one.joins = one.joins or {}
        joins.setdefault(other, []).append(result)


class Concepts:
    """Makes each concept once, together with its negation, and simplifies on the way."""

    def __init__(self) -> None:
        self._count = 0
        self._conjunctions: dict[tuple[Concept, ...], Concept] = {}
        self._restrictions: dict[tuple[int, Role, Concept], Concept] = {}
        self._steps: dict[tuple[Role, Concept], Concept] = {}
        self.top = self.atom()
        self.bottom = self.top.neg

    def _pair(self, kind: int, opposite: int) -> Concept:
        concept, negation = Concept(self._count, kind), Concept(self._count + 1, opposite)
        concept.neg, negation.neg = negation, concept
        self._count += 2
        return concept

    def _restriction(
        self, kind: int, opposite: int, number: int, role: Role, filler: Concept
    ) -> Concept:
        concept = self._pair(kind, opposite)
        negation = concept.neg
        concept.role = negation.role = role
        concept.number, negation.number = number, number - 1
        concept.filler = filler
        negation.filler = filler.neg if opposite == ALL else filler
        return concept

    def atom(self, name: str = "") -> Concept:
        """A new one."""
        concept = self._pair(ATOM, NOT_ATOM)
        concept.name = name
        return concept

    def nominal(self, name: str = "") -> Concept:
        """A new one."""
        concept = self._pair(NOMINAL, NOT_NOMINAL)
        concept.name = name
        return concept

    def conjunction(self, operands: Iterable[Concept]) -> Concept:
        members: set[Concept] = set()
        for operand in operands:
            if operand.kind == AND:
                members.update(operand.operands)
            elif operand is not self.top:
                members.add(operand)
        if self.bottom in members or any(member.neg in members for member in members):
            return self.bottom
        if len(members) < 2:
            return members.pop() if members else self.top
        ordered = in_order(members)
        key = tuple(ordered)
        concept = self._conjunctions.get(key)
        if concept is None:
            concept = self._conjunctions[key] = self._pair(AND, OR)
            concept.operands = concept.implied = ordered
            concept.neg.operands = [member.neg for member in ordered]
            concept.neg.is_ready = False
        return concept

    def disjunction(self, operands: Iterable[Concept]) -> Concept:
        return self.conjunction([operand.neg for operand in operands]).neg

    def at_least(self, number: int, role: Role, filler: Concept, *, data: bool = False) -> Concept:
        if number <= 0:
            return self.top
        if filler is self.bottom or (filler.kind == NOMINAL and number > 1):
            return self.bottom
        key = (number, role, filler)
        concept = self._restrictions.get(key)
        if concept is None:
            kind = DATA_AT_LEAST if data else AT_LEAST
            opposite = DATA_AT_MOST if data else ALL if number == 1 else AT_MOST
            concept = self._restriction(kind, opposite, number, role, filler)
            concept.neg.is_ready = role.is_simple
            self._restrictions[key] = concept
        return concept

    def some(self, role: Role, filler: Concept) -> Concept:
        return self.at_least(1, role, filler)

    def all(self, role: Role, filler: Concept) -> Concept:
        return self.at_least(1, role, filler.neg).neg

    def step(self, role: Role, filler: Concept) -> Concept:
        """A ∀ that looks along single edges only, even if chains imply the role."""
        if role.is_simple or filler is self.top:
            return self.all(role, filler)
        concept = self._steps.get((role, filler))
        if concept is None:
            concept = self._restriction(AT_LEAST, ALL, 1, role, filler.neg).neg
            self._steps[role, filler] = concept
        return concept

    def has_self(self, role: Role) -> Concept:
        loop = role.loop
        if loop is None:
            loop = role.loop = role.inverse.loop = self._pair(SELF, NOT_SELF)
            loop.role = loop.neg.role = role
        return loop

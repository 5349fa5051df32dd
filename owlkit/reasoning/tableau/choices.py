"""Which disjunct to try first: the one that brings the least work, and has failed least."""

from __future__ import annotations

from typing import Final

from owlkit.reasoning.normal.language import (
    ALL,
    AT_LEAST,
    AT_MOST,
    ATOM,
    DATA_AT_LEAST,
    NOMINAL,
    OR,
    SELF,
    Concept,
)

# The work that a concept of each kind brings, in failures that we would rather risk.
_WORK: Final = {ATOM: 1, ALL: 1, DATA_AT_LEAST: 2, AT_MOST: 2, OR: 3, SELF: 3, NOMINAL: 40}
_SUCCESSOR: Final = 20
_MOST_LOOKED_AT: Final = 60
_LONG: Final = 8
_LARGEST_NOGOOD: Final = 12
_MOST_NOGOODS: Final = 64  # for one concept; the oldest are forgotten


def best_choice(choice: Concept, label: dict[Concept, int]) -> Concept | None:
    """What to try for a disjunction or a wish. None if the label has settled it."""
    if choice.kind != OR:
        return None if choice in label or choice.neg in label else choice
    if _is_met(choice, label):
        return None
    best: Concept | None = None
    for operand in choice.operands:
        if operand.neg not in label:
            if operand.work < 0:
                operand.work = _work(operand)
            if best is None or operand.work + operand.failures < best.work + best.failures:
                best = operand
    return best


def _is_met(disjunction: Concept, label: dict[Concept, int]) -> bool:
    if len(disjunction.operands) > _LONG * len(label):  # as at each member of a long enumeration
        for concept in label:
            watchers = concept.neg.watchers
            if watchers is not None and disjunction in watchers:
                return True
    return any(operand in label for operand in disjunction.operands)


def learn(choices: list[Concept], given: list[Concept]) -> None:
    """No element has all of these."""
    if len(choices) + len(given) <= _LARGEST_NOGOOD:
        for choice in choices:
            nogoods = choice.nogoods = choice.nogoods or []
            nogoods.append([other for other in choices if other is not choice] + given)
            del nogoods[:-_MOST_NOGOODS]


def why_refuted(choice: Concept, label: dict[Concept, int]) -> int:
    """The cause of a clash that the choice is known to lead to, or -1."""
    for nogood in choice.nogoods or ():
        cause = 0
        for member in nogood:
            if member not in label:
                break
            cause |= label[member]
        else:
            return cause
    return -1


def _work(concept: Concept) -> int:
    found = [concept]
    work = 0
    for part in found:
        if part.kind != AT_LEAST:
            work += _WORK.get(part.kind, 0)
        else:
            work += _SUCCESSOR if part.filler.id else 2  # ⊤ is concept 0
        for implied in part.implied[:_MOST_LOOKED_AT]:
            if len(found) < _MOST_LOOKED_AT and implied not in found:
                found.append(implied)
    return work

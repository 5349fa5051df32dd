"""What saturation works out once and uses for every star-type."""

from __future__ import annotations

from typing import Final

from owlkit.progress import Budget
from owlkit.reasoning.compressed.lemmas import Lemmas
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import ALL, AND, AT_LEAST, OR, Concept

_RAY_COST: Final = 20


class Rules:
    def __init__(self, knowledge: KnowledgeBase, budget: Budget) -> None:
        self.top = knowledge.concepts.top
        self.budget = budget
        self.lemmas = Lemmas()
        self._roles = knowledge.roles
        self._unfolded: dict[Concept, list[Concept]] = {}
        self._disjuncts: dict[Concept, list[Concept]] = {}

    def along_single_edges(self, universal: Concept) -> list[Concept]:
        """What a ∀ over a role with transitive subroles demands of neighbours."""
        if universal not in self._unfolded:
            self._unfolded[universal] = self._roles.unfold(universal)
        return self._unfolded[universal]

    def disjuncts(self, disjunction: Concept) -> list[Concept]:
        """The cheapest first."""
        if disjunction not in self._disjuncts:
            self._disjuncts[disjunction] = sorted(disjunction.operands, key=_cost)
        return self._disjuncts[disjunction]


def _cost(concept: Concept) -> int:
    """A guess at the work that choosing the concept brings."""
    if concept.kind == AND:
        return sum([_cost(operand) for operand in concept.operands])
    if concept.kind == OR:
        return min([_cost(operand) for operand in concept.operands])
    if concept.kind == AT_LEAST:
        return _RAY_COST
    if concept.kind == ALL:
        return 1
    return 2 * (len(concept.implied) + (concept.joins is not None))

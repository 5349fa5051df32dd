"""Find a small interpretation in which some axioms hold and another fails."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from owlkit import model as m
from owlkit.explaining.finite.interpretation import Interpretation
from owlkit.progress import Budget

# The prover's models are trees, which read well until they have more unnamed elements than this.
_SMALL: Final = 6
_PROVER_EFFORT: Final = 400_000


def counter_model(
    axioms: Iterable[m.LogicalAxiom], goal: m.LogicalAxiom | None, budget: Budget | None = None
) -> Interpretation | None:
    """A model of the axioms in which the goal fails; with no goal, any model of them.

    The evaluator has checked it. None means that none was found: the goal may follow, or every
    counter-model may be large or infinite. Raises `OutOfTime`.
    """
    from owlkit.explaining.finite.bounded import BoundedSearch
    from owlkit.explaining.proof import OutOfScope, prove  # it uses the evaluator

    budget = budget or Budget()
    given = [axiom.without_annotations() for axiom in axioms]
    goal = goal and goal.without_annotations()
    try:
        tree = prove(given, goal, budget, effort=_PROVER_EFFORT).model
    except OutOfScope:
        tree = None
    else:
        if tree is None or sum(type(x) is m.AnonymousIndividual for x in tree.domain) <= _SMALL:
            return tree
    for model in BoundedSearch(given, goal, budget).models():
        if tree and len(tree.domain) <= len(model.domain):
            break
        if model.refutes(given, goal):
            return model
    return tree

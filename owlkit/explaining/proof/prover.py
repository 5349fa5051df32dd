"""Prove that a goal follows from some axioms, or read a counter-model off the attempt."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final

from owlkit import model as m
from owlkit.explaining.inclusions import fresh_individuals
from owlkit.explaining.proof.branch import Branch
from owlkit.explaining.proof.deduction import Deduction
from owlkit.explaining.proof.generation import Generation
from owlkit.explaining.proof.layout import Layout
from owlkit.explaining.proof.reading import read_model
from owlkit.explaining.proof.result import OutOfScope, Proof
from owlkit.explaining.proof.search import Search
from owlkit.explaining.proof.start import counterexample_class, first_lines
from owlkit.explaining.proof.terminology import Terminology, require_covered
from owlkit.model.expressions import inverse
from owlkit.progress import Budget

# In lines looked at, not in seconds, so that the answer is the same on every machine.
EFFORT: Final = 3_000_000
# Beyond ALCN, blocking can come too early: with transitivity or a chain, say. Then go deeper.
_PATIENCE: Final = (0, 2, 4, 8)
_TURNING: Final = (
    m.ObjectInverseOf,
    m.InverseObjectProperties,
    m.SymmetricObjectProperty,
    m.InverseFunctionalObjectProperty,
)


def prove(
    axioms: Iterable[m.LogicalAxiom],
    goal: m.LogicalAxiom | None,
    budget: Budget | None = None,
    *,
    effort: int = EFFORT,
) -> Proof:
    """With no goal, try to show that the axioms are inconsistent.

    An open branch counts only if the evaluator confirms its model. Raises `OutOfScope` and
    `OutOfTime`.
    """
    given = [axiom.without_annotations() for axiom in axioms]
    goal = goal and goal.without_annotations()
    for axiom in [*given, goal] if goal else given:
        require_covered(axiom)
    if goal and any(isinstance(node, m.AnonymousIndividual) for node in m.walk(goal)):
        raise OutOfScope("proofs do not cover a goal with an anonymous individual")
    terminology, branch = Terminology(given), Branch(effort, budget or Budget())
    for patience in _PATIENCE:
        branch.go_back_to(None)
        proof = _attempt(given, goal, terminology, branch, patience)
        if proof.model is None or proof.model.refutes(given, goal):
            return proof
    raise OutOfScope("a branch stays open, but no finite model can be read from it")


def _roles_to_compare(axioms: Sequence[m.Axiom]) -> list[m.Node]:
    """None unless an inverse lets an individual see its parent."""
    nodes = {node for axiom in axioms for node in m.walk(axiom)}
    if not any(isinstance(node, _TURNING) for node in nodes):
        return []
    props = sorted(node for node in nodes if isinstance(node, m.ObjectProperty))
    return [*props, *map(inverse, props)]


def _attempt(
    axioms: Sequence[m.LogicalAxiom],
    goal: m.LogicalAxiom | None,
    terminology: Terminology,
    branch: Branch,
    patience: int,
) -> Proof:
    start = first_lines(axioms, goal)
    for fact, rule, axiom in start:
        branch.add(fact, rule, axiom=axiom)
    stated = [*axioms, *([goal] if goal else []), *(line.fact for line in start)]
    generation = Generation(branch, _roles_to_compare(stated), patience)
    clashes = Search(branch, Deduction(branch, terminology), generation).run()
    open_branch = [] if branch.closed else branch.steps.values()
    layout = Layout([*clashes, *open_branch], fresh_individuals(stated))
    negated, names = counterexample_class(goal), layout.names
    if branch.closed:
        used = {line.axiom for line in layout.lines}
        cited = [axiom for axiom in terminology.axioms if axiom in used]
        return Proof(goal, negated, cited, layout.lines, {}, None)
    blockers = {names[y]: names[x] for y, x in generation.blocking()[0].items()}
    model = read_model(generation, terminology, names)
    return Proof(goal, negated, terminology.axioms, layout.lines, blockers, model)

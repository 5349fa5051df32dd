"""What backs an explanation up: a proof from its justification, or a counter-model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple

from owlkit import model as m
from owlkit.explaining.explanation import Explanation
from owlkit.explaining.modules import Modules, entities_of
from owlkit.progress import Budget, OutOfTime, activity

if TYPE_CHECKING:
    from owlkit.explaining.finite import Interpretation, Truth
    from owlkit.explaining.proof import Proof

Scope = Literal["ontology", "module", "schema"]  # the last is a module without its assertions

_MOST_ASSERTIONS = 20
_OUT_OF_TIME = "the time ran out"


class CounterModel(NamedTuple):
    model: Interpretation
    failure: Truth  # of the goal
    scope: Scope
    axioms: int  # that hold in it
    of_axioms: int  # in the ontology


class Evidence(NamedTuple):
    """Each `no_…` says why something that was wanted is missing."""

    proof: Proof | None = None
    no_proof: str = ""
    counter_model: CounterModel | None = None
    no_counter_model: str = ""


def proof_of(explanation: Explanation, budget: Budget) -> Evidence:
    """From the first justification, which keeps it short in an ontology of any size."""
    if not explanation.arguments:
        return Evidence(no_proof="there is no justification to start from")
    steps = sorted(explanation.arguments[0], key=lambda step: (step.at.file, step.at.line or 0))
    return _proved([step.axiom for step in steps], explanation.goal, budget)


def _proved(axioms: list[m.LogicalAxiom], goal: m.LogicalAxiom | None, budget: Budget) -> Evidence:
    from owlkit.explaining.proof import OutOfScope, prove

    activity.report("writing a proof")
    try:
        return Evidence(proof=prove(axioms, goal, budget))
    except OutOfScope as reason:
        return Evidence(no_proof=str(reason))
    except OutOfTime:
        return Evidence(no_proof=_OUT_OF_TIME)


def refutation_of(
    goal: m.LogicalAxiom, modules: Modules, budget: Budget, *, with_proof: bool
) -> Evidence:
    """A model of the goal's module in which the goal fails."""
    from owlkit.explaining.finite import counter_model

    evidence = Evidence()
    try:
        for scope, axioms in _scopes(goal, modules, budget):
            evidence = _proved(axioms, goal, budget) if with_proof else evidence
            activity.report("looking for a counter-model")
            model = evidence.proof.model if evidence.proof else counter_model(axioms, goal, budget)
            if model is not None:
                found = CounterModel(
                    model, model.check([goal])[0], scope, len(axioms), len(modules.axioms)
                )
                return evidence._replace(counter_model=found)
    except OutOfTime:
        return evidence._replace(no_counter_model=_OUT_OF_TIME)
    return evidence._replace(no_counter_model="every one may be infinite, or too large to show")


def _scopes(
    goal: m.LogicalAxiom, modules: Modules, budget: Budget
) -> Iterator[tuple[Scope, list[m.LogicalAxiom]]]:
    """The ⊥-module comes first, since it says more; the smallest may have a finite model where
    that has none. Many assertions would only bury the answer to a question about classes."""
    signature, within = entities_of(goal), modules
    scope: Scope = "module"
    wide = modules.bottom(signature)
    schema = [axiom for axiom in wide if not isinstance(axiom, m.Assertion)]
    if len(wide) - len(schema) > _MOST_ASSERTIONS and not isinstance(goal, m.Assertion):
        scope, within = "schema", Modules(schema, budget)
        wide = within.bottom(signature)
    yield "ontology" if len(wide) == len(modules.axioms) else scope, wide
    if len(narrow := within.smallest(signature)) < len(wide):
        yield scope, narrow

"""Entailment as unsatisfiability."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product

from owlkit import model as owl
from owlkit.model.walk import leaves
from owlkit.progress import Budget
from owlkit.reasoning.engine import all_true
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.translator import Unsupported
from owlkit.reasoning.services.counterexamples import counterexamples
from owlkit.reasoning.services.prover import Prover

# Whether the ontology stays consistent with more axioms. None means "cannot tell".
Extension = Callable[[Sequence[owl.LogicalAxiom]], bool | None]


class Entailment:
    """For a consistent knowledge base, and axioms whose individuals are all constants."""

    def __init__(
        self, knowledge: KnowledgeBase, prover: Prover, budget: Budget, consistent_with: Extension
    ) -> None:
        self._knowledge = knowledge
        self._prover = prover
        self._budget = budget
        self._consistent_with = consistent_with
        self._is_sure = True  # whether the typical values stand for all values

    def follows(self, axiom: owl.LogicalAxiom) -> bool | None:
        self._is_sure = True
        if isinstance(axiom, owl.DatatypeDefinition):
            return self._knowledge.translator.data.same_values(axiom.datatype, axiom.range)
        if isinstance(axiom, owl.SubDataPropertyOf) and self._is_told(axiom):
            return True
        if isinstance(axiom, owl.HasKey):
            verdict = all_true(map(self._is_refuted, self._key_violations(axiom)))
        else:
            verdict = all_true(map(self._is_empty, counterexamples(axiom, self._typical_values)))
        return None if verdict and not self._is_sure else verdict

    def _is_told(self, axiom: owl.SubDataPropertyOf) -> bool:
        """This spares a test for each literal of the ontology."""
        role = self._knowledge.translator.role
        return owl.TOP_DATA_PROPERTY not in axiom and role(axiom.sup) in role(axiom.sub).supers

    def _is_empty(self, expression: owl.ClassExpression) -> bool | None:
        self._budget.check()
        try:
            concept = self._knowledge.translator.concept(expression)
        except Unsupported:
            return None
        return self._prover.witness([concept]) is None

    def _is_refuted(self, axioms: Sequence[owl.LogicalAxiom]) -> bool | None:
        consistent = self._consistent_with(axioms)
        return None if consistent is None else not consistent

    def _typical_values(self, each: int = 1, *also: owl.Axiom) -> list[owl.DataRange]:
        axioms = [*self._knowledge.problem.axioms, *also]
        values, self._is_sure = self._knowledge.translator.data.typical(axioms, each, self._budget)
        return values

    def _key_violations(self, key: owl.HasKey) -> Iterator[list[owl.LogicalAxiom]]:
        """Two different named individuals that share values. Keys see only what has a name."""
        pair = [owl.NamedIndividual("one individual"), owl.NamedIndividual("another individual")]
        shared: list[owl.LogicalAxiom] = [owl.DifferentIndividuals(pair)]
        shared += [owl.ClassAssertion(key.cls, one) for one in pair]
        for number, prop in enumerate(key.object_props):
            value = owl.NamedIndividual(f"shared value {number}")
            shared += [owl.ObjectPropertyAssertion(prop, one, value) for one in pair]
        count = len(key.data_props)
        typical = self._typical_values(count, key) if count else []
        for values in product(typical, repeat=count):
            having = zip(key.data_props, values, strict=True)
            classes = [owl.DataSomeValuesFrom([prop], value) for prop, value in having]
            yield shared + [owl.ClassAssertion(cls, one) for cls in classes for one in pair]


def needs_universal_role(axiom: owl.LogicalAxiom) -> bool:
    trivial = isinstance(axiom, owl.SubObjectPropertyOf) and axiom.sup == owl.TOP_OBJECT_PROPERTY
    return not trivial and owl.TOP_OBJECT_PROPERTY in leaves([axiom])

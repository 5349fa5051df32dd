"""The `Engine` protocol, on top of a prover."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property

from owlkit.findings import Finding
from owlkit.model import LogicalAxiom
from owlkit.progress import Budget, OutOfTime, collector_paused
from owlkit.reasoning.engine import Classification, Problem, Realisation, Unused, all_true
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.switches import Switches
from owlkit.reasoning.services.classification import Classifier
from owlkit.reasoning.services.entailment import Entailment, needs_universal_role
from owlkit.reasoning.services.opaque import doubtful_axioms, opaque_datatypes
from owlkit.reasoning.services.prover import Prover
from owlkit.reasoning.services.realisation import Realiser
from owlkit.reasoning.services.rollup import roll_up

MakeProver = Callable[[KnowledgeBase, Budget], Prover]


class ProverEngine:
    """A subclass gives the `name` and the prover. Nothing is done until the first question."""

    name: str

    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        make_prover: MakeProver,
        switches: Switches,
        *,
        universal: bool = False,
    ) -> None:
        self._problem = problem
        self._budget = budget
        self._make_prover = make_prover
        self._switches = switches
        self._universal = universal

    @cached_property
    def knowledge(self) -> KnowledgeBase:
        return KnowledgeBase(self._problem, self._budget, self._switches, universal=self._universal)

    @cached_property
    def prover(self) -> Prover:
        return self._make_prover(self.knowledge, self._budget)

    @cached_property
    def _has_model(self) -> bool:
        with collector_paused():
            return self.prover.consistent()

    @cached_property
    def _classifier(self) -> Classifier:
        return Classifier(self.knowledge, self.prover, self._budget)

    @cached_property
    def _realiser(self) -> Realiser:
        return Realiser(self.knowledge, self.prover, self._budget)

    @cached_property
    def _with_universal_role(self) -> ProverEngine:
        return self._sibling(self._problem, universal=True)

    def _sibling(self, problem: Problem, *, universal: bool = False) -> ProverEngine:
        make, switches = self._make_prover, self._switches
        return ProverEngine(problem, self._budget, make, switches, universal=universal)

    @property
    def _is_started(self) -> bool:
        return "knowledge" in vars(self)

    @property
    def _sees_everything(self) -> bool:
        translator = self.knowledge.translator
        return not self.knowledge.unused and not (translator.has_data and translator.data.doubts)

    @property
    def unused(self) -> Sequence[Unused]:
        with suppress(OutOfTime):
            return [*self.knowledge.unused, *doubtful_axioms(self.knowledge)]
        return []

    @property
    def findings(self) -> Sequence[Finding]:
        return opaque_datatypes(self.knowledge) if self._is_started else []

    def consistent(self) -> bool | None:
        return self._has_model and (self._sees_everything or None)

    def classify(self, known: Classification | None = None) -> Classification:
        """What is `known`, from another engine, is not tested again."""
        with collector_paused():
            with suppress(OutOfTime):
                if self._has_model:
                    self._classifier.run(known or Classification({}, (), False))
            if not self._is_started:
                return Classification({}, (), False)
            result = self._classifier.result()
        return result._replace(complete=result.complete and self._sees_everything)

    def realise(self) -> Realisation:
        with collector_paused():
            with suppress(OutOfTime):
                if self._has_model:
                    self._realiser.run(self._classifier.subsumers)
            if not self._is_started:
                return Realisation({}, False)
            types, complete = self._realiser.result()
        return Realisation(types, complete and self._sees_everything)

    def entails(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        if not self._has_model:
            return True
        ground, is_exact = roll_up(axioms)
        with collector_paused():
            verdict = all_true(map(self._follows, ground))
        return None if verdict and not is_exact else verdict

    def _follows(self, axiom: LogicalAxiom) -> bool | None:
        if not self.knowledge.has_universal_role and needs_universal_role(axiom):
            return self._with_universal_role._follows(axiom)
        entailment = Entailment(self.knowledge, self.prover, self._budget, self._consistent_with)
        verdict = not self._has_model or entailment.follows(axiom)
        return None if verdict is False and not self._sees_everything else verdict

    def _consistent_with(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        names = self._problem.ontology
        larger = Problem(names.replace(axioms=[*names.axioms, *axioms]))
        return self._sibling(larger).consistent()

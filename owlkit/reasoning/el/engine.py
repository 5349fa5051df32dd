"""The el engine behind the Engine protocol."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property

from owlkit import model as m
from owlkit.findings import Finding
from owlkit.model.walk import leaves
from owlkit.progress import Budget, OutOfTime, activity, collector_paused
from owlkit.reasoning.el.derivation import Derivation
from owlkit.reasoning.el.goals import Inclusion, as_denials, as_inclusions
from owlkit.reasoning.el.language import BOTTOM, TOP
from owlkit.reasoning.engine import Classification, Problem, Realisation, Unused, all_true
from owlkit.vocabulary import OWL_THING


class ElEngine:
    """`unused` can grow with a question: nominals, keys and functional data properties are used
    in full unless saturation meets a case that it does not decide."""

    name = "el"
    findings: Sequence[Finding] = ()

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem = problem
        self._budget = budget

    @cached_property
    def _derivation(self) -> Derivation:
        activity.report("indexing")
        with collector_paused():
            return Derivation(self._problem.axioms, self._budget)

    @cached_property
    def _iris(self) -> dict[int, str]:
        return {concept: iri for iri, concept in self._derivation.theory.classes.items()}

    @property
    def unused(self) -> Sequence[Unused]:
        return [
            Unused(axiom, f"the el engine cannot use {what}", help="use --engine auto or tableau")
            for axiom, what in self._derivation.lacking.items()
        ]

    @property
    def may_be_complete(self) -> bool:
        """False once any axiom is known to be past this engine."""
        return not self._derivation.lacking

    def consistent(self) -> bool | None:
        self._saturate(())
        return self._verdict(self._derivation)

    @staticmethod
    def _verdict(derivation: Derivation) -> bool | None:
        if derivation.clashes():
            return False
        return None if derivation.lacking else True

    def _saturate(self, roots: Collection[int]) -> None:
        derivation = self._derivation
        activity.report("saturating")
        with collector_paused():
            derivation.saturate(roots)

    def _named(self, root: int) -> list[str]:
        iris = self._iris
        return [iris[c] for c in iris.keys() & self._derivation.saturation.subsumers(root)]

    def classify(self) -> Classification:
        try:
            index, iris = self._derivation.index, self._iris
        except OutOfTime:
            return Classification({}, (), complete=False)
        finished = True
        try:
            self._saturate([concept for concept in iris if concept not in index.bystanders])
        except OutOfTime:
            finished = False
        subsumers = self._derivation.saturation.subsumers
        above, unsatisfiable = {OWL_THING: self._named(TOP)}, []
        for concept, iri in iris.items():
            if BOTTOM in subsumers(index.anchor.get(concept, concept)):
                unsatisfiable.append(iri)
            elif concept in index.bystanders:
                above[iri] = [iris[parent] for parent in index.bystanders[concept]]
            else:
                above[iri] = self._named(concept)
        return Classification(above, unsatisfiable, finished and self.may_be_complete)

    def realise(self) -> Realisation:
        try:
            self._saturate(())
        except OutOfTime:
            return Realisation({}, complete=False)
        types = {
            individual.iri: self._named(concept)
            for individual, concept in self._derivation.theory.nominals.items()
            if isinstance(individual, m.NamedIndividual)
        }
        return Realisation(types, self.may_be_complete)

    def entails(self, axioms: Sequence[m.LogicalAxiom]) -> bool | None:
        inclusions: list[Inclusion] = []
        others: list[m.LogicalAxiom] = []
        anonymous = {leaf for leaf in leaves(axioms) if type(leaf) is m.AnonymousIndividual}
        open_ended = False
        for axiom in axioms:
            if anonymous and not anonymous.isdisjoint(m.walk(axiom.without_annotations())):
                open_ended = True
            elif as_denials(axiom) is None and (found := as_inclusions(axiom)) is not None:
                inclusions += found
            else:
                others.append(axiom)
        with collector_paused():
            derivation = Derivation(self._problem.axioms, self._budget, inclusions)
            derivation.saturate([root for root, _ in derivation.goals])
        if derivation.clashes():
            return True
        if not all(derivation.proves(*goal) for goal in derivation.goals):
            return None if derivation.lacking else False
        verdict = all_true(map(self._refutes_denials, others))
        return None if verdict and open_ended else verdict

    def _refutes_denials(self, axiom: m.LogicalAxiom) -> bool | None:
        denials = as_denials(axiom)
        if denials is None:
            plain = axiom.without_annotations()
            return any(a.without_annotations() == plain for a in self._problem.axioms) or None
        return all_true(map(self._refutes, denials))

    def _refutes(self, assertion: m.LogicalAxiom) -> bool | None:
        derivation = Derivation([*self._problem.axioms, assertion], self._budget)
        derivation.saturate()
        consistent = self._verdict(derivation)
        return None if consistent is None else not consistent

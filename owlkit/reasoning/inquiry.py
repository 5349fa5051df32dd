"""One ontology and one engine: answers that may be "cannot tell", and the reasons for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from owlkit.findings import Finding, Location, in_file_order
from owlkit.model import NOTHING, Class, LogicalAxiom, Ontology, SubClassOf
from owlkit.progress import Budget, OutOfTime, activity
from owlkit.reasoning.choice import AutoEngine, create_engine
from owlkit.reasoning.engine import Engine, Problem
from owlkit.reasoning.hierarchy import Hierarchy


class Answer(NamedTuple):
    """All that `reason` reports. What was not asked for is None."""

    engine: str
    consistent: bool | None
    complete: bool
    findings: list[Finding]
    entailed: bool | None = None
    hierarchy: Hierarchy | None = None
    types: Mapping[str, list[str]] | None = None  # the direct ones
    stopped: bool = False  # by the time limit, or by Ctrl-C


class Inquiry:
    """Keeps each complete answer, and asks the engine again for one that was cut short."""

    def __init__(
        self,
        ontology: Ontology,
        engine: str = "auto",
        budget: Budget | None = None,
        **rule_options: Any,
    ) -> None:
        self.ontology = ontology
        self.budget = budget or Budget()
        self.problem = Problem(ontology)
        self.engine: Engine = create_engine(engine, self.problem, self.budget, **rule_options)
        self._unused_rules = [] if rule_options.get("swrl") else self.problem.rules
        self._consistent: bool | None = None
        self._hierarchy: Hierarchy | None = None
        self._types: dict[str, list[str]] | None = None
        self._slow: Sequence[str] = ()

    @cached_property
    def lacks_imports(self) -> bool:
        return any(part.origin.missing_imports for part in self.ontology.closure)

    @cached_property
    def sees_everything(self) -> bool:
        """False if part of the ontology never reaches the engine, so that no "no" is final."""
        return not self.lacks_imports and not self._unused_rules

    def consistent(self) -> bool | None:
        if self._consistent is None:
            activity.report("checking consistency")
            self._consistent = self.engine.consistent()
        return None if self._consistent and not self.sees_everything else self._consistent

    def entails(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        activity.report("checking entailment")
        verdict = self._consistent is False or not axioms or self._look_up(axioms)
        if verdict is None:
            verdict = self.engine.entails(axioms)
        return None if verdict is False and not self.sees_everything else verdict

    def _look_up(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        """A subsumption between names, once the hierarchy is known."""
        match axioms:
            case [SubClassOf(Class(sub), Class(sup))] if self._hierarchy is not None:
                return sub == NOTHING.iri or self._hierarchy.subsumes(sup, sub)
        return None

    def hierarchy(self) -> tuple[Hierarchy, bool]:
        """The classes as far as they are known, and whether the engine finished the job."""
        if self._hierarchy is not None:
            return self._hierarchy, True
        above, unsatisfiable, complete, self._slow = self.engine.classify()
        hierarchy = Hierarchy(self.problem.classes, above, unsatisfiable)
        if complete:
            self._hierarchy = hierarchy
        return hierarchy, complete

    def types(self, hierarchy: Hierarchy) -> tuple[dict[str, list[str]], bool]:
        """Each individual's direct types, and whether the engine finished the job."""
        if self._types is not None:
            return self._types, True
        known, complete = self.engine.realise() if self.problem.individuals else ({}, True)
        lowest: dict[frozenset[str], list[str]] = {}
        types = {}
        for individual in self.problem.individuals:
            classes = frozenset(known.get(individual, ()))
            if classes not in lowest:
                lowest[classes] = hierarchy.lowest(classes)
            types[individual] = lowest[classes]
        if complete and hierarchy is self._hierarchy:
            self._types = types
        return types, complete

    def answer(
        self,
        *,
        classes: bool = True,
        individuals: bool = True,
        conclusion: Sequence[LogicalAxiom] | None = None,
    ) -> Answer:
        """Whatever can be known within the budget. It never raises `OutOfTime`."""
        consistent = entailed = hierarchy = types = None
        if classes and conclusion is None and isinstance(self.engine, AutoEngine):
            self.engine.saturate_first()
        try:
            consistent = self.consistent()
            if conclusion is not None:
                entailed = self.entails(conclusion)
        except OutOfTime:
            pass
        complete = consistent is not None and (conclusion is None or entailed is not None)
        if classes and consistent is not False:
            hierarchy, classified = self.hierarchy()
            types, realised = self.types(hierarchy) if individuals else (None, True)
            complete = complete and classified and realised
        stopped = not complete and self.budget.spent
        findings = self.findings() + self._stop_findings() * stopped
        name = self.engine.name
        return Answer(name, consistent, complete, findings, entailed, hierarchy, types, stopped)

    def findings(self) -> list[Finding]:
        """What reading found, and each axiom that was not used in full."""
        locate = self.ontology.location
        unused = [
            Finding(locate(axiom), code, reason, "warning", help, axiom)
            for axiom, reason, code, help in self.engine.unused
        ]
        unused += self.rule_findings()
        return [*self.ontology.findings, *self.engine.findings, *in_file_order(unused)]

    def rule_findings(self) -> list[Finding]:
        message, advice = "this SWRL rule is not used", "--engine rl --swrl runs rules"
        return [
            Finding(self.ontology.location(rule), "unused-rule", message, "warning", advice, rule)
            for rule in self._unused_rules
        ]

    def _stop_findings(self) -> list[Finding]:
        from owlkit.model.names import Names

        slow = ", ".join(map(Names(self.ontology).labelled, self._slow[:5]))
        return [stop_finding(self.ontology.origin.file, self.budget, slow)]


def stop_finding(file: str, budget: Budget, slow_classes: str = "") -> Finding:
    message = "interrupted" if budget.cancelled else "the time ran out"
    message += f"; the slowest classes were {slow_classes}" * bool(slow_classes)
    return Finding(Location(file), "out-of-time", message, "warning", "allow more with --timeout")

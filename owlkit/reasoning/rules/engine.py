"""The `rl` and `rdfs` engines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from os import PathLike

from owlkit.findings import Finding
from owlkit.model.names import Names
from owlkit.progress import Budget
from owlkit.reasoning.engine import Problem, Unused
from owlkit.reasoning.rules import coverage
from owlkit.reasoning.rules.answers import ClosureEngine
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.reasoning.rules.swrl import swrl_rules


class RuleEngine(ClosureEngine):
    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        ruleset: str = "rl",
        *,
        rule_files: Iterable[str | PathLike[str]] = (),
        without: Iterable[str] = (),
        swrl: bool = False,
    ) -> None:
        super().__init__(ruleset, problem, budget, coverage.GAPS[ruleset])
        translated, self._unused_swrl = swrl_rules(problem.ontology) if swrl else ([], [])
        prefixes = Names(problem.ontology).prefixes
        self._rules = load_rules(ruleset, rule_files, without, prefixes).plus(translated)

    def _new_closure(self) -> Closure:
        return Closure(self._rules, self._budget)

    @cached_property
    def _has_standard_rules(self) -> bool:
        return self._rules.is_standard

    @cached_property
    def unused(self) -> Sequence[Unused]:
        return [*super().unused, *self._unused_swrl]

    @property
    def findings(self) -> Sequence[Finding]:
        file = self._problem.ontology.origin.file
        return [*super().findings, *[coverage.changed_rules(file)] * (not self._has_standard_rules)]

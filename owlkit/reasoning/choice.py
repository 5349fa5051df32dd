"""The engines by name, and `auto`, which picks the fastest that is complete."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, TypeVar

from owlkit.findings import Finding
from owlkit.model import LogicalAxiom
from owlkit.progress import Budget
from owlkit.reasoning.el.engine import ElEngine
from owlkit.reasoning.engine import Classification, Engine, Problem, Realisation, Unused

T = TypeVar("T")

ENGINES = ("auto", "el", "rl", "rdfs", "tableau", "compressed", "owlrl")


def create_engine(name: str, problem: Problem, budget: Budget, **rule_options: Any) -> Engine:
    """Each engine is imported only when it is wanted. `rule_options` go to `rl` and `rdfs`."""
    match name:
        case "auto":
            return AutoEngine(problem, budget)
        case "el":
            return ElEngine(problem, budget)
        case "tableau":
            from owlkit.reasoning.tableau.engine import TableauEngine

            return TableauEngine(problem, budget)
        case "compressed":
            from owlkit.reasoning.compressed.engine import CompressedEngine

            return CompressedEngine(problem, budget)
        case "rl" | "rdfs":
            from owlkit.reasoning.rules.engine import RuleEngine

            return RuleEngine(problem, budget, ruleset=name, **rule_options)
        case "owlrl":
            from owlkit.reasoning.owlrl_engine import OwlrlEngine

            return OwlrlEngine(problem, budget)
    raise ValueError(f"no engine is named {name!r}; choose one of {', '.join(ENGINES)}")


class AutoEngine:
    """Puts each question to `el`, and to `tableau` if `el` cannot settle it."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem = problem
        self._budget = budget
        self._el = ElEngine(problem, budget)
        self._answering: Engine = self._el

    @cached_property
    def _tableau(self) -> Engine:
        return create_engine("tableau", self._problem, self._budget)

    @property
    def name(self) -> str:
        return self._answering.name

    @property
    def unused(self) -> Sequence[Unused]:
        return self._answering.unused

    @property
    def findings(self) -> Sequence[Finding]:
        return self._answering.findings

    def _ask(self, question: Callable[[Engine], T], settled: Callable[[T], bool]) -> T:
        if self._el.may_be_complete:
            answer = question(self._el)
            if settled(answer) or self._budget.spent:
                return answer
        self._answering = self._tableau
        return question(self._tableau)

    def consistent(self) -> bool | None:
        return self._ask(lambda engine: engine.consistent(), _decided)

    def classify(self) -> Classification:
        return self._ask(lambda engine: engine.classify(), lambda answer: answer.complete)

    def realise(self) -> Realisation:
        return self._ask(lambda engine: engine.realise(), lambda answer: answer.complete)

    def entails(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        return self._ask(lambda engine: engine.entails(axioms), _decided)


def _decided(verdict: bool | None) -> bool:
    return verdict is not None

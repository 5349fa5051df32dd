"""The engines by name, and `auto`, which picks the fastest that is complete."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from owlkit.findings import Finding
from owlkit.model import LogicalAxiom
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.el.engine import ElEngine
from owlkit.reasoning.engine import Classification, Engine, Problem, Realisation, Unused

if TYPE_CHECKING:
    from owlkit.reasoning.tableau.engine import TableauEngine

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
        self._el_classes: Classification | None = None
        self._el_types = Realisation({}, False)

    @cached_property
    def _tableau(self) -> TableauEngine:
        from owlkit.reasoning.tableau.engine import TableauEngine

        return TableauEngine(self._problem, self._budget)

    def saturate_first(self) -> Classification:
        """What `el` knows spares the tableau tests, and stands if the tableau runs out of time."""
        if self._el_classes is not None:
            return self._el_classes
        classes = self._el.classify()
        if not classes.complete:
            self._el_types = self._el.realise()
        if not self._budget.spent:
            self._el_classes = classes
        return classes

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
        known = self.saturate_first()
        if known.complete or (self._answering is self._el and self._budget.spent):
            return known
        self._answering = self._tableau
        found = self._tableau.classify(known)
        if found.complete:
            return found
        unsatisfiable = {*found.unsatisfiable, *known.unsatisfiable}
        return found._replace(above=_united(found.above, known.above), unsatisfiable=unsatisfiable)

    def realise(self) -> Realisation:
        try:
            types, complete = self._ask(lambda engine: engine.realise(), lambda it: it.complete)
        except OutOfTime:
            types, complete = {}, False
        return Realisation(types if complete else _united(types, self._el_types.types), complete)

    def entails(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        return self._ask(lambda engine: engine.entails(axioms), _decided)


def _decided(verdict: bool | None) -> bool:
    return verdict is not None


def _united(
    one: Mapping[str, Collection[str]], other: Mapping[str, Collection[str]]
) -> Mapping[str, Collection[str]]:
    return {name: [*one.get(name, ()), *other.get(name, ())] for name in {**one, **other}}

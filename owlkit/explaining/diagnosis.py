"""What is wrong with an ontology: its inconsistency, or the roots of its unsatisfiable classes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from owlkit import model as m
from owlkit.digraph import components
from owlkit.explaining.argument import Step
from owlkit.explaining.explanation import Explainer, Explanation
from owlkit.findings import Finding, Location, Note
from owlkit.model.names import Names
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.inquiry import Answer, Inquiry


class Cause(NamedTuple):
    """A root unsatisfiable class, or the inconsistency if `cls` is None."""

    cls: str | None
    explanation: Explanation
    dependants: list[str]  # unsatisfiable because this one is


class Culprit(NamedTuple):
    axiom: m.LogicalAxiom
    at: Location
    justifications: int


class Diagnosis(NamedTuple):
    ontology: m.Ontology
    answer: Answer
    causes: list[Cause]

    @property
    def unsatisfiable(self) -> list[str]:
        return sorted(self.answer.hierarchy.empty) if self.answer.hierarchy else []

    @property
    def arguments(self) -> list[list[Step]]:
        return [steps for cause in self.causes for steps in cause.explanation.arguments]

    @property
    def culprits(self) -> list[Culprit]:
        """The axioms that occur in more than one justification, the commonest first."""
        counts = Counter((step.axiom, step.at) for steps in self.arguments for step in steps)
        return [Culprit(*key, count) for key, count in counts.most_common() if count > 1]

    @property
    def findings(self) -> list[Finding]:
        """One for each cause, with the lines of its justification as notes."""
        names = Names(self.ontology)
        return [_finding(cause, names, self.ontology.origin.file) for cause in self.causes]


def _finding(cause: Cause, names: Names, file: str) -> Finding:
    steps = next(iter(cause.explanation.arguments), [])
    blamed = next((step for step in steps if step.at.file == file), steps[0] if steps else None)
    notes = tuple(Note(step.at, names.show(step.axiom.without_annotations())) for step in steps)
    at, axiom = (blamed.at, blamed.axiom) if blamed else (Location(file), None)
    advice = "remove or weaken one of these axioms; owlkit explain lays the argument out"
    if cause.cls is None:
        return Finding(
            at, "inconsistent", "the ontology is inconsistent", "error", advice, axiom, notes
        )
    message = f"{names.labelled(cause.cls)} is unsatisfiable"
    if count := len(cause.dependants):
        message += f", and with it {count:,} more " + ("class" if count == 1 else "classes")
    return Finding(at, "unsatisfiable-class", message, "error", advice, axiom, notes)


def diagnose(ontology: m.Ontology, budget: Budget | None = None) -> Diagnosis:
    budget = budget or Budget()
    answer = Inquiry(ontology, budget=budget).answer(individuals=False)
    return diagnose_answer(ontology, answer, budget)


def diagnose_answer(
    ontology: m.Ontology, answer: Answer, budget: Budget, at_most: int = 1
) -> Diagnosis:
    """`at_most` is the number of justifications to find for each cause."""
    empty = answer.hierarchy.empty if answer.hierarchy else set()
    if answer.consistent is not False and not empty:
        return Diagnosis(ontology, answer, [])
    try:
        explainer = Explainer(ontology, budget)
    except OutOfTime:
        unexplained = Explanation(None, True, [], stopped=True)
        causes = [Cause(name, unexplained, []) for name in sorted(empty)]
        return Diagnosis(ontology, answer, causes or [Cause(None, unexplained, [])])
    if answer.consistent is False:
        return Diagnosis(ontology, answer, [Cause(None, explainer.explain(None, at_most), [])])
    return Diagnosis(ontology, answer, _Roots(explainer, empty, at_most).causes())


class _Roots:
    """A class depends on another if it is stated to need an instance of it, or if its
    justification holds a smaller one for the other. Those that depend on none are the roots."""

    def __init__(self, explainer: Explainer, unsatisfiable: set[str], at_most: int) -> None:
        self._explainer = explainer
        self._at_most = at_most
        self._explained: dict[str, Explanation] = {}
        self._depends_on: dict[str, list[str]] = {name: [] for name in sorted(unsatisfiable)}
        for axiom in explainer.modules.axioms:
            for name, needed in _stated_needs(axiom):
                if name in unsatisfiable and needed in unsatisfiable:
                    self._depends_on[name].append(needed)

    def causes(self) -> list[Cause]:
        for group in list(components(self._depends_on, self._depends_on.__getitem__)):
            if all(other in group for name in group for other in self._depends_on[name]):
                self._explain(min(group))
        dependants: dict[str, list[str]] = {}
        root_of: dict[str, str] = {}
        for group in components(self._depends_on, self._depends_on.__getitem__):
            outside = [root_of[o] for name in group for o in self._depends_on[name] if o in root_of]
            root = outside[0] if outside else min(group, key=self._size)
            root_of.update(dict.fromkeys(group, root))
            dependants.setdefault(root, []).extend(name for name in group if name != root)
        roots = sorted(dependants, key=lambda root: (-len(dependants[root]), root))
        return [Cause(root, self._explain(root), sorted(dependants[root])) for root in roots]

    def _size(self, name: str) -> tuple[float, str]:
        arguments = self._explained[name].arguments if name in self._explained else []
        return len(arguments[0]) if arguments else float("inf"), name

    def _explain(self, name: str) -> Explanation:
        """Also explains each class that the justification makes unsatisfiable on the way."""
        todo = [name]
        while todo:
            if (current := todo.pop()) in self._explained:
                continue
            goal = m.SubClassOf(m.Class(current), m.NOTHING)
            found = self._explained[current] = self._explainer.explain(goal, self._at_most)
            if found.arguments:
                others = self._unsatisfiable_in([step.axiom for step in found.arguments[0]])
                self._depends_on[current] += others
                todo += others
        return self._explained[name]

    def _unsatisfiable_in(self, axioms: Sequence[m.LogicalAxiom]) -> list[str]:
        inquiry = Inquiry(m.Ontology(axioms), budget=self._explainer.budget)
        hierarchy = inquiry.answer(individuals=False).hierarchy
        return sorted(hierarchy.empty & self._depends_on.keys()) if hierarchy else []


def _stated_needs(axiom: m.LogicalAxiom) -> Iterator[tuple[str, str]]:
    """Pairs of named classes where the axiom alone empties the first if the second is empty."""
    match axiom:
        case m.SubClassOf(m.Class(name), sup):
            pairs = [(name, sup)]
        case m.EquivalentClasses(operands):
            pairs = [
                (a.iri, b) for a in operands if isinstance(a, m.Class) for b in operands if a != b
            ]
        case _:
            return
    while pairs:
        name, node = pairs.pop()
        match node:
            case m.Class(needed):
                yield name, needed
            case m.ObjectIntersectionOf(operands):
                pairs += [(name, operand) for operand in operands]
            case m.ObjectSomeValuesFrom(_, filler):
                pairs.append((name, filler))
            case m.ObjectMinCardinality(n, _, filler) | m.ObjectExactCardinality(n, _, filler) if n:
                pairs.append((name, filler))

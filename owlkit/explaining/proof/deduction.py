"""The rules that need no choice and make up no individual."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from owlkit import model as m
from owlkit.explaining.proof.branch import Branch, Step, edge, individuals_of, renamed
from owlkit.explaining.proof.result import Rule
from owlkit.explaining.proof.terminology import Consequence, Terminology, negated
from owlkit.model.expressions import inverse

# Where a path of edges ends, and its lines.
_Walk = tuple[m.Individual, tuple[Step, ...]]


class Deduction:
    def __init__(self, branch: Branch, terminology: Terminology) -> None:
        self.branch = branch
        self.terminology = terminology

    def saturate(self) -> None:
        """Lines take turns, but each new one is first tested for a clash and unfolded."""
        branch = self.branch
        waiting: deque[Step] = deque()
        while (branch.new or waiting) and not branch.closed:
            if branch.new:
                waiting.append(step := branch.new.popleft())
                if self._is_current(step):
                    self._at_once(step)
            else:
                self._in_turn(waiting.popleft())

    def _is_current(self, step: Step) -> bool:
        """A line about a merged individual is restated about the one that was kept."""
        branch = self.branch
        for x in individuals_of(step.fact):
            if x in branch.gone:
                if (kept := branch.merged_into(x)) and branch.gone[x] is not step:
                    branch.add(renamed(step.fact, {x: kept}), Rule.MERGE, step, branch.gone[x])
                return False
        return True

    def _clash(self, x: m.Individual, *premises: Step) -> None:
        self.branch.add(m.ClassAssertion(m.NOTHING, x), Rule.CLASH, *premises)

    def _apply(self, consequences: Sequence[Consequence], x: m.Individual, *premises: Step) -> None:
        for concept, axiom, rule in consequences:
            self.branch.add(m.ClassAssertion(concept, x), rule, *premises, axiom=axiom)

    def _at_once(self, step: Step) -> None:
        match step.fact:
            case m.ClassAssertion(m.Class() | m.ObjectComplementOf() as concept, x):
                if opposite := self.branch.labels[x].get(negated(concept)):
                    self._clash(x, step, opposite)
                self._apply(self.terminology.unfoldings.get(concept, ()), x, step)
            case m.DifferentIndividuals([x, y]) if x == y:
                self._clash(x, step)
            case m.SameIndividual([x, y]) if x != y:
                self._merge(step, *sorted((x, y), key=self.branch.age))

    def _merge(self, equality: Step, kept: m.Individual, merged: m.Individual) -> None:
        branch = self.branch
        if inequality := branch.steps.get(m.DifferentIndividuals([kept, merged])):
            self._clash(kept, equality, inequality)
            return
        lost = {merged}
        for child, parent in branch.parent.items():  # parents come before their children
            if parent in lost and child not in branch.gone:
                lost.add(child)
        branch.gone.update(dict.fromkeys(lost, equality))
        branch.spend(len(branch.steps))
        for step in list(branch.steps.values()):
            about = individuals_of(step.fact)
            if merged in about and all(x == merged or x not in branch.gone for x in about):
                self._is_current(step)

    def _in_turn(self, step: Step) -> None:
        for x in individuals_of(step.fact):
            if self.branch.origin[x] is step and x not in self.branch.gone:
                self._apply(self.terminology.everywhere, x)
        if not self._is_current(step):
            return
        match step.fact:
            case m.ClassAssertion(concept, x):
                self._concept(step, x, concept)
            case m.ObjectPropertyAssertion(prop, x, y):
                self._edge(step, prop, x, y)
                self._edge(step, inverse(prop), y, x)

    def _concept(self, step: Step, x: m.Individual, concept: m.ClassExpression) -> None:
        add = self.branch.add
        match concept:
            case m.ObjectIntersectionOf(operands):
                for operand in operands:
                    add(m.ClassAssertion(operand, x), Rule.AND, step)
            case m.ObjectExactCardinality(count, prop, filler):
                for bound in (m.ObjectMinCardinality, m.ObjectMaxCardinality):
                    add(m.ClassAssertion(bound(count, prop, filler), x), Rule.AND, step)
            case m.ObjectAllValuesFrom(prop, filler):
                for y, link in self.branch.neighbours(x, prop).items():
                    add(m.ClassAssertion(filler, y), Rule.ALL, step, link)
            case m.ObjectHasValue(prop, individual):
                add(edge(prop, x, individual), Rule.SOME, step)
            case m.ObjectComplementOf(m.ObjectOneOf(individuals)):
                for individual in individuals:
                    add(m.DifferentIndividuals([x, individual]), Rule.NOMINAL, step)

    def _edge(
        self, step: Step, prop: m.ObjectPropertyExpression, x: m.Individual, y: m.Individual
    ) -> None:
        branch = self.branch
        for concept, universal in list(branch.labels[x].items()):
            if isinstance(concept, m.ObjectAllValuesFrom) and concept.prop == prop:
                branch.add(m.ClassAssertion(concept.filler, y), Rule.ALL, universal, step)
        self._apply(self.terminology.domains.get(prop, ()), x, step)
        for path, above, axiom in self.terminology.paths:
            for position in (index for index, link in enumerate(path) if link == prop):
                starts = self._walks(x, [inverse(link) for link in reversed(path[:position])])
                for end, after in self._walks(y, path[position + 1 :]):
                    for start, before in starts:
                        fact = edge(above, start, end)
                        branch.add(fact, Rule.AXIOM, *before, step, *after, axiom=axiom)

    def _walks(self, x: m.Individual, path: Sequence[m.ObjectPropertyExpression]) -> list[_Walk]:
        reached: dict[m.Individual, tuple[Step, ...]] = {x: ()}
        for prop in path:
            reached = {
                z: (*links, link)
                for y, links in reached.items()
                for z, link in self.branch.neighbours(y, prop).items()
            }
            self.branch.spend(len(reached))
        return list(reached.items())

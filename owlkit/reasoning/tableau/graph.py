"""A completion graph, with the rules that need no choice."""

from __future__ import annotations

from owlkit.reasoning.normal.language import (
    ALL,
    AND,
    AT_LEAST,
    AT_MOST,
    NOMINAL,
    NOT_SELF,
    OR,
    SELF,
    Concept,
    Role,
)
from owlkit.reasoning.normal.roles import RoleBox
from owlkit.reasoning.tableau.effort import Effort
from owlkit.reasoning.tableau.node import Node
from owlkit.reasoning.tableau.trail import NO_CLASH, Trail


class Graph(Trail):
    """One that is not `with_individuals` only notes that it `needs_individuals`."""

    def __init__(
        self, top: Concept, roles: RoleBox, effort: Effort, assumptions: int, with_individuals: bool
    ) -> None:
        super().__init__(assumptions, effort)
        self.top = top
        self._roles = roles
        self.with_individuals = with_individuals
        self.needs_individuals = False
        self._individuals: dict[Concept, Node] = {}
        self._groups = 0

    def create(self, parent: Node | None, cause: int) -> Node:
        node = self.new_node(parent)
        self.add(node, self.top, cause)
        return node

    def individual(self, nominal: Concept) -> Node:
        node = self._individuals.get(nominal)
        if node is None:
            node = self.create(None, 0)
            self.insert(self._individuals, nominal, node)
            self.add(node, nominal, 0)
        return node.current()

    def add(self, node: Node, concept: Concept, cause: int) -> None:
        if concept not in node.label:
            if node.stamp != self.stamp:
                self.save(node)
            node.label[concept] = cause
            if not node.fresh:
                self.active.append(node)
            node.fresh.append(concept)

    def choose(self, node: Node, concept: Concept) -> None:
        """If this leads to a clash, the node gets the negation."""
        self.checkpoint(node).concept = concept
        self.add(node, concept, self.newest_bit())

    def choose_merge(self, node: Node, other: Node) -> None:
        """If this leads to a clash, the two are different."""
        self.checkpoint(node).other = other
        self.merge(node, other, self.newest_bit())

    def propagate(self) -> None:
        """Fire the rules of every fresh concept, or stop at a clash."""
        while self.active and self.clash == NO_CLASH:
            self.effort.step()
            node = self.active.pop()
            if node.alive:
                self.note_change(node)
                self._fire(node)
            node.fresh.clear()

    def _fire(self, node: Node) -> None:
        label, fresh = node.label, node.fresh
        # The list grows on the way. Oldest first, a concept tends to get the smallest cause.
        for concept in fresh:
            cause = label[concept]
            if concept.neg in label:
                self.fail(cause | label[concept.neg])
                return
            if not concept.is_ready:
                self._prepare(concept)
            for implied in concept.implied:
                if implied not in label:
                    label[implied] = cause
                    fresh.append(implied)
            if concept.joins is not None:
                self._join(node, concept.joins, cause)
            if concept.watchers is not None and node.choices:
                for disjunction in concept.watchers:
                    if disjunction in label:
                        self._last_disjunct(node, disjunction)
            if concept.kind > AND:
                self._apply(node, concept, cause)
                if not node.alive or self.clash != NO_CLASH:
                    return

    def _prepare(self, concept: Concept) -> None:
        if concept.kind == ALL:
            concept.implied = self._roles.unfold(concept)
        concept.is_ready = True
        for operand in concept.operands:
            watchers = operand.neg.watchers = operand.neg.watchers or []
            watchers.append(concept)

    def _join(self, node: Node, joins: dict[Concept, list[Concept]], cause: int) -> None:
        label = node.label
        if len(joins) <= len(label):
            partners = [other for other in joins if other in label]
        else:
            partners = [other for other in label if other in joins]
        for other in partners:
            for result in joins[other]:
                self.add(node, result, cause | label[other])

    def _last_disjunct(self, node: Node, disjunction: Concept) -> None:
        """If all the others are refuted, it holds."""
        label = node.label
        cause = label[disjunction]
        last: Concept | None = None
        for operand in disjunction.operands:
            if operand.neg in label:
                cause |= label[operand.neg]
            elif last is not None or operand in label:
                return
            else:
                last = operand
        if last is None:
            self.fail(cause)
        else:
            self.add(node, last, cause)

    def _apply(self, node: Node, concept: Concept, cause: int) -> None:
        kind = concept.kind
        if kind == ALL:
            if not concept.implied:  # or else its automaton does the work
                self._apply_universal(node, concept, cause)
        elif kind == AT_LEAST:
            self._apply_at_least(node, concept, cause)
        elif kind == OR:
            node.choices.append(concept)
            self._last_disjunct(node, concept)
            self.schedule(node)
        elif kind == AT_MOST:
            node.at_most.append(concept)
            self.schedule(node)
        elif kind == NOMINAL:
            self._apply_nominal(node, concept, cause)
        elif kind == SELF:
            self.link(node, node, concept.role, cause)
        elif kind == NOT_SELF:
            loops = node.edges.get(node)
            if loops is not None and concept.role in loops:
                self.fail(cause | loops[concept.role])
        else:
            self._apply_data(node, concept, cause)

    def _apply_universal(self, node: Node, concept: Concept, cause: int) -> None:
        node.universals.append(concept)
        if node.at_least:
            self.schedule(node)
        if node.edges:
            role = concept.role
            for other, roles in node.edges.items():
                if role in roles and other.alive:
                    self.add(other, concept.filler, cause | roles[role])

    def _apply_at_least(self, node: Node, concept: Concept, cause: int) -> None:
        filler = concept.filler
        if filler.kind == NOMINAL and self.with_individuals:
            other = self.individual(filler)
            self.link(node, other, concept.role, cause | other.label[filler])
        else:
            node.at_least.append(concept)
            self.schedule(node)
            for domain in concept.role.domains:
                self.add(node, domain, cause)

    def _apply_nominal(self, node: Node, nominal: Concept, cause: int) -> None:
        if not self.with_individuals:
            self.needs_individuals = True
            return
        other = self.individual(nominal)
        if other is not node:
            self.merge(node, other, cause | other.label[nominal])

    def _apply_data(self, node: Node, concept: Concept, cause: int) -> None:
        node.data.append(concept)
        self.schedule(node)
        if concept.number > concept.neg.number:  # at least
            for domain in concept.role.domains:
                self.add(node, domain, cause)

    def link(self, source: Node, target: Node, role: Role, cause: int) -> None:
        if target not in source.edges:
            self.insert(source.edges, target, {})
            if target is not source:
                self.insert(target.edges, source, {})
        forth, back = source.edges[target], target.edges[source]
        if role in forth:
            return
        if source.parent is target or target.parent is source:  # blocking looks at this edge
            self.save(source if source.parent is target else target)
        for above in role.supers:
            if above not in forth:
                self.insert(forth, above, cause)
                if above.inverse not in back:
                    self.insert(back, above.inverse, cause)
                for other in above.disjoint:
                    if other in forth:
                        self.fail(cause | forth[other])
                if target is source and above.loop is not None:
                    self.add(source, above.loop, cause)
        self._follow(source, target, role, cause)
        self._follow(target, source, role.inverse, cause)

    def _follow(self, source: Node, target: Node, role: Role, cause: int) -> None:
        """What a new edge means for the restrictions of its source."""
        for domain in role.domains:
            self.add(source, domain, cause)
        for universal in source.universals:
            if universal.role in role.supers:
                self.add(target, universal.filler, cause | source.label[universal])
        for limit in source.at_most:
            if limit.role in role.supers:
                self.schedule(source)

    def merge(self, first: Node, second: Node, cause: int) -> None:
        """A root is kept before any other node, and then the older, which may be an ancestor."""
        if (first.parent is None) != (second.parent is None):
            kept, gone = (first, second) if first.parent is None else (second, first)
        else:
            kept, gone = (first, second) if first.id < second.id else (second, first)
        self._prune(gone)
        gone.merged_into, gone.merge_cause = kept, cause
        for concept, why in gone.label.items():
            self.add(kept, concept, why | cause)
        for other, roles in gone.edges.items():
            if other.alive or other is gone:
                for role, why in roles.items():
                    self.link(kept, kept if other is gone else other, role, why | cause)
        for group, why in gone.groups.items():
            self._join_group(kept, group, why | cause)

    def _prune(self, top: Node) -> None:
        todo = [top]
        while todo:
            node = todo.pop()
            self.save(node)
            node.alive = False
            todo += [child for child in node.edges if child.parent is node and child.alive]

    def separate(self, nodes: list[Node], cause: int) -> None:
        """Say that they are all different."""
        self._groups += 1
        for node in nodes:
            self._join_group(node, self._groups, cause)

    def _join_group(self, node: Node, group: int, cause: int) -> None:
        if group in node.groups:
            self.fail(cause | node.groups[group])
        else:
            self.insert(node.groups, group, cause)

    def expand(self, node: Node, restrictions: list[Concept]) -> None:
        """Give a node real successors for some of its at-least restrictions."""
        for restriction in restrictions:
            cause = node.label[restriction]
            children = []
            for count in range(restriction.number):
                if count % 1024 == 1023:
                    self.effort.budget.check()
                child = self.create(node, cause)
                self.add(child, restriction.filler, cause)
                self.link(node, child, restriction.role, cause)
                children.append(child)
            if len(children) > 1:
                self.separate(children, cause)
        self.schedule(node)

"""The search for a complete graph with no clash: choose, and on a clash jump back."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import (
    Concept,
)
from owlkit.reasoning.tableau.blocking import Blocking
from owlkit.reasoning.tableau.cache import BOUND, OPEN, SATISFIABLE, UNSATISFIABLE, Cache, Entry
from owlkit.reasoning.tableau.choices import best_choice, learn, why_refuted
from owlkit.reasoning.tableau.effort import Effort
from owlkit.reasoning.tableau.graph import Graph
from owlkit.reasoning.tableau.keys import apply_keys
from owlkit.reasoning.tableau.neighbours import apply_at_most, apply_functional
from owlkit.reasoning.tableau.node import Node
from owlkit.reasoning.tableau.rays import Probe
from owlkit.reasoning.tableau.successors import apply_at_least
from owlkit.reasoning.tableau.trail import NO_CLASH, Checkpoint

if TYPE_CHECKING:
    from owlkit.reasoning.tableau.values import ValueChecker

# After this many clashes, and then twice as many each time, so that the search still ends.
_FIRST_RESTART: Final = 128


class Workshop:
    """What all the searches of one engine share."""

    def __init__(self, knowledge: KnowledgeBase, effort: Effort) -> None:
        self.knowledge = knowledge
        self.effort = effort
        self.cache = Cache(knowledge.concepts)
        self.top = knowledge.concepts.top
        self.roles = knowledge.roles
        self.caching = knowledge.switches.caching
        self.counting = knowledge.switches.counting
        self.backjumping = knowledge.switches.backjumping
        self.learning = knowledge.switches.learning
        self.stand_ins = knowledge.switches.stand_ins
        self._values: ValueChecker | None = None

    def data_conflict(self, node: Node) -> list[Concept]:
        if self._values is None:
            from owlkit.reasoning.tableau import values  # the datatype map is slow to load

            self._values = values.ValueChecker(self.knowledge.translator.data, self.effort)
        return self._values.conflict(node.data, node.data_checked)


class Search:
    """It solves one entry of the cache or, with no `owner`, a graph with the individuals in it."""

    def __init__(self, shop: Workshop, owner: Entry | None) -> None:
        self._shop = shop
        self._owner = owner
        assumptions = 0 if owner is None else len(owner.core)
        self.graph = Graph(shop.top, shop.roles, shop.effort, assumptions, owner is None)
        self.probe = Probe(self.graph, shop.cache, owner, shop.stand_ins)
        self._floor = 0  # the choices before this one are not its to revise
        self._blocking = Blocking()
        self._reopened = False
        self._clashes = 0
        self._restart_at = _FIRST_RESTART
        if owner is not None:
            root = self.graph.create(None, 0)
            for bit, concept in enumerate(owner.core):
                self.graph.add(root, concept, 1 << bit)

    def assume(self) -> int:
        """Start a new question on top of all choices so far. Returns the bit of its assumptions."""
        self.graph.checkpoint(None)
        self._floor = len(self.graph.checkpoints)
        self._clashes, self._restart_at = 0, _FIRST_RESTART
        return self.graph.newest_bit()

    def reopen(self) -> None:
        """An entry that it used has changed, so look at every node again."""
        self._reopened = True
        for node in self.graph.nodes:
            self.graph.schedule(node)

    def run(self) -> int:
        """The state of its entry. OPEN asks for `probe.missing` to be solved, and another run."""
        graph = self.graph
        self.probe.missing = []
        while not self.probe.missing:
            graph.effort.step()
            graph.propagate()
            if graph.clash != NO_CLASH:
                if not self._backjump():
                    return UNSATISFIABLE
            elif graph.needs_individuals:
                return BOUND
            elif not self._step():
                return SATISFIABLE
        return OPEN

    def _step(self) -> bool:
        """Apply one rule. False if the graph is complete."""
        graph = self.graph
        node = graph.next_node()
        if node is not None:
            if not (node.alive and self._examine(node)):
                graph.agenda_done += 1
            return True
        waiting = self._blocking.unblocked_waiting(graph) if graph.has_trees else []
        for node in waiting:
            restrictions = node.waiting
            assert restrictions is not None
            graph.save(node)
            node.waiting = None
            graph.expand(node, restrictions)
        return bool(waiting) or (graph.with_individuals and apply_keys(graph, self._shop.knowledge))

    def _examine(self, node: Node) -> bool:
        """Apply the most urgent rule that the node needs. False if it needs none."""
        graph, shop = self.graph, self._shop
        counts_neighbours = bool(node.at_most) and bool(node.edges)
        if counts_neighbours and apply_functional(graph, node):
            return True
        if node.data_checked < len(node.data) and self._check_data(node):
            return True
        if node.choices_made < len(node.choices) and self._choose(node):
            return True
        if counts_neighbours and apply_at_most(graph, node):
            return True
        return bool(node.at_least) and apply_at_least(self.probe, node, shop.caching, shop.counting)

    def _check_data(self, node: Node) -> bool:
        conflict = self._shop.data_conflict(node)
        if not conflict:
            node.data_checked = len(node.data)
            return False
        cause = 0
        for restriction in conflict:
            cause |= node.label[restriction]
        self.graph.fail(cause)
        return True

    def _choose(self, node: Node) -> bool:
        self.graph.save(node)
        while node.choices_made < len(node.choices):
            choice = best_choice(node.choices[node.choices_made], node.label)
            if choice is not None:
                if (cause := why_refuted(choice, node.label)) < 0:
                    self.graph.choose(node, choice)
                else:
                    self.graph.add(node, choice.neg, cause | node.label[self.graph.top])
                return True
            node.choices_made += 1
        return False

    def _learn(self, owner: Entry, cause: int) -> None:
        """If only choices at the root led to a clash, they would at any node with the core."""
        graph = self.graph
        choices, given = [], []
        while cause:
            bit = cause.bit_length() - 1
            cause ^= 1 << bit
            if bit < graph.assumptions:
                given.append(owner.core[bit])
                continue
            point = graph.checkpoints[bit - graph.assumptions]
            concept = point.concept
            if concept is None or point.node is not graph.nodes[0]:
                return
            choices.append(concept)
        learn(choices, given)

    def _backjump(self) -> bool:
        """Reverse the newest choice that the clash rests on. False if there is none."""
        graph = self.graph
        cause = graph.clash
        if not self._shop.backjumping and len(graph.checkpoints) > self._floor:
            cause = graph.newest_bit() * 2 - 1
        bit = cause.bit_length() - 1
        if bit - graph.assumptions < self._floor:
            return False
        if self._owner is not None and self._shop.learning:
            self._learn(self._owner, cause)
        self._clashes += 1
        if self._clashes == self._restart_at and bit - graph.assumptions > self._floor:
            self._restart(cause)
        else:
            self._reverse(graph.undo(bit - graph.assumptions), cause ^ (1 << bit))
        if self._clashes == self._restart_at:
            self._restart_at *= 2
        graph.needs_individuals = False
        if self._reopened:
            self.reopen()
        return True

    def _reverse(self, point: Checkpoint, cause: int) -> None:
        node, concept, other = point.node, point.concept, point.other
        assert node is not None
        if concept is not None:
            concept.failures += 1
            self.graph.add(node, concept.neg, cause)
        elif other is not None:
            self.graph.separate([node, other], cause)

    def _restart(self, cause: int) -> None:
        """Many clashes point to a bad early choice, so start again and shun all in this one."""
        graph = self.graph
        for bit, point in enumerate(graph.checkpoints, graph.assumptions):
            if point.concept is not None and cause >> bit & 1:
                point.concept.failures += self._clashes
        graph.undo(self._floor)

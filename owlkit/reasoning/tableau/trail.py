"""The nodes of a completion graph, the work left on them, and how to take changes back."""

from __future__ import annotations

from typing import Any, Final

from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.tableau.effort import Effort
from owlkit.reasoning.tableau.node import Node, Snapshot

NO_CLASH: Final = -1


class Checkpoint:
    """The state before a choice: to give `node` the `concept`, or to merge it with `other`."""

    def __init__(self, trail: Trail, node: Node | None) -> None:
        self.node = node
        self.concept: Concept | None = None
        self.other: Node | None = None
        self.snapshots = len(trail.snapshots)
        self.grown = len(trail.grown)
        self.nodes = len(trail.nodes)
        self.agenda = len(trail.agenda)
        self.agenda_done = trail.agenda_done
        self.backlog_done = trail.backlog_done


class Trail:
    """The lowest `assumptions` bits of a cause are assumptions; each checkpoint has the next."""

    def __init__(self, assumptions: int, effort: Effort) -> None:
        self.effort = effort
        self.assumptions = assumptions
        self.clash = NO_CLASH  # or the cause of one
        self.nodes: list[Node] = []
        self.has_trees = False
        self.oldest_change = 0  # the first node whose blocking may be out of date
        self.active: list[Node] = []  # those with fresh concepts
        self.agenda: list[Node] = []  # those to be looked at for choices and successors
        self.agenda_done = 0
        self.backlog: list[Node] = []  # to be looked at when the agenda is empty
        self.backlog_done = 0
        self.checkpoints: list[Checkpoint] = []
        self.snapshots: list[Snapshot] = []
        self.grown: list[dict[Any, Any]] = []  # a dictionary, for each key that it was given
        self.stamp = 0

    def new_node(self, parent: Node | None) -> Node:
        node = Node(len(self.nodes), parent, self.stamp)
        self.nodes.append(node)
        self.has_trees |= parent is not None
        return node

    def save(self, node: Node) -> None:
        """To be called before a node is changed."""
        self.note_change(node)
        if node.stamp != self.stamp:
            node.stamp = self.stamp
            if self.checkpoints:
                self.snapshots.append(Snapshot(node))

    def note_change(self, node: Node) -> None:
        if node.parent is not None and node.id < self.oldest_change:
            self.oldest_change = node.id

    def insert(self, table: dict[Any, Any], key: object, value: object) -> None:
        """The key must be new."""
        table[key] = value
        if self.checkpoints:
            self.grown.append(table)

    def fail(self, cause: int) -> None:
        if self.clash == NO_CLASH or cause < self.clash:
            self.clash = cause

    def schedule(self, node: Node) -> None:
        at = node.queued_at
        if not (self.agenda_done <= at < len(self.agenda) and self.agenda[at] is node):
            node.queued_at = len(self.agenda)
            self.agenda.append(node)

    def postpone_agenda(self) -> None:
        """Whatever is scheduled from now on goes first."""
        self.backlog += self.agenda[self.agenda_done :]
        self.agenda_done = len(self.agenda)

    def next_node(self) -> Node | None:
        """The node whose turn it is. It stays so until `agenda_done` is raised."""
        if self.agenda_done == len(self.agenda):
            if self.backlog_done == len(self.backlog):
                return None
            self.schedule(self.backlog[self.backlog_done])
            self.backlog_done += 1
        return self.agenda[self.agenda_done]

    def checkpoint(self, node: Node | None) -> Checkpoint:
        """No concept may be fresh."""
        point = Checkpoint(self, node)
        self.checkpoints.append(point)
        self.stamp += 1
        return point

    def newest_bit(self) -> int:
        return 1 << (self.assumptions + len(self.checkpoints) - 1)

    def undo(self, level: int) -> Checkpoint:
        """Go back to the state with that many checkpoints, and return the next that there was."""
        point = self.checkpoints[level]
        del self.checkpoints[level:]
        self.active.clear()
        while len(self.snapshots) > point.snapshots:
            self.note_change(self.snapshots.pop().restore())
        while len(self.grown) > point.grown:
            self.grown.pop().popitem()
        del self.nodes[point.nodes :]
        self.oldest_change = min(self.oldest_change, point.nodes)
        del self.agenda[point.agenda :]
        self.agenda_done, self.backlog_done = point.agenda_done, point.backlog_done
        self.clash = NO_CLASH
        self.stamp += 1
        return point

    def has_only_grown_outward(self, level: int) -> bool:
        """Whether the nodes from before that checkpoint still have the labels that they had."""
        point = self.checkpoints[level]
        older = [s for s in self.snapshots[point.snapshots :] if s.node.id < point.nodes]
        return all(snapshot.is_current() for snapshot in older)

    def dispose(self) -> None:
        """Break the cycles, since the collector is paused while reasoning."""
        for node in self.nodes:
            node.edges.clear()

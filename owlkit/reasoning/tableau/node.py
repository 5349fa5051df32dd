"""An element of a completion graph.

Each fact has a *cause*: an int with one bit for each assumption or choice that it rests on.
"""

from __future__ import annotations

from owlkit.reasoning.normal.language import Concept, Role


class Node:
    """A root stands for one element. Any other node has a parent, and may stand for many."""

    def __init__(self, number: int, parent: Node | None, stamp: int) -> None:
        self.id = number
        self.parent = parent
        self.alive = True
        self.merged_into: Node | None = None
        self.merge_cause = 0
        self.label: dict[Concept, int] = {}
        self.fresh: list[Concept] = []  # in the label, with rules yet to fire
        # Parts of the label, in order of arrival.
        self.universals: list[Concept] = []
        self.at_least: list[Concept] = []
        self.at_most: list[Concept] = []
        self.data: list[Concept] = []
        self.choices: list[Concept] = []  # disjunctions, and negated classes to be tried
        self.choices_made = 0
        self.data_checked = 0
        self.edges: dict[Node, dict[Role, int]] = {}  # at both ends, and closed under superroles
        self.groups: dict[int, int] = {}  # nodes that share a group are different
        self.pinned: dict[Node, None] = {}  # those that became roots because it counts them
        self.waiting: list[Concept] | None = None  # to be given successors unless it is blocked
        self.is_blocked = False
        self.stamp = stamp  # the stretch of the search in which it was last saved
        self.queued_at = -1
        self._frozen: frozenset[Concept] = frozenset()

    def frozen_label(self) -> frozenset[Concept]:
        if len(self._frozen) != len(self.label):
            self._frozen = frozenset(self.label)
        return self._frozen

    def current(self) -> Node:
        """The node that this one has become by merging."""
        node = self
        while node.merged_into is not None:
            node = node.merged_into
        return node

    def why_merged(self) -> int:
        """The cause of its being the same as `current()`."""
        node, cause = self, 0
        while node.merged_into is not None:
            node, cause = node.merged_into, cause | node.merge_cause
        return cause

    def neighbours(self, role: Role) -> list[Node]:
        return [other for other, roles in self.edges.items() if role in roles and other.alive]

    def can_rely_on(self, neighbour: Node) -> bool:
        """A root cannot, if the neighbour is in another's tree: it may be blocked or pruned."""
        return self.parent is not None or neighbour.parent is None or neighbour.parent is self

    def why_different(self, other: Node) -> int:
        """The cause of the two being different, or -1 if they may be the same."""
        for group, cause in self.groups.items():
            if group in other.groups:
                return cause | other.groups[group]
        return -1


class Snapshot:
    """A node as it was. Its lists and its label only grow, so their lengths are enough."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self._parent = node.parent
        self._label = len(node.label)
        self._universals = len(node.universals)
        self._at_least = len(node.at_least)
        self._at_most = len(node.at_most)
        self._data = len(node.data)
        self._choices = len(node.choices)
        self._choices_made = node.choices_made
        self._waiting = node.waiting

    def is_current(self) -> bool:
        return self.node.alive and len(self.node.label) == self._label

    def restore(self) -> Node:
        node = self.node
        label = node.label
        node.fresh.clear()
        for _ in range(len(label) - self._label):
            label.popitem()
        del node.universals[self._universals :]
        del node.at_least[self._at_least :]
        del node.at_most[self._at_most :]
        del node.data[self._data :]
        del node.choices[self._choices :]
        node.choices_made, node.waiting = self._choices_made, self._waiting
        node.data_checked = min(node.data_checked, self._data)
        node.parent, node.alive, node.merged_into = self._parent, True, None
        node._frozen = frozenset()
        return node

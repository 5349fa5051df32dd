"""Anywhere blocking, pairwise only as far as a node's number restrictions can see its parent."""

from __future__ import annotations

from owlkit.reasoning.tableau.node import Node
from owlkit.reasoning.tableau.trail import Trail


class Blocking:
    """Only older nodes decide whether one is blocked, so a pass starts at the oldest change."""

    def __init__(self) -> None:
        self._blockers: dict[object, Node] = {}  # by signature, oldest first

    def unblocked_waiting(self, trail: Trail) -> list[Node]:
        """The nodes that wait for successors, and for which no older node can stand in."""
        start, blockers = trail.oldest_change, self._blockers
        while blockers and blockers[next(reversed(blockers))].id >= start:
            blockers.popitem()
        found = []
        for node in trail.nodes[start:]:
            trail.effort.step()
            node.is_blocked = node.alive and self._is_blocked(node)
            if node.waiting is not None and node.alive and not node.is_blocked:
                found.append(node)
        trail.oldest_change = len(trail.nodes)
        return found

    def _is_blocked(self, node: Node) -> bool:
        parent = node.parent
        if parent is None or parent.parent is None:
            return False
        if parent.is_blocked:
            return True
        return self._blockers.setdefault(_signature(node, parent), node) is not node


def _signature(node: Node, parent: Node) -> object:
    """Two nodes with the same one can have the same successors."""
    roles, above = node.edges[parent], parent.label
    seen = [c.filler for c in node.at_least if c.role in roles and c.filler in above]
    seen += [c.filler.neg for c in node.at_most if c.role in roles and c.filler.neg in above]
    return node.frozen_label(), frozenset(roles), frozenset(seen)

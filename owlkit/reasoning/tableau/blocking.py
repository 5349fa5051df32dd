"""Anywhere blocking, pairwise only as far as a node's number restrictions can see its parent."""

from __future__ import annotations

from owlkit.reasoning.tableau.graph import Graph
from owlkit.reasoning.tableau.node import Node


def unblocked_waiting(graph: Graph) -> list[Node]:
    """The nodes that wait for successors, and for which no older node can stand in."""
    if not any(node.waiting is not None and node.alive for node in graph.tree_nodes):
        return []
    seen: set[object] = set()
    blocked: set[Node] = set()
    found = []
    for node in graph.tree_nodes:
        parent = node.parent
        if not node.alive:
            continue
        if parent is not None and parent.parent is not None:
            if parent in blocked or (signature := _signature(node, parent)) in seen:
                blocked.add(node)
                continue
            seen.add(signature)
        if node.waiting is not None:
            found.append(node)
    return found


def _signature(node: Node, parent: Node) -> object:
    """Two nodes with the same one can have the same successors."""
    roles, above = node.edges[parent], parent.label
    seen = [c.filler for c in node.at_least if c.role in roles and c.filler in above]
    seen += [c.filler.neg for c in node.at_most if c.role in roles and c.filler.neg in above]
    return node.frozen_label(), frozenset(roles), frozenset(seen)

"""Number restrictions among the real neighbours of a node."""

from __future__ import annotations

from typing import Final

from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.tableau.graph import Graph
from owlkit.reasoning.tableau.node import Node

# Among more neighbours than this, the first two that may be merged are.
_MOST_COMPARED: Final = 30


def is_witnessed(node: Node, restriction: Concept) -> bool:
    """Whether real neighbours already satisfy an at-least restriction."""
    role, filler, number = restriction.role, restriction.filler, restriction.number
    sizes: dict[int, int] = {}
    for other, roles in node.edges.items():
        if role in roles and filler in other.label and other.alive and node.can_rely_on(other):
            if number == 1:
                return True
            for group in other.groups:
                sizes[group] = sizes.get(group, 0) + 1
                if sizes[group] == number:
                    return True
    return False


def may_count(node: Node, limit: Concept) -> list[Node]:
    """The neighbours that an at-most restriction is not known to leave out."""
    return [other for other in node.neighbours(limit.role) if limit.filler.neg not in other.label]


def apply_functional(graph: Graph, node: Node) -> bool:
    """Apply the at-most restrictions that leave no choice. True if that changed anything."""
    for limit in node.at_most:
        if limit.number == 1 and limit.filler is graph.top:
            counted = node.neighbours(limit.role)
            if counted and (
                _apply_limit(graph, node, limit, counted)
                or _reuse_only_neighbour(graph, node, limit, counted[0])
            ):
                return True
    return False


def apply_at_most(graph: Graph, node: Node) -> bool:
    """Take one step toward the other at-most restrictions. False if they all hold."""
    for limit in node.at_most:
        if limit.number > 1 or limit.filler is not graph.top:
            counted = may_count(node, limit)
            if counted and _apply_limit(graph, node, limit, counted):
                return True
    return False


def _reuse_only_neighbour(graph: Graph, node: Node, limit: Concept, other: Node) -> bool:
    roles = node.edges[other]
    changed = False
    for restriction in node.at_least:
        role, filler = restriction.role, restriction.filler
        if limit.role in role.supers and not (role in roles and filler in other.label):
            cause = node.label[limit] | node.label[restriction] | roles[limit.role]
            graph.link(node, other, role, cause)
            graph.add(other, filler, cause)
            changed = True
    return changed


def _apply_limit(graph: Graph, node: Node, limit: Concept, counted: list[Node]) -> bool:
    strangers = [other for other in counted if not node.can_rely_on(other)]
    if not strangers and len(counted) <= limit.number:
        return False
    members = [other for other in counted if limit.filler in other.label]
    if len(members) > limit.number and not strangers:
        _merge_two(graph, node, limit, members)
        return True
    other = next(o for o in strangers or counted if strangers or limit.filler not in o.label)
    if limit.filler in other.label:
        _pin_down(graph, node, limit, other, members)
    else:
        graph.choose(other, limit.filler.neg)
    return True


def _pin_down(
    graph: Graph, root: Node, limit: Concept, stranger: Node, members: list[Node]
) -> None:
    """The NI rule: a root counts a node of another's tree, so blocking must never copy that node.

    It becomes a root too. After many have, it does so only if it differs from those that are
    counted with it, which bounds their number.
    """
    many = len(root.pinned) >= 2 * sum([other.number for other in root.at_most])
    for other in members if many or limit.number == 1 else []:
        if other.parent is None and stranger.why_different(other) < 0:
            if limit.number == 1:
                _merge_two(graph, root, limit, [other, stranger])
            else:
                graph.choose_merge(other, stranger)
            return
    graph.insert(root.pinned, stranger, None)
    graph.save(stranger)
    stranger.parent = None
    graph.schedule(stranger)


def _merge_two(graph: Graph, node: Node, limit: Concept, members: list[Node]) -> None:
    """There are too many members: find a clash among them, or else two to merge."""

    def why_counted(other: Node) -> int:
        return node.edges[other][limit.role] | other.label[limit.filler]

    cause = node.label[limit]
    if limit.number == 1:
        first = members[0]
        for other in members[1:]:
            if first.alive and other.alive and node.alive:
                graph.merge(first, other, cause | why_counted(first) | why_counted(other))
        return
    different, group = _largest_group(members)
    for other in different:
        cause |= why_counted(other) | other.groups[group]
    pair: tuple[Node, Node] | None = None
    for other in [other for other in members if group not in other.groups]:
        if len(different) > limit.number or (pair and len(members) > _MOST_COMPARED):
            break
        graph.effort.step()
        reasons = _why_apart(other, different)
        if len(reasons) < len(different):
            pair = pair or (other, different[len(reasons)])
            continue
        different.append(other)
        cause |= why_counted(other)
        for reason in reasons:
            cause |= reason
    if pair is None or len(different) > limit.number:
        graph.fail(cause)
    else:
        graph.choose_merge(pair[0], pair[1])


def _largest_group(nodes: list[Node]) -> tuple[list[Node], int]:
    members: dict[int, list[Node]] = {0: []}
    for node in nodes:
        for group in node.groups:
            members.setdefault(group, []).append(node)
    largest = max(members, key=lambda group: len(members[group]))
    return members[largest], largest


def _why_apart(node: Node, others: list[Node]) -> list[int]:
    """Why it differs from each of the others, up to the first from which it may not."""
    reasons = []
    for other in others:
        reason = node.why_different(other)
        if reason < 0:
            break
        reasons.append(reason)
    return reasons

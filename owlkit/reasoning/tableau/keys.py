"""Keys: named individuals that agree on one are merged, once all else in a graph is done."""

from __future__ import annotations

from owlkit.reasoning.normal.knowledge import Key, KnowledgeBase
from owlkit.reasoning.normal.language import DATA_AT_LEAST, Concept, Role
from owlkit.reasoning.tableau.graph import Graph
from owlkit.reasoning.tableau.node import Node

# For each property of a key, the values that a node has, with their causes.
_Values = list[dict[Concept, int]]


def apply_keys(graph: Graph, knowledge: KnowledgeBase) -> bool:
    """True if that changed anything."""
    keyed = [
        (key, [node for node in graph.nodes if key.marker in node.label and node.alive])
        for key in knowledge.keys
    ]
    if any(_merge_agreeing(graph, knowledge, key, nodes) for key, nodes in keyed):
        return True
    everyone = {node for _, nodes in keyed for node in nodes}
    needed = sum([c.number for node in everyone for c in node.data if c.kind == DATA_AT_LEAST])
    for key, nodes in keyed:
        for node in nodes if len(nodes) > 1 else []:
            for role in key.data_roles:
                if (open_value := _open_value(graph, knowledge, node, role, needed)) is not None:
                    graph.choose(node, open_value.neg)
                    return True
    return False


def _values(knowledge: KnowledgeBase, key: Key, node: Node) -> _Values:
    label = node.label
    found = [{c: label[c] for c in label if c in markers} for markers in key.object_values]
    for role in key.data_roles:
        single = knowledge.translator.data.single_value
        found.append({c.filler: label[c] for c in _wanted(node, role) if c.filler in single})
    return found


def _wanted(node: Node, role: Role) -> list[Concept]:
    return [c for c in node.data if c.kind == DATA_AT_LEAST and role in c.role.supers]


def _merge_agreeing(graph: Graph, knowledge: KnowledgeBase, key: Key, nodes: list[Node]) -> bool:
    having: dict[Concept, list[tuple[Node, _Values]]] = {}
    merges: list[tuple[Node, Node, int]] = []
    for node in nodes:
        graph.effort.step()
        values = [*_values(knowledge, key, node), {key.marker: node.label[key.marker]}]
        for value in values[0]:
            for other, others in having.setdefault(value, []):
                if (cause := _why_agreeing(values, others)) >= 0:
                    merges.append((node, other, cause))
                    break
            having[value].append((node, values))
    for node, other, cause in merges:
        if node.alive and other.alive and node is not other:
            graph.merge(node, other, cause)
    return bool(merges)


def _why_agreeing(first: _Values, second: _Values) -> int:
    """-1 if they do not agree."""
    cause = 0
    for ours, theirs in zip(first, second, strict=True):
        shared = [why | theirs[value] for value, why in ours.items() if value in theirs]
        if not shared:
            return -1
        cause |= min(shared)
    return cause


def _open_value(
    graph: Graph, knowledge: KnowledgeBase, node: Node, role: Role, needed: int
) -> Concept | None:
    """∃role.{v} for a value v that the node may have, and cannot swap for one of its own.

    A set with more than `needed` values has enough for every node to take different ones.
    """
    data = knowledge.translator.data
    for wanted in _wanted(node, role):
        if wanted.filler not in data.single_value:
            for value in data.scarce_values(wanted, node.data, needed, graph.effort.budget):
                concept = knowledge.concepts.at_least(1, role, data.value(value), data=True)
                if concept not in node.label and concept.neg not in node.label:
                    return concept
    return None

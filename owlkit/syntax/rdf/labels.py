"""Label blank nodes by what surrounds them, so that neither order nor old labels matter.

Each node gets a colour: a digest of all that lies below and above it. Nodes that stay alike are
numbered along a walk. That is canonical unless they differ in a way that colours cannot show, as
in some regular graphs, and then their old labels decide.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from hashlib import blake2b

from owlkit.model.graph import Term, Triple

Edge = tuple[str, Term]
_Side = Mapping[str, Sequence[Edge]]

_LABEL_DIGITS = 10
_MAX_ROUNDS = 16


class Edges:
    """Each subject's predicates and objects, and each blank object's predicates and subjects."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        outgoing: defaultdict[str, list[Edge]] = defaultdict(list)
        incoming: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        for subject, predicate, value in dict.fromkeys(triples):
            outgoing[subject].append((predicate, value))
            if value[0] == "_" and isinstance(value, str):
                incoming[value].append((predicate, subject))
        self.outgoing, self.incoming = dict(outgoing), dict(incoming)

    def around(self, node: str) -> list[Edge]:
        return [*self.outgoing.get(node, ()), *self.incoming.get(node, ())]


def stable_labels(edges: Edges, wanted: Collection[str]) -> dict[str, str]:
    """A label for each wanted blank node."""
    colours: dict[Term, str] = dict.fromkeys(_connected(edges, wanted), "")
    _sweep(colours, edges.outgoing, edges.incoming)
    _sweep(colours, edges.incoming, edges.outgoing)
    alike = _refine(colours, edges)
    places = _walk(alike, colours, edges)
    labels: dict[str, str] = {}
    seen: dict[str, int] = {}
    for node in sorted(wanted, key=lambda node: (colours[node], places.get(node, 0))):
        label = "_:b" + colours[node][:_LABEL_DIGITS]
        seen[label] = count = seen.get(label, 0) + 1
        labels[node] = label if count == 1 else f"{label}-{count}"
    return labels


def _connected(edges: Edges, nodes: Collection[str]) -> list[str]:
    found, seen = list(nodes), set(nodes)
    for node in found:
        for _, other in edges.around(node):
            if other[0] == "_" and isinstance(other, str) and other not in seen:
                seen.add(other)
                found.append(other)
    return found


def _digest(colour: str, edges: Iterable[Edge], colours: Mapping[Term, str]) -> str:
    parts = [
        f"{predicate} {colours.get(other, other) if isinstance(other, str) else ' '.join(other)}"
        for predicate, other in edges
    ]
    parts.sort()
    parts.append(colour)
    return blake2b("\0".join(parts).encode(), digest_size=12).hexdigest()


def _sweep(colours: dict[Term, str], ahead: _Side, behind: _Side) -> None:
    """Mix into each colour those of the nodes ahead of it, which are done first."""
    waiting = {node: 0 for node in colours if isinstance(node, str)}
    for node in waiting:
        for _, other in behind.get(node, ()):
            if other in waiting:
                waiting[other] += 1
    ready = [node for node, count in waiting.items() if not count]
    for node in ready:
        colours[node] = _digest(colours[node], ahead.get(node, ()), colours)
        for _, other in behind.get(node, ()):
            if other in waiting:
                waiting[other] -= 1
                if not waiting[other]:
                    ready.append(other)
    cyclic = [node for node, count in waiting.items() if count]
    colours.update([(node, _digest(colours[node], ahead[node], colours)) for node in cyclic])


def _refine(colours: dict[Term, str], edges: Edges) -> list[str]:
    """Tell nodes of one colour apart by their neighbours. Returns those that stay alike."""
    alike = [node for node in colours if isinstance(node, str)]
    for _ in range(_MAX_ROUNDS):
        sizes = Counter(colours[node] for node in alike)
        alike = [node for node in alike if sizes[colours[node]] > 1]
        finer = {}
        for node in alike:
            below = _digest(colours[node], edges.outgoing.get(node, ()), colours)
            finer[node] = _digest(below, edges.incoming.get(node, ()), colours)
        splits = Counter(old for old, _ in {(colours[node], finer[node]) for node in alike})
        changed = [(node, finer[node]) for node in alike if splits[colours[node]] > 1]
        if not changed:
            break
        colours.update(changed)
    return alike


def _walk(alike: list[str], colours: Mapping[Term, str], edges: Edges) -> dict[str, int]:
    """Number the nodes depth first, so that copies of one shape are numbered the same way."""

    def order(node: str) -> tuple[str, int, str]:
        return colours[node], len(node), node

    places: dict[str, int] = {}
    members = set(alike)
    todo = sorted(alike, key=order, reverse=True)
    while todo:
        if (node := todo.pop()) not in places:
            places[node] = len(places)
            for side in (edges.incoming, edges.outgoing):
                steps = [(p, order(other)) for p, other in side.get(node, ()) if other in members]
                todo += [step[1][2] for step in sorted(steps, reverse=True)]
    return places

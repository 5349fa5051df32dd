"""Can data nodes each take a value from their set, if some must differ from others?

This is list colouring. Nodes with values to spare are dropped first, a clique is decided by
matching, and only what is left is searched.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Collection, Iterable, Iterator, Sequence

from owlkit.datatypes.regions import Region
from owlkit.datatypes.values import Value
from owlkit.datatypes.valueset import ValueSet
from owlkit.progress import Budget

# The values that a node may take. Nodes with equal sets share one.
_Domain = frozenset[int]


def find_conflict(
    sets: Sequence[ValueSet], different: Iterable[Collection[int]], budget: Budget | None = None
) -> list[int] | None:
    """None if there is a solution; if not, some nodes that have none even on their own.

    A node is an index into `sets`. Each group in `different` holds nodes that must all differ: give
    a clique as one group or as pairs. A conflict is always real; None is proof only if every set is
    exact. May raise `CannotDecide` and `OutOfTime`.
    """
    for node, values in enumerate(sets):
        if values.is_empty():
            return [node]
    groups = [list(group) for group in different if len(group) > 1]
    for group in groups:
        if conflict := _same_value_twice(sets, group):
            return conflict
    graph = _Graph(groups)
    graph.drop_roomy([values.possible for values in sets])
    for component in graph.components():
        domains = _domains({node: sets[node].possible for node in component}, graph)
        if conflict := _component_conflict(domains, graph, budget or Budget()):
            return sorted(conflict)
    return None


def _same_value_twice(sets: Sequence[ValueSet], group: list[int]) -> list[int] | None:
    holder: dict[object, int] = {}
    for node in group:
        for name in (node, *sorted(sets[node].opaque_values)):
            if name in holder:
                return sorted({holder[name], node})
            holder[name] = node
    return None


class _Graph:
    """Inequalities, kept as groups so that a clique takes linear room."""

    def __init__(self, groups: list[list[int]]) -> None:
        self.groups = [set(group) for group in groups]
        self.groups_of: dict[int, list[int]] = {}
        for index, group in enumerate(groups):
            for node in group:
                self.groups_of.setdefault(node, []).append(index)

    def degree(self, node: int) -> int:
        """At least the number of its neighbours."""
        return sum(len(self.groups[index]) - 1 for index in self.groups_of[node])

    def neighbours(self, node: int) -> set[int]:
        return {other for index in self.groups_of[node] for other in self.groups[index]} - {node}

    def drop_roomy(self, regions: Sequence[Region]) -> None:
        """A node with more values than neighbours can always choose last."""
        enough = max(map(self.degree, self.groups_of), default=0) + 1
        sizes = {region: region.size(enough) for region in {regions[n] for n in self.groups_of}}
        suspects = set(self.groups_of)
        while suspects:
            roomy = [node for node in suspects if sizes[regions[node]] > self.degree(node)]
            shrunk = set()
            for node in roomy:
                for index in self.groups_of.pop(node):
                    self.groups[index].remove(node)
                    shrunk.add(index)
            suspects = {node for index in shrunk for node in self.groups[index]}

    def components(self) -> Iterator[list[int]]:
        reached: set[int] = set()
        crossed: set[int] = set()
        for first in self.groups_of:
            if first in reached:
                continue
            component = [first]
            reached.add(first)
            for node in component:
                for index in set(self.groups_of[node]) - crossed:
                    crossed.add(index)
                    component += self.groups[index] - reached
                    reached |= self.groups[index]
            yield component

    def cliques(self, nodes: Collection[int]) -> Iterator[set[int]]:
        """The given groups of three or more, and cliques grown from the nodes that those miss."""
        indexes = sorted({index for node in nodes for index in self.groups_of[node]})
        given = [self.groups[index] for index in indexes if len(self.groups[index]) > 2]
        yield from given
        if any(len(group) == len(nodes) for group in given):
            return
        neighbours = {node: self.neighbours(node) for node in nodes}
        ranked = sorted(nodes, key=lambda node: -len(neighbours[node]))
        rank = {node: position for position, node in enumerate(ranked)}
        covered: set[int] = set()
        for node in ranked:
            if node not in covered:
                clique = {node}
                for other in sorted(neighbours[node], key=rank.__getitem__):
                    if clique <= neighbours[other]:
                        clique.add(other)
                covered |= clique
                yield clique


def _domains(regions: dict[int, Region], graph: _Graph) -> dict[int, _Domain]:
    """Every node that is left has at most as many values as neighbours, so they can be listed."""
    numbers: dict[Value, int] = {}
    listed: dict[Region, _Domain] = {}
    for node, region in regions.items():
        if region not in listed:
            members = region.sample(graph.degree(node))
            listed[region] = frozenset(numbers.setdefault(v, len(numbers)) for v in members)
    return {node: listed[region] for node, region in regions.items()}


def _component_conflict(domains: dict[int, _Domain], graph: _Graph, budget: Budget) -> list[int]:
    for clique in graph.cliques(domains):
        crowded = _crowded(Counter(domains[node] for node in sorted(clique)), budget)
        if crowded or len(clique) == len(domains):
            return [node for node in clique if domains[node] in crowded]
    return [] if _Colouring(domains, graph).search(budget) else list(domains)


def _crowded(demand: Counter[_Domain], budget: Budget) -> set[_Domain]:
    """Domains with fewer values between them than nodes, if a clique has no matching."""
    owner: dict[int, _Domain] = {}
    unseen = {domain: iter(sorted(domain)) for domain in demand}
    for needy in sorted(demand.elements(), key=len):
        budget.check()
        # For each domain reached: the value that it would give up, and the domain to give it to.
        gives: dict[_Domain, tuple[int, _Domain] | None] = {needy: None}
        queue = deque([needy])
        while (free := next((v for v in unseen[queue[0]] if v not in owner), None)) is None:
            taker = queue.popleft()
            for value in taker:
                if owner[value] not in gives:
                    gives[owner[value]] = value, taker
                    queue.append(owner[value])
            if not queue:
                return set(gives)
        step: tuple[int, _Domain] | None = free, queue[0]
        while step:
            owner[step[0]] = step[1]
            step = gives[step[1]]
    return set()


class _Colouring:
    """Backtracking, with the most constrained node first."""

    def __init__(self, domains: dict[int, _Domain], graph: _Graph) -> None:
        self.neighbours = {node: graph.neighbours(node) for node in domains}
        self.open = {node: set(domain) for node, domain in domains.items()}
        self.uses: Counter[int] = Counter()
        # Values that lie in the same domains are interchangeable until one of them is used.
        self.kind: dict[int, tuple[int, ...]] = {}
        for index, domain in enumerate(dict.fromkeys(domains.values())):
            for value in domain:
                self.kind[value] = (*self.kind.get(value, ()), index)

    def search(self, budget: Budget) -> bool:
        choices: list[Iterator[bool]] = []
        while self.open:
            choices.append(self._choices(min(self.open, key=lambda node: len(self.open[node]))))
            while not next(choices[-1], False):
                choices.pop()
                if not choices:
                    return False
            budget.check()
        return True

    def _choices(self, node: int) -> Iterator[bool]:
        """Gives the node each value in turn, and undoes that when resumed."""
        values = self.open.pop(node)
        for value in {v if self.uses[v] else self.kind[v]: v for v in sorted(values)}.values():
            losers = [n for n in self.neighbours[node] if value in self.open.get(n, ())]
            for loser in losers:
                self.open[loser].remove(value)
            self.uses[value] += 1
            yield True
            self.uses[value] -= 1
            for loser in losers:
                self.open[loser].add(value)
        self.open[node] = values

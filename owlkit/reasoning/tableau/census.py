"""The real neighbours that take part in a count.

Once each is known to be different from the others, and to be in or out of every class that the
count mentions, they can be subtracted from its numbers and the rest solved as inequalities.
"""

from __future__ import annotations

from itertools import combinations
from typing import Final

from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.tableau.graph import Graph
from owlkit.reasoning.tableau.neighbours import may_count
from owlkit.reasoning.tableau.node import Node
from owlkit.reasoning.tableau.rays import Ray

# Up to this many successors, making and merging them is quicker than telling neighbours apart.
_FEW: Final = 12


class Census:
    def __init__(self, graph: Graph, node: Node, rays: list[Ray], limits: list[Concept]) -> None:
        self._graph = graph
        self._node = node
        self._rays = rays
        self._limits = limits
        counted = [other for limit in limits for other in may_count(node, limit)]
        self._neighbours = list(dict.fromkeys(counted))
        self.cause = 0  # of all that is known of the neighbours, once nothing is left to decide

    def is_possible(self) -> bool:
        """No choice can say that an edge lacks a role, so each must have those of the rays."""
        if len(self._neighbours) > 1 and sum([ray.number for ray in self._rays]) <= _FEW:
            return False
        edges = [self._node.edges[other] for other in self._neighbours]
        return all(
            len(ray.restrictions) == 1 and ray.role in roles
            for ray in self._rays
            for roles in edges
        )

    def decide_one(self) -> bool:
        """False if there is nothing left to decide."""
        questions = [ray.restrictions[0].filler for ray in self._rays]
        questions += [limit.filler.neg for limit in self._limits]
        for other in self._neighbours:
            for concept in questions:
                answer = concept if concept in other.label else concept.neg
                if answer not in other.label:
                    self._graph.choose(other, concept)
                    return True
                self.cause |= other.label[answer]
            for why in self._node.edges[other].values():
                self.cause |= why
        for first, second in combinations(self._neighbours, 2):
            self._graph.effort.step()
            why = first.why_different(second)
            if why < 0:
                self._graph.choose_merge(first, second)
                return True
            self.cause |= why
        return False

    def serving(self, ray: Ray) -> int:
        return sum([ray.restrictions[0].filler in other.label for other in self._neighbours])

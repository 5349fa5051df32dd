"""Number restrictions as inequalities, so that a thousand successors cost no more than two.

A *kind* of successor is a set of bits: one for each ray that it serves, and one for each at-most
restriction that does not count it. A subset of a possible kind is possible. We ask how many of each
of the largest kinds not yet refuted would do, and look up those that the answer uses.
"""

from __future__ import annotations

from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.tableau.census import Census
from owlkit.reasoning.tableau.inequalities import solve
from owlkit.reasoning.tableau.node import Node
from owlkit.reasoning.tableau.rays import FITS, IMPOSSIBLE, NEEDS_NODE, PENDING, Probe, Ray


class Count:
    """Rays and at-most restrictions of one node. Its real neighbours leave each limit `room`."""

    def __init__(
        self, probe: Probe, node: Node, rays: list[Ray], limit: Concept, room: int
    ) -> None:
        self._probe = probe
        self._node = node
        self._rays = rays
        self._limits = [limit]
        self._room = [room]
        self._needs: list[int] = []  # how many successors each ray lacks
        self._nogoods: list[int] = []
        self._cause = 0  # of the nogoods

    def absorb(self, other: Count) -> bool:
        """Take over the other's restrictions, if the two share a ray."""
        others = [ray for ray in other._rays if ray not in self._rays]
        if len(others) == len(other._rays):
            return False
        self._rays += others
        self._limits += other._limits
        self._room += other._room
        return True

    def restrictions(self) -> list[Concept]:
        return [restriction for ray in self._rays for restriction in ray.restrictions]

    def solve(self) -> bool:
        """False if only real successors can tell. A clash or a choice goes to the graph."""
        self._refute_the_plainly_counted()
        self._needs = [ray.number for ray in self._rays]
        outcome = self._search_all()
        if outcome == IMPOSSIBLE and self._room != [limit.number for limit in self._limits]:
            # A ray may end in a real neighbour.
            census = Census(self._probe.graph, self._node, self._rays, self._limits)
            if not census.is_possible():
                return False
            if census.decide_one():
                return True
            self._needs = [ray.number - census.serving(ray) for ray in self._rays]
            self._cause |= census.cause
            outcome = self._search_all()
        if outcome == IMPOSSIBLE:
            for ray in self._rays:
                self._cause |= ray.cause
            for limit in self._limits:
                self._cause |= self._node.label[limit]
            self._probe.graph.fail(self._cause)
        return outcome != NEEDS_NODE

    def _search_all(self) -> int:
        """Successors that serve one ray each are the likeliest, so they are tried first."""
        outcome = self._search([1 << ray | self._all_limits() for ray in range(len(self._rays))])
        if outcome == IMPOSSIBLE:
            outcome = self._search([(1 << (len(self._rays) + len(self._limits))) - 1])
        return outcome

    def _all_limits(self) -> int:
        return ((1 << len(self._limits)) - 1) << len(self._rays)

    def _refute_the_plainly_counted(self) -> None:
        top = self._probe.graph.top
        for position, limit in enumerate(self._limits, len(self._rays)):
            for bit, ray in enumerate(self._rays):
                if ray.may_count_for(limit) and (limit.filler is top or ray.has(limit.filler)):
                    self._nogoods.append(1 << bit | 1 << position)

    def _search(self, kinds: list[int]) -> int:
        applied = 0
        while True:
            for nogood in self._nogoods[applied:]:
                self._probe.graph.effort.step()
                kinds = _avoiding(kinds, nogood)
            applied = len(self._nogoods)
            numbers = self._numbers(kinds)
            if numbers is None:
                return IMPOSSIBLE
            used = self._trimmed({k: n for k, n in zip(kinds, numbers, strict=True) if n})
            outcomes = [self._look_at(kind, number) for kind, number in used.items() if number]
            if IMPOSSIBLE not in outcomes:
                return PENDING if PENDING in outcomes else max(outcomes, default=FITS)
            self._probe.drop_question()

    def _trimmed(self, used: dict[int, int]) -> dict[int, int]:
        """No ray gets more successors than it needs, so the other limits of the node still hold."""
        for bit, need in enumerate(self._needs):
            serving = [kind for kind in used if kind >> bit & 1]
            surplus = sum([used[kind] for kind in serving]) - max(need, 0)
            for kind in serving:
                moved, smaller = min(surplus, used[kind]), kind ^ (1 << bit)
                used[kind] -= moved
                used[smaller] = used.get(smaller, 0) + moved
                surplus -= moved
        return used

    def _numbers(self, kinds: list[int]) -> tuple[int, ...] | None:
        rows = [
            (*[-(kind >> bit & 1) for kind in kinds], -need) for bit, need in enumerate(self._needs)
        ]
        rows += [
            (*[~kind >> bit & 1 for kind in kinds], room)
            for bit, room in enumerate(self._room, len(self._rays))
        ]
        return solve(tuple(rows), self._probe.graph.effort)

    def _look_at(self, kind: int, number: int) -> int:
        """Above the bits of the graph's causes go the kind's own, to find those that clash."""
        probe, node = self._probe, self._node
        shift = probe.graph.assumptions + len(probe.graph.checkpoints)
        served = [
            (ray, ray.cause | 1 << (shift + bit))
            for bit, ray in enumerate(self._rays)
            if kind >> bit & 1
        ]
        if not served:
            return FITS
        core: dict[Concept, int] = {}
        role, whole = served[0][0].role, 0
        for ray, cause in served:
            probe.add_to_core(node, ray, cause, core)
            role, whole = probe.cache.meet(role, ray.role), whole | cause
            for bit, limit in enumerate(self._limits, len(self._rays)):
                if kind >> bit & 1 and limit.role in ray.role.supers:
                    core.setdefault(limit.filler.neg, cause | 1 << (shift + bit))
        probe.add_impossibility(role, whole, core)
        outcome = probe.look(node, Ray([], role, number, whole), core, False)
        if outcome == IMPOSSIBLE:
            self._nogoods.append(probe.conflict >> shift)
            self._cause |= probe.conflict & ((1 << shift) - 1)
        return outcome


def _avoiding(kinds: list[int], nogood: int) -> list[int]:
    """The largest subsets of the kinds that do not have all of the nogood."""
    kept = [kind for kind in kinds if kind & nogood != nogood]
    bits = [1 << bit for bit in range(nogood.bit_length()) if nogood >> bit & 1]
    smaller = [kind ^ bit for kind in kinds if kind & nogood == nogood for bit in bits]
    return kept + [
        kind for kind in dict.fromkeys(smaller) if not any(kind & other == kind for other in kept)
    ]

"""Successors that are never made: the cache says whether they could be."""

from __future__ import annotations

from typing import Final

from owlkit.reasoning.normal.language import NO_ROLE, Concept, Role
from owlkit.reasoning.tableau.cache import BOUND, NEW, UNSATISFIABLE, Cache, Entry
from owlkit.reasoning.tableau.crowd import Crowd
from owlkit.reasoning.tableau.graph import Graph
from owlkit.reasoning.tableau.node import Node

# How a look at a successor ends.
FITS: Final = 0
PENDING: Final = 1  # the node has changed, or waits for an entry or a choice
IMPOSSIBLE: Final = 2
NEEDS_NODE: Final = 3

_FEW: Final = 3  # successors, which are cheap enough to make


class Ray:
    """`number` different successors, which satisfy some at-least restrictions together."""

    def __init__(self, restrictions: list[Concept], role: Role, number: int, cause: int) -> None:
        self.restrictions = restrictions
        self.role = role
        self.number = number
        self.cause = cause  # of all that there is to say of it
        self.glue = 0  # the cause of its restrictions' having the same successor

    def has(self, filler: Concept) -> bool:
        return any(restriction.filler is filler for restriction in self.restrictions)

    def may_count_for(self, limit: Concept) -> bool:
        return limit.role in self.role.supers and not self.has(limit.filler.neg)


class Probe:
    """Looks up the successors of a graph's nodes. `owner` is the entry that the graph solves."""

    def __init__(self, graph: Graph, cache: Cache, owner: Entry | None, stand_ins: bool) -> None:
        self._stand_ins = stand_ins
        self.graph = graph
        self.cache = cache
        self._owner = owner
        self.is_provisional = False  # whether it has used an entry that is not settled
        self.missing: list[Entry] = []  # to be solved before the search goes on
        self.undecided: Concept | None = None  # the node is to choose this or its negation
        self.conflict = 0  # the cause of the last IMPOSSIBLE

    def drop_question(self) -> None:
        self.undecided = None

    def add_to_core(self, node: Node, ray: Ray, extra: int, core: dict[Concept, int]) -> None:
        """What the ray's successors have, each for the smallest cause, joined with `extra`."""
        label, last = node.label, NO_ROLE
        for restriction in ray.restrictions:
            cause = label[restriction] | ray.glue | extra
            core.setdefault(restriction.filler, cause)
            role = restriction.role
            if role is not last:
                last, supers = role, role.supers
                for universal in node.universals:
                    if universal.role in supers and universal.filler not in core:
                        core[universal.filler] = cause | label[universal]
                within = self.cache.range_of(role)
                if within is not self.graph.top:
                    core.setdefault(within, cause)

    def add_impossibility(self, role: Role, cause: int, core: dict[Concept, int]) -> None:
        """No edge has two roles that are disjoint."""
        if self.graph.top.neg in role.domains:
            core.setdefault(self.graph.top.neg, cause)

    def look(self, node: Node, ray: Ray, core: dict[Concept, int], sure: bool) -> int:
        """Can the node have such a successor? If it is `sure` to, it gets what follows."""
        role, cause = ray.role, ray.cause
        while True:
            entry = wanted = self.cache.entry(core)
            if entry.state == NEW and self._stand_ins:
                entry = self.cache.stand_in(wanted, core, node, role)
            if entry.state == NEW:
                self.missing.append(entry)
                return PENDING
            if entry.state == UNSATISFIABLE:
                self.conflict = entry.translate(entry.clash, core)
                return IMPOSSIBLE
            if entry.state == BOUND:
                return self._reach_individuals(entry, ray, core, sure)
            label = node.label
            unmet = [u for u in entry.demands(role) if u.filler not in label]
            if not unmet:
                crowd = entry.crowd_against(node, role)
                if crowd is None:
                    return self._use(entry, wanted, node, role)
                return self._make_room(crowd, node, ray)
            if sure and self._take_consequences(node, entry, unmet, cause, core):
                return PENDING
            refused = [u for u in unmet if u.filler.neg in label]
            if not refused:
                self.undecided = unmet[0].filler
                return PENDING
            # The node is a neighbour with ¬C, so the successor cannot have ∀S.C.
            for universal in refused:
                core[self.cache.ban(universal)] = cause | label[universal.filler.neg]

    def _reach_individuals(
        self, entry: Entry, ray: Ray, core: dict[Concept, int], sure: bool
    ) -> int:
        if sure and ray.number > 1 and (why := entry.why_fewer_than(ray.number)) >= 0:
            self.conflict = ray.cause | entry.translate(why, core)
            return IMPOSSIBLE
        if self.graph.with_individuals:
            return NEEDS_NODE
        self.graph.needs_individuals = True
        return PENDING

    def _make_room(self, crowd: Crowd, node: Node, ray: Ray) -> int:
        """A few real successors show what follows for sure, where a choice would only guess it."""
        question = crowd.question(node, ray.role)
        if question is None or (ray.number <= _FEW and crowd.leaves_no_choice(node)):
            return NEEDS_NODE
        self.undecided = question
        return PENDING

    def _use(self, entry: Entry, wanted: Entry, node: Node, role: Role) -> int:
        if not entry.is_settled and self._owner is not None:
            entry.users[node, role, wanted] = self._owner
            self.is_provisional = True
        return FITS

    def _take_consequences(
        self, node: Node, entry: Entry, unmet: list[Concept], cause: int, core: dict[Concept, int]
    ) -> bool:
        """Meet the demands that rest on none of the entry's choices."""
        changed = False
        for universal in unmet:
            why = entry.label[universal]
            if not why >> len(entry.core):
                self.graph.add(node, universal.filler, cause | entry.translate(why, core))
                changed = True
        return changed

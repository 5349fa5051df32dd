"""The at-least restrictions of a node: by the cache where that works, and else by new nodes."""

from __future__ import annotations

from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.tableau.counting import Count
from owlkit.reasoning.tableau.neighbours import is_witnessed, may_count
from owlkit.reasoning.tableau.node import Node
from owlkit.reasoning.tableau.rays import IMPOSSIBLE, NEEDS_NODE, Probe, Ray
from owlkit.reasoning.tableau.trail import NO_CLASH


def apply_at_least(probe: Probe, node: Node, caching: bool, counting: bool) -> bool:
    """False if there is nothing more to do for the node, unless it is found not to be blocked."""
    graph = probe.graph
    wanted = node.at_least
    if node.edges:
        wanted = [restriction for restriction in wanted if not is_witnessed(node, restriction)]
    level = len(graph.checkpoints)
    real = _solve_apart(probe, node, wanted, counting) if caching else wanted.copy()
    if graph.clash != NO_CLASH or graph.needs_individuals:
        probe.missing.clear()
        return True
    if _has_moved_on(probe, level):
        return True
    undecided = probe.undecided
    if undecided is not None:
        graph.choose(node, undecided)
        return True
    if real and (node.parent is None or node.parent.parent is None):  # it cannot be blocked
        graph.expand(node, real)
        return True
    if real or node.waiting is not None:
        graph.save(node)
        node.waiting = real or None
    return False


def _has_moved_on(probe: Probe, level: int) -> bool:
    """Whether something else must be done before the node is looked at again."""
    graph = probe.graph
    is_stuck = graph.clash != NO_CLASH or bool(probe.missing)
    return is_stuck or bool(graph.active) or len(graph.checkpoints) > level


def _solve_apart(probe: Probe, node: Node, wanted: list[Concept], counting: bool) -> list[Concept]:
    """Returns the restrictions that need real successors."""
    graph = probe.graph
    probe.drop_question()
    rays = [Ray([c], c.role, c.number, node.label[c]) for c in wanted]
    counts: list[Count] = []
    if node.at_most:
        rays = _merge_functional(probe, node, rays)
        counts = _tight_groups(probe, node, rays)
    real: list[Concept] = []
    for ray in rays:
        if graph.clash == NO_CLASH and _look_at(probe, node, ray) == NEEDS_NODE:
            real += ray.restrictions
    level = len(graph.checkpoints)
    for count in counts:
        if probe.undecided is not None or _has_moved_on(probe, level):
            break
        if not counting or any(c in real for c in count.restrictions()) or not count.solve():
            real += [c for c in count.restrictions() if c not in real]
    return real


def _look_at(probe: Probe, node: Node, ray: Ray) -> int:
    core: dict[Concept, int] = {}
    probe.add_to_core(node, ray, 0, core)
    if len(ray.restrictions) > 1:
        probe.add_impossibility(ray.role, ray.cause, core)
    outcome = probe.look(node, ray, core, True)
    if outcome == IMPOSSIBLE:
        probe.graph.fail(probe.conflict or node.label[ray.restrictions[0]])
    return outcome


def _merge_functional(probe: Probe, node: Node, rays: list[Ray]) -> list[Ray]:
    """Rays that one at-most-one restriction is sure to count are the same ray."""
    for limit in node.at_most:
        if limit.number > 1:
            continue
        unqualified = limit.filler is probe.graph.top
        counted = [
            ray
            for ray in rays
            if limit.role in ray.role.supers and (unqualified or ray.has(limit.filler))
        ]
        for ray in counted:
            if ray.number > 1:
                probe.graph.fail(ray.cause | node.label[limit])
        if len(counted) > 1:
            rays = [ray for ray in rays if ray not in counted]
            rays.append(_merged(probe, node, counted, node.label[limit]))
    return rays


def _merged(probe: Probe, node: Node, rays: list[Ray], cause: int) -> Ray:
    merged = Ray([], rays[0].role, 1, cause)
    merged.glue = cause
    for ray in rays:
        merged.restrictions += ray.restrictions
        merged.role = probe.cache.meet(merged.role, ray.role)
        merged.cause |= ray.cause
        if len(ray.restrictions) > 1:
            merged.glue |= ray.cause
    merged.restrictions.sort(key=node.label.__getitem__)
    return merged


def _tight_groups(probe: Probe, node: Node, rays: list[Ray]) -> list[Count]:
    """The at-most restrictions that the rays could break, grouped by the rays that they share."""
    counts: list[Count] = []
    for limit in node.at_most:
        counted = [ray for ray in rays if ray.may_count_for(limit)]
        if not counted:
            continue
        room = limit.number - len(may_count(node, limit))
        if sum([ray.number for ray in counted]) > room:
            count = Count(probe, node, counted, limit, room)
            counts = [other for other in counts if not count.absorb(other)]
            counts.append(count)
    return counts

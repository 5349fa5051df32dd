"""Classes that need no test, so that a deep hierarchy takes linear time.

A class is *plain* if all that it implies is one named class, and nothing else mentions it
negatively. Any instance of the parent can then be put in the class too, and the model stays a
model. So the class has the parent's subsumers, and no others.
"""

from __future__ import annotations

from owlkit.digraph import post_order, reachable
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import AT_MOST, ATOM, Concept


def told_parents(concept: Concept) -> list[Concept]:
    return [implied for implied in concept.implied if implied.name and implied.kind == ATOM]


def plain_classes(knowledge: KnowledgeBase, classes: list[Concept]) -> dict[Concept, Concept]:
    """Each plain class with its parent, which is ⊤ if it has none. Parents come first."""
    if not knowledge.switches.plain_classes:
        return {}
    top = knowledge.concepts.top
    starts = [top, *classes, *knowledge.individuals]
    for role in knowledge.roles.roles:
        starts += role.domains
        starts += [role.loop] if role.loop else []
    for name in knowledge.definitions:
        starts += [name, name.neg]
    used = reachable(starts, _leads_to)
    plain: dict[Concept, Concept] = {}
    seen = {top}
    for concept in post_order(classes, told_parents):
        parent = concept.implied[0] if concept.implied else top
        alone = len(concept.implied) < 2 and concept.joins is None and concept.neg not in used
        # A parent that is not seen yet is no named class, or closes a cycle.
        if alone and parent in seen and concept not in knowledge.suggested:
            plain[concept] = parent
        seen.add(concept)
    return plain


def _leads_to(concept: Concept) -> list[Concept]:
    """The concepts whose truth a rule of this one can demand."""
    found = [*concept.implied, *concept.operands]
    found.append(concept.filler.neg if concept.kind == AT_MOST else concept.filler)
    for results in (concept.joins or {}).values():
        found += results
    return found

"""Nominals in class expressions: what they teach about individuals, and when that is not all.

If C ⊑ {a} and C is not empty, then a is in C. The rules of saturation do not say so. For a C that
some individual leads to, it is added as an inclusion. For any other it would hold only under the
assumption that C has an instance, so the engine owns up that it may have missed something.
"""

from __future__ import annotations

from collections.abc import Iterator

from owlkit.digraph import reachable
from owlkit.reasoning.el.language import BOTTOM, TOP
from owlkit.reasoning.el.saturation import Saturation


def unmet_memberships(saturation: Saturation) -> list[tuple[int, int]]:
    """Each nominal {a} and context C where C ⊑ {a} is known, and {a} ⊑ C is not."""
    theory = saturation.index.theory
    if not theory.has_free_nominals:
        return []
    nominals = set(theory.nominals.values())
    return [
        (nominal, root)
        for root, context in saturation.contexts.items()
        if BOTTOM not in context.subsumers
        for nominal in nominals & context.subsumers
        if not saturation.subsumers(nominal).issuperset(theory.conjuncts.get(root, (root,)))
    ]


def inhabited(saturation: Saturation) -> set[int]:
    """The contexts that have an instance in every model."""
    links = saturation.index.links

    def targets(root: int) -> Iterator[int]:
        return (links[concept][1] for concept in links.keys() & saturation.subsumers(root))

    return reachable([TOP, *saturation.index.theory.nominals.values()], targets)

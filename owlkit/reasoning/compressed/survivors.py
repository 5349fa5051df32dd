"""The surviving star-types in full: every ray is labelled with its neighbour's whole core.

A stored star-type stands for one of these behind each core that it was matched with.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from owlkit.reasoning.compressed.stars import Star
from owlkit.reasoning.normal.language import Concept, Role


class Triple(NamedTuple):
    """A core, the roles of one of its rays, and that ray's label. Labels go by number."""

    core: int
    roles: frozenset[Role]
    label: int

    def reverse(self) -> Triple:
        return Triple(self.label, frozenset(role.inverse for role in self.roles), self.core)


class StarType(NamedTuple):
    core: int
    rays: Counter[Triple]  # how many neighbours each stands for
    is_root: bool  # it stands for an individual, or shows that a class is satisfiable


class CompressedTableau:
    """`matching` gives each triple a star-type, and a ray of it, that has the reverse triple."""

    def __init__(self, roots: list[Star]) -> None:
        self._numbers: dict[frozenset[Concept], int] = {}
        self._cores: dict[Star, int] = {}
        self.star_types = _not_embeddable(_distinct(self._star_types(roots)))
        self.labels = list(self._numbers)
        self.matching: dict[Triple, tuple[int, int]] = {}
        for number, star_type in enumerate(self.star_types):
            for position, triple in enumerate(star_type.rays):
                self.matching.setdefault(triple.reverse(), (number, position))

    def _core(self, star: Star) -> int:
        if star not in self._cores:
            self._cores[star] = self._numbers.setdefault(frozenset(star.core), len(self._numbers))
        return self._cores[star]

    def _star_types(self, roots: list[Star]) -> Iterator[StarType]:
        todo: list[tuple[Star, Triple | None]] = [(root, None) for root in roots]
        seen = set(todo)
        for star, back in todo:
            core = self._core(star)
            rays = Counter([] if back is None else [back.reverse()])
            for other, roles in star.links.items():
                rays[Triple(core, frozenset(roles), self._core(other))] += 1
            for ray in star.rays:
                assert ray.match is not None
                triple = Triple(core, ray.demand[0], self._core(ray.match))
                rays[triple] += ray.copies
                if (ray.match, triple) not in seen:
                    seen.add((ray.match, triple))
                    todo.append((ray.match, triple))
            yield StarType(core, rays, back is None)


def _distinct(star_types: Iterable[StarType]) -> list[StarType]:
    first: dict[object, StarType] = {}
    for star_type in star_types:
        first.setdefault((star_type.core, frozenset(star_type.rays.items())), star_type)
    return list(first.values())


def _not_embeddable(star_types: list[StarType]) -> list[StarType]:
    """Among survivors it is safe to drop one whose triples all occur in the others."""
    holders = Counter(triple for star_type in star_types for triple in star_type.rays)
    kept = []
    for star_type in reversed(star_types):
        if star_type.is_root or any(holders[triple] == 1 for triple in star_type.rays):
            kept.append(star_type)
        else:
            holders.subtract(star_type.rays.keys())
    return kept[::-1]

"""Rewrites one axiom as axioms of a profile that follow from it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, combinations, permutations, product
from typing import Any, NamedTuple

from owlkit import model as owl
from owlkit.model import NOTHING, THING, Axiom, ClassExpression
from owlkit.model.walk import substitute
from owlkit.profiles.fitting.bounds import Bounds
from owlkit.profiles.fitting.forms import as_inclusion, conjuncts, disjuncts, plainer

# Each of these still holds when members are taken out.
_SETS = (
    owl.EquivalentObjectProperties,
    owl.DisjointObjectProperties,
    owl.EquivalentDataProperties,
    owl.DisjointDataProperties,
    owl.SameIndividual,
    owl.DifferentIndividuals,
)


class Rewritten(NamedTuple):
    """`axioms` follow from the original, and if `exact` it follows from them too."""

    axioms: list[Axiom]
    exact: bool


def rewrite(axiom: Axiom, fits: Callable[[Axiom], bool]) -> Rewritten:
    """The results have no annotations."""
    bounds = Bounds(fits)
    plain = substitute(axiom.without_annotations(), plainer)
    axioms = list(dict.fromkeys(_Rewriter(bounds).axioms(plain)))
    return Rewritten(axioms, not bounds.lossy)


class _Rewriter:
    def __init__(self, bounds: Bounds) -> None:
        self._bounds = bounds
        self._fits = bounds.fits

    def axioms(self, axiom: Axiom) -> Iterator[Axiom]:
        if self._fits(axiom):
            yield axiom
        elif (sides := as_inclusion(axiom)) is not None:
            yield from self._inclusion(*sides)
        else:
            yield from self._pieces(axiom)

    def _pieces(self, axiom: Axiom) -> Iterator[Axiom]:
        match axiom:
            case owl.EquivalentClasses(operands):
                yield from self._equivalent(axiom, operands)
            case owl.DisjointClasses(operands):
                yield from self._disjoint(axiom, operands)
            case owl.DisjointUnion(cls, operands):
                yield from self.axioms(owl.EquivalentClasses([cls, owl.ObjectUnionOf(operands)]))
                yield from self.axioms(owl.DisjointClasses(operands))
            case owl.DataPropertyRange(prop, values):
                ranges = self._bounds.ranges_above(values)
                yield from self._fitting([owl.DataPropertyRange(prop, part) for part in ranges])
            case owl.HasKey(cls):
                yield from self._fitting([axiom.replace(cls=c) for c in self._bounds.below(cls)])
            case _:
                self._bounds.lossy = True
                if isinstance(axiom, _SETS) and len(members := self._members(axiom)) > 1:
                    yield axiom.replace(operands=members)

    def _fitting(self, axioms: list[Axiom]) -> list[Axiom]:
        kept = list(filter(self._fits, axioms))
        self._bounds.lossy |= len(kept) < len(axioms)
        return kept

    def _members(self, axiom: Axiom) -> list[Any]:
        """The operands that the profile allows in an axiom of this kind."""
        operands = dict.fromkeys(axiom[1])
        return [one for one in operands if self._fits(axiom.replace(operands=[one]))]

    def _inclusion(self, sub: ClassExpression, sup: ClassExpression) -> Iterator[Axiom]:
        for left in disjuncts(sub):
            for right in conjuncts(sup):
                if left == NOTHING or right in (THING, left):
                    continue
                if (whole := self._bounds.form(left, right)) is not None:
                    yield whole
                else:
                    yield from self._between_bounds(left, right)

    def _between_bounds(self, sub: ClassExpression, sup: ClassExpression) -> Iterator[Axiom]:
        # Even in RL, owl:Thing may be the subclass of what turns out to be a range.
        lefts = [THING] if sub == THING else self._bounds.below(sub)
        for right in self._bounds.above(sup):
            for left in lefts:
                if (axiom := self._bounds.form(left, right)) is None:
                    self._bounds.lossy = True
                elif left != right:
                    yield axiom

    def _equivalent(self, axiom: Axiom, operands: Sequence[ClassExpression]) -> Iterator[Axiom]:
        members = self._members(axiom)
        if len(members) > 1:
            yield axiom.replace(operands=members)
        # One of those that stay equivalent stands for them all.
        apart = [*members[:1], *sorted(set(operands).difference(members))]
        for sub, sup in permutations(apart, 2):
            yield from self._inclusion(sub, sup)

    def _disjoint(self, axiom: Axiom, operands: Sequence[ClassExpression]) -> Iterator[Axiom]:
        members = self._members(axiom)
        if len(members) > 1:
            yield axiom.replace(operands=members)
        others = list((Counter(operands) - Counter(members)).elements())
        for first, second in chain(product(members, others), combinations(others, 2)):
            yield from self._inclusion(first, owl.ObjectComplementOf(second))

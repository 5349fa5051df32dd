"""The set of values that a data range stands for."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Final

from owlkit.datatypes.facets import short_name
from owlkit.datatypes.intervals import Join
from owlkit.datatypes.regions import EVERYTHING, NOTHING, Region
from owlkit.datatypes.values import CannotDecide, Opaque, Value

# A set that the map does not know, or with False its complement. The set is named by an opaque
# value, the IRI of an opaque datatype, or a data range with an illegal facet.
_Unknown = tuple[Hashable, bool]


def _complements(unknowns: frozenset[_Unknown]) -> frozenset[_Unknown]:
    return frozenset((name, not positive) for name, positive in unknowns)


@dataclass(frozen=True, slots=True)
class ValueSet:
    """A Boolean algebra, with complements taken in the whole data domain.

    If anything opaque went into a set, it is known only to lie between `certain` and `possible`,
    and `doubts` says why. Then `is_empty()` is true only if it is empty whatever the opaque things
    mean, and `size` is an upper bound. So a clash is always real, and the lack of one is not proof.

    Any question about a set made with `xsd:pattern` may raise `CannotDecide`.
    """

    possible: Region
    certain: Region
    doubts: frozenset[str] = frozenset()
    inside: frozenset[_Unknown] = frozenset()  # it is a subset of each
    around: frozenset[_Unknown] = frozenset()  # and a superset of each

    @classmethod
    def exactly(cls, region: Region) -> ValueSet:
        return cls(region, region)

    @classmethod
    def unknown(cls, name: Hashable, doubt: str, *supersets: Hashable) -> ValueSet:
        itself = frozenset({(name, True)})
        inside = itself | {(superset, True) for superset in supersets}
        return cls(EVERYTHING, NOTHING, frozenset({doubt}), inside, itself)

    @classmethod
    def of(cls, members: Iterable[Value]) -> ValueSet:
        distinct = set(members)
        opaque = {value for value in distinct if isinstance(value, Opaque)}
        known = cls.exactly(Region({}, distinct - opaque))
        return union([known, *map(_opaque_singleton, sorted(opaque))]) if opaque else known

    @property
    def exact(self) -> bool:
        return not self.doubts

    @property
    def opaque_values(self) -> list[Opaque]:
        """The opaque values that any member is known to be."""
        return [name for name, positive in self.inside if positive and isinstance(name, Opaque)]

    def __invert__(self) -> ValueSet:
        if self.exact:
            return ValueSet.exactly(~self.possible)
        inside, around = _complements(self.around), _complements(self.inside)
        return ValueSet(~self.certain, ~self.possible, self.doubts, inside, around)

    def __and__(self, other: ValueSet) -> ValueSet:
        possible = self.possible & other.possible
        if self.exact and other.exact:
            return ValueSet.exactly(possible)
        if self.certain == EVERYTHING or other.certain == EVERYTHING:
            return other if self.certain == EVERYTHING else self
        if possible == NOTHING or not self.inside.isdisjoint(_complements(other.inside)):
            return NO_VALUES
        return ValueSet(
            possible,
            self.certain & other.certain,
            self.doubts | other.doubts,
            self.inside | other.inside,
            self.around & other.around,
        )

    def __or__(self, other: ValueSet) -> ValueSet:
        if self.exact and other.exact:
            return ValueSet.exactly(self.possible | other.possible)
        return ~(~self & ~other)

    def has(self, value: Value) -> bool | None:
        """None where something opaque leaves it open."""
        if not isinstance(value, Opaque):
            return value in self.certain or (
                None if not self.exact and value in self.possible else False
            )
        single = _opaque_singleton(value)
        if (single & self).is_empty():
            return False
        return True if (single & ~self).is_empty() else None

    def __contains__(self, value: Value) -> bool:
        """Raises `CannotDecide` where `has` gives None."""
        answer = self.has(value)
        if answer is None:
            raise CannotDecide(min((self & ValueSet.of([value])).doubts))
        return answer

    def is_empty(self) -> bool:
        return self.possible.is_empty()

    def size(self, up_to: int) -> int:
        """The number of values, or `up_to` if there are more."""
        return self.possible.size(min(up_to, 1) if self.opaque_values else up_to)

    def sample(self, count: int) -> list[Value]:
        """That many certain members, or all if there are fewer. Always the same ones."""
        return self.certain.sample(count)


ALL_VALUES: Final = ValueSet.exactly(EVERYTHING)
NO_VALUES: Final = ValueSet.exactly(NOTHING)


def unknown_datatype_doubt(iri: str) -> str:
    return f"{short_name(iri)} is not in the OWL 2 datatype map, so its values are opaque"


def _opaque_singleton(value: Opaque) -> ValueSet:
    if value.member_of is None:
        return ValueSet.unknown(value, "an ill-typed literal has no known value")
    return ValueSet.unknown(value, unknown_datatype_doubt(value.member_of), value.member_of)


def _folded(sets: list[ValueSet], how: Join) -> ValueSet:
    """Joined in pairs, so that a long list does not take quadratic time."""
    while len(sets) > 1:
        sets = [*map(how, sets[::2], sets[1::2]), *sets[len(sets) & ~1 :]]
    return sets[0]


def union(sets: Iterable[ValueSet]) -> ValueSet:
    return _folded(list(sets) or [NO_VALUES], operator.or_)


def intersection(sets: Iterable[ValueSet]) -> ValueSet:
    return _folded(list(sets) or [ALL_VALUES], operator.and_)

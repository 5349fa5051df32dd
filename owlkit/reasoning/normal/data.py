"""Data ranges as atoms, each standing for a set of values that is worked out on first use."""

from __future__ import annotations

from collections.abc import Sequence

from owlkit import model as owl
from owlkit.datatypes import CannotDecide, Opaque, Value, value_or_opaque
from owlkit.datatypes.ranges import ALL_VALUES, DataRanges, ValueSet
from owlkit.model.walk import leaves
from owlkit.progress import Budget
from owlkit.reasoning.normal.language import Concept, Concepts
from owlkit.vocabulary import RDF_LANG_STRING


class _OneValue(owl.DataRange):
    """The range of just one value, which may have no literal: √2 is in owl:real."""

    kind = "OneValue"
    value: Value

    def __new__(cls, value: Value) -> _OneValue:
        data_range = tuple.__new__(cls, (cls.kind, repr(value)))
        data_range.value = value
        return data_range


class DataLanguage:
    """`doubts` collects the ranges whose unknown meaning some model rested on, with the reason."""

    def __init__(self, concepts: Concepts, axioms: Sequence[owl.Axiom]) -> None:
        self._concepts = concepts
        self.ranges = DataRanges(axioms)
        self._of_range: dict[owl.DataRange, Concept] = {owl.ANY_LITERAL: concepts.top}
        self._of_value: dict[Value, Concept] = {}
        self.single_value: dict[Concept, Value] = {}
        self.written_as: dict[Concept, owl.Node] = {}
        self._sets: dict[Concept, ValueSet] = {concepts.top: ALL_VALUES}
        self.doubts: dict[owl.Node, str] = {}

    def range(self, data_range: owl.DataRange) -> Concept:
        if isinstance(data_range, _OneValue):
            return self.value(data_range.value)
        concept = self._of_range.get(data_range)
        if concept is None:
            concept = self._of_range[data_range] = self._concepts.atom()
            self.written_as[concept] = data_range
        return concept

    def literal(self, literal: owl.Literal) -> Concept:
        concept = self.value(value_or_opaque(literal))
        self.written_as.setdefault(concept, literal)
        return concept

    def value(self, value: Value) -> Concept:
        concept = self._of_value.get(value)
        if concept is None:
            concept = self._of_value[value] = self._concepts.atom()
            self.single_value[concept] = value
        return concept

    def values(self, concept: Concept) -> ValueSet:
        found = self._sets.get(concept)
        if found is None:
            written = self.written_as.get(concept)
            if concept in self.single_value:
                found = ValueSet.of([self.single_value[concept]])
            elif isinstance(written, owl.DataRange):
                found = self.ranges.values(written)
            else:
                found = ~self.values(concept.neg)
            self._sets[concept] = found
        return found

    def unknown_datatypes(self) -> set[str]:
        parts = leaves(self.written_as.values())
        iris = {part.datatype for part in parts if isinstance(part, owl.Literal)}
        datatypes = {part for part in parts if isinstance(part, owl.Datatype)}
        datatypes.update(map(owl.Datatype, iris - {RDF_LANG_STRING}))
        return {datatype.iri for datatype in datatypes if not self.ranges.values(datatype).exact}

    def same_values(self, first: owl.DataRange, second: owl.DataRange) -> bool | None:
        one, other = self.ranges.values(first), self.ranges.values(second)
        try:
            if (one & ~other).is_empty() and (other & ~one).is_empty():
                return True
        except CannotDecide:
            return None
        return False if one.exact and other.exact else None

    def typical(
        self, axioms: Sequence[owl.Axiom], each: int, budget: Budget
    ) -> tuple[list[owl.DataRange], bool]:
        """`each` values of every sort that the axioms tell apart, and whether no sort is missed.

        Values of one sort can be swapped in any model, so what holds for these holds for all.
        """
        nodes = [node for axiom in axioms for node in owl.walk(axiom.without_annotations())]
        named = dict.fromkeys(value_or_opaque(n) for n in nodes if isinstance(n, owl.Literal))
        ranges = dict.fromkeys(n for n in nodes if isinstance(n, owl.DataRange))
        sets = [ValueSet.of(named), *map(self.ranges.values, ranges)]
        known = [value for value in named if not isinstance(value, Opaque)]
        try:
            cells = regions(
                [values for values in sets if values.exact], budget, ~ValueSet.of(known)
            )
            found = [value for cell in cells for value in cell.sample(each)]
        except CannotDecide:
            return [], False
        return list(map(_OneValue, found + known)), all(values.exact for values in sets)

    def scarce_values(
        self, wanted: Concept, restrictions: list[Concept], enough: int, budget: Budget
    ) -> list[Value]:
        """The values for `wanted` that the restrictions tell apart from all but a few others."""
        try:
            within = self.values(wanted.filler)
            cells = regions([self.values(c.filler) for c in restrictions], budget, within)
            scarce = [cell for cell in cells if cell.size(enough + 1) <= enough]
            return [value for cell in scarce for value in cell.sample(enough)]
        except CannotDecide as error:
            self.doubt(restrictions, str(error))
            return []

    def doubt(self, restrictions: list[Concept], reason: str) -> None:
        """Note that a model has these restrictions satisfied only for want of knowing better."""
        written = [
            c for r in restrictions for c in (r.filler, r.filler.neg) if c in self.written_as
        ]
        for concept in [c for c in written if not self.values(c).exact] or written:
            self.doubts.setdefault(self.written_as[concept], reason)


def regions(sets: list[ValueSet], budget: Budget, within: ValueSet = ALL_VALUES) -> list[ValueSet]:
    """Values, cut into the fewest parts that each lie inside or outside each of the sets."""
    cells = [within]
    for values in dict.fromkeys(sets):
        budget.check()
        outside = ~values
        halves = [half for cell in cells for half in (cell & values, cell & outside)]
        cells = [half for half in halves if not half.is_empty()]
    return cells

"""From data ranges to sets of values."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from owlkit.datatypes.facets import facet_problem, short_name
from owlkit.datatypes.restrictions import datatype_region, facet_region
from owlkit.datatypes.table import BUILT_INS, OWL2_DATATYPES, value_of, value_or_opaque
from owlkit.datatypes.values import CannotDecide
from owlkit.datatypes.valueset import (
    ALL_VALUES,
    NO_VALUES,
    ValueSet,
    intersection,
    union,
    unknown_datatype_doubt,
)
from owlkit.model import (
    ANY_LITERAL,
    Axiom,
    DataComplementOf,
    DataIntersectionOf,
    DataOneOf,
    DataRange,
    Datatype,
    DatatypeDefinition,
    DatatypeRestriction,
    DataUnionOf,
    FacetRestriction,
    walk,
)

__all__ = ["ALL_VALUES", "NO_VALUES", "DataRanges", "ValueSet", "intersection", "union"]


class DataRanges:
    """The meaning of data ranges, given the datatype definitions among some axioms.

    `unused` maps each definition that OWL 2 DL forbids, and so is left out, to the reason.
    """

    def __init__(self, definitions: Iterable[Axiom] = ()) -> None:
        self.unused: dict[DatatypeDefinition, str] = {}
        self._known: dict[DataRange, ValueSet] = {ANY_LITERAL: ALL_VALUES}
        chosen: dict[Datatype, DatatypeDefinition] = {}
        for axiom in definitions:
            if not isinstance(axiom, DatatypeDefinition):
                continue
            if axiom.datatype.iri in OWL2_DATATYPES:
                self._leave_out(axiom, "is built in, and cannot be defined")
            elif chosen.setdefault(axiom.datatype, axiom).range != axiom.range:
                self._leave_out(axiom, "has another definition")
        self._define(chosen)

    def _leave_out(self, axiom: DatatypeDefinition, problem: str) -> None:
        self.unused[axiom] = f"{short_name(axiom.datatype.iri)} {problem}"

    def _define(self, definitions: dict[Datatype, DatatypeDefinition]) -> None:
        order: TopologicalSorter[Datatype] = TopologicalSorter()
        for datatype, axiom in definitions.items():
            used = (node for node in walk(axiom.range) if isinstance(node, Datatype))
            order.add(datatype, *(node for node in used if node in definitions))
        with suppress(CycleError):  # what does not rest on a cycle still comes out
            order.prepare()
        while ready := order.get_ready():
            for datatype in ready:
                self._known[datatype] = self.values(definitions.pop(datatype).range)
            order.done(*ready)
        for axiom in definitions.values():
            self._leave_out(axiom, "rests on a cycle of definitions")

    def values(self, data_range: DataRange) -> ValueSet:
        """Never raises: what has no meaning in OWL 2 is opaque, and named in `doubts`."""
        known = self._known.get(data_range)
        if known is None:
            known = self._known[data_range] = self._evaluate(data_range)
        return known

    def _evaluate(self, data_range: DataRange) -> ValueSet:
        match data_range:
            case DataIntersectionOf(operands):
                return intersection(map(self.values, operands))
            case DataUnionOf(operands):
                return union(map(self.values, operands))
            case DataComplementOf(operand):
                return ~self.values(operand)
            case DataOneOf(literals):
                return ValueSet.of(map(value_or_opaque, literals))
            case DatatypeRestriction(datatype, restrictions):
                facets = (_facet_values(datatype, restriction) for restriction in restrictions)
                return intersection([self.values(datatype), *facets])
        assert isinstance(data_range, Datatype)
        if data_range.iri in BUILT_INS:
            return ValueSet.exactly(datatype_region(data_range.iri))
        return ValueSet.unknown(data_range.iri, unknown_datatype_doubt(data_range.iri))


def _facet_values(datatype: Datatype, restriction: FacetRestriction) -> ValueSet:
    facet, literal = restriction.facet.value, restriction.value
    problem = facet_problem(datatype.iri, facet, literal)
    if problem is None:
        try:
            return ValueSet.exactly(facet_region(facet, value_of(literal)))
        except CannotDecide as error:
            problem = str(error)
    return ValueSet.unknown((datatype, restriction), problem)

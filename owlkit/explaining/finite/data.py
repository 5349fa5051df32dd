"""The data side of a finite interpretation.

An interpretation has to settle what the datatype map leaves open. Here an opaque literal denotes a
value of its own, and an opaque datatype holds just its own literals.
"""

from __future__ import annotations

from collections.abc import Iterable

from owlkit import model as m
from owlkit.datatypes import OWL2_DATATYPES, Opaque, Value, has_value, value_or_opaque
from owlkit.datatypes.ranges import DataRanges, ValueSet
from owlkit.digraph import post_order
from owlkit.findings import Undecided


class DataDomain:
    """Questions that need the meaning of an illegal facet raise `Undecided`."""

    def __init__(self, axioms: Iterable[m.Axiom] = ()) -> None:
        self.axioms = [axiom for axiom in axioms if isinstance(axiom, m.DatatypeDefinition)]
        self.ranges = DataRanges(self.axioms)
        self._definitions = {
            axiom.datatype: axiom.range for axiom in self.axioms if axiom not in self.ranges.unused
        }
        self._in_defined: dict[tuple[m.Datatype, Value], bool] = {}

    def holds(self, data_range: m.DataRange, value: Value) -> bool:
        match data_range:
            case m.DataIntersectionOf(operands):
                return all(self.holds(operand, value) for operand in operands)
            case m.DataUnionOf(operands):
                return any(self.holds(operand, value) for operand in operands)
            case m.DataComplementOf(operand):
                return not self.holds(operand, value)
            case m.DataOneOf(literals):
                known = not isinstance(value, Opaque) and self.ranges.values(data_range).exact
                if known:
                    return value in self.ranges.values(data_range)
                return value in map(value_or_opaque, literals)
            case m.DatatypeRestriction(datatype):
                return self.holds(datatype, value) and value in self._exactly(data_range)
        assert isinstance(data_range, m.Datatype)
        if data_range in self._definitions:
            return self._holds_by_definition(data_range, value)
        return bool(has_value(data_range.iri, value))

    def _holds_by_definition(self, datatype: m.Datatype, value: Value) -> bool:
        def unsettled_in(defined: m.Datatype) -> list[m.Datatype]:
            used = m.walk(self._definitions[defined])
            named = (n for n in used if isinstance(n, m.Datatype) and n in self._definitions)
            return [name for name in named if (name, value) not in self._in_defined]

        if (datatype, value) not in self._in_defined:
            for defined in post_order([datatype], unsettled_in):
                self._in_defined[defined, value] = self.holds(self._definitions[defined], value)
        return self._in_defined[datatype, value]

    def _exactly(self, data_range: m.DataRange) -> ValueSet:
        values = self.ranges.values(data_range)
        if not values.exact:
            raise Undecided(message=min(values.doubts))
        return values

    def has_at_least(self, count: int, data_range: m.DataRange) -> bool:
        """Among all data values, which is what owl:topDataProperty asks."""
        return self._exactly(data_range).size(count) >= count

    def agrees_with(self, axiom: m.DatatypeDefinition) -> bool:
        datatype = axiom.datatype
        if self._definitions.get(datatype) == axiom.range:
            return True
        if datatype not in self._definitions and datatype.iri not in OWL2_DATATYPES:
            return datatype == axiom.range
        left, right = self._exactly(datatype), self._exactly(axiom.range)
        return (left & ~right).is_empty() and (right & ~left).is_empty()

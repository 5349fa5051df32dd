"""The data values that a search for a model may use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Final

from owlkit import model as m
from owlkit.datatypes import OWL2_DATATYPES, Value, value_or_opaque
from owlkit.datatypes.ranges import ALL_VALUES, DataRanges, ValueSet
from owlkit.datatypes.times import FORMS
from owlkit.datatypes.writing import literal_of
from owlkit.vocabulary import XSD

_MAX_CELLS: Final = 100
_MAX_PER_CELL: Final = 300
_COUNTING: Final = (m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality)


def candidate_values(axioms: Sequence[m.Axiom], ranges: DataRanges) -> dict[Value, m.Literal]:
    """The axioms' own literals, and enough values from each cell that their data ranges cut."""
    nodes = dict.fromkeys(node for axiom in axioms for node in m.walk(axiom))
    if not any(isinstance(node, m.DataProperty) for node in nodes):
        return {}
    counts = [node.cardinality + 1 for node in nodes if isinstance(node, _COUNTING)]
    disjoint = [len(node.operands) for node in nodes if isinstance(node, m.DisjointDataProperties)]
    enough = min(max([2, *counts]) * max([1, *disjoint]), _MAX_PER_CELL)
    literals = [node for node in nodes if isinstance(node, m.Literal)]
    named = [node for node in nodes if isinstance(node, m.Datatype | m.DatatypeRestriction)]
    literals += _from_cells([m.DataOneOf(literals), *named], ranges, enough)
    for datatype in named:
        if isinstance(datatype, m.Datatype) and datatype.iri not in OWL2_DATATYPES:
            literals += _made_up(datatype.iri, enough)
    candidates: dict[Value, m.Literal] = {}
    for literal in literals:
        candidates.setdefault(value_or_opaque(literal), literal)
    return candidates


def _from_cells(cuts: Sequence[m.DataRange], ranges: DataRanges, count: int) -> Iterator[m.Literal]:
    cells = [ALL_VALUES]
    for cut in cuts:
        if len(cells) < _MAX_CELLS:
            inside = ValueSet.exactly(ranges.values(cut).certain)
            halves = (cell & side for cell in cells for side in (inside, ~inside))
            cells = [half for half in halves if not half.is_empty()]
    return filter(None, (literal_of(value) for cell in cells for value in cell.sample(count)))


def _made_up(datatype: str, count: int) -> list[m.Literal]:
    if form := FORMS.get(datatype.removeprefix(XSD)):
        return [m.Literal(form[1], datatype)]
    return [m.Literal(f"value{number + 1}", datatype) for number in range(count)]

"""The regions of the built-in datatypes and of their facets."""

from __future__ import annotations

from decimal import Decimal
from functools import cache
from typing import Any

from owlkit.datatypes import floats, table, values
from owlkit.datatypes.intervals import Intervals
from owlkit.datatypes.lines import AFTER, BEFORE, LINES, OnLine
from owlkit.datatypes.numbers import EXACT, Number, floor
from owlkit.datatypes.order import ZONE_DOUBT_SECONDS
from owlkit.datatypes.patterns import parse_pattern
from owlkit.datatypes.regions import NOTHING, WHOLE, Region
from owlkit.datatypes.values import CannotDecide, Value
from owlkit.datatypes.words import TaggedWords, Words, tags_in_range

_MAX_LENGTH_DIGITS = 1000


@cache
def datatype_region(iri: str) -> Region:
    datatype = table.BUILT_INS[iri]
    region = Region({space: WHOLE[space] for space in datatype.spaces})
    bounds = {table.MIN_INCLUSIVE: datatype.least, table.MAX_INCLUSIVE: datatype.greatest}
    for facet, bound in bounds.items():
        if bound is not None:
            region &= facet_region(facet, Value(values.INTEGER, Decimal(bound)))
    if datatype.pattern:
        region &= facet_region(table.PATTERN, Value(values.STRING, datatype.pattern))
    return region


def facet_region(facet: str, value: Value) -> Region:
    """All values, of any datatype, that a legal facet lets through."""
    if facet in table.BOUNDS:
        return _bounded(facet, value)
    if facet in table.LENGTHS:
        return _with_length(facet, value.key)
    if facet == table.PATTERN:
        return _texts(Words.of(parse_pattern(value.key)))
    return Region({values.TAGGED: TaggedWords.with_tags(tags_in_range(value.key))})


def _on_lines(intervals: dict[str, Intervals]) -> Region:
    return Region({space: OnLine(LINES[space], within) for space, within in intervals.items()})


def _texts(words: Words) -> Region:
    return Region({values.STRING: words, values.URI: words, values.TAGGED: TaggedWords.of(words)})


def _with_length(facet: str, number: Decimal) -> Region:
    if number.adjusted() > _MAX_LENGTH_DIGITS:
        raise CannotDecide(f"a length facet has more than {_MAX_LENGTH_DIGITS} digits")
    length = int(number)
    lengths = Intervals.between(
        None if facet == table.MAX_LENGTH or length == 0 else length,
        None if facet == table.MIN_LENGTH else length + 1,
    )
    binary = _on_lines({values.HEX: lengths, values.BASE64: lengths})
    return _texts(Words.with_lengths(lengths)) | binary


def _bounded(facet: str, bound: Value) -> Region:
    is_minimum = facet in (table.MIN_INCLUSIVE, table.MIN_EXCLUSIVE)
    side = BEFORE if facet in (table.MIN_INCLUSIVE, table.MAX_EXCLUSIVE) else AFTER
    if bound.space in floats.INFINITY_RANK:
        return _bounded_floats(bound, side, is_minimum)
    if bound.space in values.TIMES:
        cuts = _time_cuts(bound, side, is_minimum)
    else:
        cuts = _number_cuts(bound.key, side)
    return _on_lines({space: Intervals(not is_minimum, (cut,)) for space, cut in cuts.items()})


def _number_cuts(number: Number, side: int) -> dict[str, Any]:
    whole = floor(number)
    next_integer = whole if side == BEFORE and whole == number else EXACT.add(whole, 1)
    return {**dict.fromkeys(values.REALS, (number, side)), values.INTEGER: next_integer}


def _time_cuts(bound: Value, side: int, is_minimum: bool) -> dict[str, Any]:
    """A time of the other kind passes only if it would in every time zone."""
    seconds = bound.key[0]
    if is_minimum:
        beyond_doubt = EXACT.add(seconds, ZONE_DOUBT_SECONDS), AFTER
    else:
        beyond_doubt = EXACT.subtract(seconds, ZONE_DOUBT_SECONDS), BEFORE
    return {**dict.fromkeys(values.TIMES, beyond_doubt), bound.space: (seconds, side)}


def _bounded_floats(bound: Value, side: int, is_minimum: bool) -> Region:
    """The two zeros pass or fail together, and NaN always fails."""
    if floats.is_nan(bound):
        return NOTHING
    first, last = (-1, 0) if bound.key in (-1, 0) else (bound.key, bound.key)
    cut = first if side == BEFORE else last + 1
    nan = floats.INFINITY_RANK[bound.space] + 1
    ranks = Intervals.between(cut, nan) if is_minimum else Intervals.between(None, cut)
    return _on_lines({bound.space: ranks})

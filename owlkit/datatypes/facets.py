"""Which facets a datatype takes, and with which values."""

from __future__ import annotations

from typing import Final

from owlkit.datatypes import texts
from owlkit.datatypes.table import (
    BOUNDS,
    BUILT_INS,
    LENGTHS,
    OWL2_DATATYPES,
    PATTERN,
    BuiltIn,
    value_of,
)
from owlkit.datatypes.values import INTEGER, REALS, STRING, TIMES, CannotDecide, IllTyped, Value
from owlkit.model import Literal
from owlkit.vocabulary import STANDARD_PREFIXES

_LANGUAGE_RANGE: Final = r"([a-zA-Z]{1,8}|[*])(-([a-zA-Z0-9]{1,8}|[*]))*"


def short_name(iri: str) -> str:
    for prefix, namespace in STANDARD_PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return f"<{iri}>"


def facet_problem(datatype: str, facet: str, literal: Literal) -> str | None:
    """Why the facet and its value are outside the datatype's facet space, as a whole message."""
    datatype_name, facet_name = short_name(datatype), short_name(facet)
    if datatype not in OWL2_DATATYPES:
        return f"{datatype_name} is not in the OWL 2 datatype map, so it takes no facets"
    built_in = BUILT_INS.get(datatype)
    if built_in is None or not built_in.facets:
        return f"{datatype_name} takes no facets"
    if facet not in built_in.facets:
        allowed = ", ".join(map(short_name, built_in.facets))
        return f"{datatype_name} does not take the facet {facet_name}; it takes {allowed}"
    try:
        wanted = _wanted(built_in, facet, value_of(literal))
    except IllTyped as error:
        return f"the value of {facet_name} is not a valid {short_name(literal.datatype)}: {error}"
    return wanted and f"the value of {facet_name} on {datatype_name} must be {wanted}"


def _wanted(built_in: BuiltIn, facet: str, value: Value) -> str | None:
    """What the value should have been, if it is not that."""
    if facet in BOUNDS:
        return _wanted_bound(built_in.spaces[0], value)
    if facet in LENGTHS:
        return None if value.space == INTEGER and value.key >= 0 else "a non-negative integer"
    if value.space != STRING:
        return "a string"
    if facet == PATTERN:
        return _wanted_pattern(value.key)
    return None if texts.matches(_LANGUAGE_RANGE, value.key) else "a language range such as en or *"


def _wanted_bound(space: str, bound: Value) -> str | None:
    if space in REALS:
        return None if bound.space in REALS else "an integer, a decimal or a rational"
    if space in TIMES:
        return None if bound.space in TIMES else "an xsd:dateTime"
    return None if bound.space == space else f"an xsd:{space}"


def _wanted_pattern(pattern: str) -> str | None:
    from owlkit.datatypes.patterns import BadPattern, parse_pattern

    try:
        parse_pattern(pattern)
    except BadPattern as error:
        return f"a regular expression of XML Schema: {error}"
    except CannotDecide:
        return None
    return None

"""A literal for a value, so that a sample can be shown."""

from __future__ import annotations

import base64
import math
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any, Final

from owlkit.datatypes import floats, values
from owlkit.datatypes.numbers import EXACT, Ratio, floor
from owlkit.datatypes.times import MEAN_YEAR_SECONDS
from owlkit.datatypes.values import Value
from owlkit.model import Literal
from owlkit.vocabulary import OWL, RDF_XML_LITERAL, XSD


def _floating(value: Value) -> str:
    number = floats.as_float(value)
    return "NaN" if math.isnan(number) else repr(number).replace("inf", "INF")


def _rational(ratio: Ratio) -> str:
    places = max(-int(ratio.numerator.as_tuple().exponent), 0)
    return f"{floor(ratio.numerator, places):f}/{floor(ratio.denominator, places):f}"


def _date_time(key: tuple[Decimal, int | None]) -> str:
    seconds, offset = key
    cycles, rest = EXACT.divmod(EXACT.add(seconds, 60 * (offset or 0)), 400 * MEAN_YEAR_SECONDS)
    # Year 800 begins a cycle, with room on both sides in Python's calendar.
    moment = datetime(800, 1, 1) + timedelta(seconds=int(floor(rest)))
    year = EXACT.fma(cycles, 400, moment.year - 800)
    fraction = f"{EXACT.normalize(EXACT.subtract(rest, floor(rest))):f}".lstrip("-")[1:]
    text = f"{'-' * (year < 0)}{year.copy_abs():04f}{moment:-%m-%dT%H:%M:%S}{fraction}"
    if not offset:
        return text if offset is None else text + "Z"
    return f"{text}{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}"


_WRITERS: Final[dict[str, tuple[str, Callable[[Any], str]]]] = {
    values.INTEGER: (XSD + "integer", lambda number: f"{floor(number):f}"),
    values.DECIMAL: (XSD + "decimal", "{:f}".format),
    values.RATIONAL: (OWL + "rational", _rational),
    values.STRING: (XSD + "string", str),
    values.URI: (XSD + "anyURI", str),
    values.BOOLEAN: (XSD + "boolean", lambda truth: str(truth).lower()),
    values.HEX: (XSD + "hexBinary", lambda octets: octets.hex().upper()),
    values.BASE64: (XSD + "base64Binary", lambda octets: base64.b64encode(octets).decode()),
    values.ZONED_TIME: (XSD + "dateTime", _date_time),
    values.LOCAL_TIME: (XSD + "dateTime", _date_time),
    values.XML: (RDF_XML_LITERAL, str),
}


def literal_of(value: Value) -> Literal | None:
    """None for an irrational, and for a value from outside the map."""
    if value.space == values.TAGGED:
        return Literal(value.key[0], language=value.key[1])
    if value.space in floats.INFINITY_RANK:
        return Literal(_floating(value), XSD + value.space)
    if value.space not in _WRITERS:
        return None
    datatype, write = _WRITERS[value.space]
    return Literal(write(value.key), datatype)

"""The partial order of XML Schema on numbers and on times."""

from __future__ import annotations

from typing import Any, Final

from owlkit.datatypes import floats
from owlkit.datatypes.numbers import EXACT
from owlkit.datatypes.times import MAX_OFFSET_MINUTES
from owlkit.datatypes.values import REALS, TIMES, Value

# A time with no zone is ordered against one with a zone only if they are further apart than this.
ZONE_DOUBT_SECONDS: Final = MAX_OFFSET_MINUTES * 60


def _sign(a: Any, b: Any) -> int:
    return -1 if a < b else 1 if b < a else 0


def compare(a: Value, b: Value) -> int | None:
    """-1, 0 or 1, or None where there is no order. 0 is not identity: +0 and -0 compare so."""
    if a.space in REALS and b.space in REALS:
        return _sign(a.key, b.key)
    if a.space in TIMES and b.space in TIMES:
        gap = EXACT.subtract(a.key[0], b.key[0])
        return _sign(gap, 0) if a.space == b.space or EXACT.abs(gap) > ZONE_DOUBT_SECONDS else None
    if a.space == b.space and a.space in floats.INFINITY_RANK:
        if floats.is_nan(a) or floats.is_nan(b):
            return None
        return _sign(floats.as_float(a), floats.as_float(b))
    return None

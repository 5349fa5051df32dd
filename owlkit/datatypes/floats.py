"""xsd:float and xsd:double. A value's key is its rank: -0 is -1, +0 is 0, and NaN follows INF."""

from __future__ import annotations

import math
import re
import struct
from decimal import Decimal
from typing import Final

from owlkit.datatypes.numbers import DECIMAL_FORM
from owlkit.datatypes.values import DOUBLE, FLOAT, IllTyped, Value

_FORM: Final = re.compile(rf"{DECIMAL_FORM}(?:[eE][+-]?[0-9]++)?|[+-]?INF|NaN")

INFINITY_RANK: Final = {FLOAT: 0x7F80_0000, DOUBLE: 0x7FF0_0000_0000_0000}
_FLOAT_OVERFLOW: Final = 2.0**128


def is_nan(value: Value) -> bool:
    return bool(value.key > INFINITY_RANK[value.space])


def as_float(value: Value) -> float:
    if is_nan(value):
        return math.nan
    size, code = (4, ">f") if value.space == FLOAT else (8, ">d")
    magnitude: float = struct.unpack(code, max(value.key, ~value.key).to_bytes(size))[0]
    return -magnitude if value.key < 0 else magnitude


def _double_rank(digits: str) -> int:
    return int.from_bytes(struct.pack(">d", float(digits)))


def _float_magnitude(rank: int) -> float:
    return min(as_float(Value(FLOAT, rank)), _FLOAT_OVERFLOW)


def _float_rank(digits: str) -> int:
    """Rounding to a double first can land on a tie between floats that the digits do not have."""
    double = float(digits)
    try:
        rank = int.from_bytes(struct.pack(">f", double))
    except OverflowError:
        rank = INFINITY_RANK[FLOAT]
    nearest = _float_magnitude(rank)
    if nearest == double or double > _FLOAT_OVERFLOW:
        return rank
    other = rank + 1 if nearest < double else rank - 1
    if (nearest + _float_magnitude(other)) / 2 != double:
        return rank
    exact, tie = Decimal(digits), Decimal.from_float(double)
    return rank if exact == tie else max(rank, other) if exact > tie else min(rank, other)


def read_floating(space: str, text: str) -> Value:
    if not _FORM.fullmatch(text):
        raise IllTyped("expected a number such as -1.5 or 2E10, or one of INF, -INF and NaN")
    if text == "NaN":
        return Value(space, INFINITY_RANK[space] + 1)
    digits = text.lstrip("+-")
    rank = _float_rank(digits) if space == FLOAT else _double_rank(digits)
    return Value(space, ~rank if text[0] == "-" else rank)

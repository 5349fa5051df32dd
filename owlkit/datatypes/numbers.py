"""The real numbers.

They are Decimals, which read, compare and hash millions of digits in about linear time. An int
takes quadratic time to read, and Python refuses more than 4,300 digits.
"""

from __future__ import annotations

import re
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_FLOOR, Context, Decimal
from functools import total_ordering
from typing import Final

from owlkit.datatypes.values import DECIMAL, INTEGER, RATIONAL, IllTyped, Value

EXACT: Final = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
_ROUNDED: Final = Context(prec=40, Emax=MAX_EMAX, Emin=MIN_EMIN)

DECIMAL_FORM: Final = r"[+-]?(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)"
_DECIMAL: Final = re.compile(DECIMAL_FORM)
_INTEGER: Final = re.compile(r"[+-]?[0-9]++")


@total_ordering
class Ratio:
    """A fraction with no finite decimal expansion. It is not reduced, since that is quadratic."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: Decimal, denominator: Decimal) -> None:
        self.numerator, self.denominator = numerator, denominator

    def _crossed(self, other: Number) -> tuple[Decimal, Decimal]:
        numerator, denominator = as_fraction(other)
        return (
            EXACT.multiply(self.numerator, denominator),
            EXACT.multiply(numerator, self.denominator),
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ratio):
            return False
        mine, theirs = self._crossed(other)
        return mine == theirs

    def __lt__(self, other: Number) -> bool:
        mine, theirs = self._crossed(other)
        return mine < theirs

    def __hash__(self) -> int:
        return hash(_ROUNDED.divide(self.numerator, self.denominator))

    def __repr__(self) -> str:
        return f"{self.numerator:f}/{self.denominator:f}"


Number = Decimal | Ratio


def as_fraction(number: Number) -> tuple[Decimal, Decimal]:
    if isinstance(number, Ratio):
        return number.numerator, number.denominator
    return number, Decimal(1)


def floor(number: Number, places: int = 0) -> Decimal:
    """The greatest whole number that is at most `number` × 10 ** `places`."""
    if isinstance(number, Decimal):
        return EXACT.scaleb(number, places).to_integral_value(ROUND_FLOOR, EXACT)
    truncated = EXACT.divide_int(EXACT.scaleb(number.numerator, places), number.denominator)
    return EXACT.subtract(truncated, 1) if number.numerator < 0 else truncated


def number_value(number: Number) -> Value:
    if isinstance(number, Ratio):
        return Value(RATIONAL, number)
    return Value(INTEGER if number == floor(number) else DECIMAL, number)


def quotient(numerator: Decimal, denominator: Decimal) -> Number:
    """Of two whole numbers, the second positive."""
    # A denominator has fewer than four factors of 2 or 5 for each of its digits.
    places = 4 * (denominator.adjusted() + 1)
    scaled, remainder = EXACT.divmod(EXACT.scaleb(numerator, places), denominator)
    if remainder:
        return Ratio(numerator, denominator)
    return EXACT.normalize(EXACT.scaleb(scaled, -places))


def read_integer(text: str) -> Value:
    if not _INTEGER.fullmatch(text):
        raise IllTyped("expected digits with an optional sign, such as -12")
    return Value(INTEGER, Decimal(text))


def read_decimal(text: str) -> Value:
    if not _DECIMAL.fullmatch(text):
        raise IllTyped("expected digits with an optional sign and point, such as -1.25")
    return number_value(Decimal(text))


def read_rational(text: str) -> Value:
    above, _, below = text.partition("/")
    if not (_INTEGER.fullmatch(above) and below.isascii() and below.isdigit()):
        raise IllTyped("expected an integer, a slash and a positive integer, such as -1/3")
    if not (denominator := Decimal(below)):
        raise IllTyped("the denominator is zero")
    return number_value(quotient(Decimal(above), denominator))


def read_real(text: str) -> Value:
    raise IllTyped("owl:real has no lexical forms; use xsd:decimal or owl:rational")

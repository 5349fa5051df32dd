"""The datatypes of the OWL 2 map (Structural Specification, 4), and the values of literals."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Final, NamedTuple

from owlkit.datatypes import floats, numbers, texts, times, values
from owlkit.datatypes.values import IllTyped, Opaque, Value
from owlkit.model import Literal
from owlkit.vocabulary import OWL, RDF, RDF_LANG_STRING, RDFS_LITERAL, XSD

MIN_INCLUSIVE: Final = XSD + "minInclusive"
MAX_INCLUSIVE: Final = XSD + "maxInclusive"
MIN_EXCLUSIVE: Final = XSD + "minExclusive"
MAX_EXCLUSIVE: Final = XSD + "maxExclusive"
LENGTH: Final = XSD + "length"
MIN_LENGTH: Final = XSD + "minLength"
MAX_LENGTH: Final = XSD + "maxLength"
PATTERN: Final = XSD + "pattern"
LANG_RANGE: Final = RDF + "langRange"

BOUNDS: Final = (MIN_INCLUSIVE, MAX_INCLUSIVE, MIN_EXCLUSIVE, MAX_EXCLUSIVE)
LENGTHS: Final = (LENGTH, MIN_LENGTH, MAX_LENGTH)
_TEXT_FACETS: Final = (*LENGTHS, PATTERN)


class BuiltIn(NamedTuple):
    """A datatype: the values of `spaces` that lie within the bounds and match the pattern."""

    read: Callable[[str], Value]
    spaces: tuple[str, ...]
    facets: tuple[str, ...] = ()
    least: int | None = None
    greatest: int | None = None
    pattern: str = ""
    expected: str = ""  # the bounds or the pattern, in words

    def admits(self, value: Value) -> bool:
        return (
            value.space in self.spaces
            and (self.least is None or value.key >= self.least)
            and (self.greatest is None or value.key <= self.greatest)
            and (not self.pattern or texts.matches(self.pattern, value.key))
        )


def _integers(least: int | None, greatest: int | None) -> BuiltIn:
    limits = {"at least": least, "at most": greatest}
    words = " and ".join(f"{word} {limit}" for word, limit in limits.items() if limit is not None)
    spaces = (values.INTEGER,)
    return BuiltIn(numbers.read_integer, spaces, BOUNDS, least, greatest, expected=words)


def _strings(pattern: str, words: str) -> BuiltIn:
    spaces = (values.STRING,)
    return BuiltIn(texts.read_string, spaces, _TEXT_FACETS, pattern=pattern, expected=words)


def _floating(space: str) -> BuiltIn:
    return BuiltIn(partial(floats.read_floating, space), (space,), BOUNDS)


def _times(name: str, *spaces: str) -> BuiltIn:
    return BuiltIn(partial(times.read_date_time, name), spaces, BOUNDS)


_WIDTHS: Final = {"Long": 64, "Int": 32, "Short": 16, "Byte": 8}

BUILT_INS: Final[dict[str, BuiltIn]] = {
    OWL + "real": BuiltIn(numbers.read_real, values.REALS, BOUNDS),
    OWL + "rational": BuiltIn(numbers.read_rational, values.REALS[:3], BOUNDS),
    XSD + "decimal": BuiltIn(numbers.read_decimal, values.REALS[:2], BOUNDS),
    XSD + "integer": _integers(None, None),
    XSD + "nonNegativeInteger": _integers(0, None),
    XSD + "positiveInteger": _integers(1, None),
    XSD + "nonPositiveInteger": _integers(None, 0),
    XSD + "negativeInteger": _integers(None, -1),
    **{
        XSD + name.lower(): _integers(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
        for name, bits in _WIDTHS.items()
    },
    **{f"{XSD}unsigned{name}": _integers(0, 2**bits - 1) for name, bits in _WIDTHS.items()},
    XSD + "float": _floating(values.FLOAT),
    XSD + "double": _floating(values.DOUBLE),
    RDF + "PlainLiteral": BuiltIn(
        texts.read_plain, (values.STRING, values.TAGGED), (*_TEXT_FACETS, LANG_RANGE)
    ),
    XSD + "string": _strings("", ""),
    **{XSD + name: _strings(*form) for name, form in texts.STRING_TYPES.items()},
    XSD + "anyURI": BuiltIn(texts.read_uri, (values.URI,), _TEXT_FACETS),
    XSD + "boolean": BuiltIn(texts.read_boolean, (values.BOOLEAN,)),
    XSD + "hexBinary": BuiltIn(texts.read_hex, (values.HEX,), LENGTHS),
    XSD + "base64Binary": BuiltIn(texts.read_base64, (values.BASE64,), LENGTHS),
    XSD + "dateTime": _times("dateTime", *values.TIMES),
    XSD + "dateTimeStamp": _times("dateTimeStamp", values.ZONED_TIME),
    RDF + "XMLLiteral": BuiltIn(texts.read_xml, (values.XML,)),
}

OWL2_DATATYPES: Final = frozenset(BUILT_INS) | {RDFS_LITERAL}
_TIME_FORMS: Final = {XSD + name: name for name in times.FORMS}


def _read(text: str, datatype: str) -> Value:
    built_in = BUILT_INS.get(datatype)
    if built_in is not None:
        value = built_in.read(text)
        if built_in.expected and not built_in.admits(value):
            raise IllTyped(f"expected {built_in.expected}")
        return value
    if datatype in _TIME_FORMS:
        times.checked_fields(_TIME_FORMS[datatype], text)
    elif datatype == RDF_LANG_STRING:
        raise IllTyped("it has no language tag")
    return Opaque.of(text, datatype)


def value_of(literal: Literal) -> Value:
    """What a literal denotes, which is `Opaque` outside the map. Raises `IllTyped`."""
    text = literal.text
    if literal.language:
        return texts.read_tagged(text, literal.language)
    try:
        return _read(text, literal.datatype)
    except IllTyped:
        if text == text.strip():
            raise
        _read(text.strip(), literal.datatype)
        raise IllTyped("it has white space around it") from None


def value_or_opaque(literal: Literal) -> Value:
    """For reasoners, which must assume nothing about an ill-typed literal."""
    try:
        return value_of(literal)
    except IllTyped:
        return Opaque.of(literal.text, literal.datatype + literal.language, ill_typed=True)


def has_value(datatype: str, value: Value) -> bool | None:
    """Whether the datatype's value space holds the value; None if opaqueness leaves that open."""
    if datatype == RDFS_LITERAL:
        return True
    if isinstance(value, Opaque):
        return True if value.member_of == datatype else None
    built_in = BUILT_INS.get(datatype)
    return None if built_in is None else built_in.admits(value)

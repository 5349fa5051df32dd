"""Data values. Each lies in exactly one space, and a datatype is a part of one or more spaces."""

from __future__ import annotations

from typing import Any, Final, NamedTuple

# The spaces, each with the type of its values' keys.
INTEGER: Final = "integer"  # Decimal
DECIMAL: Final = "decimal"  # Decimal, not whole
RATIONAL: Final = "rational"  # Ratio, with no finite decimal expansion
IRRATIONAL: Final = "irrational"  # no literal denotes one
FLOAT: Final = "float"  # int: the rank among the floats
DOUBLE: Final = "double"
STRING: Final = "string"  # str
TAGGED: Final = "tagged"  # (text, language tag in lower case)
URI: Final = "anyURI"  # str
BOOLEAN: Final = "boolean"  # bool
HEX: Final = "hexBinary"  # bytes
BASE64: Final = "base64Binary"  # bytes
ZONED_TIME: Final = "zoned dateTime"  # (Decimal seconds in UTC, offset in minutes)
LOCAL_TIME: Final = "local dateTime"  # (Decimal seconds, None)
XML: Final = "XML"  # str, canonical
OTHER: Final = "other"  # the rest of the data domain, which no datatype of the map reaches

REALS: Final = (INTEGER, DECIMAL, RATIONAL, IRRATIONAL)
TIMES: Final = (ZONED_TIME, LOCAL_TIME)


class Value(NamedTuple):
    """Equal to another exactly when the two are identical in OWL 2: 1 is 1.0, but +0 is not -0."""

    space: str
    key: Any


class Opaque(Value):
    """What a literal denotes when the map does not say: it may be any value, even a known one.

    Equal ones are the same value. Unequal ones may be the same value too.
    """

    __slots__ = ()

    @classmethod
    def of(cls, text: str, datatype: str, *, ill_typed: bool = False) -> Opaque:
        return cls("opaque", (text, datatype, ill_typed))

    @property
    def member_of(self) -> str | None:
        """The one datatype that is known to hold it."""
        return None if self.key[2] else str(self.key[1])


class IllTyped(ValueError):
    """A text is no lexical form of its datatype. The reason is a clause: "there is no month 13"."""

    @property
    def reason(self) -> str:
        return str(self)


class CannotDecide(Exception):
    """An exact answer needs too large an automaton, or the meaning of something opaque."""

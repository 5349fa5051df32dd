"""A term in a table is its text in canonical N-Triples."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Final

from owlkit.datatypes import IllTyped, Opaque, Value, value_of
from owlkit.datatypes import values as spaces
from owlkit.datatypes.numbers import Ratio
from owlkit.model import Literal
from owlkit.model.graph import Term
from owlkit.reasoning.sql.database import Row
from owlkit.reasoning.sql.ids import Kind
from owlkit.syntax.ntriples.writer import spelt
from owlkit.syntax.rdf.terms import unescaped

# As a character class that Python, RE2 and Java read alike.
NOT_IN_IRI: Final = r'\x00-\x20<>"{}|^`\\'
_ILLEGAL: Final = re.compile(f"[{NOT_IN_IRI}]")


def text_of(term: Term) -> str:
    """A character that the reader forgave in an IRI is escaped, so `term_of` can undo this."""
    if isinstance(term, Literal):
        if _ILLEGAL.search(term.datatype):
            term = Literal(term.text, _escaped(term.datatype))
        return spelt(term)
    return term if term.startswith("_:") else f"<{_escaped(term)}>"


def _escaped(iri: str) -> str:
    return _ILLEGAL.sub(lambda found: f"\\u{ord(found[0]):04X}", iri)


def term_of(text: str) -> Term:
    if text[0] != '"':
        return _iri_of(text) if text[0] == "<" else text
    quoted, _, suffix = text[1:].rpartition('"')
    if suffix.startswith("^^"):
        return Literal(unescaped(quoted, 0), _iri_of(suffix[2:]))
    return Literal(unescaped(quoted, 0), language=suffix[1:])


def _iri_of(text: str) -> str:
    return unescaped(text[1:-1], 0, in_iri=True)


def interpret_literals(rows: Iterable[Row]) -> Iterator[Row]:
    """Each literal's text, with its kind and its meaning."""
    for (text,) in rows:
        literal = term_of(text)
        assert isinstance(literal, Literal)
        try:
            value = value_of(literal)
        except IllTyped:
            yield text, Kind.ILL_TYPED.value, None
            continue
        if isinstance(value, Opaque):
            yield text, Kind.OPAQUE.value, None
        else:
            yield text, Kind.VALUE.value, _meaning(value)


def _meaning(value: Value) -> str:
    """Equal exactly when the values are. A string means its own plainest text."""
    if value.space == spaces.STRING:
        return spelt(Literal(value.key))
    if value.space == spaces.TAGGED:
        return spelt(Literal(value.key[0], language=value.key[1]))
    return f"{value.space} {_key_text(value.key)}"


def _key_text(key: object) -> str:
    if isinstance(key, tuple):
        return " ".join(map(_key_text, key))
    if isinstance(key, Ratio):
        key = Fraction(key.numerator) / Fraction(key.denominator)
    if isinstance(key, Decimal | Fraction):
        # Python refuses to write very long integers in base ten.
        return "{:x}/{:x}".format(*key.as_integer_ratio())
    return ascii(key)

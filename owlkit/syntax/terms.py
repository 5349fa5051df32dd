"""Literals and numbers, which the text syntaxes of OWL all spell the same way."""

from __future__ import annotations

from collections.abc import Mapping

from owlkit.model import Literal
from owlkit.syntax.problems import Problem, shown, unclosed_string
from owlkit.vocabulary import XSD_STRING

SPACE = r"\s*+(?:#[^\n\r]*+\s*+)*+"  # with comments
FULL_IRI = r"<[^<>\n\r]*+>"
QUOTED_STRING = r'"[^"\\]*+(?:\\(?s:.)[^"\\]*+)*+"'
QUOTED_LABEL = r"'[^'\\\n]*+(?:\\.[^'\\\n]*+)*+'"
LANGUAGE_TAG = r"@[A-Za-z][A-Za-z0-9_-]*+"

_MAX_DIGITS = 4000  # Python refuses to convert much longer numbers


def literal(token: str, iris: Mapping[str, str]) -> Literal:
    """Read `"text"`, `"text"@tag` or `"text"^^datatype`."""
    end = token.rindex('"')
    text = token[1:end]
    if "\\" in text:
        text = "\\".join([part.replace('\\"', '"') for part in text.split("\\\\")])
    suffix = token[end + 1 :].lstrip()
    if not suffix:
        return Literal(text, XSD_STRING)
    if suffix[0] == "@":
        return Literal(text, language=suffix[1:])
    return Literal(text, iris[suffix[2:].lstrip()])


def cardinality(token: str) -> int:
    if not (token.isascii() and token.isdigit() and len(token) <= _MAX_DIGITS):
        raise Problem(
            "unexpected-token", f"expected a whole number from 0 up, found {shown(token)}"
        )
    return int(token)


def stray(character: str, offset: int) -> Problem:
    """The fault that a character stands for when it starts no token."""
    if character == '"':
        return unclosed_string(offset)
    if character == "<":
        return Problem("unclosed-iri", "this IRI never ends", "add the closing >", offset)
    hint = 'use plain quotation marks: "' if character in "“”„‘’'" else None
    name = f"`{character}`" if character.isprintable() else f"U+{ord(character):04X}"
    return Problem("unexpected-token", f"unexpected character {name}", hint, offset)

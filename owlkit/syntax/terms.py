"""IRIs, literals and numbers, which the text syntaxes of OWL all spell the same way."""

from __future__ import annotations

import re
from collections.abc import Mapping

from owlkit.model import Literal
from owlkit.spelling import did_you_mean
from owlkit.syntax.problems import Problem, shown
from owlkit.vocabulary import STANDARD_PREFIXES, XSD_STRING

FULL_IRI = r"<[^<>\n\r]*+>"
QUOTED_STRING = r'"[^"\\]*+(?:\\(?s:.)[^"\\]*+)*+"'
LANGUAGE_TAG = r"@[A-Za-z][A-Za-z0-9_-]*+"

_STRING_ESCAPE = re.compile(r'\\(["\\])')
_NAME_ESCAPE = re.compile(r"\\(.)")
_MAX_DIGITS = 4000  # Python refuses to convert much longer numbers


class Iris(dict[str, str]):
    """Maps `<IRI>` or `prefix:name` to the IRI. The standard prefixes need no declaration."""

    def __init__(self, declaration: str, prefixes: Mapping[str, str] | None = None) -> None:
        """`declaration` shows how to declare a prefix, with `{}` in its place."""
        self._declaration = declaration
        self.prefixes = dict(prefixes or {})

    def declare(self, prefix: str, namespace: str) -> None:
        self.prefixes[prefix] = namespace
        self.clear()

    def __missing__(self, token: str) -> str:
        if token[0] == "<":
            iri = token[1:-1]
        else:
            prefix, _, name = token.partition(":")
            iri = self.namespace(prefix) + (_NAME_ESCAPE.sub(r"\1", name) if "\\" in name else name)
        self[token] = iri
        return iri

    def namespace(self, prefix: str) -> str:
        namespace = self.prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
        if namespace is not None:
            return namespace
        known = [f"{name}:" for name in (*self.prefixes, *STANDARD_PREFIXES) if name]
        if prefix in ("http", "https", "urn", "file"):
            hint = "write a full IRI between < and >"
        else:
            guess = did_you_mean(f"{prefix}:", known) if prefix else None
            hint = guess or f"declare it: {self._declaration.format(prefix)}"
        raise Problem("undefined-prefix", f"the prefix `{prefix}:` is not declared", hint)


def literal(token: str, iris: Mapping[str, str]) -> Literal:
    """Read `"text"`, `"text"@tag` or `"text"^^datatype`."""
    end = token.rindex('"')
    text = token[1:end]
    if "\\" in text:
        text = _STRING_ESCAPE.sub(r"\1", text)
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
        advice = 'add the closing ", and write a quotation mark inside a string as \\"'
        return Problem("unclosed-string", "this string never ends", advice, offset)
    if character == "<":
        return Problem("unclosed-iri", "this IRI never ends", "add the closing >", offset)
    hint = 'use plain quotation marks: "' if character in "“”„‘’'" else None
    name = f"`{character}`" if character.isprintable() else f"U+{ord(character):04X}"
    return Problem("unexpected-token", f"unexpected character {name}", hint, offset)

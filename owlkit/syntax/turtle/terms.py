"""What Turtle's tokens stand for, under the prefixes and the base in force."""

from __future__ import annotations

import re
from collections.abc import Callable

from owlkit.model.entities import Literal
from owlkit.syntax.rdf.terms import NamePattern, checked_blank, make_literal, unescaped
from owlkit.syntax.slips import (
    Refusal,
    Slip,
    bad_language_tag,
    checked_iri,
    is_language_tag,
    shown,
    undeclared_prefix,
)
from owlkit.syntax.turtle.tokens import STRING, SUFFIX
from owlkit.vocabulary import (
    RDF_LANG_STRING,
    XSD_BOOLEAN,
    XSD_DECIMAL,
    XSD_DOUBLE,
    XSD_INTEGER,
    XSD_STRING,
)

_ESCAPE = r"%[0-9A-Fa-f]{{2}}|\\[_~.!$&'()*+,;=/?#@%-]"
_LOCAL_NAME = NamePattern(
    f"(?:(?:[{{start}}_:0-9]|{_ESCAPE})(?:\\.*+(?:[{{rest}}:]++|{_ESCAPE}))*+)?"
)
_NUMBER_START = re.compile(r"[+-]?\.?[0-9]")


class Terms:
    def __init__(self, base: str, forgive: Callable[[Slip], None]) -> None:
        self.prefixes: dict[str, str] = {}
        self.known: dict[str, str] = {}  # by token
        self._base = base
        self._forgive = forgive
        self._suffixes: dict[str, tuple[str, str]] = {}

    def forget(self) -> None:
        self.known.clear()
        self._suffixes.clear()

    def set_base(self, iri: str) -> None:
        self._base = iri
        self.forget()

    def set_prefix(self, prefix: str, namespace: str) -> None:
        if self.prefixes.get(prefix, namespace) != namespace:
            self.forget()
        self.prefixes[prefix] = namespace

    def node(self, token: str) -> str | None:
        """The IRI or blank node, or None if the token is of another kind."""
        if token[0] == "<" and len(token) > 1:
            node = self._iri(token)
        elif token[0] in "\"'" or ":" not in token:
            return None
        elif token.startswith("_:"):
            node = checked_blank(token)
        else:
            node = self._prefixed_name(token)
        self.known[token] = node
        return node

    def _iri(self, token: str) -> str:
        reference = unescaped(token[1:-1], 1, in_iri=True) if "\\" in token else token[1:-1]
        iri, slip = checked_iri(self._base, reference)
        if slip:
            self._forgive(slip)
        return iri

    def _prefixed_name(self, token: str) -> str:
        prefix, _, local = token.partition(":")
        namespace = self.prefixes.get(prefix)
        if namespace is None:
            if prefix in ("http", "https", "urn", "file", "mailto"):
                message = f"the prefix '{prefix}:' is not declared"
                raise Refusal("undefined-prefix", message, "write a full IRI between < and >")
            raise Refusal(*undeclared_prefix(prefix, self.prefixes, "@prefix {}: <{}> ."))
        if not _LOCAL_NAME.fits(local):
            help = "write the IRI in full, between < and >"
            raise Refusal("bad-name", f"{shown(token)} is not a legal prefixed name", help)
        return namespace + local.replace("\\", "")

    def bare_literal(self, token: str) -> Literal | None:
        if token == "true" or token == "false":
            datatype = XSD_BOOLEAN
        elif not _NUMBER_START.match(token):
            return None
        elif "e" in token or "E" in token:
            datatype = XSD_DOUBLE
        else:
            datatype = XSD_DECIMAL if "." in token else XSD_INTEGER
        return make_literal(("Literal", token, datatype, ""))

    def quoted_literal(self, token: str) -> Literal:
        string = STRING.match(token)
        if string is None:
            help = 'close it on this line, or write a text of several lines between """ and """'
            raise Refusal(
                "unclosed-string", "this string is never closed", help if len(token) == 1 else None
            )
        end = string.end()
        width = 3 if end > 5 and token[1] == token[0] else 1
        text, suffix = token[width : end - width], token[end:]
        if "\\" in text:
            text = unescaped(text, width)
        if (kind := self._suffixes.get(suffix)) is None:
            kind = self._suffixes[suffix] = self._suffix(suffix, end)
        return make_literal(("Literal", text, kind[0], kind[1]))

    def _suffix(self, suffix: str, offset: int) -> tuple[str, str]:
        """The datatype and the language tag."""
        sign = SUFFIX.match(suffix)
        assert sign is not None  # every part is optional
        rest = suffix[sign.end() :]
        try:
            if sign[1]:
                if not is_language_tag(rest):
                    raise Refusal(*bad_language_tag(rest))
                return RDF_LANG_STRING, rest
            if not sign[2]:
                return XSD_STRING, ""
            datatype = self.node(rest) if rest else None
            if datatype is None or datatype.startswith("_:"):
                raise Refusal("unexpected-token", "expected a datatype's IRI after '^^'")
            return datatype, ""
        except Refusal as refusal:
            refusal.offset += offset + sign.end()
            raise

"""The lexical forms of strings, booleans, binary data and XML."""

from __future__ import annotations

import binascii
import re
from functools import cache
from typing import Final

from owlkit.datatypes.values import BASE64, BOOLEAN, HEX, STRING, TAGGED, URI, XML, IllTyped, Value

# These are written in what the regular expressions of Python and of XML Schema have in common.
NAME_START: Final = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
NAME_PART: Final = NAME_START + "\\-.0-9\xb7\u0300-\u036f\u203f-\u2040"
LANGUAGE: Final = "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"

# The datatypes derived from xsd:string: the pattern of each, and the same in words.
STRING_TYPES: Final = {
    "normalizedString": (r"[^\t\n\r]*", "text with no tab or line break"),
    "token": (r"([^ \t\n\r]+( [^ \t\n\r]+)*)?", "words with single spaces between them"),
    "language": (LANGUAGE, "a language tag such as en or pt-BR"),
    "Name": (f"[:{NAME_START}][:{NAME_PART}]*", "an XML name"),
    "NCName": (f"[{NAME_START}][{NAME_PART}]*", "an XML name with no colon"),
    "NMTOKEN": (f"[:{NAME_PART}]+", "one or more of the characters of an XML name"),
}

_TRUTH: Final = {"true": True, "1": True, "false": False, "0": False}


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    # A possessive group keeps no state to backtrack to, which would take many times the text.
    return re.compile(pattern.replace("(", "(?:").replace(")*", ")*+"))


def matches(pattern: str, text: str) -> bool:
    """For the patterns of this package only: a user's may backtrack for ever."""
    return _compiled(pattern).fullmatch(text) is not None


def _characters(text: str) -> str:
    """XML Schema lets strings hold the characters of XML 1.1."""
    if "\0" in text or not text.isascii():
        found = _compiled("[\0\ud800-\udfff\ufffe\uffff]").search(text)
        if found:
            raise IllTyped(f"U+{ord(found[0]):04X} is not a character that a string may hold")
    return text


def read_string(text: str) -> Value:
    return Value(STRING, _characters(text))


def read_tagged(text: str, language: str) -> Value:
    return Value(TAGGED, (_characters(text), language.lower()))


def read_plain(text: str) -> Value:
    body, at, language = text.rpartition("@")
    if not at or (language and not matches(LANGUAGE, language)):
        raise IllTyped("expected text, then @, then a language tag or nothing")
    return read_tagged(body, language) if language else read_string(body)


def read_uri(text: str) -> Value:
    return Value(URI, _characters(text))


def read_boolean(text: str) -> Value:
    if text not in _TRUTH:
        raise IllTyped("expected true, false, 1 or 0")
    return Value(BOOLEAN, _TRUTH[text])


def read_hex(text: str) -> Value:
    try:
        return Value(HEX, binascii.a2b_hex(text))
    except ValueError:
        raise IllTyped("expected pairs of hexadecimal digits") from None


def read_base64(text: str) -> Value:
    packed = text.replace(" ", "")
    try:
        octets = binascii.a2b_base64(packed)
    except ValueError:
        octets = b""
    # The decoder skips what it does not know, and lets the unused bits be anything.
    exact = binascii.b2a_base64(octets, newline=False).decode() == packed
    if not exact or "  " in text or text != text.strip():
        raise IllTyped("expected Base64 in groups of four, padded with =, on one line")
    return Value(BASE64, octets)


def read_xml(text: str) -> Value:
    """Any well-balanced content, as in RDF 1.1. Its value is its exclusive canonical form."""
    from lxml import etree

    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    try:
        root = etree.fromstring(f"<x>{_characters(text)}</x>".encode(), parser)
    except etree.XMLSyntaxError as error:
        problem = re.sub(r"( line \d+)|, line \d+, column \d+$", "", error.msg)
        raise IllTyped(f"it is not well-formed XML: {problem}") from None
    try:
        canonical = etree.tostring(root, method="c14n", exclusive=True)
    except etree.LxmlError:  # canonical XML has no form for a relative namespace
        canonical = etree.tostring(root, encoding="utf-8")
    return Value(XML, canonical.decode()[len("<x>") : -len("</x>")])

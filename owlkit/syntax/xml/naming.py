"""Which names and prefixes every XML parser accepts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from pyexpat import ExpatError, ParserCreate

from owlkit.vocabulary import XML

RESERVED_NAMESPACES = (XML, "http://www.w3.org/2000/xmlns/")
_ASCII_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")


@cache
def _is_name(text: str) -> bool:
    """Asks expat, which like Java's parser has the narrower alphabet of XML's fourth edition."""
    if text.isascii():
        return _ASCII_NAME.fullmatch(text) is not None
    try:
        ParserCreate("UTF-8").Parse(f"<{text}/>".encode(errors="replace"), True)
    except ExpatError:
        return False
    return True


def is_name(text: str) -> bool:
    """Whether the text is an XML name without a colon."""
    return text != "" and name_at_end(text) == text


def name_at_end(text: str) -> str:
    """The longest end of the text that is an XML name without a colon."""
    start = len(text)
    while start and _is_name(f"a{text[start - 1]}"):
        start -= 1
    while start < len(text) and not _is_name(text[start]):
        start += 1
    return text[start:]


def declarable(prefixes: Mapping[str, str]) -> dict[str, str]:
    return {
        prefix: namespace
        for prefix, namespace in prefixes.items()
        if (not prefix or is_name(prefix))
        and not prefix.lower().startswith("xml")
        and namespace not in RESERVED_NAMESPACES
    }

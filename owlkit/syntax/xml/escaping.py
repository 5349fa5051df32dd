"""Write text so that an XML parser gives back exactly the same text."""

from __future__ import annotations

import re

_SPECIAL_IN_ATTRIBUTE = re.compile('[&<"\t\n\r]')
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped_text(text: str) -> str:
    return (
        text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#xD;")
    )


def escaped_attribute(value: str) -> str:
    if _SPECIAL_IN_ATTRIBUTE.search(value) is None:
        return value
    value = value.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
    return value.replace("\t", "&#x9;").replace("\n", "&#xA;").replace("\r", "&#xD;")


def forbidden_character(text: str) -> str | None:
    """The first character that XML 1.0 cannot hold, even as a reference."""
    found = None if text.isprintable() else _FORBIDDEN.search(text)
    return found[0] if found else None

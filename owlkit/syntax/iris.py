"""IRI references: resolving them (RFC 3986, section 5.2) and telling what is wrong with one."""

from __future__ import annotations

import re

_SCHEME = r"[A-Za-z][A-Za-z0-9+.-]*+:"
_NEVER = r'\x00-\x20<>"{}|^`\\'
_ABSOLUTE = re.compile(_SCHEME)
_LEGAL = re.compile(f"{_SCHEME}[^{_NEVER}]*+")
_ILLEGAL_CHARACTER = re.compile(f"[{_NEVER}]")
_PARTS = re.compile(rf"({_SCHEME})?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)


def is_absolute(reference: str) -> bool:
    return _ABSOLUTE.match(reference) is not None


def is_legal(iri: str) -> bool:
    """Whether the IRI is absolute and has only characters that every syntax allows in one."""
    return _LEGAL.fullmatch(iri) is not None


def illegal_character(iri: str) -> str | None:
    """The name of the first character that no IRI may hold, if there is one."""
    found = _ILLEGAL_CHARACTER.search(iri)
    return character_name(found[0]) if found else None


def character_name(character: str) -> str:
    names = {" ": "a space", "\t": "a tab", "\n": "a line break", "\r": "a carriage return"}
    plain = f"'{character}'" if character.isprintable() else f"U+{ord(character):04X}"
    return names.get(character, plain)


def percent_encoded(iri: str) -> str:
    """The IRI with each illegal character written as a percent escape."""
    return _ILLEGAL_CHARACTER.sub(lambda found: f"%{ord(found[0]):02X}", iri)


def resolve(base: str, reference: str) -> str:
    """The IRI that a reference stands for. An absolute one is kept exactly as it is."""
    if not base or _ABSOLUTE.match(reference):
        return reference
    if reference[:1] in ("", "#"):
        return base.partition("#")[0] + reference
    scheme, authority, path, query, _ = _parts(base)
    _, new_authority, new_path, new_query, fragment = _parts(reference)
    if new_authority:
        authority, path, query = new_authority, _without_dots(new_path), new_query
    elif new_path:
        if not new_path.startswith("/"):
            folder = "/" if authority and not path else path[: path.rfind("/") + 1]
            new_path = folder + new_path
        path, query = _without_dots(new_path), new_query
    return scheme + authority + path + (new_query or query) + fragment


def _parts(reference: str) -> tuple[str, ...]:
    parts = _PARTS.fullmatch(reference)
    assert parts is not None  # every group is optional
    return parts.groups("")


def _without_dots(path: str) -> str:
    root = "/" if path.startswith("/") else ""
    segments = path[len(root) :].split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == "..":
            del kept[-1:]
        elif segment != ".":
            kept.append(segment)
    if segments[-1] in (".", ".."):
        kept.append("")
    return root + "/".join(kept)

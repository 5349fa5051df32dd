"""The terms that Turtle and N-Triples spell alike, and the blank nodes of a document."""

from __future__ import annotations

import re
from functools import partial

from owlkit.model.entities import Literal
from owlkit.syntax.slips import Refusal, shown

# `Literal(...)` checks its arguments, which costs as much as reading them.
make_literal = partial(tuple.__new__, Literal)

NAME_START = (
    "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d"
    "\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
NAME_REST = NAME_START + "_0-9\u00b7\u0300-\u036f\u203f\u2040\\-"

_ESCAPE = re.compile(r"\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.?)", re.DOTALL)
_ESCAPED = {
    f"\\{letter}": meant for letter, meant in zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True)
}
_ESCAPES = {meant: escape for escape, meant in _ESCAPED.items()}
_NEEDS_ESCAPE = re.compile(r'[\x00-\x1f"\\\x7f]')
_GENERATED = "_:genid"


class NamePattern:
    """A pattern with `{start}` and `{rest}` for the letters of names.

    Its Unicode form takes milliseconds to compile, and most documents never need it.
    """

    def __init__(self, template: str) -> None:
        self._ascii = re.compile(template.format(start="A-Za-z", rest=r"A-Za-z_0-9\-"))
        self._unicode = template.format(start=NAME_START, rest=NAME_REST)

    def fits(self, name: str) -> bool:
        if name.isascii():
            return self._ascii.fullmatch(name) is not None
        return re.fullmatch(self._unicode, name) is not None


PREFIX_NAME = NamePattern(r"(?:[{start}][{rest}.]*+(?<!\.))?")
_BLANK_LABEL = NamePattern(r"_:[{start}_0-9][{rest}.]*+(?<!\.)")


def unescaped(text: str, offset: int, *, in_iri: bool = False) -> str:
    """The text with its backslash escapes undone. It starts `offset` into its token."""

    def meant(found: re.Match[str]) -> str:
        escape = found[0]
        if len(escape) > 2:
            point = int(escape[2:], 16)
            if point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF:
                return chr(point)
            message = f"{escape} is not a Unicode character"
            help = "write a character beyond U+FFFF as \\U and eight digits, not as two halves"
        elif escape in _ESCAPED and not in_iri:
            return _ESCAPED[escape]
        else:
            message = f"{shown(escape)} is not an escape of {'an IRI' if in_iri else 'a string'}"
            help = "\\u takes four hexadecimal digits and \\U eight"
            if escape not in ("\\u", "\\U"):
                help = f"write a backslash as {'%5C' if in_iri else escape[0] * 2}"
        raise Refusal("bad-escape", message, help, offset + found.start())

    return _ESCAPE.sub(meant, text)


def labelled_blank(label: str) -> str:
    """The node for a label as written, kept apart from those of `generated_blank`."""
    return f"{_GENERATED}-{label[2:]}" if label.startswith(_GENERATED) else label


def generated_blank(number: int) -> str:
    return f"{_GENERATED}{number}"


def checked_blank(token: str) -> str:
    if not _BLANK_LABEL.fits(token):
        help = "a label has letters, digits, '_', '-' and inner dots"
        raise Refusal("bad-name", f"{shown(token)} is not a blank node's label", help)
    return labelled_blank(token)


def quoted_string(text: str) -> str:
    """The text on one line between quotes, as canonical N-Triples has it."""
    return f'"{_NEEDS_ESCAPE.sub(escape_for, text)}"'


def escape_for(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}"

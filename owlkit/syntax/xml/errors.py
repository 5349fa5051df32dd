"""Turn expat's terse errors into ones that say what to mend."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from pyexpat import ErrorString, ExpatError, ParserCreate

from owlkit.findings import Location, Note, ParseError
from owlkit.syntax.iris import character_name
from owlkit.syntax.slips import Slip, shown, undeclared_prefix
from owlkit.syntax.source import Source
from owlkit.syntax.xml import naming
from owlkit.syntax.xml.entities import PREDEFINED, TOO_MUCH, undefined_entity

_TAG = r"""<(?:"[^"]*+"|'[^']*+'|[^<>"']++)*+"""
_PLAIN = {
    "duplicate attribute": Slip("xml-error", "this attribute is given twice in one tag"),
    "junk after document element": Slip(
        "xml-error", "there is more after the end of the root element", "move it inside the root"
    ),
    "unclosed token": Slip(
        "unclosed-bracket", "this tag or comment is never closed", "the file may be cut short"
    ),
    "reference to external entity in attribute": Slip(
        "external-entity", "this entity stands for an external file, which owlkit never loads"
    ),
    "reference to invalid character number": Slip(
        "xml-error", "XML 1.0 does not allow this character, even as a reference", "remove it"
    ),
}


def explained(
    error: ExpatError, source: Source, data: bytes, namespaces: Mapping[str, str]
) -> ParseError:
    reason = ErrorString(error.code) or ""
    if "amplification" in reason:
        return source.error(Location(source.name, error.lineno, error.offset + 1), *TOO_MUCH)
    breaks = re.finditer(r"\A|\r\n?|\n", source.text)
    starts = (found.end() for line, found in enumerate(breaks, 1) if line == error.lineno)
    offset = min(next(starts, len(source.text)) + error.offset, len(source.text))
    if reason in ("mismatched tag", "no element found") and (opened := _open_elements(data)):
        return _unclosed_element(source, offset, opened)
    if reason == "unbound prefix":
        offset, slip = _unbound_prefix(source.text, offset, namespaces)
    elif reason == "undefined entity":
        offset, slip = _undefined_entity(source.text, offset)
    elif "invalid token" in reason:
        offset, slip = _invalid_token(source.text, offset)
    else:
        slip = _PLAIN.get(reason) or Slip("xml-error", f"this is not well-formed XML: {reason}")
    return source.error(offset, *slip)


def root_cause(error: ParseError, source: Source, data: bytes) -> ParseError:
    """An element in the wrong place may only follow from an earlier one that was not closed."""
    found = error.findings[0]
    if found.code not in ("rdfxml-error", "unexpected-token"):
        return error
    try:
        ParserCreate("UTF-8").Parse(data, True)
    except ExpatError as fault:
        cause = explained(fault, source, data, {})
        first = cause.findings[0]
        if ErrorString(fault.code) == "mismatched tag" and (first.line or 0) <= (found.line or 0):
            return cause
    return error


def _open_elements(data: bytes) -> list[tuple[str, int, int]]:
    """Parse again, to learn what was open at the error. A good file never pays for this."""
    expat = ParserCreate("UTF-8")
    opened: list[tuple[str, int, int]] = []
    expat.StartElementHandler = lambda name, _: opened.append(
        (name, expat.CurrentLineNumber, expat.CurrentColumnNumber + 1)
    )
    expat.EndElementHandler = lambda _: opened.pop()
    with suppress(ExpatError):
        expat.Parse(data, True)
    return opened


def _unclosed_element(
    source: Source, offset: int, opened: list[tuple[str, int, int]]
) -> ParseError:
    name, line, column = opened[-1]
    start = Location(source.name, line, column)
    end_tag = re.compile(r"[^\s>]*").match(source.text, offset)
    found = end_tag[0] if end_tag else ""
    if found and all(found != outer for outer, _, _ in opened):
        message = f"expected </{name}>, found </{shown(found)}>"
        return source.error(offset, "xml-error", message, None, Note(start, f"<{name}> opens here"))
    note = f"it is still open at this </{found}>" if found else "the file ends here"
    help = f"add </{name}>, or end the tag with '/>'" if found else "the file may be cut short"
    end = source.location(offset if found else len(source.text.rstrip()))
    return source.error(
        start, "unclosed-element", f"<{name}> is never closed", help, Note(end, note)
    )


def _tag_at(text: str, offset: int) -> str:
    tag = re.compile(_TAG).match(text, offset)
    return tag[0] if tag else ""


def _unbound_prefix(text: str, offset: int, namespaces: Mapping[str, str]) -> tuple[int, Slip]:
    tag = re.sub(r""""[^"]*"|'[^']*'""", lambda value: " " * len(value[0]), _tag_at(text, offset))
    declared = {*namespaces, "xml", "xmlns"}
    used = list(re.finditer(r"(?<=[<\s])([^\s<:=]++):", tag))
    # If all are known, one of them was declared on an element that has ended.
    for found in [found for found in used if found[1] not in declared] or used:
        others = declared - {found[1], "xmlns"}
        return offset + found.start(), undeclared_prefix(found[1], others, 'xmlns:{}="{}"')
    return offset, Slip("undefined-prefix", "a prefix in this tag is not declared")


def _undefined_entity(text: str, offset: int) -> tuple[int, Slip]:
    defined = re.findall(r"<!ENTITY\s+(\S+)", text)
    known = {*defined, *PREDEFINED}
    references = re.compile(r"&([^\s#&;<>]++);")
    for start in (offset, 0):  # the second time, for one in the value of another entity
        for found in references.finditer(text, start):
            if found[1] not in known:
                return found.start(), undefined_entity(found[1], defined)
    return offset, Slip("undefined-entity", "an entity here is not defined")


def _invalid_token(text: str, offset: int) -> tuple[int, Slip]:
    character = text[offset : offset + 1]
    start = max(offset - 4096, 0)
    before = text[start:offset]
    if ampersand := re.search(r"&#?[\w.:-]*\Z", before):
        message = "this '&' does not start an entity"
        return start + ampersand.start(), Slip("xml-error", message, "write it as &amp;")
    if before.endswith("--") and before.rfind("<!--") > before.rfind("-->"):
        return offset - 2, Slip("xml-error", "'--' cannot stand inside an XML comment")
    if character.isalpha() and not naming.is_name(f"a{character}"):
        message = f"'{character}' cannot stand in the name of an element or attribute"
        help = "most XML parsers allow only the letters of Unicode 2.0 there; Turtle allows any"
        return offset, Slip("xml-error", message, help)
    if before.endswith("<") and character != "<":
        return offset - 1, Slip("xml-error", "this '<' does not start a tag", "write it as &lt;")
    opening = before.rfind("<")
    tag = _tag_at(before, opening) if opening >= 0 else ""
    rest = before[opening + len(tag) :]
    if tag and not rest.startswith(">"):
        if character == "<" and rest:
            help = "close it with a quote, or write the '<' in it as &lt;"
            return offset - len(rest), Slip("unclosed-string", "this value is never closed", help)
        if character == "<":
            return start + opening, Slip("unclosed-bracket", "this tag is never closed", "add '>'")
        if character.isprintable():
            help = (
                'an attribute is written name="value", with straight quotes and a space before it'
            )
            return offset, Slip("xml-error", f"unexpected '{character}' in a tag", help)
    found = character_name(character) if character else "the end of the file"
    return offset, Slip("xml-error", f"XML does not allow {found} here")

"""Keep a DOCTYPE from loading anything or from expanding without bound."""

from __future__ import annotations

import re
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from pyexpat import XMLParserType
from typing import NoReturn

from owlkit.findings import Location
from owlkit.limits import MAX_ENTITY_EXPANSION_BYTES, MAX_NESTING
from owlkit.spelling import did_you_mean
from owlkit.syntax.slips import Slip, shown
from owlkit.syntax.source import Source

PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_REFERENCE = r"&([^\s#&;<>]++);"
_REFERENCE_IN_MARKUP = rf"(?s)<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|{_REFERENCE}"
_NEVER_LOADED = "owlkit never loads an external entity or DTD: put its text in the file itself"

TOO_MUCH = Slip(
    "entity-limit",
    f"the entities expand past the limit: {MAX_ENTITY_EXPANSION_BYTES // 2**20} MiB, or a hundred "
    "times the size of the file",
    "write the text out, without entities",
)


def undefined_entity(name: str, defined: list[str]) -> Slip:
    from html.entities import name2codepoint

    help = did_you_mean(f"&{name};", [f"&{known};" for known in (*defined, *PREDEFINED)])
    if name in name2codepoint:
        help = f"that is HTML; in XML, write &#{name2codepoint[name]};"
    message = f"the entity &{shown(name)}; is not defined in this file"
    return Slip("undefined-entity", message, help or "define it in the DOCTYPE, or write '&amp;'")


class EntityGuard:
    """Works out from the DOCTYPE what the document would expand to, before it does."""

    def __init__(self, expat: XMLParserType, source: Source) -> None:
        self._expat = expat
        self._source = source
        self._values: dict[str, str] = {}
        self._external: set[str] = set()
        self._nested = self._default_size = 0
        self._has_unread_part = False
        expat.EntityDeclHandler = self._entity
        expat.AttlistDeclHandler = self._attribute
        expat.NotStandaloneHandler = self._unread_part
        expat.EndDoctypeDeclHandler = self._check
        expat.ExternalEntityRefHandler = self._external_reference

    def _refuse(self, slip: Slip) -> NoReturn:
        line, column = self._expat.CurrentLineNumber, self._expat.CurrentColumnNumber + 1
        raise self._source.error(Location(self._source.name, line, column), *slip)

    def _entity(self, name: str, is_parameter: int, value: str | None, *_: str | None) -> None:
        if is_parameter:
            return
        if value is None:
            self._external.add(name)
            return
        self._values.setdefault(name, value)
        self._nested += bool(re.search(_REFERENCE, value))
        if self._nested > MAX_NESTING:  # expat recurses on these
            message = f"more than the limit of {MAX_NESTING} entities are built from others"
            self._refuse(TOO_MUCH._replace(message=message))

    def _attribute(self, _element: str, name: str, _type: str, default: str | None, _: int) -> None:
        if default is not None:
            self._default_size += len(name) + len(default) + 64  # a string's own overhead

    def _unread_part(self) -> int:
        self._has_unread_part = True
        return 1

    def _external_reference(
        self, _: str, _base: str | None, system: str | None, *__: object
    ) -> int:
        message = f"this entity stands for the external file {shown(system or '')}"
        self._refuse(Slip("external-entity", message, _NEVER_LOADED))

    def _check(self) -> None:
        body = self._source.data[self._expat.CurrentByteIndex :]
        if self._has_unread_part:
            self._check_references(body)
        sizes = self._sizes()
        total = self._default_size and self._default_size * body.count(b"<")
        if max(sizes.values(), default=0) * body.count(b"&") > MAX_ENTITY_EXPANSION_BYTES:
            uses = Counter(re.findall(_REFERENCE.encode(), body))
            total += sum(sizes.get(name.decode(), 0) * count for name, count in uses.items())
        if total > MAX_ENTITY_EXPANSION_BYTES:
            self._refuse(TOO_MUCH)

    def _sizes(self) -> dict[str, int]:
        parts = {name: re.findall(_REFERENCE, value) for name, value in self._values.items()}
        sizes: dict[str, int] = {}
        try:
            for name in TopologicalSorter(parts).static_order():
                inner = sum(sizes[part] for part in parts.get(name, ()))
                sizes[name] = len(self._values.get(name, "")) + inner
        except CycleError as cycle:
            self._refuse(Slip("xml-error", f"the entity &{cycle.args[1][0]}; is built from itself"))
        return sizes

    def _check_references(self, body: bytes) -> None:
        """Where a DTD goes unread, expat drops an unknown entity without a word."""
        known = {*self._values, *self._external, *PREDEFINED, None}
        text = body.decode()
        for value in (*self._values.values(), text):
            for found in re.finditer(_REFERENCE_IN_MARKUP, value):
                if found[1] not in known:
                    slip = undefined_entity(found[1], [])._replace(help=_NEVER_LOADED)
                    if value is not text:
                        self._refuse(slip)
                    offset = len(self._source.text) - len(text) + found.start()
                    raise self._source.error(offset, *slip)

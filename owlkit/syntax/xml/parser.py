"""Expat, set up to load nothing from outside and to raise located errors.

Expat gives the line and column where each tag starts, in a file of any length. libxml2 gives the
line where it ends, and only up to 65,535.
"""

from __future__ import annotations

import re
from pyexpat import ExpatError, ParserCreate, XMLParserType
from typing import NamedTuple

from owlkit.findings import Finding, Location, ParseError
from owlkit.progress import activity
from owlkit.syntax.slips import Slip
from owlkit.syntax.source import PIECE_BYTES, Source
from owlkit.syntax.xml.entities import EntityGuard
from owlkit.syntax.xml.errors import explained, root_cause

_SEPARATOR = "\x1f"  # XML cannot hold it
_WHITESPACE = " \t\r\n"
_TAG_NAME = re.compile(rb"<[^\s>]++")
_ATTRIBUTE = re.compile(rb"""(\s++)([^\s=>]++)\s*+=\s*+(?:"[^"]*+"|'[^']*+')""")


class Name(NamedTuple):
    namespace: str
    local: str
    prefix: str = ""

    @classmethod
    def of(cls, reported: str) -> Name:
        """The parts of a name as the parser reports it."""
        return cls(*reported.split(_SEPARATOR)) if _SEPARATOR in reported else cls("", reported)

    def __str__(self) -> str:
        return f"{self.prefix}:{self.local}" if self.prefix else self.local


class XmlParser:
    """Set handlers on `expat`, then call `run`.

    Attributes come as one list of names and values. `namespaces` has the first meaning of each
    prefix.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.namespaces: dict[str, str] = {}
        self.warnings: list[Finding] = []
        self.expat: XMLParserType = ParserCreate("UTF-8", _SEPARATOR)
        self.expat.namespace_prefixes = True
        self.expat.ordered_attributes = True
        self.expat.buffer_text = True
        self.expat.StartNamespaceDeclHandler = self._declare
        EntityGuard(self.expat, source)

    def _declare(self, prefix: str | None, namespace: str | None) -> None:
        if namespace:
            self.namespaces.setdefault(prefix or "", namespace)

    @property
    def at(self) -> Location:
        """Where the tag at hand starts."""
        expat = self.expat
        return Location(self.source.name, expat.CurrentLineNumber, expat.CurrentColumnNumber + 1)

    def error(self, slip: Slip, at: Location | None = None) -> ParseError:
        return self.source.error(at or self.at, *slip)

    def forgive(self, slip: Slip) -> None:
        self.source.forgive(self.warnings, self.at, *slip)

    def warn(self, slip: Slip) -> None:
        """Warn of something that is legal, and so passes a strict reading too."""
        self.source.warn(self.warnings, self.at, *slip)

    def stray_text(self, parts: list[str]) -> tuple[str, Location] | None:
        """Empties the text gathered before this tag, and returns it unless it is blank space."""
        text = "".join(parts).lstrip(_WHITESPACE)
        parts.clear()
        if not text:
            return None
        line = max(self.expat.CurrentLineNumber - text.count("\n"), 1)
        return text.rstrip(_WHITESPACE), Location(self.source.name, line)

    def attribute_lines(self) -> dict[str, int]:
        """The line of each attribute of the tag at hand, by its name as written."""
        data, line, lines = self.source.data, self.expat.CurrentLineNumber, {}
        found = _TAG_NAME.match(data, self.expat.CurrentByteIndex)
        while found and (found := _ATTRIBUTE.match(data, found.end())):
            lines[found[2].decode()] = line + found[1].count(b"\n")
            line += found[0].count(b"\n")
        return lines

    def run(self) -> None:
        data = self._with_declaration_first()
        try:
            for start in range(0, len(data), 4 * PIECE_BYTES):
                activity.report(f"reading {self.source.name}", start, len(data))
                self.expat.Parse(data[start : start + 4 * PIECE_BYTES], False)
            self.expat.Parse(b"", True)
        except ExpatError as error:
            raise explained(error, self.source, data, self.namespaces) from None
        except ParseError as error:
            raise root_cause(error, self.source, data) from None
        finally:
            # The handlers form a cycle, which would keep the whole document until a collection.
            for name in dir(self.expat):
                if name.endswith("Handler"):
                    setattr(self.expat, name, None)

    def _with_declaration_first(self) -> bytes:
        """Blank lines before the XML declaration move to just after it, so no line changes."""
        data = self.source.data
        if not data[:1].isspace() or not (rest := data.lstrip()).startswith(b"<?xml "):
            return data
        gap = data[: len(data) - len(rest)]
        message = "nothing may come before the XML declaration"
        self.source.forgive(self.warnings, len(gap), "xml-error", message, "remove the blank space")
        declaration, end, body = rest.partition(b"?>")
        return declaration + end + gap + body

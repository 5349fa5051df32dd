"""The start tags of a small XML document, for those who need no more."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from owlkit.findings import Location
from owlkit.syntax.source import Source
from owlkit.syntax.xml.parser import Name, XmlParser


class Element(NamedTuple):
    name: Name
    attributes: dict[Name, str]
    at: Location
    parent: Element | None

    def get(self, local: str, namespace: str = "") -> str | None:
        """The value of an attribute."""
        values = (
            value for name, value in self.attributes.items() if name[:2] == (namespace, local)
        )
        return next(values, None)


class _Enough(Exception):
    pass


def elements(source: Source) -> list[Element]:
    """Every element, in the order of the start tags. Raises `ParseError`."""
    found: list[Element] = []
    _visit(source, found.append)
    return found


def root_element(source: Source) -> Element:
    """The first element, without reading the rest."""
    found: list[Element] = []

    def stop_at(element: Element) -> None:
        found.append(element)
        raise _Enough

    with suppress(_Enough):
        _visit(source, stop_at)
    return found[0]


def _visit(source: Source, visit: Callable[[Element], None]) -> None:
    parser = XmlParser(source)
    opened: list[Element | None] = [None]

    def start(name: str, attributes: list[str]) -> None:
        values = dict(zip(map(Name.of, attributes[::2]), attributes[1::2], strict=True))
        opened.append(element := Element(Name.of(name), values, parser.at, opened[-1]))
        visit(element)

    parser.expat.StartElementHandler = start
    parser.expat.EndElementHandler = lambda _: opened.pop()
    parser.run()

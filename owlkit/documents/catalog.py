"""OASIS XML catalogs, as Protégé and ROBOT write them."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from owlkit.documents.document import read_bytes
from owlkit.findings import Finding, Location, ParseError
from owlkit.syntax.decoding import decode
from owlkit.syntax.iris import resolve
from owlkit.vocabulary import XML

DEFAULT_NAME = "catalog-v001.xml"

# For each kind of entry, the attribute that is matched and the one that it leads to.
_EXACT = {"uri": ("name", "uri"), "system": ("systemId", "uri")}
_REWRITING = {
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "rewriteSystem": ("systemIdStartString", "rewritePrefix"),
}


class Entry(NamedTuple):
    uri: str  # absolute
    at: Location


def local_path(uri: str) -> Path | None:
    """The file that a `file:` URI names, relative to the working folder if it lies within."""
    if uri[:5].lower() != "file:":
        return None
    try:
        parts = urlsplit(uri.replace("#", "%23").replace("?", "%3F"))
    except ValueError:
        return None
    if parts.netloc not in ("", "localhost"):
        return None
    text = unquote(parts.path)
    path = Path(text.lstrip("/") if os.name == "nt" else text)
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


class Catalog:
    """One catalog file and those that it goes on to. Raises `ParseError` if it is unreadable."""

    def __init__(self, path: Path) -> None:
        self._exact: dict[str, Entry] = {}
        self._rewrites: dict[str, Entry] = {}
        self.next: list[Path] = []
        self._read(path)

    def _read(self, path: Path) -> None:
        from lxml import etree

        parser = etree.XMLParser(resolve_entities=False, no_network=True, encoding="utf-8")
        source = decode(read_bytes(path), str(path))
        try:
            root = etree.fromstring(source.data, parser)
        except etree.XMLSyntaxError as error:
            at = Location(str(path), error.lineno or 1)
            message = f"the catalog is not well-formed XML: {error.msg}"
            raise ParseError([Finding(at, "unreadable-catalog", message)]) from None
        todo = [(root, Path(os.path.abspath(path)).as_uri())]
        while todo:
            element, base = todo.pop()
            if isinstance(element.tag, str):
                base = resolve(base, element.get(f"{{{XML}}}base", ""))
                attributes = {str(key): str(value) for key, value in element.items()}
                at = Location(str(path), element.sourceline)
                self._add(element.tag.rpartition("}")[2], attributes, base, at)
                todo += [(child, base) for child in reversed(element)]

    def _add(self, kind: str, attributes: dict[str, str], base: str, at: Location) -> None:
        for kinds, entries in ((_EXACT, self._exact), (_REWRITING, self._rewrites)):
            if kind in kinds and all(name in attributes for name in kinds[kind]):
                key, target = (attributes[name] for name in kinds[kind])
                entries.setdefault(unquote(key), Entry(resolve(base, target), at))
        if kind == "nextCatalog" and (
            path := local_path(resolve(base, attributes.get("catalog", "")))
        ):
            self.next.append(path)

    def look_up(self, iri: str) -> Entry | None:
        key = unquote(iri)
        if key in self._exact:
            return self._exact[key]
        start = max(filter(key.startswith, self._rewrites), key=len, default=None)
        if start is None:
            return None
        entry = self._rewrites[start]
        return entry._replace(uri=entry.uri + key[len(start) :].replace("%", "%25"))

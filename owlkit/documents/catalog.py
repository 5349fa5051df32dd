"""OASIS XML catalogs, as Protégé and ROBOT write them."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from owlkit.documents.document import read_bytes
from owlkit.findings import Location
from owlkit.syntax.decoding import decode
from owlkit.syntax.iris import resolve
from owlkit.syntax.xml import Element, elements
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
    if "\0" in text:
        return None
    path = Path(text.lstrip("/") if os.name == "nt" else text)
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


class Catalog:
    """One catalog file, or `ParseError`. `next` are the catalogs to try after it."""

    def __init__(self, path: Path) -> None:
        self._exact: dict[str, Entry] = {}
        self._rewrites: dict[str, Entry] = {}
        self.next: list[Path] = []
        self._read(path)

    def _read(self, path: Path) -> None:
        bases = {id(None): Path(os.path.abspath(path)).as_uri()}
        for element in elements(decode(read_bytes(path), str(path))):
            base = bases[id(element.parent)]
            if own_base := element.get("base", XML):
                base = resolve(base, own_base)
            bases[id(element)] = base
            self._add(element, base)

    def _add(self, element: Element, base: str) -> None:
        kind = element.name.local
        for kinds, entries in ((_EXACT, self._exact), (_REWRITING, self._rewrites)):
            if kind in kinds:
                key, target = map(element.get, kinds[kind])
                if key and target:
                    entries.setdefault(unquote(key), Entry(resolve(base, target), element.at))
        if kind == "nextCatalog" and (reference := element.get("catalog")):
            self.next += filter(None, [local_path(resolve(base, reference))])

    def look_up(self, iri: str) -> Entry | None:
        key = unquote(iri)
        if key in self._exact:
            return self._exact[key]
        start = max(filter(key.startswith, self._rewrites), key=len, default=None)
        if start is None:
            return None
        entry = self._rewrites[start]
        return entry._replace(uri=entry.uri + key[len(start) :].replace("%", "%25"))

"""Find the documents of an import closure."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from owlkit.documents.catalog import DEFAULT_NAME, Catalog, Entry, local_path
from owlkit.documents.document import Document, StrPath
from owlkit.documents.folder import Folder, is_named_after
from owlkit.findings import Finding, Location, Note, ParseError

_MAX_FETCHED_DOCUMENTS = 1000


class Closure(NamedTuple):
    documents: list[Document]  # the importing document first
    findings: dict[Document, list[Finding]]
    missing: dict[Document, list[str]]
    includes: list[tuple[Document, str, Document]]  # the importer, the IRI and what it leads to


class _Missing(Exception):
    def __init__(self, reason: str, *notes: Note, unreadable: bool = False) -> None:
        super().__init__(reason)
        self.reason = reason
        self.notes = notes
        self.unreadable = unreadable


class ImportFinder:
    """Reads each catalog, folder and imported document at most once."""

    def __init__(self, catalogs: Iterable[StrPath], *, fetch: bool, strict: bool) -> None:
        self._given = [Path(path) for path in catalogs]
        self._catalogs: dict[Path, Catalog | None] = {
            path.resolve(): Catalog(path) for path in self._given
        }
        self._fetch = fetch
        self._strict = strict
        self._folders: dict[Path, Folder] = {}
        self._documents: dict[Path | str, Document | _Missing] = {}
        self._fetched = 0
        self._catalog_problems: list[Finding] = []

    def already_read(self, source: StrPath) -> Document | None:
        """The file's document, if it has been read as an import, and with the same base: that
        differs when one of the two paths goes through a link."""
        known = self._documents.get(Path(os.path.realpath(source))) if self._documents else None
        if isinstance(known, Document) and os.path.abspath(known.name) == os.path.abspath(source):
            return known
        return None

    def share(self, document: Document) -> None:
        if document.path is not None and document.path not in self._documents:
            self._keep(document.path, document)

    def closure(self, root: Document) -> Closure:
        closure = Closure([root], {root: []}, {root: []}, [])
        for importer in closure.documents:  # it grows meanwhile
            for iri, line in importer.imports.items():
                try:
                    found = self._find(iri, importer, closure.documents)
                except _Missing as missing:
                    at = Location(importer.name, line or None)
                    closure.findings[importer].append(self._report(iri, at, missing))
                    closure.missing[importer].append(iri)
                    continue
                is_root = found.names == root.names and found.names[0] is not None
                if found is root or is_root:
                    continue
                if importer.includes(found):
                    closure.includes.append((importer, iri, found))
                if found not in closure.findings:
                    closure.documents.append(found)
                    closure.findings[found], closure.missing[found] = [], []
        closure.findings[root][:0] = self._catalog_problems
        self._catalog_problems = []
        return closure

    def _report(self, iri: str, at: Location, missing: _Missing) -> Finding:
        message = f"the import <{iri}> is left out: {missing.reason}"
        if missing.unreadable:
            return Finding(at, "unreadable-import", message, "warning", notes=missing.notes)
        hint = f"put the file in the same folder, or name it in a {DEFAULT_NAME}"
        hint += "" if self._fetch else "; --fetch-imports downloads it"
        return Finding(at, "missing-import", message, "warning", hint, notes=missing.notes)

    def _find(self, iri: str, importer: Document, loaded: list[Document]) -> Document:
        root = loaded[0]
        folders = [f for f in dict.fromkeys((root.folder, importer.folder)) if f is not None]
        address, missing = iri, _Missing("no catalog names it, and no file nearby has that IRI")
        for entry in self._entries(iri, folders):
            path = local_path(entry.uri)
            if path is not None and _is_file(path):
                return self._file(path, root)
            address = iri if path else entry.uri
            reason = f"there is no file {path}" if path else f"it is mapped to <{entry.uri}>"
            missing = _Missing(reason, Note(entry.at, "this catalog entry leads there"))
        for document in loaded:
            if iri in document.names:
                return document
        # A downloaded document may not point at this machine's files.
        if importer.folder is not None and (path := local_path(iri)) and _is_file(path):
            return self._file(path, root)
        try:
            if nearby := self._nearby(iri, folders, root):
                return nearby
        except _Missing as unreadable:
            missing = unreadable
        if self._fetch and address.lower().startswith(("http://", "https://")):
            return self._download(address)
        raise missing

    def _entries(self, iri: str, folders: list[Path]) -> Iterator[Entry]:
        beside = [path for folder in folders if _is_file(path := folder / DEFAULT_NAME)]
        todo, seen = [*self._given, *beside][::-1], set()
        while todo:
            path = todo.pop()
            if (key := path.resolve()) not in seen and (catalog := self._catalog(path, key)):
                seen.add(key)
                if entry := catalog.look_up(iri):
                    yield entry
                todo += [other for other in reversed(catalog.next) if _is_file(other)]

    def _catalog(self, path: Path, key: Path) -> Catalog | None:
        if key not in self._catalogs:
            try:
                self._catalogs[key] = Catalog(path)
            except ParseError as error:
                self._catalogs[key] = None
                first = error.findings[0]
                self._catalog_problems.append(first._replace(severity="warning"))
        return self._catalogs[key]

    def _nearby(self, iri: str, folders: list[Path], root: Document) -> Document | None:
        """Raises `_Missing` if a file that seems to be the one is unreadable."""
        broken = None
        for folder in folders:
            if folder not in self._folders:
                self._folders[folder] = Folder(folder)
            for path in self._folders[folder].candidates(iri):
                try:
                    if iri in (document := self._file(path, root)).names:
                        return document
                except _Missing as unreadable:
                    if is_named_after(path, iri):
                        broken = broken or unreadable
        if broken:
            raise broken
        return None

    def _file(self, path: Path, root: Document) -> Document:
        key = path.resolve()
        if key == root.path:
            return root
        if key not in self._documents:
            try:
                self._keep(key, Document.read(path, strict=self._strict))
            except ParseError as error:
                self._documents[key] = _unreadable(str(path), error)
        return self._kept(key)

    def _download(self, url: str) -> Document:
        from owlkit.documents.fetching import FetchError, fetch

        if url not in self._documents:
            self._fetched += 1
            if self._fetched > _MAX_FETCHED_DOCUMENTS:
                raise _Missing(f"the limit is {_MAX_FETCHED_DOCUMENTS:,} downloads")
            try:
                data, base = fetch(url)
                self._keep(url, Document(data, url, base))
            except FetchError as error:
                self._documents[url] = _Missing(f"the download failed: {error}")
            except ParseError as error:
                self._documents[url] = _unreadable(url, error)
        return self._kept(url)

    def _keep(self, key: Path | str, document: Document) -> None:
        document.set_apart()
        self._documents[key] = document

    def _kept(self, key: Path | str) -> Document:
        kept = self._documents[key]
        if isinstance(kept, _Missing):
            raise kept
        return kept


def _unreadable(name: str, error: ParseError) -> _Missing:
    notes = [Note(found.at, found.message) for found in error.findings[:1]]
    return _Missing(f"{name} cannot be read", *notes, unreadable=True)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long, or a folder that may not be entered
        return False

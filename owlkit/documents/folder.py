"""Which files may be a given ontology, or import one, told without parsing them."""

from __future__ import annotations

import gzip
import re
import zlib
from collections.abc import Iterator
from io import BufferedIOBase
from pathlib import Path
from typing import NamedTuple

from owlkit.documents.document import STANDARD_STREAM
from owlkit.syntax import BY_NAME

_EXTENSIONS = {*BY_NAME, "owl", "xml", "n3", "rdfs", "fss", "owl2", ""}
_CHUNK = 2**16
_MARGIN = 2**12
# The header of an RDF document may stand anywhere, but seldom this far in.
_MAX_SCANNED = 2**26
# A file this large is not parsed on a mere hint.
_LARGE = 2**20
_HEADER = re.compile(rb"[:#<]Ontology\b|\bOntology\s*[(:]")
_SPELT_OUT = re.compile(
    rb"""Ontology\b[^<>]*?(?:about|ontologyIRI)=["']\w+:|\bOntology\s*[(:]\s*<"""
    rb"|<\w+:[^<>\s]*>\s+(?:a|\S+type>?)\s+\S*Ontology"
)
_IMPORT = re.compile(rb"""(?:imports|Import)\b[^<"'\n]*(?:<[^>]*>|["'][^"']*["']|[^<\n]*)""")
_STATED_IMPORT = re.compile(rb"mport(?:(?<=[:#]import)s\b|(?<=Import)\s*[(:>])")


class _Header(NamedTuple):
    text: bytes = b""  # without its imports
    spelt_out: bool = False  # and not put together from a base, a prefix or an entity


class Folder:
    def __init__(self, path: Path) -> None:
        try:
            files = sorted(path.iterdir())
        except OSError:
            files = []
        self._files = [file for file in files if _extension(file) in _EXTENSIONS]
        self._headers: dict[Path, _Header] = {}

    def candidates(self, iri: str) -> Iterator[Path]:
        """The files whose header may name the IRI. Those that are named after it come first, and
        spare reading the others."""
        whole = re.compile(re.escape(iri.encode(errors="replace")) + b"[\"'>]")
        hint = _last_segment(iri).encode("ascii", "replace").split(b"?")[0]
        hinted = []
        for file in sorted(self._files, key=lambda file: not is_named_after(file, iri)):
            text, spelt_out = self._header(file)
            if whole.search(text):
                yield file
            elif text and not spelt_out and hint in text:
                hinted.append(file)
        yield from hinted

    def _header(self, file: Path) -> _Header:
        if file not in self._headers:
            try:
                self._headers[file] = _read_header(file) if file.is_file() else _Header()
            except (OSError, EOFError, zlib.error):
                self._headers[file] = _Header()
        return self._headers[file]


def seems_to_import(name: str) -> bool:
    """A guess from the file's opening. A pipe is left unread."""
    file = Path(name)
    try:
        if name == STANDARD_STREAM or not file.is_file():
            return False
        with _open(file) as stream:
            return bool(_STATED_IMPORT.search(stream.read(_LARGE).replace(b"\0", b"")))
    except (OSError, EOFError, zlib.error):
        return False


def is_named_after(file: Path, iri: str) -> bool:
    return file.name.partition(".")[0] == _last_segment(iri).partition(".")[0]


def _last_segment(iri: str) -> str:
    return re.split("[/#:]", iri.rstrip("/#"))[-1]


def _extension(file: Path) -> str:
    return Path(file.name.lower().removesuffix(".gz")).suffix[1:]


def _open(file: Path) -> BufferedIOBase:
    return gzip.open(file) if file.suffix.lower() == ".gz" else file.open("rb")


def _read_header(file: Path) -> _Header:
    """The file's opening and the text around its ontology header; nothing if it has none."""
    limit = _MAX_SCANNED if _extension(file) else _CHUNK
    with _open(file) as stream:
        opening, chunk = b"", b""
        while not (b"Ontology" in chunk and _HEADER.search(chunk)):
            more = stream.read(_CHUNK)
            if not more or stream.tell() > limit:
                return _Header()
            opening = opening or chunk
            chunk = chunk[-_MARGIN:] + more.replace(b"\0", b"")  # UTF-16 becomes ASCII
        text = _IMPORT.sub(b"", opening + chunk + stream.read(_MARGIN).replace(b"\0", b""))
    if file.stat().st_size > _LARGE and (header := _SPELT_OUT.search(text)):
        return _Header(text[header.start() :], spelt_out=True)
    return _Header(text)

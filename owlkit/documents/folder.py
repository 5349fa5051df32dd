"""Which files of a folder may be a given ontology, told without parsing them."""

from __future__ import annotations

import gzip
import re
import zlib
from pathlib import Path

from owlkit.syntax import BY_NAME

_EXTENSIONS = {*BY_NAME, "owl", "xml", "n3", "rdfs", "fss", "owl2", ""}
_CHUNK = 2**16
_WINDOW = 2**11
# The header of an RDF document may stand anywhere, but seldom this far in.
_MAX_SCANNED = 2**28
_HEADER = re.compile(rb"[:#<]Ontology\b|\bOntology\s*[(:]")
_IMPORT = re.compile(rb"""(?:imports|Import)\b[^<"'\n]*(?:<[^>]*>|["'][^"']*["']|[^<\n]*)""")


class Folder:
    def __init__(self, path: Path) -> None:
        try:
            files = sorted(path.iterdir())
        except OSError:
            files = []
        self._files = [file for file in files if _extension(file) in _EXTENSIONS]
        self._headers: dict[Path, bytes] = {}

    def candidates(self, iri: str) -> list[Path]:
        """The files whose header mentions the IRI's last segment, the likeliest first. The whole
        IRI may be put together from a base, a prefix or an entity."""
        segment = re.split("[/#:]", iri.rstrip("/#"))[-1]
        stem, needle = segment.partition(".")[0], segment.encode("ascii", "replace").split(b"?")[0]
        found = [file for file in self._files if (text := self._header(file)) and needle in text]
        return sorted(
            found,
            key=lambda file: (
                iri.encode() not in self._headers[file],
                file.name.partition(".")[0] != stem,
            ),
        )

    def _header(self, file: Path) -> bytes:
        if file not in self._headers:
            try:
                self._headers[file] = (
                    _IMPORT.sub(b"", _header_text(file)) if file.is_file() else b""
                )
            except (OSError, EOFError, zlib.error):
                self._headers[file] = b""
        return self._headers[file]


def _extension(file: Path) -> str:
    return Path(file.name.lower().removesuffix(".gz")).suffix[1:]


def _header_text(file: Path) -> bytes:
    """The file's opening and the text around its ontology header; nothing if it has none."""
    with gzip.open(file) if file.suffix.lower() == ".gz" else file.open("rb") as stream:
        opening = chunk = stream.read(_CHUNK).replace(b"\0", b"")  # UTF-16 becomes ASCII
        limit = _MAX_SCANNED if _extension(file) else _CHUNK
        while not (b"Ontology" in chunk and _HEADER.search(chunk)):
            more = stream.read(_CHUNK)
            if not more or stream.tell() > limit:
                return b""
            chunk = chunk[-_WINDOW:] + more.replace(b"\0", b"")
        return (opening if chunk is opening else opening + chunk) + stream.read(_WINDOW)

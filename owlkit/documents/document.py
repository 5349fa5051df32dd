"""One document, parsed but with its imports not yet followed."""

from __future__ import annotations

import os
import sys
import zlib
from collections.abc import Iterable
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING

from owlkit.findings import Finding, Location, ParseError
from owlkit.model import AnonymousIndividual, Entity, Node, Ontology
from owlkit.model.graph import Graph
from owlkit.model.walk import leaves, substitute
from owlkit.progress import activity, collector_paused
from owlkit.spelling import did_you_mean
from owlkit.syntax import BY_NAME, MANCHESTER, Syntax
from owlkit.syntax.decoding import decode
from owlkit.syntax.detection import detect

if TYPE_CHECKING:
    from owlkit.mapping.reading.header import Header

STANDARD_STREAM = "-"

StrPath = str | os.PathLike[str]


def syntax_named(name: str) -> Syntax:
    if name.lower() not in BY_NAME:
        raise ValueError(f"no syntax is named {name!r}: choose one of {', '.join(BY_NAME)}")
    return BY_NAME[name.lower()]


class Document:
    """`content` is a graph for an RDF syntax. `folder` is where to look for imports."""

    def __init__(
        self,
        data: bytes,
        name: str,
        base: str,
        *,
        folder: Path | None = None,
        syntax: str | None = None,
        strict: bool = False,
    ) -> None:
        activity.report(f"reading {name}")
        self.name = name
        self.folder = folder
        self.path: Path | None = None  # with links resolved, if the document is a file
        self._suffix = f"-{zlib.crc32(data):08x}"
        self._is_apart = False
        source = decode(data, name, base, strict=strict)
        with collector_paused():
            self.syntax = detect(source) if syntax is None else syntax_named(syntax)
            self.content = self.syntax.read(source)
        self.findings[:0] = [found for found in source.findings if found not in self.findings]
        guessed = self.syntax is MANCHESTER and any(
            found.code == "property-without-frame" for found in self.findings
        )
        self._source = source if guessed else None

    @classmethod
    def read(
        cls,
        source: StrPath,
        *,
        syntax: str | None = None,
        base: str | None = None,
        strict: bool = False,
    ) -> Document:
        """Parse a file, or standard input for "-". Raises `ParseError`."""
        if source == STANDARD_STREAM:
            data, base = sys.stdin.buffer.read(), base or Path.cwd().as_uri() + "/"
            return cls(data, "<stdin>", base, folder=Path(), syntax=syntax, strict=strict)
        name, path = os.fspath(source), Path(source)
        base = base or Path(os.path.abspath(path)).as_uri()
        document = cls(
            read_bytes(path), name, base, folder=path.parent, syntax=syntax, strict=strict
        )
        document.path = path.resolve()
        return document

    @property
    def findings(self) -> list[Finding]:
        content = self.content
        return content.findings if isinstance(content, Graph) else content.origin.findings

    @cached_property
    def rdf_header(self) -> Header:
        from owlkit.mapping.reading.header import read_header

        assert isinstance(self.content, Graph)
        return read_header(self.content)

    @property
    def names(self) -> tuple[str | None, str | None]:
        """The ontology IRI and the version IRI."""
        header = self.content if isinstance(self.content, Ontology) else self.rdf_header
        return header.iri, header.version_iri

    @property
    def imports(self) -> dict[str, int]:
        """The line of each import, in the order of the file."""
        if isinstance(self.content, Graph):
            return self.rdf_header.imports
        lines = self.content.origin.import_lines
        return dict(
            sorted(((iri, lines.get(iri, 0)) for iri in self.content.imports), key=itemgetter(1))
        )

    def includes(self, imported: Document) -> bool:
        """OWL 2 takes an RDF import with no header to be part of the graph that imports it."""
        return self.syntax.is_rdf and imported.syntax.is_rdf and not imported.rdf_header.is_stated

    @property
    def lacks_frames(self) -> bool:
        """Whether it is Manchester syntax in which the kind of some property had to be guessed."""
        return self._source is not None

    def read_knowing(self, entities: Iterable[Entity]) -> Ontology:
        """A document that `lacks_frames`, read again with the entities of other documents."""
        from owlkit.syntax.manchester.reader import read

        assert self._source is not None
        ontology = read(self._source, entities)
        ontology.origin.findings[:0] = self._source.findings
        return _renamed(ontology, self._suffix) if self._is_apart else ontology

    def set_apart(self) -> None:
        """Rename the blank nodes, so that no other document has them."""
        if self._is_apart:
            return
        self._is_apart = True
        vars(self).pop("rdf_header", None)
        if isinstance(self.content, Graph):
            self.content = self.content.relabelled(lambda label: label + self._suffix)
        else:
            self.content = _renamed(self.content, self._suffix)


def _renamed(ontology: Ontology, suffix: str) -> Ontology:
    def rename(node: Node) -> Node:
        anonymous = isinstance(node, AnonymousIndividual)
        return AnonymousIndividual(node[1] + suffix) if anonymous else node

    if AnonymousIndividual not in map(type, leaves([*ontology.axioms, *ontology.annotations])):
        return ontology
    origin = ontology.origin
    origin.annotation_lines = {
        substitute(annotation, rename): line for annotation, line in origin.annotation_lines.items()
    }
    return ontology.replace(
        axioms={substitute(axiom, rename): line for axiom, line in ontology.lines.items()},
        annotations=[substitute(annotation, rename) for annotation in ontology.annotations],
    )


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        hint = _near_miss(path) if isinstance(error, FileNotFoundError) else None
        message = f"cannot read it: {reason[0].lower()}{reason[1:]}"
        raise ParseError([Finding(Location(str(path)), "file-error", message, help=hint)]) from None


def _near_miss(path: Path) -> str | None:
    if str(path).startswith(("http:", "https:")):
        return "owlkit reads files; download it first"
    try:
        return did_you_mean(path.name, os.listdir(path.parent))
    except OSError:
        return None

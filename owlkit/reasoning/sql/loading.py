"""Stage the input files and what they import, each document once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from owlkit.documents.document import Document
from owlkit.documents.imports import ImportFinder
from owlkit.documents.loading import graph_apart
from owlkit.findings import Finding, Location
from owlkit.mapping.terms import IMPORTS, ONTOLOGY, VERSION_IRI
from owlkit.model.graph import Graph
from owlkit.progress import activity
from owlkit.reasoning.sql.database import Database, union
from owlkit.reasoning.sql.excerpts import graphs_of
from owlkit.reasoning.sql.inputs import InputFile
from owlkit.reasoning.sql.parsing import stage_files, stage_graphs
from owlkit.reasoning.sql.texts import text_of
from owlkit.syntax import N_TRIPLES


class ReadingOptions(NamedTuple):
    syntax: str | None = None
    base: str | None = None
    catalogs: Sequence[Path] = ()
    fetch_imports: bool = False
    strict: bool = False


@dataclass
class Contents:
    """What has been read. A file's number is its place in `files` and in `identities`."""

    files: list[str] = field(default_factory=list)
    identities: list[str] = field(default_factory=list)
    ontologies: list[str] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)


class Staging:
    """Makes the table `staged`, and adds to `contents`.

    With `by_content`, two files are the same if their bytes are; otherwise, if their paths are.
    """

    def __init__(
        self, database: Database, contents: Contents, options: ReadingOptions, *, by_content: bool
    ) -> None:
        self._database, self._contents, self._options = database, contents, options
        self._by_content = by_content
        self._graphs: dict[int, Graph] = {}
        self.findings: list[Finding] = []

    def read(self, sources: Sequence[str]) -> None:
        files = list(self._new_files(sources))
        activity.report("reading the triples")
        warnings, prefixes = stage_files(self._database, [f for f in files if f.can_stream])
        self.findings += warnings
        self._contents.prefixes = prefixes | self._contents.prefixes
        headers = self._headers()
        roots = [self._root(file, headers) for file in files]
        self._contents.ontologies += [iri for root in roots for iri in root.names if iri]
        options = self._options
        finder = ImportFinder(options.catalogs, fetch=options.fetch_imports, strict=options.strict)
        for root in roots:
            self._follow_imports(root, finder)
        if self._graphs:
            stage_graphs(self._database, self._graphs)

    def _new_files(self, sources: Sequence[str]) -> Iterator[InputFile]:
        syntax, base, _, _, strict = self._options
        for source in sources:
            scratch = self._database.scratch
            file = InputFile.find(source, scratch, syntax=syntax, base=base, strict=strict)
            if (number := self._register(file.name, self._identity(file))) is not None:
                yield file._replace(number=number)
            else:
                message = "its triples have been read before, so it is skipped"
                self.findings.append(
                    Finding(Location(file.name), "read-before", message, "warning")
                )

    def _identity(self, file: InputFile) -> str:
        return file.digest() if self._by_content else str(file.path.resolve())

    def _register(self, name: str, identity: str) -> int | None:
        """The number of a document, if it is new."""
        if identity in self._contents.identities:
            return None
        self._contents.files.append(name)
        self._contents.identities.append(identity)
        return len(self._contents.files) - 1

    def _headers(self) -> dict[int, Graph]:
        marks = [(text_of(iri),) for iri in (IMPORTS, VERSION_IRI, ONTOLOGY)]
        self._database.load("marks", {"text": "STRING"}, marks)
        query = union(
            f"SELECT file, line, s, p, o FROM staged SEMI JOIN marks ON text = {column}"
            for column in "po"
        )
        return graphs_of(self._database.rows(query), self._contents.files)

    def _root(self, file: InputFile, headers: dict[int, Graph]) -> Document:
        """The file as a document. Of one that was streamed, only the header is there."""
        if file.can_stream:
            root = Document(b"", file.name, file.base, syntax=N_TRIPLES.name)
            root.content = headers.get(file.number, root.content)
        else:
            root = file.whole()
            self._keep(file.number, root)
        is_copy = file.path.parent == self._database.scratch
        root.folder, root.path = Path() if is_copy else Path(file.name).parent, file.path.resolve()
        return root

    def _follow_imports(self, root: Document, finder: ImportFinder) -> None:
        for iri in self._contents.ontologies:
            root.imports.pop(iri, None)
        closure = finder.closure(root)
        for document in closure.documents:
            self.findings += closure.findings[document]
        for document in closure.documents[1:]:
            identity = document.name
            if path := document.path:
                file = InputFile(0, identity, path, path.as_uri(), document.syntax.name, False)
                identity = self._identity(file)
            if (number := self._register(document.name, identity)) is not None:
                self._keep(number, document)
                self._contents.ontologies += filter(None, document.names)

    def _keep(self, number: int, document: Document) -> None:
        self._graphs[number] = graph = graph_apart(document.content, number)
        self._contents.prefixes = graph.prefixes | self._contents.prefixes
        self.findings += document.findings

"""Makes the safe repairs of one file, and keeps only those that read back as intended."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from owlkit import model as owl
from owlkit.checking.fixing import markup, plain
from owlkit.checking.fixing.editor import Corrections, Edit, Editor, edited
from owlkit.checking.fixing.safety import safe_corrections, safe_declarations
from owlkit.checking.reading import Reader
from owlkit.documents.atomic import replacing
from owlkit.documents.document import Document, read_bytes
from owlkit.findings import ParseError
from owlkit.model import Node, Ontology
from owlkit.model.graph import Term
from owlkit.model.walk import substitute
from owlkit.profiles.entities import STANDARD_NAMES
from owlkit.syntax.decoding import decode
from owlkit.vocabulary import STANDARD_PREFIXES

_EDITORS: dict[str, type[Editor]] = {
    "ofn": plain.FunctionalEditor,
    "omn": plain.ManchesterEditor,
    "ttl": plain.TurtleEditor,
    "nt": plain.NTriplesEditor,
    "rdf": markup.RdfXmlEditor,
    "owx": markup.OwlXmlEditor,
}
_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# If the corrections fail together, this many are tried one by one. Each try reads the file again.
_MAX_SINGLE_TRIES = 20


class Repair(NamedTuple):
    """`changes` says in words how `after` differs from `before`. `data` is `after`, encoded."""

    file: str
    before: str
    after: str
    data: bytes
    changes: list[str]

    def write(self) -> None:
        with replacing(self.file) as file:
            file.write(self.data)


def repair(file: str, reader: Reader) -> Repair | None:
    """None if there is nothing to mend, or no safe way to. Writes nothing. Raises `ParseError`."""
    data = read_bytes(Path(file))
    text = decode(data, file).text
    if (encode := _encoder(text, data)) is None:
        return None
    draft = _Draft(file, text, encode, reader)
    if draft.ontology.origin.syntax not in _EDITORS:
        return None
    ignored = reader.settings.for_file(file).ignore
    draft.respell(safe_corrections(draft.ontology, ignored))
    if "undeclared-entity" not in ignored:
        draft.declare(safe_declarations(draft.ontology))
    return (
        Repair(file, text, draft.text, encode(draft.text), draft.changes) if draft.changes else None
    )


def _encoder(text: str, data: bytes) -> Callable[[str], bytes] | None:
    """The encoding and mark that give back the file's very bytes. None does for a packed file."""
    declared = re.match(r"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w-]+)""", text)
    for encoding in (*_UNICODE, *(declared.groups() if declared else ())):
        for mark in ("", "\ufeff"):

            def encode(new: str, mark: str = mark, encoding: str = encoding) -> bytes:
                return (mark + new).encode(encoding, "xmlcharrefreplace")

            try:
                if encode(text) == data:
                    return encode
            except LookupError:
                break
    return None


def _corrected(ontology: Ontology, iris: dict[str, str]) -> set[object]:
    """What a document says, with some IRIs replaced."""

    def literal(old: owl.Literal) -> owl.Literal:
        return old.replace(datatype=iris[old.datatype]) if old.datatype in iris else old

    def term(old: Term) -> Term:
        return literal(old) if isinstance(old, owl.Literal) else iris.get(old, old)

    def node(old: Node) -> Node:
        if isinstance(old, owl.Entity | owl.IRI):
            return type(old)(iris.get(old[1], old[1]))
        return literal(old) if isinstance(old, owl.Literal) else old

    if (graph := ontology.origin.graph) is not None:
        return {tuple(map(term, triple)) for triple in graph.triples}
    statements = (*ontology.axioms, *ontology.annotations)
    return {substitute(one, node) for one in statements} if iris else set(statements)


class _Draft:
    """A file's text, with the edits that have been accepted so far."""

    def __init__(
        self, file: str, text: str, encode: Callable[[str], bytes], reader: Reader
    ) -> None:
        self._file = file
        self._encode = encode
        self._reader = reader
        self.text = text
        self.ontology = self._read(text)
        self.changes: list[str] = []

    def _read(self, text: str) -> Ontology:
        path, reader = Path(self._file), self._reader
        document = Document(
            self._encode(text),
            self._file,
            reader.base or path.absolute().as_uri(),
            folder=path.parent,
            syntax=reader.syntax,
            strict=reader.strict,
        )
        document.path = path.resolve()
        return reader.loader(self._file).ontology(document)

    def _editor(self) -> Editor:
        origin = self.ontology.origin
        # Outside RDF, the standard prefixes need no declaration.
        implied = STANDARD_PREFIXES if origin.graph is None else {}
        return _EDITORS[str(origin.syntax)](self.text, {**implied, **self.ontology.prefixes})

    def _try(self, edits: Iterable[Edit], is_right: Callable[[Ontology], bool]) -> bool:
        text = edited(self.text, edits)
        try:
            ontology = self._read(text)
        except ParseError:
            return False
        if accepted := is_right(ontology):
            self.text, self.ontology = text, ontology
        return accepted

    def respell(self, groups: list[Corrections]) -> None:
        together = Corrections(
            {wrong: right for group in groups for wrong, right in group.iris.items()},
            {wrong: right for group in groups for wrong, right in group.namespaces.items()},
        )
        if groups and not self._respell(together) and len(groups) > 1:
            for group in groups[:_MAX_SINGLE_TRIES]:
                self._respell(group)

    def _respell(self, corrections: Corrections) -> bool:
        intended = _corrected(self.ontology, dict(corrections.iris))
        edits = self._editor().respellings(corrections)
        if done := self._try(edits, lambda result: _corrected(result, {}) == intended):
            for wrong, right in corrections.iris.items():
                self.changes.append(f"{STANDARD_NAMES[wrong]} is now {STANDARD_NAMES[right]}")
        return done

    def declare(self, entities: list[owl.Entity]) -> None:
        if not entities:
            return
        intended = self.ontology.replace(
            axioms=[*self.ontology.axioms, *map(owl.Declaration, entities)]
        )
        editor = self._editor()
        if self._try(editor.declarations(entities), intended.__eq__):
            names = editor.names()
            self.changes += [f"declared {one.kind} {names[one.iri]}" for one in entities]

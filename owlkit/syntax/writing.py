"""What the writers of functional syntax, Manchester and DL notation share."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import partial

from owlkit.findings import Finding, Location, ParseError
from owlkit.model import (
    IRI,
    AnnotationAssertion,
    Axiom,
    Datatype,
    Declaration,
    DLSafeRule,
    Entity,
    Literal,
    LogicalAxiom,
    Node,
    Ontology,
)
from owlkit.model.names import Names
from owlkit.model.text import Abbreviations, quoted
from owlkit.model.walk import leaves, signature
from owlkit.syntax.terms import FULL_IRI, LANGUAGE_TAG
from owlkit.vocabulary import RDFS_LABEL, STANDARD_PREFIXES, XSD_INTEGER, XSD_STRING

AMBIGUOUS_PUN = "this use of a name that stands for two kinds of entity"

_PREFIX = re.compile(r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?")
_LANGUAGE_TAG = re.compile(LANGUAGE_TAG)
# Protégé takes a longer bare number for a decimal.
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,8}")
_NODE_ID = re.compile(r"\w(?:[\w.-]*[\w-])?")


class Unwritable(Exception):
    """The syntax cannot hold this. The argument names it: "a key with no properties"."""


class Spellings(Abbreviations):
    """Abbreviations that refuse an IRI which could not be read back."""

    def __missing__(self, iri: str) -> str:
        full_iri(iri)
        return super().__missing__(iri)


def full_iri(iri: str, pattern: str = FULL_IRI) -> str:
    if not re.fullmatch(pattern, text := f"<{iri}>"):
        raise Unwritable(f"the malformed IRI {iri!r}")
    return text


def literal_text(literal: Literal, name: Callable[[str], str]) -> str:
    """A literal, with a plain integer written as a bare number."""
    if literal.datatype == XSD_INTEGER and _PLAIN_INTEGER.fullmatch(literal.text):
        return literal.text
    return quoted_literal(literal, name)


def quoted_literal(literal: Literal, name: Callable[[str], str]) -> str:
    _, text, datatype, language = literal
    if not language:
        return quoted(text) if datatype == XSD_STRING else f"{quoted(text)}^^{name(datatype)}"
    if not _LANGUAGE_TAG.fullmatch(f"@{language}"):
        raise Unwritable(f"the malformed language tag {language!r}")
    return f"{quoted(text)}@{language}"


def node_label(node_id: str) -> str:
    return f"_:{node_id}" if _NODE_ID.fullmatch(node_id) else f"_:x{node_id.encode().hex()}"


def usable_prefixes(own: Mapping[str, str]) -> dict[str, str]:
    """The file's own prefixes and the standard ones, sorted, without any that cannot be written."""
    return {
        prefix: namespace
        for prefix, namespace in sorted({**STANDARD_PREFIXES, **own}.items())
        if _PREFIX.fullmatch(prefix) and namespace and re.fullmatch(FULL_IRI, f"<{namespace}>")
    }


class LabelComments:
    """Gives the labels of the opaque names that were just written, as a comment.

    Only the document's own labels count, so the output does not depend on what imports are found.
    """

    def __init__(self, axioms: Iterable[Axiom], name: Callable[[str], str]) -> None:
        labelling = (a for a in axioms if type(a) is AnnotationAssertion and a[1][1] == RDFS_LABEL)
        names = Names(Ontology(labelling))
        self.labels = {iri: label for iri in names.labels if (label := names.opaque_label(iri))}
        self._name = name
        self._seen: dict[str, str] = {}

    def name(self, iri: str) -> str:
        """Spell an IRI, and remember it for the next comment."""
        if iri in self.labels:
            self._seen[iri] = self.labels[iri]
        return self._name(iri)

    def take(self, but: str = "") -> str:
        seen = self._seen
        seen.pop(but, None)
        comment = f"  # {', '.join(seen.values())}" if seen else ""
        seen.clear()
        return comment


class Losses:
    """Lists what a syntax cannot hold, each at its line."""

    def __init__(self, ontology: Ontology, syntax: str, findings: list[Finding]) -> None:
        self._ontology = ontology
        self._syntax = syntax
        self._findings = findings

    def axiom(self, axiom: Axiom, what: object, help: str | None = None) -> None:
        self._findings.append(self._finding(self._ontology.location(axiom), what, help, axiom))

    def header(self, what: object, line: int | None = None) -> None:
        origin = self._ontology.origin
        at = Location(origin.file, line or origin.header_line or None)
        self._findings.append(self._finding(at, what, None, None))

    def spelt(self, write: Callable[[], str], line: int | None = None) -> str:
        """A part of the header, or nothing if it is lost."""
        try:
            return write()
        except Unwritable as what:
            self.header(what, line)
            return ""

    def _finding(
        self, at: Location, what: object, help: str | None, axiom: Axiom | None
    ) -> Finding:
        message = f"{self._syntax} cannot hold {what}"
        return Finding(at, "not-expressible", message, help=help, axiom=axiom)


def header_lines(
    ontology: Ontology, losses: Losses, import_form: str, spell: Callable[[str], str] = full_iri
) -> tuple[list[str], list[str]]:
    """The ontology's IRI and version IRI, and its imports, each put into `import_form`."""
    names = [losses.spelt(partial(spell, ontology.iri))] if ontology.iri is not None else []
    if ontology.version_iri is not None:
        if any(names):
            names.append(losses.spelt(partial(spell, ontology.version_iri)))
        else:
            losses.header("a version IRI without an ontology IRI")
    lines = ontology.origin.import_lines
    imports = [losses.spelt(partial(spell, iri), lines.get(iri)) for iri in ontology.imports]
    return [name for name in names if name], [import_form.format(iri) for iri in imports if iri]


def mentioned(nodes: Iterable[Node]) -> set[Node]:
    """The entities and anonymous individuals in the nodes, with the datatypes of their literals."""
    found = leaves(nodes)
    datatypes = {leaf.datatype for leaf in found if type(leaf) is Literal}
    return {leaf for leaf in found if type(leaf) not in (Literal, IRI)}.union(
        map(Datatype, datatypes)
    )


def misread_puns(
    axioms: Iterable[Axiom],
    entities: set[Node],
    rivals: Iterable[Collection[type]],
    round_trip: Callable[[Ontology], Ontology],
) -> Iterator[Axiom]:
    """The axioms that come back changed, in a syntax that tells `rivals` apart only by name."""
    puns: defaultdict[str, list[Axiom]] = defaultdict(list)
    for kinds in rivals:
        candidates = [entity for entity in entities if type(entity) in kinds]
        counts = Counter(entity[1] for entity in candidates)
        for entity in candidates:
            if counts[entity[1]] > 1 and isinstance(entity, Entity):
                puns[entity.iri].append(Declaration(entity))
    for axiom in axioms if puns else ():
        if isinstance(axiom, LogicalAxiom | DLSafeRule):
            context = [pun for entity in signature(axiom) for pun in puns.get(entity.iri, ())]
            try:
                if context and axiom not in round_trip(Ontology([axiom, *context])).axioms:
                    yield axiom
            except ParseError:
                yield axiom

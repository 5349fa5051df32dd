"""What the writers of functional syntax, Manchester and DL notation share."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial

from owlkit.findings import Finding, Location
from owlkit.model import AnnotationAssertion, Axiom, Literal, Ontology
from owlkit.model.names import Names
from owlkit.model.text import Abbreviations
from owlkit.syntax.terms import FULL_IRI, LANGUAGE_TAG
from owlkit.vocabulary import RDFS_LABEL, STANDARD_PREFIXES

_PREFIX = re.compile(r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?")
_FULL_IRI = re.compile(FULL_IRI)
_LANGUAGE_TAG = re.compile(LANGUAGE_TAG)
_NODE_ID = re.compile(r"\w(?:[\w.-]*[\w-])?")


class Unwritable(Exception):
    """The syntax cannot hold this. The argument names it: "a key with no properties"."""


class Spellings(Abbreviations):
    """Abbreviations that refuse an IRI which could not be read back."""

    def __missing__(self, iri: str) -> str:
        full_iri(iri)
        return super().__missing__(iri)


def full_iri(iri: str) -> str:
    if not _FULL_IRI.fullmatch(text := f"<{iri}>"):
        raise Unwritable(f"the malformed IRI {iri!r}")
    return text


def check_language(literal: Literal) -> None:
    if not _LANGUAGE_TAG.fullmatch(f"@{literal.language}"):
        raise Unwritable(f"the malformed language tag {literal.language!r}")


def node_label(node_id: str) -> str:
    return f"_:{node_id}" if _NODE_ID.fullmatch(node_id) else f"_:x{node_id.encode().hex()}"


def usable_prefixes(own: Mapping[str, str]) -> dict[str, str]:
    """The file's own prefixes and the standard ones, sorted, without any that cannot be written."""
    return {
        prefix: namespace
        for prefix, namespace in sorted({**STANDARD_PREFIXES, **own}.items())
        if _PREFIX.fullmatch(prefix) and namespace and _FULL_IRI.fullmatch(f"<{namespace}>")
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

    def axiom(self, axiom: Axiom, what: object) -> None:
        self._add(self._ontology.location(axiom), what, axiom)

    def header(self, what: object, line: int | None = None) -> None:
        origin = self._ontology.origin
        self._add(Location(origin.file, line or origin.header_line or None), what)

    def spelt(self, write: Callable[[], str], line: int | None = None) -> str:
        """A part of the header, or nothing if it is lost."""
        try:
            return write()
        except Unwritable as what:
            self.header(what, line)
            return ""

    def _add(self, at: Location, what: object, axiom: Axiom | None = None) -> None:
        message = f"{self._syntax} cannot hold {what}"
        self._findings.append(Finding(at, "not-expressible", message, axiom=axiom))


def header_lines(
    ontology: Ontology, losses: Losses, import_form: str
) -> tuple[list[str], list[str]]:
    """The ontology's IRI and version IRI, and its imports, each put into `import_form`."""
    names = [losses.spelt(partial(full_iri, ontology.iri))] if ontology.iri is not None else []
    if ontology.version_iri is not None:
        if any(names):
            names.append(losses.spelt(partial(full_iri, ontology.version_iri)))
        else:
            losses.header("a version IRI without an ontology IRI")
    lines = ontology.origin.import_lines
    imports = [losses.spelt(partial(full_iri, iri), lines.get(iri)) for iri in ontology.imports]
    return [name for name in names if name], [import_form.format(iri) for iri in imports if iri]

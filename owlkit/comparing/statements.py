"""Everything that a document says, as statements that can be compared."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from owlkit import model
from owlkit.findings import Location
from owlkit.model import IRI, Annotation, AnnotationAssertion, AnnotationProperty, Node, Ontology
from owlkit.model.graph import Term, is_blank
from owlkit.model.text import Renderer, functional

Kind = Literal["ontology", "version", "import", "annotation", "axiom", "triple"]

_HEADER_KEYWORDS = {"ontology": "Ontology", "version": "VersionIRI", "import": "Import"}


class Statement(NamedTuple):
    """A part of the header, an axiom, or a triple that maps to no axiom.

    `node` is an IRI for the first three kinds. A triple has the form of an annotation assertion.
    """

    kind: Kind
    node: Node
    at: Location

    def text(self, render: Renderer = functional) -> str:
        """In functional syntax, which is stretched to a version IRI and a triple."""
        if self.kind in _HEADER_KEYWORDS:
            return f"{_HEADER_KEYWORDS[self.kind]}({functional(self.node)})"
        if self.kind == "triple":
            _, predicate, subject, value, _ = self.node
            return f"Triple({render(subject)} {render(predicate)} {render(value)})"
        return render(self.node)

    @property
    def key(self) -> Node:
        """A node that equals another statement's only if the two say the same."""
        if self.kind == "axiom":
            return self.node
        if self.kind == "triple":
            return self.node.replace(annotations=[_TRIPLE])
        mark = AnnotationProperty(self.kind)
        if isinstance(self.node, Annotation):
            return Annotation(mark, IRI(""), [self.node])
        return Annotation(mark, IRI(self.node[1]))


_TRIPLE = Annotation(AnnotationProperty("triple"), IRI(""))


def beside_axioms(ontology: Ontology) -> Iterator[Statement]:
    """The header, then the unmapped triples."""
    origin = ontology.origin

    def at(line: int | None = None) -> Location:
        return Location(origin.file, line or origin.header_line or None)

    if ontology.iri is not None:
        yield Statement("ontology", IRI(ontology.iri), at())
    if ontology.version_iri is not None:
        yield Statement("version", IRI(ontology.version_iri), at())
    for iri in ontology.imports:
        yield Statement("import", IRI(iri), at(origin.import_lines.get(iri)))
    for annotation in ontology.annotations:
        yield Statement("annotation", annotation, at(origin.annotation_lines.get(annotation)))
    for index, (subject, predicate, value) in enumerate(origin.unmapped.triples):
        node = AnnotationAssertion(AnnotationProperty(predicate), _resource(subject), _term(value))
        yield Statement("triple", node, at(origin.unmapped.lines[index]))


def _resource(term: str) -> IRI | model.AnonymousIndividual:
    return model.AnonymousIndividual(term[2:]) if is_blank(term) else IRI(term)


def _term(term: Term) -> IRI | model.AnonymousIndividual | model.Literal:
    return term if isinstance(term, model.Literal) else _resource(term)

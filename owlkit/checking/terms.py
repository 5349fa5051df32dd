"""The IRIs and literals that one document spells out, and the lines on which it does."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import chain

from owlkit.findings import Location
from owlkit.model import IRI, Entity, Literal, Node, Ontology
from owlkit.model.graph import Term, is_blank
from owlkit.model.walk import leaves


def _terms_in(nodes: Iterable[Node]) -> set[Term]:
    return {
        leaf if isinstance(leaf, Literal) else leaf[1]
        for leaf in leaves(nodes)
        if isinstance(leaf, Entity | IRI | Literal)
    }


class Terms:
    """For RDF these come from the triples, so a term counts even if it is part of no axiom."""

    def __init__(self, document: Ontology) -> None:
        self.document = document
        self._graph = document.origin.graph
        terms: set[Term]
        if self._graph is None:
            terms = _terms_in((*document.axioms, *document.annotations))
        else:
            terms = set(chain.from_iterable(self._graph.triples))
        self.literals = [term for term in terms if isinstance(term, Literal)]
        self._named = {term for term in terms if isinstance(term, str) and not is_blank(term)}

    @cached_property
    def iris(self) -> set[str]:
        return self._named | {literal.datatype for literal in self.literals}

    def places(self, wanted: Collection[Term]) -> list[tuple[Term, Location]]:
        """Each line with one of these terms, in order. A literal also stands for its datatype."""
        found: dict[tuple[Term, int], None] = {}
        for terms, line in self._statements() if wanted else ():
            for term in terms:
                if term in wanted:
                    found[term, line] = None
                elif isinstance(term, Literal) and term.datatype in wanted:
                    found[term.datatype, line] = None
        file = self.document.origin.file
        ordered = sorted(found, key=lambda place: (place[1], str(place[0])))
        return [(term, Location(file, line or None)) for term, line in ordered]

    def _statements(self) -> Iterator[tuple[Iterable[Term], int]]:
        if self._graph is not None:
            subject = None
            for triple, line in zip(self._graph.triples, self._graph.lines, strict=True):
                yield triple[triple[0] == subject :], line  # a subject is mostly written once
                subject = triple[0]
            return
        for statement, line in chain(
            self.document.lines.items(), self.document.origin.annotation_lines.items()
        ):
            yield _terms_in([statement]), line

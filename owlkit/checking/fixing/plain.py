"""Editors for the syntaxes that are not XML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from owlkit import model as owl
from owlkit.checking.fixing.editor import Corrections, Edit, Editor
from owlkit.model import Entity
from owlkit.model.text import Renderer
from owlkit.syntax.source import Source
from owlkit.syntax.terms import FULL_IRI, QUOTED_STRING, SPACE
from owlkit.syntax.turtle.tokens import Tokens
from owlkit.vocabulary import OWL, RDF_TYPE, RDFS

RDF_TYPES: dict[type, str] = {
    owl.Class: OWL + "Class",
    owl.Datatype: RDFS + "Datatype",
    owl.ObjectProperty: OWL + "ObjectProperty",
    owl.DataProperty: OWL + "DatatypeProperty",
    owl.AnnotationProperty: OWL + "AnnotationProperty",
}

# Enough of functional and Manchester syntax to tell names and brackets from strings and comments.
_TOKEN = re.compile(
    rf'{SPACE}({FULL_IRI}|{QUOTED_STRING}|[A-Za-z]++\s*+\(|[^\s()\[\]{{}}<>",^]++|.|\Z)', re.DOTALL
)


class _TokenEditor(Editor):
    def tokens(self) -> Iterable[tuple[str, int]]:
        """Each token with its offset. A literal may be one token with its datatype."""
        return ((match[1], match.start(1)) for match in _TOKEN.finditer(self.text))

    def respellings(self, corrections: Corrections) -> Iterator[Edit]:
        for token, start in self.tokens():
            name = token.rpartition("^^")[2].strip() if token.startswith(('"', "'")) else token
            if name.startswith("<"):
                right = corrections.of(name[1:-1])
                new = right and f"<{right}>"
            else:
                new = self.respelt(name, corrections)
            if new:
                end = start + len(token)
                yield Edit(end - len(name), end, new)


class FunctionalEditor(_TokenEditor):
    def declarations(self, entities: Sequence[Entity]) -> Iterator[Edit]:
        show = Renderer(self.names().__getitem__)
        offset, indent = self._place_for_declarations()
        yield self.lines_after(offset, [indent + show(owl.Declaration(one)) for one in entities])

    def _place_for_declarations(self) -> tuple[int, str]:
        """After the first run of declarations, or else after the header."""
        depth, end, indent = 0, 0, ""
        for token, start in self.tokens():
            opens = token.endswith("(")
            if depth == 1 and opens:
                keyword = token.rstrip("( \t\r\n")
                if keyword not in ("Import", "Annotation", "Declaration"):
                    return end, indent or self.indent_at(start)
                indent = self.indent_at(start)
            depth += opens - (token == ")")
            if depth == 1 and token:
                end = start + len(token)
        return end, indent


class ManchesterEditor(_TokenEditor):
    def declarations(self, entities: Sequence[Entity]) -> Iterator[Edit]:
        names = self.names()
        yield self.lines_at_end(f"{entity.kind}: {names[entity.iri]}" for entity in entities)


class TurtleEditor(_TokenEditor):
    is_a = "a"

    def tokens(self) -> Iterable[tuple[str, int]]:
        tokens = Tokens(Source(self.text))
        return zip(tokens.texts, tokens.offsets, strict=False)

    def declarations(self, entities: Sequence[Entity]) -> Iterator[Edit]:
        names = self.names()
        yield self.lines_at_end(
            f"{names[one.iri]} {self.is_a} {names[RDF_TYPES[type(one)]]} ." for one in entities
        )


class NTriplesEditor(TurtleEditor):
    is_a = f"<{RDF_TYPE}>"

"""A reader and a writer for each syntax. Each is imported on first use.

The package of a syntax has two modules. `reader.read(source)` returns a `Graph` for an RDF syntax
and an `Ontology` for any other, or raises `ParseError`. `writer.write(graph or ontology, losses)`
yields the document in pieces, and appends to `losses` a finding for each thing that it left out.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from owlkit.findings import Finding
    from owlkit.model.graph import Graph
    from owlkit.model.ontology import Ontology
    from owlkit.syntax.source import Source


class Syntax(NamedTuple):
    name: str  # also the extension
    long_name: str  # also the package
    title: str
    is_rdf: bool

    def read(self, source: Source) -> Graph | Ontology:
        document: Graph | Ontology = import_module(f"{__name__}.{self.long_name}.reader").read(
            source
        )
        return document

    def write(self, document: Graph | Ontology, losses: list[Finding]) -> Iterator[str]:
        yield from import_module(f"{__name__}.{self.long_name}.writer").write(document, losses)


FUNCTIONAL = Syntax("ofn", "functional", "functional syntax", is_rdf=False)
TURTLE = Syntax("ttl", "turtle", "Turtle", is_rdf=True)
RDF_XML = Syntax("rdf", "rdfxml", "RDF/XML", is_rdf=True)
N_TRIPLES = Syntax("nt", "ntriples", "N-Triples", is_rdf=True)
OWL_XML = Syntax("owx", "owlxml", "OWL/XML", is_rdf=False)
MANCHESTER = Syntax("omn", "manchester", "Manchester syntax", is_rdf=False)
DL_NOTATION = Syntax("dl", "dl", "DL notation", is_rdf=False)

SYNTAXES = (FUNCTIONAL, TURTLE, RDF_XML, N_TRIPLES, OWL_XML, MANCHESTER, DL_NOTATION)
BY_NAME = {name: syntax for syntax in SYNTAXES for name in (syntax.name, syntax.long_name)}

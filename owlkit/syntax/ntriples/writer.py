"""Write N-Triples: the ontology header, then every other line in sorted order."""

from __future__ import annotations

from collections.abc import Iterator

from owlkit.findings import Finding
from owlkit.model.entities import Literal
from owlkit.model.graph import Graph, Term
from owlkit.progress import collector_paused
from owlkit.syntax import N_TRIPLES
from owlkit.syntax.rdf.expressible import expressible
from owlkit.syntax.rdf.labels import Edges, stable_labels
from owlkit.syntax.rdf.layout import header_order
from owlkit.syntax.rdf.terms import quoted_string
from owlkit.vocabulary import XSD_STRING

_LINES_PER_PIECE = 10_000


def spelt(term: Term) -> str:
    """A term as N-Triples writes it."""
    if not isinstance(term, Literal):
        return term if term.startswith("_:") else f"<{term}>"
    if term.language:
        return f"{quoted_string(term.text)}@{term.language}"
    if term.datatype == XSD_STRING:
        return quoted_string(term.text)
    return f"{quoted_string(term.text)}^^<{term.datatype}>"


class _Spellings(dict[Term, str]):
    def __missing__(self, term: Term) -> str:
        self[term] = text = spelt(term)
        return text


def write(graph: Graph, losses: list[Finding]) -> Iterator[str]:
    with collector_paused():
        lines = _lines(graph, losses)
    if not lines:
        yield "# no triples\n"  # an empty file is taken for an accident
    for start in range(0, len(lines), _LINES_PER_PIECE):
        yield "".join(lines[start : start + _LINES_PER_PIECE])


def _lines(graph: Graph, losses: list[Finding]) -> list[str]:
    triples = expressible(graph, N_TRIPLES, losses)
    edges = Edges(triple for triple in triples if triple[0][0] == "_" or triple[2][0] == "_")
    blanks = {*edges.incoming, *(subject for subject in edges.outgoing if subject[0] == "_")}
    names = _Spellings(stable_labels(edges, blanks).items())
    lines = sorted(dict.fromkeys(f"{names[s]} {names[p]} {names[o]} .\n" for s, p, o in triples))
    headers = {names[header]: place for header, place in header_order(triples).items()}
    if headers:
        lines.sort(key=lambda line: headers.get(line[: line.index(" ")], len(headers)))
    return lines

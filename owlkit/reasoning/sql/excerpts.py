"""A few of the asserted triples, fetched as graphs with their lines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final

from owlkit.model.graph import Graph
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.reasoning.sql.database import Database, Row, among
from owlkit.reasoning.sql.ids import Kind, has_kind
from owlkit.reasoning.sql.texts import term_of
from owlkit.reasoning.sql.vocabulary import Vocabulary
from owlkit.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, OWL, RDF_TYPE, STANDARD_TERMS

_ABOUT_INDIVIDUALS: Final = BUILT_IN_ANNOTATION_PROPERTIES | {
    *(RDF_TYPE, SAME_AS),
    *(OWL + name for name in ("differentFrom", "NamedIndividual", "Thing")),
}


def graphs_of(rows: Iterable[Row], files: Sequence[str]) -> dict[int, Graph]:
    """Each row is a file's number, a line and three texts."""
    graphs: dict[int, Graph] = {}
    for number, line, subject, predicate, value in sorted(set(rows)):
        graph = graphs.setdefault(number, Graph(file=files[number]))
        graph.add((str(term_of(subject)), str(term_of(predicate)), term_of(value)), line)
    return graphs


def excerpt(database: Database, query: str, files: Sequence[str]) -> list[Graph]:
    """The query picks rows of `asserted`."""
    rows = database.rows(
        f"""SELECT a.file, a.line, s.text, p.text, o.text FROM ({query}) a
        JOIN terms s ON s.spelling = a.s
        JOIN terms p ON p.spelling = a.p
        JOIN terms o ON o.spelling = a.spelling"""
    )
    return list(graphs_of(rows, files).values())


def asserted_schema(vocabulary: Vocabulary) -> str:
    """A query for the asserted triples that are part of axioms, but for plain assertions."""
    reserved = [vocabulary.own(iri) for iri in STANDARD_TERMS - _ABOUT_INDIVIDUALS]
    typed = f"{among('o', reserved)} OR {has_kind('o', Kind.BLANK)}"
    condition = f"{among('p', reserved)} OR p = {vocabulary.own(RDF_TYPE)} AND ({typed})"
    return f"SELECT * FROM asserted WHERE {condition}"

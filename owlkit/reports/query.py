"""The answers of `query`: SPARQL results in the W3C's formats or as a table, and lists of names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from owlkit.findings import Finding
from owlkit.model import Literal
from owlkit.model.graph import Term, is_blank
from owlkit.reports.findings import Json, finding_json, plural, printable, text_width
from owlkit.syntax.ntriples.writer import spelt
from owlkit.vocabulary import XSD_BOOLEAN, XSD_DECIMAL, XSD_INTEGER, XSD_STRING

if TYPE_CHECKING:
    from owlkit.model.names import Names
    from owlkit.reasoning.sparql.running import Solutions

_WIDEST_COLUMN = 60
_BARE = (XSD_INTEGER, XSD_DECIMAL, XSD_BOOLEAN)


class ClassAnswer(NamedTuple):
    """`about` is in functional syntax. `answers` are IRIs; unless `complete`, there may be more."""

    engine: str
    question: str
    about: str
    direct: bool
    consistent: bool | None
    complete: bool
    answers: list[str]
    findings: Sequence[Finding]


def class_answer_json(answer: ClassAnswer) -> Json:
    return answer._asdict() | {"findings": [finding_json(found) for found in answer.findings]}


def results_json(results: Solutions | bool) -> Json:
    """SPARQL 1.1 Query Results JSON Format."""
    if isinstance(results, bool):
        return {"head": {}, "boolean": results}
    bindings = [
        {
            name: _term_json(term)
            for name, term in zip(results.variables, row, strict=True)
            if term is not None
        }
        for row in results.rows
    ]
    return {"head": {"vars": results.variables}, "results": {"bindings": bindings}}


def _term_json(term: Term) -> Json:
    if not isinstance(term, Literal):
        kind, value = ("bnode", term[2:]) if is_blank(term) else ("uri", term)
        return {"type": kind, "value": value}
    document = {"type": "literal", "value": term.text}
    if term.language:
        return document | {"xml:lang": term.language}
    return document if term.datatype == XSD_STRING else document | {"datatype": term.datatype}


def csv_lines(results: Solutions) -> Iterator[str]:
    """SPARQL 1.1 Query Results CSV Format. Each line ends in the carriage return that it wants."""

    def field(term: Term | None) -> str:
        text = term.text if isinstance(term, Literal) else term or ""
        return '"' + text.replace('"', '""') + '"' if set(text) & set('",\r\n') else text

    for row in (results.variables, *results.rows):
        yield ",".join(map(field, row)) + "\r"


def tsv_lines(results: Solutions) -> Iterator[str]:
    """SPARQL 1.1 Query Results TSV Format."""
    yield "\t".join(f"?{name}" for name in results.variables)
    for row in results.rows:
        yield "\t".join("" if term is None else spelt(term).replace("\t", r"\t") for term in row)


def table_lines(results: Solutions, names: Names) -> Iterator[str]:
    header = [f"?{name}" for name in results.variables]
    rows = [[_cell(term, names) for term in row] for row in results.rows]
    columns = zip(header, *rows, strict=True)
    widths = [min(max(map(text_width, column)), _WIDEST_COLUMN) for column in columns]
    for row in (header, ["─" * width for width in widths], *rows):
        cells = zip(row, widths, strict=True)
        yield "  ".join(cell + " " * (width - text_width(cell)) for cell, width in cells).rstrip()
    yield plural(len(rows), "row")


def _cell(term: Term | None, names: Names) -> str:
    if isinstance(term, Literal):
        text = term.text if term.datatype in _BARE else names.show(term)
    else:
        text = "" if term is None else term if is_blank(term) else names.labelled(term)
    return printable(text.replace("\n", r"\n").replace("\r", r"\r").replace("\t", r"\t"))

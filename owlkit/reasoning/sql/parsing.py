"""From files to the table `staged`, which has the text of each triple, and where it stands.

SQL splits the lines of N-Triples that are in the usual form. Any other line, and Turtle, goes to
our own readers, so the terms and the errors are theirs. A row with no subject has a `remark`.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, Final

from owlkit.findings import Finding, Location, Note, ParseError
from owlkit.model.graph import Graph, Term, is_blank
from owlkit.reasoning.sql.database import Database, Row
from owlkit.reasoning.sql.inputs import InputFile
from owlkit.reasoning.sql.texts import NOT_IN_IRI, text_of
from owlkit.syntax import N_TRIPLES
from owlkit.syntax.decoding import as_utf8
from owlkit.syntax.ntriples import reader as ntriples
from owlkit.syntax.source import Source
from owlkit.syntax.turtle import reader as turtle
from owlkit.vocabulary import XSD_STRING

STAGED: Final = {
    **dict.fromkeys(("file", "line"), "BIGINT"),
    **dict.fromkeys(("s", "p", "o", "remark"), "STRING"),
}
_MAX_REMARKS: Final = 10_000
_LONGEST_LINE: Final = 2000  # Java's patterns take stack for each escape in a string

_IRI: Final = f"<[A-Za-z][A-Za-z0-9+.-]*:[^{NOT_IN_IRI}]*>"
_NODE: Final = f"(?:{_IRI}|_:[A-Za-z0-9_][A-Za-z0-9_-]*)"
_CHARACTERS: Final = r'[^"\\\x00-\x1f\x7f]*'
_STRING: Final = rf'"{_CHARACTERS}(?:\\[tbnrf"\\]{_CHARACTERS})*"'
_LITERAL: Final = rf"{_STRING}(?:@[A-Za-z]+(?:-[A-Za-z0-9]+){{0,9}}|\^\^{_IRI})?"
_USUAL_LINE: Final = rf"\A{_NODE} {_IRI} (?:{_NODE}|{_LITERAL}) \.\r?\z"
_STRING_SUFFIX: Final = f"^^<{XSD_STRING}>"


def _set_apart(column: str) -> str:
    """What `labelled_blank` and then `_triple_rows` do to a blank node."""
    prefix = f"""'_:f' || CAST(file AS STRING) || '-'
        || CASE WHEN substr({column}, 1, 7) = '_:genid' THEN 'genid-' ELSE '' END"""
    return f"WHEN substr({column}, 1, 1) = '_' THEN {prefix} || substr({column}, 3)"


# An unusual line is kept in hexadecimal, since it may not be UTF-8.
_SPLIT_LINES: Final = f"""
SELECT file, line, CASE {_set_apart("s")} ELSE s END AS s, p,
    CASE {_set_apart("o")}
        WHEN o LIKE '%{_STRING_SUFFIX}'
        THEN left(o, length(o) - {len(_STRING_SUFFIX)}) ELSE o END AS o,
    remark
FROM (
    SELECT file, line, s, left(rest, instr(rest, ' ') - 1) AS p,
        substr(rest, instr(rest, ' ') + 1, length(rest) - instr(rest, ' ') - ending) AS o, remark
    FROM (
        SELECT file, line, left(usual, instr(usual, ' ') - 1) AS s,
            substr(usual, instr(usual, ' ') + 1) AS rest,
            CASE WHEN usual LIKE '%.' THEN 2 ELSE 3 END AS ending,
            CASE WHEN usual IS NULL THEN hex(text) END AS remark
        FROM (
            SELECT file, line, text, CASE
                WHEN NOT is_utf8 OR length(text) > {_LONGEST_LINE} THEN NULL
                WHEN regexp_like(text, '{_USUAL_LINE}') THEN text END AS usual
            FROM lines WHERE text <> ''
        )
    )
)"""


def stage_files(
    database: Database, files: Sequence[InputFile]
) -> tuple[list[Finding], dict[str, str]]:
    """Start `staged`, and give the warnings and the prefixes. Raises `ParseError`."""
    by_line = [file for file in files if file.syntax == N_TRIPLES.name]
    database.read_lines("staged", by_line, _SPLIT_LINES)
    whole = [(file.number,) for file in files if file not in by_line]
    database.load("documents", {"file": "BIGINT"}, whole)
    database.transform(
        "parsed",
        STAGED,
        """SELECT file, line, remark FROM staged WHERE s IS NULL
        UNION ALL SELECT file, NULL, NULL FROM documents""",
        partial(_parse, {file.number: file for file in files}),
    )
    database.append("staged", "parsed")
    remarks = database.rows(
        f"""SELECT remark FROM parsed WHERE s IS NULL
        ORDER BY remark LIKE '["warning"%', file, line LIMIT {_MAX_REMARKS}"""
    )
    database.drop("parsed")
    return _understood(json.loads(remark) for (remark,) in remarks)


def stage_graphs(database: Database, graphs: Mapping[int, Graph]) -> None:
    """Add documents that are in memory, by their numbers."""
    rows = (row for number, graph in graphs.items() for row in _triple_rows(number, graph))
    database.load("loaded", STAGED, rows)
    database.create("loaded", "SELECT * FROM loaded")
    database.append("staged", "loaded")


def _parse(files: Mapping[int, InputFile], rows: Iterable[Row]) -> Iterator[Row]:
    """Each row is a line of N-Triples, or has no line and stands for a Turtle file."""
    first_errors: dict[int, int] = {}
    for number, line, hexadecimal in rows:
        if number in first_errors and first_errors[number] < line:
            continue
        try:
            yield from _rows_of(files[number], line, hexadecimal)
        except ParseError as error:
            first_errors[number] = line
            yield _remark(number, line, "error", error.findings[0])


def _rows_of(file: InputFile, line: int | None, hexadecimal: str) -> Iterator[Row]:
    if line is None:
        graphs = turtle.read_pieces(file.pieces())
    else:
        data = as_utf8(bytes.fromhex(hexadecimal), "UTF-8", file.name, line)
        source = Source(data, file.name, strict=file.strict, first_line=line)
        graphs = ntriples.read_pieces([source])
    prefixes: dict[str, str] = {}
    for graph in graphs:
        yield from _triple_rows(file.number, graph)
        yield from (_remark(file.number, found.line, "warning", found) for found in graph.findings)
        prefixes = graph.prefixes
    if prefixes:
        yield _remark(file.number, 0, "prefixes", prefixes)


def _triple_rows(number: int, graph: Graph) -> Iterator[Row]:
    texts: dict[Term, str] = {
        term: f"_:f{number}-{term[2:]}" if is_blank(term) else text_of(term)
        for term in {term for triple in graph.triples for term in triple}
    }
    for (subject, predicate, value), line in zip(graph.triples, graph.lines, strict=True):
        yield number, line, texts[subject], texts[predicate], texts[value], None


def _remark(number: int, line: int | None, kind: str, content: object) -> Row:
    return number, line or 0, None, None, None, json.dumps([kind, content])


def _understood(remarks: Iterable[Any]) -> tuple[list[Finding], dict[str, str]]:
    warnings: list[Finding] = []
    prefixes: dict[str, str] = {}
    for kind, content in remarks:
        if kind == "prefixes":
            prefixes = content | prefixes
            continue
        found = Finding(*content)
        notes = tuple(Note(Location(*at), message) for at, message in found.notes)
        found = found._replace(at=Location(*found.at), notes=notes)
        if kind == "error":
            raise ParseError([found])
        warnings.append(found)
    return warnings, prefixes

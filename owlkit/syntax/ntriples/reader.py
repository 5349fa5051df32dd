"""Read N-Triples. A line in the usual spacing is split; any other is taken apart with care."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from owlkit.findings import Finding, Location
from owlkit.model.graph import Graph, Term, Triple
from owlkit.syntax import iris
from owlkit.syntax.rdf.pieces import whole_graph
from owlkit.syntax.rdf.terms import checked_blank, make_literal, unescaped
from owlkit.syntax.slips import Refusal, Slip, bad_language_tag, checked_iri, is_language_tag, shown
from owlkit.syntax.source import Source
from owlkit.vocabulary import RDF_LANG_STRING, XSD_STRING

_STRING = r'"((?:[^"\\\r]++|\\.)*+)"'
_PLAIN_LITERAL = re.compile(
    rf"{_STRING}(?:@([A-Za-z]++(?:-[A-Za-z0-9]++)*+)|\^\^(<[^>]*+>))? \.\r?"
)
_TOKEN = re.compile(
    rf'[ \t]*+(<[^<>\r]*+>|{_STRING}|@[\w-]*|\^\^|_:[^\s<>"#]*(?<!\.)|#.*|\.|[^ \t<"]+|.|)'
)
_TURTLE_HELP = "N-Triples has one whole triple a line, with full IRIs; for Turtle, use --from ttl"


def read(source: Source) -> Graph:
    return whole_graph(source, read_pieces(source.pieces(), share_terms=True))


def read_pieces(pieces: Iterable[Source], *, share_terms: bool = False) -> Iterator[Graph]:
    """The triples of each piece. With `share_terms`, an IRI is stored once for all pieces."""
    shared: dict[str, str] = {}
    for piece in pieces:
        yield _read_piece(piece, shared if share_terms else {})


def _read_piece(piece: Source, nodes: dict[str, str]) -> Graph:
    graph = Graph(file=piece.name)
    add, add_line, known = graph.triples.append, graph.lines.append, nodes.get
    objects: dict[str, Term] = {}
    for number, line in enumerate(piece.text.split("\n"), piece.first_line):
        try:
            first, second, rest = line.split(" ", 2)
            value = objects.get(rest)
            if value is None:
                value = objects[rest] = _plain_object(rest, nodes)
            if second[0] != "<":
                raise ValueError
            subject = known(first) or _plain_node(first, nodes)
            add((subject, known(second) or _plain_node(second, nodes), value))
            add_line(number)
        except (ValueError, IndexError, Refusal):
            for part in re.finditer(r"[^\r]+", line):  # a lone carriage return ends a line too
                if triple := _Line(piece, number, part, graph.findings).triple():
                    graph.add(triple, number)
    return graph


def _plain_node(token: str, nodes: dict[str, str]) -> str:
    """Raises `ValueError` for anything that needs a closer look."""
    if token[0] == "<" and token[-1] == ">" and iris.is_legal(node := token[1:-1]):
        nodes[token] = node
    elif token[0] == "_":
        nodes[token] = node = checked_blank(token)
    else:
        raise ValueError
    return node


def _plain_object(rest: str, nodes: dict[str, str]) -> Term:
    if rest[0] != '"':
        token, _, end = rest.partition(" ")
        if end != "." and end != ".\r":
            raise ValueError
        return nodes.get(token) or _plain_node(token, nodes)
    if (found := _PLAIN_LITERAL.fullmatch(rest)) is None:
        raise ValueError
    text, language, token = found.groups()
    if "\\" in text:
        text = unescaped(text, 0)
    if language:
        return make_literal(("Literal", text, RDF_LANG_STRING, language))
    datatype = (nodes.get(token) or _plain_node(token, nodes)) if token else XSD_STRING
    return make_literal(("Literal", text, datatype, ""))


class _Line:
    """One line, token by token."""

    def __init__(
        self, source: Source, number: int, part: re.Match[str], warnings: list[Finding]
    ) -> None:
        self._source = source
        self._number = number
        self._warnings = warnings
        self._tokens = _TOKEN.finditer(part.string, part.start(), part.end())
        self._advance()

    def _advance(self) -> None:
        found = next(self._tokens)
        self._token = "" if found[1].startswith("#") else found[1]
        self._start = found.start(1)

    def _at(self, offset: int = 0) -> Location:
        return Location(self._source.name, self._number, self._start + offset + 1)

    def triple(self) -> Triple | None:
        if not self._token:
            return None
        try:
            subject = self._node("a subject: an <IRI> or a _:label")
            predicate = self._iri("a predicate: an <IRI>")
            value = self._object()
            self._end()
        except Refusal as refusal:
            raise self._source.error(self._at(refusal.offset), *refusal.slip) from None
        return subject, predicate, value

    def _unexpected(self, expected: str, help: str | None = _TURTLE_HELP) -> Refusal:
        token = self._token
        if token == '"':
            help = "a string ends on its own line; write a line break as \\n"
            return Refusal("unclosed-string", "this string is never closed", help)
        if token == "<":
            return Refusal("unclosed-iri", "this '<' is never closed", "end the IRI with '>'")
        found = f"'{shown(token)}'" if token else "the end of the line"
        return Refusal("unexpected-token", f"expected {expected}, found {found}", help)

    def _iri(self, expected: str) -> str:
        if len(self._token) < 2 or self._token[0] != "<":
            raise self._unexpected(expected)
        iri = unescaped(self._token[1:-1], 1, in_iri=True)
        if not iris.is_absolute(iri):
            message = f"<{shown(iri)}> is a relative IRI, which N-Triples does not allow"
            raise Refusal("relative-iri", message, "write it in full, with its scheme")
        if slip := checked_iri("", iri)[1]:
            self._forgive(slip)
        self._advance()
        return iri

    def _node(self, expected: str) -> str:
        if not self._token.startswith("_:"):
            return self._iri(expected)
        node = checked_blank(self._token)
        self._advance()
        return node

    def _object(self) -> Term:
        if len(self._token) < 2 or self._token[0] != '"':
            return self._node('an object: an <IRI>, a _:label or a "literal"')
        text, datatype, language = unescaped(self._token[1:-1], 1), XSD_STRING, ""
        self._advance()
        if self._token == "^^":
            self._advance()
            datatype = self._iri("a datatype: an <IRI>")
        elif self._token.startswith("@"):
            datatype, language = RDF_LANG_STRING, self._token[1:]
            if not is_language_tag(language):
                raise Refusal(*bad_language_tag(language))
            self._advance()
        return make_literal(("Literal", text, datatype, language))

    def _end(self) -> None:
        if self._token.startswith(("<", "_:")):
            raise self._unexpected("'.'", "a fourth term is N-Quads, which owlkit does not read")
        if self._token != ".":
            raise self._unexpected(
                "'.'", _TURTLE_HELP if self._token else "end the triple with ' .'"
            )
        self._advance()
        if self._token:
            raise self._unexpected("the end of the line")

    def _forgive(self, slip: Slip) -> None:
        self._source.forgive(self._warnings, self._at(), *slip)

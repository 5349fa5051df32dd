"""Read Turtle. Each state of the parser takes a token and returns the next state."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from owlkit.findings import Location, Note, ParseError
from owlkit.limits import MAX_MARKUP_DEPTH
from owlkit.model.graph import Graph, Term
from owlkit.syntax.rdf.pieces import whole_graph
from owlkit.syntax.rdf.terms import PREFIX_NAME, generated_blank
from owlkit.syntax.slips import TOO_DEEP, Refusal, Slip, shown
from owlkit.syntax.source import Source
from owlkit.syntax.turtle.errors import unexpected, wrong_separator
from owlkit.syntax.turtle.terms import Terms
from owlkit.syntax.turtle.tokens import Tokens, tokenized
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE

State = Callable[[str], "State"]


def read(source: Source) -> Graph:
    return whole_graph(source, read_pieces(source.pieces(), share_terms=True))


def read_pieces(pieces: Iterable[Source], *, share_terms: bool = False) -> Iterator[Graph]:
    """The triples of each piece. With `share_terms`, an IRI is stored once for all pieces."""
    parser = None
    for tokens in tokenized(pieces):
        parser = parser or _Parser(tokens)
        yield parser.feed(tokens)
        if not share_terms:
            parser.terms.forget()
    if parser:
        yield parser.finish()


class _Bracket(NamedTuple):
    """An open bracket, and what to go back to when it closes."""

    tokens: Tokens
    position: int
    subject: str
    predicate: str
    after_object: State
    then: State

    @property
    def text(self) -> str:
        return self.tokens.texts[self.position]

    @property
    def at(self) -> Location:
        return self.tokens.source.location(self.tokens.offsets[self.position])


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.terms = Terms(tokens.source.base, self._forgive)
        self._known = self.terms.known
        self._tokens = tokens
        self._graph = Graph()
        self._index = self._line = self._list_line = self._blanks = 0
        self._subject = self._predicate = self._prefix = self._keyword = ""
        self._state: State = self._statement
        self._after_object: State = self._punctuation
        self._open: list[_Bracket] = []
        self._string_lines = (0, 0)  # of the last string that ran over several
        self._crlf_told = False

    def feed(self, tokens: Tokens) -> Graph:
        self._tokens, self._line = tokens, tokens.source.first_line
        self._graph = graph = Graph(file=tokens.source.name)
        state = self._state
        try:
            for self._index, token in enumerate(tokens.texts):
                if token == "\n":
                    self._line += 1
                else:
                    state = state(token)
        except Refusal as refusal:
            raise self._error(refusal.slip, self._offset() + refusal.offset) from None
        self._state = state
        graph.prefixes = self.terms.prefixes
        return graph

    def finish(self) -> Graph:
        source = self._tokens.source
        self._graph = Graph(file=source.name, prefixes=self.terms.prefixes)
        if self._open:
            raise self._unclosed(source.location(len(source.text.rstrip())), "the file ends here")
        if self._state not in (self._statement, self._after_bare_directive):
            end = self._tokens.end_of_previous(len(self._tokens.texts)) or 0
            whole = self._state in (self._punctuation, self._directive_end)
            if not (whole and source.text.endswith("\n")):
                message = "the file ends in the middle of a statement"
                help = "end the statement with '.', or see whether the file was cut short"
                raise self._error(Slip("unexpected-token", message, help), end)
            message = "the last statement does not end with '.'"
            source.forgive(self._graph.findings, end, "missing-dot", message, "add the '.'")
        return self._graph

    def _offset(self) -> int:
        return self._tokens.offsets[self._index]

    def _forgive(self, slip: Slip) -> None:
        self._tokens.source.forgive(self._graph.findings, self._offset(), *slip)

    def _error(self, slip: Slip, offset: int, *notes: Note) -> ParseError:
        source = self._tokens.source
        first, last = self._string_lines
        if last == self._line:
            note = "a string starts here and ends on the line of the error; is it left open?"
            notes = (*notes, Note(Location(source.name, first), note))
        return source.error(offset, slip.code, slip.message, slip.help, *notes)

    def _unexpected(self, expected: str) -> ParseError:
        slip = unexpected(self._tokens.texts, self._index, expected)
        notes = filter(None, [wrong_separator(self._tokens, self._index)])
        return self._error(slip, self._offset(), *notes)

    def _unclosed(self, at: Location, note: str) -> ParseError:
        bracket = self._open[-1]
        message = f"this '{bracket.text}' is never closed"
        help = f"add the '{']' if bracket.text == '[' else ')'}'"
        source = bracket.tokens.source
        return source.error(bracket.at, "unclosed-bracket", message, help, Note(at, note))

    def _add(self, value: Term) -> None:
        self._graph.triples.append((self._subject, self._predicate, value))
        self._graph.lines.append(self._line)

    def _new_blank(self) -> str:
        self._blanks += 1
        return generated_blank(self._blanks)

    def _enter(self, after_object: State, then: State) -> None:
        if len(self._open) >= MAX_MARKUP_DEPTH:
            raise Refusal(*TOO_DEEP)
        outer = (self._subject, self._predicate, self._after_object)
        self._open.append(_Bracket(self._tokens, self._index, *outer, then))
        self._after_object = after_object

    def _leave(self) -> State:
        _, _, self._subject, self._predicate, self._after_object, then = self._open.pop()
        return then

    def _statement(self, token: str) -> State:
        if node := self._known.get(token) or self.terms.node(token):
            self._subject = node
            return self._verb
        if token == "[":
            self._subject = self._new_blank()
            self._enter(self._punctuation, self._verb_or_dot)
            return self._subject_properties
        if token == "(":
            self._enter(self._item, self._verb)
            return self._subject_list
        self._keyword = token if token[0] == "@" else token.upper()
        if self._keyword in ("@prefix", "PREFIX"):
            return self._prefix_name
        if self._keyword in ("@base", "BASE"):
            return self._directive_iri
        raise self._unexpected("a subject or a directive")

    def _prefix_name(self, token: str) -> State:
        self._prefix = token[:-1]
        if token[-1] != ":" or not PREFIX_NAME.fits(self._prefix):
            raise self._unexpected("a prefix that ends in ':'")
        return self._directive_iri

    def _directive_iri(self, token: str) -> State:
        iri = self.terms.node(token) if token[0] == "<" else None
        if iri is None:
            raise self._unexpected("an IRI between < and >")
        if self._keyword in ("@base", "BASE"):
            self.terms.set_base(iri)
        else:
            self.terms.set_prefix(self._prefix, iri)
        return self._directive_end if self._keyword[0] == "@" else self._after_bare_directive

    def _directive_end(self, token: str) -> State:
        if token == ".":
            return self._statement
        if self._tokens.texts[self._index - 1] != "\n":
            raise self._unexpected("'.'")
        end = self._tokens.end_of_previous(self._index) or 0
        slip = Slip("missing-dot", f"{self._keyword} must end with '.'", "add the '.'")
        self._tokens.source.forgive(self._graph.findings, end, *slip)
        return self._statement(token)

    def _after_bare_directive(self, token: str) -> State:
        if token != ".":
            return self._statement(token)
        self._forgive(Slip("stray-dot", f"{self._keyword} takes no '.'", "remove the '.'"))
        return self._statement

    def _subject_properties(self, token: str) -> State:
        if token != "]":
            return self._verb(token)
        self._leave()
        return self._verb

    def _subject_list(self, token: str) -> State:
        head = RDF_NIL if token == ")" else self._new_blank()
        self._open[-1] = self._open[-1]._replace(subject=head)
        return self._member(head, token)

    def _verb(self, token: str) -> State:
        predicate = RDF_TYPE if token == "a" else self._known.get(token) or self.terms.node(token)
        if predicate is None or predicate[0] == "_":
            raise self._unexpected("a predicate")
        self._predicate = predicate
        return self._object

    def _verb_or_dot(self, token: str) -> State:
        return self._statement if token == "." else self._verb(token)

    def _verb_or_bracket(self, token: str) -> State:
        return self._leave() if token == "]" else self._verb(token)

    def _after_semicolon(self, token: str) -> State:
        return self._punctuation(token) if token in ";.])" else self._verb(token)

    def _object(self, token: str) -> State:
        if (node := self._known.get(token)) is not None:
            self._add(node)
        elif token[0] in "\"'":
            self._add(self.terms.quoted_literal(token))
            if "\n" in token:
                self._pass_lines(token)
        elif token == "[":
            self._add(node := self._new_blank())
            self._enter(self._punctuation, self._after_object)
            self._subject = node
            return self._verb_or_bracket
        elif token == "(":
            self._enter(self._item, self._after_object)
            self._list_line = self._line
            return self._first_item
        elif value := self.terms.node(token) or self.terms.bare_literal(token):
            self._add(value)
        else:
            raise self._unexpected("an object")
        return self._after_object

    def _pass_lines(self, string: str) -> None:
        if "\r\n" in string.rstrip() and not self._crlf_told:
            self._crlf_told = True
            message = "the lines of this string end in CRLF, so its text has carriage returns"
            help = "if they are not meant, save the file with LF line ends"
            warnings, source = self._graph.findings, self._tokens.source
            source.warn(warnings, self._offset(), "crlf-in-literal", message, help)
        self._string_lines = (self._line, self._line + string.count("\n"))
        self._line = self._string_lines[1]

    def _punctuation(self, token: str) -> State:
        if token == ";":
            return self._after_semicolon
        if token == ",":
            return self._object
        if token == "." and not self._open:
            return self._statement
        if token == "]" and self._open:
            return self._leave()
        raise self._bad_punctuation(token)

    def _bad_punctuation(self, token: str) -> ParseError:
        source = self._tokens.source
        here = source.location(self._offset())
        if self._open and token in ".)":
            return self._still_open(token)
        expected = "';', ',' or ']'" if self._open else "'.', ';' or ','"
        end = self._tokens.end_of_previous(self._index)
        if end is None or token in "])" or source.location(end).line == here.line:
            return self._unexpected(expected)
        slip = Slip("unexpected-token", f"expected {expected} at the end of this line")
        return self._error(slip, end, Note(here, f"found '{shown(token)}' instead"))

    def _first_item(self, token: str) -> State:
        head = RDF_NIL if token == ")" else self._new_blank()
        self._graph.add((self._subject, self._predicate, head), self._list_line)
        return self._member(head, token)

    def _item(self, token: str) -> State:
        self._predicate = RDF_REST
        self._add(cell := RDF_NIL if token == ")" else self._new_blank())
        return self._member(cell, token)

    def _member(self, cell: str, token: str) -> State:
        if token == ")":
            return self._leave()
        if token in ".;]":
            raise self._still_open(token)
        self._subject, self._predicate = cell, RDF_FIRST
        return self._object(token)

    def _still_open(self, token: str) -> ParseError:
        here = self._tokens.source.location(self._offset())
        return self._unclosed(here, f"it is still open at this '{token}'")

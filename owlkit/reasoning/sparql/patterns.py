"""A query that is one basic graph pattern, which is all that a store answers."""

from __future__ import annotations

import re
from typing import Final, NamedTuple, NoReturn

from owlkit.findings import ParseError
from owlkit.model.graph import Term, is_blank
from owlkit.reasoning.rules.language import Argument, Pattern, Var
from owlkit.reasoning.sparql.checking import Query
from owlkit.syntax.source import Source
from owlkit.syntax.turtle import reader as turtle

_VARIABLE: Final = "urn:x-owlkit:variable:"
_BEFORE: Final = ("PREFIX", "BASE", "SELECT", "ASK", "DISTINCT", "REDUCED", "WHERE", "*")
_AFTER: Final = re.compile(r"(?i)LIMIT|OFFSET|\d+")
_INSIDE: Final = re.compile(r"(?i)a|true|false|[@\d].*|e[\d-].*|[][().,;^+-]")
_MOST_ROWS: Final = 2**62


class BasicQuery(NamedTuple):
    """With no `selected` variables, not even an empty list, it is an ASK."""

    patterns: list[Pattern]
    selected: list[str] | None
    distinct: bool = False
    limit: int = _MOST_ROWS
    offset: int = 0


def basic_query(query: Query) -> BasicQuery:
    """Raises `ParseError` at the first thing that makes it more than that."""
    texts = [token[0] for token in query.tokens]
    opening = texts.index("{") if "{" in texts else len(texts)
    closing = texts.index("}") if "}" in texts else len(texts)
    for index, token in enumerate(query.tokens):
        if index < opening:
            fits = token.lastgroup not in ("word", "mark") or token[0].upper() in _BEFORE
        elif opening < index < closing:
            fits = token.lastgroup not in ("word", "mark") or bool(_INSIDE.fullmatch(token[0]))
        else:
            fits = index in (opening, closing) or bool(_AFTER.fullmatch(token[0]))
        if not fits:
            _refuse(query, token.start(), "a nested group" if token[0] == "{" else repr(token[0]))
    head = [text.upper() for text in texts[:opening]]
    start = head.index("ASK" if "ASK" in head else "SELECT")
    patterns = _patterns(query, query.tokens[start].start(), opening, closing)
    scope = texts[opening:closing] if "*" in head else texts[:opening]
    names = [text[1:] for text in scope if text[0] in "?$"]
    selected = None if "ASK" in head else sorted(set(names)) if "*" in head else names
    numbers = {
        word.lower(): min(int(number[:30]), _MOST_ROWS)
        for word, number in zip(texts[closing + 1 :: 2], texts[closing + 2 :: 2], strict=False)
    }
    return BasicQuery(patterns, selected, "DISTINCT" in head, **numbers)


def _patterns(query: Query, prologue_end: int, opening: int, closing: int) -> list[Pattern]:
    """With IRIs in place of its variables, a basic graph pattern is Turtle."""
    text, tokens = query.source.text, query.tokens
    parts = [f"PREFIX {name}: <{iri}>\n" for name, iri in query.prefixes.items()]
    parts.append(text[:prologue_end])
    done = tokens[opening].end()
    for token in tokens[opening:closing]:
        if token.lastgroup == "variable":
            parts += text[done : token.start()], f" <{_VARIABLE}{token[0][1:]}> "
            done = token.end()
    parts += text[done : tokens[closing].start()], "\n." * (tokens[closing - 1][0] not in "{.")
    try:
        graph = turtle.read(Source("".join(parts), base=query.source.base))
    except ParseError:
        _refuse(query, tokens[opening].start(), "a property path, or a literal as a subject")
    return [Pattern(*map(_argument, triple)) for triple in graph.triples]


def _argument(term: Term) -> Argument:
    if isinstance(term, str) and (is_blank(term) or term.startswith(_VARIABLE)):
        return Var(term.removeprefix(_VARIABLE))
    return term


def _refuse(query: Query, offset: int, what: str) -> NoReturn:
    message = f"a store answers only basic graph patterns, and this query has {what}"
    help = (
        "use SELECT or ASK with triple patterns, DISTINCT, LIMIT and OFFSET; for more, write the"
        " store out with `reason --closure --store FILE -o OUT.nt` and query that"
    )
    query.fail(offset, "beyond-store", message, help)

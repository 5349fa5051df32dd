"""Write Turtle: one predicate and object a line, so that a change to one triple is one line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from owlkit.findings import Finding
from owlkit.model.entities import Literal
from owlkit.model.graph import Graph, Term
from owlkit.model.text import Abbreviations
from owlkit.progress import collector_paused
from owlkit.syntax import TURTLE
from owlkit.syntax.rdf.expressible import expressible, predicates_of, prefixes_for
from owlkit.syntax.rdf.layout import Layout, in_written_order
from owlkit.syntax.rdf.terms import escape_for, quoted_string
from owlkit.vocabulary import RDF_NIL, RDF_TYPE, XSD_BOOLEAN, XSD_INTEGER, XSD_STRING

_INDENT = "    "
_SHORT_LIST = 72
# Other parsers respell bare numbers, so only those with one spelling go without quotes.
_BARE = {XSD_INTEGER: re.compile("0|-?[1-9][0-9]{0,8}"), XSD_BOOLEAN: re.compile("true|false")}
_NEEDS_ESCAPE_IN_LONG = re.compile(r'[\x00-\x09\x0b-\x1f\\\x7f]|"(?="|\Z)')


def write(graph: Graph, losses: list[Finding]) -> Iterator[str]:
    with collector_paused():
        triples = expressible(graph, TURTLE, losses)
        prefixes = prefixes_for(graph.prefixes, predicates_of(triples))
        layout = Layout(triples)
    yield "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items())
    yield from layout.blocks(_Writer(layout, prefixes).statement, "\n#\n# {}\n#\n".format)


class _Writer:
    def __init__(self, layout: Layout, prefixes: dict[str, str]) -> None:
        self._layout = layout
        self._names = Abbreviations(prefixes)
        self._names.update(layout.labels)

    def statement(self, subject: str) -> str:
        is_anonymous = subject[0] == "_" and subject not in self._layout.labels
        name = "[]" if is_anonymous else self._names[subject]
        return f"\n{name} {self._properties(subject, _INDENT)} .\n"

    def _properties(self, node: str, indent: str) -> str:
        edges = self._layout.properties(node)
        return f" ;\n{indent}".join(in_written_order(edges, partial(self._property, indent)))

    def _property(self, indent: str, predicate: str, value: Term) -> str:
        verb = "a" if predicate == RDF_TYPE else self._names[predicate]
        return f"{verb} {self._value(value, indent)}"

    def _value(self, value: Term, indent: str) -> str:
        if not isinstance(value, str):
            return self._literal(value)
        if value[0] != "_" or value in self._layout.labels:
            return "()" if value == RDF_NIL else self._names[value]
        inner = indent + _INDENT
        if members := self._layout.lists.get(value):
            texts = [self._value(member, inner) for member in members]
            if len(line := " ".join(texts)) <= _SHORT_LIST and "\n" not in line:
                return f"( {line} )"
            return "(\n" + "".join(f"{inner}{text}\n" for text in texts) + f"{indent})"
        body = self._properties(value, inner)
        if "\n" in body:
            return f"[\n{inner}{body}\n{indent}]"
        return f"[ {body} ]" if body else "[]"

    def _literal(self, literal: Literal) -> str:
        _, text, datatype, language = literal
        if datatype in _BARE and _BARE[datatype].fullmatch(text):
            return literal.text
        if "\n" in text:
            string = f'"""{_NEEDS_ESCAPE_IN_LONG.sub(escape_for, text)}"""'
        else:
            string = quoted_string(text)
        if language:
            return f"{string}@{language}"
        return string if datatype == XSD_STRING else f"{string}^^{self._names[datatype]}"

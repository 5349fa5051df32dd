"""Reads functional syntax, with an explicit stack, and goes on after an error."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from owlkit.limits import MAX_NESTING
from owlkit.model import Annotation, Axiom, Ontology
from owlkit.model.node import CONSTRUCTS
from owlkit.model.ontology import Origin
from owlkit.progress import activity, collector_paused
from owlkit.spelling import did_you_mean
from owlkit.syntax import terms
from owlkit.syntax.functional.constructs import (
    BROKEN,
    KEYWORDS,
    AlreadyReported,
    Builders,
    Misfit,
    describe,
)
from owlkit.syntax.functional.tokens import Grammar
from owlkit.syntax.problems import ARGUMENT, Problem, shown, too_deep, unclosed
from owlkit.syntax.recovery import LineCounter, Problems
from owlkit.syntax.scope import Scope, assemble
from owlkit.syntax.source import Source

# These never stand inside brackets, but for the ontology's own.
_STATEMENTS = frozenset(
    {"Prefix", "Import", "Ontology"}
    | {kind for kind, construct in CONSTRUCTS.items() if issubclass(construct, Axiom)}
)


def read(source: Source) -> Ontology:
    activity.report(f"reading {source.name}")
    with collector_paused():
        return _DocumentReader(source).read()


def read_one(text: str, scope: Scope, expected: str) -> Any:
    """The one node that a command's argument holds. `expected` names its type, as fields do."""
    parser = Parser(Source(text, ARGUMENT, strict=True), scope, short_names=True)
    items = list(parser.items())
    parser.problems.raise_errors()
    (item, start), *others = items or [("", 0)]
    if others:
        found, offset = others[0]
        raise Problem("extra-argument", f"expected the end, found {describe(found)}", offset=offset)
    try:
        return parser.builders.take(expected, [item] if item else [], 0)
    except Misfit as misfit:
        raise misfit.problem.at(start) from None


class Parser:
    """Turns text into its outermost items: nodes, and whatever stands between them."""

    def __init__(self, source: Source, scope: Scope, *, short_names: bool = False) -> None:
        self._grammar = Grammar(short_names=short_names)
        self._text = source.text
        self.problems = Problems(source)
        self.builders = Builders(scope)

    def items(self) -> Iterator[tuple[Any, int]]:
        """Each item with its offset. The ontology's own brackets are the items `(` and `)`."""
        stack: list[tuple[str, list[Any], int]] = []
        arguments: list[Any] = []
        for match in self._grammar.steps(self._text):
            keyword, first, second, third, closing, other = match.groups()
            if keyword is not None:
                if stack and (keyword in _STATEMENTS or len(stack) > MAX_NESTING):
                    self._abandon(stack, keyword, match.start(1))
                if keyword == "Ontology":
                    yield "(", match.start(1)
                else:
                    arguments = []
                    stack.append((keyword, arguments, match.start(1)))
            if not stack:
                yield from self._outermost(match)
                continue
            if third:
                arguments += (first, second, third)
            elif second:
                arguments += (first, second)
            elif first:
                arguments.append(first)
            elif other:
                self._unexpected(other, match.start(6), arguments)
                arguments.append(BROKEN)
            if closing:
                keyword, arguments, start = stack.pop()
                node = self._build(keyword, arguments, start)
                if stack:
                    arguments = stack[-1][1]
                    arguments.append(node)
                else:
                    yield node, start
        if stack:
            self._abandon(stack, "", len(self._text.rstrip()))

    def _outermost(self, match: re.Match[str]) -> Iterator[tuple[Any, int]]:
        for group in (2, 3, 4, 5):
            if match[group]:
                yield match[group], match.start(group)
        if match[6]:
            self._unexpected(match[6], match.start(6), [])
            yield BROKEN, match.start(6)

    def _build(self, keyword: str, arguments: list[Any], start: int) -> Any:
        try:
            node = self.builders[keyword](arguments)
        except AlreadyReported:
            return BROKEN
        except Misfit as misfit:
            if not (misfit.path and any(argument is BROKEN for argument in arguments)):
                for index in misfit.path:
                    start = self._grammar.argument_offset(self._text, start, index)
                self.problems.error(misfit.problem.at(start))
            return BROKEN
        if self.builders.met_lone_operand:
            self.builders.met_lone_operand = False
            message = f"{keyword} needs two or more operands, and has one"
            self.problems.repair(Problem("lone-operand", message, offset=start))
        return node

    def _abandon(self, stack: list[tuple[str, list[Any], int]], keyword: str, offset: int) -> None:
        """Report the brackets that are still open where a statement begins or the text ends."""
        if keyword and keyword not in _STATEMENTS:
            self.problems.error(too_deep(offset))
        opener, _, start = stack[-1]
        if not any(argument is BROKEN for _, arguments, _ in stack for argument in arguments):
            try:
                self.builders[opener]
            except Misfit as misspelt:  # as with `Ontolgy(`, which the next axiom finds open
                self.problems.error(misspelt.problem.at(start))
            self.problems.error(unclosed(f"{opener}(", start, keyword, offset))
        stack.clear()

    def _unexpected(self, text: str, offset: int, before: list[Any]) -> None:
        if before and before[-1] is BROKEN:
            return
        if text in KEYWORDS or text in _STATEMENTS:
            problem = Problem("unexpected-token", f"expected `(` after {text}")
        elif text[0] in "@^":
            hint = 'write "text"@en or "1"^^xsd:integer'
            problem = Problem("unexpected-token", f"{shown(text)} cannot follow here", hint)
        elif len(text) == 1 and not text.isalnum():
            problem = terms.stray(text, offset)
        else:
            guess = did_you_mean(text, KEYWORDS)
            hint = guess or f"a name needs a prefix, as in :{text}" * text[0].isalpha()
            problem = Problem("unexpected-token", f"unexpected {shown(text)}", hint or None)
        self.problems.error(problem.at(offset))


class _DocumentReader:
    """Gathers the items of a document into an ontology."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._scope = Scope("declare it: Prefix({}:=<…>)")
        self._parser = Parser(source, self._scope)
        self._parser.builders.update(Prefix=self._prefix, Import=self._import)
        self._problems = self._parser.problems
        self._lines = LineCounter(source.text)
        self._origin = Origin(source.name, "ofn")
        self._axioms: dict[Axiom, int] = {}
        self._names: list[str] = []
        self._opened = self._closed = -1
        self._in_header = False

    def read(self) -> Ontology:
        axioms, line, origin = self._axioms, self._lines.line, self._origin
        inside, offset = False, 0
        for item, offset in self._parser.items():
            if inside and isinstance(item, Axiom):
                axioms.setdefault(item, line(offset))
            else:
                self._other(item, offset)
                inside = self._opened > self._closed and not self._in_header
        self._check_end(offset)
        self._problems.raise_errors()
        origin.findings += self._problems.repairs
        origin.outside_dl += [f for f in self._problems.repairs if f.code == "lone-operand"]
        return assemble(axioms, self._names, self._scope, origin)

    def _other(self, item: Any, offset: int) -> None:
        in_header, self._in_header = self._in_header, False
        try:
            if item == "(":
                self._open(offset)
            elif item == ")":
                self._close(offset)
            elif type(item) is str and in_header and len(self._names) < 2:
                self._in_header = True
                self._names.append(self._parser.builders.slot("IRI")[item].value)
            elif item is not BROKEN and item is not None:
                self._statement(item, offset)
        except Problem as problem:
            self._problems.error(problem.at(offset))

    def _open(self, offset: int) -> None:
        if self._origin.header_line:
            raise Problem(
                "unexpected-token", "a document holds one Ontology(…), and this is a second"
            )
        self._opened, self._in_header = offset, True
        self._origin.header_line = self._lines.line(offset)

    def _close(self, offset: int) -> None:
        if self._opened > self._closed:
            self._closed = offset
        elif not self._problems:
            raise Problem("extra-bracket", "this `)` closes nothing", "remove it")

    def _statement(self, item: Any, offset: int) -> None:
        self._check_inside(item, offset)
        line = self._lines.line(offset)
        if isinstance(item, Axiom):
            self._axioms.setdefault(item, line)
        elif isinstance(item, Annotation):
            self._origin.annotation_lines.setdefault(item, line)
        elif type(item) is _Import:
            self._origin.import_lines.setdefault(str(item), line)
        elif not (self._problems and type(item) is str):  # else probably the rest of a broken axiom
            raise Problem("unexpected-token", f"expected an axiom, found {describe(item)}")

    def _check_inside(self, item: Any, offset: int) -> None:
        if self._opened < 0:
            self._opened = offset
            if not self._problems:
                found = "`Import(…)`" if type(item) is _Import else describe(item)
                hint = "axioms stand between `Ontology(` and `)`"
                raise Problem("unexpected-token", f"expected `Ontology(`, found {found}", hint)
        elif self._closed >= 0:
            closed, self._closed = self._closed, -1
            if self._problems.follows_error(closed):
                return
            message = "this `)` ends the ontology, but more follows"
            raise Problem("extra-bracket", message, "remove it", closed, (offset, "this follows"))

    def _check_end(self, last_item: int) -> None:
        text = self._source.text.rstrip()
        end = len(text)
        if self._problems:
            return
        if self._opened < 0:
            self._problems.error(Problem("unexpected-token", "expected `Ontology(`", offset=end))
        elif self._closed < 0 and text.endswith("\n)"):  # that bracket was meant for the ontology
            opener = text[last_item : text.find("(", last_item) + 1] or "("
            self._problems.error(unclosed(opener, last_item, ")", end - 1))
        elif self._closed < 0:
            self._problems.error(unclosed("Ontology(", self._opened, "", end))

    def _prefix(self, arguments: list[Any]) -> None:
        match arguments:
            case [str(name), "=", str(iri)] if name.find(":") == len(name) - 1 and iri[0] == "<":
                self._scope.declare(name[:-1], self._scope[iri])
                self._parser.builders.forget_names()
            case _:
                message = "a prefix is declared as Prefix(name:=<IRI>)"
                raise Misfit(Problem("unexpected-token", message), 0)

    def _import(self, arguments: list[Any]) -> _Import:
        return _Import(self._parser.builders.name("Import", arguments))


class _Import(str):
    """The IRI of an imported ontology."""

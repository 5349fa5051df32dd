"""Reads a document in Manchester syntax, and goes on at the next keyword after an error."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from owlkit.model import Annotation, Axiom, Declaration, Entity, Node, Ontology
from owlkit.model.ontology import Origin
from owlkit.progress import activity, collector_paused
from owlkit.spelling import closest, did_you_mean
from owlkit.syntax.manchester import keywords, rules
from owlkit.syntax.manchester.expressions import FULL_IRI
from owlkit.syntax.manchester.sections import AxiomParser
from owlkit.syntax.problems import Problem
from owlkit.syntax.recovery import LineCounter, Problems
from owlkit.syntax.scope import Scope, assemble
from owlkit.syntax.source import Source
from owlkit.syntax.terms import QUOTED_STRING
from owlkit.vocabulary import OWL

# Strings, IRIs and comments are matched only so that a keyword inside one is passed over.
_FRAME = re.compile(
    rf"{QUOTED_STRING}|{FULL_IRI}|#[^\n\r]*+|\\.|(?<!\S)({'|'.join(keywords.FRAMES)})(?=[\s<(])"
)
_SHORT_NAMES = {**keywords.SHORT_DATATYPES, "Thing": OWL + "Thing", "Nothing": OWL + "Nothing"}


def read(source: Source, known: Iterable[Entity] = ()) -> Ontology:
    """`known` are entities declared elsewhere, which tell data properties from object ones."""
    activity.report(f"reading {source.name}")
    with collector_paused():
        return _DocumentReader(source, known).read()


class _DocumentReader:
    def __init__(self, source: Source, known: Iterable[Entity]) -> None:
        self._scope = Scope("declare it: Prefix: {}: <…>")
        self._scope.learn(known)
        self._parser = AxiomParser(source.text, self._scope)
        self._problems = Problems(source)
        self._lines = LineCounter(source.text)
        self._origin = Origin(source.name, "omn")
        self._axioms: dict[Axiom, int] = {}
        self._names: list[str] = []
        self._frame = ""  # the keyword of the open frame; "" in the header, "-" outside both
        self._subject: Node | None = None  # None if it could not be read

    def read(self) -> Ontology:
        parser, origin = self._parser, self._origin
        while parser.token == "Prefix:":
            self._statement()
        self._learn_frames()
        while parser.token:
            self._statement()
        if not self._problems:
            self._report_assumptions()
        self._problems.raise_errors()
        origin.findings += self._problems.repairs
        return assemble(self._axioms, self._names, self._scope, origin)

    def _learn_frames(self) -> None:
        """A name may be used before its frame, which alone tells what kind it is."""
        parser, scope, framed = self._parser, self._scope, set()
        resume = parser.offset
        for match in _FRAME.finditer(parser.text, resume):
            if match[1]:
                parser.seek(match.end())
                with suppress(Problem):  # it is met again, and reported, when the frame is read
                    parser.annotations()
                    name = parser.token
                    entity: Any = parser.entity(keywords.FRAMES[match[1]], "a name")
                    if parser.token not in keywords.OPERATORS:
                        scope.learn([entity])
                        framed.add(name)
        for name, iri in _SHORT_NAMES.items():
            if name not in framed and f":{name}" not in framed:
                scope.alias(name, iri)
        parser.seek(resume)

    def _statement(self) -> None:
        parser = self._parser
        start = parser.offset
        try:
            if parser.token in keywords.OUTERMOST:
                self._outermost(parser.advance(), start)
            elif parser.token == "Annotations:" and not self._frame:
                self._header_annotations()
            elif parser.token in keywords.SECTIONS.get(self._frame, ()):
                self._section()
            else:
                raise self._misplaced("a keyword such as `Class:`")
            if not parser.at_boundary():
                raise self._misplaced("`,` or the next keyword")
        except Problem as problem:
            self._problems.error(problem)
            self._recover(start)

    def _misplaced(self, expected: str) -> Problem:
        parser, token = self._parser, self._parser.token
        allowed = [*keywords.SECTIONS.get(self._frame, ["Annotations:"]), *keywords.OUTERMOST]
        if token in keywords.KEYWORDS:
            frames = [f"`{frame}`" for frame, own in keywords.SECTIONS.items() if token in own]
            message = f"`{token}` cannot stand here"
            hint = f"it belongs in a frame that starts with {' or '.join(frames)}"
            return Problem("unexpected-token", message, hint, parser.offset)
        if token[-1] == ":" and token[:-1].isalpha():
            guess = did_you_mean(token, allowed) or did_you_mean(token, keywords.KEYWORDS)
            return Problem("unknown-keyword", f"`{token}` is not a keyword", guess, parser.offset)
        if token in (")", "]", "}"):
            return Problem(
                "extra-bracket", f"this `{token}` closes nothing", "remove it", parser.offset
            )
        problem = parser.unexpected(expected, [*parser.FOLLOWERS, *allowed])
        if token.partition(":")[0] + ":" in keywords.KEYWORDS and ":" in token:
            problem.help = "put a space after the keyword's colon"
        return problem

    def _recover(self, start: int) -> None:
        """Skip to the next keyword, or to the next frame if this one's keyword was unreadable."""
        parser = self._parser
        meant = closest(parser.token.partition(":")[0] + ":", keywords.KEYWORDS)
        frame_lost = (
            any(keyword in keywords.FRAMES for keyword in meant) and not parser.at_boundary()
        )
        if parser.offset <= start:
            parser.seek(start)
            parser.advance()
        stops = keywords.OUTERMOST if frame_lost else keywords.KEYWORDS - {"Annotations:"}
        while parser.token and parser.token not in stops:
            parser.advance()

    def _outermost(self, keyword: str, start: int) -> None:
        parser = self._parser
        if keyword in keywords.FRAMES:
            self._open_frame(keyword, start)
        elif keyword == "Prefix:":
            parser.prefix_declaration()
        elif keyword == "Import:":
            self._frame = ""
            self._origin.import_lines.setdefault(parser.iri().value, self._lines.line(start))
        elif keyword == "Ontology:":
            self._header(start)
        else:
            self._frame = "-"
            self._add(
                rules.rule(parser) if keyword == "Rule:" else parser.set_axiom(keyword), start
            )

    def _header(self, start: int) -> None:
        if self._origin.header_line:
            raise Problem("unexpected-token", "a document has one `Ontology:`", offset=start)
        self._frame, self._origin.header_line = "", self._lines.line(start)
        while self._parser.at_name() and len(self._names) < 2:
            self._names.append(self._parser.iri().value)

    def _header_annotations(self) -> None:
        parser = self._parser
        parser.advance()
        for annotation, start in parser.separated(self._located_annotation):
            self._origin.annotation_lines.setdefault(annotation, self._lines.line(start))

    def _located_annotation(self) -> tuple[Annotation, int]:
        start = self._parser.offset
        return self._parser.outermost(self._parser.annotation), start

    def _open_frame(self, keyword: str, start: int) -> None:
        parser = self._parser
        self._frame, self._subject = keyword, None
        annotations = parser.annotations()
        self._subject = subject = parser.subject(keyword)
        if isinstance(subject, Entity):
            if not parser.gap.lstrip(" ").startswith(keywords.NOT_DECLARED):
                self._add(Declaration(subject, annotations), start)
        elif annotations:
            message = "these annotations belong to no declaration, since the frame has no name"
            raise Problem("unexpected-token", message, offset=start)

    def _section(self) -> None:
        section = self._parser.advance()
        subject = self._subject or keywords.FRAMES[self._frame]("")  # still look for errors
        for axiom, start in self._parser.section(self._frame, section, subject):
            self._add(axiom, start)

    def _add(self, axiom: Axiom, start: int) -> None:
        self._axioms.setdefault(axiom, self._lines.line(start))

    def _report_assumptions(self) -> None:
        for prop, start in self._parser.assumed.items():
            message = f"<{prop.iri}> has no frame, so it is taken to be an object property"
            hint = "add an `ObjectProperty:` or `DataProperty:` frame for it"
            self._problems.warn(Problem("property-without-frame", message, hint, start))

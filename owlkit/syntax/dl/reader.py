"""Reads a document in DL notation: one statement a line, with every name declared by its use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from owlkit import model
from owlkit.digraph import reachable
from owlkit.model import Axiom, Declaration, Entity, Ontology
from owlkit.model.ontology import Origin
from owlkit.model.walk import signature
from owlkit.progress import activity, collector_paused
from owlkit.syntax.dl import symbols
from owlkit.syntax.dl.statements import StatementParser
from owlkit.syntax.problems import Problem
from owlkit.syntax.recovery import LineCounter, Problems
from owlkit.syntax.scope import Scope, assemble
from owlkit.syntax.source import Source
from owlkit.vocabulary import is_reserved


def read(source: Source) -> Ontology:
    """`r ⊑ s` and `≥1 d` say nothing of their names, so a first pass learns what those are."""
    activity.report(f"reading {source.name}")
    with collector_paused():
        survey = _Pass(source, (), problems=None)
        problems = Problems(source)
        final = _Pass(source, survey.entities(), problems)
        problems.raise_errors()
        return final.ontology()


class _Pass:
    def __init__(self, source: Source, known: Iterable[Entity], problems: Problems | None) -> None:
        self._scope = Scope("declare it: Prefix: {}: <…>", {"": symbols.DEFAULT_NAMESPACE})
        self._scope.learn(known)
        self._parser = parser = StatementParser(source.text, self._scope)
        self._lines = LineCounter(source.text)
        self._origin = Origin(source.name, "dl")
        self._names: list[str] = []
        self._axioms: dict[Axiom, int] = {}
        self._unclear: set[Axiom] = set()
        while parser.token:
            start = parser.offset
            try:
                if not parser.accept(";"):
                    self._statement(self._lines.line(start))
            except Problem as problem:
                if problems is not None:
                    problems.error(problem)
                self._skip_statement(start)

    def _statement(self, line: int) -> None:
        parser = self._parser
        if parser.token[-1] == ":" and parser.token[:-1] in symbols.DIRECTIVES:
            self._directive(parser.advance()[:-1], line)
        else:
            axiom = parser.statement()
            self._axioms.setdefault(axiom, line)
            if parser.had_only_names:
                self._unclear.add(axiom)
        if not parser.at_boundary():
            raise parser.unexpected("the end of the line", parser.FOLLOWERS)

    def _directive(self, word: str, line: int) -> None:
        parser = self._parser
        if word == "Prefix":
            parser.prefix_declaration()
        elif word == "Import":
            self._origin.import_lines.setdefault(parser.entity(model.IRI, "an IRI").value, line)
        elif word == "Ontology":
            self._origin.header_line, self._names = line, []
            while not parser.at_boundary() and len(self._names) < 2:
                self._names.append(parser.entity(model.IRI, "an IRI").value)
        else:
            kind = symbols.DECLARATIONS[word]
            for entity in parser.separated(lambda: parser.entity(kind, "a name")):
                self._scope.learn([entity])
                self._axioms.setdefault(Declaration(entity), line)

    def _skip_statement(self, start: int) -> None:
        parser = self._parser
        if parser.offset <= start:
            parser.seek(start)
            parser.advance()
        while not parser.at_boundary():
            parser.advance()

    def entities(self) -> set[Entity]:
        """Each name under the kinds that its uses show, directly or along inclusions."""
        clear = [axiom for axiom in self._axioms if axiom not in self._unclear]
        listed = {axiom.entity for axiom in clear if isinstance(axiom, Declaration)}
        used = signature(*clear)
        # A role is taken for an object property until a literal or a datatype shows otherwise.
        guesses = {entity for entity in used - listed if type(entity) is model.ObjectProperty}
        found = used - guesses
        neighbours = defaultdict(list)
        for axiom in self._unclear:
            first, *others = sorted(entity.iri for entity in signature(axiom)) or [""]
            for other in others:
                neighbours[first].append(other)
                neighbours[other].append(first)
        found |= _spread(model.DataProperty, found, neighbours)
        found |= {guess for guess in guesses if model.DataProperty(guess.iri) not in found}
        found |= _spread(model.ObjectProperty, found, neighbours)
        return found | _spread(model.Class, found, neighbours)

    def ontology(self) -> Ontology:
        axioms = dict(self._axioms)
        for axiom, line in self._axioms.items():
            for entity in sorted(signature(axiom)):
                if not is_reserved(entity.iri):
                    axioms.setdefault(Declaration(entity), line)
        return assemble(axioms, self._names, self._scope, self._origin)


def _spread(
    kind: type[Entity], found: set[Entity], neighbours: dict[str, list[str]]
) -> set[Entity]:
    """The entities of this kind, with the names of no known kind that inclusions link to them."""
    known = {entity.iri for entity in found}
    starts = [entity.iri for entity in found if type(entity) is kind]
    linked = reachable(starts, lambda iri: [n for n in neighbours.get(iri, ()) if n not in known])
    return set(map(kind, linked))

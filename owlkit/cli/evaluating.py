"""The work of `owlkit evaluate`."""

from __future__ import annotations

from collections.abc import Iterator

from owlkit import model as m
from owlkit.cli import console
from owlkit.cli.options import Exit
from owlkit.explaining.finite.interpretation import Interpretation, Truth, is_fact
from owlkit.findings import Finding, Location, ParseError
from owlkit.model.names import Names
from owlkit.reasoning.engine import all_true
from owlkit.reports import interpretation as report
from owlkit.reports.findings import Json, finding_json
from owlkit.syntax.arguments import ArgumentParser
from owlkit.syntax.problems import ARGUMENT


def _interpretation(facts: m.Ontology) -> Interpretation:
    try:
        return Interpretation(facts)
    except ValueError as error:
        advice = "declare the individuals, or assert something about them"
        finding = Finding(Location(facts.origin.file, 1), "empty-domain", str(error), help=advice)
        raise ParseError([finding]) from None


def _parse(text: str, scope: m.Ontology) -> m.LogicalAxiom | m.ClassExpression:
    """If it is neither, the error is that of the reading that got further."""
    parser, errors = ArgumentParser(scope), []
    for read in (parser.class_expression, parser.axiom):
        try:
            node = read(text)
        except ParseError as error:
            errors.append(error)
            continue
        if isinstance(node, m.LogicalAxiom | m.ClassExpression):
            return node
        message = f"{node.kind} is not a logical axiom, so it is neither true nor false"
        raise ParseError([Finding(Location(ARGUMENT, 1, 1), "no-truth-value", message)])
    raise max(errors, key=lambda error: (error.findings[0].line, error.findings[0].column or 0))


class Evaluation:
    def __init__(self, facts: m.Ontology, theory: m.Ontology | None, question: str | None) -> None:
        self._theory = theory
        self._model = _interpretation(facts)
        scope = facts.replace(imported=(*facts.imported, *theory.closure)) if theory else facts
        self._names = Names(scope)
        self._findings = [*scope.findings, *self._contradicted(facts)]
        asked = None if question is None else _parse(question, scope)
        self._expression = asked if isinstance(asked, m.ClassExpression) else None
        self._members = self._model.extension(self._expression) if self._expression else []
        self._answers = self._model.check([asked]) if isinstance(asked, m.LogicalAxiom) else []
        self._verdicts = self._model.check(theory.logical_axioms()) if theory else []

    def _contradicted(self, facts: m.Ontology) -> Iterator[Finding]:
        """An axiom in the model's file that is no plain fact adds nothing, so it may be false."""
        others = (axiom for axiom in facts.logical_axioms() if not is_fact(axiom))
        for verdict in self._model.check(others):
            if not verdict.holds:
                message = report.verdict_text(verdict, self._names)
                advice = "only assertions about named classes and properties shape the model"
                yield Finding(
                    facts.location(verdict.axiom), "not-a-fact", message, "warning", advice
                )

    def _all_verdicts(self) -> list[Truth]:
        return [*self._answers, *self._verdicts]

    def status(self, *, strict: bool) -> Exit:
        holds = all_true(verdict.holds for verdict in self._all_verdicts())
        if holds is False or (strict and any(f.code == "not-a-fact" for f in self._findings)):
            return Exit.FAILED
        return Exit.OK if holds else Exit.UNDECIDED

    def show(self, format: str, *, show_all: bool) -> None:
        if format == "json":
            console.print_json(self._json())
            return
        console.warn(self._findings, self._names, show_all=show_all)
        if format == "text":
            console.print_lines(self._lines(show_all))
        else:
            draw = report.dot_lines if format == "dot" else report.mermaid_lines
            witnesses = [x for verdict in self._all_verdicts() for x in verdict.witness]
            console.print_lines(draw(self._model, self._names, [*self._members, *witnesses]))

    def _lines(self, show_all: bool) -> Iterator[str]:
        names = self._names
        if self._expression:
            yield report.extension_text(self._expression, self._members, names)
        yield from (report.verdict_text(verdict, names) for verdict in self._answers)
        if self._theory:
            yield from report.checked_lines(self._theory, self._verdicts, names, show_all=show_all)
        elif not (self._expression or self._answers):
            yield from map(str.lstrip, report.interpretation_lines(self._model, names))

    def _json(self) -> Json:
        return {
            "interpretation": report.interpretation_json(self._model),
            "holds": all_true(v.holds for v in self._all_verdicts()),
            "extension": self._expression
            and report.extension_json(self._expression, self._members),
            "axiom": next(map(report.verdict_json, self._answers), None),
            "ontology": self._theory and report.checked_json(self._theory, self._verdicts),
            "findings": list(map(finding_json, self._findings)),
        }

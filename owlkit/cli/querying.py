"""The work of `owlkit query`: a question about classes, or a SPARQL query over the closure."""

from __future__ import annotations

import sys
import time
from collections.abc import Sequence
from os.path import isfile
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from owlkit.cli import console
from owlkit.cli.options import Exit
from owlkit.cli.stopping import enforced, time_limit
from owlkit.documents import Loader, save
from owlkit.documents.document import read_bytes
from owlkit.findings import Finding, Undecided
from owlkit.model import (
    IRI,
    AnnotationAssertion,
    AnnotationProperty,
    Entity,
    Literal,
    Node,
    Ontology,
)
from owlkit.model.graph import Graph
from owlkit.model.names import Names
from owlkit.progress import Budget
from owlkit.reports import query as report
from owlkit.reports.findings import plural, printable
from owlkit.syntax.decoding import decode
from owlkit.syntax.source import Source
from owlkit.vocabulary import RDFS_LABEL

if TYPE_CHECKING:
    from owlkit.reasoning.reasoner import Reasoner
    from owlkit.reasoning.sparql.running import Results, Solutions

_ABOUT_COVERAGE = ("unused-axiom", "rules-not-complete")


class QueryRequest(NamedTuple):
    """`question` is the name of the option that was given, and `argument` its value."""

    source: str
    syntax: str | None
    base: str | None
    catalogs: Sequence[Path]
    fetch_imports: bool
    strict: bool
    question: str
    argument: str
    direct: bool
    engine: str
    rule_files: Sequence[Path]
    without: Sequence[str]
    swrl: bool
    keep_trivial: bool
    timeout: float | None
    format: str
    to: str | None
    show_all: bool

    def loader(self) -> Loader:
        return Loader(catalogs=self.catalogs, fetch_imports=self.fetch_imports, strict=self.strict)

    def conflict(self) -> str | None:
        """Why the options do not go together, if they do not."""
        has_rules = self.rule_files or self.without or self.swrl
        if self.direct and self.question in ("sparql", "equivalents"):
            return f"--direct does not go with --{self.question}"
        if self.question != "sparql":
            needs_sparql = has_rules or self.keep_trivial or self.to or self.engine == "none"
            return (
                "--engine none, --to and the rule options need --sparql" if needs_sparql else None
            )
        if self.engine not in ("rl", "rdfs", "owlrl", "none"):
            return "--sparql needs --engine rl, rdfs, owlrl or none"
        if has_rules and self.engine == "owlrl":
            return "--rules, --without-rule and --swrl do not go with --engine owlrl"
        if self.source == self.argument == "-":
            return "the ontology and the query cannot both come from standard input"
        return None


def answer_class_question(request: QueryRequest) -> Exit:
    from owlkit.reasoning.reasoner import Reasoner
    from owlkit.syntax.arguments import ArgumentParser

    began = time.monotonic()
    with time_limit(request.timeout) as budget, enforced(budget):
        ontology = request.loader().load(request.source, syntax=request.syntax, base=request.base)
        parser = ArgumentParser(ontology)
        read = parser.individual if request.question == "types" else parser.class_expression
        about = read(request.argument)
    left = None if request.timeout is None else request.timeout - (time.monotonic() - began)
    answer = _ask(request, Reasoner(ontology, request.engine, left), about, budget)
    report_names(request, ontology, answer)
    if budget.spent and not answer.complete:
        console.say(f"{request.source}: the time ran out")
        return Exit.UNDECIDED
    failed = answer.consistent is False or (request.strict and not answer.complete)
    return Exit.FAILED if failed else Exit.OK


def _ask(
    request: QueryRequest, reasoner: Reasoner, about: Node, budget: Budget
) -> report.ClassAnswer:
    try:
        consistent: bool | None = reasoner.is_consistent()
    except Undecided:
        budget.check()
        consistent = None
    found: Sequence[Entity] = ()
    complete, findings = True, None
    try:
        if consistent is not False:
            ask = getattr(reasoner, request.question)
            found = ask(about, direct=True) if request.direct else ask(about)
    except Undecided as undecided:
        found, complete, findings = undecided.known, False, list(undecided.findings)
    return report.ClassAnswer(
        engine=reasoner.engine,
        question=request.question,
        about=str(about),
        direct=request.direct,
        consistent=consistent,
        complete=complete,
        answers=[entity.iri for entity in found],
        findings=findings or reasoner.findings,
    )


def report_names(request: QueryRequest, ontology: Ontology, answer: report.ClassAnswer) -> None:
    if request.format == "json":
        console.print_json(report.class_answer_json(answer))
        return
    names = Names(ontology)
    _warn(request, answer.findings, names)
    if answer.consistent is False:
        console.say(f"{request.source}: inconsistent, so every answer would be true")
    elif request.format == "text":
        console.print_lines(sorted(printable(names.labelled(iri)) for iri in answer.answers))
    else:
        from owlkit.reasoning.sparql.running import Solutions

        column = "individual" if request.question == "instances" else "class"
        _print_solutions(request, Solutions([column], [(iri,) for iri in answer.answers]), names)
    if not answer.complete:
        console.say(f"{request.source}: the {answer.engine} engine may have missed some answers")


def _warn(request: QueryRequest, findings: Sequence[Finding], names: Names) -> None:
    shown = [found for found in findings if found.severity != "info" or request.show_all]
    console.warn(shown, names, show_all=request.show_all)


def answer_sparql(request: QueryRequest) -> Exit:
    from owlkit.reasoning.rules.saturated import RuleOptions, saturate
    from owlkit.reasoning.sparql.checking import Query
    from owlkit.reasoning.sparql.running import answer, in_background

    text = query_source(request.argument)
    options = RuleOptions(request.engine, request.rule_files, request.without, request.swrl)
    with time_limit(request.timeout) as budget, enforced(budget):
        saturated = saturate(
            request.loader(),
            [request.source],
            options,
            budget,
            syntax=request.syntax,
            base=request.base,
            judge=request.strict and request.engine != "none",
        )
        names = Names(saturated.schema)
        query = in_background(lambda: Query(text, names.prefixes), budget)
        _warn_briefly(request, saturated.findings, names)
        if saturated.closure.contradictory:
            console.say(f"{request.source}: inconsistent; --engine none queries what is asserted")
            return Exit.FAILED
        graph = saturated.graph(keep_trivial=request.keep_trivial)
        results = in_background(lambda: answer(query, graph), budget)
    print_results(request, results, _names_in(graph))
    may_lack = request.strict and request.engine != "none" and not saturated.complete
    return Exit.FAILED if may_lack else Exit.OK


def query_source(argument: str) -> Source:
    """An argument with a brace or a space in it is the query itself, unless it names a file."""
    if argument == "-":
        return decode(sys.stdin.buffer.read(), "<stdin>")
    if any(mark in argument for mark in "{ <") and not isfile(argument):
        return Source(argument.encode(errors="replace"), "<query>")
    path = Path(argument)
    return decode(read_bytes(path), argument, path.absolute().as_uri())


def _warn_briefly(request: QueryRequest, findings: Sequence[Finding], names: Names) -> None:
    """Someone who asks many questions of one file does not want its axioms listed each time."""
    if request.show_all or request.strict:
        _warn(request, findings, names)
        return
    _warn(request, [found for found in findings if found.code not in _ABOUT_COVERAGE], names)
    if count := sum(found.code == "unused-axiom" for found in findings):
        console.say(
            f"{request.source}: the {request.engine} rules do not cover {plural(count, 'axiom')}"
            " in full, so answers may be missing; --all lists them"
        )


def _names_in(graph: Graph) -> Names:
    labels = [
        AnnotationAssertion(AnnotationProperty(predicate), IRI(subject), value)
        for subject, predicate, value in graph.triples
        if predicate == RDFS_LABEL and isinstance(value, Literal)
    ]
    return Names(Ontology(labels, prefixes=graph.prefixes))


def print_results(request: QueryRequest, results: Results, names: Names) -> None:
    from owlkit.reasoning.sparql.running import Solutions

    if isinstance(results, Graph) and request.format == "text":
        console.progress_line.clear(for_good=True)
        save(results, "-", syntax=request.to or "ttl")
    elif isinstance(results, Graph):
        rows = sorted(results.triples, key=str)
        _print_solutions(request, Solutions(["subject", "predicate", "object"], [*rows]), names)
    elif not isinstance(results, bool):
        _print_solutions(request, results, names)
    elif request.format == "json":
        console.print_json(report.results_json(results))
    else:
        console.print_lines([str(results).lower()])


def _print_solutions(request: QueryRequest, solutions: Solutions, names: Names) -> None:
    if request.format == "json":
        console.print_json(report.results_json(solutions))
    elif request.format == "text":
        console.print_lines(report.table_lines(solutions, names))
    else:
        lines = report.csv_lines if request.format == "csv" else report.tsv_lines
        console.print_lines(lines(solutions))

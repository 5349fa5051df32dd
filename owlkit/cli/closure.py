"""The work of `owlkit reason --closure`: read triples, saturate them, write and report."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from owlkit.cli import console
from owlkit.cli.options import Exit
from owlkit.cli.stopping import enforced, time_limit
from owlkit.documents import Loader, save
from owlkit.findings import Finding
from owlkit.model import Ontology
from owlkit.model.names import Names
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.rules.saturated import RuleOptions, Saturated, saturate
from owlkit.reports.findings import finding_json, plural


class ClosureRequest(NamedTuple):
    """At least one of `output` and `store` is given. `to` names the output's syntax."""

    sources: Sequence[str]
    syntax: str | None
    base: str | None
    catalogs: Sequence[Path]
    fetch_imports: bool
    strict: bool
    engine: str
    output: str | None
    store: Path | None
    to: str | None
    rule_files: Sequence[Path]
    without: Sequence[str]
    swrl: bool
    keep_trivial: bool
    timeout: float | None
    as_json: bool
    show_all: bool

    @property
    def subject(self) -> str:
        """What a report is about."""
        first, *others = self.sources or [str(self.store)]
        return first + f" and {plural(len(others), 'other file')}" * bool(others)

    @property
    def targets(self) -> list[str]:
        return [str(target) for target in (self.output, self.store) if target is not None]


class Outcome(NamedTuple):
    """`written` counts the triples, if they were written. A store's `engine` is its own."""

    status: Exit
    consistent: bool | None
    complete: bool
    findings: list[Finding]
    schema: Ontology
    asserted: int | None = None
    written: int | None = None
    engine: str | None = None


Backend = Callable[[ClosureRequest, Budget], Outcome]


def in_memory(request: ClosureRequest, budget: Budget) -> Outcome:
    with enforced(budget):
        loader = Loader(
            catalogs=request.catalogs, fetch_imports=request.fetch_imports, strict=request.strict
        )
        options = RuleOptions(request.engine, request.rule_files, request.without, request.swrl)
        saturated = saturate(
            loader,
            request.sources,
            options,
            budget,
            syntax=request.syntax,
            base=request.base,
            judge=request.as_json or request.strict,
        )
        return _write(request, saturated)


def write_closure(request: ClosureRequest, backend: Backend = in_memory) -> int:
    """Nothing is written from a contradiction, or when the time runs out."""
    with time_limit(request.timeout) as budget:
        try:
            outcome = backend(request, budget)
        except OutOfTime:
            from owlkit.reasoning.inquiry import stop_finding

            findings = [stop_finding(request.subject, budget)]
            outcome = Outcome(Exit.UNDECIDED, None, False, findings, Ontology())
    _report(request, outcome)
    return outcome.status


def _write(request: ClosureRequest, saturated: Saturated) -> Outcome:
    closure, schema, findings, complete = saturated
    if closure.contradictory:
        return Outcome(Exit.FAILED, False, True, findings, schema)
    outcome = Outcome(Exit.FAILED, complete or None, complete, findings, schema)
    if request.strict and not complete:
        return outcome
    graph = saturated.graph(keep_trivial=request.keep_trivial)
    save(graph, str(request.output), syntax=request.to)
    return outcome._replace(status=Exit.OK, asserted=closure.asserted_count, written=len(graph))


def _report(request: ClosureRequest, outcome: Outcome) -> None:
    engine = outcome.engine or request.engine
    if request.as_json:
        console.print_json(
            {
                "engine": engine,
                "consistent": outcome.consistent,
                "complete": outcome.complete,
                "findings": [finding_json(finding) for finding in outcome.findings],
                "entailed": None,
                "triples": {"asserted": outcome.asserted, "written": outcome.written},
            }
        )
        return
    shown = [f for f in outcome.findings if f.severity != "info" or request.show_all]
    console.warn(shown, Names(outcome.schema), show_all=request.show_all)
    line = f"{request.subject}: {_summary(request, outcome)} ({engine} engine)"
    if request.output == "-":
        console.say(line)
    else:
        console.print_lines([line])
    if outcome.written is None:
        console.say(*(f"{target} was not written" for target in request.targets))


def _summary(request: ClosureRequest, outcome: Outcome) -> str:
    if outcome.consistent is False:
        return "inconsistent"
    if outcome.written is None or outcome.asserted is None:
        return "the closure may be incomplete"
    verdict = "consistent" if outcome.consistent else "no contradiction found"
    derived = f"{outcome.written - outcome.asserted:,} of them derived"
    places = " and ".join(request.targets)
    return f"{verdict}; {plural(outcome.written, 'triple')} in {places}, {derived}"

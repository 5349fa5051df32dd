"""The work of `owlkit reason --closure`: read triples, saturate them, write and report."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import typer

from owlkit.cli import console
from owlkit.cli.options import Exit
from owlkit.cli.stopping import enforced, time_limit
from owlkit.documents import Loader, save
from owlkit.documents.saving import output_syntax
from owlkit.findings import Finding
from owlkit.model import Ontology
from owlkit.model.names import Names
from owlkit.progress import OutOfTime
from owlkit.reasoning.rules.saturated import RuleOptions, Saturated, saturate
from owlkit.reports.findings import finding_json, plural


class ClosureRequest(NamedTuple):
    source: str
    syntax: str | None
    base: str | None
    catalogs: Sequence[Path]
    fetch_imports: bool
    strict: bool
    engine: str
    output: str
    to: str | None
    rule_files: Sequence[Path]
    without: Sequence[str]
    swrl: bool
    keep_trivial: bool
    timeout: float | None
    as_json: bool
    show_all: bool


class _Outcome(NamedTuple):
    """`written` counts the triples, if the output was written."""

    status: Exit
    consistent: bool | None
    complete: bool
    findings: list[Finding]
    schema: Ontology
    asserted: int | None = None
    written: int | None = None


def write_closure(request: ClosureRequest) -> int:
    """Nothing is written from a contradiction, or when the time runs out."""
    syntax = request.to or ("nt" if request.output == "-" else None)
    try:
        syntax = output_syntax(request.output, syntax).name
    except ValueError as error:
        raise typer.BadParameter(f"{error}: add --to") from None
    with time_limit(request.timeout) as budget:
        try:
            with enforced(budget):
                loader = Loader(
                    catalogs=request.catalogs,
                    fetch_imports=request.fetch_imports,
                    strict=request.strict,
                )
                options = RuleOptions(
                    request.engine, request.rule_files, request.without, request.swrl
                )
                saturated = saturate(
                    loader,
                    request.source,
                    options,
                    budget,
                    syntax=request.syntax,
                    base=request.base,
                    judge=request.as_json or request.strict,
                )
                outcome = _write(request, saturated, syntax)
        except OutOfTime:
            from owlkit.reasoning.inquiry import stop_finding

            findings = [stop_finding(request.source, budget)]
            outcome = _Outcome(Exit.UNDECIDED, None, False, findings, Ontology())
    _report(request, outcome)
    return outcome.status


def _write(request: ClosureRequest, saturated: Saturated, syntax: str) -> _Outcome:
    closure, schema, findings, complete = saturated
    if closure.contradictory:
        return _Outcome(Exit.FAILED, False, True, findings, schema)
    outcome = _Outcome(Exit.FAILED, complete or None, complete, findings, schema)
    if request.strict and not complete:
        return outcome
    graph = saturated.graph(keep_trivial=request.keep_trivial)
    save(graph, request.output, syntax=syntax)
    return outcome._replace(status=Exit.OK, asserted=closure.asserted_count, written=len(graph))


def _report(request: ClosureRequest, outcome: _Outcome) -> None:
    if request.as_json:
        console.print_json(
            {
                "engine": request.engine,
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
    line = f"{request.source}: {_summary(request, outcome)} ({request.engine} engine)"
    if request.output == "-":
        console.say(line)
    else:
        console.print_lines([line])
    if outcome.written is None:
        console.say(f"{request.output} was not written")


def _summary(request: ClosureRequest, outcome: _Outcome) -> str:
    if outcome.consistent is False:
        return "inconsistent"
    if outcome.written is None or outcome.asserted is None:
        return "the closure may be incomplete"
    verdict = "consistent" if outcome.consistent else "no contradiction found"
    derived = f"{outcome.written - outcome.asserted:,} of them derived"
    return f"{verdict}; {plural(outcome.written, 'triple')} in {request.output}, {derived}"

"""The work of `owlkit reason`: read, ask, write and report."""

from __future__ import annotations

import shlex
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from owlkit.cli import console
from owlkit.cli.options import Exit
from owlkit.cli.stopping import enforced, time_limit
from owlkit.documents import Loader, save
from owlkit.model import LogicalAxiom, Ontology
from owlkit.model.names import Names
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.inferred import Stated, inferred_axioms
from owlkit.reasoning.inquiry import Answer, Inquiry, stop_finding
from owlkit.reports import reason as report
from owlkit.reports.findings import plural

if TYPE_CHECKING:
    from owlkit.explaining.diagnosis import Diagnosis

Stats = dict[str, float]
_COUNTED = {"star_types": "star-type", "triples": "triple", "saturations": "saturation"}


class ReasonRequest(NamedTuple):
    source: str
    syntax: str | None
    base: str | None
    catalogs: list[Path]
    fetch_imports: bool
    strict: bool
    engine: str
    output: str | None
    to: str | None
    rule_files: list[Path]
    without: list[str]
    swrl: bool
    timeout: float | None
    format: str
    show_all: bool
    only: str | None
    entails: str | None
    stats: bool
    stars: str | None

    @property
    def wants_classes(self) -> bool:
        """An entailment is a question of its own, so it brings the hierarchy only on demand."""
        return self.only == "classes" or not (self.only or (self.entails and not self.output))

    @property
    def wants_individuals(self) -> bool:
        return self.wants_classes and not self.only


def answer_request(request: ReasonRequest) -> Exit:
    with time_limit(request.timeout) as budget:
        try:
            ontology, answer, stats = _ask(request, budget)
        except OutOfTime:
            findings = [stop_finding(request.source, budget)]
            ontology, stats = Ontology(), {"seconds": 0.0}
            answer = Answer(request.engine, None, False, findings, stopped=True)
        if request.format in ("text", "json"):
            diagnosis = None
        else:
            from owlkit.explaining.diagnosis import diagnose_answer

            diagnosis = diagnose_answer(ontology, answer, budget)
    is_unfit = (
        answer.consistent is False or answer.stopped or (request.strict and not answer.complete)
    )
    if request.output is not None and not is_unfit:
        _write(ontology, answer, request.output, request.to)
    if diagnosis is None:
        _report(request, ontology, answer, stats)
    else:
        _report_with_causes(request, diagnosis)
    if request.stats and request.format != "json":
        console.say(_stats_line(stats))
    if request.output is not None and is_unfit:
        console.say(f"{request.output} was not written")
    if request.stars is not None and answer.stopped:
        console.say(f"{request.stars} was not written")
    return _status(request, answer)


def _ask(request: ReasonRequest, budget: Budget) -> tuple[Ontology, Answer, Stats]:
    loader = Loader(
        catalogs=request.catalogs, fetch_imports=request.fetch_imports, strict=request.strict
    )
    rule_options = {
        "rule_files": request.rule_files,
        "without": request.without,
        "swrl": request.swrl,
    }
    with enforced(budget):
        ontology = loader.load(request.source, syntax=request.syntax, base=request.base)
        asked = loader.load(request.entails, scope=ontology) if request.entails else None
        began = time.perf_counter()
        inquiry = Inquiry(ontology, request.engine, budget, **rule_options)
    conclusion = None if asked is None else [a for a in asked.axioms if isinstance(a, LogicalAxiom)]
    answer = inquiry.answer(
        classes=request.wants_classes, individuals=request.wants_individuals, conclusion=conclusion
    )
    stats: Stats = {"seconds": round(time.perf_counter() - began, 3)}
    if asked is not None:
        answer = answer._replace(findings=answer.findings + asked.origin.findings)
    if request.engine == "compressed" and (request.stats or request.stars):
        from owlkit.cli.stars import show_stars

        stats |= show_stars(inquiry, None if answer.stopped else request.stars)
    return ontology, answer, stats


def _stats_line(stats: Stats) -> str:
    counts = [plural(int(stats[key]), noun) for key, noun in _COUNTED.items() if key in stats]
    return ", ".join([*counts, f"reasoning took {stats['seconds']:.2f} s"])


def _write(ontology: Ontology, answer: Answer, output: str, syntax: str | None) -> None:
    inferred = inferred_axioms(ontology, answer.hierarchy, answer.types) if answer.hierarchy else ()
    console.warn(
        save(ontology.replace(axioms=[*ontology.axioms, *inferred]), output, syntax=syntax)
    )


def _report(request: ReasonRequest, ontology: Ontology, answer: Answer, stats: Stats) -> None:
    if request.format == "json":
        document = report.reason_json(
            answer, classes=request.wants_classes, individuals=request.wants_individuals
        )
        console.print_json({**document, "stats": stats} if request.stats else document)
        return
    names = Names(ontology)
    shown = [f for f in answer.findings if f.severity != "info" or request.show_all]
    console.warn(shown, names, show_all=request.show_all)
    lines = _text(request, ontology, names, answer)
    if request.output == "-":
        console.say(*lines)
    else:
        console.print_lines(lines)


def _report_with_causes(request: ReasonRequest, diagnosis: Diagnosis) -> None:
    from owlkit.cli.reporting import print_report
    from owlkit.reports.pages.explain import diagnosis_sections
    from owlkit.reports.pages.reason import reason_page
    from owlkit.reports.sentences import Sentences

    ontology, answer, _ = diagnosis
    say = Sentences(Names(ontology))
    causes = diagnosis_sections(diagnosis, say)
    print_report(
        request.format,
        "reason",
        [request.source],
        diagnosis.findings + answer.findings,
        lambda: reason_page(ontology, answer, say, causes, with_tree=request.format == "html"),
        show_all=request.show_all,
    )


def _text(
    request: ReasonRequest, ontology: Ontology, names: Names, answer: Answer
) -> Iterator[str]:
    yield f"{request.source}: {report.summary(answer)}"
    if request.entails:
        yield f"{request.entails}: {report.entailment_verdict(answer)}"
    yield from report.problem_lines(answer, names, show_all=request.show_all)
    if _has_contradiction(answer):
        yield f"To see why: owlkit explain {shlex.quote(request.source)}"
    if answer.hierarchy is not None and request.output is None:
        stated = Stated(ontology)
        yield from report.tree_lines(answer.hierarchy, names, stated)
        if answer.types:
            yield from report.type_lines(answer.types, names, stated)


def _has_contradiction(answer: Answer) -> bool:
    return answer.consistent is False or bool(answer.hierarchy and answer.hierarchy.empty)


def _status(request: ReasonRequest, answer: Answer) -> Exit:
    if request.entails:
        return {True: Exit.OK, False: Exit.FAILED, None: Exit.UNDECIDED}[answer.entailed]
    if answer.stopped or (request.only == "consistency" and answer.consistent is None):
        return Exit.UNDECIDED
    if _has_contradiction(answer) or (request.strict and not answer.complete):
        return Exit.FAILED
    return Exit.OK

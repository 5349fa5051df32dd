"""The work of `owlkit explain`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import typer

from owlkit.cli import console
from owlkit.cli.options import Exit
from owlkit.cli.reporting import PAGE_FORMATS, print_page
from owlkit.explaining.diagnosis import diagnose_answer
from owlkit.explaining.evidence import Evidence, proof_of, refutation_of
from owlkit.explaining.explanation import Explainer, Explanation
from owlkit.findings import Finding
from owlkit.model import LogicalAxiom, Ontology
from owlkit.model.names import Names
from owlkit.progress import Budget
from owlkit.reasoning.inquiry import Inquiry
from owlkit.reports import explain as report
from owlkit.reports.evidence import evidence_json, evidence_lines, gaps
from owlkit.reports.findings import Json, finding_json
from owlkit.reports.sentences import Sentences
from owlkit.syntax.arguments import ArgumentParser


class Presentation(NamedTuple):
    format: str
    at_most: int
    with_proof: bool
    show_all: bool


def explain_axiom(ontology: Ontology, text: str, budget: Budget, how: Presentation) -> Exit:
    goal = ArgumentParser(ontology).axiom(text)
    if not isinstance(goal, LogicalAxiom):
        raise typer.BadParameter(f"{goal.kind} is not a logical axiom", param_hint="AXIOM")
    explainer = Explainer(ontology, budget)
    explanation = explainer.explain(goal, how.at_most)
    evidence, findings = Evidence(), ontology.findings
    if explanation.entailed is False:
        evidence = refutation_of(goal, explainer.modules, budget, with_proof=how.with_proof)
    elif explanation.entailed and how.with_proof:
        evidence = proof_of(explanation, budget)
    if not explanation.entailed and not explanation.stopped:
        explanation, findings = _with_doubts(ontology, explanation, budget)
    say = Sentences(Names(ontology))
    if how.format == "json":
        _print_json(report.explanation_json(explanation), evidence, findings, say)
    elif how.format in PAGE_FORMATS:
        from owlkit.reports.pages.explain import explanation_page

        page = explanation_page(ontology.origin.file, explanation, evidence, say)
        print_page(how.format, page._replace(findings=findings), show_all=how.show_all)
    else:
        _print_text(list(report.explanation_lines(explanation, say)), evidence, findings, say, how)
    return {True: Exit.OK, False: Exit.FAILED, None: Exit.UNDECIDED}[explanation.entailed]


def _with_doubts(
    ontology: Ontology, explanation: Explanation, budget: Budget
) -> tuple[Explanation, list[Finding]]:
    """A "no" is not final if part of the ontology was never seen. The findings say which."""
    inquiry = Inquiry(ontology, budget=budget)
    if explanation.entailed is None:
        return explanation, inquiry.answer(classes=False).findings
    if inquiry.sees_everything:
        return explanation, ontology.findings
    return explanation._replace(entailed=None), ontology.findings + inquiry.rule_findings()


def explain_contradictions(ontology: Ontology, budget: Budget, how: Presentation) -> Exit:
    answer = Inquiry(ontology, budget=budget).answer(individuals=False)
    diagnosis = diagnose_answer(ontology, answer, budget, how.at_most)
    evidence = Evidence()
    if how.with_proof and diagnosis.causes:
        evidence = proof_of(diagnosis.causes[0].explanation, budget)
    say = Sentences(Names(ontology))
    if how.format == "json":
        _print_json(report.diagnosis_json(diagnosis), evidence, answer.findings, say)
    elif how.format in PAGE_FORMATS:
        from owlkit.reports.pages.explain import diagnosis_page

        print_page(how.format, diagnosis_page(diagnosis, evidence, say), show_all=how.show_all)
    else:
        lines = list(report.diagnosis_lines(diagnosis, say, show_all=how.show_all))
        _print_text(lines, evidence, answer.findings, say, how)
    return Exit.FAILED if diagnosis.causes else Exit.UNDECIDED if answer.stopped else Exit.OK


def _print_json(
    document: Json, evidence: Evidence, findings: Sequence[Finding], say: Sentences
) -> None:
    document |= evidence_json(evidence, say.names)
    console.print_json(document | {"findings": list(map(finding_json, findings))})


def _print_text(
    lines: list[str],
    evidence: Evidence,
    findings: Sequence[Finding],
    say: Sentences,
    how: Presentation,
) -> None:
    """LaTeX and pictures take standard output alone, and the words go beside them."""
    from owlkit.reports import interpretation, proof

    names, found = say.names, evidence.counter_model
    console.warn([f for f in findings if f.severity != "info"], names, show_all=how.show_all)
    if how.format == "text":
        console.print_lines([*lines, *evidence_lines(evidence, names)])
        return
    console.say(*lines, *gaps(evidence))
    if how.format == "latex" and evidence.proof:
        console.print_lines(proof.proof_latex(evidence.proof, names))
    elif how.format != "latex" and found:
        draw = interpretation.dot_lines if how.format == "dot" else interpretation.mermaid_lines
        console.print_lines(draw(found.model, names, found.failure.witness))

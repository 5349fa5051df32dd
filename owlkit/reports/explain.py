"""Justifications and diagnoses, as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from owlkit.reports.findings import Json, plural, printable

if TYPE_CHECKING:
    from owlkit.explaining.argument import Step
    from owlkit.explaining.diagnosis import Cause, Diagnosis
    from owlkit.explaining.explanation import Explanation
    from owlkit.findings import Location
    from owlkit.model import Axiom
    from owlkit.reports.sentences import Sentences

_DEEPEST_INDENT = 8
_LISTED = 10
_CULPRITS = 3


def _located_json(axiom: Axiom, at: Location) -> Json:
    return {"axiom": str(axiom.without_annotations()), "file": at.file, "line": at.line}


def _arguments_json(arguments: Sequence[Sequence[Step]]) -> list[list[Json]]:
    return [
        [_located_json(step.axiom, step.at) | {"depth": step.depth} for step in steps]
        for steps in arguments
    ]


def explanation_json(explanation: Explanation) -> Json:
    return {
        "axiom": None if explanation.goal is None else str(explanation.goal),
        "entailed": explanation.entailed,
        "minimal": explanation.is_minimal,
        "justifications": _arguments_json(explanation.arguments),
    }


def diagnosis_json(diagnosis: Diagnosis) -> Json:
    answer = diagnosis.answer
    return {
        "entailed": True if diagnosis.causes else False if answer.complete else None,
        "justifications": _arguments_json(diagnosis.arguments),
        "consistent": answer.consistent,
        "complete": answer.complete,
        "unsatisfiable": diagnosis.unsatisfiable,
        "causes": [
            {"class": cause.cls, "dependants": cause.dependants}
            | explanation_json(cause.explanation)
            for cause in diagnosis.causes
        ],
        "culprits": [
            _located_json(axiom, at) | {"count": count} for axiom, at, count in diagnosis.culprits
        ],
    }


def _argument_lines(steps: Sequence[Step], say: Sentences) -> Iterator[str]:
    width = max((len(str(step.at)) for step in steps), default=0)
    for axiom, at, depth in steps:
        yield f"  {at!s:<{width}}  {'  ' * min(depth, _DEEPEST_INDENT)}{say(axiom)}"


def _justification_lines(explanation: Explanation, say: Sentences) -> Iterator[str]:
    for number, steps in enumerate(explanation.arguments, 1):
        if len(explanation.arguments) > 1:
            yield f"Justification {number}, {plural(len(steps), 'axiom')}:"
        yield from _argument_lines(steps, say)
    yield from caveats(explanation)


def caveats(explanation: Explanation) -> Iterator[str]:
    if explanation.arguments and not explanation.is_minimal:
        yield "These axioms suffice, but the reasoner could not tell whether each is needed."
    if explanation.is_vacuous:
        yield "These axioms contradict each other, so everything follows from them."
    if explanation.stopped:
        yield "Stopped before the search for justifications ended."


def verdict(explanation: Explanation) -> str:
    if explanation.arguments == [[]]:
        return "True in every ontology"
    return {True: "Follows", False: "Does not follow", None: "Cannot tell"}[explanation.entailed]


def explanation_lines(explanation: Explanation, say: Sentences) -> Iterator[str]:
    assert explanation.goal is not None
    yield f"{verdict(explanation)}: {say(explanation.goal)}"
    yield from _justification_lines(explanation, say)


def diagnosis_summary(diagnosis: Diagnosis) -> str:
    if diagnosis.answer.consistent is False:
        return "the ontology is inconsistent"
    if not diagnosis.causes:
        if diagnosis.answer.complete:
            return "nothing to explain: it is consistent, and every class is satisfiable"
        return "no contradiction was found, but the reasoning is incomplete"
    classes = plural(len(diagnosis.unsatisfiable), "class is", "classes are")
    return f"{classes} unsatisfiable, from {plural(len(diagnosis.causes), 'root cause')}"


def _cause_lines(cause: Cause, say: Sentences, show_all: bool) -> Iterator[str]:
    yield ""
    if cause.cls is not None:
        yield f"{printable(say.names.spoken(cause.cls))} is unsatisfiable:"
    yield from _justification_lines(cause.explanation, say)
    if cause.dependants:
        yield f"  {dependants_text(cause, say, show_all)}"


def dependants_text(cause: Cause, say: Sentences, show_all: bool) -> str:
    count = len(cause.dependants)
    listed = cause.dependants if show_all else cause.dependants[:_LISTED]
    text = ", ".join(map(say.names.spoken, listed)) + ", …" * (len(listed) < count)
    return printable(f"{plural(count, 'class depends', 'classes depend')} on it: {text}")


def diagnosis_lines(diagnosis: Diagnosis, say: Sentences, *, show_all: bool) -> Iterator[str]:
    yield f"{diagnosis.ontology.origin.file}: {diagnosis_summary(diagnosis)}"
    shown = diagnosis.causes if show_all else diagnosis.causes[:_LISTED]
    for cause in shown:
        yield from _cause_lines(cause, say, show_all)
    if hidden := len(diagnosis.causes) - len(shown):
        yield from ("", f"… and {plural(hidden, 'more root cause')}; --all shows them")
    if culprits := diagnosis.culprits:
        total = len(diagnosis.arguments)
        yield from ("", f"Likely culprits, by how many of the {total} justifications hold them:")
        culprits = culprits if show_all else culprits[:_CULPRITS]
        width = max(len(str(culprit.at)) for culprit in culprits)
        for axiom, at, count in culprits:
            yield f"  {count:>3}  {at!s:<{width}}  {say(axiom)}"

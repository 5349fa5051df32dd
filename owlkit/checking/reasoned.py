"""What only a reasoner finds: inconsistency, unsatisfiable classes and unstated equivalences."""

from __future__ import annotations

from collections.abc import Iterator

from owlkit import model as owl
from owlkit.checking.lint import subclass_cycles
from owlkit.checking.settings import Settings
from owlkit.explaining.diagnosis import diagnose
from owlkit.findings import Finding, Location
from owlkit.profiles.dl import MAX_NOTES
from owlkit.profiles.survey import Survey
from owlkit.progress import Budget
from owlkit.reasoning.hierarchy import Hierarchy
from owlkit.reasoning.inferred import Stated
from owlkit.reasoning.inquiry import Answer, Inquiry


def reasoned_findings(survey: Survey, settings: Settings) -> Iterator[Finding]:
    budget = Budget(settings.timeout)
    if settings.reason:
        diagnosis = diagnose(survey.ontology, budget=budget)
        answer = diagnosis.answer
        yield from diagnosis.findings
    else:
        answer = Inquiry(survey.ontology, budget=budget).answer(individuals=False)
    if "inferred-equivalence" in settings.lint and answer.hierarchy is not None:
        yield from _equivalences(survey, answer.hierarchy, "subclass-cycle" in settings.lint)
    if not answer.complete:
        yield _shortfall(survey, answer)


def _shortfall(survey: Survey, answer: Answer) -> Finding:
    for finding in answer.findings:
        if finding.code == "out-of-time":
            return finding
    return Finding(
        Location(survey.ontology.origin.file),
        "incomplete-reasoning",
        "the reasoner could not use everything, so it may have missed a fault",
        "info",
        "`owlkit reason` lists what it left out",
    )


def _equivalences(survey: Survey, hierarchy: Hierarchy, has_cycles: bool) -> Iterator[Finding]:
    """With `has_cycles`, a group that is reported as a cycle is not reported again."""
    stated = Stated(survey.ontology)
    cyclic = {cycle[0].sub[1] for cycle in subclass_cycles(survey)} if has_cycles else set()
    for name in hierarchy.names():
        group = hierarchy.group(name)
        if name == group[0] and not stated.joins(group) and cyclic.isdisjoint(group):
            yield _equivalence(survey, [owl.Class(member) for member in group])


def _equivalence(survey: Survey, classes: list[owl.Class]) -> Finding:
    """Points at a definition of one of the classes, in the checked file if it has one."""

    def rank(axiom: owl.Axiom) -> tuple[bool, bool]:
        return not survey.is_own(axiom), type(axiom) is not owl.EquivalentClasses

    def best(cls: owl.Class) -> list[owl.Axiom]:
        holders = survey.holders(cls)
        direct = [axiom for axiom in holders if cls in axiom.children()]
        return sorted(direct or holders, key=rank)[:1]

    show = survey.names.show
    first, *others = sorted(dict.fromkeys(axiom for c in classes for axiom in best(c)), key=rank)
    names = ", ".join(map(show, classes[:-1][:MAX_NOTES]))
    return survey.finding(
        first,
        "inferred-equivalence",
        f"{names} and {show(classes[-1])} are equivalent, though no axiom says so",
        "if that is meant, state it; `owlkit explain` shows why it follows",
        [survey.note(axiom, show(axiom.without_annotations())) for axiom in others[:MAX_NOTES]],
    )._replace(severity="warning")

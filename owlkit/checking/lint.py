"""The optional rules that need no reasoner. Each judges one document, and knows its imports."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property

from owlkit import model as owl
from owlkit.digraph import components, shortest_path
from owlkit.findings import Finding
from owlkit.model import AnnotationAssertion, Axiom, Node, SubClassOf
from owlkit.profiles.dl import MAX_NOTES
from owlkit.profiles.survey import Survey
from owlkit.vocabulary import OWL, RDFS_LABEL, is_reserved

_LABELS = (RDFS_LABEL, "http://www.w3.org/2004/02/skos/core#prefLabel")
_DEPRECATED = OWL + "deprecated"
_REPLACED_BY = (
    "http://purl.obolibrary.org/obo/IAO_0100001",
    "http://purl.org/dc/terms/isReplacedBy",
)
_NEEDS_LABEL = (owl.Class, owl.ObjectProperty, owl.DataProperty)


class Linter:
    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._is_own = survey.is_own
        self._show = survey.names.show

    def findings(self, codes: Collection[str]) -> Iterator[Finding]:
        rules = {
            "missing-label": self._missing_labels,
            "duplicate-label": self._duplicate_labels,
            "deprecated-entity": self._deprecated_uses,
            "subclass-cycle": self._cycles,
        }
        for code, rule in rules.items():
            if code in codes:
                yield from (finding._replace(severity="warning") for finding in rule())

    def _assertions(self, *props: str) -> list[AnnotationAssertion]:
        every = self._survey.all(AnnotationAssertion)
        return [axiom for axiom in every if axiom.prop.iri in props]

    @cached_property
    def _deprecated(self) -> dict[str, Axiom]:
        return {
            axiom.subject[1]: axiom
            for axiom in self._assertions(_DEPRECATED)
            if axiom.value[1] in ("true", "1")
        }

    def _missing_labels(self) -> Iterator[Finding]:
        exempt = {
            axiom.subject[1] for axiom in self._assertions(*_LABELS)
        } | self._deprecated.keys()
        for entity, axiom in self._survey.declarations.items():
            needs_one = isinstance(entity, _NEEDS_LABEL) and not is_reserved(entity[1])
            if needs_one and entity[1] not in exempt and self._is_own(axiom):
                message = f"{self._show(entity)} has no label"
                yield self._survey.finding(axiom, "missing-label", message, "add an rdfs:label")

    def _duplicate_labels(self) -> Iterator[Finding]:
        holders: dict[tuple[str, str], dict[owl.IRI, Axiom]] = defaultdict(dict)
        for axiom in self._assertions(RDFS_LABEL):
            subject, label = axiom.subject, axiom.value
            current = subject[1] not in self._deprecated
            if current and isinstance(subject, owl.IRI) and isinstance(label, owl.Literal):
                holders[label.text, label.language.lower()].setdefault(subject, axiom)
        short = self._survey.names.short
        for group in holders.values():
            first, *others = sorted(group, key=lambda subject: self._is_own(group[subject]))
            for subject in (other for other in others if self._is_own(group[other])):
                yield self._survey.finding(
                    group[subject],
                    "duplicate-label",
                    f"{short(subject[1])} has the same label as {short(first[1])}",
                    "give one of them another label, or merge them",
                    [self._survey.note(group[first], "the other label")],
                )

    def _deprecated_uses(self) -> Iterator[Finding]:
        survey = self._survey
        replacements = {axiom.subject[1]: axiom.value for axiom in self._assertions(*_REPLACED_BY)}
        for entity in survey.entities:
            if entity.iri not in self._deprecated:
                continue
            replacement = replacements.get(entity.iri)
            help = f"use {self._show(replacement)}" if replacement else "use a current term"
            note = survey.note(self._deprecated[entity.iri], "it is deprecated here")
            for use in survey.uses(entity):
                if self._is_own(use) and not self._is_about_deprecated(use):
                    message = f"{self._show(entity)} is deprecated"
                    yield survey.about_a_part(use, "deprecated-entity", message, help, [note])

    def _is_about_deprecated(self, axiom: Node) -> bool:
        """An obsolete term may keep its own parents and its own definition."""
        subjects: list[object]
        match axiom:
            case owl.ClassAssertion(_, subject) | AnnotationAssertion(_, subject):
                subjects = [subject]
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(), defined):
                subjects = [defined]
            case owl.EquivalentClasses(operands):
                subjects = [operand for operand in operands if type(operand) is owl.Class]
            case _:
                subjects = [] if isinstance(axiom, owl.Assertion) else [axiom[1]]
        return any(isinstance(one, Node) and one[1] in self._deprecated for one in subjects)

    def _cycles(self) -> Iterator[Finding]:
        for cycle in subclass_cycles(self._survey):
            if own := [axiom for axiom in cycle if self._is_own(axiom)]:
                names = sorted(self._show(axiom.sub) for axiom in cycle)
                others = [axiom for axiom in cycle if axiom != own[-1]][:MAX_NOTES]
                yield self._survey.finding(
                    own[-1],
                    "subclass-cycle",
                    f"{names[0]} is a subclass of itself"
                    + f", by way of {''.join(names[1:2])}" * (len(cycle) > 1),
                    "remove one axiom of the cycle, or say that the classes are equivalent",
                    [
                        self._survey.note(one, self._show(one.without_annotations()))
                        for one in others
                    ],
                )


def subclass_cycles(survey: Survey) -> Iterator[list[SubClassOf]]:
    """One cycle of axioms for each group of named classes that are stated below each other."""
    parents: dict[Node, dict[Node, SubClassOf]] = defaultdict(dict)
    for axiom in survey.all(SubClassOf):
        if type(axiom.sub) is type(axiom.sup) is owl.Class:
            parents[axiom.sub].setdefault(axiom.sup, axiom)
    for group in components(parents, lambda cls: parents.get(cls, ())):
        if len(group) > 1 or group[0] in parents.get(group[0], ()):
            yield _cycle_in(set(group), parents)


def _cycle_in(group: set[Node], parents: dict[Node, dict[Node, SubClassOf]]) -> list[SubClassOf]:
    def steps(cls: Node) -> list[tuple[Node, SubClassOf]]:
        return [step for step in parents[cls].items() if step[0] in group]

    start = min(group)
    above, first = min(steps(start), key=lambda step: step[0] == start)
    return [first, *(shortest_path(above, start.__eq__, steps) or ())]

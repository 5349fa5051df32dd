"""OWL Lite's conditions beyond its grammar (OWL Semantics and Abstract Syntax, 2.3.1 and 4).

Its rules for transitive properties and for cycles of anonymous individuals are OWL 2 DL's.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from owlkit import model as owl
from owlkit.findings import Finding
from owlkit.model import Axiom
from owlkit.model.walk import ENTITY_TYPES
from owlkit.profiles.anonymous import anonymous_links
from owlkit.profiles.entities import KIND_NAMES, pun_finding, puns
from owlkit.profiles.survey import Survey

# OWL 1 has more datatypes, and lets an anonymous individual link to many named ones.
_WAIVED = frozenset({"unknown-datatype", "anonymous-without-root", "illegal-punning"})


def inherited(dl_violations: Iterable[Finding]) -> list[Finding]:
    """Those of OWL 2 DL's violations that count against OWL Lite, and are not found again here."""
    return [finding for finding in dl_violations if finding.code not in _WAIVED]


def lite_conditions(survey: Survey) -> Iterator[Finding]:
    yield from _annotations(survey)
    yield from _punning(survey)
    yield from _shared_anonymous_individuals(survey)


def _annotations(survey: Survey) -> Iterator[Finding]:
    for axiom in survey.annotated:
        message = "OWL Lite does not allow annotations on an axiom"
        yield survey.finding(axiom, "not-in-lite", message, "annotate the entity instead")
    for axiom in survey.all(
        owl.SubAnnotationPropertyOf, owl.AnnotationPropertyDomain, owl.AnnotationPropertyRange
    ):
        message = f"OWL Lite does not allow {axiom.kind}"
        yield survey.finding(axiom, "not-in-lite", message, "remove the axiom")


def _punning(survey: Survey) -> Iterator[Finding]:
    help = "in OWL Lite a name is of one kind only: use two names"
    for group in puns(survey, ENTITY_TYPES):
        yield pun_finding(survey, group, "lite-punning", help)
    ontologies = {part.iri for part in survey.ontology.closure}
    for entity in survey.entities:
        if entity.iri in ontologies:
            name, kind = survey.names.show(entity), KIND_NAMES[type(entity)]
            message = f"{name} cannot be both an ontology and {kind}"
            yield survey.finding(survey.mentions(entity)[0], "lite-punning", message, help)


def _shared_anonymous_individuals(survey: Survey) -> Iterator[Finding]:
    first_link: dict[owl.Individual, Axiom] = {}
    for axiom in anonymous_links(survey):
        if type(axiom.target) is owl.AnonymousIndividual:
            first = first_link.setdefault(axiom.target, axiom)
            if first is not axiom:
                yield survey.finding(
                    axiom,
                    "not-in-lite",
                    "OWL Lite does not allow two assertions with the same anonymous value",
                    "give the individual an IRI",
                    [survey.note(first, "the other assertion")],
                )

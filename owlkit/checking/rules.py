"""Every finding for one ontology and its imports, before settings silence or re-rank any."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from owlkit.checking.names import NearMisses
from owlkit.checking.settings import Settings
from owlkit.checking.terms import Terms
from owlkit.checking.vocabulary import vocabulary_findings
from owlkit.findings import Finding
from owlkit.model import Literal, Ontology
from owlkit.profiles import expressivity, lite
from owlkit.profiles.data import literal_problem
from owlkit.profiles.dl import dl_violations
from owlkit.profiles.entities import undeclared_entities, undeclared_findings
from owlkit.profiles.survey import Survey
from owlkit.profiles.verdicts import own_violations
from owlkit.vocabulary import XSD_STRING

# Those of the profile's and the mapping's codes for which `check` has a more exact finding.
_SUPERSEDED = frozenset({"ill-typed-literal", "undeclared-entity", "assumed-property-kind"})


def spelling_findings(document: Ontology) -> Iterator[Finding]:
    """What is wrong with a document's terms, whichever ontology imports it."""
    terms = Terms(document)
    yield from vocabulary_findings(terms)
    problems = {
        literal: problem
        for literal in terms.literals
        if literal.datatype != XSD_STRING and (problem := literal_problem(literal))
    }
    for literal, at in terms.places(problems):
        assert isinstance(literal, Literal)
        message, help = problems[literal]
        yield Finding(at, "ill-typed-literal", message, help=help)


def structure_findings(survey: Survey, settings: Settings) -> Iterator[Finding]:
    """What reading found, and why it is not OWL 2 DL, which is an error if a profile needs it."""
    undeclared, other_slips = _name_findings(survey)
    violations = [found for found in dl_violations(survey) if found.code not in _SUPERSEDED]
    violations += undeclared
    fatal = set(_against(settings.require, violations))
    yield from (found for found in violations if found in fatal)
    yield from _warnings(found for found in (*violations, *other_slips) if found not in fatal)
    for part in survey.ontology.closure:
        outside_dl = set(part.origin.outside_dl)
        for found in part.origin.findings:
            if found not in outside_dl and found.code not in _SUPERSEDED:
                yield found


def _name_findings(survey: Survey) -> tuple[list[Finding], list[Finding]]:
    """Those on names that OWL 2 DL needs declared, and the likely slips in other names."""
    near_misses = NearMisses(survey)
    entities = dict.fromkeys(undeclared_entities(survey))
    undeclared: list[Finding] = []
    others: list[Finding] = []
    for suspect in near_misses.meant:
        (undeclared if suspect in entities else others).extend(near_misses.findings(suspect))
    if survey.complete:  # or else the missing import may well declare them
        rest = (entity for entity in entities if entity not in near_misses.meant)
        undeclared += undeclared_findings(survey, rest)
    return undeclared, others


def _against(required: Collection[str], violations: list[Finding]) -> list[Finding]:
    if set(required) == {"Lite"}:
        return lite.inherited(violations)
    return violations if required else []


def _warnings(findings: Iterable[Finding]) -> Iterator[Finding]:
    return (finding._replace(severity="warning") for finding in findings)


def requested_findings(survey: Survey, settings: Settings) -> Iterator[Finding]:
    """From the rules that run only when the settings ask for them."""
    for profile in dict.fromkeys(settings.require):
        if profile != "DL":
            yield from own_violations(survey, profile)
    if settings.max_expressivity:
        yield from expressivity.beyond(survey, settings.max_expressivity)
    if settings.lint:
        from owlkit.checking.lint import Linter

        yield from Linter(survey).findings(settings.lint)
    if settings.reason or "inferred-equivalence" in settings.lint:
        from owlkit.checking.reasoned import reasoned_findings

        yield from reasoned_findings(survey, settings)

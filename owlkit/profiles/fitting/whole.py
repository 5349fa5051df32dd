"""Fits a whole ontology to a profile, and lists what that cost."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from owlkit import model as owl
from owlkit.documents.converting import Conversion
from owlkit.documents.merging import merged
from owlkit.findings import Finding, Severity, in_file_order
from owlkit.model import Axiom, Node, Ontology
from owlkit.profiles import data, entities
from owlkit.profiles.dl import MAX_NOTES, dl_violations
from owlkit.profiles.fitting.axioms import rewrite
from owlkit.profiles.grammars import GRAMMARS
from owlkit.profiles.survey import Survey
from owlkit.profiles.verdicts import describe, own_violations
from owlkit.progress import activity, collector_paused
from owlkit.vocabulary import is_reserved

_IRREGULAR = "the chain is not regular"


class Fitted(NamedTuple):
    """An ontology of the profile that follows from the original, and how it differs from it."""

    ontology: Ontology
    findings: list[Finding]


def fit(ontology: Ontology, profile: str) -> Fitted:
    """A profile judges the import closure, so the imports that were found are merged in."""
    with collector_paused():
        return _Fitter(ontology, profile).run()


def fitted_conversion(ontology: Ontology, profile: str, *, strict: bool) -> Conversion:
    """What was asked for is no loss, unless the conversion is strict."""
    fitted, changes = fit(ontology, profile)
    read = [found for found in ontology.findings if found.code != "unmapped-triple"]
    if not strict:
        return Conversion(fitted, read + changes, [], ontology)
    losses = [found._replace(severity="error") for found in changes if found.severity != "info"]
    rewritten = [found for found in changes if found.severity == "info"]
    return Conversion(fitted, read + rewritten, losses, ontology)


def _unusable(survey: Survey) -> dict[Node, str]:
    """The names and literals that no OWL 2 DL ontology could keep, each with the reason."""
    show = survey.names.show
    found: dict[Node, str] = {
        literal: "a literal in it is ill-typed"
        for literal in survey.literals
        if data.literal_problem(literal)
    }
    for entity in entities.misused_reserved(survey):
        found[entity] = f"{show(entity)} is reserved"
    for datatype in data.unmapped_datatypes(survey):
        why = f"{show(datatype)} is not in the OWL 2 datatype map"
        found |= dict.fromkeys((datatype, *survey.literals_by_datatype.get(datatype, ())), why)
    for group in entities.illegal_puns(survey):
        kept = max(group, key=lambda entity: len(survey.holders(entity)))
        why = f"{show(kept)} is kept only as {entities.KIND_NAMES[type(kept)]}"
        found |= {entity: why for entity in group if entity != kept}
    return found


class _Fitter:
    def __init__(self, original: Ontology, profile: str) -> None:
        self._profile = profile
        self._grammar = GRAMMARS[profile]
        self._original = Survey(original)
        self._merged = merged(original, original.imported)
        self._unusable: dict[Node, str] = {}
        # What each axiom of the original has become. Only those that changed have a reason.
        self._parts = {axiom: [axiom] for axiom in self._merged.axioms}
        self._reasons: dict[Axiom, str] = {}
        self._weakened: set[Axiom] = set()
        self._annotations = list(original.annotations)
        self._lost_annotations: list[Finding] = []

    def run(self) -> Fitted:
        """Leaving out a datatype's definition breaks its uses, so it may take several rounds."""
        survey = Survey(self._merged) if self._original.ontology.imported else self._original
        while True:
            activity.report(f"fitting the ontology to {self._grammar.title}")
            self._unusable = _unusable(survey)
            self._rewrite()
            survey = Survey(self._ontology())
            if not _unusable(survey) and not self._drop_violations(survey):
                break
        declarations = map(owl.Declaration, entities.undeclared_entities(survey))
        fitted = survey.ontology.replace(axioms=[*survey.ontology.axioms, *declarations])
        findings = [*self._lost_annotations, *self._changes(), *self._unmapped()]
        return Fitted(fitted, in_file_order(findings))

    def _ontology(self) -> Ontology:
        lines: dict[Axiom, int] = {}
        for axiom, line in self._merged.lines.items():
            lines.update(dict.fromkeys(self._parts[axiom], line))
        fitted = self._merged.replace(axioms=lines, annotations=self._annotations)
        if any(map(is_reserved, filter(None, (fitted.iri, fitted.version_iri)))):
            return fitted.replace(iri=None, version_iri=None)
        return fitted

    def _blocker(self, node: Node) -> str | None:
        if not self._unusable:
            return None
        return next(filter(None, map(self._unusable.get, owl.walk(node))), None)

    def _obstacle(self, axiom: Axiom) -> str | None:
        if isinstance(axiom, owl.LogicalAxiom | owl.DLSafeRule):
            for misfit in self._grammar.misfits(axiom):
                return describe(self._profile, misfit)
        return self._blocker(axiom)

    def _fits(self, axiom: Axiom) -> bool:
        return self._grammar.fits(axiom) and not self._blocker(axiom)

    def _rewrite(self) -> None:
        for axiom, parts in self._parts.items():
            self._parts[axiom] = [new for part in parts for new in self._fitted(axiom, part)]
        for annotation in [found for found in self._annotations if self._blocker(found)]:
            self._annotations.remove(annotation)
            at, why = self._original.location(annotation), self._blocker(annotation)
            self._lost_annotations.append(Finding(at, "left-out", f"left out: {why}", "warning"))

    def _fitted(self, original: Axiom, axiom: Axiom) -> list[Axiom]:
        if (reason := self._obstacle(axiom)) is None:
            return [axiom]
        self._reasons.setdefault(original, reason)
        annotations = [found for found in axiom.annotations if not self._blocker(found)]
        bare = axiom.without_annotations()
        if self._obstacle(bare) is None:
            parts, exact = [bare], False
        elif isinstance(bare, owl.LogicalAxiom):
            parts, exact = rewrite(bare, self._fits)
        else:
            parts, exact = [], False
        if not exact:
            self._weakened.add(original)
        return [part.replace(annotations=annotations) for part in parts]

    def _drop_violations(self, survey: Survey) -> bool:
        """The conditions on the whole ontology are met by leaving out what breaks them."""
        broken = {
            found.axiom: found.message
            for found in (*dl_violations(survey), *own_violations(survey, self._profile))
            if found.axiom is not None and found.code != "undeclared-entity"
        }
        if survey.roles.cycles():
            broken = dict.fromkeys(survey.roles.irregular_chains(), _IRREGULAR) | broken
        for axiom, parts in self._parts.items() if broken else ():
            if reasons := [broken[part] for part in parts if part in broken]:
                self._parts[axiom] = [part for part in parts if part not in broken]
                self._reasons.setdefault(axiom, reasons[0])
                self._weakened.add(axiom)
        return bool(broken)

    def _changes(self) -> Iterator[Finding]:
        survey = self._original
        for axiom, reason in self._reasons.items():
            parts = self._parts[axiom]
            severity: Severity = "warning" if axiom in self._weakened else "info"
            if axiom not in self._weakened:
                code, what = "rewritten-axiom", "rewritten with the same meaning"
            else:
                code, what = ("weakened-axiom", "weakened") if parts else ("left-out", "left out")
            notes = [
                survey.note(axiom, f"kept: {survey.names.show(part.without_annotations())}")
                for part in parts[:MAX_NOTES]
            ]
            finding = survey.finding(axiom, code, f"{what}: {reason}", notes=notes)
            yield finding._replace(severity=severity)

    def _unmapped(self) -> Iterator[Finding]:
        for part in self._original.ontology.closure:
            unmapped = part.origin.unmapped
            for at in dict.fromkeys(map(unmapped.location, range(len(unmapped)))):
                yield Finding(at, "left-out", "left out: a triple that is no axiom", "warning")

"""The verdict for each profile, and the expressivity."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from owlkit import model as owl
from owlkit.findings import Finding, in_file_order
from owlkit.model import Axiom, Ontology
from owlkit.profiles import PROFILES, expressivity, lite
from owlkit.profiles.advice import way_out
from owlkit.profiles.dl import dl_violations
from owlkit.profiles.grammar import Misfit
from owlkit.profiles.grammars import GRAMMARS
from owlkit.profiles.ranges import range_violations
from owlkit.profiles.survey import Survey
from owlkit.progress import activity, collector_paused

_CONDITIONS = {"EL": range_violations, "Lite": lite.lite_conditions}


class Verdict(NamedTuple):
    """For one profile. The violations of OWL 2 DL that count against it come first."""

    member: bool
    violations: tuple[Finding, ...]


class ProfileReport(NamedTuple):
    """`profiles` has the keys DL, EL, QL, RL and Lite. `examples` has an axiom for each letter.

    If `complete` is false an import is missing, which may hold declarations or more violations.
    """

    expressivity: str
    profiles: Mapping[str, Verdict]
    examples: tuple[expressivity.Example, ...]
    complete: bool


def profile(ontology: Ontology) -> ProfileReport:
    """Judge an ontology, with all that it imports, by OWL 2 DL, EL, QL and RL and by OWL Lite."""
    with collector_paused():
        activity.report("checking OWL 2 DL")
        survey = Survey(ontology)
        outside_dl = dl_violations(survey)
        verdicts = {}
        for name in PROFILES:
            violations = lite.inherited(outside_dl) if name == "Lite" else outside_dl
            if name in GRAMMARS:
                violations = violations + own_violations(survey, name)
            verdicts[name] = Verdict(not violations, tuple(violations))
        examples = tuple(expressivity.examples(survey))
    logic = expressivity.name_of([example.letter for example in examples])
    return ProfileReport(logic, verdicts, examples, survey.complete)


def own_violations(survey: Survey, name: str) -> list[Finding]:
    """What keeps an ontology out of EL, QL, RL or Lite, beyond what keeps it out of OWL 2 DL."""
    activity.report(f"checking {GRAMMARS[name].title}")
    conditions = _CONDITIONS[name](survey) if name in _CONDITIONS else ()
    return in_file_order([*_grammar_violations(survey, name), *conditions])


def _is_everywhere(axiom: Axiom) -> bool:
    """An inclusion between two names is in every profile, and most axioms are that."""
    return (
        type(axiom) is owl.SubClassOf
        and type(axiom.sub) is type(axiom.sup) is owl.Class
        and owl.THING not in axiom
    )


def describe(name: str, misfit: Misfit) -> str:
    what = "anonymous individuals" if misfit.kind is owl.AnonymousIndividual else misfit.what
    return f"{GRAMMARS[name].title} does not allow {what} {misfit.place or ''}".rstrip()


def _grammar_violations(survey: Survey, name: str) -> Iterator[Finding]:
    grammar = GRAMMARS[name]
    wording: dict[Misfit, tuple[str, str]] = {}
    for axiom in survey.logical:
        if not _is_everywhere(axiom):
            for misfit in dict.fromkeys(grammar.misfits(axiom)):
                if misfit not in wording:
                    wording[misfit] = describe(name, misfit), way_out(name, misfit)
                yield survey.finding(axiom, grammar.code, *wording[misfit])

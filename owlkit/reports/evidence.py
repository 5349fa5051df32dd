"""The proof or the counter-model that goes with an explanation."""

from __future__ import annotations

from collections.abc import Iterator

from owlkit.explaining.evidence import CounterModel, Evidence
from owlkit.model.names import Names
from owlkit.reports.findings import Json, plural
from owlkit.reports.interpretation import (
    interpretation_json,
    interpretation_lines,
    verdict_json,
    verdict_text,
)
from owlkit.reports.proof import proof_json, proof_lines


def evidence_json(evidence: Evidence, names: Names) -> Json:
    found = evidence.counter_model
    return {
        "proof": evidence.proof and proof_json(evidence.proof, names),
        "counter_model": found
        and interpretation_json(found.model)
        | {
            "scope": found.scope,
            "axioms": found.axioms,
            "witness": verdict_json(found.failure)["witness"],
        },
        "remarks": list(gaps(evidence)),
    }


def gaps(evidence: Evidence) -> Iterator[str]:
    if evidence.no_proof:
        yield f"No proof is shown: {evidence.no_proof}."
    if evidence.no_counter_model:
        yield f"No counter-model was found: {evidence.no_counter_model}."


def counter_model_caption(found: CounterModel, names: Names) -> str:
    size = f"({found.axioms:,} of {plural(found.of_axioms, 'axiom')})"
    scope = {
        "ontology": "the whole ontology",
        "module": f"the relevant module {size}",
        "schema": f"the relevant module, without assertions {size},",
    }[found.scope]
    return f"Here {scope} holds, but {verdict_text(found.failure, names)}."


def evidence_lines(evidence: Evidence, names: Names) -> Iterator[str]:
    found = evidence.counter_model
    if evidence.proof:
        yield from ("", *proof_lines(evidence.proof, names))
    elif found:
        yield from ("", "Counter-model (what is not listed is empty):")
        yield from interpretation_lines(found.model, names)
    if found:
        yield counter_model_caption(found, names)
    for gap in gaps(evidence):
        yield from ("", gap)

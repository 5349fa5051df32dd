"""What a change did to an ontology's inferences."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from owlkit import model as m
from owlkit.reports.findings import Json, plural

if TYPE_CHECKING:
    from owlkit.comparing.inferred import InferredDifference
    from owlkit.model.names import Names
    from owlkit.reports.sentences import Sentences

_TITLES = ("Consistency", "Unsatisfiable classes", "Subsumptions", "Types")


def _kind(axiom: m.LogicalAxiom) -> int:
    if not isinstance(axiom, m.SubClassOf):
        return 3
    return 2 if axiom.sup != m.NOTHING else 1 if axiom.sub != m.THING else 0


def inferred_json(difference: InferredDifference) -> Json:
    kinds = ("inconsistency", "unsatisfiable", "subsumption", "type")
    lost, gained = (
        [{"axiom": str(axiom), "kind": kinds[_kind(axiom)]} for axiom in axioms]
        for axioms in (difference.lost, difference.gained)
    )
    return {
        "same": difference.same,
        "complete": difference.complete,
        "lost": lost,
        "gained": gained,
    }


def inferred_groups(
    difference: InferredDifference, names: Names
) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Titles, the gravest first, each with the signs and texts of its changes."""
    from owlkit.reports.sentences import Sentences

    say = Sentences(names)
    signed = [("-", axiom) for axiom in difference.lost] + [("+", a) for a in difference.gained]
    for kind, title in enumerate(_TITLES):
        changes = [(sign, _text(axiom, say)) for sign, axiom in signed if _kind(axiom) == kind]
        if changes:
            yield title, sorted(changes, key=lambda change: change[1])


def _text(axiom: m.LogicalAxiom, say: Sentences) -> str:
    if _kind(axiom) == 0:
        return "the ontology is inconsistent"
    return f"{say(axiom[1])} is unsatisfiable" if _kind(axiom) == 1 else say(axiom)


def inferred_summary(difference: InferredDifference) -> str:
    if difference.stopped:
        return "The time ran out before the inferences could be compared."
    counts = f"{plural(len(difference.lost), 'inference')} lost, {len(difference.gained):,} gained"
    doubt = "" if difference.complete else ", by reasoning that is incomplete"
    return f"{'The inferences are the same' if difference.same else counts}{doubt}."


def inferred_lines(difference: InferredDifference, names: Names) -> Iterator[str]:
    for title, changes in inferred_groups(difference, names):
        yield from ("", f"Inferred: {title.lower()}")
        yield from (f"{sign} {text}" for sign, text in changes)
    yield from ("", inferred_summary(difference))

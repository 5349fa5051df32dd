"""What a conversion wrote, lost and assumed."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from owlkit.reports.findings import Json, finding_json, plural

if TYPE_CHECKING:
    from owlkit.documents.converting import Outcome
    from owlkit.documents.document import Document
    from owlkit.syntax import Syntax


def conversion_json(source: Document, target: str, to: Syntax, outcome: Outcome) -> Json:
    return {
        "input": source.name,
        "from": source.syntax.name,
        "output": target,
        "to": to.name,
        "written": outcome.written,
        "losses": [finding_json(loss) for loss in outcome.losses],
        "findings": [finding_json(finding) for finding in outcome.findings],
    }


def loss_summary(outcome: Outcome) -> str:
    losses = plural(len(outcome.losses), "loss", "losses")
    if outcome.written:
        return f"owlkit: written, with {losses}"
    return f"owlkit: nothing was written, to avoid {losses}; --allow-loss writes the rest"


def fitting_summary(outcome: Outcome, profile: str) -> str:
    counts = Counter(finding.code for finding in outcome.findings)
    return (
        f"owlkit: to fit OWL 2 {profile}, {counts['rewritten-axiom']:,} rewritten, "
        f"{counts['weakened-axiom']:,} weakened, {counts['left-out']:,} left out"
    )

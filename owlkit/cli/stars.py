"""`--stats` and `--stars` for the compressed engine."""

from __future__ import annotations

import json

from owlkit.documents.atomic import replacing
from owlkit.model.names import Names
from owlkit.reasoning.compressed.engine import CompressedEngine
from owlkit.reasoning.compressed.survivors import CompressedTableau
from owlkit.reasoning.inquiry import Inquiry
from owlkit.reports.stars import dot_lines, stars_json


def show_stars(inquiry: Inquiry, target: str | None) -> dict[str, float]:
    """Count the survivors, and write them to the target if there is one."""
    engine = inquiry.engine
    assert isinstance(engine, CompressedEngine)
    tableau = engine.survivors()
    if target is not None:
        _write(tableau, Names(inquiry.ontology), target)
    return {
        "star_types": len(tableau.star_types),
        "triples": len(tableau.matching),
        "saturations": engine.saturations,
    }


def _write(tableau: CompressedTableau, names: Names, target: str) -> None:
    if target.lower().endswith(".json"):
        lines = [json.dumps(stars_json(tableau, names), ensure_ascii=False)]
    else:
        lines = list(dot_lines(tableau, names))
    with replacing(target) as file:
        file.writelines(f"{line}\n".encode() for line in lines)

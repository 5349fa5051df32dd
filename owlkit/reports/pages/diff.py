"""What changed between two versions, and what that did to the inferences."""

from __future__ import annotations

from typing import TYPE_CHECKING

from owlkit.comparing.difference import Difference
from owlkit.model.text import Renderer
from owlkit.reports.diff import sections, shared_names, visible
from owlkit.reports.findings import plural
from owlkit.reports.page import Block, Page, Row, Section, Tile, Tone

if TYPE_CHECKING:
    from owlkit.comparing.inferred import InferredDifference

_TONES: dict[str, Tone] = {"+": "good", "-": "bad"}


def diff_page(difference: Difference, inferred: InferredDifference | None) -> Page:
    names = shared_names(difference)
    render = Renderer(names.labelled)
    blocks = [
        Block(
            title,
            [Row(visible(s.text(render)), str(s.at), 0, sign, _TONES[sign]) for sign, s in changes],
        )
        for title, changes in sections(difference, names)
    ]
    removed, added = len(difference.removed), len(difference.added)
    tiles = [Tile("Removed", f"{removed:,}"), Tile("Added", f"{added:,}")]
    summary = f"{plural(removed, 'statement')} removed, {added:,} added."
    parts = [Section("Stated", blocks)]
    if inferred is not None:
        from owlkit.reports.inferred import inferred_groups, inferred_summary
        from owlkit.reports.pages.reason import consistency_tile

        blocks = [
            Block(title, [Row(text, mark=sign, tone=_TONES[sign]) for sign, text in changes])
            for title, changes in inferred_groups(inferred, names)
        ]
        parts.insert(0, Section("Inferred", blocks))
        summary += f" {inferred_summary(inferred)}"
        tiles.append(Tile("Inferences lost", f"{len(inferred.lost):,}"))
        tiles.append(Tile("Inferences gained", f"{len(inferred.gained):,}"))
        if (hierarchy := inferred.new.hierarchy) is None:
            tiles.append(consistency_tile(inferred.new))
        elif not inferred.stopped:
            tone: Tone = "bad" if hierarchy.empty else "good"
            tiles.append(Tile("Unsatisfiable now", f"{len(hierarchy.empty):,}", tone))
    files = f"{difference.old.origin.file} → {difference.new.origin.file}"
    findings = [*difference.old.findings, *difference.new.findings]
    return Page("diff", files, summary, tiles, parts, findings, names)

"""The findings of `check`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from owlkit.reports.check import summary
from owlkit.reports.findings import plural
from owlkit.reports.page import Block, Page, Row, Section, Tile

if TYPE_CHECKING:
    from owlkit.checking.checker import CheckResult
    from owlkit.checking.fixing import Repair


def check_page(result: CheckResult, repairs: Sequence[Repair]) -> Page:
    counts = Counter(finding.severity for finding in result.findings)
    tiles = [
        Tile("Result", "Failed", "bad") if result.failed else Tile("Result", "Passed", "good"),
        Tile("Errors", f"{counts['error']:,}", "bad" if counts["error"] else "plain"),
        Tile("Warnings", f"{counts['warning']:,}", "warn" if counts["warning"] else "plain"),
        Tile("Files", f"{len(result.files):,}"),
    ]
    tiles += [Tile("In the baseline", f"{result.known:,}")] * bool(result.known)
    fixed = [Block(repair.file, [Row(change) for change in repair.changes]) for repair in repairs]
    subject = result.files[0] if len(result.files) == 1 else plural(len(result.files), "file")
    return Page(
        "check", subject, summary(result), tiles, [Section("Fixed", fixed)], result.findings
    )

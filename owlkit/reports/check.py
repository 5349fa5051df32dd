"""The report of `check`, as text and as JSON, and the preview of its repairs."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from owlkit.reports.findings import (
    NOUNS,
    SHOWN_PER_CODE,
    FindingPrinter,
    Json,
    finding_json,
    plural,
    printable,
)

if TYPE_CHECKING:
    from owlkit.checking.checker import CheckResult
    from owlkit.checking.fixing import Repair

_SHOWN_ERRORS_PER_CODE = 20
_SHOWN_CHANGES = 10


def check_json(result: CheckResult, repairs: Sequence[Repair] = ()) -> Json:
    return {
        "findings": [finding_json(finding) for finding in result.findings],
        "files": result.files,
        "baselined": result.known,
        "fixed": [{"file": one.file, "change": text} for one in repairs for text in one.changes],
    }


def check_text(
    result: CheckResult, repairs: Sequence[Repair] = (), *, show_all: bool, colour: bool
) -> Iterator[str]:
    """Errors come last, where they stay in view. Syntax errors are for standard error."""
    for repair in repairs:
        yield from _changes(repair, len(repair.changes) if show_all else _SHOWN_CHANGES)
    printer, unreadable = FindingPrinter(colour=colour), set(result.unreadable)
    others = [found for found in result.findings if found.severity != "error"]
    errors = [f for f in result.findings if f.severity == "error" and f not in unreadable]
    yield from printer.many(others, None if show_all else SHOWN_PER_CODE)
    yield from printer.many(errors, None if show_all else _SHOWN_ERRORS_PER_CODE)
    yield summary(result)


def _changes(repair: Repair, limit: int) -> Iterator[str]:
    for change in repair.changes[:limit]:
        yield printable(f"{repair.file}: fixed: {change}")
    if len(repair.changes) > limit:
        yield printable(f"{repair.file}: fixed: … and {len(repair.changes) - limit:,} more")


def summary(result: CheckResult) -> str:
    counts = Counter(finding.severity for finding in result.findings)
    found = [plural(count, NOUNS[level]) for level, count in sorted(counts.items())]
    known = f" ({result.known:,} in the baseline)" * bool(result.known)
    return (
        f"Checked {plural(len(result.files), 'file')}: {', '.join(found) or 'no findings'}{known}"
    )


def diff_text(repair: Repair) -> Iterator[str]:
    """A unified diff, which `git apply -p0` and `patch -p0` take."""
    from difflib import unified_diff

    before, after = (re.findall(r".*\n|.+", text) for text in (repair.before, repair.after))
    for line in unified_diff(before, after, repair.file, repair.file):
        body = line.rstrip("\r\n")
        yield printable(body) + line[len(body) :].removesuffix("\n")
        if not line.endswith("\n"):
            yield "\\ No newline at end of file"

"""The verdicts of `profile`, the name of the logic, and the violations."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from owlkit.findings import Finding
from owlkit.model.names import Names
from owlkit.profiles import ProfileReport
from owlkit.reports.page import Block, Page, Row, Section, Tile
from owlkit.reports.profile import own_violations, title
from owlkit.reports.sentences import Sentences


def ranked_violations(report: ProfileReport, required: Collection[str]) -> list[Finding]:
    """Each once. Only what breaks a required profile is an error; with one required, the other
    profiles' violations are left out."""
    errors = [found for name in required for found in report.profiles[name].violations]
    if required:
        return [found._replace(severity="error") for found in dict.fromkeys(errors)]
    return [
        found._replace(severity="warning" if name == "DL" else "info")
        for name in report.profiles
        for found in own_violations(report, name)
    ]


def profile_page(
    file: str,
    report: ProfileReport,
    required: Collection[str],
    findings: Sequence[Finding],
    names: Names,
) -> Page:
    tiles = [
        Tile(title(name), "Yes", "good")
        if verdict.member
        else Tile(title(name), "No", "bad" if name in (required or ("DL",)) else "plain")
        for name, verdict in report.profiles.items()
    ]
    members = [title(name) for name, verdict in report.profiles.items() if verdict.member]
    summary = f"In {', '.join(members) or 'no profile'}. Its logic is {report.expressivity}."
    summary += " An import is missing, so this is incomplete." * (not report.complete)
    say = Sentences(names)
    letters = [
        Row(f"{meaning}: {say(axiom)}", str(at), mark=letter)
        for letter, meaning, axiom, at in report.examples
    ]
    sections = [Section("Expressivity", [Block("", letters)] if letters else [])]
    tiles.append(Tile("Expressivity", report.expressivity))
    return Page("profile", file, summary, tiles, sections, findings, names)

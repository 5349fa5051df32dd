"""The report of `profile`, as text and as JSON."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from owlkit.findings import Finding
from owlkit.reports.findings import Json, finding_json, one_line, plural, printable

if TYPE_CHECKING:
    from owlkit.model.names import Names
    from owlkit.profiles import ProfileReport

_AXIOM_WIDTH = 140


class _Limits(NamedTuple):
    causes: int
    per_cause: int


_NO_LIMITS = _Limits(sys.maxsize, sys.maxsize)
_AT_LENGTH = _Limits(12, 3)
_IN_BRIEF = _Limits(4, 1)


def title(profile: str) -> str:
    return "OWL Lite" if profile == "Lite" else f"OWL 2 {profile}"


def profile_json(report: ProfileReport) -> Json:
    # Every profile repeats the violations of OWL 2 DL.
    shared = {id(found): finding_json(found) for found in report.profiles["DL"].violations}
    return {
        "expressivity": report.expressivity,
        "complete": report.complete,
        "letters": [
            {"letter": letter, "meaning": meaning, "axiom": str(axiom)}
            | {"file": at.file, "line": at.line}
            for letter, meaning, axiom, at in report.examples
        ],
        "profiles": {
            name: {
                "member": verdict.member,
                "violations": [shared.get(id(f)) or finding_json(f) for f in verdict.violations],
            }
            for name, verdict in report.profiles.items()
        },
    }


def own_violations(report: ProfileReport, profile: str) -> list[Finding]:
    """A profile's violations, without those that are listed under OWL 2 DL."""
    shared = set() if profile == "DL" else set(map(id, report.profiles["DL"].violations))
    return [found for found in report.profiles[profile].violations if id(found) not in shared]


def other_findings(report: ProfileReport, from_reading: Iterable[Finding]) -> list[Finding]:
    """What reading found, less what the report says too, as it does each missing declaration."""
    reported = {(found.at, found.code) for found in report.profiles["DL"].violations}
    return [
        found
        for found in from_reading
        if (found.at, found.code) not in reported and found.code != "assumed-property-kind"
    ]


def by_cause(violations: Iterable[Finding]) -> list[list[Finding]]:
    """Groups of violations, the largest first. A grammar's messages name the cause and no more."""
    groups: dict[str, list[Finding]] = defaultdict(list)
    for found in violations:
        groups[found.message if found.code.startswith("not-in-") else found.code].append(found)
    return sorted(groups.values(), key=len, reverse=True)


def profile_text(
    report: ProfileReport, names: Names, required: Collection[str] = (), *, show_all: bool = False
) -> Iterator[str]:
    """With `required`, only the violations that count against those profiles are listed."""
    lines = [*_verdicts(report, required), "", *_expressivity(report, names)]
    for profile in report.profiles:
        violations = own_violations(report, profile)
        matters = profile == "DL" or profile in required
        if violations and (matters or not required):
            limits = _NO_LIMITS if show_all else _AT_LENGTH if matters else _IN_BRIEF
            lines += ["", f"Why it is not {title(profile)}"]
            lines += _causes(by_cause(violations), names, limits)
    return map(printable, lines)


def _verdicts(report: ProfileReport, required: Collection[str]) -> Iterator[str]:
    for profile, verdict in report.profiles.items():
        own = len(own_violations(report, profile))
        inherited = len(verdict.violations) - own
        counts = [plural(own, "violation")] * bool(own)
        counts += [f"{inherited:,} of OWL 2 DL"] * bool(inherited)
        answer = "yes" if verdict.member else "no"
        detail = ", and ".join(counts) if own or verdict.member else "as it is not OWL 2 DL"
        remarks = filter(None, (detail, "(required)" * (profile in required)))
        yield f"{title(profile):<10}{answer:<5}{' '.join(remarks)}".rstrip()
    if not report.complete:
        yield ""
        yield "These verdicts are incomplete: an import is missing, and it may declare names or"
        yield "break a profile. --catalog FILE says where it is; --fetch-imports downloads it."


def _expressivity(report: ProfileReport, names: Names) -> Iterator[str]:
    yield f"Expressivity {report.expressivity}"
    for letter, meaning, axiom, at in report.examples:
        yield f"  {letter}  {meaning}, as at {at}"
        yield f"       {one_line(names.show(axiom.without_annotations()), _AXIOM_WIDTH)}"


def _causes(groups: list[list[Finding]], names: Names, limits: _Limits) -> Iterator[str]:
    for group in groups[: limits.causes]:
        yield from _cause(group, names, limits.per_cause)
    if rest := groups[limits.causes :]:
        hidden = plural(sum(map(len, rest)), "violation")
        yield f"  … and {hidden} of {plural(len(rest), 'other cause')}; --all shows them"


def _cause(group: list[Finding], names: Names, limit: int) -> Iterator[str]:
    """What all the violations of a group share is said once."""
    first, shown = group[0], group[:limit]
    one_message = all(found.message == first.message for found in group)
    one_help = all(found.help == first.help for found in shown)
    count = f" ({len(group):,})" * (len(group) > 1)
    yield f"  [{first.code}]{f' {first.message}' * one_message}{count}"
    for found in shown:
        details = [] if one_message else [found.message]
        if found.axiom is not None:
            details.append(one_line(names.show(found.axiom), _AXIOM_WIDTH))
        details += [f"{note.at}: note: {note.message}" for note in found.notes]
        details += [f"help: {found.help}"] if found.help and not one_help else []
        yield f"    {found.at}{': ' * bool(details)}{''.join(details[:1])}"
        yield from (f"      {detail}" for detail in details[1:])
    if len(group) > limit > 1:
        yield f"    … and {len(group) - limit:,} more; --all shows them"
    if one_help and first.help:
        yield f"    help: {first.help}"

"""Checks several files, and reports each finding once, as the settings of its file rank it."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from owlkit.checking import rules
from owlkit.checking.reading import Reader
from owlkit.documents.folder import seems_to_import
from owlkit.findings import Finding, Location, ParseError, in_file_order
from owlkit.model import Ontology
from owlkit.profiles.survey import Survey
from owlkit.progress import activity, collector_paused

# A misspelt term causes these on its line, and a mistyped namespace all over its file.
_SLIPS = frozenset(
    {"misspelt-vocabulary", "wrong-namespace", "unexpanded-prefix", "mistyped-namespace"}
)
_SYMPTOMS = frozenset(
    {
        "illegal-facet",
        "missing-ontology-header",
        "misspelt-name",
        "reserved-vocabulary",
        "undeclared-entity",
        "unknown-datatype",
        "unmapped-triple",
    }
)
_INCOMPLETE = frozenset({"missing-import", "unreadable-import", "incomplete-reasoning"})


class CheckResult(NamedTuple):
    """`findings` include `unreadable`. `known` counts those that a baseline left out."""

    files: list[str]
    findings: list[Finding]
    unreadable: list[Finding]
    known: int = 0

    @property
    def failed(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    @property
    def out_of_time(self) -> bool:
        return any(finding.code == "out-of-time" for finding in self.findings)


def check(files: Sequence[str], reader: Reader, *, write_baseline: bool = False) -> CheckResult:
    """Raises `ParseError` only for a broken settings file or baseline."""
    checker = _Checker(files, reader)
    # With importers first, only they need be kept in case another imports them.
    importers = [file for file in files if len(files) > 1 and seems_to_import(file)]
    for number, file in enumerate(dict.fromkeys([*importers, *files])):
        with collector_paused():
            checker.check(file, number, shared=number < len(importers) - 1)
    findings = in_file_order(chain.from_iterable(checker.findings.values()))
    unreadable = list(dict.fromkeys(checker.unreadable))
    new = checker.not_in_baselines(findings, write=write_baseline and not unreadable)
    return CheckResult(
        list(files), in_file_order([*unreadable, *new]), unreadable, len(findings) - len(new)
    )


def _without_symptoms(findings: list[Finding]) -> Iterator[Finding]:
    slips = [found for found in findings if found.code in _SLIPS]
    lines = {(slip.file, slip.line) for slip in slips if slip.severity == "error"}
    files = {slip.file for slip in slips if slip.code == "mistyped-namespace"}
    for found in findings:
        near_a_slip = found.file in files or (found.file, found.line) in lines
        if not (near_a_slip and found.code in _SYMPTOMS):
            yield found


def _gravity(findings: list[Finding]) -> tuple[int, int]:
    return sum(finding.severity == "error" for finding in findings), len(findings)


class _Checker:
    def __init__(self, files: Sequence[str], reader: Reader) -> None:
        self.findings: dict[tuple[Location, str], list[Finding]] = {}
        self.unreadable: list[Finding] = []
        self._count = len(files)
        self._reader = reader
        self._settings = cache(reader.settings.for_file)
        self._excludes = cache(reader.settings.excludes)
        # An import may be reached by several paths. Findings use the user's, or else the first.
        names = {os.path.realpath(file): file for file in files}
        self._name = cache(lambda file: names.setdefault(os.path.realpath(file), file))
        self._spelling: dict[str, list[Finding]] = {}

    def check(self, file: str, number: int, *, shared: bool) -> None:
        settings = self._settings(file)
        try:
            ontology = self._reader.load(file, shared=shared)
        except ParseError as error:
            self.unreadable += error.findings
            return
        activity.report(f"checking {file}", number, self._count * (self._count > 1))
        survey = Survey(ontology)
        # What was asked for holds of the whole closure, so it counts in an excluded import too.
        found = [
            *(f for f in self._spelling_findings(ontology) if not self._excludes(f.file)),
            *(
                f
                for f in rules.structure_findings(survey, settings)
                if f.severity == "error" or not self._excludes(f.file)
            ),
            *rules.requested_findings(survey, settings),
        ]
        self._add(_without_symptoms(list(self._ranked(found))), file)

    def _spelling_findings(self, ontology: Ontology) -> Iterator[Finding]:
        for part in ontology.closure:
            if (name := self._name(part.origin.file)) not in self._spelling:
                self._spelling[name] = list(rules.spelling_findings(part))
            yield from self._spelling[name]

    def _ranked(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        for finding in findings:
            at = self._named(finding.at)
            settings = self._settings(at.file)
            if finding.code not in settings.ignore:
                fatal = self._reader.strict and finding.code in _INCOMPLETE
                severity = "error" if fatal else settings.severity.get(finding.code)
                notes = tuple(note._replace(at=self._named(note.at)) for note in finding.notes)
                yield finding._replace(at=at, severity=severity or finding.severity, notes=notes)

    def _named(self, at: Location) -> Location:
        return at._replace(file=self._name(at.file))

    def _add(self, findings: Iterable[Finding], root: str) -> None:
        """Each importer words an import's findings with its own prefixes, and may rank them its
        own way. For each place and code, the gravest account counts, or else the file's own."""
        accounts = defaultdict(list)
        for finding in findings:
            accounts[finding.at, finding.code].append(finding)
        for key, account in accounts.items():
            known = self.findings.get(key, [])
            if (_gravity(account), key[0].file == root) > (_gravity(known), False):
                self.findings[key] = account

    def not_in_baselines(self, findings: list[Finding], *, write: bool) -> list[Finding]:
        paths = {file: self._settings(file).baseline for file in self._spelling}
        by_baseline: dict[Path | None, list[Finding]] = {path: [] for path in paths.values()}
        for finding in findings:
            path = None if finding.code == "out-of-time" else paths.get(finding.file)
            by_baseline.setdefault(path, []).append(finding)
        new = by_baseline.pop(None, [])
        for path, found in by_baseline.items():
            from owlkit.checking.baseline import Baseline

            assert path is not None
            baseline = Baseline(path, must_exist=not write)
            if write:
                baseline.write(found, self._spelling)
            else:
                new += [finding for finding in found if not baseline.take(finding)]
        return new

"""Findings for machines: SARIF 2.1.0, GitHub's workflow commands, and JUnit XML."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

import owlkit
from owlkit.findings import Finding, Location
from owlkit.reports.findings import Json, printable

_SARIF_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_SARIF_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
_GITHUB_LEVELS = {"error": "error", "warning": "warning", "info": "notice"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _full_text(finding: Finding) -> str:
    notes = [f"{note.at}: {note.message}" for note in finding.notes]
    return "\n".join(
        [finding.message, *notes, *([f"help: {finding.help}"] if finding.help else [])]
    )


def _relative(file: str) -> Path:
    """Code hosts match paths from the root of the repository, where the command is run."""
    path = Path(file)
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _sarif_location(at: Location) -> Json:
    path = _relative(at.file)
    place: Json = {
        "artifactLocation": {"uri": path.as_uri() if path.is_absolute() else quote(path.as_posix())}
    }
    if at.line:
        place["region"] = {"startLine": at.line} | ({"startColumn": at.column} if at.column else {})
    return {"physicalLocation": place}


def _sarif_message(text: str) -> Json:
    """Square brackets would make a link, and braces a placeholder."""
    return {"text": re.sub(r"[\[\]]", r"\\\g<0>", text).replace("{", "{{").replace("}", "}}")}


def sarif(findings: Sequence[Finding], entries: Mapping[str, str]) -> Json:
    """`entries` has the manual's Markdown for each code."""
    codes = sorted({finding.code for finding in findings})
    rules = [
        {"id": code, "shortDescription": {"text": code.replace("-", " ").capitalize()}}
        | ({"help": {"text": entries[code], "markdown": entries[code]}} if code in entries else {})
        for code in codes
    ]
    results = [
        {
            "ruleId": finding.code,
            "ruleIndex": codes.index(finding.code),
            "level": _SARIF_LEVELS[finding.severity],
            "message": _sarif_message(_full_text(finding)),
            "locations": [_sarif_location(finding.at)],
            "relatedLocations": [
                {"id": number, "message": _sarif_message(note.message)} | _sarif_location(note.at)
                for number, note in enumerate(finding.notes, 1)
            ],
        }
        for finding in findings
    ]
    driver = {"name": "owlkit", "version": owlkit.__version__, "rules": rules}
    run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": results}
    return {"$schema": _SARIF_SCHEMA, "version": "2.1.0", "runs": [run]}


def _github_escaped(text: str, specials: str) -> str:
    return printable(text.translate({ord(char): f"%{ord(char):02X}" for char in specials}))


def github_lines(findings: Sequence[Finding]) -> Iterator[str]:
    for finding in findings:
        file, line, column = finding.at
        title = f"owlkit ({finding.code})"
        given = {"file": _relative(file).as_posix(), "line": line, "col": column, "title": title}
        properties = ",".join(
            key + "=" + _github_escaped(str(value), "%\r\n:,")
            for key, value in given.items()
            if value
        )
        message = _github_escaped(_full_text(finding), "%\r\n")
        yield f"::{_GITHUB_LEVELS[finding.severity]} {properties}::{message}"


def junit(findings: Sequence[Finding], files: Sequence[str], command: str) -> str:
    """A suite for each file. An error is a failure; a file with no finding is one passing case."""
    from xml.etree.ElementTree import Element, SubElement, indent, tostring

    by_file: dict[str, list[Finding]] = {file: [] for file in files}
    for finding in findings:
        by_file.setdefault(finding.file, []).append(finding)
    root = Element("testsuites", name=f"owlkit {command}")
    for file, found in by_file.items():
        suite = SubElement(root, "testsuite", name=file)
        if not found:
            SubElement(suite, "testcase", name=command, classname=file, file=file)
        for finding in found:
            name = f"{finding.code} at {finding.at}"
            case = SubElement(suite, "testcase", name=name, classname=file, file=file)
            case.attrib |= {"line": str(finding.line)} if finding.line else {}
            if finding.severity == "error":
                detail = SubElement(case, "failure", message=finding.message, type=finding.code)
            else:
                detail = SubElement(case, "system-out")
            detail.text = f"{finding.at}: {finding.severity}: {_full_text(finding)}"
    for element in (root, *root):
        element.set("tests", str(len(element.findall(".//testcase"))))
        element.set("failures", str(len(element.findall(".//failure"))))
    indent(root)
    text = _NOT_IN_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}'

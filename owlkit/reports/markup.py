"""A page as Markdown or HTML, from templates/. Whatever a user wrote stays text."""

from __future__ import annotations

import base64
import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import jinja2
from markupsafe import Markup

import owlkit
from owlkit.findings import Finding, Location
from owlkit.model.names import Names
from owlkit.reports.findings import NOUNS, SourceLines, one_line, plural, printable
from owlkit.reports.page import Page
from owlkit.resources import resource

# A comment on a pull request may have 65,536 characters.
_MARKDOWN_LIMITS = {"findings": 10, "blocks": 25, "rows": 25}
_MARKDOWN_SPECIALS = re.compile(
    r"[\\`*_\[\]<>&|~#!$]|:(?=//|[\w+-]+:)|^[-+=]|(?<=\d)[.)]|(?<=www)\."
)
_SOURCE_WIDTH = 240


def markdown_text(text: object) -> str:
    escaped = _MARKDOWN_SPECIALS.sub(r"\\\g<0>", printable(" ".join(str(text).split())))
    return escaped.replace("@", "@&#8203;")  # or it would mention someone


def _backticks_around(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def markdown_code(text: object) -> str:
    line = printable(" ".join(str(text).split()))
    fence, space = _backticks_around(line, 1), " " * ("`" in line)
    return f"{fence}{space}{line}{space}{fence}"


def markdown_block(text: str, language: str) -> str:
    fence = _backticks_around(text, 3)
    return f"{fence}{language}\n{printable(text).rstrip()}\n{fence}"


def mermaid_text(text: str) -> str:
    return re.sub(r"[^\w ]", lambda found: f"#{ord(found[0])};", text)


def _environment(*, autoescape: bool) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(resource("templates")),
        autoescape=autoescape,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(plural=plural, nouns=NOUNS, version=owlkit.__version__)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment


class _FindingViews:
    """Findings with their source lines and axioms spelt out, as plain data."""

    def __init__(self, names: Names | None) -> None:
        self._names = names
        self._sources = SourceLines()

    def _source(self, at: Location, text: str | None) -> str:
        start = max(0, (at.column or 0) - _SOURCE_WIDTH // 2)
        return printable("…" * bool(start) + (text or "")[start : start + _SOURCE_WIDTH].strip())

    def view(self, finding: Finding) -> dict[str, Any]:
        show = self._names.show if self._names else str
        return {
            "where": str(finding.at),
            "severity": finding.severity,
            "code": finding.code,
            "message": finding.message,
            "help": finding.help or "",
            "axiom": "" if finding.axiom is None else one_line(show(finding.axiom)),
            "source": self._source(finding.at, self._sources.of(finding)),
            "notes": [
                {
                    "where": str(at),
                    "message": message,
                    "source": self._source(at, self._sources.at(at)),
                }
                for at, message in finding.notes
            ],
        }


def _by_code(findings: Sequence[Finding]) -> list[list[Finding]]:
    """The gravest groups first."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.severity, finding.code), []).append(finding)
    order = ("error", "warning", "info")
    return sorted(groups.values(), key=lambda group: order.index(group[0].severity))


def markdown(page: Page, *, show_all: bool = False) -> str:
    environment = _environment(autoescape=False)
    environment.filters.update(
        text=markdown_text, code=markdown_code, fenced=markdown_block, mermaid=mermaid_text
    )
    return environment.get_template("report.md.j2").render(
        page=page,
        groups=_by_code(page.findings),
        view=_FindingViews(page.names).view,
        most=dict.fromkeys(_MARKDOWN_LIMITS, 10**9) if show_all else _MARKDOWN_LIMITS,
    )


def html(page: Page) -> str:
    """One file that asks for nothing else. Its policy lets only its own script and style run."""
    folder = resource("templates") / "html"
    style = (folder / "report.css").read_text(encoding="utf-8")
    script = "".join(
        (folder / name).read_text(encoding="utf-8")
        for name in ("page.js", "findings.js", "tree.js")
    )
    views, groups = _FindingViews(page.names), _by_code(page.findings)
    return (
        _environment(autoescape=True)
        .get_template("html/report.html.j2")
        .render(
            page=page,
            groups=groups,
            severities=Counter(group[0].severity for group in groups for _ in group),
            data={
                "findings": [views.view(f) for group in groups for f in group],
                "tree": page.tree,
            },
            style=Markup(style),
            script=Markup(script),
            style_hash=_digest(style),
            script_hash=_digest(script),
        )
    )


def _digest(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()

"""Print a result in one of the report formats that several commands share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from owlkit.cli import console

if TYPE_CHECKING:
    from owlkit.findings import Finding
    from owlkit.reports.page import Page

PAGE_FORMATS = ("markdown", "html")


def print_page(format: str, page: Page, *, show_all: bool) -> None:
    from owlkit.reports import markup

    text = markup.html(page) if format == "html" else markup.markdown(page, show_all=show_all)
    console.print_lines([text.rstrip("\n")])


def print_report(
    format: str,
    command: str,
    files: Sequence[str],
    findings: Sequence[Finding],
    page: Callable[[], Page],
    *,
    show_all: bool,
) -> None:
    """Any format but text and JSON."""
    from owlkit.reports import annotations

    if format in PAGE_FORMATS:
        print_page(format, page(), show_all=show_all)
    elif format == "sarif":
        from owlkit.checking.codes import entries

        console.print_json(annotations.sarif(findings, entries()))
    elif format == "github":
        console.print_lines(annotations.github_lines(findings))
    else:
        console.print_lines([annotations.junit(findings, files, command)])

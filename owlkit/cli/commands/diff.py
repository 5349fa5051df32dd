"""`owlkit diff`."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from owlkit.cli import console, options
from owlkit.cli.options import Exit, PageFormat

if TYPE_CHECKING:
    from owlkit.comparing.difference import Difference
    from owlkit.comparing.inferred import InferredDifference

Files = Annotated[
    list[str],
    typer.Argument(metavar="OLD NEW", help="Two ontologies, in any syntaxes.", show_default=False),
]
Inferred = Annotated[
    bool,
    typer.Option("--inferred", help="Also compare subsumptions, types and unsatisfiable classes."),
]
Git = Annotated[
    bool,
    typer.Option("--git", help="Be git's diff driver: take its arguments, and always exit with 0."),
]


def command(
    files: Files,
    report_format: Annotated[PageFormat, typer.Option("--format")] = PageFormat.text,
    inferred: Inferred = False,
    timeout: options.Timeout = None,
    show_all: options.ShowAll = False,
    git: Git = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Show which axioms one ontology has and the other has not."""
    from owlkit.comparing import versions
    from owlkit.comparing.difference import compare
    from owlkit.documents import Loader
    from owlkit.findings import ParseError
    from owlkit.reports.diff import line_diff

    if git and len(files) == 1:
        console.print_lines([f"* Unmerged path {files[0]}"])
        return
    _check_count(files, git=git)
    old, new = versions.from_git(files) if git else map(versions.Version.of_file, files)
    base = base or versions.common_base(old, new)
    loader = Loader(catalogs=catalog, fetch_imports=fetch_imports, strict=strict)
    try:
        before, after = (side.load(loader, syntax, base, strict=strict) for side in (old, new))
    except ParseError as error:
        if not git:
            raise
        console.warn(error.findings)
        console.print_lines(line_diff(old, new))
        return
    difference = compare(before, after)
    consequences = _compare_inferences(difference, timeout) if inferred else None
    if report_format is PageFormat.text and not git:
        console.warn([*before.findings, *after.findings], show_all=show_all)
    _report(difference, consequences, report_format, show_all)
    if git:
        return
    if consequences and consequences.stopped:
        raise typer.Exit(Exit.UNDECIDED)
    is_doubtful = strict and consequences and not consequences.complete
    if not difference.same or (consequences and not consequences.same) or is_doubtful:
        raise typer.Exit(Exit.FAILED)


def _compare_inferences(difference: "Difference", timeout: float | None) -> "InferredDifference":
    from owlkit.cli.stopping import time_limit
    from owlkit.comparing.inferred import compare_inferences

    with time_limit(timeout) as budget:
        return compare_inferences(difference.old, difference.new, budget)


def _report(
    difference: "Difference",
    inferred: "InferredDifference | None",
    report_format: PageFormat,
    show_all: bool,
) -> None:
    from owlkit.cli.reporting import print_page
    from owlkit.reports.diff import diff_json, diff_lines, shared_names
    from owlkit.reports.inferred import inferred_json, inferred_lines
    from owlkit.reports.pages.diff import diff_page

    if report_format is PageFormat.json:
        console.print_json(
            diff_json(difference) | {"inferred": inferred and inferred_json(inferred)}
        )
    elif report_format is PageFormat.text:
        console.print_lines(diff_lines(difference, colour=console.wants_colour(sys.stdout)))
        if inferred:
            console.print_lines(inferred_lines(inferred, shared_names(difference)))
    else:
        print_page(report_format, diff_page(difference, inferred), show_all=show_all)


def _check_count(files: list[str], *, git: bool) -> None:
    from owlkit.comparing.versions import GIT_ARGUMENT_COUNTS

    from_git = len(files) in GIT_ARGUMENT_COUNTS
    if git and not from_git:
        raise typer.BadParameter("--git takes the seven arguments that git gives a diff driver")
    if not git and len(files) != 2:
        hint = "; as git's diff driver, add --git" * from_git
        raise typer.BadParameter(f"expected two files, not {len(files)}{hint}")
    if not git and files == ["-", "-"]:
        raise typer.BadParameter("only one side can be standard input")

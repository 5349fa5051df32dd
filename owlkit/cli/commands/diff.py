"""`owlkit diff`."""

from typing import Annotated

import typer

from owlkit.cli import console, options
from owlkit.cli.options import Exit, TextOrJson

Files = Annotated[
    list[str],
    typer.Argument(metavar="OLD NEW", help="Two ontologies, in any syntaxes.", show_default=False),
]
Git = Annotated[
    bool,
    typer.Option("--git", help="Be git's diff driver: take its arguments, and always exit with 0."),
]


def command(
    files: Files,
    report_format: Annotated[TextOrJson, typer.Option("--format")] = TextOrJson.text,
    git: Git = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Show which axioms one ontology has and the other has not."""
    import sys

    from owlkit.comparing import versions
    from owlkit.comparing.difference import compare
    from owlkit.documents import Loader
    from owlkit.findings import ParseError
    from owlkit.reports.diff import diff_json, diff_lines, line_diff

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
    if report_format is TextOrJson.json:
        console.print_json(diff_json(difference))
    else:
        if not git:
            console.warn([*before.findings, *after.findings], show_all=False)
        console.print_lines(diff_lines(difference, colour=console.wants_colour(sys.stdout)))
    if not difference.same and not git:
        raise typer.Exit(Exit.FAILED)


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

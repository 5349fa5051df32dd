"""`owlkit check`."""

import sys
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from owlkit.cli import check_options as own
from owlkit.cli import console, options
from owlkit.cli.options import Exit, TextOrJson
from owlkit.cli.profile_options import Require

if TYPE_CHECKING:
    from owlkit.checking.checker import CheckResult
    from owlkit.checking.fixing import Repair
    from owlkit.checking.reading import Reader


def command(
    paths: own.Paths = None,
    require: Require = None,
    max_expressivity: own.MaxExpressivity = None,
    reason: own.Reason = None,
    timeout: options.Timeout = None,
    lint: own.Lint = None,
    ignore: own.Ignore = None,
    baseline: own.Baseline = None,
    write_baseline: own.WriteBaseline = False,
    fix: own.Fix = False,
    diff: own.Diff = False,
    explain: own.Explain = None,
    config: own.Config = None,
    show_all: options.ShowAll = False,
    output_format: Annotated[TextOrJson, typer.Option("--format")] = TextOrJson.text,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Find mistakes in ontologies. It is made to run on every commit."""
    from owlkit.checking.checker import check
    from owlkit.checking.codes import LINT_CODES
    from owlkit.checking.files import ontology_files
    from owlkit.checking.reading import Reader
    from owlkit.checking.settings import SettingsFinder

    flags = {
        "require": tuple(require or ()) or None,
        "max_expressivity": max_expressivity,
        "reason": reason,
        "timeout": timeout,
        "lint": None if lint is None else LINT_CODES * lint,
        "ignore": tuple(ignore or ()) or None,
        "baseline": baseline,
        "catalogs": tuple(catalog or ()) or None,
    }
    settings = SettingsFinder(config, {key: v for key, v in flags.items() if v is not None})
    files = ontology_files(paths or ["."], settings.excludes)
    if write_baseline and not all(settings.for_file(file).baseline for file in files):
        raise typer.BadParameter("name it with --baseline FILE", param_hint="--write-baseline")
    reader = Reader(settings, syntax=syntax, base=base, fetch_imports=fetch_imports, strict=strict)
    if diff:
        _preview(files, reader)
    repairs = _repair(files, reader, write=True) if fix else []
    result = check(files, reader, write_baseline=write_baseline)
    _report(result, repairs, output_format, show_all)
    raise typer.Exit(_status(result))


def _repair(files: list[str], reader: "Reader", *, write: bool) -> list["Repair"]:
    from owlkit.checking.fixing import repair

    if "-" in files:
        raise typer.BadParameter("standard input cannot be repaired", param_hint="--fix")
    repairs = []
    for file in files:
        if (found := repair(file, reader)) is not None:
            repairs.append(found)
            if write:
                found.write()
                reader.forget()
    return repairs


def _preview(files: list[str], reader: "Reader") -> NoReturn:
    from owlkit.reports.check import diff_text

    repairs = _repair(files, reader, write=False)
    console.print_lines(line for found in repairs for line in diff_text(found))
    raise typer.Exit(Exit.FAILED if repairs else Exit.OK)


def _report(
    result: "CheckResult", repairs: list["Repair"], output_format: TextOrJson, show_all: bool
) -> None:
    from owlkit.reports.check import check_json, check_text

    console.warn(result.unreadable)
    if output_format is TextOrJson.json:
        console.print_json(check_json(result, repairs))
    else:
        colour = console.wants_colour(sys.stdout)
        console.print_lines(check_text(result, repairs, show_all=show_all, colour=colour))


def _status(result: "CheckResult") -> Exit:
    if result.unreadable:
        return Exit.UNREADABLE
    if result.failed:
        return Exit.FAILED
    return Exit.UNDECIDED if result.out_of_time else Exit.OK

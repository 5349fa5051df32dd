"""`owlkit check`."""

import sys
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from owlkit.cli import check_options as own
from owlkit.cli import console, options
from owlkit.cli.options import Exit, FindingsFormat
from owlkit.cli.profile_options import Require
from owlkit.findings import ParseError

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
    output_format: Annotated[FindingsFormat, typer.Option("--format")] = FindingsFormat.text,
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
    if (fix or diff) and "-" in files:
        raise typer.BadParameter("standard input cannot be repaired", param_hint="--fix")
    reader = Reader(settings, syntax=syntax, base=base, fetch_imports=fetch_imports, strict=strict)
    if diff:
        raise typer.Exit(_preview(files, reader))
    repairs = _fix(files, reader) if fix else []
    result = check(files, reader, write_baseline=write_baseline)
    _report(result, repairs, output_format, show_all)
    raise typer.Exit(_status(result))


def _fix(files: list[str], reader: "Reader") -> list["Repair"]:
    from owlkit.checking.fixing import repair

    repairs = []
    for file in files:
        with suppress(ParseError):  # the check that follows reports it
            if (found := repair(file, reader)) is not None:
                found.write()
                reader.forget()
                repairs.append(found)
    return repairs


def _preview(files: list[str], reader: "Reader") -> Exit:
    from owlkit.checking.fixing import repair
    from owlkit.reports.check import diff_text

    status = Exit.OK
    for file in files:
        try:
            if (found := repair(file, reader)) is not None:
                console.print_lines(diff_text(found))
                status = max(status, Exit.FAILED)
        except ParseError as error:
            console.warn(error.findings)
            status = Exit.UNREADABLE
    return status


def _report(
    result: "CheckResult", repairs: list["Repair"], output_format: FindingsFormat, show_all: bool
) -> None:
    from owlkit.reports.check import check_json, check_text

    console.warn(result.unreadable)
    if output_format is FindingsFormat.json:
        console.print_json(check_json(result, repairs))
    elif output_format is FindingsFormat.text:
        colour = console.wants_colour(sys.stdout)
        console.print_lines(check_text(result, repairs, show_all=show_all, colour=colour))
    else:
        from owlkit.cli.reporting import print_report
        from owlkit.reports.pages.check import check_page

        page = partial(check_page, result, repairs)
        print_report(output_format, "check", result.files, result.findings, page, show_all=show_all)


def _status(result: "CheckResult") -> Exit:
    if result.unreadable:
        return Exit.UNREADABLE
    if result.failed:
        return Exit.FAILED
    return Exit.UNDECIDED if result.out_of_time else Exit.OK

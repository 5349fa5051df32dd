"""`owlkit profile`."""

from functools import partial
from typing import Annotated

import typer

from owlkit.cli import console, options
from owlkit.cli.options import Exit, FindingsFormat
from owlkit.cli.profile_options import Require


def command(
    source: options.Input,
    require: Require = None,
    show_all: options.ShowAll = False,
    output_format: Annotated[FindingsFormat, typer.Option("--format")] = FindingsFormat.text,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Say which profiles an ontology is in, and why not the others."""
    from owlkit import documents, profiles
    from owlkit.checking.settings import SettingsFinder
    from owlkit.model.names import Names
    from owlkit.reports.profile import other_findings, profile_json, profile_text

    settings = SettingsFinder().for_file(source)
    required = require or settings.require
    ontology = documents.load(
        source,
        syntax=syntax,
        base=base,
        catalogs=catalog or settings.catalogs,
        fetch_imports=fetch_imports,
        strict=strict,
    )
    report, names = profiles.profile(ontology), Names(ontology)
    others = other_findings(report, ontology.findings)
    if output_format not in ("text", "json"):
        from owlkit.cli.reporting import print_report
        from owlkit.reports.pages.profile import profile_page, ranked_violations

        findings = [*others, *ranked_violations(report, required)]
        page = partial(profile_page, source, report, required, findings, names)
        print_report(output_format, "profile", [source], findings, page, show_all=show_all)
    else:
        console.warn(others, names, show_all=show_all)
        if output_format == "json":
            console.print_json(profile_json(report))
        else:
            console.print_lines(profile_text(report, names, required, show_all=show_all))
    missed = not all(report.profiles[name].member for name in required)
    if missed or (strict and not report.complete):
        raise typer.Exit(Exit.FAILED)

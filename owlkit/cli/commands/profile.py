"""`owlkit profile`."""

from typing import Annotated

import typer

from owlkit.cli import console, options
from owlkit.cli.options import Exit, TextOrJson
from owlkit.cli.profile_options import Require


def command(
    source: options.Input,
    require: Require = None,
    show_all: options.ShowAll = False,
    output_format: Annotated[TextOrJson, typer.Option("--format")] = TextOrJson.text,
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
    console.warn(other_findings(report, ontology.findings), names, show_all=show_all)
    if output_format is TextOrJson.json:
        console.print_json(profile_json(report))
    else:
        console.print_lines(profile_text(report, names, required, show_all=show_all))
    missed = not all(report.profiles[name].member for name in required)
    if missed or (strict and not report.complete):
        raise typer.Exit(Exit.FAILED)

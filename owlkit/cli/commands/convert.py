"""`owlkit convert`."""

from typing import Annotated

import typer

from owlkit.cli import console, options
from owlkit.cli.options import Exit, TextOrJson
from owlkit.cli.profile_options import ToProfile
from owlkit.syntax import Syntax

Output = Annotated[
    str,
    typer.Option(
        "--output", "-o", metavar="OUT", help="The file to write, or - for standard output."
    ),
]
MergeImports = Annotated[
    bool, typer.Option("--merge-imports", help="Put the import closure into the one output.")
]
AllowLoss = Annotated[
    bool, typer.Option("--allow-loss", help="Write what the syntax can hold, and list the rest.")
]
Format = Annotated[TextOrJson, typer.Option("--format", help="How to report losses and findings.")]


def command(
    source: options.Input,
    output: Output = "-",
    to: options.To = None,
    merge_imports: MergeImports = False,
    to_profile: ToProfile = None,
    allow_loss: AllowLoss = False,
    report_format: Format = TextOrJson.text,
    show_all: options.ShowAll = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Write an ontology in another syntax, losing nothing."""
    from owlkit.documents import Loader
    from owlkit.documents.converting import carry_out, prepare
    from owlkit.model.names import Names
    from owlkit.progress import collector_paused
    from owlkit.reports.conversion import conversion_json, fitting_summary, loss_summary

    if strict and allow_loss:
        raise typer.BadParameter("--strict allows no loss", param_hint="--allow-loss")
    target_syntax = _target_syntax(output, to, report_format)
    loader = Loader(catalogs=catalog, fetch_imports=fetch_imports, strict=strict)
    with collector_paused():
        document = loader.read(source, syntax=syntax, base=base)
        if to_profile is None:
            conversion = prepare(loader, document, target_syntax, merge_imports=merge_imports)
        else:
            from owlkit.profiles.fitting import fitted_conversion

            conversion = fitted_conversion(loader.ontology(document), to_profile, strict=strict)
        outcome = carry_out(conversion, output, target_syntax, allow_loss=allow_loss, strict=strict)
    if report_format is TextOrJson.json:
        console.print_json(conversion_json(document, output, target_syntax, outcome))
    else:
        names = Names(conversion.ontology) if conversion.ontology else None
        console.warn(outcome.findings, names, show_all=show_all)
        if outcome.losses:
            console.warn(outcome.losses, names)
            console.say(loss_summary(outcome))
        if to_profile is not None and outcome.written:
            console.say(fitting_summary(outcome, to_profile))
    if not outcome.written:
        raise typer.Exit(Exit.FAILED)


def _target_syntax(output: str, to: str | None, report_format: TextOrJson) -> Syntax:
    from owlkit.documents.atomic import is_standard_output
    from owlkit.documents.saving import output_syntax

    if is_standard_output(output):
        if report_format is TextOrJson.json:
            message = "the report takes standard output, so name a file with -o"
            raise typer.BadParameter(message, param_hint="--format json")
        return output_syntax(output, to or "ofn")
    try:
        return output_syntax(output, to)
    except ValueError as error:
        message = f"{error}; use --to, or an extension among {options.SYNTAX_NAMES}, owl"
        raise typer.BadParameter(message, param_hint="--output") from None

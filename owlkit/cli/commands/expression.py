"""`owlkit expression`."""

from __future__ import annotations

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from owlkit.cli import console, options
from owlkit.cli.options import Exit, TextOrJson

if TYPE_CHECKING:
    from owlkit.model import Ontology
    from owlkit.reports.expression import ExpressionReport


class Notation(StrEnum):
    dl = "dl"
    manchester = "manchester"
    functional = "functional"
    latex = "latex"
    bracket = "bracket"
    fol = "fol"
    modal = "modal"


Text = Annotated[str, typer.Argument(metavar="EXPR", help="A class expression, in any notation.")]
In = Annotated[
    str | None,
    typer.Option("--in", metavar="IN", help="The ontology that gives its names a meaning."),
]
Given = Annotated[
    Notation | None, typer.Option(help="The notation of EXPR, if its signs should not decide.")
]
To = Annotated[
    list[Notation] | None, typer.Option(help="A notation to show it in. The default is all.")
]
Nnf = Annotated[bool, typer.Option("--nnf", help="Put it in negation normal form.")]
Unfold = Annotated[bool, typer.Option("--unfold", help="Replace names by their definitions in IN.")]
Primitive = Annotated[
    bool, typer.Option("--primitive", help="Unfold A ⊑ C too, as the definition A ≡ A′ ⊓ C.")
]
Satisfiable = Annotated[
    bool, typer.Option("--satisfiable", help="Decide whether it can have an instance.")
]


def command(
    text: Text,
    source: In = None,
    notation: Given = None,
    to: To = None,
    nnf: Nnf = False,
    unfold: Unfold = False,
    primitive: Primitive = False,
    satisfiable: Satisfiable = False,
    timeout: options.Timeout = None,
    report_format: Annotated[TextOrJson, typer.Option("--format")] = TextOrJson.text,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Show a class expression in other notations, normalised or unfolded, and decide it."""
    from owlkit.documents import Loader
    from owlkit.model import Ontology
    from owlkit.reasoning.nnf import nnf as normal_form
    from owlkit.reports.expression import ExpressionReport
    from owlkit.syntax.arguments import ArgumentParser
    from owlkit.syntax.notations.catalogue import read_expression

    if (unfold or primitive) and source is None:
        raise typer.BadParameter("unfolding needs the definitions of an ontology: add --in")
    loader = Loader(catalogs=catalog, fetch_imports=fetch_imports, strict=strict)
    ontology = Ontology() if source is None else loader.load(source, syntax=syntax, base=base)
    parser = ArgumentParser(ontology, allow_unknown=source is None)
    expression = read_expression(text, parser, notation)
    notations = [name.value for name in to or Notation]
    report = ExpressionReport(expression, notations, parser.scope, findings=ontology.findings)
    if satisfiable:
        report = _decided(report, ontology, timeout)
    if unfold or primitive:
        report = _unfolded(report, ontology, primitive=primitive)
    if nnf:
        report = report._replace(expression=normal_form(report.expression))
    raise typer.Exit(_show(report, report_format, every_notation_needed=bool(to)))


def _decided(
    report: ExpressionReport, ontology: Ontology, seconds: float | None
) -> ExpressionReport:
    from owlkit.findings import Undecided
    from owlkit.reasoning.reasoner import Reasoner

    report = report._replace(asked_satisfiable=True)
    try:
        verdict = Reasoner(ontology, timeout=seconds).is_satisfiable(report.expression)
    except Undecided as reasons:
        return report._replace(findings=list(dict.fromkeys([*report.findings, *reasons.findings])))
    return report._replace(satisfiable=verdict)


def _unfolded(report: ExpressionReport, ontology: Ontology, *, primitive: bool) -> ExpressionReport:
    from owlkit.reasoning.unfolding import Definitions
    from owlkit.reports.expression import Cycle

    definitions = Definitions(ontology.logical_axioms(), primitive=primitive)
    expression, cycles = definitions.unfold(report.expression)
    located = [Cycle(names, ontology.location(definitions.sources[names[0]])) for names in cycles]
    return report._replace(expression=expression, cycles=located)


def _show(report: ExpressionReport, form: TextOrJson, *, every_notation_needed: bool) -> Exit:
    from owlkit.reports.expression import expression_json, expression_lines

    if form is TextOrJson.json:
        console.print_json(expression_json(report))
    else:
        console.warn(report.findings, report.scope.names, show_all=False)
        console.print_lines(expression_lines(report))
    refusals = report.unwritable() if every_notation_needed else {}
    console.say(*(f"owlkit: the notation {name} {why}" for name, why in refusals.items()))
    if report.asked_satisfiable and report.satisfiable is None:
        return Exit.UNDECIDED
    return Exit.FAILED if refusals or report.satisfiable is False else Exit.OK

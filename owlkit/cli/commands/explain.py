"""`owlkit explain`."""

from enum import StrEnum
from typing import Annotated

import typer

from owlkit.cli import options


class Format(StrEnum):
    text = "text"
    json = "json"
    markdown = "markdown"
    html = "html"
    latex = "latex"
    dot = "dot"
    mermaid = "mermaid"


def command(
    source: options.Input,
    axiom: Annotated[
        str | None,
        typer.Argument(
            metavar="[AXIOM]",
            help="In functional syntax, Manchester syntax or DL notation. Without one, the"
            " inconsistency or the unsatisfiable classes are explained.",
        ),
    ] = None,
    at_most: Annotated[
        int, typer.Option("--max", metavar="N", min=1, help="Find up to N justifications.")
    ] = 1,
    proof: Annotated[bool, typer.Option("--proof", help="Show a numbered tableau proof.")] = False,
    format: Annotated[
        Format, typer.Option(help="latex sets the proof; dot and mermaid draw a counter-model.")
    ] = Format.text,
    timeout: options.Timeout = None,
    show_all: options.ShowAll = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Say why an axiom follows, or why it does not."""
    from owlkit.cli.explaining import Presentation, explain_axiom, explain_contradictions
    from owlkit.cli.stopping import enforced, time_limit
    from owlkit.documents import Loader

    if axiom is None and format in (Format.dot, Format.mermaid):
        raise typer.BadParameter("it draws the counter-model of an AXIOM", param_hint="--format")
    loader = Loader(catalogs=catalog, fetch_imports=fetch_imports, strict=strict)
    how = Presentation(format.value, at_most, proof or format is Format.latex, show_all)
    with time_limit(timeout) as budget:
        with enforced(budget):
            ontology = loader.load(source, syntax=syntax, base=base)
        if axiom is None:
            raise typer.Exit(explain_contradictions(ontology, budget, how))
        raise typer.Exit(explain_axiom(ontology, axiom, budget, how))

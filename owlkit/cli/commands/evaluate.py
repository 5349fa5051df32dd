"""`owlkit evaluate`."""

from enum import StrEnum
from typing import Annotated

import typer

from owlkit.cli import options


class Format(StrEnum):
    text = "text"
    json = "json"
    dot = "dot"
    mermaid = "mermaid"


def command(
    model: Annotated[
        str, typer.Argument(metavar="MODEL", help="A file of assertions, read as a closed world.")
    ],
    question: Annotated[
        str | None, typer.Argument(metavar="QUESTION", help="A class expression or an axiom.")
    ] = None,
    ontology: Annotated[
        str | None, typer.Option(metavar="IN", help="List the axioms of IN that fail in MODEL.")
    ] = None,
    format: Annotated[
        Format, typer.Option(help="dot and mermaid draw MODEL, and shade the answer.")
    ] = Format.text,
    show_all: options.ShowAll = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Evaluate class expressions and axioms in a finite interpretation."""
    from owlkit.cli.evaluating import Evaluation
    from owlkit.documents import Loader

    if model == ontology == "-":
        raise typer.BadParameter("MODEL and --ontology cannot both be standard input")
    loader = Loader(catalogs=catalog, fetch_imports=fetch_imports, strict=strict)
    theory = None if ontology is None else loader.load(ontology, base=base)
    facts = loader.load(model, syntax=syntax, base=base, scope=theory)
    evaluation = Evaluation(facts, theory, question)
    evaluation.show(format.value, show_all=show_all)
    raise typer.Exit(evaluation.status(strict=strict))

from enum import StrEnum
from typing import Annotated, Any

import typer

from owlkit.cli import options

QueryEngine = StrEnum("QueryEngine", [*options.Engine, "none"])  # type: ignore[misc]


class Format(StrEnum):
    text = "text"
    json = "json"
    csv = "csv"
    tsv = "tsv"


def _question(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


def command(
    source: options.Input,
    superclasses: Annotated[str | None, _question("CLASS", "The classes above it.")] = None,
    subclasses: Annotated[str | None, _question("CLASS", "The classes below it.")] = None,
    equivalents: Annotated[str | None, _question("CLASS", "The classes equal to it.")] = None,
    instances: Annotated[str | None, _question("CLASS", "The individuals in it.")] = None,
    types: Annotated[str | None, _question("INDIVIDUAL", "The classes that it is in.")] = None,
    sparql: Annotated[str | None, _question("QUERY", "A SPARQL query, or its file.")] = None,
    direct: Annotated[bool, typer.Option("--direct", help="Only the nearest ones.")] = False,
    engine: Annotated[
        QueryEngine,
        typer.Option(help="For --sparql: rl (what auto means there), rdfs, owlrl or none."),
    ] = QueryEngine["auto"],
    format: Annotated[Format, typer.Option()] = Format.text,
    to: options.To = None,
    timeout: options.Timeout = None,
    show_all: options.ShowAll = False,
    rules: options.RuleFiles = None,
    without_rule: options.WithoutRule = None,
    swrl: options.Swrl = False,
    keep_trivial: options.KeepTrivial = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Ask for classes or individuals, or run SPARQL over what the rules derive.

    A CLASS is a name, a 'label' or an expression such as "Pizza and hasTopping some Cheese".
    IN may also be a store that `reason --store` made.
    """
    given = {
        "superclasses": superclasses,
        "subclasses": subclasses,
        "equivalents": equivalents,
        "instances": instances,
        "types": types,
        "sparql": sparql,
    }
    asked = [(name, value) for name, value in given.items() if value is not None]
    if len(asked) != 1:
        raise typer.BadParameter(f"give exactly one of --{', --'.join(given)}")
    question, argument = asked[0]

    from owlkit.cli.querying import QueryRequest, answer_class_question, answer_sparql
    from owlkit.reasoning.sql.marks import is_duckdb_file

    request = QueryRequest(
        source=source,
        syntax=syntax,
        base=base,
        catalogs=catalog or [],
        fetch_imports=fetch_imports,
        strict=strict,
        question=question,
        argument=argument,
        direct=direct,
        engine="rl" if sparql is not None and engine == "auto" else engine.value,
        rule_files=rules or [],
        without=without_rule or [],
        swrl=swrl,
        keep_trivial=keep_trivial,
        timeout=timeout,
        format=format.value,
        to=to,
        show_all=show_all,
    )
    if conflict := request.conflict():
        raise typer.BadParameter(conflict)
    if is_duckdb_file(source):
        from owlkit.cli.store_querying import answer_from_store

        raise typer.Exit(answer_from_store(request, engine_is_given=engine != "auto"))
    raise typer.Exit(answer_class_question(request) if sparql is None else answer_sparql(request))

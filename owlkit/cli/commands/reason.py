from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from owlkit.cli import options

_RULES = "Rule engines"


class Only(StrEnum):
    consistency = "consistency"
    classes = "classes"


def command(
    source: options.Input,
    engine: options.EngineOption = options.Engine.auto,
    only: Annotated[
        Only | None, typer.Option(help="Leave out the individuals, or the classes too.")
    ] = None,
    entails: Annotated[
        str | None, typer.Option(metavar="FILE", help="Ask whether all axioms of FILE follow.")
    ] = None,
    timeout: options.Timeout = None,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="OUT", help="Write the ontology and what it implies."
        ),
    ] = None,
    to: options.To = None,
    format: Annotated[options.TextOrJson, typer.Option()] = options.TextOrJson.text,
    show_all: options.ShowAll = False,
    closure: Annotated[
        bool, typer.Option("--closure", help="Write the saturated graph.", rich_help_panel=_RULES)
    ] = False,
    rules: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Add the rules in FILE.", rich_help_panel=_RULES),
    ] = None,
    without_rule: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Drop a rule.", rich_help_panel=_RULES)
    ] = None,
    swrl: Annotated[
        bool, typer.Option("--swrl", help="Run the ontology's SWRL rules.", rich_help_panel=_RULES)
    ] = False,
    keep_trivial: Annotated[
        bool,
        typer.Option(
            "--keep-trivial", help="Keep axiomatic and trivial triples.", rich_help_panel=_RULES
        ),
    ] = False,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Check consistency, classify, and test entailments."""
    has_rule_options = bool(rules or without_rule or swrl)
    if engine == "auto" and (closure or has_rule_options):
        engine = options.Engine.rl
    if has_rule_options and engine not in ("rl", "rdfs"):
        raise typer.BadParameter("--rules, --without-rule and --swrl need --engine rl or rdfs")
    if closure and engine not in ("rl", "rdfs", "owlrl"):
        raise typer.BadParameter("--closure needs --engine rl, rdfs or owlrl")
    if closure and (output is None or entails):
        raise typer.BadParameter("--closure needs -o OUT, and does not go with --entails")
    if keep_trivial and not closure:
        raise typer.BadParameter("--keep-trivial needs --closure")
    if output == "-" and format != "text":
        raise typer.BadParameter("-o - and --format cannot both have standard output")

    from owlkit.cli.reasoning import ReasonRequest, answer_request

    request = ReasonRequest(
        source=source,
        syntax=syntax,
        base=base,
        catalogs=catalog or [],
        fetch_imports=fetch_imports,
        strict=strict,
        engine=engine.value,
        output=output,
        to=to,
        rule_files=rules or [],
        without=without_rule or [],
        swrl=swrl,
        timeout=timeout,
        format=format.value,
        show_all=show_all,
        only=only,
        entails=entails,
    )
    if closure:
        from owlkit.cli.closure import ClosureRequest, write_closure

        shared = {
            k: v for k, v in request._asdict().items() if k not in ("format", "only", "entails")
        }
        raise typer.Exit(
            write_closure(
                ClosureRequest(**shared, keep_trivial=keep_trivial, as_json=format == "json")
            )
        )
    raise typer.Exit(answer_request(request))

from enum import StrEnum
from typing import Annotated, Any

import typer

from owlkit.cli import backends, options


class Only(StrEnum):
    consistency = "consistency"
    classes = "classes"


def command(
    sources: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="IN", help="The ontology, or - for standard input. --closure takes several."
        ),
    ] = None,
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
    format: Annotated[options.FindingsFormat, typer.Option()] = options.FindingsFormat.text,
    show_all: options.ShowAll = False,
    stats: Annotated[
        bool, typer.Option("--stats", help="Report the time, and star-types and triples if any.")
    ] = False,
    stars: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Write the compressed tableau as .json or .dot."),
    ] = None,
    closure: Annotated[bool, typer.Option("--closure", help="Write the saturated graph.")] = False,
    rules: options.RuleFiles = None,
    without_rule: options.WithoutRule = None,
    swrl: options.Swrl = False,
    keep_trivial: options.KeepTrivial = False,
    backend: backends.BackendOption = backends.Backend.memory,
    memory_limit: backends.MemoryLimit = None,
    store: backends.Store = None,
    master: backends.Master = None,
    scratch: backends.Scratch = None,
    syntax: options.From = None,
    base: options.Base = None,
    catalog: options.Catalog = None,
    fetch_imports: options.FetchImports = False,
    strict: options.Strict = False,
) -> None:
    """Check consistency, classify, and test entailments."""
    sources = sources or []
    has_rule_options = bool(rules or without_rule or swrl)
    settings = backends.BackendSettings(
        backend=backends.Backend.duckdb if store and backend == "memory" else backend,
        memory_limit=memory_limit,
        master=master,
        scratch=scratch,
        names_rules=has_rule_options or engine != "auto",
    )
    if engine == "auto" and (closure or has_rule_options):
        engine = options.Engine.rl
    is_large = settings.backend != "memory"
    conflicts = {
        "give the ontology to reason with": not (sources or store),
        "several files need --closure": len(sources) > 1 and not closure,
        "--rules, --without-rule and --swrl need --engine rl or rdfs": has_rule_options
        and engine not in ("rl", "rdfs"),
        "--closure needs --engine rl, rdfs or owlrl": closure
        and engine not in ("rl", "rdfs", "owlrl"),
        "--closure needs -o OUT or --store FILE": closure and output is None and not store,
        "--closure does not go with --entails": closure and entails,
        "--closure reports as text or json": closure and format not in ("text", "json"),
        "--closure does not go with --stats": closure and stats,
        "--stars needs --engine compressed": stars is not None and engine != "compressed",
        "--stars needs a name that ends in .json, .dot or .gv": stars is not None
        and not stars.lower().endswith((".json", ".dot", ".gv")),
        "--keep-trivial needs --closure": keep_trivial and not closure,
        "--backend and --store need --closure": is_large and not closure,
        "--swrl and --engine owlrl need --backend memory": is_large and (swrl or engine == "owlrl"),
        "-o - and --format cannot both have standard output": output == "-" and format != "text",
        **settings.conflicts(store),
    }
    for message in filter(conflicts.get, conflicts):
        raise typer.BadParameter(message)
    shared: dict[str, Any] = {
        "syntax": syntax,
        "base": base,
        "catalogs": catalog or [],
        "fetch_imports": fetch_imports,
        "strict": strict,
        "engine": engine.value,
        "output": output,
        "to": output and settings.output_syntax(output, to, "nt" if closure else "ofn"),
        "rule_files": rules or [],
        "without": without_rule or [],
        "swrl": swrl,
        "timeout": timeout,
        "show_all": show_all,
    }
    if closure:
        from owlkit.cli.closure import ClosureRequest, write_closure

        request = ClosureRequest(
            sources, store=store, keep_trivial=keep_trivial, as_json=format == "json", **shared
        )
        raise typer.Exit(write_closure(request, settings.runner()))

    from owlkit.cli.reasoning import ReasonRequest, answer_request

    question = ReasonRequest(
        sources[0],
        format=format.value,
        only=only,
        entails=entails,
        stats=stats,
        stars=stars,
        **shared,
    )
    raise typer.Exit(answer_request(question))

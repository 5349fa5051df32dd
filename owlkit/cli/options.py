"""The arguments and options that several commands share."""

from enum import IntEnum, StrEnum
from pathlib import Path
from typing import Annotated

import typer

from owlkit.spelling import did_you_mean
from owlkit.syntax import BY_NAME, SYNTAXES


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    UNREADABLE = 2
    UNDECIDED = 3


class TextOrJson(StrEnum):
    text = "text"
    json = "json"


class PageFormat(StrEnum):
    text = "text"
    json = "json"
    markdown = "markdown"
    html = "html"


class FindingsFormat(StrEnum):
    text = "text"
    json = "json"
    markdown = "markdown"
    html = "html"
    sarif = "sarif"
    github = "github"
    junit = "junit"


class Engine(StrEnum):
    auto = "auto"
    el = "el"
    tableau = "tableau"
    compressed = "compressed"
    rl = "rl"
    rdfs = "rdfs"
    owlrl = "owlrl"


SYNTAX_NAMES = ", ".join(syntax.name for syntax in SYNTAXES)


def syntax_name(name: str | None) -> str | None:
    """Check an option that names a syntax, and give the short name."""
    if name is None:
        return None
    if name.lower() not in BY_NAME:
        hint = did_you_mean(name, BY_NAME) or f"choose one of {SYNTAX_NAMES}"
        raise typer.BadParameter(f"no syntax is named {name!r}: {hint}")
    return BY_NAME[name.lower()].name


Input = Annotated[str, typer.Argument(metavar="IN", help="The ontology, or - for standard input.")]
From = Annotated[
    str | None,
    typer.Option(
        "--from",
        metavar="SYNTAX",
        callback=syntax_name,
        help=f"The input's syntax ({SYNTAX_NAMES}), if its content should not decide.",
    ),
]
To = Annotated[
    str | None,
    typer.Option(
        "--to",
        metavar="SYNTAX",
        callback=syntax_name,
        help=f"The output's syntax ({SYNTAX_NAMES}), if its extension should not decide.",
    ),
]
Base = Annotated[
    str | None,
    typer.Option(metavar="IRI", help="The base of relative IRIs."),
]
Catalog = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="An XML catalog that maps imports to files."),
]
FetchImports = Annotated[
    bool,
    typer.Option("--fetch-imports", help="Download imports that are not on disk."),
]
Strict = Annotated[
    bool,
    typer.Option(
        "--strict",
        help="Trust the extension, repair nothing, and fail on a loss or an incomplete answer.",
    ),
]
EngineOption = Annotated[
    Engine, typer.Option(help="auto picks the fastest that is complete for the question.")
]
RuleFiles = Annotated[
    list[Path] | None, typer.Option("--rules", metavar="FILE", help="Add the rules in FILE.")
]
WithoutRule = Annotated[list[str] | None, typer.Option(metavar="NAME", help="Drop a rule.")]
Swrl = Annotated[bool, typer.Option("--swrl", help="Run the ontology's SWRL rules too.")]
KeepTrivial = Annotated[
    bool, typer.Option("--keep-trivial", help="Keep axiomatic and trivial triples.")
]
ShowAll = Annotated[bool, typer.Option("--all", help="Do not cut long lists short.")]
Timeout = Annotated[
    float | None,
    typer.Option(metavar="SECONDS", min=0, help="Stop after this long, with what is known so far."),
]

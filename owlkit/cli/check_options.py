"""The options of `check`."""

from pathlib import Path
from typing import Annotated

import typer

from owlkit.cli import console
from owlkit.spelling import did_you_mean


def _code(word: str) -> str:
    from owlkit.checking.codes import entries

    if word not in entries():
        hint = did_you_mean(word, entries()) or "a finding shows its code in square brackets"
        raise typer.BadParameter(f"there is no code {word!r}: {hint}")
    return word


def _codes(values: list[str] | None) -> list[str]:
    return [_code(word) for value in values or () for word in value.split(",")]


def _explain(code: str | None) -> None:
    if code is not None:
        from owlkit.checking.codes import entries

        console.print_lines([f"# {_code(code)}", "", entries()[code]])
        raise typer.Exit


def _logic(name: str | None) -> str | None:
    if name is not None:
        from owlkit.profiles.expressivity import HOW_TO_NAME, is_name

        if not is_name(name):
            raise typer.BadParameter(f"{name!r} is not the name of a logic: {HOW_TO_NAME}")
    return name


Paths = Annotated[
    list[str] | None,
    typer.Argument(metavar="[FILE]...", help="Files and folders. The default is this folder."),
]
MaxExpressivity = Annotated[
    str | None,
    typer.Option(metavar="NAME", callback=_logic, help="Fail beyond this logic, such as SHIQ(D)."),
]
Reason = Annotated[
    bool | None,
    typer.Option("--reason/--no-reason", help="Look for inconsistency and unsatisfiable classes."),
]
Lint = Annotated[
    bool | None,
    typer.Option("--lint/--no-lint", help="Check labels, deprecation, cycles and equivalences."),
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(metavar="CODE", callback=_codes, help="Do not report this. May be repeated."),
]
Baseline = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Report only findings that this file lacks.")
]
WriteBaseline = Annotated[
    bool, typer.Option("--write-baseline", help="Put today's findings into the baseline.")
]
Fix = Annotated[bool, typer.Option("--fix", help="Make the repairs that are safe.")]
Diff = Annotated[bool, typer.Option("--diff", help="Show what --fix would change, and stop.")]
Explain = Annotated[
    str | None,
    typer.Option(metavar="CODE", callback=_explain, is_eager=True, help="Say what a code means."),
]
Config = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Use these settings, not the nearest.")
]

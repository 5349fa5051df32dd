"""The options that name profiles."""

from typing import Annotated

import typer

from owlkit.profiles import PROFILES, profile_named

_TARGETS = ("EL", "QL", "RL")


def _profile(word: str, choices: tuple[str, ...]) -> str:
    name = profile_named(word)
    if name is None or name not in choices:
        raise typer.BadParameter(f"{word!r} is not one of {', '.join(choices)}")
    return name


def _required(values: list[str] | None) -> list[str]:
    return [_profile(word, PROFILES) for value in values or () for word in value.split(",")]


def _target(value: str | None) -> str | None:
    return None if value is None else _profile(value, _TARGETS)


Require = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PROFILE",
        callback=_required,
        help=f"Fail outside this profile ({', '.join(PROFILES)}). May be repeated.",
    ),
]
ToProfile = Annotated[
    str | None,
    typer.Option(
        metavar="PROFILE",
        callback=_target,
        help=f"Write only what fits this profile ({', '.join(_TARGETS)}), imports included.",
    ),
]

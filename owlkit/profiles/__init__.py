"""Which profiles an ontology is in, and why not. Nothing here is imported before it is used."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from owlkit.profiles.verdicts import ProfileReport, Verdict, profile

__all__ = ["PROFILES", "ProfileReport", "Verdict", "profile"]

PROFILES = ("DL", "EL", "QL", "RL", "Lite")


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.verdicts"), name)


def profile_named(name: str) -> str | None:
    """A profile's name as reports spell it, whatever its case."""
    return next((known for known in PROFILES if known.lower() == name.lower()), None)

"""An OWL 2 toolkit: convert, profile, reason and check.

What this module and `owlkit.model` export is public; everything else is private. Each name is
imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from owlkit.documents import load, save
    from owlkit.documents.rdflib_bridge import from_rdflib, to_rdflib
    from owlkit.explaining.finite import Interpretation, Truth
    from owlkit.findings import (
        Finding,
        Location,
        LossError,
        Note,
        OwlkitError,
        ParseError,
        Undecided,
    )
    from owlkit.model import Ontology
    from owlkit.profiles import ProfileReport, Verdict, profile
    from owlkit.reasoning.reasoner import Reasoner
    from owlkit.reasoning.rules.derivation import Derivation
    from owlkit.reasoning.rules.factbase import FactBase
    from owlkit.reasoning.rules.values import CustomDatatype

_EXPORTS = {
    "documents": ("load", "save"),
    "documents.rdflib_bridge": ("from_rdflib", "to_rdflib"),
    "explaining.finite": ("Interpretation", "Truth"),
    "findings": (
        "Finding",
        "Location",
        "LossError",
        "Note",
        "OwlkitError",
        "ParseError",
        "Undecided",
    ),
    "model": ("Ontology",),
    "profiles": ("ProfileReport", "Verdict", "profile"),
    "reasoning.reasoner": ("Reasoner",),
    "reasoning.rules.derivation": ("Derivation",),
    "reasoning.rules.factbase": ("FactBase",),
    "reasoning.rules.values": ("CustomDatatype",),
}

__all__ = [
    "CustomDatatype",
    "Derivation",
    "FactBase",
    "Finding",
    "Interpretation",
    "Location",
    "LossError",
    "Note",
    "Ontology",
    "OwlkitError",
    "ParseError",
    "ProfileReport",
    "Reasoner",
    "Truth",
    "Undecided",
    "Verdict",
    "from_rdflib",
    "load",
    "profile",
    "save",
    "to_rdflib",
]

if not TYPE_CHECKING:  # a type checker should still catch a misspelt name

    def __getattr__(name: str) -> object:
        if name == "model":
            return import_module("owlkit.model")
        for module, names in _EXPORTS.items():
            if name in names:
                return getattr(import_module(f"owlkit.{module}"), name)
        raise AttributeError(f"module 'owlkit' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "model", "__version__"]

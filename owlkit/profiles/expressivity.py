"""The name of the description logic that an ontology uses, such as SHOIN(D)."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Final, NamedTuple

from owlkit import model as owl
from owlkit.findings import Finding, Location
from owlkit.model import Axiom, Node
from owlkit.profiles.survey import Survey

CARDINALITIES: Final[tuple[type[Node], ...]] = (
    owl.ObjectMinCardinality,
    owl.ObjectMaxCardinality,
    owl.ObjectExactCardinality,
    owl.DataMinCardinality,
    owl.DataMaxCardinality,
    owl.DataExactCardinality,
)

# In the order of the name. D stands for "(D)".
MEANINGS: Final = {
    "C": "negation",
    "U": "union",
    "E": "qualified existential",
    "H": "property hierarchy",
    "R": "complex property axioms",
    "O": "nominals",
    "I": "inverse properties",
    "F": "functionality",
    "N": "cardinality",
    "Q": "qualified cardinality",
    "+": "transitivity",
    "D": "data properties",
}
_REPLACES = {"C": "UE", "R": "H", "N": "F", "Q": "NF"}
NAME_PATTERN: Final = r"^(S|AL(C|U?E?))[HR]?O?I?[FNQ]?\+?(\(D\))?$"
HOW_TO_NAME: Final = (
    "write AL, ALC or S, then any of H or R, O, I, F or N or Q, + and (D), in order"
)

_ALWAYS: dict[type[Node], str] = {
    owl.ObjectHasValue: "EO",
    owl.ObjectUnionOf: "U",
    owl.DisjointClasses: "C",
    owl.DisjointUnion: "C",
    owl.TransitiveObjectProperty: "+",
    owl.ObjectPropertyChain: "R+",
    owl.SubObjectPropertyOf: "H",
    owl.SubDataPropertyOf: "H",
    owl.EquivalentObjectProperties: "H",
    owl.EquivalentDataProperties: "H",
    owl.ReflexiveObjectProperty: "R",
    owl.IrreflexiveObjectProperty: "R",
    owl.AsymmetricObjectProperty: "R",
    owl.DisjointObjectProperties: "R",
    owl.DisjointDataProperties: "R",
    owl.ObjectHasSelf: "R",
    owl.InverseObjectProperties: "I",
    owl.SymmetricObjectProperty: "I",
    owl.ObjectInverseOf: "I",
    owl.FunctionalObjectProperty: "F",
    owl.FunctionalDataProperty: "F",
    owl.InverseFunctionalObjectProperty: "IF",
    owl.DataProperty: "D",
    owl.DatatypeDefinition: "D",
}
_EXISTENTIALS = (owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom)
_TELLING: tuple[type[Node], ...] = (
    *_EXISTENTIALS,
    owl.ObjectComplementOf,
    owl.ObjectOneOf,
    *CARDINALITIES,
    *_ALWAYS,
)


class Example(NamedTuple):
    """An axiom that brings a letter into the name."""

    letter: str
    meaning: str
    axiom: Axiom
    at: Location


def is_qualified(restriction: Node) -> bool:
    return restriction[-1] not in (owl.THING, owl.ANY_LITERAL)


def _cardinality_letter(node: Node) -> str:
    if is_qualified(node):
        return "Q"
    if node[1] > 1:
        return "N"
    at_least = isinstance(node, owl.ObjectMinCardinality | owl.DataMinCardinality)
    return "F" if node[1] == 1 and not at_least else ""


def _letters(node: Node) -> str:
    """The letters that a node brings by itself, whatever is inside it."""
    if isinstance(node, _EXISTENTIALS):
        return "E" * is_qualified(node)
    if isinstance(node, CARDINALITIES):
        return _cardinality_letter(node)
    if isinstance(node, owl.ObjectComplementOf):
        return "C" * (type(node.operand) is not owl.Class)
    if isinstance(node, owl.ObjectOneOf):
        return "O" + "U" * (len(set(node.individuals)) > 1)
    return _ALWAYS[type(node)]


def _uses(survey: Survey) -> Iterator[tuple[str, Axiom]]:
    for node in survey.all(*_TELLING):
        for letter in _letters(node):
            for axiom in survey.holders(node):
                if isinstance(axiom, owl.LogicalAxiom):
                    yield letter, axiom


def _covered(letters: Collection[str]) -> set[str]:
    return {replaced for letter in letters for replaced in _REPLACES.get(letter, "")}


def examples(survey: Survey) -> list[Example]:
    """One axiom for each letter that no other letter replaces."""
    first: dict[str, Axiom] = {}
    for letter, axiom in _uses(survey):
        first.setdefault(letter, axiom)
    shown = first.keys() - _covered(first)
    return [
        Example(letter, meaning, first[letter], survey.location(first[letter]))
        for letter, meaning in MEANINGS.items()
        if letter in shown
    ]


def name_of(letters: Collection[str]) -> str:
    """The name for letters of which none replaces another."""
    name = "AL" + "".join(letter for letter in MEANINGS if letter in letters)
    name = name.replace("UE", "C").replace("D", "(D)")
    if name.startswith("ALC") and "+" in name:
        return name.replace("ALC", "S").replace("+", "")
    return name


def is_name(text: str) -> bool:
    return re.fullmatch(NAME_PATTERN, text) is not None


def beyond(survey: Survey, ceiling: str) -> Iterator[Finding]:
    """The axioms that need more than the logic named `ceiling` has."""
    allowed = set(ceiling.replace("S", "C+").replace("UE", "C"))
    allowed |= _covered(allowed)
    for letter, axiom in dict.fromkeys(use for use in _uses(survey) if use[0] not in allowed):
        yield survey.finding(
            axiom,
            "too-expressive",
            f"this axiom needs {letter} ({MEANINGS[letter]}), which {ceiling} lacks",
            "say it another way, or raise max-expressivity",
        )

"""The grammars of OWL 2 EL, QL and RL (Profiles, 2.2, 3.2 and 4.2), and of OWL Lite."""

from __future__ import annotations

from collections.abc import Collection
from typing import Final

from owlkit import model as owl
from owlkit.model import Node
from owlkit.profiles.entities import STANDARD_NAMES
from owlkit.profiles.expressivity import CARDINALITIES, is_qualified
from owlkit.profiles.grammar import (
    AXIOM,
    Grammar,
    Production,
    Productions,
    allow,
    every,
    other_than,
)
from owlkit.vocabulary import OWL, XSD

SUB: Final = "as a subclass"
SUPER: Final = "as a superclass"
EQUIVALENT: Final = "in EquivalentClasses"
DISJOINT: Final = "in DisjointClasses"
NAME: Final = "where it needs a class name"
_SUB_FILLER: Final = "in a restriction that needs a subclass expression"
_CONJUNCT: Final = "in an intersection or a class assertion"

_PROPERTY: Final = "ObjectPropertyExpression"
_PROPERTY_OR_CHAIN: Final = "ObjectPropertyExpression | ObjectPropertyChain"


# EL and QL have no datatype that is finite, or that meets another in a finite set: it would hide a
# disjunction. Most have a wider one that they do allow.
WIDER_DATATYPES: Final = {
    XSD + name: XSD + wider
    for wider, names in {
        "integer": ("nonPositiveInteger", "negativeInteger", "long", "int", "short", "byte"),
        "nonNegativeInteger": (
            "positiveInteger",
            "unsignedLong",
            "unsignedInt",
            "unsignedShort",
            "unsignedByte",
        ),
        "token": ("language",),
    }.items()
    for name in names
}
_FINITE_DATATYPES = frozenset({*WIDER_DATATYPES, XSD + "double", XSD + "float", XSD + "boolean"})


def _data(banned: Collection[str], ranges: Productions) -> dict[str, Productions]:
    """The places of data ranges and literals. A datatype outside the map is OWL 2 DL's concern."""

    def check(iri: str) -> str | None:
        return f"the datatype {STANDARD_NAMES[iri]}" if iri in banned else None

    datatype: Productions = {owl.Datatype: Production(lambda node: check(node.iri))}
    return {
        "Datatype": datatype,
        "DataRange": {**datatype, **allow(owl.DataIntersectionOf), **ranges},
        "Literal": {owl.Literal: Production(lambda node: check(node.datatype))},
    }


def _single(node: Node) -> str | None:
    return f"{node.kind} with several members" if len(set(node[1])) > 1 else None


def _zero_or_one(node: Node) -> str | None:
    return f"{node.kind} above 1" if node[1] > 1 else None


def _unqualified(node: Node) -> str | None:
    return f"a qualified {node.kind}" if is_qualified(node) else None


_NO_TOP_OR_BOTTOM: dict[str, Productions] = {
    "ObjectProperty": {
        owl.ObjectProperty: other_than(
            topObjectProperty=owl.TOP_OBJECT_PROPERTY,
            bottomObjectProperty=owl.BOTTOM_OBJECT_PROPERTY,
        )
    },
    "DataProperty": {
        owl.DataProperty: other_than(
            topDataProperty=owl.TOP_DATA_PROPERTY, bottomDataProperty=owl.BOTTOM_DATA_PROPERTY
        )
    },
}

# In QL and RL, each axiom with class expressions is restricted as the inclusion that it stands for.
_INCLUSIONS: Productions = {
    owl.SubClassOf: Production(sub=SUB, sup=SUPER),
    owl.EquivalentClasses: Production(operands=EQUIVALENT),
    owl.DisjointClasses: Production(operands=DISJOINT),
    owl.ObjectPropertyDomain: Production(domain=SUPER),
    owl.ObjectPropertyRange: Production(range=SUPER),
    owl.DataPropertyDomain: Production(domain=SUPER),
}

EL: Final = Grammar(
    "OWL 2 EL",
    "not-in-el",
    {
        AXIOM: every(
            owl.LogicalAxiom,
            but=(
                owl.DisjointUnion,
                owl.DisjointObjectProperties,
                owl.DisjointDataProperties,
                owl.InverseObjectProperties,
                owl.FunctionalObjectProperty,
                owl.InverseFunctionalObjectProperty,
                owl.IrreflexiveObjectProperty,
                owl.SymmetricObjectProperty,
                owl.AsymmetricObjectProperty,
            ),
        ),
        "ClassExpression": {
            **allow(owl.Class, owl.ObjectIntersectionOf, owl.ObjectHasSelf),
            **allow(owl.ObjectSomeValuesFrom, owl.ObjectHasValue),
            **allow(owl.DataSomeValuesFrom, owl.DataHasValue),
            owl.ObjectOneOf: Production(_single),
        },
        _PROPERTY: allow(owl.ObjectProperty),
        _PROPERTY_OR_CHAIN: allow(owl.ObjectProperty, owl.ObjectPropertyChain),
        "Individual": allow(owl.NamedIndividual),
        **_data(_FINITE_DATATYPES, {owl.DataOneOf: Production(_single)}),
    },
)

_QL_SUB: Productions = {
    **allow(owl.Class, owl.DataSomeValuesFrom),
    owl.ObjectSomeValuesFrom: Production(_unqualified),
}

QL: Final = Grammar(
    "OWL 2 QL",
    "not-in-ql",
    {
        AXIOM: {
            # Section 3.1 lists IrreflexiveObjectProperty, which the productions omit by mistake.
            **every(
                owl.LogicalAxiom,
                but=(
                    owl.DisjointUnion,
                    owl.FunctionalObjectProperty,
                    owl.InverseFunctionalObjectProperty,
                    owl.TransitiveObjectProperty,
                    owl.FunctionalDataProperty,
                    owl.HasKey,
                    owl.SameIndividual,
                    owl.NegativeObjectPropertyAssertion,
                    owl.NegativeDataPropertyAssertion,
                ),
            ),
            **_INCLUSIONS,
            owl.ClassAssertion: Production(cls=NAME),
        },
        **dict.fromkeys((SUB, EQUIVALENT, DISJOINT), _QL_SUB),
        SUPER: {
            **allow(owl.Class, owl.DataSomeValuesFrom),
            owl.ObjectIntersectionOf: Production(operands=SUPER),
            owl.ObjectComplementOf: Production(operand=SUB),
            owl.ObjectSomeValuesFrom: Production(filler=NAME),
        },
        NAME: allow(owl.Class),
        _PROPERTY_OR_CHAIN: every(owl.ObjectPropertyExpression),
        "Individual": allow(owl.NamedIndividual),
        **_data(_FINITE_DATATYPES, {}),
    },
)

_RL_ANYWHERE: Productions = {
    owl.Class: other_than(Thing=owl.THING),
    **allow(owl.ObjectHasValue, owl.DataHasValue),
}
_RL_SUB: Productions = {
    **_RL_ANYWHERE,
    **allow(owl.ObjectOneOf, owl.DataSomeValuesFrom),
    owl.ObjectIntersectionOf: Production(operands=SUB),
    owl.ObjectUnionOf: Production(operands=SUB),
    owl.ObjectSomeValuesFrom: Production(filler=_SUB_FILLER),
}
_RL_PROPERTY: Productions = {**_NO_TOP_OR_BOTTOM["ObjectProperty"], **allow(owl.ObjectInverseOf)}

RL: Final = Grammar(
    "OWL 2 RL",
    "not-in-rl",
    {
        AXIOM: {
            **every(owl.LogicalAxiom, but=(owl.DisjointUnion, owl.ReflexiveObjectProperty)),
            **_INCLUSIONS,
            owl.ClassAssertion: Production(cls=SUPER),
            owl.HasKey: Production(cls=SUB),
        },
        **dict.fromkeys((SUB, DISJOINT), _RL_SUB),
        _SUB_FILLER: {**_RL_SUB, **allow(owl.Class)},
        SUPER: {
            **_RL_ANYWHERE,
            **allow(owl.DataAllValuesFrom),
            owl.ObjectIntersectionOf: Production(operands=SUPER),
            owl.ObjectComplementOf: Production(operand=SUB),
            owl.ObjectAllValuesFrom: Production(filler=SUPER),
            owl.ObjectMaxCardinality: Production(_zero_or_one, filler=_SUB_FILLER),
            owl.DataMaxCardinality: Production(_zero_or_one),
        },
        EQUIVALENT: {**_RL_ANYWHERE, owl.ObjectIntersectionOf: Production(operands=EQUIVALENT)},
        _PROPERTY: _RL_PROPERTY,
        _PROPERTY_OR_CHAIN: {**_RL_PROPERTY, **allow(owl.ObjectPropertyChain)},
        **_NO_TOP_OR_BOTTOM,
        **_data({OWL + "real", OWL + "rational"}, {}),
    },
)


def _lite_cardinality(node: Node) -> str | None:
    return _unqualified(node) or _zero_or_one(node)


def _lite_definition(node: owl.EquivalentClasses) -> str | None:
    names = sum(type(operand) is owl.Class for operand in node.operands)
    if names == len(node.operands) or (names, len(node.operands)) == (1, 2):
        return None
    return "EquivalentClasses that defines no single class name"


def _all_named(node: Node) -> str | None:
    anonymous = any(type(member) is owl.AnonymousIndividual for member in node[1])
    return f"{node.kind} of anonymous individuals" if anonymous else None


_LITE_CONJUNCT: Productions = {
    **allow(owl.Class, owl.DataSomeValuesFrom, owl.DataAllValuesFrom),
    **dict.fromkeys((owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom), Production(filler=NAME)),
    **dict.fromkeys(CARDINALITIES, Production(_lite_cardinality)),
}

LITE: Final = Grammar(
    "OWL Lite",
    "not-in-lite",
    {
        AXIOM: {
            owl.SubClassOf: Production(sub=NAME, sup=SUPER),
            owl.EquivalentClasses: Production(_lite_definition, operands=SUPER),
            owl.ObjectPropertyDomain: Production(domain=NAME),
            owl.ObjectPropertyRange: Production(range=NAME),
            owl.DataPropertyDomain: Production(domain=NAME),
            owl.ClassAssertion: Production(cls=_CONJUNCT),
            owl.SameIndividual: Production(_all_named),
            owl.DifferentIndividuals: Production(_all_named),
            **allow(owl.SubObjectPropertyOf, owl.EquivalentObjectProperties),
            **allow(owl.InverseObjectProperties, owl.SymmetricObjectProperty),
            **allow(owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty),
            **allow(owl.TransitiveObjectProperty, owl.ObjectPropertyAssertion),
            **allow(owl.SubDataPropertyOf, owl.EquivalentDataProperties, owl.DataPropertyRange),
            **allow(owl.FunctionalDataProperty, owl.DataPropertyAssertion),
        },
        NAME: allow(owl.Class),
        _CONJUNCT: _LITE_CONJUNCT,
        SUPER: {**_LITE_CONJUNCT, owl.ObjectIntersectionOf: Production(operands=_CONJUNCT)},
        **dict.fromkeys((_PROPERTY, _PROPERTY_OR_CHAIN), _NO_TOP_OR_BOTTOM["ObjectProperty"]),
        **_NO_TOP_OR_BOTTOM,
        "DataRange": allow(owl.Datatype),
    },
)

GRAMMARS: Final = {"EL": EL, "QL": QL, "RL": RL, "Lite": LITE}

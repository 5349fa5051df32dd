"""The way out that is offered for each thing that a profile's grammar has no room for."""

from __future__ import annotations

from owlkit import model as owl
from owlkit.profiles.grammar import Misfit
from owlkit.profiles.grammars import EQUIVALENT

_BY_KIND: dict[type, str] = {
    owl.AnonymousIndividual: "give the individual an IRI",
    owl.Datatype: "use a datatype of the profile, such as xsd:integer, xsd:decimal or xsd:string",
    owl.Literal: "write the value as an xsd:integer, an xsd:decimal or an xsd:string",
    owl.DatatypeRestriction: "use the datatype without facets",
    owl.DataOneOf: "use the datatype of the values",
    owl.DisjointUnion: "keep a SubClassOf for each member, and their disjointness",
    owl.ObjectUnionOf: "use a common superclass; as a subclass, write one axiom for each member",
    owl.ObjectOneOf: "use a class, and assert that the individuals belong to it",
    owl.ObjectInverseOf: "use a named property for that direction",
    owl.ObjectComplementOf: "say it with DisjointClasses, if the profile takes both classes",
    owl.ObjectAllValuesFrom: "if it holds for every subject, make it the range of the property",
    owl.DataAllValuesFrom: "if it holds for every subject, make it the range of the property",
    owl.DLSafeRule: "keep the rules in a file of their own",
}
_AT_LEAST = (
    owl.ObjectMinCardinality,
    owl.ObjectExactCardinality,
    owl.DataMinCardinality,
    owl.DataExactCardinality,
)


def way_out(profile: str, misfit: Misfit) -> str:
    if misfit.place == EQUIVALENT:
        return "write the direction that fits as SubClassOf"
    if misfit.kind is owl.Class:
        return "use a domain or a range, or leave the axiom out if it says nothing"
    if misfit.kind in _AT_LEAST and profile in ("EL", "QL"):
        return "keep the part that says that there is a value, as an existential restriction"
    if misfit.kind in _BY_KIND:
        return _BY_KIND[misfit.kind]
    if profile == "Lite":
        return "name each part with a class of its own, or remove it"
    return f"remove it; `owlkit convert --to-profile {profile}` keeps all that fits"

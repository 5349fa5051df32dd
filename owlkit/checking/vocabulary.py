"""Slips in the spelling of standard terms, which every parser accepts and no reasoner heeds."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from owlkit.checking.terms import Terms
from owlkit.findings import Finding, Severity
from owlkit.model.names import local_name
from owlkit.profiles.entities import STANDARD_NAMES
from owlkit.spelling import closest, edit_distance
from owlkit.vocabulary import (
    OWL,
    RDF,
    RDFS,
    RESERVED_NAMESPACES,
    STANDARD_PREFIXES,
    STANDARD_TERMS,
    XSD,
    is_reserved,
)

_TITLES = {OWL: "OWL", RDF: "RDF", RDFS: "RDFS", XSD: "XML Schema"}
_MAX_NAMESPACE_SLIPS = 4
# A file may well use one of these as a prefix, and as the scheme of real IRIs too.
_SCHEMES = frozenset(("data", "doi", "file", "geo", "info", "isbn", "mailto", "tag", "tel", "urn"))

# Words from the other syntaxes of OWL, and from its drafts, that are too far off to be guessed.
_MISREMEMBERED = {
    "dataproperty": OWL + "DatatypeProperty",
    "individual": OWL + "NamedIndividual",
    "sameindividualas": OWL + "sameAs",
    "sameclassas": OWL + "equivalentClass",
    "samepropertyas": OWL + "equivalentProperty",
    "equivalentto": OWL + "equivalentClass",
    "propertychain": OWL + "propertyChainAxiom",
    "exactcardinality": OWL + "cardinality",
    "subclass": RDFS + "subClassOf",
    "subproperty": RDFS + "subPropertyOf",
    "bool": XSD + "boolean",
    "str": XSD + "string",
}


class Slip(NamedTuple):
    """What is wrong with an IRI. If `sure`, its one candidate can safely take its place."""

    code: str
    message: str
    candidates: list[str]
    sure: bool
    severity: Severity = "error"


@cache
def _by_local_name() -> dict[str, list[str]]:
    terms = defaultdict(list)
    for iri in sorted(STANDARD_TERMS):
        terms[local_name(iri)].append(iri)
    return dict(terms)


def _unknown_term(iri: str) -> Slip | None:
    namespace, name = iri[: iri.index("#") + 1], iri.partition("#")[2]
    if not name or (namespace == RDF and re.fullmatch("_[1-9][0-9]*", name)):
        return None
    message = f"{STANDARD_NAMES[iri]} is not a term of {_TITLES[namespace]}"
    own = [local_name(term) for term in STANDARD_TERMS if term.startswith(namespace)]
    near = [namespace + guess for guess in closest(name, own)]
    if near and near[0].lower() == iri.lower():
        return Slip("misspelt-vocabulary", message, near, len(near) == 1)
    if elsewhere := _by_local_name().get(name):
        return Slip("wrong-namespace", message, elsewhere, len(elsewhere) == 1)
    if meant := _MISREMEMBERED.get(name.lower()):
        return Slip("misspelt-vocabulary", message, [meant], False)
    if near:
        return Slip("misspelt-vocabulary", message, near, _is_clear(name, own))
    anywhere = [
        term for guess in closest(name, _by_local_name()) for term in _by_local_name()[guess]
    ]
    return Slip("misspelt-vocabulary", message, anywhere, False)


def _is_clear(name: str, terms: list[str]) -> bool:
    """One term is one slip away, or two for a long name, and every other is further."""
    best, second = sorted(edit_distance(name.lower(), term.lower()) for term in terms)[:2]
    return best < second and best <= 1 + (len(name) > 9)


@cache
def _standard_namespace_near(namespace: str) -> str | None:
    for standard in RESERVED_NAMESPACES:
        if abs(len(namespace) - len(standard)) <= _MAX_NAMESPACE_SLIPS and (
            edit_distance(namespace.lower(), standard.lower()) <= _MAX_NAMESPACE_SLIPS
        ):
            return standard
    return None


def _mistyped_namespace(iri: str) -> Slip | None:
    name = local_name(iri)
    if name in _by_local_name():
        standard = _standard_namespace_near(iri.removesuffix(name))
    else:  # the # may be missing
        standard = next((known for known in _TITLES if iri.startswith(known[:-1])), None)
        name = iri[len(standard or "") - 1 :]
    if standard is None or standard + name not in STANDARD_TERMS:
        return None
    message = (
        f"<{iri}> is not {STANDARD_NAMES[standard + name]}: "
        f"the namespace of {_TITLES[standard]} is <{standard}>"
    )
    return Slip("mistyped-namespace", message, [standard + name], True)


def _unexpanded_prefix(iri: str, prefixes: Mapping[str, str], known: set[str]) -> Slip | None:
    prefix, _, name = iri.partition(":")
    if prefix not in prefixes or name.startswith("/"):
        return None
    meant = prefixes[prefix] + name
    sure = meant in STANDARD_TERMS or meant in known
    if meant == iri or (prefix in _SCHEMES and not sure):
        return None
    message = f"<{iri}> is taken as a whole IRI: a prefix is not expanded here"
    severity: Severity = "error" if sure or prefix in STANDARD_PREFIXES else "warning"
    return Slip("unexpanded-prefix", message, [meant], sure, severity)


def slips(terms: Terms) -> dict[str, Slip]:
    """The IRIs of a document that were meant to be others."""
    prefixes = {**STANDARD_PREFIXES, **terms.document.prefixes}
    found = {}
    for iri in terms.iris - STANDARD_TERMS:
        if is_reserved(iri):
            slip = _unknown_term(iri)
        else:
            slip = _unexpanded_prefix(iri, prefixes, terms.iris) or _mistyped_namespace(iri)
        if slip is not None:
            found[iri] = slip
    return found


def _help(slip: Slip) -> str:
    if slip.code == "mistyped-namespace":
        return "correct the namespace where its prefix is declared"
    if slip.code == "unexpanded-prefix":
        return f"write the IRI in full: {slip.candidates[0]}"
    if not slip.candidates:
        return "use a standard term, or a name in a namespace of your own"
    return f"did you mean {' or '.join(STANDARD_NAMES[iri] for iri in slip.candidates[:3])}?"


def vocabulary_findings(terms: Terms) -> Iterator[Finding]:
    """Each use is a slip of its own, but a namespace is mistyped once for all uses of a term."""
    found = slips(terms)
    reported = set()
    for iri, at in terms.places(found):
        slip = found[str(iri)]
        if slip.code != "mistyped-namespace" or iri not in reported:
            reported.add(iri)
            yield Finding(at, slip.code, slip.message, slip.severity, _help(slip))

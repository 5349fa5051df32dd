"""What an RDF syntax can write of a graph, and the prefixes to write it with."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from itertools import chain
from operator import itemgetter

from owlkit.findings import Finding
from owlkit.model.entities import Literal
from owlkit.model.graph import Graph, Term, Triple
from owlkit.syntax import Syntax, iris
from owlkit.syntax.rdf.terms import PREFIX_NAME
from owlkit.syntax.slips import is_language_tag, shown
from owlkit.syntax.writing import usable_prefixes
from owlkit.vocabulary import SWRL

# Given a prefix when a document uses them in a predicate and has none for them.
_WELL_KNOWN = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "obo": "http://purl.obolibrary.org/obo/",
    "oboInOwl": "http://www.geneontology.org/formats/oboInOwl#",
    "prov": "http://www.w3.org/ns/prov#",
    "sh": "http://www.w3.org/ns/shacl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "swrl": SWRL,
}
_Forbidden = Callable[[str], str | None]  # finds a character that the syntax cannot hold
_SURROGATE = re.compile("[\ud800-\udfff]")


def lone_surrogate(text: str) -> str | None:
    found = None if text.isascii() else _SURROGATE.search(text)
    return found[0] if found else None


def predicates_of(triples: Iterable[Triple]) -> set[str]:
    return set(map(itemgetter(1), triples))


def expressible(
    graph: Graph,
    syntax: Syntax,
    losses: list[Finding],
    forbidden_character: _Forbidden = lone_surrogate,
    predicate_fault: Callable[[str], str | None] = lambda _: None,
) -> list[Triple]:
    """The triples that the syntax can hold. Each of the others is added to `losses`."""
    faults = _term_faults(set(chain.from_iterable(graph.triples)), forbidden_character)
    bad_predicates = {
        predicate: fault
        for predicate in predicates_of(graph.triples)
        if (fault := "a blank predicate" if predicate[:2] == "_:" else predicate_fault(predicate))
    }
    if not faults and not bad_predicates:
        return graph.triples
    kept = []
    for index, triple in enumerate(graph.triples):
        fault = next(filter(None, map(faults.get, triple)), bad_predicates.get(triple[1]))
        if fault:
            message = f"{syntax.title} cannot hold {fault}"
            losses.append(Finding(graph.location(index), "not-expressible", message))
        else:
            kept.append(triple)
    return kept


def _term_faults(terms: set[Term], forbidden: _Forbidden) -> dict[Term, str]:
    faults: dict[Term, str] = {}
    for term in terms:
        if isinstance(term, str):
            fault = None if term[:2] == "_:" else iri_fault(term, forbidden)
        else:
            fault = literal_fault(term, forbidden)
        if fault:
            faults[term] = fault
    return faults


def literal_fault(literal: Literal, forbidden: _Forbidden) -> str | None:
    if character := forbidden(literal.text):
        return f"the character {iris.character_name(character)}, which a literal has"
    return _suffix_fault(literal.datatype, literal.language, forbidden)


@lru_cache(maxsize=256)
def _suffix_fault(datatype: str, language: str, forbidden: _Forbidden) -> str | None:
    if language and not is_language_tag(language):
        return f"the malformed language tag '{shown(language)}'"
    return iri_fault(datatype, forbidden)


def iri_fault(iri: str, forbidden: _Forbidden) -> str | None:
    if character := forbidden(iri):
        return f"an IRI that has the character {iris.character_name(character)}"
    if iris.is_legal(iri):
        return None
    if character := iris.illegal_character(iri):
        return f"the IRI <{shown(iri)}>, which has {character}"
    return f"the relative IRI <{shown(iri)}>"


def prefixes_for(own: Mapping[str, str], predicates: Iterable[str]) -> dict[str, str]:
    """The file's own prefixes, the standard ones and well-known ones that it needs, sorted."""
    legal = {
        prefix: namespace
        for prefix, namespace in own.items()
        if PREFIX_NAME.fits(prefix) and iris.is_legal(namespace) and namespace.isprintable()
    }
    prefixes = usable_prefixes(legal)
    declared = tuple(prefixes.values())
    uncovered = [predicate for predicate in predicates if not predicate.startswith(declared)]
    for prefix, namespace in _WELL_KNOWN.items():
        if any(predicate.startswith(namespace) for predicate in uncovered):
            prefixes.setdefault(prefix, namespace)
    return dict(sorted(prefixes.items()))

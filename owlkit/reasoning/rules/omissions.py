"""What a written closure leaves out. An asserted triple is always written."""

from __future__ import annotations

from collections.abc import Container
from typing import Final

from owlkit.model.graph import Term, is_blank
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.vocabulary import RDF, RDF_TYPE, RDFS, is_reserved

# Rules may put a literal or a blank node anywhere.
GeneralTriple = tuple[Term, Term, Term]

TRUE_OF_EVERYTHING: Final = frozenset(
    {(RDF_TYPE, RDFS + "Resource"), (RDFS + "subClassOf", RDFS + "Resource")}
)


def may_be_subject(term: Term) -> bool:
    return isinstance(term, str) and not term.startswith("@")


def may_be_predicate(term: Term) -> bool:
    return may_be_subject(term) and not is_blank(term)


def is_container_property(term: Term) -> bool:
    """Whether it is rdf:_1, rdf:_2 or the like."""
    if not isinstance(term, str) or not term.startswith(RDF + "_"):
        return False
    number = term[len(RDF) + 1 :]
    return number.isascii() and number.isdigit() and number[0] != "0"


def may_be_trivial(predicate: Term, value: Term) -> bool:
    """A quick test that every trivial triple passes."""
    return predicate == SAME_AS or (isinstance(value, str) and is_reserved(value))


def is_trivial(triple: GeneralTriple, axiomatic: Container[GeneralTriple]) -> bool:
    """Whether it says nothing about this graph. `closure.axiomatic_triples` gives `axiomatic`."""
    subject, predicate, value = triple
    if predicate == SAME_AS:
        return subject == value
    if (predicate, value) in TRUE_OF_EVERYTHING or triple in axiomatic:
        return True
    first = RDF + "_1"  # it stands for them all
    return is_container_property(subject) and (
        (first, predicate, first if value == subject else value) in axiomatic
    )

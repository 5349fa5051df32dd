"""Shared by the tests of profiles and of `check`."""

from helpers import EX, ontology

from owlkit import model as owl
from owlkit.vocabulary import is_reserved

TURTLE_HEADER = (
    f"@prefix : <{EX}> . @prefix owl: <http://www.w3.org/2002/07/owl#> ."
    " @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ."
    " @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
    " @prefix xsd: <http://www.w3.org/2001/XMLSchema#> ."
    " <http://example.org/test> a owl:Ontology .\n"
)


def declared(body):
    """An ontology that declares whatever its body uses. The body starts on line 2."""
    read = ontology(body)
    entities = sorted(entity for entity in read.signature() if not is_reserved(entity.iri))
    return read.replace(axioms=[*read.axioms, *map(owl.Declaration, entities)])


def turtle(body):
    """A Turtle document with the usual prefixes. The body starts on line 2."""
    return f"{TURTLE_HEADER}{body}\n"

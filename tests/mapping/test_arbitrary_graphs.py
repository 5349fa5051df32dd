"""Graphs that no tool would write: damaged mappings, and reserved terms thrown together."""

import random

import pytest
from helpers import EX, ontology

from owlkit.mapping import from_graph, terms, to_graph
from owlkit.mapping.losses import checked_graph, unmapped_losses
from owlkit.model import Literal
from owlkit.model.graph import Graph
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD

SOUND = to_graph(
    ontology("""
    Annotation(Annotation(rdfs:label "n") rdfs:comment "c")
    SubClassOf(Annotation(Annotation(rdfs:label "n") :note _:x) :A ObjectMinCardinality(2 :p :B))
    EquivalentClasses(:A ObjectUnionOf(ObjectOneOf(:a) ObjectHasSelf(ObjectInverseOf(:p))))
    DisjointClasses(Annotation(:note :A) :A :B DataHasValue(:d "x"))
    DatatypeDefinition(:T
        DataComplementOf(DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int)))
    SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p) HasKey(:A (:p) (:d))
    NegativeDataPropertyAssertion(:d :a "y") DisjointObjectProperties(:p :q :r)
    DLSafeRule(Body(ClassAtom(:A Variable(:v))) Head(DataPropertyAtom(:d Variable(:v) "z")))
    """)
).triples
RESERVED = sorted(
    value for name, value in vars(terms).items() if name.isupper() and type(value) is str
)
NODES = [EX + "A", EX + "p", RDF_NIL, XSD + "int", *sorted({triple[0] for triple in SOUND})]


def damaged(chance):
    triples = list(SOUND)
    for _ in range(chance.randint(1, 8)):
        position = chance.randrange(len(triples))
        triple = list(triples[position] if chance.random() < 0.5 else triples.pop(position))
        field = chance.randrange(4)
        choices = [
            NODES,
            [*RESERVED, RDF_TYPE, RDF_FIRST, RDF_REST],
            NODES,
            [*RESERVED, Literal("1")],
        ]
        triple[min(field, 2)] = chance.choice(choices[field])
        triples.append(tuple(triple))
    return Graph(triples, range(1, len(triples) + 1), file="damaged.nt")


@pytest.mark.parametrize("seed", range(10))
def test_every_name_in_a_damaged_graph_is_kept_or_its_loss_is_reported(seed):
    chance = random.Random(seed)
    for _ in range(40):
        graph = damaged(chance)
        read = from_graph(graph)
        origin = read.origin
        assert all(finding.line for finding in origin.findings)
        assert set(origin.unmapped.triples) <= set(graph.triples)
        if origin.unmapped:
            assert origin.outside_dl
            assert all(loss.line for loss in unmapped_losses(origin.unmapped, "the syntax"))
        origin.graph = None
        written = checked_graph(read, [])
        if all(finding.severity == "info" for finding in origin.findings):
            assert own_terms(graph) == own_terms(written)


def own_terms(graph):
    found = {term for triple in graph.triples for term in triple}
    return {term for term in found if isinstance(term, str) and term.startswith(EX)}

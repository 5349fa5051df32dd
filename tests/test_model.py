import pickle

import pytest

from owlkit import model as m
from owlkit.model.names import Names
from owlkit.model.walk import substitute
from owlkit.vocabulary import RDFS_LABEL

A, B, C = (m.Class(f"http://x/{name}") for name in "ABC")
R = m.ObjectProperty("http://x/r")


def test_sets_ignore_order_and_repeats():
    assert m.ObjectUnionOf([A, B, A]) == m.ObjectUnionOf({B, A})
    assert m.ObjectUnionOf([A, B]) != m.ObjectIntersectionOf([A, B])


def test_a_member_given_twice_stays_twice_when_it_is_the_only_one():
    assert m.DisjointClasses([A, A, A]).operands == (A, A)


def test_entities_of_different_kinds_differ():
    assert m.Class("http://x/A") != m.NamedIndividual("http://x/A")


def test_nodes_are_immutable():
    with pytest.raises(AttributeError):
        A.iri = "other"
    with pytest.raises(AttributeError):
        A.extra = 1


def test_a_single_node_is_not_taken_for_a_list():
    with pytest.raises(TypeError, match="list of nodes"):
        m.DisjointClasses(A, B)


def test_nodes_and_ontologies_survive_pickling():
    ontology = m.Ontology([m.SubClassOf(A, m.ObjectMinCardinality(2, R))], iri="http://x")
    assert pickle.loads(pickle.dumps(ontology)) == ontology


def test_str_is_functional_syntax_with_annotations_first():
    note = m.Annotation(m.AnnotationProperty("http://x/p"), m.Literal('a "b"', language="en-GB"))
    assert str(m.SubClassOf(A, m.ObjectMaxCardinality(1, R), [note])) == (
        'SubClassOf(Annotation(<http://x/p> "a \\"b\\""@en-GB) <http://x/A>'
        " ObjectMaxCardinality(1 <http://x/r>))"
    )


def test_walk_signature_and_substitute():
    axiom = m.SubClassOf(A, m.ObjectSomeValuesFrom(R, m.ObjectUnionOf([B, A])))
    assert [node for node in m.walk(axiom) if isinstance(node, m.Entity)] == [A, R, A, B]
    assert m.signature(axiom) == {A, B, R}
    renamed = substitute(axiom, lambda node: C if node == A else node)
    assert renamed == m.SubClassOf(C, m.ObjectSomeValuesFrom(R, m.ObjectUnionOf([B, C])))


def test_only_opaque_names_are_shown_with_their_label():
    opaque = m.Class("http://x/GO_0008150")
    labels = [
        m.AnnotationAssertion(
            m.AnnotationProperty(RDFS_LABEL), m.IRI(cls.iri), m.Literal("process")
        )
        for cls in (A, opaque)
    ]
    names = Names(m.Ontology(labels, prefixes={"x": "http://x/"}))
    assert names.show(m.SubClassOf(A, opaque)) == "SubClassOf(x:A x:GO_0008150 'process')"

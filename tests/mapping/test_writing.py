from itertools import pairwise

import pytest
import strategies
from helpers import EX, axiom, axioms, ontology
from hypothesis import given
from mapping_support import codes, mapped, undeclaring

from owlkit import model
from owlkit.mapping import from_graph, to_graph
from owlkit.mapping.losses import checked_graph
from owlkit.vocabulary import OWL, RDF_TYPE

EQUALITIES = (
    model.EquivalentClasses,
    model.EquivalentObjectProperties,
    model.EquivalentDataProperties,
    model.SameIndividual,
)


def as_rdf_has_it(one):
    """The rewritings that the mapping itself prescribes, or that say the same."""
    if isinstance(one, EQUALITIES):
        return [one.replace(operands=pair) for pair in pairwise(one.operands)]
    if isinstance(one, model.InverseObjectProperties):
        first, second = sorted(one[1:3])
        return [one.replace(first=first, second=second)]
    if isinstance(one, model.ObjectPropertyAssertion) and isinstance(
        one.prop, model.ObjectInverseOf
    ):
        return [one.replace(prop=one.prop.prop, source=one.target, target=one.source)]
    return [one]


def normal(found):
    return {rewritten for one in found for rewritten in as_rdf_has_it(one)}


@given(strategies.ontologies())
def test_any_ontology_comes_back_from_its_triples(original):
    findings = []
    back = from_graph(checked_graph(original, findings))
    lost = {finding.axiom for finding in findings}
    assert normal(original.axioms - lost) <= normal(back.axioms)
    if not lost:
        assert normal(back.axioms) == normal(original.axioms)
        assert back.replace(axioms=()) == original.replace(axioms=())
        assert not back.origin.unmapped


@given(strategies.ontologies(declared=False))
def test_undeclared_entities_come_back_as_the_same_kind(original):
    findings = []
    back = from_graph(checked_graph(original, findings))
    if "not-expressible" not in codes(findings):
        assert normal(undeclaring(back)) == normal(undeclaring(original))


@given(strategies.ontologies(strategies.nodes(model.Axiom, puns=True)))
def test_punning_changes_nothing_without_a_loss_being_listed(original):
    findings = []
    back = from_graph(checked_graph(original, findings))
    assert findings or normal(back.axioms) == normal(original.axioms)


def test_triples_have_the_line_of_their_axiom():
    graph = to_graph(ontology("SubClassOf(:A :B)\nSubClassOf(:A ObjectComplementOf(:C))"))
    lines = dict(zip(graph.triples, graph.lines, strict=True))
    assert [line for triple, line in lines.items() if triple[1] == OWL + "complementOf"] == [3]
    assert lines[EX + "B", RDF_TYPE, OWL + "Class"] == 2


def test_added_types_are_reported_and_spare_individuals_and_imported_names():
    imported = ontology("Declaration(Class(:B))")
    source = ontology("SubClassOf(:A :B) ClassAssertion(owl:Thing :a)").replace(imported=[imported])
    findings = []
    back = from_graph(checked_graph(source, findings))
    assert back.axioms - source.axioms == {axiom("Declaration(Class(:A))")}
    assert [(f.code, f.severity, f.line) for f in findings] == [("added-declaration", "info", 2)]


@pytest.mark.parametrize("sup", [":B", "ObjectComplementOf(:B)"])
def test_an_axiom_survives_beside_its_annotated_twin(sup):
    twins = ontology(f'SubClassOf(:A {sup}) SubClassOf(Annotation(rdfs:label "x") :A {sup})')
    assert undeclaring(from_graph(to_graph(twins))) == set(twins.axioms)


def test_an_anonymous_individual_never_meets_a_made_up_blank_node():
    labels = " ".join(f"ClassAssertion(ObjectComplementOf(:A) _:{name})" for name in ("m1", "mm1"))
    back = from_graph(to_graph(ontology(labels)))
    assert len({found.individual for found in undeclaring(back)}) == 2
    assert back.findings == []


@pytest.mark.parametrize(
    "text",
    [
        "Declaration(ObjectProperty(:p))\nAnnotationAssertion(:p :a :b)",
        "Declaration(DataProperty(:p))\nObjectPropertyDomain(:p :A)",
        "Declaration(Class(:A))\nAnnotationAssertion(rdfs:subClassOf :A :B)",
        "Declaration(Class(:A))\nClassAssertion(owl:Restriction :a)",
        "Declaration(Class(:A))\nHasKey(:A () ())",
    ],
)
def test_what_rdf_would_misread_is_a_loss(text):
    findings = []
    checked_graph(ontology(text), findings)
    (loss,) = [finding for finding in findings if finding.code == "not-expressible"]
    assert (loss.line, loss.axiom) == (3, axioms(text)[1])


def test_punning_that_rdf_can_hold_is_no_loss():
    findings = []
    text = 'ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:p :a "x") SubClassOf(:p :a)'
    checked_graph(ontology(text), findings)
    assert codes(findings) == ["added-declaration"]


def test_an_edited_ontology_keeps_its_unmapped_triples():
    source = mapped(":A rdfs:seeAlso (:B :C) .")
    assert to_graph(source) is source.origin.graph
    edited = source.replace(axioms=[*source.axioms, axiom("Declaration(Class(:A))")])
    assert len(to_graph(edited)) == len(source.origin.graph) + 1
    assert from_graph(to_graph(edited)) == edited

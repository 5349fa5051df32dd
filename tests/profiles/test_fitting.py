import pytest
from helpers import axioms, ontology
from hypothesis import given
from profiles_support import declared
from strategies import ontologies

import owlkit
from owlkit import model as owl
from owlkit.limits import MAX_NESTING
from owlkit.profiles.fitting import fit

SOME = "ObjectSomeValuesFrom"

# The profile, an axiom, what it becomes, and the code of the finding.
CASES = [
    (
        "EL",
        f"SubClassOf(ObjectUnionOf(:A :B) {SOME}(:p :C))",
        f"SubClassOf(:A {SOME}(:p :C)) SubClassOf(:B {SOME}(:p :C))",
        "rewritten-axiom",
    ),
    ("EL", "SubClassOf(:A ObjectComplementOf(:B))", "DisjointClasses(:A :B)", "rewritten-axiom"),
    (
        "EL",
        "ObjectPropertyDomain(ObjectInverseOf(:p) :A)",
        "ObjectPropertyRange(:p :A)",
        "rewritten-axiom",
    ),
    (
        "EL",
        'DataPropertyAssertion(:d :a "5"^^xsd:int)',
        'DataPropertyAssertion(:d :a "5"^^xsd:integer)',
        "rewritten-axiom",
    ),
    (
        "EL",
        "SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:p) ObjectInverseOf(:q))"
        " ObjectInverseOf(:r))",
        "SubObjectPropertyOf(ObjectPropertyChain(:q :p) :r)",
        "rewritten-axiom",
    ),
    (
        "EL",
        "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:p :C)))",
        "SubClassOf(:A :B)",
        "weakened-axiom",
    ),
    (
        "EL",
        "SubClassOf(:A ObjectExactCardinality(2 :p ObjectIntersectionOf(:B ObjectUnionOf(:C :D))))",
        f"SubClassOf(:A {SOME}(:p :B))",
        "weakened-axiom",
    ),
    (
        "EL",
        "DisjointUnion(:A :B :C)",
        "SubClassOf(:B :A) SubClassOf(:C :A) DisjointClasses(:B :C)",
        "weakened-axiom",
    ),
    (
        "EL",
        'DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))',
        "DataPropertyRange(:d xsd:integer)",
        "weakened-axiom",
    ),
    ("EL", "FunctionalObjectProperty(:p)", "", "left-out"),
    (
        "QL",
        f"SubClassOf(:A {SOME}(:p ObjectIntersectionOf(:B :C)))",
        f"SubClassOf(:A {SOME}(:p :B)) SubClassOf(:A {SOME}(:p :C))",
        "weakened-axiom",
    ),
    (
        "QL",
        "SubClassOf(ObjectIntersectionOf(:A :B) owl:Nothing)",
        "DisjointClasses(:A :B)",
        "rewritten-axiom",
    ),
    (
        "QL",
        "ClassAssertion(ObjectIntersectionOf(:A ObjectHasValue(:p :b)) :a)",
        "ClassAssertion(:A :a) ObjectPropertyAssertion(:p :a :b)",
        "rewritten-axiom",
    ),
    ("QL", f"SubClassOf({SOME}(:p :B) :A)", "", "left-out"),
    (
        "RL",
        f"EquivalentClasses(:A ObjectIntersectionOf(:B {SOME}(:p :C)))",
        f"SubClassOf(:A :B) SubClassOf(ObjectIntersectionOf(:B {SOME}(:p :C)) :A)",
        "weakened-axiom",
    ),
    (
        "RL",
        "SubClassOf(owl:Thing ObjectAllValuesFrom(:p :A))",
        "ObjectPropertyRange(:p :A)",
        "rewritten-axiom",
    ),
    (
        "RL",
        "SubClassOf(:A ObjectExactCardinality(1 :p))",
        "SubClassOf(:A ObjectMaxCardinality(1 :p))",
        "weakened-axiom",
    ),
    ("RL", "SubClassOf(:A owl:Thing)", "", "rewritten-axiom"),
]


@pytest.mark.parametrize(("profile", "before", "after", "code"), CASES)
def test_rewriting(profile, before, after, code):
    fitted, findings = fit(declared(before), profile)
    assert set(fitted.logical_axioms()) == set(axioms(after))
    assert [(found.code, found.line) for found in findings] == [(code, 2)]
    assert owlkit.profile(fitted).profiles[profile].member


@pytest.mark.parametrize(("profile", "before", "after", "code"), CASES)
def test_the_original_entails_the_result_and_follows_from_an_exact_one(
    profile, before, after, code
):
    original = declared(before)
    fitted = fit(original, profile).ontology
    assert owlkit.Reasoner(original).entails(fitted)
    assert owlkit.Reasoner(fitted).entails(original) == (code == "rewritten-axiom")


@given(ontologies(declared=False))
def test_any_ontology_ends_in_the_profile_and_stays_there(original):
    for profile in ("EL", "QL", "RL"):
        fitted = fit(original, profile).ontology
        assert owlkit.profile(fitted).profiles[profile].violations == ()
        assert fit(fitted, profile) == (fitted, [])


def test_annotations_go_with_each_piece():
    why = 'Annotation(rdfs:comment "why")'
    fitted = fit(declared(f"SubClassOf({why} ObjectUnionOf(:A :B) :C)"), "EL").ontology
    pieces = axioms(f"SubClassOf({why} :A :C) SubClassOf({why} :B :C)")
    assert set(fitted.logical_axioms()) == set(pieces)


def test_what_breaks_owl_2_dl_is_mended_or_left_out():
    original = ontology(
        "SubClassOf(:A ObjectIntersectionOf(:B rdfs:Resource))\n"
        "DatatypeDefinition(:T xsd:date)\nDataPropertyRange(:d :T)\n"
        "TransitiveObjectProperty(:p)\nFunctionalObjectProperty(:p)"
    )
    fitted, findings = fit(original, "RL")
    assert owlkit.profile(fitted).profiles["RL"].member
    kept = axioms("SubClassOf(:A :B) TransitiveObjectProperty(:p)")
    assert set(fitted.logical_axioms()) == set(kept)
    assert [found.line for found in findings] == [2, 3, 4, 6]


@pytest.mark.parametrize("opening", [f"{SOME}(:p ", "ObjectExactCardinality(2 :p "])
def test_the_deepest_expression_is_weakened(opening):
    depth = MAX_NESTING - 5
    original = declared(
        f"EquivalentClasses(:A {opening * depth}ObjectComplementOf(:B){')' * depth})"
    )
    (kept,) = fit(original, "EL").ontology.logical_axioms()
    assert sum(type(node) is owl.ObjectSomeValuesFrom for node in owl.walk(kept)) == depth

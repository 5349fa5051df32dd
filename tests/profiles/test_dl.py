import pytest
from helpers import EX, ontology
from profiles_support import declared

import owlkit
from owlkit import model as owl


def violations(read):
    return owlkit.profile(read).profiles["DL"].violations


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("SubClassOf(:A rdfs:Resource)", "reserved-vocabulary"),
        ("SubObjectPropertyOf(:p rdf:type)", "reserved-vocabulary"),
        ("ClassAssertion(:A owl:Thing)", "reserved-vocabulary"),
        ('AnnotationAssertion(rdf:value :A "x")', "reserved-vocabulary"),
        ("Declaration(ObjectProperty(:p)) Declaration(DataProperty(:p))", "illegal-punning"),
        ("Declaration(Class(:T)) Declaration(Datatype(:T))", "illegal-punning"),
        ("DataPropertyRange(:d xsd:date)", "unknown-datatype"),
        ("DataPropertyRange(:d :Undefined)", "unknown-datatype"),
        ('DataPropertyAssertion(:d :a "2020"^^xsd:gYear)', "unknown-datatype"),
        ('DataPropertyAssertion(:d :a "1.5"^^xsd:integer)', "ill-typed-literal"),
        ('SubClassOf(Annotation(rdfs:comment "no"^^xsd:boolean) :A :B)', "ill-typed-literal"),
        ('DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:length "1"))', "illegal-facet"),
        (
            "DatatypeDefinition(:T xsd:string)"
            ' DataPropertyRange(:d DatatypeRestriction(:T xsd:pattern "a"))',
            "illegal-facet",
        ),
        ("DatatypeDefinition(xsd:integer xsd:string)", "bad-datatype-definition"),
        ("DatatypeDefinition(:T DataComplementOf(:T))", "bad-datatype-definition"),
        (
            "DatatypeDefinition(:T xsd:string) DatatypeDefinition(:T xsd:integer)",
            "bad-datatype-definition",
        ),
        (
            'DatatypeDefinition(:T xsd:string) DataPropertyAssertion(:d :a "x"^^:T)',
            "literal-of-defined-datatype",
        ),
        ("SubClassOf(:A DataSomeValuesFrom(:d :e xsd:string))", "wrong-arity"),
        ("DifferentIndividuals(:a :a)", "wrong-arity"),
        ("SubDataPropertyOf(owl:topDataProperty :d)", "misplaced-top-data-property"),
        ("TransitiveObjectProperty(:p) AsymmetricObjectProperty(:p)", "non-simple-property"),
        ("SubClassOf(:A ObjectHasSelf(owl:topObjectProperty))", "non-simple-property"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:q :p :q) :p)", "irregular-chain"),
        ("SubClassOf(:A ObjectHasValue(:p _:x))", "misplaced-anonymous-individual"),
        ("SameIndividual(:a _:x)", "misplaced-anonymous-individual"),
        ("ObjectPropertyAssertion(:p _:x _:x)", "anonymous-cycle"),
        (
            "ObjectPropertyAssertion(:p _:x _:y) ObjectPropertyAssertion(:q _:y _:x)",
            "anonymous-cycle",
        ),
        (
            "ObjectPropertyAssertion(:p :a _:x) ObjectPropertyAssertion(:p _:x :b)",
            "anonymous-without-root",
        ),
    ],
)
def test_each_condition_gives_one_located_violation(body, code):
    assert [(found.code, found.line) for found in violations(declared(body))] == [(code, 2)]


@pytest.mark.parametrize(
    "body",
    [
        "SubClassOf(:A :B) ClassAssertion(:B :A) ObjectPropertyAssertion(:A :a :b)",
        'AnnotationAssertion(rdfs:comment :A "2020-01-01"^^xsd:date)',
        "AnnotationPropertyRange(:note xsd:date)",
        'DataPropertyAssertion(:d :a "text"@en) SubDataPropertyOf(:d owl:topDataProperty)',
        "DatatypeDefinition(:T :U) DatatypeDefinition(:U xsd:string) DataPropertyRange(:d :T)",
        "TransitiveObjectProperty(:p) SubObjectPropertyOf(:q :p) FunctionalObjectProperty(:q)",
        "ObjectPropertyAssertion(:p :a _:x) ObjectPropertyAssertion(:p _:x :b)"
        " ObjectPropertyAssertion(:p _:x _:y)",
    ],
)
def test_what_is_legal_is_not_reported(body):
    assert violations(declared(body)) == ()


def test_an_undeclared_name_is_reported_once_at_its_first_use():
    body = "Declaration(Class(:A))\nClassAssertion(:B :a)\nSubClassOf(:A :B)\nSubClassOf(:B :A)"
    (found,) = violations(ontology(body))
    assert (found.code, found.line, found.notes[0].at.line) == ("undeclared-entity", 3, 4)
    assert ":B" in found.message


def test_the_annotations_of_the_ontology_need_declarations_too():
    (found,) = violations(ontology('Annotation(:author "Ann")'))
    assert (found.code, found.line, found.axiom) == ("undeclared-entity", 2, None)


def test_a_non_simple_property_points_at_its_cause():
    body = (
        "TransitiveObjectProperty(:ancestor)\nSubObjectPropertyOf(:ancestor :relative)\n"
        "SubClassOf(:A ObjectMaxCardinality(2 :relative))"
    )
    (found,) = violations(declared(body))
    assert found.line == 4
    assert found.message == ":relative is not simple, so it cannot be used in ObjectMaxCardinality"
    assert [(note.at.line, note.message) for note in found.notes] == [
        (2, "its subproperty :ancestor is transitive")
    ]


def test_the_library_can_build_lists_that_are_too_short():
    a = owl.Class(EX + "A")
    built = owl.Ontology([owl.Declaration(a), owl.SubClassOf(a, owl.ObjectUnionOf([a]))])
    assert [found.code for found in violations(built)] == ["wrong-arity"]


def test_a_long_axiom_is_not_repeated_for_each_name_in_it():
    found = violations(ontology(f"DisjointClasses({' '.join(f':C{n}' for n in range(600))})"))
    assert len(found) == 600
    assert {(one.line, one.axiom) for one in found} == {(2, None)}

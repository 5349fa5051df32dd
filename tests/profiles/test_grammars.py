import pytest
from profiles_support import declared

import owlkit
from owlkit.limits import MAX_NESTING


def members(body):
    report = owlkit.profile(declared(body))
    assert report.profiles["DL"].member
    return " ".join(name for name in ("EL", "QL", "RL", "Lite") if report.profiles[name].member)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("SubClassOf(:A :B)", "EL QL RL Lite"),
        ("SubClassOf(:A owl:Thing)", "EL QL Lite"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "EL QL Lite"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:p :B)))", "EL"),
        ("SubClassOf(ObjectSomeValuesFrom(:p :B) :A)", "EL RL"),
        ("SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing) :A)", "QL RL"),
        ("SubClassOf(ObjectHasSelf(:p) :A)", "EL"),
        ("SubClassOf(ObjectUnionOf(:A :B) :C)", "RL"),
        ("SubClassOf(:C ObjectUnionOf(:A :B))", ""),
        ("SubClassOf(:A ObjectComplementOf(:B))", "QL RL"),
        ("SubClassOf(:A ObjectAllValuesFrom(:p :B))", "RL Lite"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :p))", "RL Lite"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :p :B))", "RL"),
        ("SubClassOf(:A ObjectMaxCardinality(2 :p))", ""),
        ("SubClassOf(:A DataExactCardinality(1 :d))", "Lite"),
        ("SubClassOf(ObjectOneOf(:a) :A)", "EL RL"),
        ("SubClassOf(ObjectOneOf(:a :b) :A)", "RL"),
        ("EquivalentClasses(:A ObjectIntersectionOf(:B ObjectHasValue(:p :a)))", "EL RL"),
        ("EquivalentClasses(:A ObjectSomeValuesFrom(:p owl:Thing))", "EL QL Lite"),
        ("EquivalentClasses(:A :B ObjectSomeValuesFrom(:p :C))", "EL"),
        ("DisjointClasses(:A ObjectSomeValuesFrom(:p owl:Thing))", "EL QL RL"),
        ("DisjointUnion(:A :B :C)", ""),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)", "EL RL"),
        ("SubObjectPropertyOf(:p owl:topObjectProperty)", "EL QL"),
        ("SubObjectPropertyOf(ObjectInverseOf(owl:bottomObjectProperty) :p)", "QL"),
        ("ReflexiveObjectProperty(:p)", "EL QL"),
        ("IrreflexiveObjectProperty(:p)", "QL RL"),
        ("InverseObjectProperties(:p :q)", "QL RL Lite"),
        ("FunctionalDataProperty(:d)", "EL RL Lite"),
        ("DataPropertyRange(:d xsd:boolean)", "RL Lite"),
        ("DataPropertyRange(:d owl:real)", "EL QL Lite"),
        ('DataPropertyRange(:d DataOneOf("a"))', "EL"),
        ('DataPropertyAssertion(:d :a "1"^^xsd:int)', "RL Lite"),
        ('AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)', "EL QL RL Lite"),
        ("DatatypeDefinition(:T xsd:string)", "EL QL RL"),
        ("HasKey(:A (:p) ())", "EL RL"),
        ("ClassAssertion(:A _:x)", "RL Lite"),
        ("ClassAssertion(ObjectSomeValuesFrom(:p :A) :a)", "EL Lite"),
        ("SameIndividual(:a :b)", "EL RL Lite"),
        ('SubClassOf(Annotation(rdfs:comment "why") :A :B)', "EL QL RL"),
        ("SubClassOf(:A :B) ClassAssertion(:B :A)", "EL QL RL"),
        ("SubAnnotationPropertyOf(:note rdfs:comment)", "EL QL RL"),
        ("ObjectPropertyAssertion(:p _:x _:z) ObjectPropertyAssertion(:p _:y _:z)", "RL"),
        ("DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))", ""),
    ],
)
def test_membership(body, expected):
    assert members(body) == expected


CHAIN = "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) "


@pytest.mark.parametrize(
    ("ranges", "is_el"),
    [
        ("ObjectPropertyRange(:r :A)", False),
        ("ObjectPropertyRange(:r :A) ObjectPropertyRange(:q :A)", True),
        ("ObjectPropertyRange(:r :A) ObjectPropertyRange(:p :A)", False),
        ("SubObjectPropertyOf(:r :s) ObjectPropertyRange(:s :A)", False),
        ("ObjectPropertyRange(:r :A) SubObjectPropertyOf(:q :s) ObjectPropertyRange(:s :A)", True),
        ("ObjectPropertyRange(:r :A) ObjectPropertyRange(:r :B) ObjectPropertyRange(:q :A)", False),
    ],
)
def test_el_needs_the_range_on_the_last_link(ranges, is_el):
    assert ("EL" in members(CHAIN + ranges)) == is_el


def test_lite_has_the_datatypes_of_owl_1():
    profiles = owlkit.profile(declared("DataPropertyRange(:d xsd:date)")).profiles
    assert [name for name, verdict in profiles.items() if verdict.member] == ["Lite"]


def test_a_message_names_the_place_only_if_another_would_do():
    report = owlkit.profile(declared("SubClassOf(ObjectHasSelf(:p) ObjectUnionOf(:A :B))"))
    assert [found.message for found in report.profiles["RL"].violations] == [
        "OWL 2 RL does not allow ObjectHasSelf",
        "OWL 2 RL does not allow ObjectUnionOf as a superclass",
    ]


def test_the_deepest_expression_is_judged():
    depth = MAX_NESTING - 5
    assert members(f"SubClassOf(:A {'ObjectSomeValuesFrom(:p ' * depth}:B{')' * depth})") == "EL"


@pytest.mark.parametrize(
    ("body", "name"),
    [
        ("SubClassOf(:A ObjectAllValuesFrom(:p ObjectComplementOf(:B)))", "AL"),
        ("SubClassOf(ObjectMinCardinality(1 :p) ObjectExactCardinality(0 :q))", "AL"),
        ("SubClassOf(:A ObjectUnionOf(:B ObjectSomeValuesFrom(:p owl:Thing)))", "ALU"),
        ("SubClassOf(:A ObjectUnionOf(:B ObjectSomeValuesFrom(:p :C)))", "ALC"),
        ("SubClassOf(:A ObjectHasValue(:p :a))", "ALEO"),
        ("SubClassOf(:A ObjectOneOf(:a :b))", "ALUO"),
        ("DisjointClasses(:A :B) TransitiveObjectProperty(:p)", "S"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)", "ALR+"),
        ("InverseFunctionalObjectProperty(:p) SubDataPropertyOf(:d :e)", "ALHIF(D)"),
        ("FunctionalObjectProperty(:p) SubClassOf(:A DataMinCardinality(2 :d))", "ALN(D)"),
        ("SubClassOf(ObjectMinCardinality(2 :p) ObjectMaxCardinality(1 :p :A))", "ALQ"),
        ("Declaration(DataProperty(:d)) HasKey(:A (:p) ()) SameIndividual(:a :b)", "AL"),
        ("DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:y))) Head())", "AL"),
    ],
)
def test_expressivity(body, name):
    assert owlkit.profile(declared(body)).expressivity == name

import pytest
from tableau_support import entails

# What is known, what follows from it, and what does not.
CASES = [
    (
        "DisjointUnion(:A :B :C)",
        "EquivalentClasses(:B ObjectIntersectionOf(:A ObjectComplementOf(:C)))",
        "DisjointClasses(:A :B :C)",
    ),
    (
        "EquivalentClasses(:A ObjectUnionOf(:B :C)) DisjointClasses(:B :C)",
        "DisjointUnion(:A :B :C)",
        "DisjointUnion(:B :A :C)",
    ),
    (
        "SubObjectPropertyOf(:r :t) TransitiveObjectProperty(:t)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :t :r) :t)",
        "TransitiveObjectProperty(:r)",
    ),
    (
        "InverseObjectProperties(:r :s) SymmetricObjectProperty(:r)",
        "EquivalentObjectProperties(:r :s) SymmetricObjectProperty(:s)"
        " InverseObjectProperties(:s :s)",
        "ReflexiveObjectProperty(:r)",
    ),
    (
        "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r ObjectComplementOf(:A))",
        """AsymmetricObjectProperty(:r) IrreflexiveObjectProperty(:r) TransitiveObjectProperty(:r)
        DisjointObjectProperties(:r ObjectInverseOf(:r))
        ObjectPropertyRange(ObjectInverseOf(:r) :A)""",
        "ObjectPropertyDomain(ObjectInverseOf(:r) :A)",
    ),
    (
        "ObjectPropertyRange(:t ObjectOneOf(:a)) TransitiveObjectProperty(:t)",
        "FunctionalObjectProperty(:t)",
        "InverseFunctionalObjectProperty(:t)",
    ),
    (
        "SubClassOf(owl:Thing ObjectOneOf(:a)) ObjectPropertyAssertion(:r :a :a)",
        "SubObjectPropertyOf(owl:topObjectProperty :r) ReflexiveObjectProperty(:r)"
        " SameIndividual(:a :new)",
        "SubObjectPropertyOf(owl:topObjectProperty :s)",
    ),
    (
        "ClassAssertion(ObjectAllValuesFrom(:r :A) :a) ClassAssertion(ObjectComplementOf(:A) :b)"
        "ObjectPropertyAssertion(:r :a :c)",
        "NegativeObjectPropertyAssertion(:r :a :b) DifferentIndividuals(:b :c)"
        " ClassAssertion(:A :c)",
        "DifferentIndividuals(:a :b :c)",
    ),
    (
        """DataPropertyRange(:d xsd:boolean)
        DataPropertyDomain(:d DataMinCardinality(2 :e xsd:boolean))
        DataPropertyRange(:f xsd:string)""",
        "SubDataPropertyOf(:d :e) DisjointDataProperties(:d :f)",
        "EquivalentDataProperties(:d :e)",
    ),
    (
        """DataPropertyRange(:d DataOneOf("1"^^xsd:integer)) DataPropertyDomain(:d :A)
        ClassAssertion(DataMinCardinality(1 :d) :a)""",
        """FunctionalDataProperty(:d) DataPropertyRange(:d xsd:byte) DataPropertyDomain(:d :A)
        DataPropertyAssertion(:d :a "01"^^xsd:int) NegativeDataPropertyAssertion(:d :a "1")""",
        "DataPropertyRange(:d xsd:negativeInteger)",
    ),
    (
        "DatatypeDefinition(:small DataIntersectionOf(xsd:byte xsd:unsignedByte))",
        "DatatypeDefinition(:small DataIntersectionOf(xsd:byte xsd:nonNegativeInteger))",
        "DatatypeDefinition(:small xsd:byte)",
    ),
    (
        "HasKey(:A (:r) (:d)) SubClassOf(:B :A) SubDataPropertyOf(:e :d)",
        "HasKey(:B (:r :s) (:e))",
        "HasKey(:A () (:d))",
    ),
    (
        "InverseFunctionalObjectProperty(:r)",
        "HasKey(owl:Thing (:r) ())",
        "HasKey(owl:Thing (:s) ())",
    ),
    (
        "ClassAssertion(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A ObjectHasValue(:s"
        " :b))) :a)",
        "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)"
        " ObjectPropertyAssertion(:s _:x :b)",
        "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:r :b _:x)",
    ),
    (
        "ClassAssertion(ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :A)) :a)",
        "ObjectPropertyAssertion(:s _:x _:y) ClassAssertion(:A _:z) SameIndividual(_:y _:z)",
        "ObjectPropertyAssertion(:r _:x _:y) ClassAssertion(:A _:y)",
    ),
]


@pytest.mark.parametrize(("known", "follows", "does_not"), CASES)
def test_each_kind_of_axiom(known, follows, does_not):
    assert entails(known, follows) is True
    assert entails(known, does_not) is False


def test_a_cycle_of_anonymous_individuals_is_never_guessed():
    path = "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :c :d)"
    cycle = "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:y _:x)"
    assert entails(path, cycle) is not True
    assert entails(f"{path} SameIndividual(:b :c) SameIndividual(:a :d)", cycle) is None


def test_counting_a_property_that_is_not_simple_has_no_answer():
    assert (
        entails("TransitiveObjectProperty(:t)", "SubClassOf(:A ObjectMaxCardinality(1 :t))") is None
    )

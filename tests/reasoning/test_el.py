import pytest
from helpers import EX, axioms, ontology

from owlkit.progress import Budget
from owlkit.reasoning.el.engine import ElEngine
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.inquiry import Inquiry


def engine(text):
    return ElEngine(Problem(ontology(text)), Budget())


def some(prop, filler):
    return f"ObjectSomeValuesFrom({prop} {filler})"


FOLLOWS = {
    "conjunction": (
        "SubClassOf(:A :B) SubClassOf(:A :C) EquivalentClasses(:D ObjectIntersectionOf(:B :C))",
        "SubClassOf(:A :D)",
        "SubClassOf(:B :D)",
    ),
    "existential through a sub-property": (
        f"SubClassOf(:A {some(':r', ':B')}) SubClassOf(:B :C) SubObjectPropertyOf(:r :s)",
        f"SubClassOf(:A {some(':s', ':C')})",
        f"SubClassOf({some(':s', ':B')} {some(':r', ':B')})",
    ),
    "cycle": (
        f"SubClassOf(:A {some(':r', ':B')}) SubClassOf(:B {some(':r', ':A')})",
        f"SubClassOf(:A {some(':r', some(':r', ':A'))})",
        f"SubClassOf(:A {some(':r', ':A')})",
    ),
    "transitivity below the property asked about": (
        f"SubClassOf(:A {some(':t', ':B')}) SubClassOf(:B {some(':t', ':C')})"
        " TransitiveObjectProperty(:t) SubObjectPropertyOf(:t :s)",
        f"SubClassOf(:A {some(':s', ':C')})",
        "TransitiveObjectProperty(:s)",
    ),
    "long recursive chain": (
        "SubObjectPropertyOf(ObjectPropertyChain(:u :r :s) :u)",
        "SubObjectPropertyOf(ObjectPropertyChain(:u :r :s :r :s) :u)",
        "SubObjectPropertyOf(ObjectPropertyChain(:u :r) :u)",
    ),
    "range": (
        f"SubClassOf(:A {some(':r', ':B')}) SubObjectPropertyOf(:r :s) ObjectPropertyRange(:s :C)",
        f"SubClassOf(:A {some(':r', 'ObjectIntersectionOf(:B :C)')}) ObjectPropertyRange(:r :C)",
        "SubClassOf(:B :C)",
    ),
    "self is inherited with its loop": (
        "SubClassOf(:A ObjectHasSelf(:r)) SubClassOf(:B :A) ObjectPropertyRange(:r :C)",
        f"SubClassOf(:B {some(':r', ':B')}) SubClassOf(:A :C)",
        f"SubClassOf({some(':r', ':A')} ObjectHasSelf(:r))",
    ),
    "reflexivity": (
        "ReflexiveObjectProperty(:r) SubObjectPropertyOf(:r :s) ObjectPropertyDomain(:s :A)",
        "SubClassOf(owl:Thing :A) ReflexiveObjectProperty(:s)",
        "ReflexiveObjectProperty(:t)",
    ),
    "self from an assertion and an equality": (
        "ObjectPropertyAssertion(:r :a :b) SameIndividual(:a :b) ObjectPropertyAssertion(:r :c :a)",
        "ClassAssertion(ObjectHasSelf(:r) :b)",
        "ClassAssertion(ObjectHasSelf(:r) :c)",
    ),
    "large disjointness": (
        f"DisjointClasses({' '.join(f':C{i}' for i in range(70))})"
        f" SubClassOf(:A {some(':r', ':B')})"
        " SubClassOf(:B ObjectIntersectionOf(:C1 :C65))",
        "SubClassOf(:A owl:Nothing) DisjointClasses(:C0 :C8 :C64)",
        "SubClassOf(:C9 owl:Nothing)",
    ),
    "an individual learns from a nominal": (
        "ClassAssertion(:A :a) SubClassOf(:A ObjectHasValue(:r :b)) ObjectPropertyRange(:r :C)",
        "ClassAssertion(:C :b) ObjectPropertyAssertion(:r :a :b)",
        "ClassAssertion(:C :a)",
    ),
    "difference and negative assertions": (
        "ClassAssertion(:A :a) ClassAssertion(:B :b) DisjointClasses(:A :B)"
        " ObjectPropertyRange(:r :A)",
        "DifferentIndividuals(:a :b) NegativeObjectPropertyAssertion(:r :a :b)",
        "DifferentIndividuals(:a :c)",
    ),
    "data by value": (
        'DataPropertyAssertion(:d :a "1"^^xsd:int) SubDataPropertyOf(:d :e)',
        'DataPropertyAssertion(:e :a "1.0"^^xsd:decimal)'
        " ClassAssertion(DataSomeValuesFrom(:e xsd:nonNegativeInteger) :a)",
        "ClassAssertion(DataSomeValuesFrom(:e xsd:string) :a)",
    ),
}


@pytest.mark.parametrize(("premise", "yes", "no"), FOLLOWS.values(), ids=FOLLOWS)
def test_entailment(premise, yes, no):
    reasoner = engine(premise)
    assert reasoner.consistent() is True
    assert reasoner.entails(axioms(yes)) is True
    assert reasoner.entails(axioms(no)) is False


@pytest.mark.parametrize(
    "text",
    [
        "SubClassOf(owl:Thing owl:Nothing)",
        "ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)",
        "SameIndividual(:a :b) DifferentIndividuals(:a :b)",
        "ObjectPropertyAssertion(:r :a :b) NegativeObjectPropertyAssertion(:r :a :b)",
        'DataPropertyRange(:d xsd:integer) DataPropertyAssertion(:d :a "x")',
        'FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "x")'
        ' DataPropertyAssertion(:d :a "y")',
        "ClassAssertion(ObjectIntersectionOf(:A ObjectComplementOf(:A)) _:x)",
    ],
)
def test_inconsistency(text):
    assert engine(text).consistent() is False


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("SubClassOf(:A ObjectUnionOf(:B :C))", "ObjectUnionOf"),
        ("FunctionalObjectProperty(:r)", "FunctionalObjectProperty"),
        ("SubClassOf(:A ObjectOneOf(:a)) SubClassOf(:A :B)", "one individual"),
        (
            "HasKey(owl:Thing (:r) ()) ObjectPropertyAssertion(:r :a :c)"
            " ObjectPropertyAssertion(:r :b :c)",
            "key",
        ),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ObjectPropertyRange(:t :A)", "range"),
        (
            "SubClassOf(:A DataSomeValuesFrom(:d xsd:boolean))"
            ' SubClassOf(DataHasValue(:d "true"^^xsd:boolean) :B)'
            ' SubClassOf(DataHasValue(:d "false"^^xsd:boolean) :B)',
            "cases",
        ),
        (
            "FunctionalDataProperty(:d) SubClassOf(:A DataSomeValuesFrom(:d xsd:integer))"
            " SubClassOf(:A DataSomeValuesFrom(:d xsd:string))",
            "functionality",
        ),
    ],
)
def test_what_it_does_not_decide_is_a_located_finding(text, named):
    answer = Inquiry(ontology(text), "el").answer()
    assert not answer.complete
    assert [(f.line, named in f.message) for f in answer.findings] == [(2, True)]


def test_a_deep_chain_keeps_no_set_of_subsumers_for_each_class():
    chain = " ".join(f"SubClassOf(:C{i} :C{i + 1})" for i in range(3000))
    text = f"{chain} DisjointClasses(:C3000 :D) SubClassOf(:X ObjectIntersectionOf(:C0 :D))"
    classification = engine(text).classify()
    assert list(classification.unsatisfiable) == [EX + "X"]
    assert sum(map(len, classification.above.values())) < 4000

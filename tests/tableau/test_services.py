import pytest
from helpers import EX, ontology
from tableau_support import StepBudget, classified, tableau

from owlkit.progress import OutOfTime
from owlkit.reasoning.inquiry import Inquiry
from owlkit.reasoning.services import classification


def pigeonhole(holes):
    """:Hard is unsatisfiable, and no short proof by cases shows it."""
    pigeons = range(holes + 1)
    lines = [
        f"SubClassOf(:Hard ObjectUnionOf({' '.join(f':P{p}H{h}' for h in range(holes))}))"
        for p in pigeons
    ]
    lines += [f"DisjointClasses({' '.join(f':P{p}H{h}' for p in pigeons)})" for h in range(holes)]
    return "\n".join(lines)


def test_subsumers_that_take_reasoning_by_cases():
    above = classified("""
        EquivalentClasses(:Vegan ObjectIntersectionOf(:Dish ObjectAllValuesFrom(:has :Plant)))
        SubClassOf(:Salad :Dish)
        SubClassOf(:Salad ObjectAllValuesFrom(:has ObjectUnionOf(:Leaf :Nut)))
        SubClassOf(:Leaf :Plant) SubClassOf(:Nut :Plant) SubClassOf(:Soup :Dish)
        SubClassOf(:Odd :Salad)
        SubClassOf(:Odd ObjectSomeValuesFrom(:has ObjectComplementOf(:Plant)))
        SubClassOf(:Odder :Odd) ClassAssertion(ObjectUnionOf(:Salad :Vegan) :lunch)""")
    assert above["Salad"] == {"Salad", "Vegan", "Dish", "Thing"}
    assert above["Soup"] == {"Soup", "Dish", "Thing"}
    assert above["lunch"] == {"Vegan", "Dish", "Thing"}
    assert not {"Odd", "Odder"} & above.keys()


def test_a_successor_that_needs_its_parent_is_not_lost_among_other_counts():
    above = classified("""
        SubObjectPropertyOf(:r :s) SubClassOf(:B ObjectMaxCardinality(1 ObjectInverseOf(:s) :P))
        SubClassOf(:B ObjectSomeValuesFrom(ObjectInverseOf(:s) ObjectIntersectionOf(:P :Q)))
        SubClassOf(ObjectComplementOf(:P) ObjectAllValuesFrom(:r owl:Nothing))
        SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(4 :r :B)
            ObjectSomeValuesFrom(:t :C) ObjectSomeValuesFrom(:t :D) ObjectMaxCardinality(1 :t :E)))
        SubClassOf(:C :E)""")
    assert "Q" in above["A"]


def test_a_class_that_is_mentioned_negatively_is_tested():
    above = classified("SubClassOf(:A :B) SubClassOf(:B ObjectUnionOf(ObjectComplementOf(:A) :C))")
    assert above["A"] == {"A", "B", "C", "Thing"}


def test_a_deep_hierarchy_takes_linear_room():
    chain = "\n".join(f"SubClassOf(:C{n} :C{n + 1})" for n in range(5000))
    engine = tableau(chain + " SubClassOf(:C5000 ObjectUnionOf(:A :B))", budget=StepBudget(50))
    result = engine.classify()
    assert result.complete
    assert sum(map(len, result.above.values())) < 5100


@pytest.mark.parametrize("end", [":End", "ObjectHasValue(:r :a)"])
def test_a_deep_model_needs_no_deep_stack(end):
    chain = "\n".join(f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{n + 1}))" for n in range(1500))
    body = f"{chain} SubClassOf(:C1500 {end}) ClassAssertion(:C0 :a)"
    assert tableau(body).consistent() is True
    assert tableau(f"{body} SubClassOf(:C1500 owl:Nothing)").consistent() is False


def test_a_hard_class_does_not_starve_the_others(monkeypatch):
    monkeypatch.setattr(classification, "_FIRST_STEPS", 500)
    monkeypatch.setattr(classification, "_SLOW_SECONDS", 0)
    easy = "SubClassOf(:Z ObjectUnionOf(:X :Y)) SubClassOf(:X :W) SubClassOf(:Y :W)"
    result = tableau(pigeonhole(11) + easy, budget=StepBudget(600)).classify()
    assert not result.complete
    assert EX + "W" in result.above[EX + "Z"]
    assert EX + "Hard" in result.slow


def test_told_parents_are_known_when_consistency_ran_out_of_time():
    engine = tableau(
        pigeonhole(11) + "ClassAssertion(:Hard :a) SubClassOf(:A :B)", budget=StepBudget(20)
    )
    with pytest.raises(OutOfTime):
        engine.consistent()
    result = engine.classify()
    assert (result.above[EX + "A"], result.complete) == ([EX + "B"], False)
    assert engine.realise() == ({EX + "a": [EX + "Hard"]}, False)


def test_what_el_derives_is_known_when_consistency_ran_out_of_time():
    easy = """SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(ObjectSomeValuesFrom(:r :B) :C)
        SubClassOf(:Odd :A) DisjointClasses(:Odd :C) ClassAssertion(:A :b)"""
    source = ontology(pigeonhole(11) + "ClassAssertion(:Hard :a)" + easy)
    answer = Inquiry(source, budget=StepBudget(200)).answer()
    assert (answer.consistent, answer.complete) == (None, False)
    assert answer.hierarchy.subsumes(EX + "C", EX + "A")
    assert EX + "Odd" in answer.hierarchy.empty
    assert answer.types[EX + "b"] == [EX + "A"]


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("TransitiveObjectProperty(:t) FunctionalObjectProperty(:t)", "non-simple-property"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :t :s) :t)", "irregular-chain"),
        ("DataPropertyRange(owl:topDataProperty xsd:boolean)", "unused-axiom"),
        (
            """FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "2020-01-01"^^xsd:date)
            DataPropertyAssertion(:d :a "2020-01-01Z"^^xsd:date)""",
            "opaque-value",
        ),
        (
            'DataPropertyRange(:d xsd:integer) DataPropertyAssertion(:d :a "x"^^xsd:integer)',
            "opaque-value",
        ),
    ],
)
def test_what_is_outside_dl_makes_yes_unsure_but_not_no(body, code):
    engine = tableau(body)
    assert engine.consistent() is None
    assert {unused.code for unused in engine.unused} == {code}
    assert tableau(body + " ClassAssertion(owl:Nothing :a)").consistent() is False


def test_an_unknown_datatype_that_is_never_compared_leaves_answers_complete():
    engine = tableau("""
        DataPropertyRange(:born xsd:date) FunctionalDataProperty(:born)
        SubClassOf(:Person DataSomeValuesFrom(:born xsd:date)) ClassAssertion(:Person :a)
        DataPropertyAssertion(:born :a "2020-01-01"^^xsd:date)""")
    assert engine.consistent() is True
    assert engine.classify().complete
    assert [(found.code, found.line) for found in engine.findings] == [("opaque-datatype", 3)]

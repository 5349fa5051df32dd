import pytest
from compressed_support import ENDLESS
from helpers import EX, axiom, axioms, ontology

from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.inquiry import Inquiry


def inquiry(text, budget=None):
    return Inquiry(ontology(text), "compressed", budget)


def test_an_ontology_with_no_edges_has_one_star_type():
    asked = inquiry("SubClassOf(owl:Thing ObjectAllValuesFrom(:r owl:Nothing))")
    assert asked.consistent()
    assert [star_type.rays for star_type in asked.engine.survivors().star_types] == [{}]


def test_an_infinite_model_takes_three_star_types():
    asked = inquiry(ENDLESS)
    assert asked.consistent()
    assert len(asked.engine.survivors().star_types) == 3


def test_a_ray_is_paved_again_when_its_cover_is_deleted():
    # The cheaper kind of B covers the rays of A and of E, and then dies of a ray of its own.
    asked = inquiry("""
        SubClassOf(:A ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:s :E)))
        SubClassOf(:E ObjectSomeValuesFrom(:r :B))
        SubClassOf(:B ObjectUnionOf(:Doomed :Fine))
        SubClassOf(:Doomed ObjectSomeValuesFrom(:s ObjectIntersectionOf(:E :Empty)))
        SubClassOf(:Empty ObjectSomeValuesFrom(:s ObjectIntersectionOf(:P :Q)))
        SubClassOf(:Fine ObjectIntersectionOf(:P ObjectSomeValuesFrom(:s :P)))
        SubClassOf(:Fine :Kept)
        DisjointClasses(:P :Q)
        ClassAssertion(:A :a)""")
    assert asked.consistent()
    assert asked.engine.saturations > len(asked.engine.survivors().star_types)
    assert asked.entails([axiom("SubClassOf(:B :Fine)")])


def test_the_goal_itself_must_survive():
    asked = inquiry("""
        SubClassOf(:A ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:s :C)))
        SubClassOf(:B ObjectSomeValuesFrom(:r :B))
        SubClassOf(:C ObjectAllValuesFrom(ObjectInverseOf(:s) ObjectComplementOf(:A)))""")
    assert list(asked.answer().hierarchy.empty) == [f"{EX}A"]


THREE_OF_TWO = """
    ClassAssertion(ObjectMaxCardinality(2 :r) :a)
    ObjectPropertyAssertion(:r :a :b)
    ObjectPropertyAssertion(:r :a :c)
    ObjectPropertyAssertion(:r :a :d)
    """


@pytest.mark.parametrize(
    ("more", "question", "entailed"),
    [
        ("", "SameIndividual(:c :d)", False),
        ("DifferentIndividuals(:b :c) DifferentIndividuals(:b :d)", "SameIndividual(:c :d)", True),
        ("DifferentIndividuals(:b :c :d)", "SubClassOf(owl:Thing owl:Nothing)", True),
        ("SameIndividual(:b :e) ClassAssertion(:A :e)", "ClassAssertion(:A :b)", True),
        ("SameIndividual(:b :e)", "ObjectPropertyAssertion(:r :a :e)", True),
        ("NegativeObjectPropertyAssertion(:r :a :e)", "DifferentIndividuals(:b :e)", True),
        (
            "ClassAssertion(:A :b)",
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)",
            True,
        ),
    ],
)
def test_equality_and_inequality(more, question, entailed):
    assert inquiry(THREE_OF_TWO + more).entails(axioms(question)) is entailed


@pytest.mark.parametrize(("most", "consistent"), [(10**9, True), (10**9 - 1, False), (1, False)])
def test_a_large_number_is_one_ray(most, consistent):
    text = f"""
        ClassAssertion(ObjectMinCardinality({10**9} :r :A) :a)
        ClassAssertion(ObjectMaxCardinality({most} :r) :a)"""
    assert inquiry(text).consistent() is consistent


def test_a_long_chain_of_star_types_needs_no_stack():
    chain = [f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{n + 1}))" for n in range(3000)]
    text = "\n".join([*chain, "SubClassOf(:C3000 owl:Nothing)", "ClassAssertion(:C0 :a)"])
    assert inquiry(text).consistent() is False


def test_a_later_question_reuses_star_types():
    chain = [f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{n + 1}))" for n in range(50)]
    asked = inquiry("\n".join([*chain, "ClassAssertion(:C0 :a)"]))
    assert asked.consistent()
    before = asked.engine.saturations
    assert asked.entails([axiom("SubClassOf(:C1 :C2)")]) is False
    assert asked.engine.saturations == before + 1


@pytest.mark.parametrize(
    "outside",
    [
        "SubClassOf(:A ObjectHasValue(:r :a))",
        "SubClassOf(:A ObjectHasSelf(:r))",
        'DataPropertyAssertion(:d :a "1")',
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
        "IrreflexiveObjectProperty(:r)",
        "SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))",
        "HasKey(:A (:r) ())",
    ],
)
def test_an_axiom_outside_shiq_is_left_out_with_its_line(outside):
    asked = inquiry(f"SubClassOf(:A :B)\n{outside}")
    answer = asked.answer()
    assert (answer.consistent, answer.complete) == (None, False)
    assert [f.at.line for f in answer.findings if f.code == "unused-axiom"] == [3]
    assert asked.entails([axiom("SubClassOf(:A ObjectUnionOf(:B :C))")]) is True
    assert asked.entails([axiom("SubClassOf(:B :A)")]) is None


@pytest.mark.parametrize(
    "question",
    [
        "SubClassOf(ObjectAllValuesFrom(:r ObjectOneOf(:a)) :B)",
        "SubClassOf(ObjectMaxCardinality(1 :r ObjectComplementOf(ObjectOneOf(:a))) :B)",
        "SubClassOf(ObjectHasSelf(:r) :B)",
        "FunctionalDataProperty(:d)",
        "ClassAssertion(:A _:x)",
        "HasKey(:A (:r) ())",
    ],
)
def test_a_question_outside_shiq_is_not_guessed(question):
    assert inquiry("SubClassOf(:A :B)").entails([axiom(question)]) is None


class Impatient(Budget):
    """Runs out at every so many checks."""

    checks = 0

    def check(self):
        self.checks += 1
        if self.checks % 23 == 0:
            raise OutOfTime


def test_paving_goes_on_after_a_stop():
    chain = [f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{n + 1}))" for n in range(60)]
    text = "\n".join([*chain, "SubClassOf(:C60 owl:Nothing)", "ClassAssertion(:C0 :a)"])
    asked = inquiry(text, Impatient())
    verdicts = [asked.answer(classes=False).consistent for _ in range(40)]
    assert verdicts[0] is None
    assert verdicts[-1] is False
    assert True not in verdicts

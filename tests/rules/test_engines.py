import pytest
from helpers import EX, axioms, ontology

from owlkit.progress import Budget
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.owlrl_engine import OwlrlEngine
from owlkit.reasoning.rules.engine import RuleEngine


def engine(body, name="rl", **options):
    problem = Problem(ontology(body))
    if name == "owlrl":
        return OwlrlEngine(problem, Budget())
    return RuleEngine(problem, Budget(), name, **options)


FAMILY = """
SubClassOf(:Mother :Parent) SubClassOf(ObjectSomeValuesFrom(:child owl:Thing) :Parent)
DisjointClasses(:Parent :Rock) SubObjectPropertyOf(:son :child)
InverseObjectProperties(:child :parent) FunctionalObjectProperty(:mother)
SubObjectPropertyOf(:mum :mother) TransitiveObjectProperty(:ancestor)
SubObjectPropertyOf(:parent :ancestor) IrreflexiveObjectProperty(:child)
DataPropertyRange(:age xsd:byte) SubDataPropertyOf(:years :age)
ObjectPropertyAssertion(:son :ann :bob) ClassAssertion(:Rock :ayers)
DataPropertyAssertion(:years :bob "01"^^xsd:integer)
"""


@pytest.mark.parametrize(
    ("conclusion", "verdict"),
    [
        ("ClassAssertion(:Parent :ann)", True),
        ("ClassAssertion(:Parent :bob)", False),
        ("ClassAssertion(ObjectComplementOf(:Rock) :ann)", True),
        ('DataPropertyAssertion(:age :bob "1.0"^^xsd:decimal)', True),
        ("DifferentIndividuals(:ann :ayers)", True),
        ("DifferentIndividuals(:bob :ayers)", False),
        ("SameIndividual(:ann :bob)", False),
        ("NegativeObjectPropertyAssertion(:son :ann :ann)", True),
        ("SubClassOf(ObjectUnionOf(:Mother ObjectSomeValuesFrom(:son :Rock)) :Parent)", True),
        ("SubClassOf(:Parent :Mother)", False),
        ("DisjointClasses(:Mother :Rock)", True),
        ("ObjectPropertyRange(:parent :Parent)", True),
        ("FunctionalObjectProperty(:mum)", True),
        ("FunctionalObjectProperty(:son)", False),
        ("SubObjectPropertyOf(ObjectPropertyChain(:parent :parent) :ancestor)", True),
        ("SymmetricObjectProperty(:child)", False),
        ("IrreflexiveObjectProperty(:parent)", True),
        ("DataPropertyRange(:years xsd:integer)", True),
        ("ObjectPropertyAssertion(:child _:a :bob) ClassAssertion(:Parent _:a)", True),
        # Beyond the theorem, a failure to derive is not a "no".
        ("ClassAssertion(:Mother _:a)", None),
        ("ClassAssertion(ObjectUnionOf(:Rock ObjectComplementOf(:Rock)) :bob)", None),
        ("ObjectPropertyAssertion(owl:topObjectProperty :ann :bob)", None),
        ("DataPropertyRange(:years xsd:string)", None),
        ("HasKey(:Parent (:child) ())", None),
    ],
)
def test_entailment(conclusion, verdict):
    assert engine(FAMILY).entails(axioms(conclusion)) is verdict


def test_a_question_leaves_no_trace():
    asked = engine(FAMILY)
    assert asked.entails(axioms("DifferentIndividuals(:ann :ayers)"))
    assert asked.consistent() is True
    assert asked.entails(axioms("SameIndividual(:ann :ayers)")) is False


@pytest.mark.parametrize(
    "beyond",
    [
        "SubClassOf(:A ObjectSomeValuesFrom(:p :B))",
        "ClassAssertion(:A :A)",
        "AnnotationPropertyDomain(:note :A)",
        'DataPropertyAssertion(:d :a "x"^^xsd:integer)',
    ],
)
def test_outside_theorem_pr1_nothing_is_denied(beyond):
    asked = engine(beyond)
    assert [unused.axiom for unused in asked.unused] == axioms(beyond)
    assert asked.consistent() is None
    assert asked.entails(axioms("ClassAssertion(:B :b)")) is None
    assert not asked.classify().complete


@pytest.mark.parametrize("name", ["rl", "owlrl"])
def test_classification_goes_beyond_the_schema_rules(name):
    asked = engine(
        """SubClassOf(:C :A) SubClassOf(:C :B) SubClassOf(ObjectIntersectionOf(:A :B) :D)
        SubClassOf(:E :C) DisjointClasses(:E :D) ClassAssertion(:C :x)""",
        name,
    )
    above, unsatisfiable, complete, _ = asked.classify()
    assert EX + "D" in above[EX + "C"]
    assert (unsatisfiable, complete) == ({EX + "E"}, True)
    assert asked.realise() == ({EX + "x": {EX + letter for letter in "ABCD"}}, True)


def test_one_class_being_inhabited_says_nothing_of_another():
    asked = engine(
        """SubClassOf(:A ObjectHasValue(:p :n)) SubClassOf(:B ObjectHasValue(:p :n))
        SubClassOf(:A ObjectAllValuesFrom(:p :Seen))
        SubClassOf(ObjectSomeValuesFrom(:p :Seen) :C)"""
    )
    above = asked.classify().above
    assert (EX + "C" in above[EX + "A"], EX + "C" in above[EX + "B"]) == (True, False)


def test_a_key_does_not_apply_to_the_individuals_of_a_question():
    asked = engine(
        """HasKey(:A (:p) ()) SubClassOf(:A ObjectHasValue(:p :v))
        ClassAssertion(:A :a) ClassAssertion(:B :a)"""
    )
    assert asked.entails(axioms("SubClassOf(:A :B)")) is None


def test_rdfs_is_complete_only_within_rdfs():
    body = "SubClassOf(:A :B) ClassAssertion(:A :x)"
    assert engine(body, "rdfs").entails(axioms("ClassAssertion(:C :x)")) is False
    assert engine(body + " DisjointClasses(:A :B)", "rdfs").consistent() is None


def test_dropping_a_rule_ends_completeness():
    asked = engine("SubClassOf(:A :B) ClassAssertion(:A :x)", without=["cax-sco"])
    assert asked.entails(axioms("ClassAssertion(:B :x)")) is None


def test_owlrl_gets_no_key_to_misapply():
    asked = engine("HasKey(:A (:p) ()) ClassAssertion(:A :a) ClassAssertion(:A :b)"
                   " ObjectPropertyAssertion(:p :a :v)", "owlrl")  # fmt: skip
    assert asked.entails(axioms("SameIndividual(:a :b)")) is None


SWRL = """
Declaration(Class(:Adult))
DLSafeRule(Body(DataPropertyAtom(:age Variable(:x) Variable(:n))
  BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(:n) "17"^^xsd:integer))
  Head(ClassAtom(:Adult Variable(:x))))
DLSafeRule(Body(DataPropertyAtom(:age Variable(:x) Variable(:n))
  BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> Variable(:k) Variable(:n) Variable(:n)))
  Head(DataPropertyAtom(:twice Variable(:x) Variable(:k))))
DataPropertyAssertion(:age :a "18"^^xsd:int) DataPropertyAssertion(:age :b "17"^^xsd:int)
SubClassOf(:Old DataHasValue(:age "80"^^xsd:int))
"""


def test_swrl_rules_run_on_named_individuals_and_the_rest_are_reported():
    asked = engine(SWRL, swrl=True)
    assert asked.realise().types == {EX + "a": {EX + "Adult"}, EX + "b": set()}
    assert asked.entails(axioms("SubClassOf(:Old :Adult)")) is None
    assert [unused.reason for unused in asked.unused] == [
        "this SWRL rule is not run: it has the built-in add"
    ]

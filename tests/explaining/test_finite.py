import random
from collections import Counter
from functools import reduce
from itertools import islice

import pytest
from helpers import EX, axiom, axioms, document

from owlkit import model as m
from owlkit.explaining.finite import Interpretation, counter_model
from owlkit.explaining.finite.bounded import BoundedSearch
from owlkit.explaining.proof import prove
from owlkit.findings import Undecided
from owlkit.limits import MAX_NESTING
from owlkit.model.names import local_name
from owlkit.model.node import CONSTRUCTS
from owlkit.progress import Budget, OutOfTime
from owlkit.vocabulary import XSD

FACTS = """ClassAssertion(:A :a) ClassAssertion(:A :b) ClassAssertion(:B :b)
    ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)
    ObjectPropertyAssertion(ObjectInverseOf(:r) :c :b) ObjectPropertyAssertion(:s :c :c)
    DataPropertyAssertion(:p :a "1"^^xsd:int) DataPropertyAssertion(:p :a "1.0"^^xsd:decimal)
    DataPropertyAssertion(:p :b "1"^^xsd:byte) DataPropertyAssertion(:p :b "x")
    DataPropertyAssertion(:q :c "2024-01-31"^^xsd:date)
    SameIndividual(:c :see) Declaration(NamedIndividual(:d))"""
WORLD = Interpretation(axioms(FACTS))


def short(nodes):
    return " ".join(local_name(node[1]) for node in nodes)


@pytest.mark.parametrize(
    ("expression", "members"),
    [
        ("owl:Thing", "a b c d"),
        ("ObjectIntersectionOf(:A ObjectComplementOf(:B))", "a"),
        ("ObjectUnionOf(:B ObjectOneOf(:see) :Unknown)", "b c"),
        ("ObjectAllValuesFrom(:r :A)", "c d"),
        ("ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)", "c"),
        ("ObjectHasValue(:r :see)", "a b"),
        ("ObjectHasSelf(:s)", "c"),
        ("ObjectExactCardinality(1 :r)", "b"),
        ("ObjectMaxCardinality(0 :r :B)", "b c d"),
        ("ObjectMinCardinality(2 owl:topObjectProperty :A)", "a b c d"),
        ("DataExactCardinality(1 :p)", "a"),
        ('DataHasValue(:p "01"^^xsd:integer)', "a b"),
        ("DataAllValuesFrom(:p xsd:integer)", "a c d"),
        ("DataSomeValuesFrom(:q DataIntersectionOf(xsd:date DataComplementOf(xsd:string)))", "c"),
        ("DataMinCardinality(3 owl:topDataProperty xsd:boolean)", ""),
    ],
)
def test_extensions(expression, members):
    assert short(WORLD.extension(axiom(f"ClassAssertion({expression} :a)").cls)) == members


@pytest.mark.parametrize(
    ("text", "witness"),
    [
        ("SubClassOf(:B :A)", None),
        ("EquivalentClasses(:A :B)", "a"),
        ("DisjointUnion(:A :B ObjectOneOf(:a :b))", "b"),
        ("TransitiveObjectProperty(:r)", None),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s)", "a c"),
        ("InverseFunctionalObjectProperty(:r)", "c a b"),
        ("AsymmetricObjectProperty(:s)", "c c"),
        ("ObjectPropertyRange(:r :A)", "a c"),
        ("FunctionalDataProperty(:p)", "b 1 x"),
        ("DataPropertyRange(:p xsd:integer)", "b x"),
        ("SubDataPropertyOf(:p owl:topDataProperty)", None),
        ("HasKey(:A () (:p))", "a b"),
        ("HasKey(:A (ObjectInverseOf(:r)) (:p))", None),
        ("DifferentIndividuals(:a :c :see)", "c"),
        ("NegativeObjectPropertyAssertion(:r :b :see)", ""),
        ("ObjectPropertyAssertion(:r _:x _:y)", None),
        ("ObjectPropertyAssertion(:r _:x _:x)", ""),
    ],
)
def test_truth(text, witness):
    (verdict,) = WORLD.check([axiom(text)])
    assert (verdict.holds, short(verdict.witness)) == (witness is None, witness or "")


def test_an_anonymous_individual_is_one_element_in_all_axioms():
    apart = axioms("ClassAssertion(:B _:x) ObjectPropertyAssertion(:s _:x _:x)")
    assert all(map(WORLD.satisfies, apart))
    assert [verdict.holds for verdict in WORLD.check(apart)] == [False, False]


def test_datatype_definitions_are_in_force():
    stated = axioms(
        "DatatypeDefinition(:d DataUnionOf(:e xsd:date)) DatatypeDefinition(:e xsd:int)"
        "DataPropertyRange(:q :d) DataPropertyRange(:p :d)"
    )
    assert [verdict.holds for verdict in WORLD.check(stated)] == [True, True, True, False]


def test_nothing_is_guessed():
    with pytest.raises(Undecided, match="no element"):
        WORLD.satisfies(axiom("ClassAssertion(:A :stranger)"))
    since = 'DatatypeRestriction(xsd:date xsd:minInclusive "2020-01-01"^^xsd:date)'
    with pytest.raises(Undecided, match="datatype map"):
        WORLD.satisfies(axiom(f"DataPropertyRange(:q {since})"))


class RandomOwl:
    """Any construct of OWL 2, over a vocabulary so small that axioms interact."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        one = m.Literal("1", XSD + "integer")
        below = m.FacetRestriction(m.IRI(XSD + "maxInclusive"), one)
        self.leaves = {
            m.Class: [m.Class(EX + "A"), m.Class(EX + "B")] * 3 + [m.THING, m.NOTHING],
            m.ObjectProperty: [m.ObjectProperty(EX + r) for r in "rsrsrs"]
            + [m.TOP_OBJECT_PROPERTY],
            m.DataProperty: [m.DataProperty(EX + p) for p in "pq"],
            m.NamedIndividual: [m.NamedIndividual(EX + a) for a in "abc"],
            m.Literal: [one, m.Literal("1.0", XSD + "decimal"), m.Literal("x")],
            m.Datatype: [m.Datatype(XSD + name) for name in ("integer", "boolean", "date")],
            m.DatatypeRestriction: [
                m.DatatypeRestriction(m.Datatype(XSD + "unsignedInt"), [below])
            ],
        }
        left_out = (m.AnonymousIndividual, m.DatatypeDefinition)
        self.kinds = [kind for kind in CONSTRUCTS.values() if kind not in left_out]

    def node(self, wanted, depth=2):
        kinds = [kind for kind in self.kinds if issubclass(kind, wanted)]
        simple = [kind for kind in kinds if kind in self.leaves]
        kind = self.rng.choice(simple if simple and self.rng.random() * 3 > depth else kinds)
        if kind in self.leaves:
            return self.rng.choice(self.leaves[kind])
        return kind(
            *(self.field(kind, f, depth - 1) for f in kind.fields if f.name != "annotations")
        )

    def field(self, kind, field, depth):
        if field.type == "int":
            return self.rng.randrange(3)
        wanted = tuple(getattr(m, name) for name in field.type.split(" | "))
        count = 1 if kind in (m.HasKey, m.DataSomeValuesFrom, m.DataAllValuesFrom) else 2
        return (
            [self.node(wanted, depth) for _ in range(count)]
            if field.many
            else self.node(wanted, depth)
        )

    def world(self):
        kinds = (m.ClassAssertion, m.ObjectPropertyAssertion, m.DataPropertyAssertion)
        declared = map(m.Declaration, self.leaves[m.NamedIndividual])
        return Interpretation([*declared, *(self.node(kinds, 1) for _ in range(8))])


def test_the_search_and_the_evaluator_agree_on_all_of_owl(monkeypatch):
    """Whatever is true or false in one world, the search must find a world like it."""
    monkeypatch.setattr("owlkit.explaining.finite.bounded._SPARE", 1)
    refuted = Counter()
    for seed in range(200):
        owl = RandomOwl(seed)
        verdicts = owl.world().check(owl.node(m.LogicalAxiom) for _ in range(16))
        given = [verdict.axiom for verdict in verdicts if verdict.holds]
        goal = next(verdict.axiom for verdict in verdicts if verdict.holds is False)
        _trimmed, model = islice(BoundedSearch(given, goal, Budget()).models(), 2)
        assert model.refutes(given, goal), seed
        refuted[type(goal)] += 1
    assert len(refuted) >= 28


@pytest.mark.parametrize(
    ("given", "goal", "size"),
    [
        ("SubClassOf(:A DataMinCardinality(3 :p xsd:byte))", "SubClassOf(:A :B)", 1),
        ("SubClassOf(:A DataSomeValuesFrom(:p xsd:date))", "SubClassOf(:A :B)", 1),
        ("ReflexiveObjectProperty(:r)", "TransitiveObjectProperty(:r)", 3),
        ("HasKey(owl:Thing () (:p))", "DifferentIndividuals(:a :b :c)", 1),
        ("ClassAssertion(:B _:y)", "ClassAssertion(:A _:x)", 1),
        (
            "SubClassOf(:A ObjectMinCardinality(3 :r ObjectMinCardinality(3 :r)))",
            "SubClassOf(:A :B)",
            3,
        ),
    ],
)
def test_counter_models_are_small(given, goal, size):
    model = counter_model(axioms(given), axiom(goal))
    assert all(map(model.satisfies, axioms(given)))
    assert not model.satisfies(axiom(goal))
    assert len(model.domain) == size


def test_named_individuals_are_not_pressed_into_service():
    given = axioms(
        "ClassAssertion(:Country :Italy) SubClassOf(:Pizza DataSomeValuesFrom(:price xsd:int))"
    )
    model = counter_model(given, axiom("SubClassOf(:Pizza :Soup)"))
    assert short(model.domain) == "Italy a"
    assert short(model.extension(m.Class(EX + "Pizza"))) == "a"


@pytest.mark.parametrize("restriction", [m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom])
def test_the_deepest_expression(restriction):
    name, role = m.Class(EX + "A"), m.ObjectProperty(EX + "r")
    deep = reduce(lambda filler, _: restriction(role, filler), range(MAX_NESTING), name)
    given, goal = [m.SubClassOf(name, deep)], axiom("SubClassOf(:A :B)")
    assert prove([], m.SubClassOf(deep, deep)).closed
    assert next(BoundedSearch(given, goal, Budget()).models()).refutes(given, goal)


def test_a_long_list_is_not_spelt_out_in_pairs():
    classes = [m.Class(f"{EX}C{n}") for n in range(3000)]
    model = counter_model([m.DisjointClasses(classes)], m.SubClassOf(*classes[:2]))
    assert list(model.classes) == classes[:1]


def test_no_counter_model(monkeypatch):
    monkeypatch.setattr("owlkit.explaining.finite.bounded.MAX_CLAUSES", 4000)
    assert counter_model(axioms("SubClassOf(:A :B)"), axiom("SubClassOf(:A :B)")) is None
    endless = axioms(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :A)) TransitiveObjectProperty(:r)"
        "SubClassOf(:A ObjectComplementOf(ObjectHasSelf(:r)))"
    )
    assert counter_model(endless, axiom("SubClassOf(:A :B)")) is None
    with pytest.raises(OutOfTime):
        counter_model(endless, axiom("SubClassOf(:A :B)"), Budget(0))


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "model.ofn"
    path.write_text(document(FACTS), encoding="utf-8")
    return path


def test_evaluate(cli, model):
    assert cli("evaluate", model, "r some B")[:2] == (0, "∃r.B = {a}\n")
    assert cli("evaluate", model, "B ⊑ A")[:2] == (0, "B ⊑ A holds\n")
    assert cli("evaluate", model, "A SubClassOf B")[:2] == (1, "A ⊑ B fails at a\n")
    assert "see = c" in cli("evaluate", model).out
    report = cli("evaluate", model, "¬A", "--format", "json").json("evaluate")
    assert report["extension"]["members"] == [EX + "c", EX + "d"]
    assert report["interpretation"]["aliases"] == {EX + "see": EX + "c"}


def test_evaluate_an_ontology(cli, model, tmp_path):
    theory = tmp_path / "theory.ofn"
    theory.write_text(document("SubClassOf(:B :A)\nSubClassOf(:A :C)\nClassAssertion(:A :z)"))
    result = cli("evaluate", model, "--ontology", theory)
    assert result.status == 1
    assert f"{theory}:3: A ⊑ C fails at a" in result.out
    report = cli("evaluate", model, "--ontology", theory, "--format", "json").json("evaluate")
    assert [item["line"] for item in report["ontology"]["undecided"]] == [4]
    theory.write_text(document("ClassAssertion(:A :z)"))
    assert cli("evaluate", model, "--ontology", theory).status == 3


def test_evaluate_explains_bad_input(cli, model):
    for question, code in {
        "Ax ⊑ B": "unknown-name",
        "Declaration(Class(:A))": "no-truth-value",
    }.items():
        result = cli("evaluate", model, question)
        assert (result.status, f"error[{code}]" in result.err) == (2, True)
    assert "error[empty-domain]" in cli("evaluate", "-", stdin=document("SubClassOf(:A :B)")).err
    wishful = document("ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)")
    result = cli("evaluate", "-", "--strict", "--from", "ofn", stdin=wishful)
    assert (result.status, ":2: warning[not-a-fact]" in result.err) == (1, True)


def test_users_text_stays_text_in_pictures(cli):
    facts = document('DataPropertyAssertion(:p :a "\\"]; <b>") ObjectPropertyAssertion(:r :a :b)')
    dot = cli("evaluate", "-", "∃r.⊤", "--format", "dot", stdin=facts).out
    assert r'e0 [label="a\np \"\\\"]; <b>\""];' in dot
    assert 'e0 -> e1 [label="r"]' in dot
    assert "e0 [style=" in dot
    mermaid = cli("evaluate", "-", "--format", "mermaid", stdin=facts).out
    assert "<b>" not in mermaid
    assert 'e0 -->|"r"| e1' in mermaid

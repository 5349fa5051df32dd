import pytest
from helpers import EX, axiom, axioms, ontology
from notation_support import errors, places, read, write

from owlkit import model
from owlkit.limits import MAX_NESTING
from owlkit.model.names import local_name
from owlkit.syntax import DL_NOTATION
from owlkit.syntax.dl.text import dl_text


def stated(body):
    found = read(DL_NOTATION, f"Prefix: : <{EX}>\n{body}").axioms
    return [axiom for axiom in found if not isinstance(axiom, model.Declaration)]


@pytest.mark.parametrize(
    ("symbols", "ascii_only", "expected"),
    [
        (
            "A ⊑ ∃r.(B ⊓ ¬C) ⊔ ⊥",
            "A [= exists r.(B & ~C) | bottom",
            "SubClassOf(:A ObjectUnionOf(owl:Nothing"
            " ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B ObjectComplementOf(:C)))))",
        ),
        (
            "A ≡ ∀r⁻.B ⊓ C",
            "A == forall inv(r).B and C",
            "EquivalentClasses(:A"
            " ObjectIntersectionOf(:C ObjectAllValuesFrom(ObjectInverseOf(:r) :B)))",
        ),
        (
            "≥2 r ⊒ ≤1r.B",
            "<=1 r.B <= >=2 r",
            "SubClassOf(ObjectMaxCardinality(1 :r :B) ObjectMinCardinality(2 :r))",
        ),
        ("A ≐ ¬B", "A = not B", "EquivalentClasses(:A ObjectComplementOf(:B))"),
        ("a : ∃r.{b}", "a:some r.{b}", "ClassAssertion(ObjectHasValue(:r :b) :a)"),
        ("a:A", "A(a)", "ClassAssertion(:A :a)"),
        ("(a,b) : ¬r", "~r(a, b)", "NegativeObjectPropertyAssertion(:r :a :b)"),
        ('(a,"x"):d', 'd(a, "x")', 'DataPropertyAssertion(:d :a "x")'),
        ("a ≠ b; b ≈ c", "a != b; b = c", "DifferentIndividuals(:a :b) SameIndividual(:b :c)"),
        (
            "r ∘ s⁻ ⊑ r",
            "r o s^- sub r",
            "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:s)) :r)",
        ),
    ],
)
def test_both_spellings(symbols, ascii_only, expected):
    assert stated(symbols) == stated(ascii_only) == axioms(expected)


def test_later_statements_show_what_kind_a_name_is():
    assert stated("r ⊑ s\ns ⊑ t\nA ⊑ B\ne ⊑ d\nA ⊑ ≥1 e\nTrans(t)\nd(a, 1)")[:5] == axioms(
        """SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:s :t) SubClassOf(:A :B)
        SubDataPropertyOf(:e :d) SubClassOf(:A DataMinCardinality(1 :e))"""
    )


def test_a_statement_ends_with_its_line_unless_it_is_unfinished():
    assert stated("A ⊑ B ⊓\n  C\n(a,b) : r") == axioms(
        "SubClassOf(:A ObjectIntersectionOf(:B :C)) ObjectPropertyAssertion(:r :a :b)"
    )


def test_names_are_declared_where_they_are_first_used():
    lines = read(DL_NOTATION, f"Prefix: : <{EX}>\nA ⊑ ⊤\nA ⊑ B").lines
    declared = {a.entity.iri: line for a, line in lines.items() if a.kind == "Declaration"}
    assert declared == {EX + "A": 2, EX + "B": 3}


def test_each_faulty_line_is_reported():
    found = errors(DL_NOTATION, "A ⊑ ∃r B\nA ⊑ (B ⊓ C\nA B\nA ⊑ ex:B\nA ⊑ B")
    assert places(found) == [
        ("unexpected-token", 1, 8),
        ("unclosed-bracket", 2, 5),
        ("unexpected-token", 3, 3),
        ("undefined-prefix", 4, 5),
    ]


@pytest.mark.parametrize("text", ["∃A ≡ A", "T ≡ xsd:int[:own 1]"])
def test_puns_and_unknown_facets_come_back(text):
    original = read(DL_NOTATION, text)
    assert read(DL_NOTATION, write(DL_NOTATION, original)[0]) == original


def test_annotations_and_rules_are_losses():
    text, losses = write(
        DL_NOTATION,
        ontology("""SubClassOf(Annotation(rdfs:comment "why") :A :B)
        AnnotationAssertion(rdfs:label :A "a")
        DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))"""),
    )
    assert [loss.line for loss in losses] == [2, 3, 4]
    assert text.endswith("\nA ⊑ B\n")


@pytest.mark.parametrize("level", ["ObjectSomeValuesFrom(:p ", "ObjectUnionOf(:C "])
def test_the_deepest_expression_is_written_and_read(level):
    deepest = ontology(f"SubClassOf(:A {level * MAX_NESTING}:B{')' * MAX_NESTING})")
    assert deepest.axioms <= read(DL_NOTATION, write(DL_NOTATION, deepest)[0]).axioms


@pytest.mark.parametrize(
    ("stated_as", "shown"),
    [
        ("ObjectPropertyDomain(:r :A)", "∃r.⊤ ⊑ A"),
        ("InverseFunctionalObjectProperty(:r)", "⊤ ⊑ ≤1 r⁻"),
        ("DisjointClasses(:A :B)", "A ⊓ B ⊑ ⊥"),
        ("Declaration(Class(:A))", "Declaration(Class(A))"),
    ],
)
def test_axioms_are_shown_as_courses_write_them(stated_as, shown):
    assert dl_text(axiom(stated_as), local_name) == shown

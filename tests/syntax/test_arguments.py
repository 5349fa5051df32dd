import pytest
from helpers import EX, axiom, ontology

from owlkit import model
from owlkit.findings import ParseError
from owlkit.syntax.arguments import ArgumentParser

PETS = ontology("""
    SubClassOf(:Cat ObjectSomeValuesFrom(:likes :GO_001)) SubObjectPropertyOf(:likes :knows)
    AnnotationAssertion(rdfs:label :GO_001 "cat's toy"@en)
    AnnotationAssertion(rdfs:label :GO_001 "Spielzeug"@de)
    SubDataPropertyOf(:age :size) ObjectPropertyAssertion(:likes :tom :rex)
    DisjointClasses(<http://a.org/Bank> <http://b.org/Bank> <http://b.org/Range>)""")


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        (
            "SubClassOf(:Cat ObjectSomeValuesFrom(:likes :GO_001))",
            [
                r"Cat SubClassOf likes some 'cat\'s toy'",
                "Class: Cat SubClassOf: likes some Spielzeug",
                "Cat ⊑ ∃likes.GO:001",
                f"SubClassOf(Cat ObjectSomeValuesFrom(:likes <{EX}GO_001>))",
            ],
        ),
        ("SubClassOf(ObjectMinCardinality(1 :likes) owl:Thing)", ["likes min 1 subClassOf Thing"]),
        (
            "SubClassOf(ObjectSomeValuesFrom(:likes <http://b.org/Range>) :Cat)",
            ["likes some Range SubClassOf Cat"],
        ),
        ("SubDataPropertyOf(:age :size)", ["age SubPropertyOf size", "age ⊑ size"]),
        (
            "EquivalentObjectProperties(:likes :knows)",
            ["likes EquivalentTo knows", "likes == knows"],
        ),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:likes :knows) :knows)",
            ["likes o knows SubPropertyOf knows", "likes ∘ knows ⊑ knows"],
        ),
        ("ClassAssertion(:Cat :tom)", ["tom Type Cat", "tom : Cat", "Cat(tom)"]),
        ("ObjectPropertyAssertion(:likes :tom :rex)", ["tom likes rex", "likes(tom, rex)"]),
        ('DataPropertyAssertion(:age :tom "3"^^xsd:integer)', ["tom age 3", "(tom,3) : age"]),
        ("FunctionalDataProperty(:age)", ["Functional: age", "Func(age)"]),
        (
            "DisjointClasses(:Cat :GO_001)",
            ["DisjointClasses: Cat, GO_001", "Cat DisjointWith GO_001"],
        ),
    ],
)
def test_an_axiom_in_any_notation(expected, texts):
    parser = ArgumentParser(PETS)
    assert [parser.axiom(text) for text in texts] == [axiom(expected)] * len(texts)


@pytest.mark.parametrize(
    ("text", "code", "column", "words"),
    [
        ("Cat SubClassOf Catt", "unknown-name", 16, "did you mean Cat?"),
        ("Cat ⊑ ∃like.Cat", "unknown-name", 8, "did you mean likes?"),
        ("SubClassOf(:Cat 'Spielzeu')", "unknown-name", 17, "did you mean 'Spielzeug'?"),
        ("Cat SubClassOf tom", "unknown-name", 16, "an individual, not a class"),
        ("Bank SubClassOf Cat", "ambiguous-name", 1, "<http://a.org/Bank> or <http://b.org/Bank>"),
        ("Cat SubClasOf Cat", "unexpected-token", 5, "did you mean SubClassOf?"),
        ("SubClasOf(Cat Cat)", "unknown-keyword", 1, "did you mean SubClassOf?"),
        ("Cat SubClassOf Cat, GO_001", "extra-argument", 21, "one axiom"),
        ("ObjectComplementOf(Cat)", "unexpected-token", 1, "expected an axiom"),
    ],
)
def test_errors(text, code, column, words):
    with pytest.raises(ParseError) as refusal:
        ArgumentParser(PETS).axiom(text)
    (error,) = refusal.value.findings
    assert (error.code, error.column, error.excerpt) == (code, column, text)
    assert words in f"{error.message} {error.help}"


def test_names_of_imports_count():
    parser = ArgumentParser(model.Ontology(imported=[PETS]))
    assert parser.individual("tom") == model.NamedIndividual(EX + "tom")


def test_new_names_can_be_allowed():
    parser = ArgumentParser(PETS, allow_unknown=True)
    assert parser.class_expression("not Dog") == model.ObjectComplementOf(model.Class(EX + "Dog"))

import pytest
from helpers import EX, document

INFINITE = """SubClassOf(:Number ObjectSomeValuesFrom(:next :Number))
InverseFunctionalObjectProperty(:next) SubClassOf(:Zero :Number)
SubClassOf(:Zero ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing))"""


def explain(cli, body, *arguments):
    return cli("explain", "-", *arguments, stdin=document(body))


@pytest.mark.parametrize("goal", ["SubClassOf(:A :C)", "A SubClassOf C", "A ⊑ C"])
def test_json_gives_each_axiom_with_its_line(cli, goal):
    body = 'SubClassOf(Annotation(rdfs:comment "x") :A :B)\nSubClassOf(:X :C)\nSubClassOf(:B :C)'
    result = explain(cli, body, goal, "--format", "json", "--proof")
    answer = result.json("explain")
    assert (result.status, answer["entailed"], answer["proof"]["closed"]) == (0, True, True)
    assert [(step["axiom"], step["line"]) for step in answer["justifications"][0]] == [
        (f"SubClassOf(<{EX}A> <{EX}B>)", 2),
        (f"SubClassOf(<{EX}B> <{EX}C>)", 4),
    ]


def test_labels_stand_in_for_opaque_names(cli):
    body = 'SubClassOf(:X_0001 :X_0002) AnnotationAssertion(rdfs:label :X_0001 "big cat")'
    assert "'big cat' SubClassOf X_0002" in explain(cli, body, "'big cat' SubClassOf X_0002").out


def test_what_does_not_follow_gets_a_counter_model(cli):
    result = explain(cli, "SubClassOf(:A :B) SubClassOf(:X :Y)", "B ⊑ A", "--format", "json")
    model = result.json("explain")["counter_model"]
    assert (result.status, model["scope"]) == (1, "module")
    assert model["witness"][0] in set(model["classes"][EX + "B"]) - set(
        model["classes"].get(EX + "A", ())
    )
    assert explain(cli, "SubClassOf(:A :B)", "B ⊑ A", "--format", "dot").out.startswith("digraph")


def test_it_says_so_when_no_finite_counter_model_is_found(cli):
    result = explain(cli, INFINITE, "Zero ⊑ ⊥")
    assert result.status == 1 and "No counter-model was found" in result.out


def test_past_what_proofs_cover_the_justification_is_still_given(cli):
    body = "SubClassOf(:A DataSomeValuesFrom(:d xsd:integer)) DataPropertyRange(:d xsd:string)"
    result = explain(cli, body, "A ⊑ ⊥", "--proof")
    assert result.status == 0
    assert "d Range xsd:string" in result.out and "No proof is shown" in result.out


def test_an_inconsistency_is_explained_and_makes_everything_follow(cli):
    body = "DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :a) SubClassOf(:X :Y)"
    result = explain(cli, body, "--format", "json")
    answer = result.json("explain")
    assert (result.status, answer["consistent"], len(answer["justifications"][0])) == (1, False, 3)
    assert "contradict each other" in explain(cli, body, "Y ⊑ X").out


def test_a_missing_import_leaves_a_no_open(cli):
    result = explain(cli, "Import(<http://example.org/absent>) SubClassOf(:A :B)", "B ⊑ A")
    assert (result.status, "missing-import" in result.err) == (3, True)


def test_a_misspelt_name_is_an_error_with_a_suggestion(cli):
    result = explain(cli, "SubClassOf(:Animal :Being)", "Aminal SubClassOf Being")
    assert (result.status, "Animal" in result.err) == (2, True)


def test_much_data_is_left_out_of_a_counter_model_about_classes(cli):
    facts = " ".join(f"ClassAssertion(:A :i{n})" for n in range(30))
    model = explain(cli, f"SubClassOf(:A :B) {facts}", "B ⊑ A", "--format", "json").json("explain")
    assert (model["counter_model"]["scope"], len(model["counter_model"]["domain"])) == ("schema", 1)

import os
import signal
import subprocess
import sys

import pytest
from helpers import EX, axioms, document

import owlkit
from owlkit.vocabulary import OWL_THING

ANIMALS = """SubClassOf(:Cat :Pet) SubClassOf(:Pet :Animal) SubClassOf(:Cat :Animal)
EquivalentClasses(:Feline :Cat)
EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Animal))
SubClassOf(:CatLover ObjectSomeValuesFrom(:owns :Cat))
ObjectPropertyAssertion(:owns :ann :tom) ClassAssertion(:Cat :tom)"""
UNSATISFIABLE = "DisjointClasses(:A :B) SubClassOf(:C ObjectIntersectionOf(:A :B))"


def pigeonhole(holes):
    """Satisfiable as a whole, but :Hard takes any reasoner exponential time."""
    pigeons = range(holes + 1)
    somewhere = [" ".join(f":p{p}h{h}" for h in range(holes)) for p in pigeons]
    shared = [" ".join(f":p{p}h{h}" for p in pigeons) for h in range(holes)]
    return "\n".join(
        [f"SubClassOf(:Hard ObjectUnionOf({names}))" for names in somewhere]
        + [f"DisjointClasses({names})" for names in shared]
        + ["SubClassOf(:Easy :Plain)"]
    )


@pytest.fixture
def write(tmp_path):
    def to_file(body, name="in.ofn"):
        (tmp_path / name).write_text(document(body), encoding="utf-8")
        return tmp_path / name

    return to_file


@pytest.mark.parametrize("engine", ["auto", "el", "tableau"])
def test_json_has_direct_parents_and_types(cli, write, engine):
    result = cli("reason", write(ANIMALS), "--engine", engine, "--format", "json")
    answer = result.json("reason")
    assert (result.status, answer["consistent"], answer["complete"]) == (0, True, True)
    assert answer["engine"] == ("el" if engine == "auto" else engine)
    assert answer["classes"][EX + "Cat"] == {
        "parents": [EX + "Pet"],
        "equivalents": [EX + "Feline"],
    }
    assert answer["classes"][EX + "Owner"]["parents"] == [OWL_THING]
    assert answer["individuals"] == {
        EX + "ann": {"types": [EX + "Owner"]},
        EX + "tom": {"types": [EX + "Cat", EX + "Feline"]},
    }


def test_only_leaves_parts_out(cli, write):
    classes = cli("reason", write(ANIMALS), "--only", "classes", "--format", "json").json("reason")
    bare = cli("reason", write(ANIMALS), "--only", "consistency", "--format", "json").json("reason")
    assert "classes" in classes and "individuals" not in classes
    assert "classes" not in bare and bare["consistent"] is True


def test_text_puts_unsatisfiable_classes_first_and_marks_inferences(cli, write):
    result = cli("reason", write(ANIMALS + UNSATISFIABLE))
    assert result.status == 1
    assert (
        result.out.index("  :C\n")
        < result.out.index("owlkit explain")
        < result.out.index("owl:Thing")
    )
    assert "└─ :CatLover *" in result.out and "└─ :Cat ≡ :Feline\n" in result.out


@pytest.mark.parametrize(
    ("premise", "engine", "status", "entailed"),
    [
        (ANIMALS, "auto", 0, True),
        ("SubClassOf(:CatLover :Person)", "auto", 1, False),
        ("SubClassOf(:CatLover ObjectUnionOf(:Owner :Owner2))", "el", 3, None),
        ("SubClassOf(owl:Thing owl:Nothing)", "auto", 0, True),
    ],
)
def test_entails(cli, write, premise, engine, status, entailed):
    goal = write("SubClassOf(:CatLover :Owner)", "goal.ofn")
    result = cli(
        "reason", write(premise), "--entails", goal, "--engine", engine, "--format", "json"
    )
    assert (result.status, result.json("reason")["entailed"]) == (status, entailed)


def test_output_adds_only_what_is_new_and_direct(cli, write, tmp_path):
    assert cli("reason", write(ANIMALS), "-o", tmp_path / "out.ofn").status == 0
    added = owlkit.load(tmp_path / "out.ofn").axioms - axioms(ANIMALS)
    assert added == set(axioms("SubClassOf(:CatLover :Owner) ClassAssertion(:Owner :ann)"))


def test_output_from_rdf_holds_the_inferences_too(cli, write, tmp_path):
    cli("convert", write(ANIMALS), "-o", tmp_path / "in.ttl")
    cli("reason", tmp_path / "in.ttl", "-o", tmp_path / "out.ttl")
    assert owlkit.load(tmp_path / "out.ttl").axioms >= set(axioms("SubClassOf(:CatLover :Owner)"))


def test_an_inconsistent_ontology_leaves_the_output_alone(cli, write, tmp_path):
    (tmp_path / "out.ofn").write_text("kept")
    result = cli("reason", write("ClassAssertion(owl:Nothing :a)"), "-o", tmp_path / "out.ofn")
    assert (result.status, (tmp_path / "out.ofn").read_text()) == (1, "kept")


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("Import(<http://example.org/absent>) SubClassOf(:A :B)", "missing-import"),
        (
            "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))"
            " ClassAssertion(:A :a)",
            "unused-rule",
        ),
    ],
)
def test_what_never_reaches_the_engine_makes_the_answer_incomplete(cli, write, body, code):
    result = cli("reason", write(body), "--format", "json")
    answer = result.json("reason")
    assert (result.status, answer["complete"], answer["consistent"]) == (0, False, None)
    assert [(found["code"], found["line"]) for found in answer["findings"]] == [(code, 2)]
    assert cli("reason", write(body), "--strict").status == 1
    assert cli("reason", write(body), "--only", "consistency").status == 3


def test_timeout_gives_what_is_known(cli, write):
    result = cli("reason", write(pigeonhole(14)), "--timeout", "1", "--format", "json")
    answer = result.json("reason")
    assert (result.status, answer["complete"]) == (3, False)
    assert answer["classes"][EX + "Easy"]["parents"] == [EX + "Plain"]
    assert answer["findings"][-1]["code"] == "out-of-time"


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_ctrl_c_gives_an_answer_marked_incomplete(tmp_path):
    os.mkfifo(pipe := tmp_path / "in.ofn")
    command = [sys.executable, "-m", "owlkit", "reason", pipe, "--format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        pipe.write_text(document(pigeonhole(14)))  # returns once the command is reading
        process.send_signal(signal.SIGINT)
        assert '"complete": false' in process.communicate()[0]
    assert process.returncode == 3

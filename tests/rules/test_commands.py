import pytest
from rules_support import triple, turtle

from owlkit.syntax import N_TRIPLES
from owlkit.syntax.source import Source

FAMILY = "http://example.org/family#"


@pytest.fixture
def family(fixtures):
    return fixtures / "rules/family.ttl"


def read(text):
    return set(N_TRIPLES.read(Source(text)).triples)


@pytest.mark.parametrize("engine", ["rl", "rdfs", "owlrl"])
def test_a_closure_is_written_with_literals_untouched(cli, engine):
    source = turtle(':p rdfs:subPropertyOf :q . :a :p "+01"^^xsd:int, "x"^^xsd:int, "Hi"@en-GB .')
    done = cli("reason", "-", "--engine", engine, "--closure", "-o", "-", stdin=source)
    assert done.status == 0
    assert {triple(':a :q "+01"^^xsd:int'), triple(':a :q "Hi"@en-GB')} <= read(done.out)
    assert "warning[literal-without-value]" in done.err
    assert "Traceback" not in done.err


def test_the_json_report_says_complete_and_changes_no_triple(cli, family, tmp_path):
    cli("reason", family, "--closure", "-o", tmp_path / "a.nt")
    done = cli("reason", family, "--closure", "-o", tmp_path / "b.nt", "--format", "json")
    report = done.json("reason")
    assert (report["consistent"], report["complete"]) == (True, True)
    assert report["triples"]["written"] == len(read((tmp_path / "b.nt").read_text()))
    assert (tmp_path / "a.nt").read_bytes() == (tmp_path / "b.nt").read_bytes()


def test_nothing_is_written_from_a_contradiction(cli, fixtures, tmp_path):
    out = tmp_path / "out.nt"
    out.write_text("old")
    done = cli("reason", fixtures / "rules/adopted.ttl", "--closure", "-o", out, "--format", "json")
    (finding,) = done.json("reason")["findings"]
    assert (done.status, out.read_text()) == (1, "old")
    assert "cax-dw" in finding["message"]
    assert [note["line"] for note in finding["notes"]] == [6, 10, 12, 20]


def test_an_axiom_beyond_the_rules_is_located_and_fails_strict(cli, tmp_path):
    source = tmp_path / "in.ttl"
    source.write_text(turtle(":A owl:equivalentClass [ a owl:Class ; owl:unionOf (:B :C) ] ."))
    done = cli("reason", source, "--closure", "-o", tmp_path / "out.nt")
    assert (done.status, "in.ttl:2: warning[unused-axiom]" in done.err) == (0, True)
    assert cli("reason", source, "--closure", "-o", tmp_path / "no.nt", "--strict").status == 1
    assert not (tmp_path / "no.nt").exists()


def test_a_time_out_writes_nothing(cli, family, tmp_path):
    done = cli("reason", family, "--closure", "-o", tmp_path / "out.nt", "--timeout", "0")
    assert (done.status, list(tmp_path.iterdir())) == (3, [])


def test_the_printed_table_can_be_given_back(cli, family, tmp_path):
    (tmp_path / "all.rules").write_text(cli("rules").out)
    done = cli("reason", family, "--rules", tmp_path / "all.rules", "--format", "json")
    assert done.json("reason")["complete"]


def test_rules_lists_what_is_in_force(cli, fixtures):
    options = "--rules", fixtures / "rules/ages.rules", "--without-rule", "rdfs9"
    report = cli("rules", "--engine", "rdfs", *options, "--format", "json").json("rules")
    names = [rule["name"] for rule in report["rules"]]
    assert names[-2:] == ["adult", "older-than-parent"]
    assert "rdfs9" not in names


@pytest.mark.parametrize(
    ("question", "answers"),
    [
        (["--superclasses", "Parent", "--direct"], ["Person"]),
        (["--subclasses", "Person", "--direct"], ["Parent"]),
        (["--equivalents", "Parent and Person"], ["Parent"]),
        (["--instances", "hasChild some Parent"], ["ann"]),
        (["--types", "bob", "--direct"], ["Parent"]),
    ],
)
def test_class_questions(cli, family, question, answers):
    report = cli("query", family, *question, "--format", "json").json("query")
    assert (report["answers"], report["complete"]) == ([FAMILY + name for name in answers], True)


def test_a_class_question_can_run_out_of_time(cli, family):
    assert cli("query", family, "--instances", "Parent", "--timeout", "0").status == 3


def test_an_inconsistent_ontology_answers_no_query(cli, fixtures):
    for question in (["--instances", "Pet"], ["--sparql", "ASK {}"]):
        done = cli("query", fixtures / "rules/adopted.ttl", *question)
        assert (done.status, done.out, "inconsistent" in done.err) == (1, "", True)


@pytest.mark.parametrize(
    "options",
    [[], ["--types", "ann", "--instances", "Pet"], ["--sparql", "ASK {}", "--engine", "el"]],
)
def test_wrong_usage(cli, family, options):
    assert cli("query", family, *options).status == 2

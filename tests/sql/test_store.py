"""A store: adding to it, asking it, and what it survives."""

import shutil
import signal
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from rules_support import turtle

from owlkit.cli.main import run
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.reasoning.sql.stored_rules import rules_from_json, rules_to_json

PETS = turtle("""
    :Cat rdfs:subClassOf :Pet ; owl:disjointWith :Dog ; rdfs:label "house cat" .
    :Pet rdfs:subClassOf :Animal . :Animal owl:equivalentClass :Beast .
    :tom a :Cat ; :age 04 ; :knows :rex . :rex a :Pet ; owl:sameAs :king .""")
ADULTS = "rule adult { ?x :age ?n . greaterThan(?n, 2) } => { ?x a :Adult }"
ADD = ("--closure", "--store", "pets.db")


@pytest.fixture(scope="module")
def made_once(tmp_path_factory):
    folder = tmp_path_factory.mktemp("store")
    (data := folder / "pets.ttl").write_text(PETS)
    (rules := folder / "adults.rules").write_text(ADULTS)
    store = folder / "it's [a]* $1.db"
    assert run(["reason", str(data), "--closure", f"--store={store}", f"--rules={rules}"]) == 0
    return store


@pytest.fixture
def ask(made_once, cli, write):
    """Ask a copy of the store, which is pets.db."""
    shutil.copy(made_once, "pets.db")

    def lines(*arguments):
        result = cli("query", "pets.db", *arguments)
        assert result.status == 0, result.err
        return result.out.replace("http://example.org/test#", ":").split()

    return lines


def test_questions_about_classes(ask):
    assert ask("--instances", ":Animal") == [":king", ":rex", ":tom"]
    assert ask("--instances", "Pet", "--direct") == [":king", ":rex"]
    assert ask("--types", "http://example.org/test#tom", "--direct") == [":Adult", ":Cat"]
    assert ask("--superclasses", "'house cat'") == [":Animal", ":Beast", ":Pet", "owl:Thing"]
    assert ask("--subclasses", ":Beast", "--direct") == [":Pet"]
    assert ask("--equivalents", ":Beast") == [":Animal"]


def test_basic_graph_patterns(ask, cli):
    def rows(query):
        return ask("--sparql", query, "--format", "csv")

    assert rows("SELECT * { ?y a :Beast . [] :knows ?y ; :age 4.0, ?n }") == [
        *("n,y", "04,:king", "04,:rex")
    ]
    assert rows("SELECT DISTINCT ?x ?no { ?x a :Pet, ?c. } OFFSET 1 LIMIT 1") == ["x,no", ":rex,"]
    assert rows("""ASK { ?x ?p "'); DROP TABLE facts; -- ?x }" }""") == ["false"]
    assert rows("PREFIX e: <http://example.org/test#> ASK { e:king a e:Pet }") == ["true"]
    assert cli("query", "pets.db", "--types", ":rex", "--format", "json").json("query")["answers"]


@pytest.mark.parametrize(
    "question, argument, error",
    [
        ("--sparql", "SELECT * { ?x :age ?n FILTER(?n > 1) }", "1:23: error[beyond-store]"),
        ("--sparql", "SELECT * { ?x :knows+ ?y }", "error[beyond-store]"),
        ("--sparql", "SELECT * { ?x ^:knows ?y }", "error[beyond-store]"),
        ("--sparql", "SELECT * { ?x ?p ?y } ORDER BY ?x", "error[beyond-store]"),
        ("--sparql", "DESCRIBE :tom", "error[beyond-store]"),
        ("--instances", "Pet and Cat", "error[beyond-store]"),
        ("--instances", ":Unicorn", "error[unknown-name]"),
    ],
)
def test_what_a_store_cannot_answer_is_refused(ask, cli, question, argument, error):
    result = cli("query", "pets.db", question, argument)
    assert (result.status, error in result.err) == (2, True), result.err


def test_data_is_added_under_the_remembered_rules(ask, cli, write):
    write("more.ttl", turtle(":king :age 9 . [] a :Cat ."))
    assert cli("reason", "more.ttl", *ADD).status == 0
    assert ask("--instances", ":Adult") == [":king", ":rex", ":tom"]
    closure = cli("reason", *ADD, "-o", "-").out
    again = cli("reason", "more.ttl", *ADD, "-o", "-")
    assert (again.out, "warning[read-before]" in again.err) == (closure, True)
    assert "error[store-rules]" in cli("reason", "more.ttl", *ADD, "--engine", "rdfs").err


def test_a_contradiction_or_a_bad_file_changes_nothing(ask, cli, write):
    result = cli("reason", write("dog.ttl", turtle(":tom a :Dog . :fido a :Pet .")), *ADD)
    assert result.status == 1
    assert "pets.ttl:5" in result.err and "dog.ttl:2" in result.err
    assert cli("reason", write("bad.ttl", turtle(":fido a :Pet . oops")), *ADD).status == 2
    assert ask("--instances", ":Pet") == [":king", ":rex", ":tom"]
    assert cli("reason", "bad.ttl", "--closure", "--store", "new.db").status == 2
    assert not list(Path().glob("new.db*"))


def run_apart(preparation, *arguments):
    code = (
        f"import sys\n{preparation}\nfrom owlkit.cli.main import run\nsys.exit(run(sys.argv[1:]))"
    )
    command = [sys.executable, "-B", "-c", code, "reason", *arguments, "--scratch", "."]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


KILL_BEFORE_COMMIT = """import os, signal
from owlkit.reasoning.sql.store import Store
Store.commit = lambda store: os.kill(os.getpid(), signal.SIGKILL)"""
SMALL_DISK = """import resource, signal
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))"""


@pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals and limits")
@pytest.mark.parametrize("mishap", [KILL_BEFORE_COMMIT, SMALL_DISK], ids=["killed", "full disk"])
def test_a_failed_run_leaves_the_last_good_state(ask, cli, write, mishap):
    kind = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://example.org/test#Cat>"
    write("many.nt", "".join(f"<a:cat{number}> {kind} .\n" for number in range(2000)))
    done = run_apart(mishap, "many.nt", *ADD)
    if mishap is SMALL_DISK:
        assert (done.returncode, "error[database-error]" in done.stderr) == (2, True), done.stderr
    else:
        assert done.returncode == -signal.SIGKILL
    assert ask("--instances", ":Cat") == [":tom"]
    assert cli("reason", "many.nt", *ADD).status == 0
    assert len(ask("--instances", ":Beast")) == 2003


def make_database(name, statements):
    with duckdb.connect(name) as connection:
        connection.execute(statements)


def test_format_1_is_still_read_and_added_to(cli, write):
    make_database("old.db", Path(__file__).with_name("store_format_1.sql").read_text())
    write("more.nt", '<a:rex> <a:legs> "4"^^<http://www.w3.org/2001/XMLSchema#integer> .\n')
    pets = "query", "old.db", "--sparql", "SELECT ?x { ?x :is :Pet ; :legs 04 }", "--format=csv"
    assert cli(*pets).out.split() == ["x", "a:thomas", "a:tom"]
    assert cli("reason", "more.nt", "--closure", "--store", "old.db").status == 0
    assert cli(*pets).out.split() == ["x", "a:rex", "a:thomas", "a:tom"]


def test_a_newer_or_foreign_file_is_refused_and_kept(cli, write):
    make_database("newer.db", "CREATE TABLE owlkit_store AS SELECT 'format' AS name, '2' AS value")
    make_database("sales.db", "CREATE TABLE sales (amount INT)")
    write("pets.ttl", PETS)
    codes = {"newer.db": "store-format", "sales.db": "not-a-store", "pets.ttl": "not-a-store"}
    for name, code in codes.items():
        before = Path(name).read_bytes()
        result = cli("reason", "pets.ttl", "--closure", "--store", name)
        assert (result.status, f"{name}: error[{code}]" in result.err) == (2, True)
        assert Path(name).read_bytes() == before


def test_rules_come_back_as_they_were_stored():
    rules = load_rules("rl")
    assert rules_from_json(rules_to_json(rules), "pets.db").is_standard

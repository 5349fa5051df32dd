"""`reason --closure --backend duckdb`: what it reads, writes and refuses."""

import gzip
from pathlib import Path

import duckdb
import pytest
from rules_support import turtle
from sql_support import AWKWARD_LINES, in_database, ruleset

from owlkit.findings import OwlkitError
from owlkit.reasoning.sql import database as database_module
from owlkit.reasoning.sql import duck, spark_session
from owlkit.syntax import N_TRIPLES
from owlkit.syntax.decoding import decode

DUCKDB = ("--closure", "--backend", "duckdb")
PETS = turtle(":Cat rdfs:subClassOf :Pet . :tom a :Cat .")
TOM_IS_A_PET = (
    "<http://example.org/test#tom> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
    " <http://example.org/test#Pet> ."
)


def test_terms_are_those_of_the_reader(database, write):
    file = write("awkward.nt", AWKWARD_LINES)
    expected = N_TRIPLES.read(decode(AWKWARD_LINES.encode(), file))
    assert in_database(database, [file], ruleset("none")) == set(expected.triples)


@pytest.mark.parametrize(
    "name, line",
    [
        ("bad.nt", b'<a:s> <a:p> "open .'),
        ("bad.nt", b"<s> <a:p> <a:o> ."),
        ("bad.nt", b'<a:s> <a:p> "caf\xe9" .'),
        ("bad.ttl", b"<a:s> no:p <a:o> ."),
    ],
)
def test_a_bad_line_gets_the_error_of_the_reader(cli, write, name, line):
    write(name, b"<a:s> <a:p> <a:o> .\n\n" + line + b"\n<a:s> <a:p> oops .\n")
    result = cli("reason", name, *DUCKDB, "-o", "out.nt")
    assert result == cli("reason", name, "--closure", "-o", "out.nt")
    assert result.status == 2
    assert f"{name}:3:" in result.err
    assert not Path("out.nt").exists()


@pytest.mark.parametrize("backend", ["memory", "duckdb"])
def test_several_files_of_any_kind_keep_their_blank_nodes_apart(cli, write, backend):
    write("schema.ofn", "Ontology(<a:schema> SubClassOf(<a:Cat> <a:Pet>))")
    files = [
        write("it's [a]* $1.nt", "_:b <a:p> <a:one> .\n"),
        write("packed.nt.gz", gzip.compress(b"_:b <a:p> <a:two> .\n")),
        write("more.ttl", turtle("[] owl:imports <a:schema> .")),
        write("wide.ttl", turtle("<a:tom> a <a:Cat> .").encode("utf-16")),
        "-",
    ]
    arguments = "--closure", "--backend", backend, "-o", "-"
    result = cli("reason", *files, *arguments, stdin="_:b <a:p> <a:three> .\n")
    lines = [line.split() for line in result.out.splitlines()]
    assert len({subject for subject, predicate, *_ in lines if predicate == "<a:p>"}) == 3
    assert ["<a:tom>", "<a:Pet>"] in [line[:3:2] for line in lines]
    assert "and 4 other files: no contradiction found" in result.err


def test_gzip_and_parquet_hold_the_same_sorted_triples(cli, write, monkeypatch):
    monkeypatch.setattr(duck, "_SORTED_ROWS", 10)
    write("pets.ttl", PETS)
    report = cli("reason", "pets.ttl", *DUCKDB, "-o", "a.nt.gz", "--format", "json").json("reason")
    lines = gzip.decompress(Path("a.nt.gz").read_bytes()).decode().splitlines()
    assert TOM_IS_A_PET in lines
    assert report["triples"] == {"asserted": 2, "written": len(lines)}
    assert cli("reason", "pets.ttl", *DUCKDB, "-o", "a.parquet").status == 0
    rows = duckdb.connect().sql("SELECT subject, predicate, object FROM 'a.parquet'").fetchall()
    assert [f"{' '.join(row)} ." for row in rows] == lines == sorted(lines)


def test_findings_are_those_of_the_engine_in_memory(cli, write):
    text = """:A owl:disjointWith :B .\n:x a :A .\n:x :p "one"^^xsd:int .\n:p rdfs:domain :B .
        :A rdfs:subClassOf [ owl:unionOf (:C :D) ] ."""
    write("clash.ttl", turtle(text))
    result = cli("reason", "clash.ttl", *DUCKDB, "-o", "out.nt")
    assert result == cli("reason", "clash.ttl", "--closure", "-o", "out.nt")
    assert result.status == 1
    assert all(c in result.err for c in ("rule-contradiction", "without-value", "unused-axiom"))


def test_an_iri_that_cannot_be_written_is_a_located_loss(cli, write):
    write("space.nt", "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o o> .\n")
    result = cli("reason", "space.nt", *DUCKDB, "-o", "out.nt")
    assert result.status == 1
    assert "space.nt:2: error[not-expressible]" in result.err
    assert not Path("out.nt").exists()


def test_a_time_limit_writes_nothing(cli, write):
    result = cli("reason", write("pets.ttl", PETS), *DUCKDB, "-o", "out.nt", "--timeout", "0")
    assert result.status == 3
    assert "out.nt was not written" in result.err


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("--backend duckdb", "need --closure"),
        ("pets.ttl", "several files need --closure"),
        ("--closure -o a.parquet", "Parquet needs"),
        ("--closure --backend duckdb -o a.owl", "writes .nt"),
        ("--closure --backend duckdb -o nowhere/a.nt", "No such file"),
        ("--closure --backend duckdb --swrl -o a.nt", "need --backend memory"),
        ("--closure --backend spark --store a.db", "--store needs"),
        ("--closure --backend spark --master yarn -o a.nt", "needs --scratch"),
        ("--closure --master local -o a.nt", "--master needs"),
        ("--closure --memory-limit 1GB -o a.nt", "need --backend duckdb or spark"),
        ("--closure --backend duckdb --memory-limit lots -o a.nt", "not a size"),
        ("--closure --store a.nt -o a.nt", "the same file"),
    ],
)
def test_options_that_do_not_go_together(cli, write, arguments, message):
    result = cli("reason", write("pets.ttl", PETS), *arguments.split())
    assert (result.status, message in result.err) == (2, True)


@pytest.mark.parametrize("backend", ["duckdb", "spark"])
def test_a_missing_extra_is_one_line(cli, write, monkeypatch, backend):
    monkeypatch.setattr(database_module, "find_spec", lambda name: None)
    result = cli("reason", write("pets.ttl", PETS), "--closure", "--backend", backend, "-o", "a.nt")
    (line,) = result.err.splitlines()
    assert (result.status, f"owlkit[{backend}]: pip install " in line) == (2, True)


def test_missing_java_is_one_line(cli, write, monkeypatch, tmp_path):
    monkeypatch.setattr(spark_session, "require", lambda module, extra: None)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    result = cli("reason", write("pets.ttl", PETS), "--closure", "--backend", "spark", "-o", "a.nt")
    (line,) = result.err.splitlines()
    assert (result.status, "needs Java 17" in line) == (2, True)


def test_duckdb_loads_no_extension_and_reads_no_other_file(database):
    for setting in "autoinstall_known_extensions", "autoload_known_extensions":
        assert database.rows(f"SELECT current_setting('{setting}')") == [(False,)]
    with pytest.raises(OwlkitError, match="disabled"):
        database.execute("SELECT * FROM read_text(?)", [__file__])

import pytest
from helpers import axiom, document
from mapping_support import turtle

from owlkit.documents import load

BROKEN = turtle(":A a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] .")


@pytest.mark.parametrize("syntax", ["ofn", "ttl", "rdf", "nt", "owx", "omn"])
def test_a_conversion_keeps_the_axioms_and_repeats_byte_for_byte(cli, fixtures, tmp_path, syntax):
    first, second = tmp_path / f"a.{syntax}", tmp_path / f"b.{syntax}"
    assert cli("convert", fixtures / "bakery.ttl", "-o", first) == (0, "", "")
    assert cli("convert", first, "-o", second).status == 0
    assert load(first) == load(fixtures / "bakery.ttl")
    assert first.read_bytes() == second.read_bytes()


def test_standard_input_goes_to_standard_output(cli):
    result = cli("convert", "-", "--to", "ntriples", "--base", "urn:x:", stdin="<#a> <#b> 1 .")
    assert result.out == '<urn:x:#a> <urn:x:#b> "1"^^<http://www.w3.org/2001/XMLSchema#integer> .\n'


def test_rdf_goes_to_rdf_without_being_mapped(cli):
    result = cli("convert", "-", "--to", "nt", "-o", "/dev/stdout", stdin=BROKEN)
    assert (result.status, len(result.out.splitlines()), result.err) == (0, 5, "")


def test_a_loss_stops_the_conversion_unless_it_is_allowed(cli):
    refused = cli("convert", "-", stdin=BROKEN)
    assert (refused.status, refused.out) == (1, "")
    assert "<stdin>:2: error[not-expressible]" in refused.err
    allowed = cli("convert", "-", "--allow-loss", stdin=BROKEN)
    assert allowed.status == 0
    assert "Declaration(Class(:A))" in allowed.out
    assert "<stdin>:2: warning[not-expressible]" in allowed.err


@pytest.mark.parametrize("options", [[], ["--allow-loss"]])
def test_the_json_report(cli, put, tmp_path, options):
    result = cli("convert", put("in.ttl", BROKEN), "-o", "out.owx", "--format", "json", *options)
    report = result.json("convert")
    assert (report["from"], report["to"], report["written"]) == ("ttl", "owx", bool(options))
    assert (tmp_path / "out.owx").exists() == bool(options) == (result.status == 0)
    assert [loss["line"] for loss in report["losses"]] == [2]
    assert "incomplete-structure" in [finding["code"] for finding in report["findings"]]


@pytest.mark.parametrize(
    "body", ["[] a owl:NamedIndividual .", "<http://example.org/test> owl:imports <urn:gone> ."]
)
def test_strict_fails_on_what_is_otherwise_a_warning(cli, put, body):
    source = put("in.ttl", turtle(body))
    assert cli("convert", source).status == 0
    assert cli("convert", source, "--strict")[:2] == (1, "")


@pytest.mark.parametrize(
    "options", [["-o", "out.txt"], ["--format", "json"], ["--strict", "--allow-loss"]]
)
def test_wrong_usage_writes_nothing(cli, put, tmp_path, options):
    source = put("in.ttl", BROKEN)
    assert cli("convert", source, *options)[:2] == (2, "")
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("syntax", ["ofn", "ttl"])
def test_merging_keeps_axioms_annotations_and_missing_imports(cli, put, syntax):
    base = "<urn:base> owl:imports <urn:gone> ; rdfs:comment 'free' . _:x a :A . :A a owl:Class ."
    put("base.ttl", turtle(base, "urn:base"))
    main = put("main.ofn", document("Import(<urn:base>) ClassAssertion(:A _:x)"))
    result = cli("convert", main, "--merge-imports", "-o", f"merged.{syntax}")
    assert (result.status, result.err.count("warning[missing-import]")) == (0, 1)
    merged = load(f"merged.{syntax}")
    assert (merged.iri, merged.imports) == ("http://example.org/test", ("urn:gone",))
    assert len(list(merged.logical_axioms())) == 2
    assert axiom('AnnotationAssertion(rdfs:comment <urn:base> "free")') in merged.axioms


def test_a_loss_in_a_merged_import_has_its_own_file_and_line(cli, put):
    put("base.ttl", turtle("\n:A rdfs:subClassOf 1 .", "urn:base"))
    put("main.ofn", document("Import(<urn:base>)"))
    result = cli("convert", "main.ofn", "--merge-imports")
    assert result.status == 1
    assert "base.ttl:3: error[not-expressible]" in result.err

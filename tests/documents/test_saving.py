import gzip
import os
import stat
import threading

import pytest
import rdflib
from helpers import ontology
from mapping_support import codes, mapped

from owlkit import LossError, ParseError
from owlkit.documents import load, save
from owlkit.documents.atomic import replacing
from owlkit.documents.rdflib_bridge import from_rdflib, to_rdflib

SMALL = "Declaration(Class(:A))"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and pipes")


def test_a_failure_leaves_the_old_file_and_no_other(put, tmp_path):
    target = put("out.ofn", "old")
    with pytest.raises(LossError) as refusal:
        save(mapped(":A rdfs:seeAlso (:B :C) ."), target)
    assert [(f.line, f.severity) for f in refusal.value.findings] == [(2, "error")]
    assert target.read_text() == "old"
    assert list(tmp_path.iterdir()) == [target]


def test_an_allowed_loss_is_a_warning(tmp_path):
    losses = save(
        mapped(":A a owl:Class ; rdfs:subClassOf 1 ."), tmp_path / "x.ofn", allow_loss=True
    )
    assert [loss.severity for loss in losses] == ["warning"]
    assert load(tmp_path / "x.ofn") == ontology(SMALL)


@posix_only
def test_a_link_is_followed_and_the_mode_is_kept(put, tmp_path):
    real = put("real.txt", "old")
    real.chmod(0o640)
    (link := tmp_path / "link.txt").symlink_to(real)
    with replacing(link) as file:
        file.write(b"new")
    assert link.is_symlink()
    assert (real.read_text(), stat.S_IMODE(real.stat().st_mode)) == ("new", 0o640)


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    with replacing(pipe) as file:
        file.write(b"text")
    reader.join(10)
    assert received == [b"text"]
    assert pipe.is_fifo()


def test_an_error_names_the_target_and_not_the_temporary_file(tmp_path):
    with pytest.raises(FileNotFoundError) as error:
        save(ontology(SMALL), tmp_path / "absent/x.ttl")
    assert error.value.filename == str(tmp_path / "absent/x.ttl")


def test_packed_output_has_the_same_bytes_under_any_name(tmp_path):
    first, second = tmp_path / "a.owl.gz", tmp_path / "b.owl.gz"
    for target in (first, second):
        save(ontology(SMALL), target)
    assert first.read_bytes() == second.read_bytes()
    assert b"<rdf:RDF" in gzip.decompress(first.read_bytes())
    assert load(first) == ontology(SMALL)


def test_new_prefixes_reach_the_output_of_an_unchanged_graph(tmp_path):
    renamed = mapped(":A a owl:Class .").replace(prefixes={"mine": "http://example.org/test#"})
    save(renamed, tmp_path / "x.ttl")
    assert "mine:A" in (tmp_path / "x.ttl").read_text()


def test_a_missing_file_is_a_parse_error_that_suggests_a_name(put):
    put("pizza.owl", "")
    with pytest.raises(ParseError) as error:
        load("piza.owl")
    assert error.value.findings[0].help == "did you mean pizza.owl?"


def test_rdflib_gives_back_every_literal_as_it_was_spelt():
    literals = ['"01"^^xsd:int', '"1.0E0"^^xsd:double', '" a  b"^^xsd:token', '"x"@en-GB', '"y"']
    original = ontology(
        "Declaration(DataProperty(:d)) FunctionalDataProperty(:d) "
        + " ".join(f"DataPropertyAssertion(:d :a {literal})" for literal in literals)
    )
    graph = to_rdflib(original)
    assert isinstance(graph, rdflib.Graph)
    assert from_rdflib(graph) == original


def test_the_blank_nodes_of_two_rdflib_graphs_stay_apart():
    source = ontology("ClassAssertion(owl:Thing _:x)")
    assert len(to_rdflib(source) + to_rdflib(source)) == len(to_rdflib(source)) + 1


def test_the_imports_of_an_rdflib_graph_count_as_missing():
    back = from_rdflib(to_rdflib(ontology("Import(<urn:other>)")))
    assert (codes(back.findings), back.origin.missing_imports) == (
        ["missing-import"],
        ["urn:other"],
    )

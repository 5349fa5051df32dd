import codecs
import gzip

import pytest
from reading_support import SAMPLES, TURTLE_HEAD, rdf_xml, read, refusal, sample

from owlkit.model.graph import Graph
from owlkit.syntax import decoding
from owlkit.syntax.decoding import decode
from owlkit.syntax.detection import detect

SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "two marks": lambda text: codecs.BOM_UTF8 + text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")
    },
}
TRIPLE = "<http://e/s> <http://e/p> <http://e/o> .\n"


def content(document):
    if isinstance(document, Graph):
        return document.triples, document.lines
    return document, dict(document.lines)


@pytest.mark.parametrize("extension", ["ttl", "rdf", "nt", "owx"])
@pytest.mark.parametrize("way", SAVED)
def test_the_way_a_file_is_saved_changes_nothing(extension, way):
    text = sample(extension)
    assert content(read(SAVED[way](text), "garden.owl")) == content(read(text))


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "windows-1252", "macintosh", "GB18030"])
def test_a_declared_encoding_is_used(encoding):
    saved = sample("rdf").replace("UTF-8", encoding).encode(encoding)
    assert read(saved).triples == read(sample("rdf")).triples
    assert decode(saved, "x").findings == []


def test_utf8_under_a_legacy_declaration_is_doubted():
    (warning,) = decode(sample("rdf").replace("UTF-8", "latin1").encode(), "x").findings
    assert (warning.line, warning.severity) == (16, "warning")


def test_a_latin1_byte_is_named_with_its_place():
    found = refusal(sample("ttl").encode("latin-1"))
    assert (found.code, found.line, found.column) == ("bad-encoding", 15, 34)
    assert "'é'" in found.message


@pytest.mark.parametrize(
    ("data", "code", "word"),
    [
        (b"", "empty-file", "empty"),
        (b" \n# nothing\n", "empty-file", "comments"),
        (b"<!DOCTYPE html>\n<html><body>404", "html-page", "HTML"),
        (b"<html lang=en>", "html-page", "HTML"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "git-lfs-pointer", "LFS"),
        (b"format-version: 1.2\n\n[Term]\nid: X:1\n", "unsupported-syntax", "OBO"),
        (b'[\n {"@id": "http://e/s"}]', "unsupported-syntax", "JSON-LD"),
        (b'{"graphs": []}', "unsupported-syntax", "JSON file"),
        (b"PK\x03\x04\x14\0", "binary-file", "zip"),
        (b"\x7fELF\x02\x01\x01" + bytes(20), "binary-file", "binary"),
        (gzip.compress(TRIPLE.encode())[:-9], "broken-gzip", "cut short"),
        (b"<?xml version='1.0'?><Error>denied</Error>", "unknown-syntax", "<Error>"),
        (b"404: Not Found", "unknown-syntax", "not an ontology"),
        (b"<?xml version='1.0' encoding='rot13'?><a/>", "bad-encoding", "rot13"),
    ],
)
def test_what_is_not_an_ontology_is_named(data, code, word):
    found = refusal(data, "download.owl")
    assert (found.code, found.line is None) == (code, False)
    assert word in found.message


@pytest.mark.parametrize("extension", ["ttl", "rdf", "nt", "owx"])
@pytest.mark.parametrize("line", [1, 5])
def test_conflict_markers_are_found_at_their_line(extension, line):
    lines = sample(extension).splitlines(keepends=True)
    lines.insert(line - 1, "<<<<<<< HEAD\n=======\n>>>>>>> other\n")
    found = refusal("".join(lines), f"garden.{extension}")
    assert (found.code, found.line, found.notes[0].at.line) == ("merge-conflict", line, line + 2)


def test_conflict_markers_may_be_the_text_of_a_literal():
    assert len(read(TURTLE_HEAD + ':s :p """\n<<<<<<< HEAD\n""" .')) == 1


@pytest.mark.parametrize(
    ("text", "name", "syntax"),
    [
        (TRIPLE, "a.owl", "nt"),
        (TRIPLE + TURTLE_HEAD, "a.owl", "ttl"),
        (TRIPLE + ":s :p :o .\n", "a.nt.gz", "nt"),
        (TURTLE_HEAD, "a.nt", "ttl"),
        ("<html> <p> <o> .", "a.owl", "ttl"),
        (TURTLE_HEAD + ':s :p "A ⊑ B" .', "a.owl", "ttl"),
        ("# about\nPrefix(:=<http://e/>)", "a.ttl", "ofn"),
        ("Prefx(:=<http://e/>)\nOntology()", "a.owl", "ofn"),
        ("Prefix: : <http://e/>", "a.owl", "omn"),
        ("Class: A", "-", "omn"),
        ("A ⊑ ∃r.B", "a.txt", "dl"),
        ("A(a)", "a.dl", "dl"),
        (rdf_xml(""), "a.owx", "rdf"),
        ('<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>', "a.rdf", "owx"),
    ],
)
def test_the_content_tells_the_syntax(text, name, syntax):
    assert detect(decode(text.encode(), name)).name == syntax


def test_strict_reading_trusts_the_extension():
    assert refusal(TURTLE_HEAD, "a.nt", strict=True).code == "unexpected-token"
    assert read("", "a.nt", strict=True).triples == []


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(decoding, "MAX_UNPACKED_BYTES", 1000)
    assert refusal(gzip.compress(TRIPLE.encode() * 100)).code == "unpacked-size-limit"


def test_a_refused_file_leaves_the_output_alone(cli, tmp_path):
    (target := tmp_path / "out.nt").write_text("kept")
    result = cli("convert", SAMPLES / "unclosed.ttl", "-o", target)
    assert (result.status, target.read_text()) == (2, "kept")
    assert "unclosed.ttl:4:28: error[unclosed-bracket]" in result.err


def test_one_stray_byte_does_not_call_for_converting_the_whole_file():
    assert "retype" in refusal(sample("ttl").encode() + b"# caf\xe9\n").help

"""Turtle and N-Triples, whole and piece by piece."""

import gzip
import io

import pytest
from reading_support import TURTLE_HEAD, E, read, refusal, sample

from owlkit.findings import ParseError
from owlkit.model import Literal
from owlkit.syntax import N_TRIPLES, streaming
from owlkit.syntax.iris import resolve
from owlkit.syntax.ntriples import reader as ntriples
from owlkit.syntax.turtle import reader as turtle
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST, XSD


def objects(text):
    return [value for _, _, value in read(f"{TURTLE_HEAD}:s :p {text} .").triples]


def test_literals_keep_their_text():
    assert objects("+01, 1.50, .5E+3, true, 'a'@en-GB, '''b''' # c\n ^^ :t, \"\\u00e9\\n\"") == [
        Literal("+01", XSD + "integer"),
        Literal("1.50", XSD + "decimal"),
        Literal(".5E+3", XSD + "double"),
        Literal("true", XSD + "boolean"),
        Literal("a", language="en-GB"),
        Literal("b", E + "t"),
        Literal("é\n"),
    ]


def test_names_in_any_script_and_with_escapes():
    names = ["a.b", "x/y.", "%20", "ቁመት", "a:b", ""]
    assert objects(r":a.b, :x\/y\., :%20, :ቁመት, :a:b, :") == [E + name for name in names]


def test_a_directive_holds_from_where_it_stands():
    graph = read("@prefix : <a/> . :s :p <o> . BASE <http://b/> prefix : <c/> :s :p <o> .")
    assert [(subject, value) for subject, _, value in graph.triples] == [
        ("http://example.org/a/s", "http://example.org/o"),
        ("http://b/c/s", "http://b/o"),
    ]


def test_lists_and_their_lines():
    graph = read(TURTLE_HEAD + '( """a\nb"""\n() ) :p\n:o .')
    first, second = graph.triples[0][0], graph.triples[2][0]
    assert list(zip(graph.triples, graph.lines, strict=True)) == [
        ((first, RDF_FIRST, Literal("a\nb")), 2),
        ((first, RDF_REST, second), 4),
        ((second, RDF_FIRST, RDF_NIL), 4),
        ((second, RDF_REST, RDF_NIL), 4),
        ((first, E + "p", E + "o"), 5),
    ]


def test_a_label_never_meets_a_generated_one():
    assert len(set(objects("[], _:genid1, _:genid-genid1, _:genid1"))) == 3


@pytest.mark.parametrize(
    ("body", "code", "place", "hint"),
    [
        (":s :p [\n:q :o .", "unclosed-bracket", (2, 7), "']'"),
        (":s :p ( :a\n:b", "unclosed-bracket", (2, 7), "')'"),
        (':s :p """a\n\n', "unclosed-string", (2, 7), ""),
        (":s :p <http://e/o .", "unclosed-iri", (2, 7), "'>'"),
        (":s :p :o\n:t :p :o .", "unexpected-token", (2, 9), ""),
        (":s :p :o", "unexpected-token", (2, 9), "cut short"),
        ("@prefx a: <a> .", "unexpected-token", (2, 1), "@prefix"),
        ("@prefix shop: <a> . :s :p shpo:o .", "undefined-prefix", (2, 27), "shop:"),
        (":s :p '1'^^xsd:int .", "undefined-prefix", (2, 12), XSD),
        (":s :p 'C:\\data' .", "bad-escape", (2, 10), "\\\\"),
        (":s :p '\\ud83d' .", "bad-escape", (2, 8), "\\U"),
        (":s :p 'a'@en_GB .", "bad-language-tag", (2, 11), "en-GB"),
        (":s :p :-o .", "bad-name", (2, 7), "in full"),
        (":s _:p :o .", "unexpected-token", (2, 4), ""),
        (":s :p" + " [:p" * 10_001, "nesting-limit", (2, 40_007), "labels"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_errors_say_where_and_how_to_mend(body, code, place, hint):
    found = refusal(TURTLE_HEAD + body)
    assert (found.code, found.at[1:]) == (code, place)
    assert hint in (found.help or "")


@pytest.mark.parametrize("body", [":s :p :o ;\n:t :p :o .", ":s :p :o .\n  :q 1 ."])
def test_a_wrong_separator_on_the_line_before_is_noted(body):
    assert refusal(TURTLE_HEAD + body).notes[0].at[1:] == (2, 10)


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (":s :p <http://e/a b> .", "bad-iri"),
        (":s :p :o\n", "missing-dot"),
        ("@prefix a: <a>\n:s :p :o .", "missing-dot"),
        ("PREFIX a: <a> . :s :p :o .", "stray-dot"),
    ],
)
def test_plain_slips_are_forgiven_unless_strict(body, code):
    graph = read(TURTLE_HEAD + body)
    assert (len(graph), [(found.code, found.line) for found in graph.findings]) == (1, [(code, 2)])
    assert refusal(TURTLE_HEAD + body, strict=True).code == code


def test_crlf_in_a_string_is_kept_and_told():
    graph = read(TURTLE_HEAD + ':s :p """a\r\nb""" .\r\n')
    assert (graph.triples[0][2].text, graph.findings[0].code) == ("a\r\nb", "crlf-in-literal")


@pytest.mark.parametrize(
    ("rest", "code"),
    [
        ("<o> .", "relative-iri"),
        ("1 .", "unexpected-token"),
        ('"a"', "unexpected-token"),
        ('"a .', "unclosed-string"),
        ("_:a:b .", "bad-name"),
        ("_:a, _:b .", "bad-name"),
        ("_:a <http://e/graph> .", "unexpected-token"),
    ],
)
def test_a_broken_ntriples_file_is_not_read_as_turtle(rest, code):
    found = refusal(f"\n<{E}s> <{E}p> {rest}\n", "a.nt")
    assert (found.code, found.line) == (code, 2)


def test_ntriples_in_any_spacing():
    tight = read(f'_:s<{E}p>"a\\"b"^^<{E}t>.#c\n', "a.nt")
    assert tight.triples == read(f'_:s <{E}p> "a\\"b"^^<{E}t> .\n', "a.nt").triples
    assert tight.triples == [("_:s", E + "p", Literal('a"b', E + "t"))]


@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        ("", "http://a/b/c?q"),
        ("#f", "http://a/b/c?q#f"),
        ("?r", "http://a/b/c?r"),
        ("../../../d", "http://a/d"),
        ("./d/.", "http://a/b/d/"),
        ("//e", "http://e"),
        ("urn:x/../y", "urn:x/../y"),
    ],
)
def test_references_resolve(reference, expected):
    assert resolve("http://a/b/c?q#old", reference) == expected


def stream(data, name):
    file = io.BufferedReader(io.BytesIO(data))
    pieces = list(streaming.stream_pieces(file, name, E, strict=False))
    reader = ntriples if streaming.stream_syntax(pieces[0]) is N_TRIPLES else turtle
    return list(reader.read_pieces(pieces))


@pytest.mark.parametrize("size", [1, 70])
@pytest.mark.parametrize("extension", ["ttl", "nt"])
def test_pieces_add_up_to_the_whole(monkeypatch, extension, size):
    monkeypatch.setattr(streaming, "PIECE_BYTES", size)
    text = sample(extension) + ':a :b """\n1\n2\n""", "c"\n@en, "d"^^\n:t .\n' * (
        extension == "ttl"
    )
    parts, whole = stream(gzip.compress(text.encode()), f"a.{extension}.gz"), read(text)
    assert len(parts) > 3
    assert [triple for part in parts for triple in part.triples] == whole.triples
    assert [line for part in parts for line in part.lines] == whole.lines


def test_an_error_in_a_later_piece_has_its_line(monkeypatch):
    monkeypatch.setattr(streaming, "PIECE_BYTES", 20)
    with pytest.raises(ParseError, match=r"a\.ttl:52:7: error\[unclosed-bracket\]"):
        stream((TURTLE_HEAD + ":s :p :o .\n" * 50 + ":s :p (" + "\n:o" * 50).encode(), "a.ttl")

"""RDF/XML, OWL/XML and the XML below them."""

import pytest
from helpers import ontology
from hypothesis import given
from reading_support import E, rdf_xml, read, refusal, sample, written
from strategies import ontologies

from owlkit.model import Class, Declaration, Literal, Ontology
from owlkit.syntax import N_TRIPLES, OWL_XML
from owlkit.vocabulary import OWL, RDF, RDF_XML_LITERAL


def owl_xml(body, base="http://e/onto"):
    return f'<Ontology xmlns="{OWL}" xml:base="{base}">\n{body}\n</Ontology>\n'


def test_rdf_xml_and_turtle_samples_are_one_graph():
    graph = read(sample("rdf"))
    assert written(N_TRIPLES, graph) == written(N_TRIPLES, read(sample("ttl")))
    assert graph.prefixes[""] == "http://example.org/garden#"


def test_lines_are_those_of_start_tags_and_attributes_in_a_long_file():
    body = "\n" * 70_000 + '<e:A\n rdf:about="s"\n e:p="v">\n<e:q\n>text\n</e:q></e:A>'
    assert read(rdf_xml(body)).lines == [70_002, 70_004, 70_005]


def test_markup_becomes_a_canonical_literal():
    markup = "a &gt; <e:b z='\"' a='1'><e:c/><!--n--></e:b><![CDATA[<]]>"
    graph = read(rdf_xml(f'<e:A><e:p rdf:parseType="Literal">{markup}</e:p><e:p>b</e:p></e:A>'))
    expected = f'a &gt; <e:b xmlns:e="{E}" a="1" z="&quot;"><e:c></e:c><!--n--></e:b>&lt;'
    assert [value for _, _, value in graph.triples[1:]] == [
        Literal(expected, RDF_XML_LITERAL),
        Literal("b"),
    ]


def test_numbered_items_reification_and_inherited_language():
    graph = read(
        rdf_xml('<rdf:Bag xml:lang="de-CH"><rdf:li/><rdf:li rdf:ID="r">b</rdf:li></rdf:Bag>')
    )
    statement = {p.removeprefix(RDF): o for s, p, o in graph.triples if s.endswith("#r")}
    assert statement["predicate"] == RDF + "_2"
    assert statement["object"] == Literal("b", language="de-CH")


@pytest.mark.parametrize(
    ("body", "code", "line", "hint"),
    [
        ('<e:A>\n<e:p rdf:resource="o">\n<e:q/></e:A>', "unclosed-element", 3, "</e:p>"),
        ("<e:Apple>\n</e:Aple>", "xml-error", 3, ""),
        ("<e:A><e:p>R & D</e:p></e:A>", "xml-error", 2, "&amp;"),
        ("<e:A><e:p>\n&eacute;</e:p></e:A>", "undefined-entity", 3, "&#233;"),
        ('<e:A\nrfd:about="s"/>', "undefined-prefix", 3, "rdf:"),
        ('<e:A rdf:about="s/>\n<e:B/>', "unclosed-string", 2, "quote"),
        ("<e:A>\nloose\ntext</e:A>", "rdfxml-error", 3, "parseType"),
        ("<e:A><e:p><e:B/>\n<e:C/></e:p></e:A>", "rdfxml-error", 3, "Collection"),
        ('<e:A rdf:about="s" rdf:ID="t"/>', "rdfxml-error", 2, "one of"),
        ("<e:A><e:p>" * 5001, "nesting-limit", 2, "labels"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_rdf_xml_errors(body, code, line, hint):
    found = refusal(rdf_xml(body))
    assert (found.code, found.line) == (code, line)
    assert hint in (found.help or "")


@pytest.mark.parametrize(
    "text",
    [
        rdf_xml('<e:A rdf:ID="1.0"/>'),
        rdf_xml('<e:A rdf:ID="a"/><e:B rdf:ID="a"/>'),
        rdf_xml('<e:A rdf:about="a b"/>'),
        rdf_xml(f'<e:A><e:p rdf:datatype="{RDF_XML_LITERAL}">a<b/></e:p></e:A>'),
        "\n<?xml version='1.0'?>" + rdf_xml("<e:A/>"),
    ],
)
def test_plain_slips_are_forgiven_unless_strict(text):
    assert [found.line for found in read(text).findings] == [2]
    assert refusal(text, strict=True).line == 2


def test_a_misspelt_syntax_attribute_is_told():
    (found,) = read(rdf_xml('<e:A><e:p rdf:resouce="o"/></e:A>')).findings
    assert found.help == "did you mean rdf:resource?"


def test_external_entities_are_never_loaded(tmp_path):
    (other := tmp_path / "other.txt").write_text('<!ENTITY x "text">')
    for doctype, use, code in [
        (
            f'[<!ENTITY x SYSTEM "{other.as_uri()}">]',
            "<e:A><e:p>&x;</e:p></e:A>",
            "external-entity",
        ),
        (f'SYSTEM "{other.as_uri()}"', '<e:A e:p="&x;"/>', "undefined-entity"),
        (f'[<!ENTITY % d SYSTEM "{other.as_uri()}"> %d;]', '<e:A e:p="&x;"/>', "undefined-entity"),
    ]:
        found = refusal(rdf_xml(use, f"<!DOCTYPE r {doctype}>"))
        assert (found.code, found.line) == (code, 2)


@pytest.mark.parametrize(
    ("declarations", "use"),
    [
        ("".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(12)), "&e0;"),
        ("".join(f'<!ENTITY e{n} "&e{n + 1};">' for n in range(5000)), "&e0;"),
        (f'<!ENTITY e0 "{"x" * 100_000}">', "&e0;" * 2000),
    ],
    ids=["wide", "deep", "repeated"],
)
def test_entity_expansion_is_limited(declarations, use):
    doctype = f'<!DOCTYPE r [{declarations}<!ENTITY e12 "x">]>'
    assert refusal(rdf_xml(f'<e:A e:p="{use}"/>', doctype)).code == "entity-limit"


def test_owl_xml_gives_axioms_their_lines():
    document = read(sample("owx"))
    assert document.iri == "http://example.org/garden"
    assert [(axiom.kind, line) for axiom, line in document.lines.items()] == [
        ("Declaration", 9),
        ("AnnotationAssertion", 10),
        ("SubClassOf", 15),
        ("DataPropertyRange", 22),
        ("HasKey", 31),
        ("ClassAssertion", 32),
        ("DLSafeRule", 33),
    ]


@pytest.mark.parametrize(
    ("body", "code", "line", "words"),
    [
        ("<SubclassOf/>", "unknown-keyword", 2, "did you mean SubClassOf?"),
        ('<SubClassOf><Class IRI="a"/></SubClassOf>', "missing-argument", 2, "</SubClassOf>"),
        (
            '<SubClassOf><Class IRI="a"/>\n<Literal/></SubClassOf>',
            "unexpected-token",
            3,
            "<Literal>",
        ),
        ("<Declaration>\n<Class/></Declaration>", "missing-argument", 3, "IRI"),
        (
            '<Declaration><Class abbreviatedIRI="olw:Thing"/></Declaration>',
            "undefined-prefix",
            2,
            "owl:",
        ),
        ('<Class IRI="a"/>', "unexpected-token", 2, "expected an axiom"),
        ("<ObjectComplementOf>" * 300, "nesting-limit", 2, "200"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_owl_xml_errors(body, code, line, words):
    found = refusal(owl_xml(body))
    assert (found.code, found.line) == (code, line)
    assert words in f"{found.message} {found.help}"


def test_relative_iris_mean_what_their_writer_meant():
    text = owl_xml('<Declaration><Class IRI="/A"/></Declaration>')
    signed = text + "<!-- Generated by the OWL API (version 4.5.9) -->"
    assert set(read(text).axioms) == {Declaration(Class("http://e/A"))}
    assert set(read(signed).axioms) == {Declaration(Class("http://e/onto/A"))}
    assert read(signed, strict=True) == read(text)


@given(ontologies())
def test_owl_xml_keeps_any_ontology(document):
    text = written(OWL_XML, document)
    assert read(text) == document
    assert written(OWL_XML, read(text)) == text


def test_owl_xml_lists_what_it_cannot_hold():
    losses = []
    source = ontology('Declaration(Class(:A))\nAnnotationAssertion(rdfs:label :A "\x01")')
    kept = read("".join(OWL_XML.write(source, losses)))
    assert isinstance(kept, Ontology) and len(kept.axioms) == 1
    assert [(found.code, found.line) for found in losses] == [("not-expressible", 3)]

import gzip
from pathlib import Path

import pytest
from helpers import EX, document
from profiles_support import turtle

OWL = "http://www.w3.org/2002/07/owl#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

# Each document as it should end up. [wrong|right] marks what --fix changes.
DOCUMENTS = {
    "a.ofn": document(
        "  Declaration(Class(:A))  # the first[|\n  Declaration(Class(:B))]\n\n"
        "  # rdfs:lable is a common slip\n"
        "  AnnotationAssertion([rdfs:lable|rdfs:label] :A"
        ' "café rdfs:lable"^^[xsd:strnig|xsd:string])\n'
        "  SubClassOf(:A   :B)"
    ),
    "header-only.ofn": document(
        'Annotation(rdfs:label "x")[|\nDeclaration(Class(:A))]\n# about A\nSubClassOf(:A owl:Thing)'
    ),
    "a.ttl": turtle(
        ":A a [owl:class|owl:Class] ;   # rdfs:subclassOf\n"
        "   [rdfs:subclassOf|rdfs:subClassOf] :B ;\n"
        '   :note """café\n rdfs:subclassOf""", "1"^^[<xsd:integer>|<http://www.w3.org/2001/'
        "XMLSchema#integer>] .\n"
        ":a [rdfs:type|rdf:type] :A .[|\n\n:note a owl:AnnotationProperty .\n:B a owl:Class .]"
    ),
    "namespace.ttl": (
        f"@prefix owl: <[https://www.w3.org/2002/07/owl#|{OWL}]> .\n"
        "<urn:o> a owl:Ontology .\n<urn:A> a owl:Class .\n"
    ),
    "a.nt": (
        f"<urn:o> <{RDF}type> <{OWL}Ontology> .\n"
        f"<urn:A> <{RDFS}[subclassOf|subClassOf]> <{OWL}Thing> .\n"
        f"[|\n<urn:A> <{RDF}type> <{OWL}Class> .\n]"
    ),
    "a.omn": (
        f"Prefix: : <{EX}>\nOntology: <urn:o>\nClass: :A\n"
        '  Annotations: [rdfs:lable|rdfs:label] "a"\n  SubClassOf: [owl:thing|owl:Thing], :B\n'
        "[|\nClass: :B\n]"
    ),
    "a.rdf": (
        f'<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}"'
        f' xmlns:owl="{OWL}">\n'
        '  <owl:Ontology rdf:about="urn:o"/>\n  <!-- <rdfs:Label> -->\n'
        '  <owl:ObjectProperty rdf:about="urn:p">\n'
        "    <[rdfs:Label|rdfs:label]>café rdfs:Label</[rdfs:Label|rdfs:label]>\n"
        f'    <rdf:type rdf:resource="[owl:|{OWL}]TransitiveProperty"/>\n'
        '    <rdfs:range rdf:resource="urn:A"/>\n'
        '  </owl:ObjectProperty>[|\n  <owl:Class rdf:about="urn:A"/>]\n</rdf:RDF>\n'
    ),
    "a.owx": (
        f'<Ontology xmlns="{OWL}" ontologyIRI="urn:o">\n  <Prefix name="owl" IRI="{OWL}"/>\n'
        '  <SubClassOf><Class IRI="urn:A"/><Class abbreviatedIRI="[owl:thing|owl:Thing]"/>'
        '</SubClassOf>[|\n  <Declaration><Class IRI="urn:A"/></Declaration>]\n</Ontology>\n'
    ),
}


def versions(name):
    """The document before and after."""
    first, *pieces = DOCUMENTS[name].split("[")
    before = after = first
    for piece in pieces:
        change, rest = piece.split("]")
        wrong, right = change.split("|")
        before, after = before + wrong + rest, after + right + rest
    return before, after


@pytest.mark.parametrize("name", DOCUMENTS)
@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_only_the_faults_change(project, check, name, encoding, newline):
    before, after = (text.replace("\n", newline).encode(encoding) for text in versions(name))
    project({name: before})
    assert check("--fix", "--ignore", "crlf-in-literal") == (0, [])
    assert Path(name).read_bytes() == after


def test_a_declared_encoding_and_entities_are_kept(project, check):
    doctype = f' encoding="ISO-8859-1"?>\n<!DOCTYPE rdf:RDF [<!ENTITY owl "{OWL}">]>'
    _, right = versions("a.rdf")
    right = right.replace("?>", doctype).replace(OWL + "Transitive", "&owl;Transitive")
    project({"a.rdf": right.replace("Transitive", "Transitve").encode("latin-1")})
    assert check("--fix") == (0, [])
    assert Path("a.rdf").read_bytes() == right.encode("latin-1")


@pytest.mark.parametrize(
    "body",
    [
        ":Kettle a owl:Class . :Ketle rdfs:subClassOf owl:Thing .",
        ":a :knows :b .",
        ":A a owl:Class ; rdf:hasColour :red .",
        ":p a owl:ObjectProperty . [] owl:onProperty :p ; owl:mixCardinality 1 .",
        "<http://example.org/test> owl:imports <urn:absent> . :A rdfs:subClassOf :B .",
    ],
)
def test_what_is_in_doubt_is_left_alone(project, check, body):
    project({"a.ttl": turtle(body)})
    assert check("--fix")[1]
    assert Path("a.ttl").read_text() == turtle(body)


def test_a_correction_that_does_not_read_back_is_dropped_alone(project, places):
    _, right = versions("a.rdf")
    stuck = right.replace("Transitive", "Tr&#97;nsitve")  # the editor does not see through this
    project({"a.rdf": stuck.replace("rdfs:label", "rdfs:Label")})
    assert places("--fix") == ["a.rdf:7 misspelt-vocabulary"]
    assert Path("a.rdf").read_text(encoding="utf-8") == stuck


def test_a_packed_file_is_not_touched(project, check):
    packed = gzip.compress(versions("a.ttl")[0].encode())
    project({"a.ttl.gz": packed})
    assert check("--fix")[0] == 1
    assert Path("a.ttl.gz").read_bytes() == packed


def test_diff_previews_and_writes_nothing(project, cli):
    before, _ = versions("a.ttl")
    project({"a.ttl": before})
    result = cli("check", "--diff")
    assert result.status == 1
    assert {"-:a rdfs:type :A .", "+:a rdf:type :A ."} <= set(result.out.splitlines())
    assert Path("a.ttl").read_text(encoding="utf-8") == before
    assert "a.ttl: fixed: rdfs:type is now rdf:type" in cli("check", "--fix").out
    assert cli("check", "--diff") == (0, "", "")

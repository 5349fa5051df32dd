import pytest
from helpers import document
from profiles_support import turtle

CLASSES = ":A a owl:Class . :B a owl:Class . :d a owl:DatatypeProperty .\n"


@pytest.mark.parametrize(
    ("statement", "code", "advice"),
    [
        (":A rdfs:subclassOf :B .", "misspelt-vocabulary", "rdfs:subClassOf"),
        (":A owl:equivelantClass :B .", "misspelt-vocabulary", "owl:equivalentClass"),
        (":A owl:subclassof :B .", "misspelt-vocabulary", "rdfs:subClassOf"),
        (":e a owl:DataProperty .", "misspelt-vocabulary", "owl:DatatypeProperty"),
        (':a :d "1"^^xsd:interger .', "misspelt-vocabulary", "xsd:integer"),
        (":A rdf:hasColour :B .", "misspelt-vocabulary", "of your own"),
        (":a rdfs:type :A .", "wrong-namespace", "rdf:type"),
        (":d rdfs:range rdf:Literal .", "wrong-namespace", "rdfs:Literal"),
        (":d a <owl:FunctionalProperty> .", "unexpanded-prefix", "owl#FunctionalProperty"),
        (':a :d "1"^^<xsd:integer> .', "unexpanded-prefix", "XMLSchema#integer"),
        (":C a <https://www.w3.org/2002/07/owl#Class> .", "mistyped-namespace", "owl:Class"),
        (":C a <http://www.w3.org/2002/07/owl/Class> .", "mistyped-namespace", "owl:Class"),
        (":C a <http://www.w3.org/2002/07/owlClass> .", "mistyped-namespace", "owl:Class"),
        (':a :d "ten"^^xsd:integer .', "ill-typed-literal", "ten"),
        (':A rdfs:comment "2021-02-30"^^xsd:date .', "ill-typed-literal", "xsd:date"),
    ],
)
def test_a_slip_is_one_error_on_its_line(project, check, statement, code, advice):
    project({"a.ttl": turtle(CLASSES + statement)})
    status, (found,) = check("a.ttl")
    assert (status, found["code"], found["line"], found["severity"]) == (1, code, 3, "error")
    assert advice in found["message"] + found["help"]


def test_slips_are_found_outside_rdf_too(project, places):
    body = 'Annotation(rdfs:coment "x")\nDeclaration(Class(:A))\nSubClassOf(:A owl:thing)'
    project({"a.ofn": document(body)})
    assert places() == ["a.ofn:2 misspelt-vocabulary", "a.ofn:4 misspelt-vocabulary"]


def test_real_iris_that_look_odd_pass(project, places):
    links = "owl:, <http://www.w3.org/2002/07/owl>, <mailto:a@example.org>, <doi:10.1/x>, rdf:_12"
    body = f"@prefix doi: <https://doi.org/> . :A a owl:Class ; rdfs:seeAlso {links} ."
    project({"a.ttl": turtle(body)})
    assert places() == []


@pytest.mark.parametrize(
    ("declared", "used", "is_slip"),
    [
        (":Kettle", ":Ketle", True),
        (":Kettle", ":kettle", True),
        (":Kettle", ":Kettel", True),
        (":Kettle", "<https://example.org/test#Kettle>", True),
        (":Kettle", "<http://example.org/other#Kettle>", False),
        (":GO_0008150", ":GO_0008151", False),
        (":GO_0008150", ":SO_0008150", False),
        (":Phase1", ":Phase2", False),
        (":VitaminA", ":VitaminB", False),
        (":Cat", ":Car", False),
    ],
)
def test_an_undeclared_name_near_a_declared_one(project, check, declared, used, is_slip):
    project({"a.ofn": document(f"Declaration(Class({declared}))\nSubClassOf({used} owl:Thing)")})
    status, (found,) = check()
    assert (status, found["line"], found["severity"]) == (0, 3, "warning")
    assert found["code"] == ("misspelt-name" if is_slip else "undeclared-entity")
    assert (declared in found["help"]) == is_slip


def test_a_label_on_a_misspelt_name_and_a_misspelt_individual(project, places):
    body = ':Kettle a owl:Class . :mykettle a owl:NamedIndividual .\n:Ketle rdfs:label "k" .\n'
    project({"a.ttl": turtle(body + ":myketle a :Kettle .")})
    assert places() == ["a.ttl:3 misspelt-name", "a.ttl:4 misspelt-name"]

import random

import pyoxigraph
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reading_support import TURTLE_HEAD, E, read, sample, written

from owlkit.findings import ParseError
from owlkit.model import Literal
from owlkit.model.graph import Graph, is_blank
from owlkit.syntax import N_TRIPLES, RDF_XML, TURTLE
from owlkit.vocabulary import OWL, RDF, RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD

each_syntax = pytest.mark.parametrize("syntax", [TURTLE, RDF_XML, N_TRIPLES], ids=lambda s: s.name)

blanks = st.sampled_from([f"_:n{number}" for number in range(6)])
iris = st.sampled_from([E + "a", E + "é.", E + "x?y=1&z='", RDF_NIL, OWL + "Class", RDF + "li"])
texts = st.text(" \t\r\n\"'\\<&]>a0é😀", max_size=6)
literals = st.one_of(
    st.builds(
        Literal, texts, st.sampled_from([XSD + "string", XSD + "integer", RDF + "XMLLiteral"])
    ),
    st.builds(Literal, texts, language=st.just("en")),
)
predicates = st.sampled_from(
    [E + "p", E + "1/q", RDF_TYPE, RDF_FIRST, RDF_REST, OWL + "annotatedSource"]
)
graphs = st.lists(
    st.tuples(blanks | iris, predicates, blanks | iris | literals), min_size=1, max_size=14
).map(Graph)


def canonical(text, extension):
    """The graph that pyoxigraph reads, with canonical labels."""
    rdf_format = pyoxigraph.RdfFormat.from_extension(extension)
    dataset = pyoxigraph.Dataset(pyoxigraph.parse(text, format=rdf_format))
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


def shuffled(graph):
    chance = random.Random(1)
    labels = {}
    triples = [
        tuple(labels.setdefault(t, f"_:{chance.random()}") if is_blank(t) else t for t in triple)
        for triple in graph.triples
    ]
    chance.shuffle(triples)
    return Graph(triples, prefixes=graph.prefixes)


def assert_kept_and_stable(syntax, graph):
    text = written(syntax, graph)
    again = read(text, f"a.{syntax.name}", strict=True)
    assert len(again) == len(set(graph.triples))
    assert written(syntax, again) == text
    assert written(syntax, shuffled(graph)) == text
    return text


@each_syntax
@given(graphs)
def test_any_graph_is_kept_whatever_its_order_and_labels(syntax, graph):
    text = assert_kept_and_stable(syntax, graph)
    assert canonical(text, syntax.name) == canonical(written(N_TRIPLES, graph), "nt")
    ground = {triple for triple in graph.triples if not any(map(is_blank, triple))}
    assert ground <= set(read(text).triples)


@each_syntax
@pytest.mark.parametrize(
    "body",
    [
        ":s :p (" + " :a" * 1500 + ") .",
        ":s :p (" + " 1" * 1500 + ") .",
        ":s :p" + " [ :p" * 1500 + " :o" + " ]" * 1500 + " .",
        ":s :p" + " (" * 200 + " )" * 200 + " .",
        "".join(f"_:n{n} :p _:n{(n + 1) % 1500} .\n" for n in range(1500)),
        "".join(f":s :p _:a{n}, _:b{n} . _:a{n} :q _:b{n} . _:b{n} :q _:a{n} ." for n in range(12)),
        "_:l rdf:first _:l ; rdf:rest ( :a ) . [] :p _:m, _:n . :s :q _:m .",
    ],
    ids=["list", "literals", "chain", "lists in lists", "ring", "copies", "own member"],
)
def test_long_and_symmetric_shapes(syntax, body):
    assert_kept_and_stable(syntax, read(f"{TURTLE_HEAD}@prefix rdf: <{RDF}> .\n{body}"))


def test_turtle_groups_by_entity_with_reified_axioms_beside_it():
    text = written(
        TURTLE,
        read(f"""{TURTLE_HEAD}@prefix owl: <{OWL}> .
        [] :note "why" ; owl:annotatedSource :A . :B a owl:Class . :z a owl:Ontology .
        :A :p [ :q 1 ; :r ( :B :C ) ] ; a owl:Class ."""),
    )
    assert text.split("\n\n")[1:] == [
        ":z a owl:Ontology .",
        "#\n# Classes\n#",
        ":A a owl:Class ;\n    :p [\n        :q 1 ;\n        :r ( :B :C )\n    ] .",
        '[] owl:annotatedSource :A ;\n    :note "why" .',
        ":B a owl:Class .\n",
    ]


@each_syntax
def test_an_unrelated_change_leaves_other_lines_alone(syntax):
    before = sample("ttl") + ":a :p _:shared . :b :p _:shared ."
    after = before.replace(":growsIn a", ":Aloe :p _:new . :c :p _:new . :growsIn a")
    lines = [set(written(syntax, read(text)).splitlines()) for text in (before, after)]
    assert lines[0] < lines[1]


@each_syntax
def test_a_prefix_that_cannot_be_written_does_not_hide_a_standard_one(syntax):
    graph = Graph([(E + "s", E + "p", E + "o")], prefixes={"rdfs": "a b", "1": E, "xml": E})
    assert_kept_and_stable(syntax, graph)


@pytest.mark.parametrize(
    ("syntax", "predicate", "value", "words"),
    [
        (RDF_XML, E + "1", E, "XML name"),
        (RDF_XML, RDF + "li", E, "rdf:li"),
        (RDF_XML, E + "p", Literal("\x0c"), "U+000C"),
        (TURTLE, E + "p", E + "a b", "a space"),
        (TURTLE, E + "p", Literal("a", language="en_GB"), "en_GB"),
        (N_TRIPLES, E + "p", Literal("a", "relative"), "relative"),
    ],
)
def test_a_loss_has_its_line_and_the_rest_is_written(syntax, predicate, value, words):
    losses, kept = [], (E + "s", E + "p", E + "o")
    text = "".join(syntax.write(Graph([kept, (E + "s", predicate, value)], [3, 7]), losses))
    assert [(found.line, words in found.message) for found in losses] == [(7, True)]
    assert read(text, strict=True).triples == [kept]


@pytest.mark.parametrize("extension", ["ttl", "rdf", "nt", "owx"])
@given(st.data())
def test_any_mutation_gives_a_document_or_a_located_error(extension, data):
    text = sample(extension).encode()
    start = data.draw(st.integers(0, len(text)))
    end = start + data.draw(st.integers(0, 30))
    patch = data.draw(
        st.binary(max_size=2) | st.text("<>\"'[]().;&:/\\ \n", max_size=3).map(str.encode)
    )
    try:
        read(text[:start] + patch + text[end:], f"garden.{extension}")
    except ParseError as error:
        assert error.findings and all(found.line and found.message for found in error.findings)


@each_syntax
def test_the_first_of_several_ontologies_stays_first(syntax):
    graph = Graph((name, RDF_TYPE, OWL + "Ontology") for name in (E + "z", "_:x", E + "a"))
    first, _, last = read(written(syntax, graph)).triples
    assert (first[0], last[0]) == (E + "z", E + "a")

import random

import pytest
from helpers import document, ontology

from owlkit.comparing.difference import compare

TURTLE = """@prefix : <http://example.org/test#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
<http://example.org/test> a owl:Ontology .
"""


@pytest.fixture
def diff(cli, tmp_path):
    def run(old, new, *options):
        files = []
        for stem, text in (("old", old), ("new", new)):
            files.append(tmp_path / f"{stem}.{'ttl' if text.startswith('@') else 'ofn'}")
            files[-1].write_text(text, encoding="utf-8")
        return cli("diff", *files, *options)

    return run


def changes(result):
    answer = result.json("diff")
    assert result.status == int(not answer["same"])
    return [
        [(item["kind"], item["line"]) for item in answer[side]] for side in ("removed", "added")
    ]


def graph(edges, name="n{}".format):
    return ontology(
        " ".join(f"ObjectPropertyAssertion(:p _:{name(a)} _:{name(b)})" for a, b in edges)
    )


def undirected(edges):
    return [*edges, *((b, a) for a, b in edges)]


def test_order_prefixes_and_labels_do_not_count(diff):
    old = document("EquivalentClasses(:A :B) ClassAssertion(:A _:x) ClassAssertion(:B _:y)")
    new = """Prefix(t:=<http://example.org/test#>) Ontology(<http://example.org/test>
        ClassAssertion(t:B _:x) ClassAssertion(t:A _:y) EquivalentClasses(t:B t:A))"""
    assert changes(diff(old, new, "--format", "json")) == [[], []]


def test_the_header_is_compared(diff):
    old = 'Ontology(<urn:a> <urn:a:1>\nImport(<urn:b>)\nAnnotation(rdfs:label "a"))'
    new = "Ontology(<urn:c>)"
    assert changes(diff(old, new, "--format", "json")) == [
        [("ontology", 1), ("version", 1), ("import", 2), ("annotation", 3)],
        [("ontology", 1)],
    ]


def test_unmapped_triples_are_compared_by_structure(diff):
    old = TURTLE + "_:a owl:onProperty :p .\n_:b owl:onProperty :q ; owl:hasSelf 1, 2 ."
    new = TURTLE + "_:a owl:onProperty :q ; owl:hasSelf 1, 2 .\n[] owl:onProperty :r ."
    assert changes(diff(old, new, "--format", "json")) == [[("triple", 3)], [("triple", 4)]]


def test_what_rdf_forces_is_no_difference(cli, tmp_path):
    original, converted = tmp_path / "a.ofn", tmp_path / "a.ttl"
    original.write_text(
        document(
            "EquivalentClasses(:A :B :C) ObjectPropertyAssertion(ObjectInverseOf(:p) :a _:b)\n"
            "SameIndividual(_:b _:c :d) InverseObjectProperties(ObjectInverseOf(:p) :q)"
        )
    )
    assert cli("convert", original, "-o", converted).status == 0
    assert cli("diff", original, converted).status == cli("diff", converted, original).status == 0
    original.write_text(original.read_text().replace(":C)", ":C :D)"))
    assert cli("diff", original, converted).status == 1


def test_a_copy_with_relative_iris_is_the_same(diff):
    text = TURTLE + "<#A> a owl:Class ."
    assert diff(text, text).status == 0


def test_text_is_grouped_by_entity_and_shows_white_space(diff):
    label = 'Declaration(Class(:X_001)) AnnotationAssertion(rdfs:label :X_001 "heart")\n'
    result = diff(
        document(label + 'AnnotationAssertion(rdfs:comment :X_001 "a b")'),
        document(label + 'AnnotationAssertion(rdfs:comment :X_001 "a\nb\x1b")'),
    )
    title, removed, added = result.out.splitlines()[3:6]
    assert title == "Class :X_001 'heart'"
    assert removed.startswith("- ") and removed.endswith("old.ofn:3")
    assert '"a\\nb�"' in added


def test_one_change_to_an_anonymous_individual_is_one_change():
    about = "ClassAssertion(:A _:{0}) SameIndividual(_:{0} _:{1}) ClassAssertion(:{2} _:{1})"
    difference = compare(
        ontology(about.format("x", "y", "B")), ontology(about.format("y", "z", "C"))
    )
    assert [
        statement.node.cls.iri[-1] for statement in (*difference.removed, *difference.added)
    ] == ["B", "C"]


PRISM = undirected([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)])
BIPARTITE = undirected([(a, b) for a in (0, 1, 2) for b in (3, 4, 5)])
# Every vertex has three neighbours, yet no two vertices are interchangeable.
FRUCHT = undirected(
    [
        (i, (i + step) % 12)
        for i, chord in enumerate([-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2])
        for step in (1, chord)
    ]
)


@pytest.mark.parametrize(
    "edges",
    [PRISM, FRUCHT, [(i, i + 1) for i in range(1500)], [(0, i) for i in range(1, 1500)]],
    ids=["symmetric", "regular", "chain", "star"],
)
def test_any_relabelling_is_found(edges):
    labels = random.Random(1).sample(range(2000), 2000)
    shuffled = random.Random(2).sample(edges, len(edges))
    assert compare(graph(edges), graph(shuffled, lambda i: f"n{labels[i]}")).same


def test_graphs_that_only_look_alike_differ():
    assert not compare(graph(PRISM), graph(BIPARTITE)).same


def git_arguments(old, new):
    return ["--git", "--", "sub/tea.ttl", old, "0" * 40, "100644", new, "1" * 40, "100644"]


def test_as_a_git_driver_it_names_the_real_path_and_succeeds(cli, fixtures):
    result = cli("diff", *git_arguments("/dev/null", fixtures / "diff/before.ttl"))
    assert result.status == 0
    assert "+ Declaration(ObjectProperty(:madeFrom))  # b/sub/tea.ttl:7" in result.out


def test_as_a_git_driver_it_follows_a_rename(cli, fixtures):
    files = fixtures / "diff/before.ttl", fixtures / "diff/after.ofn"
    result = cli("diff", *git_arguments(*files), "tea.ofn", "similarity index 60%")
    assert result.out.startswith("--- a/sub/tea.ttl\n+++ b/tea.ofn\n")


def test_an_unreadable_version_stops_diff_but_not_git(cli, fixtures):
    files = fixtures / "diff/before.ttl", fixtures / "reading/unclosed.ttl"
    assert cli("diff", *files).status == 2
    result = cli("diff", *git_arguments(*files))
    assert (result.status, "@@" in result.out, "b/sub/tea.ttl:" in result.err) == (0, True, True)

import pytest
from helpers import EX, axiom, document, ontology
from notation_support import errors, places, read, write

from owlkit import model
from owlkit.limits import MAX_NESTING
from owlkit.syntax import FUNCTIONAL


def test_the_header_and_each_axiom_have_their_lines():
    read_back = read(
        FUNCTIONAL,
        """Prefix( : = <urn:x#> )  # a comment, with (brackets) and "quotes
        Ontology( <urn:x> <urn:x:1>
          Import(<urn:y>)
          Annotation(rdfs:comment "two
        lines")
          SubClassOf(:A
             :B) SubClassOf(:B :C)
          SubClassOf(:A :B)
        )""",
    )
    assert (read_back.iri, read_back.version_iri) == ("urn:x", "urn:x:1")
    assert read_back.origin.header_line == 2
    assert read_back.origin.import_lines == {"urn:y": 3}
    assert list(read_back.origin.annotation_lines.values()) == [4]
    assert list(read_back.lines.values()) == [6, 7]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (r'"a \"b\" \\ \n"', model.Literal('a "b" \\ \\n')),
        ('"# (not) a comment"@en-GB', model.Literal("# (not) a comment", language="en-GB")),
        ('"007" ^^ :T', model.Literal("007", EX + "T")),
        (r":jug\(large\)", model.IRI(EX + "jug(large)")),
        (":a/b#c", model.IRI(EX + "a/b#c")),
        (":", model.IRI(EX)),
    ],
)
def test_terms(written, expected):
    assert axiom(f"AnnotationAssertion(rdfs:label :A {written})").value == expected


@pytest.mark.parametrize(
    ("body", "code", "column", "words"),
    [
        (
            "SubClassOf(:A ObjectSomeValueFrom(:p :B))",
            "unknown-keyword",
            15,
            "ObjectSomeValuesFrom",
        ),
        ("SubClassOf(:A rdsf:Resource)", "undefined-prefix", 15, "rdfs:"),
        ("SubClassOf(:A http://a.b/c)", "undefined-prefix", 15, "between < and >"),
        ("SubClassOf(:A)", "missing-argument", 14, "a class expression"),
        ("SubClassOf(:A :B :C)", "extra-argument", 18, ":C"),
        ("SubClassOf(:A B)", "unexpected-token", 15, ":B"),
        ('SubClassOf(:A "B")', "unexpected-token", 15, "a class expression"),
        ("SubClassOf(Class(:A) :B)", "unexpected-token", 12, "Declaration"),
        ("SubClassOf(:A ObjectMinCardinality(:p))", "unexpected-token", 36, "whole number"),
        ('SubClassOf(:A :B Annotation(:n "x"))', "extra-argument", 18, "come first"),
        ("HasKey(:A (:p) (1))", "unexpected-token", 17, "a data property"),
        ("SubClassOf(:A <urn:b)", "unclosed-iri", 15, ">"),
        ('AnnotationAssertion(:n :A "x)', "unclosed-string", 27, "not closed"),
        ("ObjectUnionOf(:A :B)", "unexpected-token", 1, "an axiom"),
        ("SubClassOf(:A :B)) SubClassOf(:B :C)", "extra-bracket", 18, "more follows"),
    ],
)
def test_one_slip_is_one_error_at_its_place(body, code, column, words):
    (error,) = errors(FUNCTIONAL, document(body))
    assert places([error]) == [(code, 2, column)]
    assert words in f"{error.message} {error.help}"
    assert error.excerpt == body


def test_an_unclosed_bracket_is_shown_where_it_opened_and_reading_goes_on():
    found = errors(
        FUNCTIONAL,
        document("SubClassOf(:A\n ObjectUnionOf(:B :C)\nSubClassOf(:A :B)\nSubClasOf(:A :C)"),
    )
    assert places(found) == [("unclosed-bracket", 2, 1), ("unknown-keyword", 5, 1)]
    assert found[0].notes[0].at.line == 4


def test_a_missing_quotation_mark_is_found_where_it_is_missing():
    notes = [f'AnnotationAssertion(:n :A "note {number}")' for number in range(40)]
    notes[1] = notes[1].replace('")', ")")
    assert places(errors(FUNCTIONAL, document("\n".join(notes)))) == [("unclosed-string", 3, 27)]


def test_the_last_axiom_is_blamed_for_taking_the_last_bracket():
    assert places(errors(FUNCTIONAL, document("SubClassOf(:A :B"))) == [("unclosed-bracket", 2, 1)]


def test_a_file_that_was_cut_short_is_refused():
    assert places(errors(FUNCTIONAL, "Ontology(\nSubClassOf(<a:a> <a:b>)\n")) == [
        ("unclosed-bracket", 1, 1)
    ]


def test_a_lone_operand_is_forgiven_unless_strict():
    text = document("SubClassOf(:A ObjectUnionOf(:B))")
    assert places(read(FUNCTIONAL, text).origin.outside_dl) == [("lone-operand", 2, 15)]
    assert places(errors(FUNCTIONAL, text, strict=True)) == [("lone-operand", 2, 15)]


def test_nesting_is_refused_only_past_the_limit():
    def nested(depth):
        return document(f"SubClassOf(:A {'ObjectComplementOf(' * depth}:B{')' * depth})")

    deepest = read(FUNCTIONAL, nested(MAX_NESTING))
    assert read(FUNCTIONAL, write(FUNCTIONAL, deepest)[0]) == deepest
    assert [error.code for error in errors(FUNCTIONAL, nested(MAX_NESTING + 1))] == [
        "nesting-limit"
    ]


def test_output_is_grouped_by_entity_with_labels_beside_opaque_names():
    text, _ = write(
        FUNCTIONAL,
        ontology(r"""SubClassOf(:X_002 :X_001) AnnotationAssertion(rdfs:comment :X_002 "c")
        AnnotationAssertion(rdfs:label :X_001 "two
        lines") AnnotationAssertion(rdfs:label :X_002 "b") Declaration(Class(:X_002))"""),
    )
    assert (
        '# b\nDeclaration(Class(:X_002))\nAnnotationAssertion(rdfs:label :X_002 "b")\n'
        'AnnotationAssertion(rdfs:comment :X_002 "c")\nSubClassOf(:X_002 :X_001)  # two lines\n'
    ) in text


def test_what_could_not_be_read_back_is_a_loss():
    label = model.AnnotationProperty(EX + "note")
    bad = [
        model.Declaration(model.Class("urn:a>b")),
        model.AnnotationAssertion(label, model.IRI(EX), model.Literal("x", language="e n")),
    ]
    text, losses = write(FUNCTIONAL, model.Ontology(bad, version_iri="urn:v"))
    assert {loss.axiom for loss in losses} == {None, *bad}
    assert read(FUNCTIONAL, text) == model.Ontology()

import pytest
from helpers import EX, axiom, axioms, ontology
from notation_support import errors, places, read, write

from owlkit import model
from owlkit.limits import MAX_NESTING
from owlkit.syntax import FUNCTIONAL, MANCHESTER
from owlkit.syntax.manchester import reader
from owlkit.syntax.source import Source
from owlkit.vocabulary import SWRLB

V = "Variable(<urn:swrl:var#v>)"


def document(body):
    """The body starts on line 2, and the frames of its properties come after it."""
    return f"Prefix: : <{EX}> Ontology:\n{body}\nObjectProperty: p DataProperty: d\n"


def stated(body):
    found = read(MANCHESTER, document(body)).axioms
    return [axiom for axiom in found if not isinstance(axiom, model.Declaration)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B or C and not D", "ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectComplementOf(:D)))"),
        ("B that p some C and D", "ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C) :D)"),
        ("not p only p Self", "ObjectComplementOf(ObjectAllValuesFrom(:p ObjectHasSelf(:p)))"),
        ("(inverse p) some Thing", "ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing)"),
        ("(inverse (p) value a)", "ObjectHasValue(ObjectInverseOf(:p) :a)"),
        (
            "d min 1 and p max 2",
            "ObjectIntersectionOf(DataMinCardinality(1 :d) ObjectMaxCardinality(2 :p))",
        ),
        (
            "other some (not {1})",
            'DataSomeValuesFrom(:other DataComplementOf(DataOneOf("1"^^xsd:integer)))',
        ),
        ("d value 4.5f", 'DataHasValue(:d "4.5"^^xsd:float)'),
        ("d value -4.50", 'DataHasValue(:d "-4.50"^^xsd:decimal)'),
        (
            "d only integer[<5,>=1]",
            'DataAllValuesFrom(:d DatatypeRestriction(xsd:integer xsd:maxExclusive "5"^^xsd:integer'
            ' xsd:minInclusive "1"^^xsd:integer))',
        ),
    ],
)
def test_expressions(text, expected):
    assert stated(f"Class: A SubClassOf: {text}") == axioms(f"SubClassOf(:A {expected})")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Class: A HasKey: p d", "HasKey(:A (:p) (:d))"),
        ("Class: p some A SubClassOf: B", "SubClassOf(ObjectSomeValuesFrom(:p :A) :B)"),
        ("Class: A Individuals: a SuperClassOf: B", "ClassAssertion(:A :a) SubClassOf(:B :A)"),
        ("ObjectProperty: inverse p Domain: A", "ObjectPropertyDomain(ObjectInverseOf(:p) :A)"),
        (
            'Rule: d(a, ?v), swrlb:equal(?v, "1"), abs(?v, ?v) -> other(a, a)',
            f'DLSafeRule(Body(DataPropertyAtom(:d :a {V}) BuiltInAtom(<{SWRLB}equal> {V} "1")'
            f" BuiltInAtom(<{SWRLB}abs> {V} {V})) Head(ObjectPropertyAtom(:other :a :a)))",
        ),
        ("EquivalentProperties: e, d", "EquivalentDataProperties(:d :e)"),
        ('Class: A Annotations: n "Class: B"', 'AnnotationAssertion(:n :A "Class: B")'),
    ],
)
def test_axioms(text, expected):
    assert stated(text) == axioms(expected)


def test_a_handwritten_file_says_what_its_functional_twin_says(fixtures):
    one, other = (
        syntax.read(Source((fixtures / f"notations/orchestra.{syntax.name}").read_bytes()))
        for syntax in (MANCHESTER, FUNCTIONAL)
    )
    assert one == other


def test_each_item_has_its_own_line():
    lines = read(MANCHESTER, document("Class: A\n SubClassOf:\n  B,\n  C")).lines
    assert [lines[axiom(f"SubClassOf(:A :{name})")] for name in "BC"] == [4, 5]


def test_a_property_without_a_frame_is_a_guess_unless_it_is_known():
    source = Source(document("Class: A SubClassOf: size min 1"))
    assert places(reader.read(source).findings) == [("property-without-frame", 2, 22)]
    told = reader.read(source, [model.DataProperty(EX + "size")])
    assert axiom("SubClassOf(:A DataMinCardinality(1 :size))") in told.axioms
    assert not told.findings


@pytest.mark.parametrize(
    ("body", "code", "column", "words"),
    [
        ("Class: A SubClasOf: B", "unknown-keyword", 10, "SubClassOf:"),
        ("Clas: A SubClassOf: B", "unknown-keyword", 1, "Class:"),
        ("Class: A SubClassOf B", "unexpected-token", 10, "SubClassOf:"),
        ("Class: A SubClassOf: p som B", "unexpected-token", 24, "some"),
        ("Class: A SubClassOf: B C", "unexpected-token", 24, "`,`"),
        ("Class: A SubClassOf: p some (B or C", "unclosed-bracket", 29, "never closed"),
        ("Class: A SubClassOf: B)", "extra-bracket", 23, "closes nothing"),
        ("Class: A SubClassOf: ex:B", "undefined-prefix", 22, "Prefix: ex:"),
        ("Class: A Domain: B", "unexpected-token", 10, "ObjectProperty:"),
        ("ObjectProperty: q Characteristics: Transitiv", "unexpected-token", 36, "Transitive"),
        ("Individual: a Facts: d b", "unexpected-token", 24, "a literal"),
        ("DisjointClasses: A", "missing-argument", 18, "two or more"),
        ("Rule: p(?x, 1) -> A(?x)", "unexpected-token", 7, "ObjectPropertyAtom"),
    ],
)
def test_one_slip_is_one_error_at_its_place(body, code, column, words):
    (error,) = errors(MANCHESTER, document(body))
    assert places([error]) == [(code, 2, column)]
    assert words in f"{error.message} {error.help}"


def test_reading_goes_on_after_an_error():
    body = "Class: A\n SubClassOf: p some\n DisjointWith: and\nClass: B\n EquivalentTo: (C"
    assert [error.line for error in errors(MANCHESTER, document(body))] == [4, 4, 6]


@pytest.mark.parametrize(
    "level", ["ObjectComplementOf(", "ObjectSomeValuesFrom(:p ", "ObjectUnionOf(:C "]
)
def test_the_deepest_expression_is_written_and_read(level):
    deepest = ontology(f"SubClassOf(:A {level * MAX_NESTING}:B{')' * MAX_NESTING})")
    assert read(MANCHESTER, write(MANCHESTER, deepest)[0]) == deepest


@pytest.mark.parametrize("level", ["not ", "(", "p some ", "Annotations: "])
def test_deeper_nesting_is_refused(level):
    found = errors(MANCHESTER, document(f"Class: A SubClassOf: {level * 5000}B"))
    assert [error.code for error in found] == ["nesting-limit"]


def test_a_frame_that_only_introduces_a_name_declares_nothing():
    original = ontology('SubClassOf(:A :B) AnnotationAssertion(rdfs:label <urn:page> "a page")')
    text, losses = write(MANCHESTER, original)
    assert "Class: B  # not declared here" in text
    assert (read(MANCHESTER, text), losses) == (original, [])


@pytest.mark.parametrize(
    ("lost", "written"),
    [
        ("ObjectPropertyDomain(ObjectInverseOf(:p) :A)", "ObjectPropertyRange(:p :A)"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:p :q) ObjectInverseOf(:r))",
            "SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:q) ObjectInverseOf(:p)) :r)",
        ),
        ("HasKey(:A () ())", ""),
        ("SubClassOf(:A DataSomeValuesFrom(:d :e xsd:int))", ""),
        ("HasKey(:A () (:p)) FunctionalObjectProperty(:p)", "FunctionalObjectProperty(:p)"),
    ],
)
def test_a_loss_is_located_and_replaced_by_an_equivalent_if_there_is_one(lost, written):
    text, losses = write(MANCHESTER, ontology(lost))
    assert [(loss.code, loss.line, loss.axiom) for loss in losses] == [
        ("not-expressible", 2, axioms(lost)[0])
    ]
    assert list(read(MANCHESTER, text).axioms) == axioms(written)

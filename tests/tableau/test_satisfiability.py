"""Pairs of ontologies that differ in one axiom: consistent without it, and not with it."""

import pytest
from tableau_support import consistent, tableau

from owlkit.reasoning.normal.switches import Switches


def some(role, filler):
    return f"ObjectSomeValuesFrom({role} {filler})"


def only(role, filler):
    return f"ObjectAllValuesFrom({role} {filler})"


def a_is(*classes):
    return " ".join(f"ClassAssertion({cls} :a)" for cls in classes)


def integers(low, high):
    return (
        f'DatatypeRestriction(xsd:integer xsd:minInclusive "{low}"^^xsd:integer'
        f' xsd:maxInclusive "{high}"^^xsd:integer)'
    )


BACK, NOT_A = "ObjectInverseOf(:r)", "ObjectComplementOf(:A)"

LAST_STRAWS = {
    "a demand from deep below": (
        a_is(some(":r", some(":r", only(BACK, only(BACK, ":A"))))),
        a_is(NOT_A),
    ),
    "a demand that a successor may choose": (
        a_is(NOT_A, some(":r", f"ObjectUnionOf({only(BACK, ':A')} {only(BACK, ':B')})")),
        "SubClassOf(:B :A)",
    ),
    "a clash found after a cycle was trusted": (
        f"""SubClassOf(:A {some(":r", ":B")}) SubClassOf(:B {some(":r", ":A")})
        SubClassOf(:A {only(BACK, ":C")}) SubClassOf(:C {only(BACK, ":D")}) {a_is(":A")}""",
        "DisjointClasses(:A :D)",
    ),
    "only infinite models": (
        f"""InverseFunctionalObjectProperty(:r) SubClassOf(owl:Thing {some(":r", ":A")})
        {a_is(NOT_A)}""",
        "SubClassOf(:A ObjectOneOf(:b :c :d))",
    ),
    "a successor that is the parent": (
        f"""InverseFunctionalObjectProperty(:r) SubClassOf(:B {some(BACK, ":A")})
        {a_is(some(":r", ":B"))}""",
        a_is(NOT_A),
    ),
    "a chain of any length that one individual counts": (
        f"""SubClassOf(:A {some(":r", ":A")}) SubClassOf(:A ObjectHasValue(:s :o)) {a_is(":A")}
        ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:s)) :o)""",
        f"InverseFunctionalObjectProperty(:r) {a_is(only(BACK, 'owl:Nothing'))}",
    ),
    "roots that keep making more roots": (
        f"""SubClassOf(:B ObjectHasValue(:r :o)) SubClassOf(:B {some(BACK, ":B")}) {a_is(":B")}
        ClassAssertion(ObjectMaxCardinality(3 {BACK}) :o)""",
        "SubClassOf(:B ObjectMinCardinality(4 :s :B))",
    ),
    "a chain": (
        a_is(some(":r", some(":s", some(":s", ":A"))), only(":t", NOT_A))
        + "SubObjectPropertyOf(:r :t)",
        "SubObjectPropertyOf(ObjectPropertyChain(:t :s) :t)",
    ),
    "the range of a chain": (
        a_is(some(":r", some(":s", some(":s", ":A"))))
        + "SubObjectPropertyOf(:r :t) SubObjectPropertyOf(ObjectPropertyChain(:t :s) :t)",
        f"ObjectPropertyRange(:t {NOT_A})",
    ),
    "self through a merge": (
        "IrreflexiveObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)",
        "SameIndividual(:a :b)",
    ),
    "asymmetry through a functional property": (
        f"AsymmetricObjectProperty(:r) {a_is(some(':r', ':A'), some(BACK, ':B'))}"
        f"SubObjectPropertyOf(:r :s) SubObjectPropertyOf({BACK} :s)",
        "FunctionalObjectProperty(:s)",
    ),
    "the top property": (
        f"ClassAssertion({some(':r', ':A')} :b)",
        a_is(only("owl:topObjectProperty", NOT_A)),
    ),
    "the bottom property": (
        a_is(some(":r", some(":r", ":A"))),
        "SubObjectPropertyOf(ObjectPropertyChain(:r :r) owl:bottomObjectProperty)",
    ),
    "a negative assertion on a transitive property": (
        """ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c)
        NegativeObjectPropertyAssertion(:r :a :c)""",
        "TransitiveObjectProperty(:r)",
    ),
    "many disjoint classes": (
        f"DisjointClasses({' '.join(f':C{n}' for n in range(100))}) {a_is(':C17')}",
        a_is(":C81"),
    ),
    "counting in a finite range": (
        a_is("DataMinCardinality(2 :d xsd:boolean)"),
        a_is("DataMinCardinality(3 :d xsd:boolean)"),
    ),
    "disjoint data properties that share a range": (
        a_is(
            f"DataMinCardinality(3 :d {integers(1, 4)})",
            f"DataMinCardinality(2 :e {integers(1, 4)})",
        ),
        "DisjointDataProperties(:d :e)",
    ),
    "one value written two ways": (
        """FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "1"^^xsd:integer)
        DataPropertyAssertion(:d :a "1.0"^^xsd:decimal)""",
        'DataPropertyAssertion(:d :a "1"^^xsd:float)',
    ),
    "a key with too few values to go round": (
        """HasKey(:A () (:d)) SubClassOf(:A DataSomeValuesFrom(:d xsd:boolean))
        DifferentIndividuals(:a :b :c) ClassAssertion(:A :a) ClassAssertion(:A :b)""",
        "ClassAssertion(:A :c)",
    ),
    "a key sees only named values": (
        f"""HasKey(owl:Thing (:r) ()) DifferentIndividuals(:a :b)
        {a_is(some(":r", "ObjectIntersectionOf(:A ObjectHasValue(ObjectInverseOf(:r) :b))"))}""",
        "SubClassOf(:A ObjectOneOf(:c))",
    ),
}


@pytest.mark.parametrize("switches", [Switches(), Switches(caching=False)], ids=["cached", "plain"])
@pytest.mark.parametrize("case", LAST_STRAWS)
def test_the_last_straw(case, switches):
    body, straw = LAST_STRAWS[case]
    assert tableau(body, switches).consistent() is True
    assert tableau(f"{body} {straw}", switches).consistent() is False


@pytest.mark.parametrize("neighbour", ["", "ObjectPropertyAssertion(:r :a :b)"])
@pytest.mark.parametrize(("shared", "expected"), [(500_000, True), (499_999, False)])
def test_large_numbers_are_never_counted_out(neighbour, shared, expected):
    body = a_is(
        "ObjectMinCardinality(1000000 :r :B)",
        "ObjectMinCardinality(1000000 :r :C)",
        "ObjectMaxCardinality(1500000 :r)",
        f"ObjectMaxCardinality({shared} :r ObjectIntersectionOf(:B :C))",
    )
    parent = f"SubClassOf(:B ObjectExactCardinality(1 {BACK} :A))"
    assert consistent(body + parent + neighbour) is expected


@pytest.mark.parametrize("number", [12, 13])
def test_an_enumeration_bounds_a_count_without_a_search(number):
    months = f"EquivalentClasses(:Month ObjectOneOf({' '.join(f':m{n}' for n in range(12))}))"
    wanted = a_is(f"ObjectMinCardinality({number} :r)", only(":r", ":Month"))
    assert consistent(months + wanted) is (number == 12)


def test_successors_come_in_whole_numbers():
    """Each is in exactly two of three classes, so one and a half of them would do."""
    pairs = " ".join(f"ObjectIntersectionOf({two})" for two in (":A :B", ":B :C", ":A :C"))
    pairs = f"ObjectUnionOf({pairs})"
    body = f"ObjectPropertyRange(:r {pairs}) SubClassOf(ObjectIntersectionOf(:A :B :C) owl:Nothing)"
    for number in (1, 2, 101, 102):
        counts = a_is(*[f"ObjectExactCardinality({number} :r :{name})" for name in "ABC"])
        assert consistent(body + counts) is (number % 2 == 0)

import pytest
from helpers import EX, axiom, axioms
from mapping_support import codes, mapped, undeclaring

from owlkit import ParseError, limits
from owlkit.model import Declaration, walk

DECLARED = ":p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty . "
SOME = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ]"
NOTE = "owl:annotatedProperty rdfs:subClassOf ; rdfs:comment 'c'"


@pytest.mark.parametrize(
    ("triples", "expected"),
    [
        (":A owl:unionOf (:B :C) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (":A owl:complementOf :B .", "EquivalentClasses(:A ObjectComplementOf(:B))"),
        (":A owl:oneOf (:a) .", "EquivalentClasses(:A ObjectOneOf(:a))"),
        (":A owl:intersectionOf (:B) .", "EquivalentClasses(:A :B)"),
        (":A owl:intersectionOf () .", "EquivalentClasses(:A owl:Thing)"),
        (":A rdfs:subClassOf [ a owl:Class ; owl:unionOf () ] .", "SubClassOf(:A owl:Nothing)"),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a :b) .", "DifferentIndividuals(:a :b)"),
        (
            ":d rdfs:range [ a owl:DataRange ; owl:oneOf ('x') ] .",
            'DataPropertyRange(:d DataOneOf("x"))',
        ),
        (
            ":A a owl:DeprecatedClass .",
            'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
        ),
        (":A a owl:Class, rdfs:Class . :p a rdf:Property .", ""),
        (
            ":a a [ a owl:Restriction ; owl:onProperty :d ; owl:cardinality 1 ] .",
            "ClassAssertion(DataExactCardinality(1 :d) :a)",
        ),
        (
            "[ owl:inverseOf :p, :q ] .",
            "InverseObjectProperties(ObjectInverseOf(:p) :q)",
        ),
    ],
)
def test_compatibility_forms_are_within_dl(triples, expected):
    ontology = mapped(DECLARED + triples)
    assert undeclaring(ontology) == set(axioms(expected))
    assert ontology.findings == []


def test_an_owl_1_characteristic_declares_an_object_property():
    ontology = mapped(":p a owl:TransitiveProperty . :a :p :b .")
    assert axiom("Declaration(ObjectProperty(:p))") in ontology.axioms
    assert axiom("ObjectPropertyAssertion(:p :a :b)") in ontology.axioms
    assert ontology.findings == []


def test_an_axiom_has_the_line_of_its_main_triple():
    ontology = mapped(
        f"{DECLARED} _:r a owl:Restriction ; owl:onProperty :p ; owl:hasValue :a .\n"
        f"[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedTarget _:r ; {NOTE} .\n"
        ":A rdfs:subClassOf _:r .\n:A rdfs:subClassOf _:r ."
    )
    assert [ontology.lines[found] for found in undeclaring(ontology)] == [4]


def test_an_annotated_copy_of_a_blank_node_is_one_axiom():
    ontology = mapped(
        f"{DECLARED} :A rdfs:subClassOf {SOME} .\n"
        f"[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedTarget {SOME} ; {NOTE} ."
    )
    expected = axiom('SubClassOf(Annotation(rdfs:comment "c") :A ObjectSomeValuesFrom(:p :B))')
    assert undeclaring(ontology) == {expected}
    assert ontology.findings == []


def test_an_annotated_triple_that_is_not_stated_is_read_outside_dl():
    ontology = mapped(
        f"[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedTarget :B ; {NOTE} ."
    )
    assert ontology.lines == {axiom('SubClassOf(Annotation(rdfs:comment "c") :A :B)'): 2}
    assert codes(ontology.origin.outside_dl) == ["missing-main-triple"]


@pytest.mark.parametrize(
    ("triples", "expected"),
    [
        (":u rdfs:range xsd:int .", "DataPropertyRange(:u xsd:int)"),
        (":u rdfs:range :A . :a :u :b .", "ObjectPropertyAssertion(:u :a :b)"),
        (":u rdfs:domain :A . :a :u 'x' .", "DataPropertyDomain(:u :A)"),
        (":u rdfs:subPropertyOf :v . :v rdfs:subPropertyOf :d .", "SubDataPropertyOf(:u :v)"),
        (":u rdfs:subPropertyOf rdfs:label .", "SubAnnotationPropertyOf(:u rdfs:label)"),
        (":u rdfs:subPropertyOf :p, :d .", "SubDataPropertyOf(:u :d)"),
        (":u a owl:FunctionalProperty . :a :u 1 .", "FunctionalDataProperty(:u)"),
        (":a :u :b .", "AnnotationAssertion(:u :a :b)"),
        (
            ":u rdfs:range rdfs:Literal . :A a owl:Class ; :u 'x' .",
            'AnnotationAssertion(:u :A "x")',
        ),
        (
            ":a a [ a owl:Restriction ; owl:onProperty :u ; owl:allValuesFrom xsd:int ] .",
            "ClassAssertion(DataAllValuesFrom(:u xsd:int) :a)",
        ),
    ],
)
def test_an_undeclared_property_gets_the_kind_that_its_use_suggests(triples, expected):
    ontology = mapped(DECLARED + triples)
    assert axiom(expected) in ontology.axioms
    assert set(codes(ontology.findings)) == {"assumed-property-kind"}
    assert ":u" in ontology.findings[0].message
    assert not any(isinstance(a, Declaration) and a.entity.iri == EX + "u" for a in ontology.axioms)


def test_an_rdfs_schema_is_read_as_owl_with_one_finding_for_each_assumption():
    classes = " ".join(f":C{number} a rdfs:Class ." for number in range(10))
    ontology = mapped(f"{classes}\n:name a rdf:Property ; rdfs:range rdfs:Literal .")
    assert axiom("Declaration(Class(:C7))") in ontology.axioms
    assert axiom("Declaration(DataProperty(:name))") in ontology.axioms
    first, second = ontology.origin.outside_dl
    assert (first.line, second.line) == (2, 3)
    assert first.message.endswith(":C0, :C1, :C2 and 7 more")


def test_a_punned_property_is_read_by_each_value():
    ontology = mapped(":u a owl:ObjectProperty, owl:DatatypeProperty . :a :u :b, 'x' .")
    expected = axioms('ObjectPropertyAssertion(:u :a :b) DataPropertyAssertion(:u :a "x")')
    assert undeclaring(ontology) == set(expected)


@pytest.mark.parametrize(
    ("triples", "expected", "code"),
    [
        (":a :p 'x' .", 'AnnotationAssertion(:p :a "x")', "value-of-wrong-kind"),
        (
            ":a a [ owl:onProperty :p ; owl:hasValue :b ] .",
            "ClassAssertion(ObjectHasValue(:p :b) :a)",
            "untyped-expression",
        ),
        (
            ":A a owl:Restriction ; owl:onProperty :p ; owl:hasSelf true .",
            "EquivalentClasses(:A ObjectHasSelf(:p))",
            "named-structure",
        ),
        (
            ":a a [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality 1 ;"
            " owl:maxCardinality 2 ] .",
            "ClassAssertion(ObjectIntersectionOf("
            "ObjectMinCardinality(1 :p) ObjectMaxCardinality(2 :p)) :a)",
            "irregular-expression",
        ),
        (
            ":a a [ a owl:Restriction ; owl:onProperty :p ; owl:cardinality 1 ; owl:onClass :B ] .",
            "ClassAssertion(ObjectExactCardinality(1 :p :B) :a)",
            "irregular-expression",
        ),
    ],
)
def test_forms_outside_dl_are_read_as_meant(triples, expected, code):
    ontology = mapped(DECLARED + triples)
    assert undeclaring(ontology) == {axiom(expected)}
    assert codes(ontology.origin.outside_dl) == [code]


@pytest.mark.parametrize(
    ("triples", "count", "code", "words"),
    [
        (
            ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:onClass :B ] .",
            4,
            "incomplete-structure",
            "the restriction on :p lacks a qualified cardinality",
        ),
        (
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B, :C ] .",
            4,
            "ambiguous-structure",
            "more than one owl:someValuesFrom",
        ),
        (
            ":A rdfs:subClassOf _:x . _:x a owl:Class ; owl:complementOf _:x .",
            3,
            "cyclic-structure",
            "contains itself",
        ),
        (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", 3, "cyclic-structure", "list"),
        (":A rdfs:subClassOf 'B' .", 1, "unmapped-triple", 'not the literal "B"'),
        (":p rdfs:subPropertyOf :d .", 1, "mixed-property-kinds", ":p and :d"),
        (":A rdfs:seeAlso (:B) .", 2, "unmapped-triple", "the list belongs to no axiom"),
        (f":A rdfs:subclassOf {SOME} .", 3, "unmapped-triple", "rdfs:subclassOf"),
        ("[] a owl:Axiom ; owl:annotatedSource :A .", 2, "incomplete-structure", "annotatedProp"),
        (
            ":a a [ a owl:Restriction ; owl:onProperty :p ; owl:hasValue :b ; owl:onClass :B ] .",
            1,
            "unmapped-triple",
            "owl:onClass :B",
        ),
        (
            ":a a [ a owl:Restriction ; owl:onProperty :p ; owl:cardinality -1 ] .",
            4,
            "unmapped-triple",
            "-1",
        ),
    ],
)
def test_unmapped_triples_are_kept_and_explained(triples, count, code, words):
    origin = mapped(f"{DECLARED}\n{triples}").origin
    assert origin.unmapped.lines == [3] * count
    (finding,) = origin.outside_dl
    assert (finding.code, finding.line) == (code, 3)
    assert words in finding.message


@pytest.mark.parametrize(
    ("triples", "code"),
    [
        (f"{SOME} .", "idle-triples"),
        ("[] a owl:NamedIndividual .", "idle-triples"),
        (":A owl:unionOf [ rdf:first :B ; rdf:rest rdf:null ] .", "misspelt-list-end"),
        (f":A rdfs:subClassOf {SOME[:-1]} ; rdfs:comment 'c' ] .", "detached-annotation"),
        (":r a swrl:Imp ; swrl:body () ; swrl:head () .", "rule-name-left-out"),
    ],
)
def test_harmless_slips_are_reported_but_stay_within_dl(triples, code):
    origin = mapped(DECLARED + triples).origin
    assert codes(origin.findings) == [code]
    assert not origin.outside_dl
    assert not origin.unmapped


def test_a_misspelt_reserved_predicate_stays_in_an_axiom():
    assert undeclaring(mapped(":A rdfs:subclassOf :B .")) == {
        axiom("AnnotationAssertion(rdfs:subclassOf :A :B)")
    }


def test_the_header_is_the_ontology_that_no_other_mentions():
    ontology = mapped(
        ":old a owl:Ontology .\n"
        ":new a owl:Ontology ; owl:priorVersion :old ; owl:versionIRI :v2 ;\nowl:imports :base .",
        iri=None,
    )
    assert (ontology.iri, ontology.version_iri) == (EX + "new", EX + "v2")
    assert (ontology.origin.header_line, ontology.origin.import_lines) == (3, {EX + "base": 4})
    assert len(ontology.annotations) == 1
    assert ontology.findings == []


def test_no_header_and_two_headers_are_reported():
    assert codes(mapped(":A a owl:Class .", iri=None).findings) == ["missing-ontology-header"]
    assert codes(mapped(":other a owl:Ontology .").origin.outside_dl) == [
        "several-ontology-headers"
    ]


def chain(levels, describe):
    nodes = (f"_:n{level} {describe(f'_:n{level + 1}')} ." for level in range(levels - 1))
    return (
        f"{DECLARED} :A rdfs:subClassOf _:n0 . {' '.join(nodes)} _:n{levels - 1} {describe(':B')} ."
    )


@pytest.mark.parametrize(
    "describe",
    [
        "a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom {}".format,
        "a owl:Class ; owl:unionOf (:C {})".format,
    ],
)
def test_expressions_nest_up_to_the_limit(describe):
    (deepest,) = undeclaring(mapped(chain(limits.MAX_NESTING, describe)))
    assert len(list(walk(deepest))) > 2 * limits.MAX_NESTING
    with pytest.raises(ParseError, match=r"test.ttl:2: error\[nesting-limit\]"):
        mapped(chain(limits.MAX_NESTING + 1, describe))


def test_the_nesting_limit_holds_when_inner_nodes_are_read_first():
    steps = (
        f"_:n{level + 1} owl:complementOf _:n{level} . :A rdfs:subClassOf _:n{level + 1} ."
        for level in range(limits.MAX_NESTING)
    )
    with pytest.raises(ParseError, match="nesting-limit"):
        mapped("_:n0 owl:complementOf :B . " + " ".join(steps))


def test_exponential_sharing_is_refused():
    doubling = "owl:unionOf ({0} [ owl:complementOf {0} ])".format
    with pytest.raises(ParseError, match="expression-size-limit"):
        mapped(chain(60, doubling))


def test_a_long_list_needs_no_deep_stack():
    members = " ".join(f":i{number}" for number in range(5000))
    (different,) = mapped(f"[] a owl:AllDifferent ; owl:members ({members}) .").axioms
    assert len(different.operands) == 5000

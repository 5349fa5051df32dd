import pytest
from helpers import EX
from rules_support import SAME, TYPE, RandomGraph, close, triple, triples, written

from owlkit.model import Literal, Ontology
from owlkit.model.graph import Graph
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.owlrl_engine import owlrl_closure
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.vocabulary import OWL, RDF, RDFS, XSD

SOME = "owl:onProperty :p ; owl:someValuesFrom"
ADULT = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 18 ] ) ]"


@pytest.mark.parametrize(
    ("given", "follows", "lacks"),
    [
        (":C owl:hasKey (:p :q) . :a a :C; :p 1; :q :v . :b a :C; :p 01; :q :v ."
         " :c a :C; :p 1; :q :w .", ":a owl:sameAs :b", ":a owl:sameAs :c"),
        (":r owl:propertyChainAxiom (:p [owl:inverseOf :q]) . :a :p :b . :c :q :b .",
         ":a :r :c", ":c :r :a"),
        (":C owl:onProperty :p; owl:hasValue 1 . :a :p 1.0 . :b :p 1e0 .", ":a a :C", ":b a :C"),
        (f":C {SOME} xsd:byte . :a :p 100 . :b :p 200 .", ":a a :C", ":b a :C"),
        (f":C {SOME} {ADULT} . :a :p 18 . :b :p 17 .", ":a a :C", ":b a :C"),
        (":C owl:intersectionOf (:A :B) . :a a :A, :B . :b a :A .", ":a a :C", ":b a :C"),
        # The schema grows while the rules run.
        (":under rdfs:subPropertyOf rdfs:subClassOf . :A :under :B . :a a :A .",
         ":a a :B", ":B :under :A"),
        (":head rdfs:subPropertyOf rdf:first . :C owl:unionOf :l . :l :head :A; rdf:rest () ."
         " :a a :A .", ":a a :C", ":l a :C"),
        (":is owl:sameAs rdf:type . :a :is :A . :A rdfs:subClassOf :B .", ":a :is :B", ":A :is :B"),
        ("rdfs:domain owl:sameAs rdfs:range . :p rdfs:domain :C . :a :p :b .",
         ":b a :C", ":p a :C"),
        # A list that never ends is no list.
        (":C owl:unionOf :l . :l rdf:first :A; rdf:rest :l . :a a :A .", ":a a :A", ":a a :C"),
    ],
)  # fmt: skip
def test_what_follows(given, follows, lacks):
    closure = close(given)
    assert triple(follows) in written(closure)
    assert triple(lacks) not in written(closure)
    assert not closure.contradictory


@pytest.mark.parametrize(
    ("given", "rule"),
    [
        (":a owl:sameAs :b ; owl:differentFrom :b .", "eq-diff1"),
        ("[] a owl:AllDifferent ; owl:members (:a :b :c) . :c owl:sameAs :a .", "eq-diff2"),
        ("[] a owl:AllDisjointProperties ; owl:members (:p :q) . :a :p 1 ; :q 1.0 .", "prp-adp"),
        ("[] a owl:AllDisjointClasses ; owl:members (:A :B :C) . :a a :A, :C .", "cax-adc"),
        (":p a owl:FunctionalProperty . :a :p 1, 2 .", "dt-diff"),
        (":p a owl:FunctionalProperty . :a :p 1, :v . :b :p 2, :v .", "dt-diff"),
        (":p rdfs:range xsd:integer . :a :p 1.5 .", "dt-not-type"),
        (f":p rdfs:range {ADULT} . :a :p 17 .", "dt-facet-out"),
        (":a :p 1 ; a [ owl:onProperty :p ; owl:maxCardinality 0 ] .", "cls-maxc1"),
    ],
)
def test_a_contradiction_names_its_rule(given, rule):
    messages = [found.message for found in close(given).contradictions(Ontology())]
    assert any(message.startswith(f"rule {rule} ") for message in messages)


@pytest.mark.parametrize(
    "given",
    [
        ":p a owl:FunctionalProperty . :a :p 1, 1.0, 01 .",
        ':p a owl:FunctionalProperty . :a :p "a"^^:unknown, "b"^^:unknown .',
        ':a :p "one"^^xsd:integer .',
        "[] a owl:AllDifferent ; owl:members :l . :l rdf:first :a, :b ; rdf:rest () ."
        " :a owl:sameAs :b .",
    ],
)
def test_what_is_no_contradiction(given):
    assert not close(given).contradictory


def test_a_contradiction_gives_the_lines_behind_it_and_no_others():
    lines = [":A owl:disjointWith :B .", ":c a :B .", ":p rdfs:range :A .", ":a :p :b ."]
    closure = close("\n".join([*lines, ":d a :B .", ":b owl:sameAs :d ."]))
    (finding,) = closure.contradictions(Ontology())
    assert [note.at.line for note in finding.notes] == [2, 4, 5, 6, 7]


def test_a_rule_about_terms_alone_is_located_where_they_stand():
    rule = "rule typed { literal(?x) . illTyped(?x) } => false"
    (finding,) = close(':a :p 1 .\n:a :p "x"^^xsd:int .', extra=rule).contradictions(Ontology())
    assert finding.line == 3


def test_the_closure_is_legal_rdf_without_the_trivial():
    closure = close(":p rdfs:range :C ; rdfs:subPropertyOf [] . :a :p 1 ; owl:sameAs :a, :b .")
    found = written(closure)
    assert all(isinstance(s, str) and not p.startswith("_:") for s, p, _ in found)
    assert {t for t in found if t[1] == SAME} == triples(
        ":a owl:sameAs :a, :b . :b owl:sameAs :a ."
    )
    assert triple(":p owl:sameAs :p") in written(closure, keep_trivial=True)


def test_rdfs_leaves_out_its_axiomatic_triples_unless_asked():
    closure = close(":p rdfs:domain :C . :a :p :b ; rdf:_2 :c .", "rdfs")
    trivial = triples(
        ":a a rdfs:Resource . rdf:type a rdf:Property . rdf:_2 rdfs:subPropertyOf rdfs:member ."
    )
    assert triples(":a a :C ; rdfs:member :c . :C a rdfs:Class .") <= written(closure)
    assert trivial.isdisjoint(written(closure))
    assert trivial <= written(closure, keep_trivial=True)


def test_a_derived_triple_spells_a_value_as_its_source_did():
    closure = close(":p rdfs:subPropertyOf :q . :a :p 01 . :b :p 1.0 .")
    assert {t for t in written(closure) if t[1] == EX + "q"} == triples(":a :q 01 . :b :q 1.0 .")


def test_users_rules_compare_values():
    rule = 'rule late { ?x :on ?d ; :n ?n . greaterThan(?d, "2020-02-01"^^xsd:date) .'
    rule += " lessThan(?n, 2.5) } => { ?x a :Late }"
    rows = [("a", "2020-10-01", "2e0"), ("b", "2020-01-31", "2"), ("c", "2020-10-01", "3")]
    closure = close("".join(f':{x} :on "{d}"^^xsd:date ; :n {n} .' for x, d, n in rows), extra=rule)
    assert {s for s, _, o in written(closure) if o == EX + "Late"} == {EX + "a"}


def test_without_a_replacement_rule_equal_terms_are_not_merged():
    found = written(close(":a owl:sameAs :b ; :p :c . :d :p :a .", without=["eq-rep-o"]))
    assert triple(":b :p :c") in found
    assert triple(":d :p :b") not in found


def test_many_equal_names_are_stored_once():
    names = [f"{EX}n{number}" for number in range(3000)]
    key = [(EX + "p", TYPE, OWL + "InverseFunctionalProperty")]
    closure = close(key + [(name, EX + "p", Literal("k")) for name in names])
    assert closure.holds((names[0], SAME, names[-1]))
    assert closure.saturation.store.size() < 500


def test_a_long_list_needs_no_deep_stack():
    members = [f":C{number}" for number in range(1200)]
    closure = close(f":All owl:intersectionOf ({' '.join(members)}) . :a a {', '.join(members)} .")
    assert closure.holds(triple(":a a :All"))


def test_saturation_goes_on_after_running_out_of_time():
    given, budget = RandomGraph(1).triples(14), Budget(0)
    closure = Closure(load_rules(), budget)
    with pytest.raises(OutOfTime):
        closure.add_graphs([Graph(given)])
    budget.restart(None)
    closure.finish()
    assert written(closure) == written(close(given))


def comparable(found):
    """Without the differences from owlrl that docs/rules.md lists."""
    reflexive = (SAME, RDFS + "subClassOf", RDFS + "subPropertyOf")
    reflexive += (OWL + "equivalentClass", OWL + "equivalentProperty")
    return {
        (s, p, o)
        for s, p, o in found
        if isinstance(s, str) and not s.startswith((XSD, RDF + "HTML", RDF + "langString"))
        if not (s == o and p in reflexive)
    }


@pytest.mark.parametrize("seed", range(12))
def test_the_closure_equals_that_of_owlrl(seed):
    given = [t for t in RandomGraph(seed).triples(12) if t[1] != OWL + "hasKey"]
    theirs, complaints = owlrl_closure(given, Budget())
    closure = close(given)
    assert comparable(written(closure)) == comparable(theirs)
    has_lists = any(predicate == OWL + "members" for _, predicate, _ in given)
    assert closure.contradictory == bool(complaints) or (closure.contradictory and has_lists)


@pytest.mark.parametrize("seed", range(20))
def test_merging_gives_what_the_equality_rules_give_as_joins(seed):
    given, table = RandomGraph(seed, wild=True).triples(14), load_rules()
    renamed = table._replace(rules=tuple(r._replace(name=r.name + "-2") for r in table.rules))
    merged, joined = close(given), Closure(renamed)
    joined.add_graphs([Graph(given)])
    assert not renamed.merges_equals
    assert merged.contradictory == joined.contradictory
    if not merged.contradictory:
        assert all(map(merged.holds, written(joined, keep_trivial=True)))
        assert all(map(joined.holds, written(merged, keep_trivial=True)))

"""DuckDB must give exactly the closure that the engine in memory gives."""

import pytest
from rules_support import RandomGraph, graph, triple, triples
from sql_support import as_file, in_database, in_memory, ruleset

from owlkit.model.graph import is_blank
from owlkit.reasoning.sql import problems
from owlkit.reasoning.sql.closure import DatabaseClosure
from owlkit.reasoning.sql.loading import ReadingOptions


@pytest.fixture
def agreed(database, tmp_path):
    """The closure of some parts, added one by one, on which the two engines agree."""

    def closure(*parts, rules=None, keep_trivial=False):
        rules = rules or ruleset()
        parts = [
            graph(part).relabelled(str.upper).triples if isinstance(part, str) else part
            for part in parts
        ]
        found = in_database(database, [as_file(tmp_path, p) for p in parts], rules, keep_trivial)
        assert found == in_memory([t for part in parts for t in part], rules, keep_trivial)
        return found

    return closure


@pytest.mark.parametrize("seed", range(8))
def test_random_graphs(agreed, seed):
    statements = RandomGraph(seed, wild=seed % 2).triples(20)
    late = [t for t in statements[::3] if not any(map(is_blank, t))]
    early = [t for t in statements if t not in late]
    agreed(*([early, late] if seed < 3 else [statements]), keep_trivial=seed % 3 == 0)


@pytest.mark.parametrize("keep_trivial", [False, True])
def test_rdfs(agreed, keep_trivial):
    text = ":bag rdf:_2 :x, 1, 01 . rdf:_2 rdfs:range :C . :x a rdfs:Resource ."
    found = agreed(text, rules=ruleset("rdfs"), keep_trivial=keep_trivial)
    assert triples(":bag rdfs:member :x . :x a :C, rdfs:Resource .") <= found
    assert (triple(":bag a rdfs:Resource") in found) == keep_trivial


def test_the_schema_may_grow_from_the_data(agreed):
    found = agreed(
        ":A :narrows :B . :x a :A . :C :meets :l . :l :head :B ; rdf:rest (:A) .",
        """:narrows rdfs:subPropertyOf :below . :below owl:sameAs rdfs:subClassOf .
        :meets rdfs:subPropertyOf owl:intersectionOf . :head rdfs:subPropertyOf rdf:first .""",
    )
    assert triples(":x a :B, :C .") <= found


def test_values_are_spelt_as_in_memory(agreed):
    found = agreed(
        """:p rdfs:subPropertyOf :q . :a :p 1 . :b :p 01, 1.0 . :c :p "x"@EN . :d :p "x"@en .
        :R owl:onProperty :p ; owl:hasValue "1"^^xsd:byte . :e a :R .
        :f :p "1/3"^^owl:rational . :g :p "2/6"^^owl:rational . :h :p "s", "t"^^xsd:token .
        :i :p "t" . :p a owl:InverseFunctionalProperty ."""
    )
    assert triples(":a a :R . :c owl:sameAs :d . :f owl:sameAs :g . :h owl:sameAs :i .") <= found


def test_users_rules_with_tests(agreed):
    extra = """rule adult { ?x :age ?n . greaterThan(?n, 17) . named(?x) } => { ?x a :Adult }
        rule loop { ?x ?p ?x } => { ?p :loopsAt ?x ; :seen true }"""
    found = agreed(
        ":a :age 17 . :b :age 18.0 ; :likes :b . [] :age 40 .",
        rules=ruleset(extra=extra, without=["eq-ref", "eq-rep-p"]),
    )
    assert triples(":b a :Adult . :likes :loopsAt :b .") <= found
    assert triple(":a a :Adult") not in found


def test_a_rule_with_no_conditions_runs_once(agreed):
    found = agreed("", rules=ruleset("none", "rule given { } => { :a :p :b }"))
    assert found == triples(":a :p :b .")


def test_long_lists_become_narrow_joins(agreed):
    classes = [f":C{number}" for number in range(40)]
    steps = " ".join(f":n{number} :p :n{number + 1} ." for number in range(12))
    found = agreed(
        f""":All owl:intersectionOf ({" ".join(classes)}) .
        :x a {", ".join(classes)} . :y a {", ".join(classes[1:])} .
        :far owl:propertyChainAxiom ({" :p" * 11}) . {steps}"""
    )
    assert triples(":x a :All . :n0 :far :n11 . :n1 :far :n12 .") <= found
    assert triple(":y a :All") not in found


def test_many_equal_names_cost_no_pairs(database, tmp_path):
    names = " ".join(f":x{n} :id 7 . :y{n} owl:sameAs :y{n + 1} ." for n in range(1500))
    file = as_file(tmp_path, triples(f":id a owl:InverseFunctionalProperty . {names}"))
    DatabaseClosure(database).add([str(file)], ReadingOptions(), lambda _: ruleset())
    sizes = database.rows("SELECT count(*) FROM aliases GROUP BY representative ORDER BY 1")
    assert sizes == [(1499,), (1500,)]
    assert database.number("SELECT count(*) FROM facts") < 500


CLASH = """:Cat owl:disjointWith :Dog . :barksAt rdfs:domain :Dog .
    :tom a :Cat ; owl:sameAs :thomas . :thomas owl:sameAs :tommy . :tommy :barksAt :moon .
    :felix a :Cat . :rex :barksAt :felix ."""


def contradictions(database, tmp_path):
    file = as_file(tmp_path, graph(CLASH).triples)
    addition = DatabaseClosure(database).add([str(file)], ReadingOptions(), lambda _: ruleset())
    assert addition.contradictory
    return [found for found in addition.findings if found.code == "rule-contradiction"]


def test_a_contradiction_in_much_data_is_traced_from_its_terms(database, tmp_path, monkeypatch):
    monkeypatch.setattr(problems, "_FEW", 0)
    (found,) = contradictions(database, tmp_path)
    assert "cax-dw" in found.message
    assert [note.at.line for note in found.notes] == [2, 3, 4, 5, 6, 7]


def test_a_contradiction_too_large_to_trace_names_its_terms(database, tmp_path, monkeypatch):
    monkeypatch.setattr(problems, "_FEW", 0)
    monkeypatch.setattr(problems, "_MOST_FETCHED", 3)
    (found,) = contradictions(database, tmp_path)
    assert "cax-dw" in found.message
    assert "test#t" in found.help

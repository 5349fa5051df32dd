import random

import pytest
from helpers import EX, axiom, ontology
from rules_support import RandomGraph, triple, triples

from owlkit.findings import Location
from owlkit.model import Literal
from owlkit.reasoning.rules.factbase import FactBase
from owlkit.reasoning.rules.values import CustomDatatype
from owlkit.vocabulary import XSD


def holding(facts, **options):
    base = FactBase(**options)
    base.add(*facts)
    return base


@pytest.mark.parametrize("seed", [*range(14), 93])  # the last merges a datatype with a literal
def test_adding_and_retracting_in_any_order_equals_starting_afresh(seed):
    ruleset = "rdfs" if seed % 5 == 0 else "rl"
    every, chance = RandomGraph(seed, wild=seed % 2).triples(14), random.Random(seed)
    base, held = holding(every, ruleset=ruleset), set(every)
    for _ in range(6):
        changed = chance.sample(every, 3)
        if chance.random() < 0.6:
            base.retract(*changed)
            held.difference_update(changed)
        else:
            base.add(*changed)
            held.update(changed)
        fresh = holding([fact for fact in every if fact in held], ruleset=ruleset)
        assert base.contradictory == fresh.contradictory
        assert base.contradictory or base.triples() == fresh.triples()


@pytest.mark.parametrize("seed", range(8))
def test_the_assertions_of_a_derivation_are_enough(seed):
    given = RandomGraph(seed, wild=seed % 2).triples(14)
    base = holding(given)
    derived = [fact for fact in base.triples() if fact not in given and EX in fact[0]]
    for fact in random.Random(seed).sample(derived, min(len(derived), 3)):
        needed = [step.triple for step in base.why(fact).asserted()]
        assert set(needed) <= set(given)
        assert fact in holding(needed)


def test_why_goes_down_to_lines():
    base = FactBase(ontology("SubClassOf(:A :B)\nSubClassOf(:C :D)\nClassAssertion(:A :x)"))
    base.add(triple(":y owl:sameAs :x"), at=Location("feed.nt", 7))
    why = base.why(triple(":y a :B"))
    assert sorted(str(step.at) for step in why.asserted()) == [
        "feed.nt:7",
        "test.ofn:2",
        "test.ofn:4",
    ]
    assert ":A rdfs:subClassOf :B  [asserted at test.ofn:2]" in why.text({"": EX})
    assert base.why(triple(":y a :D")) is None


def test_a_long_derivation_needs_no_deep_stack():
    steps = "".join(f":n{number} :p :n{number + 1} ." for number in range(600))
    base = holding(triples(f":A owl:onProperty :p ; owl:allValuesFrom :A . :n0 a :A . {steps}"))
    why = base.why(triple(":n600 a :A"))
    assert len(why.asserted()) == 603
    assert str(why).count("cls-avf") == 600


def test_an_axiom_is_retracted_with_its_blank_nodes():
    text = "SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:p :B)) :C)"
    facts = "ClassAssertion(:A :x) ObjectPropertyAssertion(:p :x :y) ClassAssertion(:B :y)"
    base = FactBase(ontology(f"{text} {facts}"))
    assert triple(":x a :C") in base
    base.retract(axiom(text))
    assert base.triples() == FactBase(ontology(facts)).triples()
    base.add(axiom(text))
    assert triple(":x a :C") in base


def test_a_triple_stays_while_another_axiom_has_it():
    base = FactBase(ontology("EquivalentClasses(:A :B :C) EquivalentClasses(:A :B)"))
    base.retract(axiom("EquivalentClasses(:A :B :C)"))
    assert triple(":B rdfs:subClassOf :A") in base
    assert triple(":C rdfs:subClassOf :A") not in base


def test_retracting_the_reason_for_an_equality_parts_the_names():
    base = holding(triples(":p a owl:FunctionalProperty . :x :p :a, :b . :a a :A ."))
    assert base.triples(EX + "b", value=EX + "A") == [triple(":b a :A")]
    base.retract(triple(":x :p :a"))
    assert triple(":b a :A") not in base
    assert triple(":a a :A") in base


def test_a_symmetric_axiom_is_retracted_by_its_triple_either_way_round():
    base = FactBase(ontology("SameIndividual(:b :a)"))
    base.retract(triple(":b owl:sameAs :a"))
    assert triple(":a owl:sameAs :b") not in base


def test_a_contradiction_goes_with_its_cause():
    base = holding(triples(":p a owl:FunctionalProperty . :x :p 1, 2 ."))
    assert [found.code for found in base.findings] == ["rule-contradiction"]
    base.retract(triple(":x :p 2"))
    assert not base.contradictory


@pytest.mark.parametrize("fact", [(EX, EX), (Literal("a"), EX, EX), (EX, "_:b", EX), (EX, EX, 1)])
def test_what_is_no_triple_is_refused_and_changes_nothing(fact):
    base = FactBase()
    with pytest.raises(TypeError):
        base.add(triple(":a a :A"), fact)
    assert triple(":a a :A") not in base


class AdultAge(CustomDatatype):
    iri = EX + "AdultAge"
    base = XSD + "integer"

    def accepts(self, value):
        return value > 18


def test_a_new_datatype_needs_no_new_rule():
    adult = ":Adult owl:onProperty :age ; owl:someValuesFrom :AdultAge ."
    people = ':a :age 51 . :b :age 18 . :c :age "30"^^:AdultAge . :d :age "9"^^:AdultAge .'
    base = holding(triples(adult + people), datatypes=[AdultAge()])
    assert [s for s, _, _ in base.triples(value=EX + "Adult")] == [EX + "a", EX + "c"]
    assert triple(":c :age 30") in base
    assert [found.code for found in base.findings] == ["literal-without-value"]
    base.add(triple(":age rdfs:range :AdultAge"))
    assert base.contradictory

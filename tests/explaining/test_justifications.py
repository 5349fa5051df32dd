from itertools import combinations

import pytest
from helpers import EX, axiom, axioms, ontology
from random_ontologies import random_ontology

import owlkit
from owlkit import model as m
from owlkit.explaining.diagnosis import diagnose
from owlkit.explaining.explanation import Explainer
from owlkit.explaining.modules import Modules
from owlkit.progress import Budget


def justifications(source, goal, at_most=100):
    explanation = Explainer(source, Budget()).explain(goal, at_most)
    return {frozenset(step.axiom for step in steps) for steps in explanation.arguments}


def follows(premises, goal):
    return owlkit.Reasoner(m.Ontology(premises)).entails(goal)


def test_hitting_sets_find_exactly_the_minimal_subsets():
    source = ontology(
        "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A ObjectSomeValuesFrom(:r :B))"
        " ObjectPropertyDomain(:r :C) SubClassOf(:A ObjectUnionOf(:C :D)) DisjointClasses(:B :D)"
        " SubClassOf(:C :E)"
    )
    goal = axiom("SubClassOf(:A :C)")
    enough = [set(s) for n in range(5) for s in combinations(source.axioms, n) if follows(s, goal)]
    minimal = {frozenset(s) for s in enough if not any(other < s for other in enough)}
    assert justifications(source, goal) == minimal and len(minimal) == 3


@pytest.mark.parametrize("logic", ["el", "alc", "shiq", "sroiq", "data"])
def test_modules_keep_entailments_and_justifications_are_minimal(logic):
    explained = 0
    for seed in range(8):
        source = random_ontology(logic, seed)
        reasoner, modules = owlkit.Reasoner(source), Modules(source.logical_axioms(), Budget())
        classes = sorted(c for c in source.signature() if isinstance(c, m.Class))
        goals = [m.SubClassOf(a, b) for a, b in combinations(classes, 2)]
        for goal in [goal for goal in goals if reasoner.entails(goal)][:3]:
            assert follows(modules.smallest(m.signature(goal)), goal)
            (found,) = justifications(source, goal, 1)
            assert follows(found, goal) and not any(follows(found - {a}, goal) for a in found)
            explained += 1
    assert explained


def test_a_module_leaves_out_what_cannot_matter():
    kept = axioms("SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyDomain(:r :C)")
    above, below = axioms("SubClassOf(:C :Top) SubClassOf(:Bottom :A)")
    modules, signature = (
        Modules([*kept, above, below], Budget()),
        m.signature(axiom("SubClassOf(:A :C)")),
    )
    assert modules.bottom(signature) == [*kept, above]
    assert modules.smallest(signature) == kept


def test_a_long_chain_is_explained_without_a_test_for_each_link():
    source = ontology(" ".join(f"SubClassOf(:C{i} :C{i + 1})" for i in range(3000)))
    (found,) = justifications(source, axiom("SubClassOf(:C0 :C3000)"), 1)
    assert len(found) == 3000


def test_roots_come_before_the_classes_that_depend_on_them():
    diagnosis = diagnose(
        ontology(
            """DisjointClasses(:A :B)
            SubClassOf(:Root ObjectIntersectionOf(:A :B)) SubClassOf(:Child :Root)
            SubClassOf(:Other :A) SubClassOf(:Other :B)
            SubClassOf(:Hidden ObjectSomeValuesFrom(:r owl:Thing)) ObjectPropertyRange(:r :Root)"""
        )
    )
    assert [(cause.cls, cause.dependants) for cause in diagnosis.causes] == [
        (EX + "Root", [EX + "Child", EX + "Hidden"]),
        (EX + "Other", []),
    ]
    assert [(c.axiom, c.at.line, c.justifications) for c in diagnosis.culprits] == [
        (axiom("DisjointClasses(:A :B)"), 2, 2)
    ]
    assert [(found.code, found.line) for found in diagnosis.findings] == [
        ("unsatisfiable-class", 3),
        ("unsatisfiable-class", 4),
    ]

"""Different ways to one answer, on seeded random ontologies."""

from itertools import product

import pytest
from helpers import EX
from random_ontologies import LOGICS, random_ontology
from tableau_support import StepBudget, summary

from owlkit import model as owl
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning.choice import AutoEngine
from owlkit.reasoning.el.engine import ElEngine
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.normal.switches import Switches
from owlkit.reasoning.tableau.engine import TableauEngine


def problems(logic, count):
    return [Problem(random_ontology(logic, seed)) for seed in range(count)]


def answer(problem, switches=None, checks=5000):
    try:
        return summary(TableauEngine(problem, StepBudget(checks), switches), problem)
    except OutOfTime:
        return None


@pytest.mark.parametrize("logic", LOGICS)
def test_no_switch_changes_an_answer(logic):
    verdicts = []
    for problem in problems(logic, 15):
        expected = answer(problem)
        assert expected is not None
        for switch in Switches._fields:
            found = answer(problem, Switches(**{switch: False}), checks=150)
            assert found in (expected, None), switch
            verdicts.append(found)
    assert verdicts.count(None) < len(verdicts) / 8


def test_el_agrees_on_its_own_logic():
    compared = 0
    for problem in problems("el", 150):
        expected = summary(ElEngine(problem, Budget()), problem)
        if expected is not None:
            assert answer(problem) == expected
            compared += 1
    assert compared > 75


@pytest.mark.parametrize("logic", LOGICS)
def test_starting_from_what_el_knows_changes_no_answer(logic):
    for problem in problems(logic, 25):
        assert summary(AutoEngine(problem, Budget()), problem) == answer(problem)


@pytest.mark.parametrize("logic", ["shoiq", "full"])
def test_classification_and_realisation_agree_with_entailment(logic):
    for problem in problems(logic, 25):
        above, engine = answer(problem), TableauEngine(problem, StepBudget(5000))
        assert engine.entails(problem.axioms) is True
        for name, sup in product([*problem.classes, *problem.individuals], problem.classes):
            sub = owl.Class(name) if name in problem.classes else None
            sub = sub or owl.ObjectOneOf([owl.NamedIndividual(name)])
            found = (above or {}).get(name.removeprefix(EX))
            expected = found is None or sup.removeprefix(EX) in found
            assert engine.entails([owl.SubClassOf(sub, owl.Class(sup))]) is expected


@pytest.mark.parametrize("logic", ["shiq", "sroiq"])
def test_an_engine_that_was_stopped_goes_on_to_the_same_answer(logic):
    stops = 0
    for problem in problems(logic, 25):
        budget = StepBudget(0)
        engine, found = TableauEngine(problem, budget), None
        for budget.checks in range(1000):
            try:
                found = summary(engine, problem)
            except OutOfTime:
                continue
            if found is not None:
                break
            stops += 1
        assert found == answer(problem)
    assert stops > 25

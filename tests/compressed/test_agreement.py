"""`compressed` against `tableau`, on seeded random SHIQ ontologies."""

import pytest
from compressed_support import FLAVOURS, answers, random_case
from helpers import ontology

from owlkit.progress import Budget
from owlkit.reasoning.compressed.engine import CompressedEngine
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.normal.switches import Switches


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_classes_types_and_entailments_are_those_of_tableau(flavour):
    consistent = 0
    for seed in range(80):
        text, questions = random_case(flavour, seed)
        found = answers("compressed", text, questions)
        assert found is not None
        assert found == answers("tableau", text, questions), text
        consistent += bool(found)
    assert consistent > 40


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_absorption_changes_no_answer(flavour):
    for seed in range(20):
        problem = Problem(ontology(random_case(flavour, seed)[0]))
        absorbing = CompressedEngine(problem, Budget())
        plain = CompressedEngine(problem, Budget(), Switches(absorption=False))
        assert absorbing.consistent() == plain.consistent()

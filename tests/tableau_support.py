"""Questions for the tableau, and its answers in a form that can be compared."""

from helpers import EX, axioms, ontology

from owlkit.progress import Budget
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.hierarchy import Hierarchy
from owlkit.reasoning.tableau.engine import TableauEngine


class StepBudget(Budget):
    """Runs out after so many checks, which unlike seconds are the same on every machine."""

    def __init__(self, checks):
        super().__init__()
        self.checks = checks

    @property
    def spent(self):
        self.checks -= 1
        return self.checks < 0


def tableau(body, switches=None, budget=None):
    """A search that does not end fails the test."""
    return TableauEngine(Problem(ontology(body)), budget or StepBudget(20_000), switches)


def consistent(body):
    return tableau(body).consistent()


def entails(body, conclusion):
    engine = tableau(body)
    assert engine.consistent() is not False, "everything follows from it"
    return engine.entails(axioms(conclusion))


def summary(engine, problem):
    """False for an inconsistent ontology, and None for an incomplete answer."""
    if engine.consistent() is False:
        return False
    classes, individuals = engine.classify(), engine.realise()
    if not (classes.complete and individuals.complete):
        return None
    hierarchy = Hierarchy(problem.classes, classes.above, classes.unsatisfiable)
    above = {name: hierarchy.up_from([name]) for name in hierarchy.names()}
    for name in problem.individuals:
        above[name] = hierarchy.up_from([hierarchy.top, *individuals.types.get(name, ())])
    return {_short(name): {_short(other) for other in found} for name, found in above.items()}


def _short(iri):
    return iri.removeprefix(EX).rpartition("#")[2]


def classified(body):
    """All that is above each satisfiable class and each individual, by local name."""
    return summary(tableau(body), Problem(ontology(body)))

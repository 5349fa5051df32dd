"""The `owlrl` engine: the closure that the owlrl package computes, read as our own is."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Final

import owlrl
import rdflib

from owlkit import model as m
from owlkit.findings import Finding, Location, Undecided
from owlkit.model.graph import Term, is_blank
from owlkit.progress import Budget, activity
from owlkit.reasoning.engine import Problem
from owlkit.reasoning.rules.answers import ClosureEngine
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.coverage import rl_gap
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.vocabulary import OWL, XSD_STRING

# owlrl ignores the last property of a key, and so merges individuals that differ. It gets none.
_HAS_KEY: Final = OWL + "hasKey"
# It also refuses some literals that are valid, such as the smallest xsd:float.
_LEXICAL_COMPLAINT: Final = "Lexical value"
# It does not compare literals by value, and it misses contradictions in the lists of these.
_INEXACT: Final = (
    *(m.HasKey, m.DatatypeDefinition, m.DataPropertyRange, m.FunctionalDataProperty),
    *(m.DisjointDataProperties, m.NegativeDataPropertyAssertion, m.DataHasValue),
    *(m.DataSomeValuesFrom, m.DataAllValuesFrom, m.DataMaxCardinality),
    *(m.DifferentIndividuals, m.DisjointObjectProperties),
)


def owlrl_gap(axiom: m.LogicalAxiom) -> str | None:
    inexact = (node.kind for node in m.walk(axiom) if isinstance(node, _INEXACT))
    return rl_gap(axiom) or next((f"all of {kind}" for kind in inexact), None)


class OwlrlEngine(ClosureEngine):
    _supposes_quickly = False

    def __init__(self, problem: Problem, budget: Budget) -> None:
        super().__init__("owlrl", problem, budget, owlrl_gap)

    def _new_closure(self) -> Closure:
        return OwlrlClosure(self._budget)


class OwlrlClosure(Closure):
    """A closure with no rules of ours, which owlrl fills."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(load_rules("none"), budget)
        self._complaints: list[str] | None = None

    def add(self, triples: Iterable[GeneralTriple]) -> None:
        self._complaints = None
        super().add(triples)
        self.finish()

    def finish(self) -> None:
        super().finish()
        if self._complaints is None:
            asserted = map(self.terms.triple, self.saturation.asserted.facts())
            derived, complaints = owlrl_closure(asserted, self.saturation.budget)
            self.saturation.admit(self.terms.encode(derived))
            self._complaints = complaints

    @contextmanager
    def supposing(self, triples: Iterable[GeneralTriple]) -> Iterator[Closure]:
        supposed = OwlrlClosure(self.saturation.budget)
        supposed.add([*self.assertions.triples(), *triples])
        yield supposed

    @property
    def contradictory(self) -> bool:
        return bool(self._complaints)

    def contradictions(self, ontology: m.Ontology) -> list[Finding]:
        hint = "--engine rl gives the lines of the triples behind it"
        return [
            Finding(
                Location(ontology.origin.file), "rule-contradiction", f"owlrl: {text}", help=hint
            )
            for text in self._complaints or ()
        ]


def owlrl_closure(
    triples: Iterable[GeneralTriple], budget: Budget
) -> tuple[list[GeneralTriple], list[str]]:
    """All that owlrl derives, in the input's own terms, and the contradictions that it finds."""

    class Semantics(owlrl.OWLRL_Semantics):  # type: ignore[misc]
        def rules(self, triple: Any, cycle_num: int) -> None:
            budget.check()
            activity.report("owlrl is applying its rules, round", cycle_num)
            super().rules(triple, cycle_num)

        def add_error(self, message: str) -> None:
            if not message.startswith(_LEXICAL_COMPLAINT):
                complaints.add(message)

    complaints: set[str] = set()
    terms, graph = _Terms(), rdflib.Graph()
    with _quietly():
        for subject, predicate, value in triples:
            if predicate != _HAS_KEY:
                graph.add((terms[subject], terms[predicate], terms[value]))
        try:
            Semantics(graph, axioms=False, daxioms=False).closure()
        except (AttributeError, TypeError, ValueError) as error:
            raise Undecided(
                message=f"owlrl fails on this graph ({error}); try --engine rl"
            ) from None
    own = {node: term for term, node in terms.items()}
    closure = [(own.get(s, str(s)), own.get(p, str(p)), own.get(o, str(o))) for s, p, o in graph]
    return closure, sorted(complaints)


class _Terms(dict[Term, Any]):
    def __missing__(self, term: Term) -> Any:
        node: Any
        if isinstance(term, m.Literal):
            plain = term.language or term.datatype == XSD_STRING
            datatype = None if plain else term.datatype
            node = rdflib.Literal(term.text, term.language or None, datatype, normalize=False)
        else:
            node = rdflib.BNode(term[2:]) if is_blank(term) else rdflib.URIRef(term)
        self[term] = node
        return node


@contextmanager
def _quietly() -> Iterator[None]:
    """rdflib logs a traceback for each literal that it cannot convert."""
    logger = logging.getLogger("rdflib.term")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.disabled = was_disabled

"""What an engine is given, and what it answers.

Every engine is sound on any input. It translates the axioms into a small language of its own and
lists in `unused` those that it could not use in full.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from owlkit.findings import Finding
from owlkit.model import (
    NOTHING,
    THING,
    Axiom,
    Class,
    Declaration,
    DLSafeRule,
    LogicalAxiom,
    NamedIndividual,
    Node,
    Ontology,
)
from owlkit.model.walk import leaves


class Problem:
    """Logical axioms to reason with, and the names to classify and realise.

    `axioms` are the ontology's own objects, annotations and all, so `ontology.location` finds them.
    The loader has already given each document's anonymous individuals ids of their own.
    """

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.axioms: list[LogicalAxiom] = list(ontology.logical_axioms())
        stated = [axiom for part in ontology.closure for axiom in part.axioms]
        declared = [axiom.entity for axiom in stated if type(axiom) is Declaration]
        self.rules = [axiom for axiom in stated if type(axiom) is DLSafeRule]
        self.leaves: set[Node] = leaves([*self.axioms, *self.rules]).union(declared)
        self.classes = self.iris(Class, but=(THING, NOTHING))
        self.individuals = self.iris(NamedIndividual)

    @classmethod
    def of(cls, axioms: Iterable[Axiom]) -> Problem:
        return cls(Ontology(axioms))

    def iris(self, kind: type[Node], but: Collection[Node] = ()) -> list[str]:
        """The sorted IRIs of the entities of one kind."""
        return sorted([leaf[1] for leaf in self.leaves if type(leaf) is kind and leaf not in but])


class Unused(NamedTuple):
    """An axiom that an engine left out, or used only in part."""

    axiom: Axiom
    reason: str  # a whole message: "the el engine cannot use ObjectUnionOf"
    code: str = "unused-axiom"
    help: str | None = None


class Classification(NamedTuple):
    """What is known about the named classes, by IRI.

    `above` is a graph in which a path leads from each satisfiable class to each of its known
    subsumers. It need be neither transitive nor reduced, so a deep hierarchy takes linear room.
    owl:Thing may be a key, for the classes equivalent to it. `slow` names what ate the time.
    """

    above: Mapping[str, Collection[str]]
    unsatisfiable: Collection[str]
    complete: bool
    slow: Sequence[str] = ()


class Realisation(NamedTuple):
    """For each named individual, classes that it belongs to. Those above them may be left out."""

    types: Mapping[str, Collection[str]]
    complete: bool


class Engine(Protocol):
    """Made by `SomeEngine(problem, budget)`. It keeps its work between questions.

    None means "cannot tell". When the budget runs out, `classify` and `realise` return what is
    known, and the other two raise `OutOfTime`; with a new budget the engine can be asked again.
    """

    @property
    def name(self) -> str: ...

    @property
    def unused(self) -> Sequence[Unused]:
        """If there are any, answers are incomplete."""

    @property
    def findings(self) -> Sequence[Finding]:
        """Anything else that the user should know, such as the cause of an inconsistency."""

    def consistent(self) -> bool | None: ...

    def classify(self) -> Classification:
        """Asked only after `consistent` did not answer False."""

    def realise(self) -> Realisation:
        """Asked only after `classify`."""

    def entails(self, axioms: Sequence[LogicalAxiom]) -> bool | None:
        """Whether all follow. Their anonymous individuals are existential, and shared by all."""


def all_true(verdicts: Iterable[bool | None]) -> bool | None:
    """A conjunction in which None is "cannot tell". It stops at the first False."""
    result: bool | None = True
    for verdict in verdicts:
        if verdict is False:
            return False
        if verdict is None:
            result = None
    return result

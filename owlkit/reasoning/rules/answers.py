"""The Engine protocol on top of a closure, whoever computes it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property

from owlkit import datatypes
from owlkit import model as m
from owlkit.documents.loading import graph_apart
from owlkit.findings import Finding
from owlkit.mapping.writing.axioms import AxiomWriter
from owlkit.mapping.writing.expressions import own_label
from owlkit.model.graph import Graph, Term, Triple
from owlkit.model.walk import leaves
from owlkit.progress import Budget, OutOfTime, activity
from owlkit.reasoning.engine import Classification, Problem, Realisation, Unused, all_true
from owlkit.reasoning.rules import coverage
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.questions import (
    Question,
    Questioner,
    has_anonymous,
    is_stand_in,
    term_of,
)
from owlkit.vocabulary import OWL, OWL_NOTHING, OWL_THING, RDF_TYPE, RDFS, is_reserved


class ClosureEngine(ABC):
    """Answers are sound under the RDF-Based Semantics, and so under both where PR1 applies."""

    # Whether a supposition costs little enough to make one for each class.
    _supposes_quickly = True

    def __init__(self, name: str, problem: Problem, budget: Budget, gap: coverage.Gap) -> None:
        self.name = name
        self._problem = problem
        self._budget = budget
        self._gap = gap
        self._saturated: Closure | None = None

    @abstractmethod
    def _new_closure(self) -> Closure:
        """An empty one."""

    @property
    def _has_standard_rules(self) -> bool:
        return True

    @cached_property
    def unused(self) -> Sequence[Unused]:
        return coverage.uncovered(self._problem.ontology, self.name, self._gap)

    @property
    def findings(self) -> Sequence[Finding]:
        with suppress(OutOfTime):
            if self._saturated is not None:
                return self._saturated.contradictions(self._problem.ontology)
        return []

    @property
    def _is_complete(self) -> bool:
        ontology = self._problem.ontology
        return self._has_standard_rules and not self.unused and coverage.is_all_axioms(ontology)

    @property
    def _closure(self) -> Closure:
        if self._saturated is None:
            self._saturated = self._new_closure()
            self._saturated.add_graphs(list(self._graphs()))
        self._saturated.finish()
        return self._saturated

    def _graphs(self) -> Iterator[Graph]:
        ontology = self._problem.ontology
        for position, part in enumerate(ontology.closure):
            yield graph_apart(part, position)
        things = [(iri, RDF_TYPE, OWL_THING) for iri in self._problem.individuals]
        yield Graph(things, file=ontology.origin.file)

    @contextmanager
    def _supposing(self, triples: Sequence[GeneralTriple]) -> Iterator[Closure]:
        closure = self._closure
        if not triples:
            yield closure
            return
        self._saturated = None  # until the supposition has been taken back
        with closure.supposing(triples) as supposed:
            yield supposed
        self._saturated = closure

    def consistent(self) -> bool | None:
        return False if self._closure.contradictory else self._is_complete or None

    def _names(self, closure: Closure, term: Term, predicate: str) -> set[str]:
        return self._classes.intersection(closure.objects(term, predicate))

    @cached_property
    def _classes(self) -> set[str]:
        return {OWL_NOTHING, *self._problem.classes}

    def classify(self) -> Classification:
        """The closure's own subclass triples, and then the types of a new member of each class."""
        above: dict[str, set[str]] = {}
        complete = False
        with suppress(OutOfTime):
            closure = self._closure
            for iri in (OWL_THING, *self._problem.classes):
                above[iri] = self._names(closure, iri, RDFS + "subClassOf")
            complete = self._probe(above) and self._is_complete
        empty = {iri for iri, names in above.items() if OWL_NOTHING in names} - {OWL_THING}
        above = {iri: names - {OWL_NOTHING} for iri, names in above.items() if iri not in empty}
        return Classification(above, empty, complete)

    def _probe(self, above: dict[str, set[str]]) -> bool:
        """Add to `above`, and say whether each class had its turn."""
        classes = [iri for iri in above if OWL_NOTHING not in above[iri]]
        # New individuals can affect each other only through a named one that they are related to.
        isolated = self._has_standard_rules and not self._closure.uses(OWL + "hasValue")
        if not isolated and not self._supposes_quickly:
            return False
        todo, complete = [classes] if isolated else [[iri] for iri in classes], True
        while todo:
            activity.report("classifying", max(len(classes) - len(todo), 0), len(classes))
            group, questioner = todo.pop(), Questioner()
            members = {iri: term_of(questioner.individual()) for iri in group}
            typed = [(x, RDF_TYPE, c) for iri, x in members.items() for c in (iri, OWL_THING)]
            with self._supposing(typed) as closure:
                if _keys_may_have_applied(closure, members.values()):
                    complete = False
                elif not closure.contradictory:
                    for iri, member in members.items():
                        above[iri] |= self._names(closure, member, RDF_TYPE)
                elif len(group) == 1:
                    above[group[0]].add(OWL_NOTHING)
                else:
                    todo += group[::2], group[1::2]
        return complete

    def realise(self) -> Realisation:
        try:
            closure = self._closure
        except OutOfTime:
            return Realisation({}, False)
        types = {iri: self._names(closure, iri, RDF_TYPE) for iri in self._problem.individuals}
        return Realisation(types, self._is_complete)

    def entails(self, axioms: Sequence[m.LogicalAxiom]) -> bool | None:
        if self._closure.contradictory:
            return True
        bare = [axiom.without_annotations() for axiom in axioms]
        existential = [axiom for axiom in bare if has_anonymous(axiom)]
        stated = {axiom.without_annotations() for axiom in self._problem.axioms}.union(existential)
        verdict = all_true(self._entails(axiom) for axiom in bare if axiom not in stated)
        return verdict and (not existential or self._has_witnesses(existential) or None)

    def _has_witnesses(self, axioms: Sequence[m.LogicalAxiom]) -> bool:
        if (query := Questioner().existential(axioms)) is None:
            return False
        given, patterns = query
        with self._supposing(_triples(given)) as closure:
            return closure.satisfies(patterns)

    def _entails(self, axiom: m.LogicalAxiom) -> bool | None:
        questioner = Questioner()
        if (questions := questioner.questions(axiom)) is None:
            return None
        verdict = all_true(self._answer(question, questioner) for question in questions)
        return None if verdict is False and not self._fits_theorem(axiom) else verdict

    def _answer(self, question: Question, questioner: Questioner) -> bool | None:
        given, goal = question
        parts = leaves(given)
        new = [term_of(individual) for individual in questioner.individuals if individual in parts]
        individuals = [term_of(part) for part in sorted(parts) if isinstance(part, m.Individual)]
        things = [(individual, RDF_TYPE, OWL_THING) for individual in individuals]
        with self._supposing([*_triples(given), *things]) as closure:
            if _keys_may_have_applied(closure, new):
                return None
            if closure.contradictory or (goal is not None and _follows(closure, goal)):
                return True
        exact = not any(map(is_stand_in, parts)) and not any(map(self._gap, given))
        return False if exact and self._is_complete else None

    def _fits_theorem(self, axiom: m.LogicalAxiom) -> bool:
        """Whether a conclusion's own names and literals leave the conditions of PR1 standing."""
        own = leaves([axiom]) - {m.THING, m.NOTHING}
        for leaf in own:
            if isinstance(leaf, m.Literal):
                known = not isinstance(datatypes.value_or_opaque(leaf), datatypes.Opaque)
                fits = known and self._closure.rules.merges_values
            elif isinstance(leaf, m.Datatype):
                fits = leaf.iri in datatypes.OWL2_DATATYPES
            else:
                fits = not is_reserved(leaf[1])
            if not fits:
                return False
        entities = [leaf for leaf in own | self._problem.leaves if isinstance(leaf, m.Entity)]
        return len({entity.iri for entity in entities}) == len(entities)


def _triples(axioms: Iterable[m.Axiom]) -> list[Triple]:
    """The blank nodes that the mapping makes up get labels that no document's have."""
    writer = AxiomWriter()
    for axiom in axioms:
        writer.axiom_writers[type(axiom)](axiom)
    graph = Graph(writer.triples)
    return graph.relabelled(lambda b: b if own_label(b) == b else f"{b}-asked").triples


def _keys_may_have_applied(closure: Closure, new_individuals: Iterable[Term]) -> bool:
    """In the Direct Semantics a key is only for named individuals, but its rule is for all."""
    return closure.uses(OWL + "hasKey") and any(map(closure.has_equals, new_individuals))


def _follows(closure: Closure, goal: GeneralTriple) -> bool:
    subject, predicate, datatype = goal
    if closure.holds(goal):
        return True
    if not (is_stand_in(subject) and predicate == RDF_TYPE and isinstance(datatype, str)):
        return False
    from owlkit.datatypes.ranges import DataRanges, intersection

    ranges = DataRanges(())
    known = sorted(datatypes.OWL2_DATATYPES.intersection(closure.objects(subject, RDF_TYPE)))
    allowed = intersection([ranges.values(m.Datatype(iri)) for iri in known])
    with suppress(datatypes.CannotDecide):
        return (allowed & ~ranges.values(m.Datatype(datatype))).is_empty()
    return False

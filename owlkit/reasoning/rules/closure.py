"""The closure of some triples in memory, asked about and changed in terms, not integers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import contextmanager
from typing import TYPE_CHECKING

from owlkit.findings import Finding
from owlkit.model import Ontology
from owlkit.model.graph import Graph, Term
from owlkit.model.names import Names
from owlkit.progress import Budget, activity, collector_paused
from owlkit.reasoning.rules.assertions import Assertions
from owlkit.reasoning.rules.language import Pattern, Var, arguments
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.plan import make_plan
from owlkit.reasoning.rules.retraction import retract
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.rules.saturation import Saturation
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.reasoning.rules.store import NONE, Store, Table
from owlkit.reasoning.rules.terms import FALSE, HIDDEN, IS, Terms
from owlkit.reasoning.rules.values import CustomDatatype, Values

if TYPE_CHECKING:
    from owlkit.reasoning.rules.derivation import Derivation


class Closure:
    """If `add` runs out of time, `finish` goes on from there. What it has so far is sound."""

    def __init__(
        self, rules: RuleSet, budget: Budget | None = None, datatypes: Iterable[CustomDatatype] = ()
    ) -> None:
        self.rules = rules
        self.terms = Terms(Values(datatypes), by_value=rules.merges_values)
        self.assertions = Assertions(self.terms)
        self.saturation = Saturation(rules, self.terms, budget or Budget())
        self._equality = self.saturation.equality
        self._relations = rules.relations
        written = arguments([part for rule in rules.joined for part in (*rule.body, *rule.head)])
        self._in_rules = {self.terms[term] for term in written if not isinstance(term, Var)}

    def _term_facts(self, ids: Set[int]) -> Store:
        """The hidden triples that say what kind of term each is."""
        facts, by_id = Store(), self.terms.by_id
        for name, applies in self.terms.meanings.relations.items():
            if name in self._relations and (found := {i for i in ids if applies(by_id[i])}):
                facts[self.terms[name]] = Table({IS: found})
        return facts

    def add_graphs(self, graphs: Sequence[Graph]) -> None:
        for graph in graphs:
            self.assertions.add_graph(graph)
        self.add(triple for graph in graphs for triple in graph.triples)

    def add(self, triples: Iterable[GeneralTriple]) -> None:
        """To explain a triple later, `assertions` must have it too."""
        with collector_paused():
            activity.report("indexing the triples")
            facts = self.terms.encode(triples)
            ids = facts.terms()
            if not self.saturation.store:
                ids |= self._in_rules
                supported = self.terms.meanings.supported * ("@datatype" in self._relations)
                facts.gather((self.terms[iri], self.terms["@datatype"], IS) for iri in supported)
            facts.absorb(self._term_facts(ids))
            self.saturation.add(facts)

    def finish(self) -> None:
        with collector_paused():
            self.saturation.run()

    def remove(self, triples: Iterable[GeneralTriple]) -> None:
        facts, asserted = self.terms.encode(triples), self.saturation.asserted
        asserted.remove(facts)
        kinds = self._term_facts(facts.terms() - self._in_rules)
        visible = Store((key, table) for key, table in asserted.items() if key not in HIDDEN)
        facts.gather(fact for fact in kinds.facts() if not visible.mentions(fact[0]))
        with collector_paused():
            retract(self.saturation, facts)

    @contextmanager
    def supposing(self, triples: Iterable[GeneralTriple]) -> Iterator[Closure]:
        """The closure with more triples, for a while. An exception leaves this one spoilt."""
        new = [triple for triple in triples if not self.holds(triple)]
        saturation, journal = self.saturation, Store()
        before = saturation.lists, len(self._equality.representatives)
        saturation.journal = journal
        self.add(new)
        saturation.journal = None
        yield self
        if before == (saturation.lists, len(self._equality.representatives)):
            # Triples only came, so it is enough to take those away.
            saturation.store.remove(journal)
            saturation.asserted.remove(journal)
            saturation.asserted.remove(self.terms.encode(new))
        else:
            self.remove(new)

    @property
    def asserted_count(self) -> int:
        asserted = self.saturation.asserted
        return Store((key, asserted[key]) for key in asserted.keys() - HIDDEN).size()

    def uses(self, predicate: str) -> bool:
        return self._id(predicate) in self.saturation.store

    def has_equals(self, term: Term) -> bool:
        return any(other != term for other in self.objects(term, SAME_AS))

    @property
    def contradictory(self) -> bool:
        return FALSE in self.saturation.store

    def contradictions(self, ontology: Ontology) -> list[Finding]:
        """As findings, which call things what the ontology calls them."""
        if not self.contradictory:
            return []
        from owlkit.reasoning.rules.problems import contradictions

        return contradictions(self, Names(ontology).labelled, ontology.origin.file)

    def holds(self, triple: GeneralTriple) -> bool:
        return self.saturation.store.holds(self._equality.canonical(self.terms.fact(triple)))

    def _id(self, term: Term) -> int:
        return self._equality.find(self.terms[term])

    def _names(self, ids: Iterable[int]) -> list[Term]:
        by_id, members = self.terms.by_id, self._equality.members
        return [by_id[member] for number in ids for member in members(number)]

    def objects(self, subject: Term, predicate: Term) -> list[Term]:
        table = self.saturation.store[self._id(predicate)]
        return self._names(table.by_subject.get(self._id(subject), NONE))

    def satisfies(self, patterns: Sequence[Pattern]) -> bool:
        """Whether some values of the variables make all the patterns hold."""
        given = [term for term in dict.fromkeys(arguments(patterns)) if not isinstance(term, Var)]
        steps, _ = make_plan(given, None, patterns, (), ())
        return any(self.saturation.matcher(Store()).batches(steps, [tuple(map(self._id, given))]))

    def derivations(self, triples: Iterable[GeneralTriple]) -> list[Derivation]:
        from owlkit.reasoning.rules.tracing import derive

        return derive(self.saturation, self.assertions, list(map(self.terms.fact, triples)))

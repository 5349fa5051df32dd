"""Semi-naive saturation in memory: each round joins the newest triples with all the others."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from owlkit.progress import Budget, activity
from owlkit.reasoning.rules.equality import Equality
from owlkit.reasoning.rules.join import Join
from owlkit.reasoning.rules.language import Rule
from owlkit.reasoning.rules.matching import Matcher, Row
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.rules.schema import SchemaLists
from owlkit.reasoning.rules.specialise import list_predicates, specialise
from owlkit.reasoning.rules.store import Fact, Store
from owlkit.reasoning.rules.terms import ABOUT_LISTS, READING, SAME, Terms


class Saturation:
    """`store` holds the closure of `asserted`, with each term replaced by its representative.

    If the budget runs out, `run` raises OutOfTime, and can be called again to go on.
    """

    def __init__(self, rules: RuleSet, terms: Terms, budget: Budget) -> None:
        self.rules = rules
        self.terms = terms
        self.budget = budget
        self.asserted = Store()
        self.store = Store()
        self.equality = Equality(terms)
        self._merging = rules.merges_equals
        self._joined = rules.joined
        self.list_predicates = [terms[name] for name in list_predicates(self._joined)]
        self.lists = SchemaLists(self.store, self.list_predicates, self.terms, self.equality)
        self.joins = list(self._compile(self._joined, {}))
        self.list_joins: dict[tuple[int, int], list[Join]] = {}
        self.journal: Store | None = None  # if there is one, it gets each triple that is stored
        self._newest = Store()
        self._unseen: dict[Join, Sequence[Row]] = {}  # what has yet to be run over the whole store

    def _compile(self, rules: Iterable[Rule], lengths: dict[str, list[int]]) -> Iterator[Join]:
        for clause in specialise(rules, lengths):
            if bool(clause.parameters) == bool(lengths):
                for head in clause.head:
                    join = Join(clause, head, self.terms, merging=self._merging)
                    join.rename(self.equality.representatives)
                    yield join

    def add(self, facts: Store) -> None:
        """Assert triples, and work out what follows."""
        self.run()
        if not self.store:
            self._unseen = {join: join.rows for join in self.joins}
        self.asserted.absorb(facts)
        self.admit(facts.renamed(self.equality.find) if self.equality.groups else facts.clone())
        self.run()

    def run(self) -> None:
        while self._newest or self._unseen:
            matcher, found = self.matcher(self._newest), Store()
            for join in self.usable_joins():
                self._fire(join, matcher, found)
            self._newest, self._unseen = Store(), {}
            self.admit(found)
            activity.report("applying the rules, round", activity.done + 1)

    def matcher(self, focus: Store) -> Matcher:
        return Matcher(self.store, focus, self.terms, self.budget)

    def usable_joins(self) -> list[Join]:
        """The joins whose predicates all occur."""
        present = self.store.keys()
        return [join for join in self.joins if join.needs <= present and join.rows]

    def premises(self, join: Join, fact: Fact) -> Iterator[list[Fact]]:
        """For each way in which the join gives the triple, the triples that it needs."""
        for premises, parameters in join.matches(self.matcher(Store.of([fact]))):
            lists = [(parameters[0], list(parameters[1:]))] if parameters else []
            for head, predicate, reading in premises:
                if predicate == READING:
                    lists.append((head, [fact[2] for fact in premises if fact[0] == reading]))
            cells = [cell for rdf_list in lists for cell in self.lists.spelt_out(*rdf_list)]
            yield [fact for fact in premises if fact[1] not in ABOUT_LISTS] + cells

    def _fire(self, join: Join, matcher: Matcher, found: Store) -> None:
        unseen = self._unseen.get(join, ())
        if unseen:
            join.conclude_all(matcher, unseen, found)
        if len(unseen) < len(join.rows):
            join.conclude_from_focus(matcher, found)

    def admit(self, found: Store) -> None:
        """Put triples of representatives into the store, as the start of the next round."""
        while self._merging and (losers := self._merge(found)):
            stale = Store.of(self.store.mentioning(losers))
            self.store.remove(stale)
            found.absorb(stale)
            found = self._renamed(found)
            self.rename_constants()
        about_lists = self.lists.touched_by(found)
        self._store(found)
        if about_lists:
            self._store(self.read_lists())

    def _store(self, found: Store) -> None:
        found.remove(self.store)
        if self.journal is not None:
            self.journal.absorb(found.clone())
        self.store.absorb(found)
        if self._newest:
            self._newest.absorb(found)
        else:
            self._newest = found

    def _merge(self, found: Store) -> set[int]:
        losers = {
            self._merge_pair(subject, value)
            for value, subjects in found[SAME].by_object.items()
            for subject in subjects
            if subject != value
        }
        return {loser for loser in losers if loser is not None}

    def _merge_pair(self, one: int, other: int) -> int | None:
        return self.equality.merge(one, other)

    def _renamed(self, facts: Store) -> Store:
        return facts.renamed(self.equality.find)

    def rename_constants(self) -> None:
        """A rule that names a term must run again when the term gets another representative."""
        for join in self.joins:
            if join.rename(self.equality.representatives):
                self._unseen[join] = join.rows

    def read_lists(self) -> Store:
        """Specialise the rules to the lists that the store has now, and give their triples."""
        self.lists = SchemaLists(self.store, self.list_predicates, self.terms, self.equality)
        for key in self.lists.rows.keys() - self.list_joins.keys():
            lengths = {str(self.terms.by_id[key[0]]): [key[1]]}
            self.list_joins[key] = list(self._compile(self._joined, lengths))
            self.joins += self.list_joins[key]
        for key, joins in self.list_joins.items():
            rows = self.lists.rows.get(key, [])
            for join in joins:
                seen = set(join.rows).difference(self._unseen.pop(join, ()))
                join.rows = rows
                if unseen := [row for row in rows if row not in seen]:
                    self._unseen[join] = unseen
        return self.lists.facts.clone()

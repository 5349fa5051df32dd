"""The schema, which is small: it is closed in memory, and the rules are specialised to it there."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Final

from owlkit.progress import Budget
from owlkit.reasoning.rules.language import Argument, Call, Pattern, Var, arguments
from owlkit.reasoning.rules.lists import read_list
from owlkit.reasoning.rules.matching import Matcher, Row
from owlkit.reasoning.rules.plan import make_plan
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.rules.specialise import (
    DISTINCT,
    FALSE,
    MEMBER,
    READING,
    REPEATED,
    SAME_AS,
    Clause,
    is_schema,
    list_predicates,
    specialise,
)
from owlkit.reasoning.rules.store import NONE, Fact, Store
from owlkit.reasoning.rules.terms import Terms
from owlkit.reasoning.rules.values import Values
from owlkit.reasoning.sql.database import among
from owlkit.reasoning.sql.ids import hidden_id
from owlkit.reasoning.sql.instances import (
    Atom,
    Instance,
    Test,
    as_grouping,
    narrowed,
    variables_of,
)
from owlkit.reasoning.sql.vocabulary import Vocabulary
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE

_FAIL_ON_ONE_TERM: Final = ("differentValues", "notEqual")


def verdict_id(rule: str) -> int:
    """The predicate of what a rule derives when it finds a contradiction."""
    return hidden_id(f"{FALSE} {rule}")


def _divided(clause: Clause) -> tuple[list[Pattern], list[Pattern]]:
    """The patterns that are matched here, and those that the database matches.

    The pairs in a list are too many to spell out, so the database gets the members.
    """
    has_pairs = any(test.name == DISTINCT for test in clause.tests)
    here = [p for p in clause.body if is_schema(p) and not (has_pairs and p.predicate == MEMBER)]
    return here, [pattern for pattern in clause.body if pattern not in here]


def _is_about_data(clause: Clause) -> bool:
    return bool(clause.tests) or not all(map(is_schema, clause.body))


class Schema:
    """The triples that a schema pattern can match. It is out of date once they are renamed."""

    def __init__(self, rules: RuleSet, vocabulary: Vocabulary, budget: Budget) -> None:
        self._rules, self._ids, self._budget = rules.joined, vocabulary, budget
        self._is_merging = rules.merges_equals
        self._store = Store()
        self._has_grown = False  # some rules need no triple at all
        self._no_terms = Terms(Values(), by_value=False)  # the database runs all the tests
        self._list_predicates = list_predicates(self._rules)
        self._lists: dict[tuple[str | None, int], list[Row]] = {}
        self._clauses = list(specialise(self._rules, {}))
        links = [RDF_FIRST, RDF_REST] * bool(self._list_predicates)
        self._about_lists = {vocabulary[name] for name in (*links, *self._list_predicates)}
        self._predicates, self._classes = set(self._about_lists), set[int]()
        for clause in specialise(self._rules, dict.fromkeys(self._list_predicates, (1,))):
            for _, predicate, value in filter(is_schema, clause.body):
                if predicate == RDF_TYPE:
                    self._classes.add(self._id(value))
                else:
                    self._predicates.add(self._id(predicate))

    def _id(self, constant: Argument) -> int:
        assert not isinstance(constant, Var)
        return self._ids[constant]

    @property
    def condition(self) -> str:
        """Picks the schema out of a table of triples."""
        typed = f"p = {self._ids[RDF_TYPE]} AND {among('o', self._classes)}"
        return f"({among('p', self._predicates)} OR {typed})"

    def _belongs(self, fact: Fact) -> bool:
        _, predicate, value = fact
        is_typing = predicate == self._ids[RDF_TYPE] and value in self._classes
        return is_typing or predicate in self._predicates

    def is_within(self, facts: set[Fact]) -> bool:
        return facts.issuperset(self._store.facts())

    def grow(self, facts: Iterable[Fact]) -> set[Fact] | None:
        """Add triples, and give what follows from the schema alone; None if none was new."""
        newest, derived = Store.of(facts), set[Fact]()
        newest.remove(self._store)
        if self._has_grown and not newest:
            return None
        self._has_grown = True
        while True:
            self._store.absorb(newest)
            found = set(self._read_lists() if self._about_lists & newest.keys() else ())
            for clause in self._clauses:
                if not _is_about_data(clause):
                    found.update(self._conclusions(clause, newest))
            found = {fact for fact in found if not self._store.holds(fact)}
            derived |= found
            if not (newest := Store.of(filter(self._belongs, found))):
                return derived

    def _read_lists(self) -> Iterator[Fact]:
        """Specialise the rules to the lists as they are now, and give their hidden triples."""
        firsts, rests = (self._store[self._ids[link]].by_subject for link in (RDF_FIRST, RDF_REST))
        self._lists = defaultdict(list)
        for predicate in self._list_predicates:
            for head in self._store[self._ids[predicate]].by_object:
                for reading in read_list(
                    head,
                    lambda cell: firsts.get(cell, NONE),
                    lambda cell: rests.get(cell, NONE),
                    self._ids[RDF_NIL],
                ):
                    self._lists[predicate, len(reading.members)].append((head, *reading.members))
                    name = hidden_id(f"{READING} {reading.members}")
                    yield head, self._ids[READING], name
                    for link, members in (MEMBER, reading.members), (REPEATED, reading.repeated):
                        yield from ((name, self._ids[link], member) for member in members)
        lengths = {p: [n for q, n in self._lists if q == p] for p in self._list_predicates}
        self._clauses = list(specialise(self._rules, lengths))

    def _matches(
        self, clause: Clause, patterns: list[Pattern], newest: Store | None = None
    ) -> Iterator[dict[Argument, int]]:
        """The id of each constant and each variable of the patterns, for each way they hold.

        Given `newest`, it may leave out the ways that use none of those triples.
        """
        everything = dict.fromkeys(arguments([*clause.body, *clause.tests, *clause.head]))
        constants = [term for term in everything if not isinstance(term, Var)]
        ids = tuple(map(self._id, constants))
        lists: list[Row] = [()]
        if clause.parameters:
            lists = self._lists[clause.list_predicate, len(clause.parameters) - 1]
        given, wanted = [*constants, *clause.parameters], list(arguments(patterns))
        focuses: list[Pattern | None] = [None]
        if newest is not None and patterns and not clause.parameters:
            focuses = [pattern for pattern in patterns if self._id(pattern.predicate) in newest]
        matcher = Matcher(self._store, newest or Store(), self._no_terms, self._budget)
        for focus in focuses:
            others = [pattern for pattern in patterns if pattern is not focus]
            steps, places = make_plan(given, focus, others, (), wanted)
            for batch in matcher.batches(steps, [ids + row for row in lists]):
                yield from (dict(zip(places, row, strict=True)) for row in batch)

    def _conclusions(self, clause: Clause, newest: Store) -> Iterator[Fact]:
        for match in self._matches(clause, list(clause.body), newest):
            for subject, predicate, value in clause.head:
                link = verdict_id(clause.rule) if predicate == FALSE else match[predicate]
                yield match[subject], link, match[value]

    def instances(self) -> set[Instance]:
        """What the rules say about the data, given this schema."""
        found: set[Instance] = set()
        for clause in filter(_is_about_data, self._clauses):
            patterns, others = _divided(clause)
            calls = [*clause.tests]
            calls += [Call(DISTINCT, c.arguments) for c in calls if c.name in _FAIL_ON_ONE_TERM]
            for match in self._matches(clause, patterns):
                body = tuple(dict.fromkeys(_filled(pattern, match) for pattern in others))
                tests = tuple(Test(call.name, _filled(call.arguments, match)) for call in calls)
                for pattern in clause.head:
                    found.update(self._concluding(clause, pattern, match, body, tests))
        return found

    def _concluding(
        self,
        clause: Clause,
        pattern: Pattern,
        match: dict[Argument, int],
        body: tuple[Atom, ...],
        tests: tuple[Test, ...],
    ) -> Iterable[Instance]:
        head = _filled(pattern, match)
        if pattern.predicate == FALSE:
            # The verdict names two terms of the match, where a search for its reasons can start.
            witnesses = [*variables_of(body), *(slot for atom in body for slot in atom[::2]), *head]
            head = witnesses[0], verdict_id(clause.rule), witnesses[1]
        if head in body:
            return ()
        instance = Instance(body, tests, head)
        if self._is_merging and pattern.predicate == SAME_AS:
            instance = as_grouping(instance)
        return narrowed(instance)


def _filled(parts: Iterable[Argument], match: dict[Argument, int]) -> Atom:
    return tuple(match[part] if part in match else str(part[0]) for part in parts)

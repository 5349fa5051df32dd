"""From a closure's store to legal RDF: equal terms spelt out again, and the trivial left out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cache, cached_property
from itertools import chain, repeat
from typing import Any

from owlkit.model import Literal
from owlkit.model.graph import Term, Triple
from owlkit.reasoning.rules import omissions
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.reasoning.rules.spellings import HAS_VALUE, Spellings, concluded_literals
from owlkit.reasoning.rules.store import NONE, Index
from owlkit.reasoning.rules.terms import HIDDEN, SAME
from owlkit.vocabulary import RDF, RDF_TYPE


@cache
def axiomatic_triples(table: str) -> frozenset[GeneralTriple]:
    """What RDFS entails of every graph. The RL rules have no axiomatic triples (Profiles, 4.3)."""
    if table != "rdfs":
        return frozenset()
    closure = Closure(load_rules(table))
    closure.add([(RDF + "_1", RDF_TYPE, RDF + "Property")])
    return frozenset(Expansion(closure, keep_trivial=True).triples())


class Expansion:
    """The triples of a closure as it is now."""

    def __init__(self, closure: Closure, *, keep_trivial: bool = False) -> None:
        self._closure = closure
        self._keep_trivial = keep_trivial
        self._terms = closure.terms
        self._equality = closure.saturation.equality

    def triples(
        self, subject: Term | None = None, predicate: Term | None = None, value: Term | None = None
    ) -> Iterator[Triple]:
        """Each triple once, in no set order. Only those with the given terms, if any are given."""
        return chain.from_iterable(self._pieces(subject, predicate, value))

    def _pieces(
        self, subject: Term | None, predicate: Term | None, value: Term | None
    ) -> Iterator[Iterable[Triple]]:
        store = self._closure.saturation.store
        only = None if subject is None else self._terms[subject]
        for own, representative in self._named(predicate, store.keys() - HIDDEN):
            if not omissions.may_be_predicate(self._terms.by_id[own]):
                continue
            index = store[representative].by_object
            if only is not None:
                wanted = self._equality.find(only)
                index = {key: {wanted} for key in store[representative].by_subject.get(wanted, ())}
            elif value is None:
                plain, index = self._split(own, index)
                yield plain
            for target, key in self._named(value, index.keys()):
                yield self._group(
                    self._members(index[key]) if only is None else {only}, own, target
                )

    def _split(self, predicate: int, index: Index) -> tuple[list[Triple], Index]:
        """The triples that can be written as they are stored, which are most, and the rest."""
        by_id: list[Any] = self._terms.by_id
        name, special, odd = by_id[predicate], self._special_objects, self._special_subjects
        if predicate == SAME and not self._keep_trivial:
            asserted = self._closure.saturation.asserted[SAME].by_object
            says_more = {value for value, subjects in index.items() if subjects != {value}}
            kept = says_more.union(self._equality.groups, asserted)
            return [], {value: index[value] for value in index.keys() & kept}
        rest = {v: found for v, found in index.items() if v in special or not odd.isdisjoint(found)}
        plain = [
            (by_id[subject], name, by_id[value])
            for value, subjects in index.items()
            if value not in rest
            for subject in subjects
        ]
        return plain, rest

    @cached_property
    def _special_objects(self) -> set[int]:
        """The objects that stand for several terms, or whose triples may be trivial."""
        terms = self._terms
        reserved = (i for i, term in enumerate(terms.by_id) if omissions.may_be_trivial("", term))
        return terms.respelt.union(self._equality.groups, reserved)

    @cached_property
    def _special_subjects(self) -> set[int]:
        return self._terms.literals.union(self._equality.groups)

    def _named(self, term: Term | None, present: Set[int]) -> Iterator[tuple[int, int]]:
        """The term, or else every term that is present, each with its representative."""
        if term is None:
            members = self._equality.members
            return ((member, number) for number in present for member in members(number))
        representative = self._equality.find(self._terms[term])
        return iter([(self._terms[term], representative)] * (representative in present))

    def _members(self, representatives: set[int]) -> set[int]:
        groups = self._equality.groups
        if not groups:
            return representatives
        return representatives.union(*(groups[key] for key in groups.keys() & representatives))

    def _group(self, subjects: set[int], predicate: int, value: int) -> Iterable[Triple]:
        """The triples with one predicate and one object."""
        terms = self._terms
        by_id: list[Any] = terms.by_id
        if not subjects.isdisjoint(terms.literals):
            subjects = subjects - terms.literals
        name, target = by_id[predicate], terms.by_id[value]
        if not self._keep_trivial and omissions.may_be_trivial(name, target):
            axiomatic = axiomatic_triples(self._closure.rules.name)
            asserted = self._closure.saturation.asserted[predicate].by_object.get(value, NONE)
            subjects = {
                subject
                for subject in subjects
                if not omissions.is_trivial((by_id[subject], name, target), axiomatic)
                or subject in asserted
            }
        if value in terms.respelt:
            return [
                (by_id[subject], name, text)
                for subject in subjects
                for text in self._spelt(subject, predicate, value) or [target]
            ]
        return zip(map(by_id.__getitem__, subjects), repeat(name), repeat(target))

    def _spelt(self, subject: int, predicate: int, value: int) -> Sequence[Term]:
        if self._keep_trivial:
            return self._spellings.every(value)
        find = self._equality.find
        return self._spellings.nearest(find(subject), find(predicate), value)

    @cached_property
    def _spellings(self) -> Spellings:
        terms, find, spellings = self._terms, self._equality.find, Spellings()
        for subject, predicate, text in self._closure.assertions.triples():
            if isinstance(text, Literal) and terms[text] in terms.respelt:
                spellings.note(find(terms[subject]), find(terms[predicate]), terms[text], text)
                if predicate == HAS_VALUE:
                    spellings.note_prescribed(terms[text], text)
        for text in concluded_literals(self._closure.rules.rules):
            spellings.note_prescribed(terms[text], text)
        return spellings

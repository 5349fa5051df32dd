"""From a closure's store to legal RDF: equal terms spelt out again, and the trivial left out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cache, cached_property
from itertools import repeat

from owlkit.model import Literal
from owlkit.model.graph import Term, Triple
from owlkit.reasoning.rules import omissions
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.reasoning.rules.spellings import HAS_VALUE, Spellings, concluded_literals
from owlkit.reasoning.rules.store import NONE, Index
from owlkit.reasoning.rules.terms import HIDDEN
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
        store, by_id = self._closure.saturation.store, self._terms.by_id
        only = None if subject is None else self._terms[subject]
        for own, representative in self._named(predicate, store.keys() - HIDDEN):
            if not omissions.may_be_predicate(by_id[own]):
                continue
            table = store[representative]
            index: Index = table.by_object
            if only is not None:
                wanted = self._equality.find(only)
                index = {key: {wanted} for key in table.by_subject.get(wanted, NONE)}
            for target, key in self._named(value, index.keys()):
                subjects = self._members(index[key]) if only is None else {only}
                yield from self._group(subjects, own, target)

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
        by_id: list[str] = terms.by_id  # type: ignore[assignment]  # but for the object, below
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

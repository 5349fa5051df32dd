"""Retraction by delete and rederive: remove all that may depend on what goes, then put back what
still follows in another way. A group of equal terms whose reason is in doubt is undone whole."""

from __future__ import annotations

from owlkit.reasoning.rules.saturation import Saturation
from owlkit.reasoning.rules.schema import SchemaLists
from owlkit.reasoning.rules.store import Store
from owlkit.reasoning.rules.terms import ABOUT_LISTS, READING, SAME


def retract(saturation: Saturation, facts: Store) -> None:
    """Take asserted triples back. If the budget runs out, the saturation is of no more use."""
    saturation.run()
    saturation.asserted.remove(facts)
    equality = saturation.equality
    doubts = _Doubts(saturation)
    doubts.spread(facts.renamed(equality.find))

    # A triple about merged terms may still be asserted under other names.
    merged = doubts.facts.terms() & equality.groups.keys()
    names = {member for representative in merged for member in equality.groups[representative]}
    saturation.store.remove(doubts.facts)
    for representative in doubts.groups:
        equality.split(representative)
    if doubts.groups:
        saturation.rename_constants()

    found = Store.of(map(equality.canonical, saturation.asserted.mentioning(names)))
    if saturation.lists.touched_by(doubts.facts) or READING in doubts.facts:
        found.absorb(saturation.read_lists())
    matcher = saturation.matcher(doubts.facts)
    for join in saturation.usable_joins():
        join.conclude_focus(matcher, found)
    saturation.admit(found)
    saturation.run()


class _Doubts:
    """The triples of a store, and its groups of equal terms, that may have lost their reason."""

    def __init__(self, saturation: Saturation) -> None:
        self._saturation = saturation
        self._groups = saturation.equality.groups
        self.facts = Store()
        self.groups: set[int] = set()

    def spread(self, found: Store) -> None:
        saturation = self._saturation
        while newest := self._new_doubts(found):
            self.facts.absorb(newest.clone())
            matcher, found, loops = saturation.matcher(newest), Store(), Store()
            # A test may have passed for a term before it got its present representative.
            matcher.excused = self._groups.keys()
            for join in saturation.usable_joins():
                join.conclude_from_focus(matcher, loops if join.is_reflexivity else found)
                if not self.groups.isdisjoint(join.constants):
                    join.conclude_all(matcher, join.rows, found)
            # That a term equals itself is no reason for a group.
            found.gather(fact for fact in loops.facts() if fact[0] not in self._groups)
            if saturation.lists.touched_by(newest):
                self._doubt_lists(found)

    def _new_doubts(self, found: Store) -> Store:
        store, asserted = self._saturation.store, self._saturation.asserted
        is_merged = self._groups.__contains__
        newest = Store.of(
            fact
            for fact in found.facts()
            if store.holds(fact) and (not asserted.holds(fact) or any(map(is_merged, fact)))
        )
        while groups := (newest[SAME].by_object.keys() & self._groups.keys()) - self.groups:
            self.groups |= groups
            newest.gather(store.mentioning(groups))
        newest.remove(self.facts)
        return newest

    def _doubt_lists(self, found: Store) -> None:
        saturation = self._saturation
        left = SchemaLists(
            saturation.store,
            saturation.list_predicates,
            saturation.terms,
            saturation.equality,
            self.facts,
        )
        lost = Store((key, saturation.store[key]) for key in ABOUT_LISTS).clone()
        lost.remove(left.facts)
        found.gather(lost.facts())
        for key, joins in saturation.list_joins.items():
            rows = sorted(
                set(saturation.lists.rows.get(key, ())).difference(left.rows.get(key, ()))
            )
            for join in joins:
                join.conclude_all(saturation.matcher(Store()), rows, found)

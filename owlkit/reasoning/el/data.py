"""Data restrictions for the el engine: each is a name, and the inclusions between them are told.

∃p.D ⊑ ∃q.E holds if p ⊑ q and every value of D that p's ranges allow is in E. That is all there
is to know as long as one such value lies outside every other E at once. Where none does, the
reasoning would go by cases, and the axiom is handed back.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from owlkit import model as m
from owlkit.digraph import reachable
from owlkit.reasoning.el.language import BOTTOM, Theory

if TYPE_CHECKING:
    from owlkit.datatypes.ranges import DataRanges, ValueSet

Values = m.DataRange | m.Literal

_BY_CASES = "a data range that it would have to split into cases"


class DataRestrictions:
    def __init__(self, theory: Theory) -> None:
        self._theory = theory
        self.axiom: m.Axiom = m.SubClassOf(m.THING, m.THING)  # the one being translated
        self._positive: dict[m.DataProperty, dict[Values, tuple[int, m.Axiom]]] = {}
        self._negative: dict[m.DataProperty, dict[Values, int]] = {}
        self._supers: dict[m.DataProperty, list[m.DataProperty]] = {}
        self._ranges: dict[m.DataProperty, list[m.DataRange]] = {}
        self._functional: dict[m.DataProperty, m.Axiom] = {}
        self._definitions: list[m.DatatypeDefinition] = []
        self._lacking: dict[m.Axiom, str] = {}
        # For each functional property, its restrictions, and those of them with several values.
        self._single_valued: list[tuple[m.Axiom, set[int], set[int]]] = []

    def positive(self, prop: m.DataProperty, values: Values) -> int:
        concept = self._theory.concept((prop, values))
        self._positive.setdefault(prop, {}).setdefault(values, (concept, self.axiom))
        return concept

    def negative(self, prop: m.DataProperty, values: Values) -> int:
        if prop == m.TOP_DATA_PROPERTY:
            self._lacking[self.axiom] = "owl:topDataProperty"
        concept = self._negative.setdefault(prop, {})[values] = self._theory.concept((prop, values))
        return concept

    def add(self, axiom: m.LogicalAxiom) -> bool:
        """False if it is of a kind that EL lacks."""
        match axiom:
            case m.SubDataPropertyOf(_, m.TOP_DATA_PROPERTY):
                return True
            case m.SubDataPropertyOf(sub, sup):
                self._supers.setdefault(sub, []).append(sup)
            case m.EquivalentDataProperties(props):
                for prop, following in zip(props, [*props[1:], props[0]], strict=True):
                    self._supers.setdefault(prop, []).append(following)
            case m.DataPropertyRange(prop, values):
                self._ranges.setdefault(prop, []).append(values)
            case m.FunctionalDataProperty(prop):
                self._functional[prop] = axiom
            case m.DatatypeDefinition():
                self._definitions.append(axiom)
            case _:
                return False
        return m.TOP_DATA_PROPERTY not in axiom.children()

    @cached_property
    def _data_ranges(self) -> DataRanges:
        from owlkit.datatypes.ranges import DataRanges

        return DataRanges(self._definitions)

    def _value_set(self, values: Values) -> ValueSet:
        return self._data_ranges.values(
            m.DataOneOf([values]) if isinstance(values, m.Literal) else values
        )

    def _above(self, prop: m.DataProperty) -> set[m.DataProperty]:
        return reachable([prop], lambda sub: self._supers.get(sub, ()))

    def finish(self) -> dict[m.Axiom, str]:
        """Tell the theory how the restrictions relate, and give the axioms not used in full."""
        if self._definitions:
            self._lacking |= dict.fromkeys(self._data_ranges.unused, "an illegal definition")
        for prop in self._positive:
            self._relate(prop)
        for prop, axiom in self._functional.items():
            self._separate_values(prop, axiom)
        return self._lacking

    def _relate(self, prop: m.DataProperty) -> None:
        above = self._above(prop)
        ranges = [values for sup in above for values in self._ranges.get(sup, ())]
        negatives = [pair for sup in above for pair in self._negative.get(sup, {}).items()]
        always = [concept for values, concept in negatives if values == m.ANY_LITERAL]
        always += [BOTTOM] * (m.BOTTOM_DATA_PROPERTY in above)
        targets = [(values, concept) for values, concept in negatives if values != m.ANY_LITERAL]
        judge = None
        for values, (concept, axiom) in self._positive[prop].items():
            self._theory.told[concept] += always
            if isinstance(values, m.Literal) and not ranges and not targets:
                continue
            if judge is None:
                from owlkit.reasoning.el.values import ValueJudge

                judge = ValueJudge(self._value_set, ranges, targets)
            implied, is_all = judge.implied_by(values)
            self._theory.told[concept] += implied
            if not is_all:
                self._lacking[axiom] = _BY_CASES

    def _separate_values(self, functional: m.DataProperty, axiom: m.Axiom) -> None:
        """Two different values of a functional property are a clash."""
        from owlkit.datatypes import Opaque, value_or_opaque

        markers: dict[object, int] = {}
        concepts, open_ended = set(), set()
        props = [prop for prop in self._positive if functional in self._above(prop)]
        for prop in props:
            for values, (concept, _) in self._positive[prop].items():
                concepts.add(concept)
                value = value_or_opaque(values) if isinstance(values, m.Literal) else None
                if value is None or isinstance(value, Opaque):
                    open_ended.add(concept)
                    continue
                if value not in markers:
                    markers[value] = self._theory.fresh()
                self._theory.told[concept].append(markers[value])
        self._theory.disjoint(list(markers.values()))
        self._single_valued.append((axiom, concepts, open_ended))

    def undecided(self, subsumer_sets: Iterable[set[int]]) -> dict[m.Axiom, str]:
        """Functionality is used in full unless it has to make one value out of two ranges."""
        watched = [entry for entry in self._single_valued if entry[2]]
        return {
            axiom: "functionality to join two data ranges"
            for subsumers in (subsumer_sets if watched else ())
            for axiom, concepts, open_ended in watched
            if not open_ended.isdisjoint(subsumers) and len(concepts & subsumers) > 1
        }

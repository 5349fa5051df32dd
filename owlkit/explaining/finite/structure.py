"""Finite sets and relations, and what class expressions denote in them (Direct Semantics, 2.2)."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field

from owlkit import model as m
from owlkit.datatypes import Value
from owlkit.explaining.finite.data import DataDomain
from owlkit.findings import Undecided

Elements = frozenset[m.Individual]
Relation = Mapping[m.Individual, Collection[m.Individual]]
# For each element, its values, each with a literal that denotes it.
DataRelation = Mapping[m.Individual, Mapping[Value, m.Literal]]


@dataclass
class Structure:
    """Each element is one of the individuals that denote it."""

    domain: Elements
    denotes: Mapping[m.Individual, m.Individual]
    classes: dict[m.Class, Elements]
    relations: dict[m.ObjectPropertyExpression, Relation]  # inverses too
    data_relations: dict[m.DataProperty, DataRelation]
    data: DataDomain
    _extensions: dict[m.ClassExpression, Elements] = field(default_factory=dict, init=False)

    def element(self, individual: m.Individual) -> m.Individual:
        if individual not in self.denotes:
            raise Undecided(message=f"the interpretation has no element for {individual}")
        return self.denotes[individual]

    def relation(self, prop: m.ObjectPropertyExpression) -> Relation:
        if m.TOP_OBJECT_PROPERTY in (prop, prop[1]):
            return dict.fromkeys(self.domain, self.domain)
        return self.relations.get(prop, {})

    def values(self, prop: m.DataProperty, element: m.Individual) -> Mapping[Value, m.Literal]:
        """Not for owl:topDataProperty, which has them all."""
        return self.data_relations.get(prop, {}).get(element, {})

    def extension(self, expression: m.ClassExpression) -> Elements:
        if isinstance(expression, m.Class):
            return (
                self.domain if expression == m.THING else self.classes.get(expression, Elements())
            )
        if expression not in self._extensions:
            self._extensions[expression] = self._evaluate(expression)
        return self._extensions[expression]

    def _evaluate(self, expression: m.ClassExpression) -> Elements:
        match expression:
            case m.ObjectIntersectionOf(operands):
                return Elements.intersection(*map(self.extension, operands or [m.THING]))
            case m.ObjectUnionOf(operands):
                return Elements().union(*map(self.extension, operands))
            case m.ObjectComplementOf(operand):
                return self.domain - self.extension(operand)
            case m.ObjectOneOf(individuals):
                return Elements(map(self.element, individuals))
            case m.ObjectHasSelf(prop):
                return Elements(x for x, targets in self.relation(prop).items() if x in targets)
            case m.ObjectSomeValuesFrom(prop, filler):
                return self._reaching(1, prop, self.extension(filler))
            case m.ObjectAllValuesFrom(prop, filler):
                return self.domain - self._reaching(1, prop, self.domain - self.extension(filler))
            case m.ObjectHasValue(prop, individual):
                return self._reaching(1, prop, {self.element(individual)})
            case m.DataSomeValuesFrom([prop], filler):
                return self._with_values(1, prop, filler)
            case m.DataAllValuesFrom([prop], filler):
                return self.domain - self._with_values(1, prop, m.DataComplementOf(filler))
            case m.DataHasValue(prop, literal):
                return self._with_values(1, prop, m.DataOneOf([literal]))
            case m.DataSomeValuesFrom() | m.DataAllValuesFrom():
                raise Undecided(message="no data range of OWL 2 takes several properties")
        prop, filler = expression[2:]
        if isinstance(filler, m.DataRange):
            return self._counted(expression, lambda n: self._with_values(n, prop, filler))
        targets = self.extension(filler)
        return self._counted(expression, lambda n: self._reaching(n, prop, targets))

    def _counted(self, restriction: m.Node, at_least: Callable[[int], Elements]) -> Elements:
        count = restriction[1]
        if isinstance(restriction, m.ObjectMinCardinality | m.DataMinCardinality):
            return at_least(count)
        if isinstance(restriction, m.ObjectMaxCardinality | m.DataMaxCardinality):
            return self.domain - at_least(count + 1)
        return at_least(count) - at_least(count + 1)

    def _reaching(
        self, count: int, prop: m.ObjectPropertyExpression, targets: Collection[m.Individual]
    ) -> Elements:
        if count == 0 or m.TOP_OBJECT_PROPERTY in (prop, prop[1]):
            return self.domain if len(targets) >= count else Elements()
        reached = self.relation(prop).items()
        return Elements(x for x, ys in reached if sum(y in targets for y in ys) >= count)

    def _with_values(self, count: int, prop: m.DataProperty, filler: m.DataRange) -> Elements:
        if count == 0:
            return self.domain
        if prop == m.TOP_DATA_PROPERTY:
            return self.domain if self.data.has_at_least(count, filler) else Elements()

        def fitting(values: Iterable[Value]) -> int:
            return sum(self.data.holds(filler, value) for value in values)

        valued = self.data_relations.get(prop, {}).items()
        return Elements(x for x, values in valued if fitting(values) >= count)

"""Axioms over a domain of a fixed size, as a Boolean circuit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import Any

from owlkit import model as m
from owlkit.datatypes import Value, value_or_opaque
from owlkit.explaining.finite.circuit import FALSE, TRUE, Circuit
from owlkit.explaining.finite.data import DataDomain
from owlkit.explaining.inclusions import class_inclusions, role_inclusions
from owlkit.findings import Undecided
from owlkit.model.expressions import inverse

# A class and an element, or a property, an element, and an element or value.
Atom = tuple[Any, ...]

_CONSTANTS: dict[m.Node, int] = {
    **dict.fromkeys((m.THING, m.TOP_OBJECT_PROPERTY, m.TOP_DATA_PROPERTY), TRUE),
    **dict.fromkeys((m.NOTHING, m.BOTTOM_OBJECT_PROPERTY, m.BOTTOM_DATA_PROPERTY), FALSE),
}


class Grounding:
    """Elements are numbers. `places` has, for each individual, a bit for each element."""

    def __init__(self, circuit: Circuit, size: int, values: Sequence[Value], data: DataDomain):
        self.circuit = circuit
        self.elements = range(size)
        self.values = values
        self.data = data
        self.places: dict[m.Individual, Mapping[int, int]] = {}
        self.atoms: dict[Atom, int] = {}
        self._members: dict[tuple[m.ClassExpression, int], int] = {}

    def _atom(self, *key: Any) -> int:
        if key[0] in _CONSTANTS:
            return _CONSTANTS[key[0]]
        if key not in self.atoms:
            self.atoms[key] = self.circuit.fresh()
        return self.atoms[key]

    def _edge(self, prop: m.ObjectPropertyExpression, x: int, y: int) -> int:
        if isinstance(prop, m.ObjectInverseOf):
            return self._atom(prop.prop, y, x)
        return self._atom(prop, x, y)

    def _is(self, individual: m.Individual, x: int) -> int:
        return self.places[individual].get(x, FALSE)

    def member(self, expression: m.ClassExpression, x: int) -> int:
        if isinstance(expression, m.Class):
            return self._atom(expression, x)
        if (expression, x) not in self._members:
            self._members[expression, x] = self._member(expression, x)
        return self._members[expression, x]

    def _member(self, expression: m.ClassExpression, x: int) -> int:
        gates = self.circuit
        match expression:
            case m.ObjectIntersectionOf(operands):
                return gates.all([self.member(operand, x) for operand in operands])
            case m.ObjectUnionOf(operands):
                return gates.any([self.member(operand, x) for operand in operands])
            case m.ObjectComplementOf(operand):
                return -self.member(operand, x)
            case m.ObjectOneOf(individuals):
                return gates.any(self._is(individual, x) for individual in individuals)
            case m.ObjectHasSelf(prop):
                return self._edge(prop, x, x)
            case m.ObjectHasValue(prop, individual):
                places = self.places[individual].items()
                return gates.any(gates.all((at, self._edge(prop, x, y))) for y, at in places)
            case m.DataHasValue(prop, literal):
                return self._atom(prop, x, value_or_opaque(literal))
            case m.ObjectSomeValuesFrom(prop, filler) | m.DataSomeValuesFrom([prop], filler):
                return self._at_least(1, prop, filler, x)
            case m.ObjectAllValuesFrom(prop, filler):
                steps = [(-self._edge(prop, x, y), self.member(filler, y)) for y in self.elements]
                return gates.all(map(gates.any, steps))
            case m.DataAllValuesFrom([prop], filler):
                return -self._at_least(1, prop, m.DataComplementOf(filler), x)
            case m.ObjectMinCardinality(n, prop, filler) | m.DataMinCardinality(n, prop, filler):
                return self._at_least(n, prop, filler, x)
            case m.ObjectMaxCardinality(n, prop, filler) | m.DataMaxCardinality(n, prop, filler):
                return -self._at_least(n + 1, prop, filler, x)
            case m.ObjectExactCardinality(n, r, filler) | m.DataExactCardinality(n, r, filler):
                enough = self._at_least(n, r, filler, x)
                return gates.all((enough, -self._at_least(n + 1, r, filler, x)))
        raise Undecided(message=f"{expression.kind} has several properties")

    def _at_least(self, count: int, prop: Any, filler: Any, x: int) -> int:
        if prop == m.TOP_DATA_PROPERTY:
            return TRUE if self.data.has_at_least(count, filler) else FALSE
        if isinstance(prop, m.DataProperty):
            bits = [self._atom(prop, x, v) for v in self.values if self.data.holds(filler, v)]
            return self.circuit.at_least(count, bits)
        bits = []
        for y in self.elements:
            bits.append(self.circuit.all((self._edge(prop, x, y), self.member(filler, y))))
        return self.circuit.at_least(count, bits)

    def clauses(self, axiom: m.LogicalAxiom) -> Iterator[Sequence[int]]:
        """The axiom holds exactly if each of these has a true bit."""
        if isinstance(axiom, m.Assertion):
            yield from self._assertion(axiom)
        elif isinstance(axiom, m.DisjointClasses | m.DisjointUnion):
            yield from self._disjoint(axiom)
        elif isinstance(axiom, m.HasKey):
            yield from self._key(axiom)
        elif isinstance(axiom, m.DatatypeDefinition):
            yield [TRUE if self.data.agrees_with(axiom) else FALSE]
        else:
            for (sub, sup), x in product(class_inclusions(axiom), self.elements):
                yield -self.member(sub, x), self.member(sup, x)
            for path, above in role_inclusions(axiom):
                for x in self.elements:
                    ends = enumerate(self._walks(path, x))
                    yield from ((-walk, self._edge(above, x, y)) for y, walk in ends)
            yield from self._between_properties(axiom)

    def _disjoint(self, axiom: m.DisjointClasses | m.DisjointUnion) -> Iterator[Sequence[int]]:
        """By counting, since a clause for each two classes would be quadratic."""
        for x in self.elements:
            yield [-self.circuit.at_least(2, [self.member(cls, x) for cls in axiom.operands])]
        if isinstance(axiom, m.DisjointUnion):
            union = m.ObjectUnionOf(axiom.operands)
            yield from self.clauses(m.EquivalentClasses([axiom.cls, union]))

    def _walks(self, path: Sequence[m.ObjectPropertyExpression], x: int) -> list[int]:
        """For each element, whether the path leads there from x."""
        gates, reached = self.circuit, [self._edge(path[0], x, y) for y in self.elements]
        for prop in path[1:]:
            reached = [
                gates.any(gates.all((at, self._edge(prop, y, z))) for y, at in enumerate(reached))
                for z in self.elements
            ]
        return reached

    def _between_properties(self, axiom: m.LogicalAxiom) -> Iterator[Sequence[int]]:
        pairs = product(self.elements, self.elements)
        valued = product(self.elements, self.values)
        match axiom:
            case m.AsymmetricObjectProperty(prop):
                yield from self._between_properties(
                    m.DisjointObjectProperties([prop, inverse(prop)])
                )
            case m.DisjointObjectProperties(operands):
                for (x, y), (r, s) in product(pairs, combinations(operands, 2)):
                    yield -self._edge(r, x, y), -self._edge(s, x, y)
            case m.SubDataPropertyOf(sub, sup):
                yield from ((-self._atom(sub, *pair), self._atom(sup, *pair)) for pair in valued)
            case m.EquivalentDataProperties(props):
                for p, q in zip(props, (*props[1:], props[0]), strict=True):
                    yield from self._between_properties(m.SubDataPropertyOf(p, q))
            case m.DisjointDataProperties(props):
                for pair, (p, q) in product(valued, combinations(props, 2)):
                    yield -self._atom(p, *pair), -self._atom(q, *pair)

    def _assertion(self, axiom: m.Assertion) -> Iterator[Sequence[int]]:
        cls: m.ClassExpression
        match axiom:
            case m.SameIndividual([first, *others]):
                for other, (x, at) in product(others, self.places[first].items()):
                    yield -at, self._is(other, x)
                return
            case m.DifferentIndividuals(operands):
                for x in self.elements:
                    yield [-self.circuit.at_least(2, (self._is(name, x) for name in operands))]
                return
            case m.ClassAssertion(cls, subject):
                pass
            case _:
                _, prop, subject, target, _ = axiom
                has_value = m.DataHasValue if isinstance(target, m.Literal) else m.ObjectHasValue
                cls = has_value(prop, target)
                if not isinstance(axiom, m.ObjectPropertyAssertion | m.DataPropertyAssertion):
                    cls = m.ObjectComplementOf(cls)
        yield from ((-at, self.member(cls, x)) for x, at in self.places[subject].items())

    def _key(self, key: m.HasKey) -> Iterator[Sequence[int]]:
        gates = self.circuit
        names = [name for name in self.places if isinstance(name, m.NamedIndividual)]
        named = [gates.any(self._is(name, x) for name in names) for x in self.elements]
        for x, y in combinations(self.elements, 2):
            alike = [named[x], named[y], self.member(key.cls, x), self.member(key.cls, y)]
            for r in key.object_props:
                both = ((named[z], self._edge(r, x, z), self._edge(r, y, z)) for z in self.elements)
                alike.append(gates.any(map(gates.all, both)))
            for p in key.data_props:
                shared = ((self._atom(p, x, v), self._atom(p, y, v)) for v in self.values)
                alike.append(gates.any(map(gates.all, shared)))
            yield [-bit for bit in alike]

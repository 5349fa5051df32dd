"""Where an axiom fails in a finite structure (Direct Semantics, 2.3)."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import combinations, permutations, product
from typing import Any

from owlkit import model as m
from owlkit.datatypes import value_or_opaque
from owlkit.explaining.finite.structure import Elements, Structure
from owlkit.model.expressions import inverse

# The elements and literals that show a failure. It is empty where there is nothing to point at.
Witness = tuple[m.Node, ...]
_Witnesses = Iterable[Witness]


def witnesses(world: Structure, axiom: m.LogicalAxiom) -> _Witnesses:
    """None at all if the axiom holds."""
    if isinstance(axiom, m.ClassAxiom):
        return ((x,) for x in _class_axiom(world, axiom))
    if isinstance(axiom, m.ObjectPropertyAxiom):
        return _object_property_axiom(world, axiom)
    if isinstance(axiom, m.DataPropertyAxiom):
        return _data_property_axiom(world, axiom)
    if isinstance(axiom, m.HasKey):
        return _key(world, axiom)
    if isinstance(axiom, m.DatatypeDefinition):
        return [] if world.data.agrees_with(axiom) else [()]
    return _assertion(world, axiom)


def _repeated(groups: Iterable[Iterable[Hashable]]) -> Iterator[Any]:
    seen: set[Hashable] = set()
    for group in map(set, groups):
        yield from seen & group
        seen |= group


def _class_axiom(world: Structure, axiom: m.ClassAxiom) -> Iterable[m.Individual]:
    match axiom:
        case m.SubClassOf(sub, sup):
            return world.extension(sub) - world.extension(sup)
        case m.EquivalentClasses(operands):
            every = world.extension(m.ObjectIntersectionOf(operands))
            return world.extension(m.ObjectUnionOf(operands)) - every
        case m.DisjointClasses(operands):
            return _repeated(map(world.extension, operands))
    assert isinstance(axiom, m.DisjointUnion)
    mismatched = world.extension(axiom.cls) ^ world.extension(m.ObjectUnionOf(axiom.operands))
    return mismatched.union(_repeated(map(world.extension, axiom.operands)))


def _pairs(world: Structure, *path: m.ObjectPropertyExpression) -> set[Witness]:
    """The two ends of each walk along the properties."""
    reached = world.relation(path[0])
    for step in map(world.relation, path[1:]):
        reached = {x: {z for y in ys for z in step.get(y, ())} for x, ys in reached.items()}
    return {(x, y) for x, ys in reached.items() for y in ys}


def _forks(world: Structure, prop: m.ObjectPropertyExpression) -> _Witnesses:
    return ((x, *sorted(ys)[:2]) for x, ys in world.relation(prop).items() if len(ys) > 1)


def _object_property_axiom(world: Structure, axiom: m.ObjectPropertyAxiom) -> _Witnesses:
    match axiom:
        case m.SubObjectPropertyOf(_, m.TOP_OBJECT_PROPERTY):
            return []
        case m.SubObjectPropertyOf(sub, sup):
            path = sub.props if isinstance(sub, m.ObjectPropertyChain) else [sub]
            return _pairs(world, *path) - _pairs(world, sup)
        case m.EquivalentObjectProperties(operands):
            relations = [_pairs(world, operand) for operand in operands]
            return set.union(*relations) - set.intersection(*relations)
        case m.DisjointObjectProperties(operands):
            return _repeated(_pairs(world, operand) for operand in operands)
        case m.InverseObjectProperties(first, second):
            return _pairs(world, first) ^ _pairs(world, inverse(second))
        case m.ObjectPropertyDomain(prop, domain):
            return (pair for pair in _pairs(world, prop) if pair[0] not in world.extension(domain))
        case m.ObjectPropertyRange(prop, range_):
            return (pair for pair in _pairs(world, prop) if pair[1] not in world.extension(range_))
    return _characteristic(world, axiom, axiom[1])


def _characteristic(
    world: Structure, axiom: m.Axiom, prop: m.ObjectPropertyExpression
) -> _Witnesses:
    match axiom:
        case m.FunctionalObjectProperty():
            return _forks(world, prop)
        case m.InverseFunctionalObjectProperty():
            return _forks(world, inverse(prop))
        case m.ReflexiveObjectProperty():
            return ((x,) for x in world.domain - world.extension(m.ObjectHasSelf(prop)))
        case m.IrreflexiveObjectProperty():
            return ((x,) for x in world.extension(m.ObjectHasSelf(prop)))
        case m.SymmetricObjectProperty():
            return _pairs(world, prop) - _pairs(world, inverse(prop))
        case m.AsymmetricObjectProperty():
            return _pairs(world, prop) & _pairs(world, inverse(prop))
    assert isinstance(axiom, m.TransitiveObjectProperty)
    return _pairs(world, prop, prop) - _pairs(world, prop)


def _data_pairs(
    world: Structure, prop: m.DataProperty, other: m.DataProperty, *, shared: bool
) -> list[Witness]:
    """The pairs of `prop` that `other` has too, or else those that it lacks."""
    if prop == m.TOP_DATA_PROPERTY:
        if other == prop:
            return [()] * shared
        return _data_pairs(world, other, prop, shared=True) if shared else [()]
    return [
        (x, literal)
        for x, values in world.data_relations.get(prop, {}).items()
        for value, literal in values.items()
        if (other == m.TOP_DATA_PROPERTY or value in world.values(other, x)) == shared
    ]


def _data_property_axiom(world: Structure, axiom: m.DataPropertyAxiom) -> _Witnesses:
    match axiom:
        case m.SubDataPropertyOf(sub, sup):
            return _data_pairs(world, sub, sup, shared=False)
        case m.EquivalentDataProperties(operands):
            orders = permutations(operands, 2)
            return (pair for p, q in orders for pair in _data_pairs(world, p, q, shared=False))
        case m.DisjointDataProperties(operands):
            couples = combinations(operands, 2)
            return (pair for p, q in couples for pair in _data_pairs(world, p, q, shared=True))
        case m.DataPropertyDomain(prop, domain):
            valued = world.extension(m.DataMinCardinality(1, prop))
            return ((x,) for x in valued - world.extension(domain))
        case m.DataPropertyRange(prop, range_):
            return _excess(world, m.DataMinCardinality(1, prop, m.DataComplementOf(range_)))
    return _excess(world, m.DataMinCardinality(2, axiom[1]))


def _excess(world: Structure, forbidden: m.DataMinCardinality) -> Iterator[Witness]:
    for x in world.extension(forbidden):
        values = world.values(forbidden.prop, x).items()
        literals = sorted(text for v, text in values if world.data.holds(forbidden.filler, v))
        yield x, *literals[: forbidden.cardinality]


def _key(world: Structure, key: m.HasKey) -> Iterator[Witness]:
    """Keys bind only the elements that have a name."""
    named = Elements(x for name, x in world.denotes.items() if isinstance(name, m.NamedIndividual))
    relations = [world.relation(prop) for prop in key.object_props]
    holders: dict[tuple[Hashable, ...], m.Individual] = {}
    for x in sorted(named & world.extension(key.cls)):
        columns: list[Collection[Hashable]] = [named.intersection(r.get(x, ())) for r in relations]
        columns += (world.values(p, x) for p in key.data_props if p != m.TOP_DATA_PROPERTY)
        for row in product(*columns):
            if holders.setdefault(row, x) != x:
                yield holders[row], x


def _assertion(world: Structure, axiom: m.LogicalAxiom) -> Sequence[Witness]:
    match axiom:
        case m.SameIndividual(operands):
            elements = sorted(set(map(world.element, operands)))
            return [tuple(elements[:2])] * (len(elements) > 1)
        case m.DifferentIndividuals(operands):
            return [(x,) for x in _repeated([world.element(name)] for name in operands)]
        case m.ClassAssertion(cls, individual):
            return [()] * (world.element(individual) not in world.extension(cls))
    _, prop, source, target, _ = axiom
    x = world.element(source)
    if isinstance(target, m.Literal):
        related = prop == m.TOP_DATA_PROPERTY or value_or_opaque(target) in world.values(prop, x)
    else:
        related = world.element(target) in world.relation(prop).get(x, ())
    denied = isinstance(axiom, m.NegativeObjectPropertyAssertion | m.NegativeDataPropertyAssertion)
    return [()] * (related == denied)

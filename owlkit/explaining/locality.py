"""Syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler, 2008).

An axiom is local for a signature if it is trivially true once every class and property outside the
signature is made empty (⊥-locality) or made to hold of everything (⊤-locality).
"""

from __future__ import annotations

from collections.abc import Iterable

from owlkit import model as m
from owlkit.model.expressions import named_property
from owlkit.reasoning.engine import all_true

_TOP_PROPERTIES = (m.TOP_OBJECT_PROPERTY, m.TOP_DATA_PROPERTY)
_BOTTOM_PROPERTIES = (m.BOTTOM_OBJECT_PROPERTY, m.BOTTOM_DATA_PROPERTY)


class Locality:
    """`signature` may grow between questions. When in doubt, an axiom is not local."""

    def __init__(self, signature: set[m.Entity], *, outside_is_empty: bool) -> None:
        self.signature = signature
        self._outside_is_empty = outside_is_empty

    def _extent(self, name: m.Entity) -> bool | None:
        """True for everything, False for nothing, None for a name that may be anything."""
        if name == m.THING or name in _TOP_PROPERTIES:
            return True
        if name == m.NOTHING or name in _BOTTOM_PROPERTIES:
            return False
        if name in self.signature:
            return None
        if self._outside_is_empty:
            return False
        return None if isinstance(name, m.DataProperty) else True

    def _property(self, prop: m.ObjectPropertyExpression | m.DataProperty) -> bool | None:
        return self._extent(prop if isinstance(prop, m.DataProperty) else named_property(prop))

    def _class(self, node: m.ClassExpression | m.DataRange) -> bool | None:
        match node:
            case m.Class():
                return self._extent(node)
            case m.ObjectSomeValuesFrom(prop, filler):
                return self._at_least(1, prop, filler)
            case m.ObjectIntersectionOf(operands):
                return all_true([self._class(operand) for operand in operands])
            case m.ObjectUnionOf(operands):
                return _not(all_true([_not(self._class(operand)) for operand in operands]))
            case m.ObjectComplementOf(operand):
                return _not(self._class(operand))
            case m.ObjectAllValuesFrom(prop, filler) | m.DataAllValuesFrom([prop], filler):
                return _not(all_true([self._property(prop), _not(self._class(filler))]))
            case m.DataSomeValuesFrom([prop], filler):
                return self._at_least(1, prop, filler)
            case m.ObjectHasValue(prop) | m.ObjectHasSelf(prop) | m.DataHasValue(prop):
                return self._property(prop)
            case m.ObjectMinCardinality(n, prop, filler) | m.DataMinCardinality(n, prop, filler):
                return self._at_least(n, prop, filler)
            case m.ObjectMaxCardinality(n, prop, filler) | m.DataMaxCardinality(n, prop, filler):
                return _not(self._at_least(n + 1, prop, filler))
            case m.ObjectExactCardinality(n, prop, filler) | m.DataExactCardinality(
                n, prop, filler
            ):
                some = self._at_least(1, prop, filler)
                return _not(some) if n == 0 else False if some is False else None
        return True if node == m.ANY_LITERAL else None

    def _at_least(
        self,
        count: int,
        prop: m.ObjectPropertyExpression | m.DataProperty,
        filler: m.ClassExpression | m.DataRange,
    ) -> bool | None:
        if count == 0:
            return True
        some = all_true([self._property(prop), self._class(filler)])
        return None if some and count > 1 else some

    def is_local(self, axiom: m.LogicalAxiom) -> bool:
        match axiom:
            case m.SubClassOf(sub, sup):
                return self._class(sub) is False or self._class(sup) is True
            case m.EquivalentClasses(classes):
                return _alike(map(self._class, classes))
            case m.DisjointClasses(classes):
                return _all_but_one_empty(map(self._class, classes))
            case m.DisjointUnion(cls, classes):
                return all(self._class(one) is False for one in (cls, *classes))
            case m.ClassAssertion(cls):
                return self._class(cls) is True
            case m.HasKey(cls, object_props, data_props):
                return False in (
                    self._class(cls),
                    *map(self._property, object_props),
                    *map(self._property, data_props),
                )
        return self._is_local_for_properties(axiom)

    def _is_local_for_properties(self, axiom: m.LogicalAxiom) -> bool:
        extent = self._property
        match axiom:
            case m.SubObjectPropertyOf(sub, sup) | m.SubDataPropertyOf(sub, sup):
                links = sub.props if isinstance(sub, m.ObjectPropertyChain) else [sub]
                return False in map(extent, links) or extent(sup) is True
            case m.EquivalentObjectProperties(props) | m.EquivalentDataProperties(props):
                return _alike(map(extent, props))
            case m.DisjointObjectProperties(props) | m.DisjointDataProperties(props):
                return _all_but_one_empty(map(extent, props))
            case m.InverseObjectProperties(first, second):
                return _alike([extent(first), extent(second)])
            case (
                m.ObjectPropertyDomain(prop, cls)
                | m.ObjectPropertyRange(prop, cls)
                | m.DataPropertyDomain(prop, cls)
                | m.DataPropertyRange(prop, cls)
            ):
                return extent(prop) is False or self._class(cls) is True
            case m.TransitiveObjectProperty(prop) | m.SymmetricObjectProperty(prop):
                return extent(prop) is not None
            case m.ReflexiveObjectProperty(prop) | m.ObjectPropertyAssertion(prop):
                return extent(prop) is True
            case (
                m.FunctionalObjectProperty(prop)
                | m.InverseFunctionalObjectProperty(prop)
                | m.IrreflexiveObjectProperty(prop)
                | m.AsymmetricObjectProperty(prop)
                | m.FunctionalDataProperty(prop)
                | m.NegativeObjectPropertyAssertion(prop)
                | m.NegativeDataPropertyAssertion(prop)
            ):
                return extent(prop) is False
        return False


def _not(extent: bool | None) -> bool | None:
    return None if extent is None else not extent


def _alike(extents: Iterable[bool | None]) -> bool:
    return set(extents) in ({True}, {False})


def _all_but_one_empty(extents: Iterable[bool | None]) -> bool:
    return sum(extent is not False for extent in extents) <= 1

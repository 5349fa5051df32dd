"""Axioms as a theory of the el engine, with a note of each one that it does not capture in full."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from owlkit import model as m
from owlkit.model.expressions import inverse
from owlkit.progress import Budget
from owlkit.reasoning.el.concepts import Concepts
from owlkit.reasoning.el.data import DataRestrictions
from owlkit.reasoning.el.language import BOTTOM, TOP, Theory
from owlkit.reasoning.el.roles import Roles


class Translation:
    """`lacking` maps each such axiom to what it is that the engine cannot use."""

    def __init__(self) -> None:
        self.theory = Theory()
        self.data = DataRestrictions(self.theory)
        self.concepts = Concepts(self.theory, self.data)
        self.lacking: dict[m.Axiom, str] = {}
        self.keys: list[tuple[m.Axiom, int]] = []  # each with the concept that it applies to
        self._chains: list[tuple[m.Axiom, int, int]] = []  # with the last link and the result

    def add(self, axioms: Iterable[m.LogicalAxiom], budget: Budget) -> None:
        lacking = self.concepts.lacking
        for count, axiom in enumerate(axioms):
            if not count % 1024:
                budget.check()
            self.data.axiom = axiom
            if isinstance(axiom, m.ClassAxiom):
                self._class_axiom(axiom)
            elif isinstance(axiom, m.Assertion):
                self._assertion(axiom)
            elif isinstance(axiom, m.ObjectPropertyAxiom):
                self._object_property_axiom(axiom)
            else:
                self._data_axiom(axiom)
            if lacking:
                self.lacking[axiom] = lacking[0]
                lacking.clear()

    def finish(self, axioms: Sequence[m.LogicalAxiom]) -> Roles:
        """Close the theory, and note what breaks a condition on the whole of it."""
        theory = self.theory
        if (bottom := theory.roles.get(m.BOTTOM_OBJECT_PROPERTY)) is not None:
            theory.include(theory.negative_some(bottom, TOP), BOTTOM)
        self.lacking |= self.data.finish()
        roles = Roles(theory)
        for axiom, last, result in self._chains:
            if not roles.ranges(result) <= roles.ranges(last):
                self.lacking[axiom] = "a chain whose last property lacks a range of its result"
        if composite := theory.negative_selves and theory.negative_selves & roles.composite():
            for axiom in axioms:
                for node in m.walk(axiom):
                    if type(node) is m.ObjectHasSelf and theory.role(node.prop) in composite:
                        self.lacking[axiom] = "ObjectHasSelf on a property that is not simple"
        return roles

    def _lacks(self, axiom: m.Axiom) -> None:
        self.concepts.lacking.insert(0, axiom.kind)

    def _include(self, sub: m.ClassExpression, sup: m.ClassExpression) -> None:
        self.theory.include(self.concepts.negative(sub), self.concepts.positive(sup))

    def _class_axiom(self, axiom: m.ClassAxiom) -> None:
        match axiom:
            case m.SubClassOf(sub, sup):
                self._include(sub, sup)
            case m.EquivalentClasses([first, *others]):
                for other in others:
                    self._include(first, other)
                    self._include(other, first)
            case m.DisjointClasses(operands):
                self.theory.disjoint([self.concepts.negative(operand) for operand in operands])
            case m.DisjointUnion(cls, operands):
                self._lacks(axiom)
                self._class_axiom(m.EquivalentClasses([cls, m.ObjectUnionOf(operands)]))
                self._class_axiom(m.DisjointClasses(operands))

    def _assertion(self, axiom: m.Assertion) -> None:
        theory, nominal = self.theory, self.theory.nominal
        match axiom:
            case m.ClassAssertion(cls, individual):
                theory.include(nominal(individual), self.concepts.positive(cls))
            case m.ObjectPropertyAssertion(m.ObjectInverseOf(prop), source, target):
                self._assertion(m.ObjectPropertyAssertion(prop, target, source))
            case m.ObjectPropertyAssertion(prop, source, target):
                link = theory.positive_some(self.concepts.role(prop), nominal(target))
                theory.asserted.add(link)
                theory.include(nominal(source), link)
            case m.DataPropertyAssertion(prop, source, literal):
                theory.include(nominal(source), self.data.positive(prop, literal))
            case m.NegativeObjectPropertyAssertion(prop, source, target):
                link = theory.negative_some(self.concepts.role(prop), nominal(target))
                theory.disjoint([nominal(source), link])
            case m.NegativeDataPropertyAssertion(prop, source, literal):
                theory.disjoint([nominal(source), self.data.negative(prop, literal)])
            case m.SameIndividual([first, *others]):
                for other in others:
                    theory.include(nominal(first), nominal(other))
                    theory.include(nominal(other), nominal(first))
            case m.DifferentIndividuals(operands):
                theory.disjoint([nominal(operand) for operand in operands])

    def _object_property_axiom(self, axiom: m.ObjectPropertyAxiom) -> None:
        theory, role = self.theory, self.concepts.role
        match axiom:
            case m.SubObjectPropertyOf(_, m.TOP_OBJECT_PROPERTY):
                pass
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(props), sup):
                theory.chain([role(prop) for prop in props], role(sup))
                self._chains.append((axiom, role(props[-1]), role(sup)))
            case m.SubObjectPropertyOf(m.ObjectPropertyExpression() as sub, sup):
                theory.chain([role(sub)], role(sup))
            case m.EquivalentObjectProperties([first, *others]):
                for other in others:
                    theory.chain([role(first)], role(other))
                    theory.chain([role(other)], role(first))
            case m.TransitiveObjectProperty(prop):
                theory.chain([role(prop)] * 2, role(prop))
            case m.ReflexiveObjectProperty(prop):
                theory.include(TOP, theory.has_self(role(prop)))
            case m.ObjectPropertyDomain(m.ObjectInverseOf(prop), cls):
                self._object_property_axiom(m.ObjectPropertyRange(prop, cls))
            case m.ObjectPropertyRange(m.ObjectInverseOf(prop), cls):
                self._object_property_axiom(m.ObjectPropertyDomain(prop, cls))
            case m.ObjectPropertyDomain(prop, cls):
                self._include(m.ObjectSomeValuesFrom(prop, m.THING), cls)
            case m.ObjectPropertyRange(prop, cls) if cls != m.THING:
                theory.ranges.setdefault(role(prop), []).append(self.concepts.positive(cls))
            case m.ObjectPropertyRange():
                pass
            case m.InverseObjectProperties(first, second):
                self._lacks(axiom)
                for pair in ([first, inverse(second)], [inverse(first), second]):
                    self._object_property_axiom(m.EquivalentObjectProperties(pair))
            case _:
                self._lacks(axiom)

    def _data_axiom(self, axiom: m.LogicalAxiom) -> None:
        match axiom:
            case m.DataPropertyDomain(prop, cls):
                self._include(m.DataSomeValuesFrom([prop], m.ANY_LITERAL), cls)
            case m.HasKey(cls, object_props, data_props):
                conditions = [m.ObjectSomeValuesFrom(prop, m.THING) for prop in object_props]
                values = [m.DataSomeValuesFrom([prop], m.ANY_LITERAL) for prop in data_props]
                keyed = self.concepts.negative(m.ObjectIntersectionOf([cls, *conditions, *values]))
                self.theory.watched.add(keyed)
                self.keys.append((axiom, keyed))
            case _ if not self.data.add(axiom):
                self._lacks(axiom)

"""From the expressions of OWL to roles and concepts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from owlkit import model as owl
from owlkit.reasoning.normal.language import Concept, Concepts, Role
from owlkit.reasoning.normal.roles import RoleBox

if TYPE_CHECKING:
    from owlkit.reasoning.normal.data import DataLanguage


class Unsupported(Exception):
    """Outside OWL 2 DL in a way that no reasoner can decide. `entity` goes before `problem`."""

    def __init__(self, entity: owl.Entity, problem: str, code: str = "unused-axiom") -> None:
        super().__init__(problem)
        self.entity, self.problem, self.code = entity, problem, code


class Translator:
    """Gives the same object for the same expression, at any time in an engine's life."""

    def __init__(self, concepts: Concepts, roles: RoleBox, axioms: Sequence[owl.Axiom]) -> None:
        self._concepts = concepts
        self._roles = roles
        self._axioms = axioms
        self.classes = {owl.THING.iri: concepts.top, owl.NOTHING.iri: concepts.bottom}
        self.nominals: dict[owl.Individual, Concept] = {}
        self._properties: dict[owl.Node, Role] = {}
        for bottom in (owl.BOTTOM_OBJECT_PROPERTY, owl.BOTTOM_DATA_PROPERTY):
            roles.add_range(self.role(bottom), concepts.bottom)

    @cached_property
    def data(self) -> DataLanguage:
        from owlkit.reasoning.normal.data import DataLanguage  # the datatype map is slow to load

        return DataLanguage(self._concepts, self._axioms)

    @property
    def has_data(self) -> bool:
        return "data" in vars(self)

    def role(self, prop: owl.ObjectPropertyExpression | owl.DataProperty) -> Role:
        role = self._properties.get(prop)
        if role is None:
            if isinstance(prop, owl.ObjectInverseOf):
                return self.role(prop.prop).inverse
            if prop == owl.TOP_DATA_PROPERTY:
                raise Unsupported(owl.TOP_DATA_PROPERTY, "can only be used as a superproperty")
            role = self._properties[prop] = self._roles.new_role(prop[1])
        return role

    def simple_role(self, prop: owl.ObjectPropertyExpression, user: owl.Node) -> Role:
        role = self.role(prop)
        if not role.is_simple:
            problem = f"is not simple, so it cannot be used in {user.kind}"
            raise Unsupported(owl.expressions.named_property(prop), problem, "non-simple-property")
        return role

    def named_class(self, iri: str) -> Concept:
        concept = self.classes.get(iri)
        if concept is None:
            concept = self.classes[iri] = self._concepts.atom(iri)
        return concept

    def nominal(self, individual: owl.Individual) -> Concept:
        concept = self.nominals.get(individual)
        if concept is None:
            name = individual.iri if isinstance(individual, owl.NamedIndividual) else ""
            concept = self.nominals[individual] = self._concepts.nominal(name)
        return concept

    def has_value(self, prop: owl.DataProperty, literal: owl.Literal) -> Concept:
        return self._concepts.at_least(1, self.role(prop), self.data.literal(literal), data=True)

    def concept(self, expression: owl.ClassExpression) -> Concept:
        concepts = self._concepts
        match expression:
            case owl.Class(iri):
                return self.named_class(iri)
            case owl.ObjectSomeValuesFrom(prop, filler):
                return concepts.some(self.role(prop), self.concept(filler))
            case owl.ObjectIntersectionOf(operands):
                return concepts.conjunction(list(map(self.concept, operands)))
            case owl.ObjectAllValuesFrom(prop, filler):
                return concepts.all(self.role(prop), self.concept(filler))
            case owl.ObjectUnionOf(operands):
                return concepts.disjunction(list(map(self.concept, operands)))
            case owl.ObjectComplementOf(operand):
                return self.concept(operand).neg
            case owl.ObjectOneOf(individuals):
                return concepts.disjunction(map(self.nominal, individuals))
            case owl.ObjectHasValue(prop, individual):
                return concepts.some(self.role(prop), self.nominal(individual))
            case owl.ObjectHasSelf(prop):
                return concepts.has_self(self.simple_role(prop, expression))
            case owl.DataHasValue(data_prop, literal):
                return self.has_value(data_prop, literal)
            case owl.DataSomeValuesFrom(props, values):
                return concepts.at_least(1, self._sole(props), self.data.range(values), data=True)
            case owl.DataAllValuesFrom(props, values):
                outside = self.data.range(values).neg
                return concepts.at_least(1, self._sole(props), outside, data=True).neg
        return self._cardinality(expression)

    def _sole(self, props: Sequence[owl.DataProperty]) -> Role:
        if len(props) != 1:
            raise Unsupported(props[0], "is one of several properties, and a data range takes one")
        return self.role(props[0])

    def _cardinality(self, expression: owl.ClassExpression) -> Concept:
        kind, number, prop, qualifier = expression
        data = isinstance(prop, owl.DataProperty)
        role = self.role(prop) if data else self.simple_role(prop, expression)
        filler = self.data.range(qualifier) if data else self.concept(qualifier)
        bounds = []
        if "Max" not in kind:
            bounds.append(self._concepts.at_least(number, role, filler, data=data))
        if "Min" not in kind:
            bounds.append(self._concepts.at_least(number + 1, role, filler, data=data).neg)
        return self._concepts.conjunction(bounds)

"""Any axiom as questions that a closure can answer: suppose these assertions; does this one follow?

The suppositions are about new individuals, of which nothing else is known. If they are in OWL 2 RL,
theorem PR1 covers the ontology with them, and then a "no" is final.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations, product
from math import prod
from typing import Any, Final, NamedTuple

from owlkit import model as m
from owlkit.model.expressions import inverse
from owlkit.model.graph import Term
from owlkit.reasoning.rules.language import Argument, Pattern, Var
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.vocabulary import RDF_TYPE

_NEW: Final = "urn:uuid:7d0c6f52-3a1e-4b89-9c47-5e2f8a61b0d3"
_MOST_CASES: Final = 64
_MOST_SUCCESSORS: Final = 50

Given = list[m.LogicalAxiom]


class Question(NamedTuple):
    """The answer is yes if the goal follows, or if what is given is a contradiction."""

    given: Given
    goal: GeneralTriple | None


def term_of(node: m.Node) -> Term:
    if isinstance(node, m.Literal):
        return node
    return f"_:{node[1]}" if isinstance(node, m.AnonymousIndividual) else str(node[1])


def is_stand_in(node: object) -> bool:
    """Whether it is a literal that stands for any value."""
    return isinstance(node, m.Literal) and node.datatype == _NEW


def _triple(prop: m.Node, source: m.Node, target: m.Node) -> GeneralTriple:
    if isinstance(prop, m.ObjectInverseOf):
        return term_of(target), prop.prop.iri, term_of(source)
    return term_of(source), term_of(prop), term_of(target)


def _relating(prop: Any, source: Any, target: Any) -> m.LogicalAxiom:
    if isinstance(prop, m.DataProperty):
        return m.DataPropertyAssertion(prop, source, target)
    return m.ObjectPropertyAssertion(prop, source, target)


class Questioner:
    """`individuals` are the new ones that it has made up. They are anonymous: DL-safe rules and
    keys must not apply to them."""

    def __init__(self) -> None:
        self.individuals: list[m.AnonymousIndividual] = []
        self._names = 0

    def individual(self) -> m.AnonymousIndividual:
        self.individuals.append(m.AnonymousIndividual(f"{_NEW[9:]}-{len(self.individuals)}"))
        return self.individuals[-1]

    def _name(self) -> str:
        self._names += 1
        return f"{_NEW}#{self._names}"

    def _value_for(self, prop: m.Node) -> Any:
        is_data = isinstance(prop, m.DataProperty)
        return m.Literal(self._name(), _NEW) if is_data else self.individual()

    def questions(self, axiom: m.LogicalAxiom) -> list[Question] | None:
        """The axiom follows just if each has the answer yes. None if it cannot be asked so."""
        if (inclusions := _as_inclusions(axiom)) is not None:
            x = self.individual()
            return [
                Question(case + given, goal)
                for sub, sup in inclusions
                for case in self._assume(sub, x)
                for given, goal in self._prove(sup, x)
            ]
        if isinstance(axiom, m.Assertion):
            return self._about_individuals(axiom)
        return self._about_properties(axiom)

    def _about_individuals(self, axiom: m.Assertion) -> list[Question] | None:
        match axiom:
            case m.ClassAssertion(cls, individual):
                return self._prove(cls, individual)
            case m.ObjectPropertyAssertion() | m.DataPropertyAssertion():
                return [Question([], _triple(*axiom[1:4]))]
            case m.NegativeObjectPropertyAssertion() | m.NegativeDataPropertyAssertion():
                return [Question([_relating(*axiom[1:4])], None)]
            case m.SameIndividual(members):
                return [Question([], (a[1], SAME_AS, b[1])) for a, b in pairwise(members) if a != b]
            case m.DifferentIndividuals(members):
                return [Question([m.SameIndividual(two)], None) for two in combinations(members, 2)]
        return None

    def _about_properties(self, axiom: m.LogicalAxiom) -> list[Question] | None:
        x, y = self.individual(), self.individual()
        match axiom:
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(chain), sup):
                return [self._inclusion(chain, sup)]
            case m.SubObjectPropertyOf(sub, sup) | m.SubDataPropertyOf(sub, sup):
                return [self._inclusion([sub], sup)]
            case m.EquivalentObjectProperties(props) | m.EquivalentDataProperties(props):
                return [self._inclusion([sub], sup) for sub, sup in permutations(props, 2)]
            case m.TransitiveObjectProperty(prop):
                return [self._inclusion([prop, prop], prop)]
            case m.InverseObjectProperties(one, other):
                pairs = (one, other), (other, one)
                return [Question([_relating(p, x, y)], _triple(q, y, x)) for p, q in pairs]
            case m.SymmetricObjectProperty(prop):
                return [Question([_relating(prop, x, y)], _triple(prop, y, x))]
            case m.ReflexiveObjectProperty(prop):
                return [Question([m.ClassAssertion(m.THING, x)], _triple(prop, x, x))]
            case m.IrreflexiveObjectProperty(prop):
                return [Question([_relating(prop, x, x)], None)]
            case m.AsymmetricObjectProperty(prop):
                return [Question([_relating(prop, x, y), _relating(prop, y, x)], None)]
            case m.DisjointObjectProperties(props) | m.DisjointDataProperties(props):
                value = self._value_for(props[0]) if props else y
                return [
                    Question([_relating(prop, x, value) for prop in two], None)
                    for two in combinations(props, 2)
                ]
        return None

    def _inclusion(self, chain: Sequence[m.Node], sup: m.Node) -> Question:
        stops = [self.individual(), *map(self._value_for, chain)]
        given = [_relating(prop, *two) for prop, two in zip(chain, pairwise(stops), strict=True)]
        return Question(given, _triple(sup, stops[0], stops[-1]))

    def _assume(self, cls: m.ClassExpression, x: m.Individual) -> list[Given]:
        """Cases, of which one holds just if x is in the class."""
        match cls:
            case m.ObjectUnionOf(operands):
                return [case for operand in operands for case in self._assume(operand, x)]
            case m.ObjectOneOf(individuals):
                return [[m.SameIndividual([x, other])] for other in individuals]
            case m.ObjectIntersectionOf(operands):
                parts = [self._assume(operand, x) for operand in operands]
                if prod(map(len, parts)) <= _MOST_CASES:
                    return [[a for part in choice for a in part] for choice in product(*parts)]
            case m.ObjectSomeValuesFrom(prop, filler) | m.ObjectMinCardinality(1, prop, filler):
                y = self.individual()
                return [[_relating(prop, x, y), *case] for case in self._assume(filler, y)]
            case m.ObjectHasSelf(prop):
                return [[_relating(prop, x, x)]]
            case m.DataSomeValuesFrom([data_prop], m.ANY_LITERAL):
                return [[_relating(data_prop, x, self._value_for(data_prop))]]
        return [[m.ClassAssertion(cls, x)]]

    def _prove(self, cls: m.ClassExpression, x: m.Individual) -> list[Question]:
        match cls:
            case m.THING | m.ObjectMinCardinality(0) | m.DataMinCardinality(0):
                return []
            case m.ObjectIntersectionOf(operands):
                return [question for operand in operands for question in self._prove(operand, x)]
            case m.ObjectComplementOf(operand):
                return [Question(case, None) for case in self._assume(operand, x)]
            case m.ObjectAllValuesFrom(prop, filler):
                y = self.individual()
                link = _relating(prop, x, y)
                return [Question([link, *given], goal) for given, goal in self._prove(filler, y)]
            case m.ObjectHasSelf(prop):
                return [Question([], _triple(prop, x, x))]
            case m.DataAllValuesFrom([data_prop], m.Datatype(iri)):
                value = self._value_for(data_prop)
                return [Question([_relating(data_prop, x, value)], (value, RDF_TYPE, iri))]
            case m.DataMaxCardinality(0 | 1 as most, data_prop, m.ANY_LITERAL):
                values = [self._value_for(data_prop) for _ in range(most + 1)]
                same = (values[0], SAME_AS, values[1]) if most else None
                return [Question([_relating(data_prop, x, value) for value in values], same)]
            case m.ObjectMaxCardinality(most, prop, filler) if most < _MOST_SUCCESSORS:
                return [self._too_many(most + 1, prop, filler, x)]
            case m.ObjectMinCardinality(1, prop, filler):
                cls = m.ObjectSomeValuesFrom(prop, filler)
        given, name = self._naming(cls)
        return [Question(given, (term_of(x), RDF_TYPE, name))]

    def _too_many(self, count: int, prop: m.Node, cls: m.ClassExpression, x: m.Node) -> Question:
        successors = [self.individual() for _ in range(count)]
        given = [_relating(prop, x, y) for y in successors]
        given += [m.ClassAssertion(cls, y) for y in successors]
        return Question(given + [m.DifferentIndividuals(successors)] * (count > 1), None)

    def _naming(self, cls: m.ClassExpression) -> tuple[Given, str]:
        """A class name that has every member of the class, and what makes it so."""
        if isinstance(cls, m.Class):
            return [], cls.iri
        name = self._name()
        return [m.SubClassOf(cls, m.Class(name))], name

    def existential(self, axioms: Sequence[m.LogicalAxiom]) -> tuple[Given, list[Pattern]] | None:
        """Assertions with anonymous individuals, as patterns with a variable for each."""
        given: Given = []
        patterns = []
        for axiom in axioms:
            triple: GeneralTriple
            if isinstance(axiom, m.ObjectPropertyAssertion | m.DataPropertyAssertion):
                triple = _triple(*axiom[1:4])
            elif isinstance(axiom, m.ClassAssertion) and not has_anonymous(axiom.cls):
                definition, name = self._naming(axiom.cls)
                given += definition
                triple = term_of(axiom.individual), RDF_TYPE, name
            else:
                return None
            if triple[1:] != (RDF_TYPE, m.THING.iri):
                patterns.append(Pattern(*map(_blank_as_variable, triple)))
        return given, patterns


def has_anonymous(node: m.Node) -> bool:
    return any(isinstance(part, m.AnonymousIndividual) for part in m.walk(node))


def _blank_as_variable(term: Term) -> Argument:
    return Var(term) if isinstance(term, str) and term.startswith("_:") else term


def _as_inclusions(axiom: m.LogicalAxiom) -> list[tuple[Any, Any]] | None:
    """The pairs of a subclass and a superclass that say the same as the axiom, if any do."""
    match axiom:
        case m.SubClassOf(sub, sup):
            return [(sub, sup)]
        case m.EquivalentClasses(operands):
            return list(pairwise([*operands, *operands[:1]]))
        case m.DisjointClasses(operands):
            return list(_disjoint(operands))
        case m.DisjointUnion(cls, operands):
            union = m.ObjectUnionOf(operands)
            return [(cls, union), (union, cls), *_disjoint(operands)]
        case m.ObjectPropertyDomain(prop, domain):
            return [(m.ObjectSomeValuesFrom(prop, m.THING), domain)]
        case m.DataPropertyDomain(data_prop, domain):
            return [(m.DataSomeValuesFrom([data_prop], m.ANY_LITERAL), domain)]
        case m.ObjectPropertyRange(prop, cls):
            return [(m.THING, m.ObjectAllValuesFrom(prop, cls))]
        case m.DataPropertyRange(data_prop, data_range):
            return [(m.THING, m.DataAllValuesFrom([data_prop], data_range))]
        case m.FunctionalObjectProperty(prop):
            return [(m.THING, m.ObjectMaxCardinality(1, prop))]
        case m.InverseFunctionalObjectProperty(prop):
            return [(m.THING, m.ObjectMaxCardinality(1, inverse(prop)))]
        case m.FunctionalDataProperty(data_prop):
            return [(m.THING, m.DataMaxCardinality(1, data_prop))]
    return None


def _disjoint(operands: Sequence[m.ClassExpression]) -> Iterator[tuple[Any, Any]]:
    return ((one, m.ObjectComplementOf(other)) for one, other in combinations(operands, 2))

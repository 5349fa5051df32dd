"""The triples of an axiom and of its annotations (Tables 1 and 2, and section 2.3)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.mapping.writing.expressions import ExpressionWriter
from owlkit.model import Annotation, Axiom
from owlkit.model.graph import Triple
from owlkit.vocabulary import RDF_TYPE

# The axioms that are one triple from their first field to their second.
_PREDICATES: Final[dict[type[Axiom], str]] = {
    model.SubClassOf: t.SUBCLASS_OF,
    model.DisjointUnion: t.DISJOINT_UNION_OF,
    model.SubDataPropertyOf: t.SUBPROPERTY_OF,
    model.SubAnnotationPropertyOf: t.SUBPROPERTY_OF,
    model.ObjectPropertyDomain: t.DOMAIN,
    model.DataPropertyDomain: t.DOMAIN,
    model.AnnotationPropertyDomain: t.DOMAIN,
    model.ObjectPropertyRange: t.RANGE,
    model.DataPropertyRange: t.RANGE,
    model.AnnotationPropertyRange: t.RANGE,
    model.DatatypeDefinition: t.EQUIVALENT_CLASS,
}
_PROPERTY_TYPES: Final[dict[type[Axiom], str]] = {
    model.FunctionalObjectProperty: t.FUNCTIONAL_PROPERTY,
    model.FunctionalDataProperty: t.FUNCTIONAL_PROPERTY,
    **t.CHARACTERISTICS,
}
_EQUALITIES: Final[dict[type[Axiom], str]] = {
    model.EquivalentClasses: t.EQUIVALENT_CLASS,
    model.EquivalentObjectProperties: t.EQUIVALENT_PROPERTY,
    model.EquivalentDataProperties: t.EQUIVALENT_PROPERTY,
    model.SameIndividual: t.SAME_AS,
}
# The predicate for two operands, and the type of the node for more.
_INEQUALITIES: Final[dict[type[Axiom], tuple[str, str]]] = {
    model.DisjointClasses: (t.DISJOINT_WITH, t.ALL_DISJOINT_CLASSES),
    model.DisjointObjectProperties: (t.PROPERTY_DISJOINT_WITH, t.ALL_DISJOINT_PROPERTIES),
    model.DisjointDataProperties: (t.PROPERTY_DISJOINT_WITH, t.ALL_DISJOINT_PROPERTIES),
    model.DifferentIndividuals: (t.DIFFERENT_FROM, t.ALL_DIFFERENT),
}
_NAMED_FIRST: Final = (model.ObjectProperty, model.NamedIndividual)


class AxiomWriter(ExpressionWriter):
    def __init__(self) -> None:
        super().__init__()
        self.axiom_writers: dict[type[Axiom], Callable[[Any], None]] = {
            **dict.fromkeys(_PREDICATES, self._binary),
            **dict.fromkeys(_PROPERTY_TYPES, self._characteristic),
            **dict.fromkeys(_EQUALITIES, self._equality),
            **dict.fromkeys(_INEQUALITIES, self._inequality),
            model.Declaration: self._declaration,
            model.SubObjectPropertyOf: self._subproperty,
            model.InverseObjectProperties: self._inverses,
            model.HasKey: self._key,
            model.ClassAssertion: self._class_assertion,
            model.ObjectPropertyAssertion: self._assertion,
            model.DataPropertyAssertion: self._assertion,
            model.AnnotationAssertion: self._assertion,
            model.NegativeObjectPropertyAssertion: self._negative_assertion,
            model.NegativeDataPropertyAssertion: self._negative_assertion,
            model.DLSafeRule: self._rule,
        }

    def state(self, triple: Triple, annotations: Sequence[Annotation]) -> None:
        self.add(triple)
        if annotations:
            self.annotate(self.reify(triple, t.AXIOM), annotations)

    def reify(self, triple: Triple, its_type: str) -> str:
        node = self.blank(its_type)
        self.add((node, t.ANNOTATED_SOURCE, triple[0]))
        self.add((node, t.ANNOTATED_PROPERTY, triple[1]))
        self.add((node, t.ANNOTATED_TARGET, triple[2]))
        return node

    def annotate(self, subject: str, annotations: Sequence[Annotation]) -> None:
        """Annotations that differ only in their own annotations share a triple, so each of them is
        reified, even one that has none. Being sorted, they are neighbours."""
        shared = {one[1:3] for one, other in pairwise(annotations) if one[1:3] == other[1:3]}
        for _, prop, value, nested in annotations:
            self.add(triple := (subject, self.resource(prop), self.term(value)))
            if nested or (shared and (prop, value) in shared):
                self.annotate(self.reify(triple, t.ANNOTATION), nested)

    def _binary(self, axiom: Axiom) -> None:
        _, first, second, annotations = axiom
        self.state((self.resource(first), _PREDICATES[type(axiom)], self.term(second)), annotations)

    def _declaration(self, axiom: model.Declaration) -> None:
        _, entity, annotations = axiom
        self.state((self.resource(entity), RDF_TYPE, t.DECLARED_TYPES[type(entity)]), annotations)

    def _characteristic(self, axiom: Axiom) -> None:
        _, prop, annotations = axiom
        self.state((self.resource(prop), RDF_TYPE, _PROPERTY_TYPES[type(axiom)]), annotations)

    def _pair(self, pair: Sequence[model.Node], predicate: str, axiom: Axiom) -> None:
        """A symmetric statement is made about the named one of the two, if there is one."""
        first, second = pair
        if isinstance(second, _NAMED_FIRST) and not isinstance(first, _NAMED_FIRST):
            first, second = second, first
        self.state((self.resource(first), predicate, self.term(second)), axiom.annotations)

    def _equality(self, axiom: Axiom) -> None:
        self.irregular |= len(axiom[1]) < 2
        for pair in pairwise(axiom[1]):
            self._pair(pair, _EQUALITIES[type(axiom)], axiom)

    def _inequality(self, axiom: Axiom) -> None:
        predicate, its_type = _INEQUALITIES[type(axiom)]
        if len(axiom[1]) == 2:
            self._pair(axiom[1], predicate, axiom)
        else:
            node = self.blank(its_type)
            self.add((node, t.MEMBERS, self.collection(axiom[1])))
            self.annotate(node, axiom.annotations)

    def _inverses(self, axiom: model.InverseObjectProperties) -> None:
        self._pair((axiom.first, axiom.second), t.INVERSE_OF, axiom)

    def _subproperty(self, axiom: model.SubObjectPropertyOf) -> None:
        _, sub, sup, annotations = axiom
        if isinstance(sub, model.ObjectPropertyChain):
            triple = (self.resource(sup), t.PROPERTY_CHAIN, self.collection(sub.props))
        else:
            triple = (self.resource(sub), t.SUBPROPERTY_OF, self.resource(sup))
        self.state(triple, annotations)

    def _key(self, axiom: model.HasKey) -> None:
        cls, props = self.resource(axiom.cls), (*axiom.object_props, *axiom.data_props)
        self.state((cls, t.HAS_KEY, self.collection(props)), axiom.annotations)

    def _class_assertion(self, axiom: model.ClassAssertion) -> None:
        _, cls, individual, annotations = axiom
        self.state((self.resource(individual), RDF_TYPE, self.term(cls)), annotations)

    def _assertion(self, axiom: Axiom) -> None:
        _, prop, source, target, annotations = axiom
        if type(prop) is model.ObjectInverseOf:
            prop, source, target = prop.prop, target, source
        self.state((self.resource(source), self.resource(prop), self.term(target)), annotations)

    def _negative_assertion(self, axiom: Axiom) -> None:
        _, prop, source, target, annotations = axiom
        node = self.blank(t.NEGATIVE_ASSERTION)
        self.add((node, t.SOURCE_INDIVIDUAL, self.term(source)))
        self.add((node, t.ASSERTION_PROPERTY, self.term(prop)))
        predicate = t.TARGET_VALUE if isinstance(target, model.Literal) else t.TARGET_INDIVIDUAL
        self.add((node, predicate, self.term(target)))
        self.annotate(node, annotations)

    def _rule(self, rule: model.DLSafeRule) -> None:
        node = self.blank(t.RULE)
        self.add((node, t.BODY, self.collection(rule.body, t.ATOM_LIST)))
        self.add((node, t.HEAD, self.collection(rule.head, t.ATOM_LIST)))
        self.annotate(node, rule.annotations)

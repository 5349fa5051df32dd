"""The axioms that one statement stands for (Tables 7, 16 and 18)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from operator import and_
from typing import Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import (
    ANNOTATION,
    BUILT_IN_PROPERTIES,
    DATA,
    LOGICAL,
    OBJECT,
    PROPERTY_TYPES,
)
from owlkit.mapping.reading.expressions import ExpressionReader
from owlkit.mapping.reading.index import AXIOM_NODES, BOOLEANS
from owlkit.mapping.reading.nodes import NAMED_STRUCTURE, NodeReader
from owlkit.mapping.reading.remarks import Assumption, Unmappable
from owlkit.mapping.reading.rules import RuleReader
from owlkit.mapping.reading.signature import IMPLY_OBJECT_PROPERTY
from owlkit.model import Axiom, Declaration, Entity, Literal
from owlkit.model.graph import Term, Triple, is_blank
from owlkit.vocabulary import RDF_TYPE, XSD_BOOLEAN

Axioms = Sequence[Axiom]

_ENTITY_TYPES: Final[dict[Term, type[Entity]]] = {
    **{its_type: entity for entity, its_type in t.DECLARED_TYPES.items()},
    t.ONTOLOGY_PROPERTY: model.AnnotationProperty,
    t.DATA_RANGE: model.Datatype,
}
_CHARACTERISTICS: Final[dict[Term, type[Axiom]]] = {
    its_type: axiom for axiom, its_type in t.CHARACTERISTICS.items()
}
# The axiom for object properties, then the one for data properties.
_PROPERTY_SETS: Final[dict[str, tuple[type[Axiom], type[Axiom]]]] = {
    t.EQUIVALENT_PROPERTY: (model.EquivalentObjectProperties, model.EquivalentDataProperties),
    t.PROPERTY_DISJOINT_WITH: (model.DisjointObjectProperties, model.DisjointDataProperties),
}

_RDFS_CLASS: Final = Assumption(
    "rdfs-vocabulary", "rdfs:Class is read as owl:Class", "type each class owl:Class"
)
_RDF_PROPERTY: Final = Assumption(
    "rdfs-vocabulary",
    "rdf:Property is read as the kind of OWL property that its use suggests",
    "type each owl:ObjectProperty, owl:DatatypeProperty or owl:AnnotationProperty",
)
_NOT_A_LITERAL: Final = Assumption(
    "value-of-wrong-kind",
    "a value of a data property is no literal, so it is read as an annotation",
    "give a literal, or make the property an owl:ObjectProperty",
)
_NOT_AN_INDIVIDUAL: Final = Assumption(
    "value-of-wrong-kind",
    "a value of an object property is a literal, so it is read as an annotation",
    "give an individual, or make the property an owl:DatatypeProperty",
)
_BLANK_INDIVIDUAL: Final = Assumption(
    "idle-triples",
    "owl:NamedIndividual says nothing about a blank node, and is left out",
    "give the individual an IRI, or remove the type",
    outside_dl=False,
)
_OTHER_ONTOLOGY: Final = Assumption(
    "several-ontology-headers",
    "a document holds one ontology, so further owl:Ontology types are left out",
    "keep one header",
)
_RULE_NAME: Final = Assumption(
    "rule-name-left-out",
    "only RDF can give a rule an IRI, so as an axiom it has none",
    "give the rule an rdfs:label, which every syntax keeps",
    outside_dl=False,
)
_SHORT_LIST: Final = Assumption(
    "idle-triples",
    "a list of fewer than two members makes nothing different or disjoint, and is left out",
    "add the other members, or remove it",
)


class StatementReader:
    """`axioms` gives none for a statement that adds nothing, and several for a punned property."""

    def __init__(self, nodes: NodeReader, expressions: ExpressionReader) -> None:
        self._nodes = nodes
        self._expressions = expressions
        self._class = expressions.class_expression
        self._rules = RuleReader(nodes, expressions)
        self._signature = nodes.signature
        self.readers: dict[str, Callable[[Triple], Axioms]] = {
            RDF_TYPE: self._type,
            t.SUBCLASS_OF: self._subclass,
            t.EQUIVALENT_CLASS: self._equivalent_classes,
            t.DISJOINT_WITH: self._disjoint_classes,
            t.DISJOINT_UNION_OF: self._disjoint_union,
            t.HAS_KEY: self._key,
            t.SUBPROPERTY_OF: self._subproperty,
            t.PROPERTY_CHAIN: self._chain,
            t.INVERSE_OF: self._inverses,
            t.DOMAIN: self._domain,
            t.RANGE: self._range,
            t.SAME_AS: self._individuals,
            t.DIFFERENT_FROM: self._individuals,
            t.IMPORTS: self._stray_header,
            t.VERSION_IRI: self._stray_header,
            t.ON_PROPERTY: self._named_restriction,
            t.ON_DATATYPE: self._definition,
            t.DATATYPE_COMPLEMENT_OF: self._definition,
            **dict.fromkeys(BOOLEANS, self._definition),
            **dict.fromkeys(_PROPERTY_SETS, self._property_pair),
        }

    def axioms(self, triple: Triple) -> Axioms:
        return self.readers.get(triple[1], self._assertion)(triple)

    def _assume(self, assumption: Assumption, about: str, triple: Triple) -> None:
        self._nodes.remarks.assume(assumption, about, self._nodes.index.line(triple))

    def _assertion(self, triple: Triple) -> Axioms:
        subject, predicate, value = triple
        nodes = self._nodes
        kind = self._signature.properties.get(predicate, ANNOTATION)
        if isinstance(value, Literal):
            if kind & DATA:
                prop = nodes.data_property(predicate)
                return [model.DataPropertyAssertion(prop, nodes.individuals[subject], value)]
        elif kind & OBJECT:
            source, target = nodes.individuals[subject], nodes.individuals[value]
            return [model.ObjectPropertyAssertion(nodes.object_property(predicate), source, target)]
        if not kind & ANNOTATION:
            self._assume(_NOT_A_LITERAL if kind & DATA else _NOT_AN_INDIVIDUAL, predicate, triple)
        return [self._annotation(subject, predicate, value)]

    def _annotation(self, subject: str, predicate: str, value: Term) -> Axiom:
        nodes = self._nodes
        return model.AnnotationAssertion(
            nodes.annotation_properties[self._nodes.iri(predicate)],
            nodes.subjects[subject],
            value if isinstance(value, Literal) else nodes.subjects[value],
        )

    def _type(self, triple: Triple) -> Axioms:
        subject, _, its_type = triple
        nodes = self._nodes
        if its_type == t.CLASS and subject[:2] != "_:":
            return [Declaration(self._expressions.classes[subject])]
        if its_type in _ENTITY_TYPES:
            return self._declaration(triple)
        if its_type in _CHARACTERISTICS:
            return self._characteristic(subject, its_type)
        if its_type == t.FUNCTIONAL_PROPERTY:
            return self._by_kind(
                nodes.kind(subject),
                lambda: model.FunctionalObjectProperty(nodes.object_property(subject)),
                lambda: model.FunctionalDataProperty(nodes.data_property(subject)),
            )
        if its_type in AXIOM_NODES:
            return self._axiom_node(subject, its_type)
        if its_type in (t.RDFS_CLASS, t.RDF_PROPERTY):
            return self._rdfs_declaration(triple)
        if its_type in (t.DEPRECATED_CLASS, t.DEPRECATED_PROPERTY):
            return [self._annotation(subject, t.DEPRECATED, Literal("true", XSD_BOOLEAN))]
        if its_type == t.ONTOLOGY:
            self._assume(_OTHER_ONTOLOGY, subject, triple)
            return []
        return [model.ClassAssertion(self._class(its_type), nodes.individuals[subject])]

    def _declaration(self, triple: Triple) -> Axioms:
        subject, _, its_type = triple
        if is_blank(subject) and its_type == t.NAMED_INDIVIDUAL:
            self._assume(_BLANK_INDIVIDUAL, subject, triple)
            return []
        if is_blank(subject) and its_type == t.OBJECT_PROPERTY:
            self._nodes.object_property(subject)  # some tools type an inverse
            return []
        return [Declaration(_ENTITY_TYPES[its_type](self._nodes.iri(subject)))]

    def _characteristic(self, subject: str, its_type: Term) -> Axioms:
        axiom = _CHARACTERISTICS[its_type](self._nodes.object_property(subject))
        typed = (subject, RDF_TYPE, t.OBJECT_PROPERTY) in self._nodes.index.lines
        typed |= subject in BUILT_IN_PROPERTIES
        if its_type in IMPLY_OBJECT_PROPERTY and not typed and not is_blank(subject):
            return [axiom, Declaration(model.ObjectProperty(subject))]
        return [axiom]

    def _rdfs_declaration(self, triple: Triple) -> Axioms:
        """Table 5: beside an OWL type, the RDFS one is redundant."""
        subject, _, its_type = triple
        signature = self._signature
        if its_type == t.RDFS_CLASS:
            if subject in signature.classes or subject in signature.datatypes:
                return []
            self._assume(_RDFS_CLASS, subject, triple)
            return [Declaration(model.Class(self._nodes.iri(subject)))]
        if subject in signature.declared.properties:
            return []
        iri, kinds = self._nodes.iri(subject), self._nodes.kind(subject)
        self._assume(_RDF_PROPERTY, subject, triple)
        return [Declaration(entity(iri)) for bit, entity in PROPERTY_TYPES.items() if kinds & bit]

    def _subclass(self, triple: Triple) -> Axioms:
        return [model.SubClassOf(self._class(triple[0]), self._class(triple[2]))]

    def _equivalent_classes(self, triple: Triple) -> Axioms:
        first, _, second = triple
        signature = self._signature
        if first not in signature.classes and any(map(signature.is_data_range, (first, second))):
            if is_blank(first) and isinstance(second, str):
                first, second = second, first
            datatype = model.Datatype(self._nodes.iri(first, "a datatype"))
            return [model.DatatypeDefinition(datatype, self._expressions.data_range(second))]
        return [model.EquivalentClasses([self._class(first), self._class(second)])]

    def _disjoint_classes(self, triple: Triple) -> Axioms:
        return [model.DisjointClasses([self._class(triple[0]), self._class(triple[2])])]

    def _several(self, head: Term, wanted: str) -> list[Term]:
        if len(items := self._nodes.items(head)) < 2:
            raise Unmappable("unmapped-triple", f"a list of two or more {wanted} is needed here")
        return items

    def _disjoint_union(self, triple: Triple) -> Axioms:
        union = model.Class(self._nodes.iri(triple[0], "a named class"))
        return [
            model.DisjointUnion(union, [*map(self._class, self._several(triple[2], "classes"))])
        ]

    def _definition(self, triple: Triple) -> Axioms:
        """Table 18: OWL 1 put the constructor on the class that it defines."""
        name, predicate, value = triple
        signature = self._signature
        if predicate in BOOLEANS and (
            name in signature.classes or not any(map(signature.is_data_range, (name, value)))
        ):
            expression = self._expressions.boolean(predicate, value)
            return [model.EquivalentClasses([self._class(name), expression])]
        values = self._expressions.data_constructor(name, predicate, value)
        self._assume(NAMED_STRUCTURE, name, triple)
        return [model.DatatypeDefinition(model.Datatype(name), values)]

    def _named_restriction(self, triple: Triple) -> Axioms:
        name = triple[0]
        self._nodes.required(name, t.ON_PROPERTY)
        restriction = self._nodes.nested(name, self._expressions.restriction, {})
        self._assume(NAMED_STRUCTURE, name, triple)
        return [model.EquivalentClasses([self._class(name), restriction])]

    def _key(self, triple: Triple) -> Axioms:
        nodes = self._nodes
        if not (props := nodes.items(triple[2])):
            nodes.refuse(triple[2], "a list of properties")
        on_objects = [nodes.object_property(prop) for prop in props if nodes.kind(prop) != DATA]
        on_data = [nodes.data_property(prop) for prop in props if nodes.kind(prop) == DATA]
        return [model.HasKey(self._class(triple[0]), on_objects, on_data)]

    def _by_kind(
        self, kind: int, on_objects: Callable[[], Axiom], on_data: Callable[[], Axiom]
    ) -> Axioms:
        if not kind & LOGICAL:
            message = "this cannot be said of an annotation property"
            raise Unmappable("unmapped-triple", message, help="make it an object or data property")
        return [build() for bit, build in ((OBJECT, on_objects), (DATA, on_data)) if kind & bit]

    def _common_kind(self, props: Sequence[Term]) -> int:
        kinds = [self._nodes.kind(prop) for prop in props]
        if common := reduce(and_, kinds):
            return common
        odd = next((p for p, kind in zip(props, kinds, strict=True) if kind != kinds[0]), props[0])
        names = " and ".join(map(self._nodes.remarks.name, (props[0], odd)))
        message = f"{names} are properties of different kinds"
        raise Unmappable("mixed-property-kinds", message, help="declare both as the same kind")

    def _subproperty(self, triple: Triple) -> Axioms:
        nodes, props = self._nodes, (triple[0], triple[2])
        if not any(map(is_blank, props)) and any(nodes.kind(p) == ANNOTATION for p in props):
            kind = ANNOTATION
        else:
            kind = self._common_kind(props)
        if kind == ANNOTATION:
            annotating = (nodes.annotation_properties[nodes.iri(prop)] for prop in props)
            return [model.SubAnnotationPropertyOf(*annotating)]
        return self._by_kind(
            kind,
            lambda: model.SubObjectPropertyOf(*map(nodes.object_property, props)),
            lambda: model.SubDataPropertyOf(*map(nodes.data_property, props)),
        )

    def _property_pair(self, triple: Triple) -> Axioms:
        return self._property_set(triple[1], (triple[0], triple[2]))

    def _property_set(self, predicate: str, props: Sequence[Term]) -> Axioms:
        on_objects, on_data = _PROPERTY_SETS[predicate]
        return self._by_kind(
            self._common_kind(props),
            lambda: on_objects([*map(self._nodes.object_property, props)]),
            lambda: on_data([*map(self._nodes.data_property, props)]),
        )

    def _chain(self, triple: Triple) -> Axioms:
        read = self._nodes.object_property
        chain = model.ObjectPropertyChain([*map(read, self._several(triple[2], "properties"))])
        return [model.SubObjectPropertyOf(chain, read(triple[0]))]

    def _inverses(self, triple: Triple) -> Axioms:
        read = self._nodes.object_property
        return [model.InverseObjectProperties(read(triple[0]), read(triple[2]))]

    def _domain(self, triple: Triple) -> Axioms:
        prop, _, domain = triple
        nodes = self._nodes
        if (kind := nodes.kind(prop)) == ANNOTATION:
            iri = model.IRI(nodes.iri(domain, "as the domain of an annotation property, an IRI"))
            return [model.AnnotationPropertyDomain(nodes.annotation_properties[prop], iri)]
        return self._by_kind(
            kind,
            lambda: model.ObjectPropertyDomain(nodes.object_property(prop), self._class(domain)),
            lambda: model.DataPropertyDomain(nodes.data_property(prop), self._class(domain)),
        )

    def _range(self, triple: Triple) -> Axioms:
        prop, _, values = triple
        nodes, expressions = self._nodes, self._expressions
        if nodes.kind(prop) == ANNOTATION:
            iri = model.IRI(nodes.iri(values, "as the range of an annotation property, an IRI"))
            return [model.AnnotationPropertyRange(nodes.annotation_properties[prop], iri)]
        if expressions.is_about_data(prop, values):
            data_range = expressions.data_range(values)
            return [model.DataPropertyRange(nodes.data_property(prop), data_range)]
        return [model.ObjectPropertyRange(nodes.object_property(prop), self._class(values))]

    def _individuals(self, triple: Triple) -> Axioms:
        axiom = model.SameIndividual if triple[1] == t.SAME_AS else model.DifferentIndividuals
        return [axiom([self._nodes.individual(triple[0]), self._nodes.individual(triple[2])])]

    def _stray_header(self, triple: Triple) -> Axioms:
        self._nodes.iri(triple[2])
        raise Unmappable("unmapped-triple", "only the ontology's IRI has a version, and only one")

    def _axiom_node(self, node: str, its_type: Term) -> Axioms:
        if its_type == t.RULE:
            rule = self._rules.rule(node)
            if not is_blank(node):
                self._nodes.assume(_RULE_NAME, node)
            return [rule]
        if not is_blank(node):
            self._nodes.assume(NAMED_STRUCTURE, node)
        if its_type == t.NEGATIVE_ASSERTION:
            return [self._negative_assertion(node)]
        nodes = self._nodes
        key = t.DISTINCT_MEMBERS if t.DISTINCT_MEMBERS in nodes.parts(node) else t.MEMBERS
        members = nodes.items(nodes.required(node, key))
        nodes.index.used[node] = AXIOM_NODES | {key}
        if len(members) < 2:
            nodes.assume(_SHORT_LIST, node)
            return []
        if its_type == t.ALL_DIFFERENT:
            return [model.DifferentIndividuals([*map(nodes.individual, members)])]
        if its_type == t.ALL_DISJOINT_CLASSES:
            return [model.DisjointClasses([*map(self._class, members)])]
        return self._property_set(t.PROPERTY_DISJOINT_WITH, members)

    def _negative_assertion(self, node: str) -> Axiom:
        nodes = self._nodes
        source = nodes.individual(nodes.required(node, t.SOURCE_INDIVIDUAL))
        prop = nodes.required(node, t.ASSERTION_PROPERTY)
        key = t.TARGET_VALUE if t.TARGET_VALUE in nodes.parts(node) else t.TARGET_INDIVIDUAL
        target = nodes.required(node, key)
        nodes.index.used[node] = AXIOM_NODES | {t.SOURCE_INDIVIDUAL, t.ASSERTION_PROPERTY, key}
        if isinstance(target, Literal):
            return model.NegativeDataPropertyAssertion(nodes.data_property(prop), source, target)
        return model.NegativeObjectPropertyAssertion(
            nodes.object_property(prop), source, nodes.individual(target)
        )

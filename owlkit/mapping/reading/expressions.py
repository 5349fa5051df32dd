"""Class expressions and data ranges (Tables 12 to 15)."""

from __future__ import annotations

import re
from typing import Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import DATA, LOGICAL, OBJECT
from owlkit.mapping.reading.index import BOOLEANS, CONSTRAINTS, Parts
from owlkit.mapping.reading.nodes import NodeReader, Shared
from owlkit.mapping.reading.remarks import Assumption, Unmappable
from owlkit.model import ClassExpression, DataRange, FacetRestriction, Literal
from owlkit.model.graph import Term
from owlkit.vocabulary import FACETS, XSD_BOOLEAN, XSD_DOUBLE, XSD_FLOAT, XSD_STRING

_CLASS_TYPES: Final = frozenset({t.CLASS, t.RDFS_CLASS, t.RESTRICTION})
_OPERATORS: Final = frozenset(BOOLEANS)
_BOOLEAN_PARTS: Final = _CLASS_TYPES | _OPERATORS
_RESTRICTION_PARTS: Final = _CLASS_TYPES | CONSTRAINTS | {t.ON_PROPERTY}
_QUALIFIED_PARTS: Final = _RESTRICTION_PARTS | {t.ON_CLASS, t.ON_DATA_RANGE}
_DATA_TYPES: Final = frozenset({t.DATATYPE, t.DATA_RANGE, t.RDFS_CLASS, t.CLASS})
_DATA_RANGES: Final = (*BOOLEANS, t.DATATYPE_COMPLEMENT_OF, t.ON_DATATYPE)
_CARDINALITIES: Final = {predicate: row for row in t.CARDINALITIES for predicate in row[:2]}
_COUNT: Final = re.compile(r"\s*(?:\+?([0-9]{1,4000})|-(0+))(?:\.0*)?\s*")

_UNTYPED: Final = Assumption(
    "untyped-expression",
    "an expression without the rdf:type that OWL 2 gives it is read by its other triples",
    "type it owl:Restriction, owl:Class or rdfs:Datatype",
)
_UNTYPED_CLASS: Final = _UNTYPED._replace(
    message="a blank node with a Boolean operator or owl:oneOf but no type is read as a class",
    help="type it owl:Class",
    outside_dl=False,
)
_SEVERAL: Final = Assumption(
    "irregular-expression",
    "a blank node that makes several conditions is read as their intersection",
    "give each condition its own blank node",
)
_SHORT_DATA_LIST: Final = Assumption(
    "irregular-expression",
    "a union or intersection of one data range is read as that range",
    "write the data range itself",
)
_LOOSE_LITERAL: Final = Assumption(
    "irregular-expression",
    "a cardinality or owl:hasSelf value of the wrong datatype is read by its text",
    "use xsd:nonNegativeInteger for a cardinality, and xsd:boolean for owl:hasSelf",
)
_QUALIFIED: Final = Assumption(
    "irregular-expression",
    "a cardinality with owl:onClass or owl:onDataRange is read as a qualified one",
    "use owl:qualifiedCardinality, owl:minQualifiedCardinality or owl:maxQualifiedCardinality",
)


class ExpressionReader:
    """Each method gives what a term stands for, or raises `Unmappable`."""

    def __init__(self, nodes: NodeReader) -> None:
        self._nodes = nodes
        self._parts = nodes.index.parts
        self._used = nodes.index.used
        self.classes = Shared(model.Class)
        self._datatypes = Shared(model.Datatype)
        self._built_classes: dict[str, tuple[ClassExpression, int, int]] = {}
        self._built_ranges: dict[str, tuple[DataRange, int, int]] = {}

    def class_expression(self, term: Term) -> ClassExpression:
        if not isinstance(term, str):
            self._nodes.refuse(term, "a class")
        if term[:2] != "_:":
            return self.classes[term]
        parts = self._parts.get(term, {})
        if t.ON_PROPERTY in parts:
            return self._nodes.nested(term, self.restriction, self._built_classes)
        if t.ON_PROPERTIES in parts:
            return self._nodes.nested(term, self._nary_restriction, self._built_classes)
        if not _OPERATORS.isdisjoint(parts):
            return self._nodes.nested(term, self._boolean_node, self._built_classes)
        if t.RESTRICTION in parts or not CONSTRAINTS.isdisjoint(parts):
            self._nodes.lacks(term, "owl:onProperty")
        if t.CLASS in parts or t.RDFS_CLASS in parts:
            self._nodes.lacks(
                term, "owl:intersectionOf, owl:unionOf, owl:complementOf or owl:oneOf"
            )
        return self._nodes.refuse(term, "a class")

    def _boolean_node(self, node: str, parts: Parts) -> ClassExpression:
        found = []
        for key in BOOLEANS:
            if key in parts:
                found.append(self.boolean(key, parts[key]))
        if t.CLASS not in parts:
            self._nodes.assume(_UNTYPED_CLASS, node)
        self._used[node] = _BOOLEAN_PARTS
        return self._all_of(found, node)

    def _all_of(self, found: list[ClassExpression], node: str) -> ClassExpression:
        if len(found) == 1:
            return found[0]
        self._nodes.assume(_SEVERAL, node)
        return model.ObjectIntersectionOf(found)

    def boolean(self, predicate: str, value: Term) -> ClassExpression:
        """OWL 1 allowed lists of no or one member."""
        if predicate == t.COMPLEMENT_OF:
            return model.ObjectComplementOf(self.class_expression(value))
        items = self._nodes.items(value)
        if not items:
            return model.THING if predicate == t.INTERSECTION_OF else model.NOTHING
        if predicate == t.ONE_OF:
            return model.ObjectOneOf(list(map(self._nodes.individual, items)))
        operands = list(map(self.class_expression, items))
        if len(operands) == 1:
            return operands[0]
        if predicate == t.UNION_OF:
            return model.ObjectUnionOf(operands)
        return model.ObjectIntersectionOf(operands)

    def restriction(self, node: str, parts: Parts) -> ClassExpression:
        found, used = [], _RESTRICTION_PARTS
        for key in parts:
            if key in _CARDINALITIES:
                found.append(self._cardinality(node, parts, key))
                used = _QUALIFIED_PARTS
            elif key in CONSTRAINTS:
                found.append(self._constraint(node, parts, key))
        if not found:
            qualified = t.ON_CLASS in parts or t.ON_DATA_RANGE in parts
            fillers = "owl:someValuesFrom, owl:allValuesFrom, owl:hasValue or a cardinality"
            self._nodes.lacks(node, "a qualified cardinality" if qualified else fillers)
        if t.RESTRICTION not in parts:
            self._nodes.assume(_UNTYPED, node)
        self._used[node] = used
        return self._all_of(found, node)

    def is_about_data(self, prop: Term, filler: Term | None) -> bool:
        """The property's kind decides, unless it is punned or the filler cannot be read so."""
        kind, signature = self._nodes.kind(prop) & LOGICAL, self._nodes.signature
        if filler is None:
            return kind == DATA
        if isinstance(filler, str) and filler[:2] != "_:" and kind in (OBJECT, DATA):
            return kind == DATA
        return signature.is_data_range(filler)

    def _constraint(self, node: str, parts: Parts, key: str) -> ClassExpression:
        nodes, prop, value = self._nodes, parts[t.ON_PROPERTY], parts[key]
        if key == t.HAS_SELF:
            self._check_true(node, nodes.literal(value))
            return model.ObjectHasSelf(nodes.object_property(prop))
        if key == t.HAS_VALUE:
            if isinstance(value, Literal):
                return model.DataHasValue(nodes.data_property(prop), value)
            return model.ObjectHasValue(nodes.object_property(prop), nodes.individual(value))
        some = key == t.SOME_VALUES_FROM
        if self.is_about_data(prop, value):
            on_data = model.DataSomeValuesFrom if some else model.DataAllValuesFrom
            return on_data([nodes.data_property(prop)], self.data_range(value))
        on_objects = model.ObjectSomeValuesFrom if some else model.ObjectAllValuesFrom
        return on_objects(nodes.object_property(prop), self.class_expression(value))

    def _check_true(self, node: str, value: Literal) -> None:
        if value.text.strip() not in ("true", "1"):
            message = f"{self._nodes.describe(node)} has an owl:hasSelf that is not true"
            raise Unmappable("unmapped-triple", message, node, "use owl:complementOf to deny it")
        if value.datatype != XSD_BOOLEAN:
            self._nodes.assume(_LOOSE_LITERAL, node)

    def _cardinality(self, node: str, parts: Parts, key: str) -> ClassExpression:
        nodes, prop = self._nodes, parts[t.ON_PROPERTY]
        unqualified, _, on_objects, on_data = _CARDINALITIES[key]
        count = self._count(node, parts[key])
        filler = parts.get(t.ON_CLASS) or parts.get(t.ON_DATA_RANGE)
        if filler is None and key != unqualified:
            nodes.lacks(node, "owl:onClass or owl:onDataRange for its qualified cardinality")
        if filler is not None and key == unqualified:
            nodes.assume(_QUALIFIED, node)
        if t.ON_CLASS in parts and t.ON_DATA_RANGE in parts:
            message = f"{nodes.describe(node)} has both owl:onClass and owl:onDataRange"
            raise Unmappable("ambiguous-structure", message, node, "remove one")
        if t.ON_DATA_RANGE in parts or (filler is None and self.is_about_data(prop, None)):
            values = model.ANY_LITERAL if filler is None else self.data_range(filler)
            return on_data(count, nodes.data_property(prop), values)
        members = model.THING if filler is None else self.class_expression(filler)
        return on_objects(count, nodes.object_property(prop), members)

    def _count(self, node: str, value: Term) -> int:
        if not isinstance(value, Literal) or not (match := _COUNT.fullmatch(value.text)):
            shown = self._nodes.remarks.name(value)
            message = f"{self._nodes.describe(node)} has the cardinality {shown}"
            raise Unmappable("unmapped-triple", message, node, "use a whole number, 0 or more")
        if value.language or value.datatype in (XSD_STRING, XSD_DOUBLE, XSD_FLOAT):
            self._nodes.assume(_LOOSE_LITERAL, node)
        return int(match[1] or 0)

    def _nary_restriction(self, node: str, parts: Parts) -> ClassExpression:
        nodes = self._nodes
        props = list(map(nodes.data_property, nodes.items(parts[t.ON_PROPERTIES])))
        if not props:
            nodes.lacks(node, "a property")
        key = t.ALL_VALUES_FROM if t.ALL_VALUES_FROM in parts else t.SOME_VALUES_FROM
        filler = self.data_range(nodes.required(node, key))
        self._used[node] = _CLASS_TYPES | {t.ON_PROPERTIES, key}
        if key == t.ALL_VALUES_FROM:
            return model.DataAllValuesFrom(props, filler)
        return model.DataSomeValuesFrom(props, filler)

    def data_range(self, term: Term) -> DataRange:
        if isinstance(term, str) and term[:2] != "_:":
            return self._datatypes[term]
        if not isinstance(term, str) or term not in self._parts:
            self._nodes.refuse(term, "a data range")
        return self._nodes.nested(term, self._data_node, self._built_ranges)

    def _data_node(self, node: str, parts: Parts) -> DataRange:
        key = next((key for key in _DATA_RANGES if key in parts), None)
        if key is None:
            self._nodes.lacks(node, "owl:onDatatype, owl:oneOf or a Boolean operator")
        if t.DATATYPE not in parts and t.DATA_RANGE not in parts:
            self._nodes.assume(_UNTYPED, node)
        self._used[node] = _DATA_TYPES | {key}
        return self.data_constructor(node, key, parts[key])

    def data_constructor(self, node: str, predicate: str, value: Term) -> DataRange:
        nodes = self._nodes
        if predicate in (t.DATATYPE_COMPLEMENT_OF, t.COMPLEMENT_OF):
            return model.DataComplementOf(self.data_range(value))
        if predicate == t.ON_DATATYPE:
            return self._datatype_restriction(node, value)
        items = nodes.items(value)
        if predicate == t.ONE_OF:
            if not items:
                return model.DataComplementOf(model.ANY_LITERAL)
            return model.DataOneOf(list(map(nodes.literal, items)))
        operands = list(map(self.data_range, items))
        if not operands:
            nodes.refuse(value, "a list of data ranges")
        if len(operands) == 1:
            nodes.assume(_SHORT_DATA_LIST, node)
            return operands[0]
        if predicate == t.UNION_OF:
            return model.DataUnionOf(operands)
        return model.DataIntersectionOf(operands)

    def _datatype_restriction(self, node: str, base: Term) -> DataRange:
        nodes = self._nodes
        datatype = self._datatypes[nodes.iri(base, "a datatype")]
        items = nodes.items(nodes.required(node, t.WITH_RESTRICTIONS))
        facets = [facet for item in items for facet in self._facets(item)]
        if not facets:
            nodes.lacks(node, "a facet")
        self._used[node] = _DATA_TYPES | {t.ON_DATATYPE, t.WITH_RESTRICTIONS}
        return model.DatatypeRestriction(datatype, facets)

    def _facets(self, item: Term) -> list[FacetRestriction]:
        nodes = self._nodes
        if not isinstance(item, str) or item not in self._parts:
            nodes.refuse(item, "a facet with its value")
        parts = nodes.parts(item)
        if len(parts) > 1:
            nodes.assume(_SEVERAL, item)
        self._used[item] = FACETS
        return [
            FacetRestriction(model.IRI(key), nodes.literal(value))
            for key, value in parts.items()
            if key in FACETS
        ]

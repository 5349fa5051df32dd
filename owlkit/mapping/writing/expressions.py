"""The term that stands for an expression, and the triples that describe it (Table 1)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.model import Entity, Literal, Node
from owlkit.model.graph import Term, Triple
from owlkit.model.walk import ENTITY_TYPES
from owlkit.vocabulary import FACETS, RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD, XSD_BOOLEAN

# The blank node's type, and the predicate of its one field.
_OPERATORS: Final[dict[type[Node], tuple[str, str]]] = {
    model.ObjectIntersectionOf: (t.CLASS, t.INTERSECTION_OF),
    model.ObjectUnionOf: (t.CLASS, t.UNION_OF),
    model.ObjectComplementOf: (t.CLASS, t.COMPLEMENT_OF),
    model.ObjectOneOf: (t.CLASS, t.ONE_OF),
    model.DataIntersectionOf: (t.DATATYPE, t.INTERSECTION_OF),
    model.DataUnionOf: (t.DATATYPE, t.UNION_OF),
    model.DataComplementOf: (t.DATATYPE, t.DATATYPE_COMPLEMENT_OF),
    model.DataOneOf: (t.DATATYPE, t.ONE_OF),
}
_FILLERS: Final[dict[type[Node], str]] = {
    model.ObjectSomeValuesFrom: t.SOME_VALUES_FROM,
    model.ObjectAllValuesFrom: t.ALL_VALUES_FROM,
    model.ObjectHasValue: t.HAS_VALUE,
    model.DataSomeValuesFrom: t.SOME_VALUES_FROM,
    model.DataAllValuesFrom: t.ALL_VALUES_FROM,
    model.DataHasValue: t.HAS_VALUE,
}
_CARDINALITIES: Final[dict[type[Node], tuple[str, str]]] = {
    restriction: row[:2] for row in t.CARDINALITIES for restriction in row[2:]
}
_FRESH: Final = "_:m"


def own_label(label: str) -> str:
    """A blank node of the ontology's own, kept apart from those that the mapping makes up."""
    return f"{_FRESH}{label[2:]}" if label.startswith(_FRESH) else label


class ExpressionWriter:
    """Gives each occurrence of an expression a blank node of its own, as the mapping demands."""

    def __init__(self) -> None:
        self.triples: list[Triple] = []
        self.add = self.triples.append
        self.entities: dict[Entity, int] = {}  # each with the number of a triple near its first use
        self.irregular = False  # set on writing something that may not be read back
        self._fresh_nodes = 0
        self.variables: set[str] = set()
        self._writers: dict[type, Callable[[Any], Term]] = {
            **dict.fromkeys(ENTITY_TYPES, self._entity),
            **dict.fromkeys(_OPERATORS, self._operator),
            **dict.fromkeys(_FILLERS, self._restriction),
            **dict.fromkeys(_CARDINALITIES, self._cardinality),
            **dict.fromkeys(t.ATOMS, self._atom),
            model.IRI: lambda iri: iri[1],
            model.Literal: lambda literal: literal,
            model.AnonymousIndividual: lambda node: own_label(f"_:{node.node_id}"),
            model.ObjectInverseOf: self._inverse,
            model.ObjectHasSelf: self._has_self,
            model.DatatypeRestriction: self._datatype_restriction,
            model.FacetRestriction: self._facet,
            model.Variable: self._variable,
            tuple: self.collection,
        }

    def term(self, node: object) -> Term:
        return self._writers[type(node)](node)

    def resource(self, node: object) -> str:
        """The same as `term`, for what cannot be a literal."""
        return self._writers[type(node)](node)  # type: ignore[return-value]

    def blank(self, its_type: str = "") -> str:
        self._fresh_nodes += 1
        node = f"{_FRESH}{self._fresh_nodes}"
        if its_type:
            self.add((node, RDF_TYPE, its_type))
        return node

    def has_fresh_nodes(self) -> bool:
        return self._fresh_nodes > 0

    def collection(self, members: Sequence[Node], cell_type: str = "") -> str:
        self.irregular |= len(members) < 2
        head = previous = RDF_NIL
        for member in members:
            cell = self.blank(cell_type)
            if previous is RDF_NIL:
                head = cell
            else:
                self.add((previous, RDF_REST, cell))
            self.add((cell, RDF_FIRST, self._writers[type(member)](member)))
            previous = cell
        if previous is not RDF_NIL:
            self.add((previous, RDF_REST, RDF_NIL))
        return head

    def _entity(self, entity: Entity) -> str:
        if entity not in self.entities:
            self.entities[entity] = len(self.triples)
        iri: str = entity[1]
        return iri

    def _operator(self, expression: Node) -> str:
        its_type, predicate = _OPERATORS[type(expression)]
        node = self.blank(its_type)
        self.add((node, predicate, self.term(expression[1])))
        return node

    def _on(self, prop: Node | tuple[Node, ...]) -> str:
        node = self.blank(t.RESTRICTION)
        if isinstance(prop, Node):
            self.add((node, t.ON_PROPERTY, self.term(prop)))
        elif len(prop) == 1:
            self.add((node, t.ON_PROPERTY, self.term(prop[0])))
        else:
            self.add((node, t.ON_PROPERTIES, self.collection(prop)))
        return node

    def _restriction(self, restriction: Node) -> str:
        node = self._on(restriction[1])
        self.add((node, _FILLERS[type(restriction)], self.term(restriction[2])))
        return node

    def _has_self(self, restriction: model.ObjectHasSelf) -> str:
        node = self._on(restriction.prop)
        self.add((node, t.HAS_SELF, Literal("true", XSD_BOOLEAN)))
        return node

    def _cardinality(self, restriction: Node) -> str:
        _, cardinality, prop, filler = restriction
        node = self._on(prop)
        qualified = filler not in (model.THING, model.ANY_LITERAL)
        predicate = _CARDINALITIES[type(restriction)][qualified]
        self.add((node, predicate, Literal(str(cardinality), XSD + "nonNegativeInteger")))
        if qualified:
            on = t.ON_DATA_RANGE if isinstance(filler, model.DataRange) else t.ON_CLASS
            self.add((node, on, self.term(filler)))
        return node

    def _inverse(self, prop: model.ObjectInverseOf) -> str:
        node = self.blank()
        self.add((node, t.INVERSE_OF, self.term(prop.prop)))
        return node

    def _datatype_restriction(self, restriction: model.DatatypeRestriction) -> str:
        node = self.blank(t.DATATYPE)
        self.add((node, t.ON_DATATYPE, self.term(restriction.datatype)))
        self.add((node, t.WITH_RESTRICTIONS, self.collection(restriction.restrictions)))
        return node

    def _facet(self, restriction: model.FacetRestriction) -> str:
        node = self.blank()
        self.irregular |= restriction.facet.value not in FACETS
        self.add((node, restriction.facet.value, restriction.value))
        return node

    def _variable(self, variable: model.Variable) -> str:
        if variable.iri not in self.variables:
            self.variables.add(variable.iri)
            self.add((variable.iri, RDF_TYPE, t.VARIABLE))
        return variable.iri

    def _atom(self, atom: model.Atom) -> str:
        its_type, *predicates = t.ATOMS[type(atom)]
        node = self.blank(its_type)
        for predicate, value in zip(predicates, atom[1:], strict=True):
            self.add((node, predicate, self.term(value)))
        return node

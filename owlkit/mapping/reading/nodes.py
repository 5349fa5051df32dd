"""The leaves and lists of a graph, and the limits on what is built from them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, Generic, NoReturn, TypeVar

from owlkit import limits, model
from owlkit.findings import Finding, ParseError
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import OBJECT
from owlkit.mapping.reading.index import Parts, TripleIndex
from owlkit.mapping.reading.remarks import Assumption, Remarks, Unmappable
from owlkit.mapping.reading.signature import Signature
from owlkit.model import (
    IRI,
    AnonymousIndividual,
    DataProperty,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owlkit.model.expressions import inverse
from owlkit.model.graph import Term
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST, is_reserved

T = TypeVar("T")

_CELL_PARTS: Final = frozenset({RDF_FIRST, RDF_REST, t.LIST, t.ATOM_LIST})
_INVERSE_PARTS: Final = frozenset({t.INVERSE_OF})

NAMED_STRUCTURE: Final = Assumption(
    "named-structure",
    "an IRI stands where OWL 2 has a blank node",
    "use a blank node; to name an expression, make a class owl:equivalentClass to it",
)
_DOUBLE_INVERSE: Final = Assumption(
    "irregular-expression",
    "the inverse of an inverse is read as the property itself",
    "write the property",
)
_MISSPELT_NIL: Final = Assumption(
    "misspelt-list-end",
    "a list ends in a reserved IRI other than rdf:nil, and is read as ending there",
    "end it with rdf:nil",
    outside_dl=False,
)


class Shared(dict[str, T], Generic[T]):
    """One node for each IRI, however often it is used."""

    def __init__(self, create: Callable[[str], T]) -> None:
        self._create = create

    def __missing__(self, iri: str) -> T:
        node = self[iri] = self._create(iri)
        return node


def _subject(term: str) -> IRI | AnonymousIndividual:
    return AnonymousIndividual(term[2:]) if term[:2] == "_:" else IRI(term)


def _individual(term: str) -> Individual:
    return AnonymousIndividual(term[2:]) if term[:2] == "_:" else model.NamedIndividual(term)


class NodeReader:
    """Each method gives what a term stands for, or raises `Unmappable`."""

    def __init__(self, index: TripleIndex, signature: Signature, remarks: Remarks) -> None:
        self.index = index
        self.signature = signature
        self.remarks = remarks
        self.subjects = Shared(_subject)
        self.individuals = Shared(_individual)
        self.annotation_properties = Shared(model.AnnotationProperty)
        self._object_properties = Shared(model.ObjectProperty)
        self._data_properties = Shared(DataProperty)
        self._spent = 0
        self._allowance = limits.MAX_EXPRESSION_NODES + len(index.lines)
        self._open: set[str] = set()
        self._deepest = 0
        self._failures: dict[tuple[str, object], Unmappable] = {}

    def refuse(self, term: Term, wanted: str) -> NoReturn:
        shown = self.remarks.name(term)
        found = "a blank node that is none" if shown == "[…]" else shown
        found = f"the literal {found}" if isinstance(term, Literal) else found
        raise Unmappable("unmapped-triple", f"{wanted} is needed here, not {found}")

    def assume(self, assumption: Assumption, node: str) -> None:
        self.remarks.assume(assumption, node, self.index.line_of(node))

    def iri(self, term: Term, wanted: str = "an IRI") -> str:
        if not isinstance(term, str) or term[:2] == "_:":
            self.refuse(term, wanted)
        return term

    def literal(self, term: Term) -> Literal:
        if not isinstance(term, Literal):
            self.refuse(term, "a literal")
        return term

    def individual(self, term: Term) -> Individual:
        if not isinstance(term, str):
            self.refuse(term, "an individual")
        return self.individuals[term]

    def kind(self, term: Term) -> int:
        """The kinds of a property. A blank node can only be an inverse."""
        if not isinstance(term, str):
            self.refuse(term, "a property")
        return self.signature.properties.get(term, OBJECT)

    def data_property(self, term: Term) -> DataProperty:
        return self._data_properties[self.iri(term, "a data property")]

    def object_property(self, term: Term) -> ObjectPropertyExpression:
        if isinstance(term, str) and term[:2] != "_:":
            return self._object_properties[term]
        if not isinstance(term, str) or t.INVERSE_OF not in self.index.parts.get(term, ()):
            self.refuse(term, "an object property")
        return self.nested(term, self._inverse, {})

    def _inverse(self, node: str, parts: Parts) -> ObjectPropertyExpression:
        prop = self.object_property(parts[t.INVERSE_OF])
        if isinstance(prop, model.ObjectInverseOf):
            self.assume(_DOUBLE_INVERSE, node)
        self.index.used[node] = _INVERSE_PARTS
        return inverse(prop)

    def parts(self, node: str) -> Parts:
        if node in self.index.repeated:
            predicate = self.remarks.name(self.index.repeated[node][0][1])
            message = f"{self.describe(node)} has more than one {predicate}"
            raise Unmappable("ambiguous-structure", message, node, "give each its own blank node")
        return self.index.parts.get(node, {})

    def required(self, node: str, key: str) -> Term:
        if (value := self.parts(node).get(key)) is None:
            self.lacks(node, self.remarks.name(key))
        return value

    def lacks(self, node: str, missing: str) -> NoReturn:
        message = f"{self.describe(node)} lacks {missing}"
        raise Unmappable("incomplete-structure", message, node, "add what it lacks, or remove it")

    def describe(self, node: str) -> str:
        parts, name = self.index.parts.get(node, {}), self.remarks.name
        if t.ON_PROPERTY in parts:
            prop = parts[t.ON_PROPERTY]
            if isinstance(prop, str) and t.INVERSE_OF in self.index.parts.get(prop, ()):
                inverted = name(self.index.parts[prop][t.INVERSE_OF])
                return f"the restriction on the inverse of {inverted}"
            return f"the restriction on {name(prop)}"
        if not parts or not _CELL_PARTS.isdisjoint(parts):
            return "the list"
        _, predicate, value = self.index.part(node, next(iter(parts)))
        if value not in parts:
            return f"the node with {name(predicate)} {name(value)}"
        return f"the {name(value)} node"

    def items(self, cell: Term) -> list[Term]:
        """The members of a list."""
        items: list[Term] = []
        cells, used, last = set(), self.index.used, ""
        while cell != RDF_NIL:
            if not isinstance(cell, str) or cell not in self.index.parts:
                if items and isinstance(cell, str) and is_reserved(cell):
                    self.remarks.assume(_MISSPELT_NIL, cell, self.index.line_of(last))
                    break
                self.refuse(cell, "the rest of a list" if items else "a list")
            if cell in cells:
                raise Unmappable("cyclic-structure", "the list never ends", cell)
            if cell[:2] != "_:":
                self.assume(NAMED_STRUCTURE, cell)
            cells.add(cell)
            used[cell] = _CELL_PARTS
            self._spend(1, cell)
            items.append(self.required(cell, RDF_FIRST))
            last, cell = cell, self.required(cell, RDF_REST)
        return items

    def nested(
        self, node: str, build: Callable[[str, Parts], T], built: dict[str, tuple[T, int, int]]
    ) -> T:
        """Build a node's expression once, within the limits. `built` keeps it, with its size and
        height as if nothing in it were shared."""
        depth = len(self._open)
        if known := built.get(node):
            self._spend(known[1], node)
            self._reach(depth + known[2], node)
            return known[0]
        if self._failures and (node, build) in self._failures:
            raise self._failures[node, build].with_traceback(None)
        if node in self._open:
            raise Unmappable("cyclic-structure", f"{self.describe(node)} contains itself", node)
        spent, deepest = self._spent, self._deepest
        self._deepest = 0
        self._reach(depth + 1, node)
        self._spend(1, node)
        self._open.add(node)
        try:
            expression = build(node, self.parts(node))
        except Unmappable as why:
            self._failures[node, build] = why
            raise
        finally:
            self._open.remove(node)
        built[node] = expression, self._spent - spent, self._deepest - depth
        self._deepest = max(deepest, self._deepest)
        return expression

    def _spend(self, size: int, node: str) -> None:
        self._spent += size
        if self._spent > self._allowance:
            limit = f"the limit of {limits.MAX_EXPRESSION_NODES:,} nodes"
            self._stop(node, "expression-size-limit", f"shared blank nodes unfold past {limit}")

    def _reach(self, depth: int, node: str) -> None:
        if depth > self._deepest:
            self._deepest = depth
            if depth > limits.MAX_NESTING:
                limit = f"the limit of {limits.MAX_NESTING} levels"
                self._stop(node, "nesting-limit", f"blank nodes nest deeper than {limit}")

    def _stop(self, node: str, code: str, message: str) -> NoReturn:
        at = self.remarks.at(self.index.line_of(node))
        raise ParseError([Finding(at, code, message, help="give the inner expressions names")])

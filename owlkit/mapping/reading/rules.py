"""SWRL rules, in the RDF form of the SWRL submission."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from owlkit import model
from owlkit.mapping import terms as t
from owlkit.mapping.reading.expressions import ExpressionReader
from owlkit.mapping.reading.nodes import NodeReader
from owlkit.model import Atom, DLSafeRule, Node, Variable
from owlkit.model.graph import Term

_RULE_PARTS: Final = frozenset({t.RULE, t.BODY, t.HEAD})


class RuleReader:
    def __init__(self, nodes: NodeReader, expressions: ExpressionReader) -> None:
        self._nodes = nodes
        # By the type of an atom's field.
        self._readers: dict[str, Callable[[Term], Node]] = {
            "ClassExpression": expressions.class_expression,
            "DataRange": expressions.data_range,
            "ObjectPropertyExpression": nodes.object_property,
            "DataProperty": nodes.data_property,
            "IRI": self._built_in,
            "Individual | Variable": lambda term: self._variable(term) or nodes.individual(term),
            "Literal | Variable": lambda term: self._variable(term) or nodes.literal(term),
        }

    def rule(self, node: str) -> DLSafeRule:
        nodes = self._nodes
        body, head = (
            [self.atom(item) for item in nodes.items(nodes.required(node, side))]
            for side in (t.BODY, t.HEAD)
        )
        nodes.index.used[node] = _RULE_PARTS
        return DLSafeRule(body, head)

    def atom(self, term: Term) -> Atom:
        nodes = self._nodes
        for atom, (its_type, *predicates) in t.ATOMS.items():
            if isinstance(term, str) and its_type in nodes.parts(term):
                values: list[object] = []
                for field, predicate in zip(atom.fields, predicates, strict=True):
                    read, value = self._readers[field.type], nodes.required(term, predicate)
                    values.append([*map(read, nodes.items(value))] if field.many else read(value))
                nodes.index.used[term] = frozenset({its_type, *predicates})
                return atom(*values)
        return nodes.refuse(term, "a SWRL atom")

    def _is_typed(self, term: str, its_type: str) -> bool:
        if its_type not in self._nodes.index.parts.get(term, ()):
            return False
        self._nodes.index.used[term] = frozenset({its_type})
        return True

    def _variable(self, term: Term) -> Variable | None:
        if isinstance(term, str) and self._is_typed(term, t.VARIABLE):
            return Variable(self._nodes.iri(term, "a variable with an IRI"))
        return None

    def _built_in(self, term: Term) -> model.IRI:
        iri = self._nodes.iri(term)
        self._is_typed(iri, t.BUILT_IN)
        return model.IRI(iri)

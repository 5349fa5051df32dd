"""Expressions, annotations and rules as Manchester text."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from owlkit import model
from owlkit.model import Annotation, Node
from owlkit.syntax import writing
from owlkit.syntax.infix_text import COMPLEMENTS, FACET_NAMES, QUANTIFIERS, InfixText, Restriction
from owlkit.syntax.manchester.expressions import FULL_IRI
from owlkit.syntax.manchester.keywords import VARIABLE_NAMESPACE
from owlkit.syntax.writing import Unwritable
from owlkit.vocabulary import XSD_INTEGER


class ManchesterText(InfixText):
    def __init__(self, name: Callable[[str], str]) -> None:
        super().__init__(name, " and ", " or ", "not ")
        values = (model.ObjectHasValue, model.DataHasValue)
        self.bracketed |= {*COMPLEMENTS, *QUANTIFIERS, *values, model.ObjectHasSelf}
        self.writers = {
            **self.writers,
            **dict.fromkeys(QUANTIFIERS, self._restriction),
            **dict.fromkeys(values, lambda node: f"{self(node[1])} value {self(node[2])}"),
            **dict.fromkeys((model.ObjectOneOf, model.DataOneOf), self._enumeration),
            model.ObjectHasSelf: lambda node: f"{self(node.prop)} Self",
            model.ObjectInverseOf: lambda node: f"inverse {self(node.prop)}",
            model.ObjectPropertyChain: lambda node: self.joined(" o ", node.props),
            model.DatatypeRestriction: self._datatype_restriction,
            model.Annotation: self._annotation,
            model.Variable: self._variable,
            model.DLSafeRule: self._rule,
            # Protégé takes a prefixed name here only if it has a frame.
            model.IRI: lambda node: full_iri(node.value),
        }

    def _restriction(self, node: Node) -> str:
        quantifier, count, prop, filler = Restriction.of(node)
        text = f"{self(prop)} {quantifier}" + ("" if count is None else f" {count}")
        return text if filler is None else f"{text} {self.operand(filler)}"

    def _enumeration(self, node: Node) -> str:
        return f"{{{self.listed(node[1])}}}"

    def _datatype_restriction(self, node: model.DatatypeRestriction) -> str:
        # Protégé gives a bare number the datatype that is being restricted.
        spell = writing.literal_text if node.datatype.iri == XSD_INTEGER else writing.quoted_literal
        facets = []
        for _, facet, value in node.restrictions:
            if facet.value not in FACET_NAMES:
                raise Unwritable(f"the facet <{facet.value}>")
            facets.append(f"{FACET_NAMES[facet.value]} {spell(value, self.name)}")
        return f"{self(node.datatype)}[{', '.join(facets)}]"

    def annotations(self, annotations: Sequence[Annotation], then: str = " ") -> str:
        """What stands before an annotated item."""
        if not annotations:
            return ""
        return f"Annotations: {', '.join(map(self._annotation, annotations))}{then}"

    def _annotation(self, node: Annotation) -> str:
        return f"{self.annotations(node.annotations)}{self(node.prop)} {self(node.value)}"

    def _variable(self, node: model.Variable) -> str:
        name = node.iri.removeprefix(VARIABLE_NAMESPACE)
        return f"?{name if name != node.iri and name.isidentifier() else full_iri(node.iri)}"

    def _rule(self, node: model.DLSafeRule) -> str:
        if not node.body or not node.head:
            raise Unwritable("a rule with an empty body or head")
        body, head = (", ".join(map(self._atom, atoms)) for atoms in (node.body, node.head))
        return f"{body} -> {head}"

    def _atom(self, atom: model.Atom) -> str:
        if isinstance(atom, model.SameIndividualAtom):
            return f"SameAs({self.listed(atom[1:])})"
        if isinstance(atom, model.DifferentIndividualsAtom):
            return f"DifferentFrom({self.listed(atom[1:])})"
        arguments = atom[2] if isinstance(atom, model.BuiltInAtom) else atom[2:]
        return f"{self.operand(atom[1])}({self.listed(arguments)})"


def full_iri(iri: str) -> str:
    return writing.full_iri(iri, FULL_IRI)

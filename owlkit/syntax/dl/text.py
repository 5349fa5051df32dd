"""Expressions and logical axioms in the notation of description logic."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import combinations
from typing import Any

from owlkit import model
from owlkit.model import Axiom, Node
from owlkit.model.expressions import inverse
from owlkit.model.text import Renderer
from owlkit.syntax.dl.symbols import CALLS
from owlkit.syntax.infix_text import FACET_NAMES, QUANTIFIERS, InfixText, Restriction

_QUANTIFIERS = {"some": "∃", "only": "∀", "min": "≥", "max": "≤", "exactly": "="}
_COMPARISONS = {">=": "≥", "<=": "≤"}
_CALLS = {construct: word for word, both in CALLS.items() for construct in both}
_INCLUSIONS = (model.SubClassOf, model.SubObjectPropertyOf, model.SubDataPropertyOf)
_EQUIVALENCES = (
    model.EquivalentClasses,
    model.EquivalentObjectProperties,
    model.EquivalentDataProperties,
)


def dl_text(node: Node, name: Callable[[str], str]) -> str:
    """An expression or axiom as a course would write it. `name` spells each IRI."""
    return CourseText(name)(node)


class DlText(InfixText):
    """Writes what `dl.reader` reads back exactly. `spellings` replaces symbols, as for LaTeX."""

    def __init__(
        self, name: Callable[[str], str], spellings: Mapping[str, str] | None = None
    ) -> None:
        self._spellings = spellings or {}
        infix, spelt = self._infix, self.spelt
        super().__init__(name, infix("⊓"), infix("⊔"), spelt("¬"))
        links = (model.ObjectPropertyAssertion, model.DataPropertyAssertion)
        non_links = (model.NegativeObjectPropertyAssertion, model.NegativeDataPropertyAssertion)
        self.writers = {
            **self.writers,
            **dict.fromkeys(QUANTIFIERS, self._restriction),
            **dict.fromkeys((model.ObjectHasValue, model.DataHasValue), self._has_value),
            **dict.fromkeys((model.ObjectOneOf, model.DataOneOf), lambda n: self._set(n[1])),
            model.Class: self._class,
            model.ObjectHasSelf: lambda node: f"{spelt('∃')}{self(node.prop)}.{self.word('Self')}",
            model.ObjectInverseOf: lambda node: self(node.prop) + spelt("⁻"),
            model.ObjectPropertyChain: lambda node: self.joined(infix("∘"), node.props),
            model.DatatypeRestriction: lambda node: f"{self(node[1])}[{self.listed(node[2])}]",
            model.FacetRestriction: self._facet,
            **dict.fromkeys(_CALLS, self.call),
            **dict.fromkeys(_INCLUSIONS, lambda node: self.related("⊑", node[1:3])),
            **dict.fromkeys(_EQUIVALENCES, lambda node: self.related("≡", node[1])),
            **dict.fromkeys(links, lambda node: self._link(node, "")),
            **dict.fromkeys(non_links, lambda node: self._link(node, spelt("¬"))),
            model.DatatypeDefinition: lambda node: self.related("≡", node[1:3]),
            model.ClassAssertion: lambda node: f"{self(node.individual)} : {self(node.cls)}",
            model.SameIndividual: lambda node: self.related("=", node.operands),
            model.DifferentIndividuals: self._different,
        }

    def spelt(self, symbol: str) -> str:
        return self._spellings.get(symbol, symbol)

    def word(self, word: str) -> str:
        return word

    def _infix(self, symbol: str) -> str:
        return f" {self.spelt(symbol).strip()} "

    def _class(self, node: model.Class) -> str:
        if node in (model.THING, model.NOTHING):
            return self.spelt("⊤" if node == model.THING else "⊥")
        return self.name(node.iri)

    def _restriction(self, node: Node) -> str:
        quantifier, count, prop, filler = Restriction.of(node)
        text = self.spelt(_QUANTIFIERS[quantifier])
        text += self(prop) if count is None else f"{count}{self.spelt(' ')}{self(prop)}"
        if filler is None:
            return text
        return f"{text}.{self.filler(quantifier, filler)}"

    def filler(self, quantifier: str, node: Node) -> str:
        is_value = isinstance(node, model.ObjectOneOf | model.DataOneOf) and len(node[1]) == 1
        if is_value and quantifier == "some":  # without brackets, it would be read as a has-value
            return f"({self(node)})"
        return self.operand(node)

    def _has_value(self, node: Node) -> str:
        return f"{self.spelt('∃')}{self(node[1])}.{self._set(node[2:])}"

    def _set(self, members: tuple[Node, ...]) -> str:
        return f"{self.spelt('{')}{self.listed(members)}{self.spelt('}')}"

    def _facet(self, node: model.FacetRestriction) -> str:
        name = FACET_NAMES.get(node.facet.value)
        if name is None:  # a bare name would be taken for a misspelt facet
            other = self(node.facet)
            other = other if ":" in other else self.word(f"<{node.facet.value}>")
            return f"{other} {self(node.value)}"
        facet = self.word(name) if name.isalpha() else self.spelt(_COMPARISONS.get(name, name))
        return f"{facet.strip()}{self.spelt(' ')}{self(node.value)}"

    def related(self, symbol: str, operands: tuple[Node, ...]) -> str:
        return self._infix(symbol).join(map(self, self.several(operands)))

    def call(self, axiom: Axiom) -> str:
        parts = [
            part for field in axiom[1:-1] for part in (field if type(field) is tuple else [field])
        ]
        if type(axiom[-2]) is tuple and not isinstance(axiom, model.HasKey):
            self.several(axiom[-2])
        return f"{self.word(_CALLS[type(axiom)])}({self.listed(tuple(parts))})"

    def _link(self, axiom: Axiom, negation: str) -> str:
        return f"({self(axiom[2])},{self(axiom[3])}) : {negation}{self(axiom[1])}"

    def _different(self, axiom: Axiom) -> str:
        return self.related("≠", axiom[1]) if len(axiom[1]) == 2 else self.call(axiom)


class CourseText(DlText):
    """For reading only: domains, ranges and the like are shown as the inclusions that they mean."""

    def __call__(self, node: Node) -> str:
        if isinstance(node, Axiom) and (meaning := _as_inclusions(node)):
            return f";{self.spelt(' ')}".join(map(self, meaning))
        if type(node) not in self.writers:
            return self.foreign(node)
        return super().__call__(node)

    def foreign(self, node: Node) -> str:
        """What has no DL notation, such as an annotation, in functional syntax."""
        return Renderer(self.name)(node)

    def several(self, operands: tuple[Node, ...]) -> tuple[Node, ...]:
        return operands

    def filler(self, quantifier: str, node: Node) -> str:
        return self.operand(node)


def _as_inclusions(axiom: Any) -> list[Axiom]:
    top, include = model.THING, model.SubClassOf
    match axiom:
        case model.ObjectPropertyDomain(prop, domain):
            return [include(model.ObjectSomeValuesFrom(prop, top), domain)]
        case model.DataPropertyDomain(prop, domain):
            return [include(model.DataSomeValuesFrom([prop], model.ANY_LITERAL), domain)]
        case model.ObjectPropertyRange(prop, filler):
            return [include(top, model.ObjectAllValuesFrom(prop, filler))]
        case model.DataPropertyRange(prop, filler):
            return [include(top, model.DataAllValuesFrom([prop], filler))]
        case model.FunctionalObjectProperty(prop):
            return [include(top, model.ObjectMaxCardinality(1, prop))]
        case model.InverseFunctionalObjectProperty(prop):
            return [include(top, model.ObjectMaxCardinality(1, inverse(prop)))]
        case model.FunctionalDataProperty(prop):
            return [include(top, model.DataMaxCardinality(1, prop))]
        case model.InverseObjectProperties(first, second):
            return [model.EquivalentObjectProperties([first, inverse(second)])]
        case model.DisjointClasses(operands) if len(operands) <= 3:
            pairs = combinations(operands, 2)
            return [include(model.ObjectIntersectionOf(pair), model.NOTHING) for pair in pairs]
    return []

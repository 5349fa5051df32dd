"""The standard translation into first-order logic, with counting quantifiers, and its reverse."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain, count
from typing import Any, TypeVar

from owlkit import model
from owlkit.model import ClassExpression, Node, ObjectProperty
from owlkit.syntax.dl import symbols
from owlkit.syntax.infix import restriction
from owlkit.syntax.infix_text import (
    COMPLEMENTS,
    CONJUNCTIONS,
    DISJUNCTIONS,
    FACET_NAMES,
    QUANTIFIERS,
    InfixText,
    Restriction,
)
from owlkit.syntax.notations.formulas import IMPLIES, FormulaParser
from owlkit.syntax.problems import Problem
from owlkit.syntax.scope import Scope

E = TypeVar("E", bound=model.Entity)

_QUANTIFIERS = {"some": "∃", "only": "∀", "min": "∃≥", "max": "∃≤", "exactly": "∃="}
_COMPARISONS = {">=": "≥", "<=": "≤", ">": ">", "<": "<"}
_ENUMERATIONS = (model.ObjectOneOf, model.DataOneOf)


def first_order_text(node: Node, name: Callable[[str], str]) -> str:
    """A formula with one free variable."""
    return _Translation(node, name).formula(node, 0)


class _Translation:
    def __init__(self, whole: Node, name: Callable[[str], str]) -> None:
        self._term = InfixText(name, "", "", "")
        taken = {name(e.iri) for e in model.signature(whole) if type(e) is model.NamedIndividual}
        names = chain("xyzuvw", (f"x{number}" for number in count(1)))
        self._unused: Iterator[str] = (variable for variable in names if variable not in taken)
        self._variables: list[str] = []

    def _variable(self, depth: int) -> str:
        while len(self._variables) <= depth:
            self._variables.append(next(self._unused))
        return self._variables[depth]

    def formula(self, node: Any, depth: int) -> str:
        x, term = self._variable(depth), self._term
        if isinstance(node, CONJUNCTIONS + DISJUNCTIONS):
            connective = " ∧ " if isinstance(node, CONJUNCTIONS) else " ∨ "
            return connective.join([self._operand(operand, depth) for operand in node.operands])
        if isinstance(node, COMPLEMENTS):
            return f"¬{self._operand(node.operand, depth, bracket_equations=True)}"
        if isinstance(node, _ENUMERATIONS):
            return " ∨ ".join(f"{x} = {term(member)}" for member in node[1])
        if type(node) in QUANTIFIERS:
            return self._quantified(Restriction.of(node), depth)
        if isinstance(node, model.ObjectHasValue | model.DataHasValue | model.ObjectHasSelf):
            return self._link(node.prop, x, term(node[2]) if len(node) > 2 else x)
        if isinstance(node, model.DatatypeRestriction):
            facets = (self._facet(facet, x) for facet in node.restrictions)
            return " ∧ ".join([f"{term(node.datatype)}({x})", *facets])
        if node in (model.THING, model.NOTHING):
            return "⊤" if node == model.THING else "⊥"
        return f"{term(node)}({x})"

    def _operand(self, node: Node, depth: int, *, bracket_equations: bool = False) -> str:
        is_compound = isinstance(node, (*CONJUNCTIONS, *DISJUNCTIONS, model.DatatypeRestriction))
        if isinstance(node, _ENUMERATIONS):
            is_compound = bracket_equations or len(node[1]) > 1
        text = self.formula(node, depth)
        return f"({text})" if is_compound else text

    def _link(self, prop: Node, source: str, target: str) -> str:
        if isinstance(prop, model.ObjectInverseOf):
            prop, source, target = prop.prop, target, source
        return f"{self._term(prop)}({source},{target})"

    def _quantified(self, parts: Restriction, depth: int) -> str:
        quantifier, number, prop, filler = parts
        x, y = self._variable(depth), self._variable(depth + 1)
        head = _QUANTIFIERS[quantifier] + ("" if number is None else f"{number} ") + y
        if filler is None or (quantifier == "some" and filler == model.THING):
            return f"{head} {self._link(prop, x, y)}"
        connective = "→" if quantifier == "only" else "∧"
        return f"{head} ({self._link(prop, x, y)} {connective} {self._operand(filler, depth + 1)})"

    def _facet(self, restriction: model.FacetRestriction, variable: str) -> str:
        facet, value = restriction.facet, self._term(restriction.value)
        word = FACET_NAMES.get(facet.value) or self._term(facet)
        if word in _COMPARISONS:
            return f"{variable} {_COMPARISONS[word]} {value}"
        return f"{word}({variable},{value})"


class FirstOrderParser(FormulaParser):
    """Reads formulas of the shape that the translation gives, about objects but not data."""

    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(text, scope)
        self._variables: list[str] = []  # the free one, then those that are bound here

    def atom(self) -> ClassExpression:
        if symbols.QUANTIFIERS.get(self.token) in ("some", "only") and self.peek() != "(":
            return self._quantified()
        if self.peek() in ("=", *symbols.DIFFERENT):
            self._subject()
            is_equation = self.advance() == "="
            nominal = model.ObjectOneOf([self._constant()])
            return nominal if is_equation else model.ObjectComplementOf(nominal)
        start, terms = self.offset, self._terms()
        if len(terms) == 1:
            self._check_subject(terms[0][0], terms[0][1])
            return self._predicate(start, model.Class)
        prop, (other, offset) = self._directed(start, terms)
        if other == self._variables[-1]:
            return model.ObjectHasSelf(prop)
        resume = self.mark
        self.seek(offset)
        value = self._constant()
        self.seek(resume)
        return model.ObjectHasValue(prop, value)

    def _terms(self) -> list[tuple[str, int]]:
        """Step past a predicate and its one or two arguments, and give those with their offsets."""
        self._word("a formula")
        start = self.offset
        self.expect("(")
        terms = [self._word("a variable or a name")]
        if self.accept(","):
            terms.append(self._word("a variable or a name"))
        self.close(")", start)
        return terms

    def _word(self, expected: str) -> tuple[str, int]:
        if not (self.at_name() or self.token.startswith("_:")) or self.token.isdigit():
            raise self.unexpected(expected)
        offset = self.offset
        return self.advance(), offset

    def _predicate(self, offset: int, kind: type[E]) -> E:
        entity = self.named_at(offset, kind)
        if model.Datatype in self.scope.known.get(entity.iri, ()):
            raise _unreadable("a datatype", offset)
        return entity

    def _subject(self) -> None:
        self._check_subject(*self._word("a variable"))

    def _check_subject(self, variable: str, offset: int) -> None:
        if not self._variables:
            self._variables.append(variable)
        if variable != self._variables[-1]:
            raise _unreadable(
                f"{variable} where only {self._variables[-1]} can be spoken of", offset
            )

    def _constant(self) -> model.Individual:
        if self.token in self._variables:
            raise _unreadable(f"the outer variable {self.token}", self.offset)
        return self.individual()

    def _directed(self, start: int, terms: list[tuple[str, int]]) -> tuple[Any, tuple[str, int]]:
        """The role that leads from the current variable, and the term that it leads to."""
        prop: Any = self._predicate(start, ObjectProperty)
        first, second = terms
        free = self._variables[-1] if self._variables else "x"
        if second[0] == free != first[0]:
            prop, first, second = model.ObjectInverseOf(prop), second, first
        self._check_subject(*first)
        return prop, second

    def _quantified(self) -> ClassExpression:
        quantifier, number = symbols.QUANTIFIERS[self.advance()], None
        if quantifier == "some" and symbols.QUANTIFIERS.get(self.token) in (
            "min",
            "max",
            "exactly",
        ):
            quantifier, number = symbols.QUANTIFIERS[self.advance()], self.cardinality()
        variable, _ = self._word("a variable")
        self.accept(".")
        start = self.offset
        is_bracketed = self.accept("(")
        prop = self._guard(variable)
        filler: ClassExpression = model.THING
        if quantifier == "only" or (is_bracketed and self.token != ")"):
            filler = self._filler(quantifier, variable)
        if is_bracketed:
            self.close(")", start)
        return restriction(quantifier, number, prop, filler)

    def _guard(self, variable: str) -> Any:
        start, terms = self.offset, self._terms()
        if len(terms) == 2:
            if not self._variables:
                self._variables += [term for term, _ in terms if term != variable][:1]
            prop, (other, _) = self._directed(start, terms)
            if other == variable != self._variables[-1]:
                return prop
        raise _unreadable(f"a quantifier that does not start with a role to {variable}", start)

    def _filler(self, quantifier: str, variable: str) -> ClassExpression:
        connectives = IMPLIES if quantifier == "only" else tuple(self.AND)
        if not self.accept(*connectives):
            raise self.unexpected(f"`{connectives[0]}`")
        self._variables.append(variable)
        if quantifier == "only":
            filler = self.formula()
        else:  # `r(x,y) ∧ A(y) ∨ B(y)` would leave B(y) unguarded
            conjuncts = self.separated(self.operand, self.AND)
            filler = model.ObjectIntersectionOf(conjuncts) if len(conjuncts) > 1 else conjuncts[0]
        self._variables.pop()
        return filler


def _unreadable(what: str, offset: int) -> Problem:
    hint = "write ∃y (r(x,y) ∧ …) or ∀y (r(x,y) → …), and inside speak only of y"
    return Problem(
        "not-a-class-expression", f"no class expression is read from {what}", hint, offset
    )

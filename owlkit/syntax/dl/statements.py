"""Reads one axiom of DL notation: an inclusion, an equivalence, an assertion or a call."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from owlkit import model
from owlkit.model import Axiom, Class, DataProperty, Datatype, NamedIndividual, ObjectProperty
from owlkit.syntax.dl import symbols
from owlkit.syntax.dl.expressions import ConceptParser
from owlkit.syntax.infix import is_literal
from owlkit.syntax.problems import Problem
from owlkit.syntax.scope import Scope

_RELATIONS = (*symbols.INCLUDED, *symbols.INCLUDES, *symbols.EQUIVALENT, *symbols.SAME)
_ROLE_SIGNS = (*symbols.INVERSE, *symbols.CHAIN)
# For each kind of name: the axioms of its inclusion and of its equivalence.
_AXIOMS: dict[type, tuple[type[Axiom] | None, type[Axiom]]] = {
    Class: (model.SubClassOf, model.EquivalentClasses),
    ObjectProperty: (model.SubObjectPropertyOf, model.EquivalentObjectProperties),
    DataProperty: (model.SubDataPropertyOf, model.EquivalentDataProperties),
    Datatype: (None, model.DatatypeDefinition),
    NamedIndividual: (None, model.SameIndividual),
}


class StatementParser(ConceptParser):
    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(text, scope)
        # Whether the last statement was like `r ⊑ s`, where no sign shows what the names are.
        self.had_only_names = False
        self._readers: dict[Any, Callable[[], Any]] = {
            Class: self.class_expression,
            ObjectProperty: self._role_or_chain,
            DataProperty: self.data_property,
            Datatype: self.data_range,
            NamedIndividual: self.individual,
            "Class": self._concept_name,
            "ClassExpression": self.class_expression,
            "DataProperty": self.data_property,
            "DataRange": self.data_range,
            "Individual": self.individual,
            "ObjectPropertyExpression": self.role,
        }

    def statement(self) -> Axiom:
        self.had_only_names = False
        start = self.offset
        if self.token in symbols.CALLS and self.peek() == "(":
            return self._call()
        if (member := self._member()) is not None:
            return model.ClassAssertion(self.class_expression(), member)
        if self.token == "(" and self._second_is(","):
            return self._pair_assertion()
        if (link := self._role_applied()) is not None:
            return link
        if self.peek() in symbols.DIFFERENT:
            return model.DifferentIndividuals(self.separated(self.individual, symbols.DIFFERENT))
        kind = self._kind_of_sides()
        left = self._readers[kind]()
        if kind is Class and self.token == "(" and not self.at_boundary():
            return model.ClassAssertion(left, self._bracketed(self.individual))
        return self._relation(kind, left, start)

    def _concept_name(self) -> model.ClassExpression:
        if self.token in (*symbols.TOP, *symbols.BOTTOM):
            return self.class_expression()
        return self.entity(Class, "a concept name")

    def _second_is(self, token: str) -> bool:
        start = self.mark
        self.advance()
        found = self.peek() == token
        self.seek(start)
        return found

    def _bracketed(self, inside: Callable[[], Any]) -> Any:
        start = self.offset
        self.expect("(")
        found = inside()
        self.close(")", start, self.FOLLOWERS)
        return found

    def _colon(self) -> None:
        """Step past a colon, which may have been taken for the start of a prefixed name."""
        if self.token[:1] != ":":
            raise self.unexpected("`:`")
        self.seek(self.offset + 1)

    def _member(self) -> model.Individual | None:
        """The `a :` or `a:` that opens a concept assertion, if one comes next."""
        start, (name, colon, rest) = self.offset, self.token.partition(":")
        is_prefixed = name == "_" or (rest and self.scope.has_prefix(name))
        if colon and name.replace("-", "_").isidentifier() and not is_prefixed:
            self.seek(start + len(name) + 1)
            if self.token and not (rest and self.peek() in (*_RELATIONS, ":")):
                try:
                    return self.scope.entity(name, NamedIndividual)
                except Problem as problem:
                    raise problem.at(start) from None
            self.seek(start)
        if self.peek()[:1] != ":" or not (self.at_name() or name == "_"):
            return None
        member = self.individual()
        self._colon()
        return member

    def _pair(self) -> tuple[Any, Any]:
        source = self.individual()
        self.expect(",")
        return source, self.literal() if is_literal(self.token) else self.individual()

    def _pair_assertion(self) -> Axiom:
        source, target = self._bracketed(self._pair)
        self._colon()
        return self._link(source, target)

    def _link(self, source: Any, target: Any) -> Axiom:
        negated = self.accept(*symbols.NOT)
        if isinstance(target, model.Literal):
            data = model.NegativeDataPropertyAssertion if negated else model.DataPropertyAssertion
            return data(self.data_property(), source, target)
        link = model.NegativeObjectPropertyAssertion if negated else model.ObjectPropertyAssertion
        return link(self.role(), source, target)

    def _role_applied(self) -> Axiom | None:
        """`r(a,b)` or `¬r(a,b)`, if that comes next."""
        start = self.offset
        self.accept(*symbols.NOT)
        is_named = self.at_name() and bool(self.advance())
        self.accept(*symbols.INVERSE)
        if not (is_named and self.token == "(" and not self.at_boundary() and self._second_is(",")):
            self.seek(start)
            return None
        source, target = self._bracketed(self._pair)
        end = self.mark
        self.seek(start)
        axiom = self._link(source, target)
        self.seek(end)
        return axiom

    def _kind_of_sides(self) -> type:
        """What the statement relates: concepts, roles, data roles, datatypes or individuals."""
        start, relation = self.offset, self.peek()
        kinds: list[Collection[type]] = []
        while self.at_name() or self.token.startswith("_:"):
            if self.peek() in _ROLE_SIGNS or (self.token == "inv" and self.peek() == "("):
                self.seek(start)
                return ObjectProperty
            kinds.append(self.kinds() if self.at_name() else [NamedIndividual])
            self.advance()
            if self.at_boundary() or not self.accept(*_RELATIONS):
                self.had_only_names = len(kinds) > 1 and self.at_boundary()
                break
        defines_datatype = relation in symbols.EQUIVALENT and bool(kinds) and Class not in kinds[0]
        if defines_datatype:
            self.seek(start)
            self.advance()
            self.advance()
            defines_datatype = Datatype in kinds[0] or self.at_data()
        self.seek(start)
        if defines_datatype:
            self.had_only_names = False
            return Datatype
        return _common_kind(kinds, relation) if self.had_only_names else Class

    def _role_or_chain(self) -> Any:
        links = self.separated(self.role, symbols.CHAIN)
        return model.ObjectPropertyChain(links) if len(links) > 1 else links[0]

    def _relation(self, kind: type, left: Any, start: int) -> Axiom:
        if self.token not in _RELATIONS:
            raise self.unexpected("`⊑`, `≡` or another relation", self.FOLLOWERS)
        relation = self.advance()
        inclusion, equivalence = _AXIOMS[kind]
        sides = [left, self._readers[kind]()]
        if inclusion and relation in (*symbols.INCLUDED, *symbols.INCLUDES):
            sub, sup = sides if relation in symbols.INCLUDED else reversed(sides)
            _no_chain([sup], start)
            return inclusion(sub, sup)
        if kind is Datatype:
            if not isinstance(left, Datatype):
                raise Problem("unexpected-token", "only a name can be defined", offset=start)
            return equivalence(*sides)
        while not self.at_boundary() and self.accept(relation):
            sides.append(self._readers[kind]())
        _no_chain(sides, start)
        return equivalence(sides)

    def _call(self) -> Axiom:
        constructs = symbols.CALLS[self.advance()]
        return self._bracketed(lambda: self._arguments(constructs))  # type: ignore[no-any-return]

    def _arguments(self, constructs: tuple[type[Axiom], ...]) -> Axiom:
        construct = constructs[-1] if self._about_data(constructs) else constructs[0]
        if construct is model.HasKey:
            cls = self.class_expression()
            roles: list[Any] = self.separated(self.any_role) if self.accept(",") else []
            data = [role for role in roles if type(role) is DataProperty]
            return model.HasKey(cls, [role for role in roles if role not in data], data)
        values: list[Any] = []
        for field in construct.fields[:-1]:
            if values:
                self.expect(",")
            read = self._readers[field.type]
            values.append(self.separated(read) if field.many else read())
            if field.many and len(values[-1]) < 2:
                raise self.unexpected("`,`")
        return construct(*values)

    def _about_data(self, constructs: tuple[type[Axiom], ...]) -> bool:
        if model.DataPropertyRange not in constructs or self.peek() != ",":
            return len(constructs) > 1 and self.at_data_role()
        start, kinds = self.offset, self.kinds()
        self.advance()
        self.advance()
        on_data = self.is_data_property(kinds)
        self.seek(start)
        return on_data


def _common_kind(kinds: list[Collection[type]], relation: str) -> type:
    candidates: list[type] = [Class, ObjectProperty, DataProperty]
    if relation in symbols.SAME:
        candidates.insert(0, NamedIndividual)
    return max(candidates, key=lambda kind: sum(kind in known for known in kinds))


def _no_chain(sides: list[Any], start: int) -> None:
    if any(isinstance(side, model.ObjectPropertyChain) for side in sides):
        raise Problem(
            "unexpected-token", "a chain of roles can only be included in a role", offset=start
        )

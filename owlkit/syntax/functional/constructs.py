"""Builds each construct from its arguments, as `Node.fields` describes them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from owlkit import model
from owlkit.model.node import CONSTRUCTS, Field, Node
from owlkit.model.walk import ENTITY_TYPES
from owlkit.spelling import did_you_mean
from owlkit.syntax import terms
from owlkit.syntax.problems import Problem, shown
from owlkit.syntax.scope import Scope

Builder = Callable[[list[Any]], Any]


class Group(NamedTuple):
    """Bracketed arguments that are no node: `Body(…)`, `Class(…)`, or the bare lists of a key."""

    keyword: str
    arguments: list[Any]


class Misfit(Exception):
    """A problem with the argument that `path` leads to, or with the keyword if that is empty."""

    def __init__(self, problem: Problem, *path: int) -> None:
        self.problem, self.path = problem, path


class AlreadyReported(Exception):
    """An argument is `BROKEN`."""


BROKEN = object()

_ENTITIES: dict[str, type[Node]] = {entity.kind: entity for entity in ENTITY_TYPES}
_UNWRITTEN = {"IRI", "Literal", "AnonymousIndividual", "FacetRestriction"}
KEYWORDS = frozenset(CONSTRUCTS.keys() - _UNWRITTEN | {"Body", "Head"})
_NAMED: dict[str, type[Node]] = {
    **_ENTITIES,
    "IRI": model.IRI,
    "ClassExpression": model.Class,
    "DataRange": model.Datatype,
    "ObjectPropertyExpression": model.ObjectProperty,
    "Individual": model.NamedIndividual,
}
_DESCRIPTIONS = {
    "Annotation": "an annotation",
    "AnnotationProperty": "an annotation property",
    "AnonymousIndividual": "an anonymous individual",
    "Atom": "an atom such as ClassAtom(…)",
    "Axiom": "an axiom",
    "Class": "a class name",
    "ClassExpression": "a class expression",
    "DataProperty": "a data property",
    "DataRange": "a data range",
    "Datatype": "a datatype",
    "Entity": "an entity such as Class(:A)",
    "Individual": "an individual",
    "IRI": "an IRI",
    "Literal": "a literal",
    "ObjectProperty": "an object property name",
    "ObjectPropertyChain": "a chain",
    "ObjectPropertyExpression": "an object property",
    "Variable": "a variable",
    "int": "a whole number",
}
_DRAFT_KEYWORDS = {
    "SameIndividuals": "SameIndividual",
    "SubObjectPropertyChain": "ObjectPropertyChain",
}
_MAY_HAVE_ONE = (model.ObjectOneOf, model.DataOneOf, model.BuiltInAtom)


def describe(argument: Any) -> str:
    if type(argument) is str:
        return shown(argument)
    return f"`{argument[0]}(…)`"


class Slot(dict[Any, Any]):
    """Maps an argument, a token or a node, to the value for a field of one type."""

    def __init__(self, types: str, scope: Scope) -> None:
        self._types = names = types.split(" | ")
        self._scope = scope
        self._named = _NAMED.get(names[0])
        self._classes = tuple(getattr(model, name, int) for name in names)
        self.description = " or ".join(_DESCRIPTIONS[name] for name in names)

    def __missing__(self, argument: Any) -> Any:
        if argument is BROKEN:
            raise AlreadyReported
        value = self._leaf(argument) if type(argument) is str else argument
        if not isinstance(value, self._classes):
            raise self.refusal(argument)
        self[argument] = value
        return value

    def _leaf(self, token: str) -> Any:
        if token[0] == '"':
            return terms.literal(token, self._scope)
        if token.startswith("_:"):
            return model.AnonymousIndividual(token[2:])
        if self._types[0] == "int":
            return terms.cardinality(token)
        if self._named is None or token == "=" or token.isdigit():
            return None
        return self._scope.entity(token, self._named)

    def refusal(self, argument: Any) -> Problem:
        hint = None
        if type(argument) is Group and argument.keyword in _ENTITIES:
            hint = f"{argument.keyword}(…) belongs in a Declaration; elsewhere the name is enough"
        message = f"expected {self.description}, found {describe(argument)}"
        return Problem("unexpected-token", message, hint)


class Builders(dict[str, Builder]):
    """Maps a keyword to the function that builds its construct. Equal nodes are shared."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._slots: dict[str, Slot] = {}
        self.met_lone_operand = False
        self.update(
            Declaration=self._declaration,
            DatatypeRestriction=self._datatype_restriction,
            DLSafeRule=self._rule,
            HasKey=self._key,
            Variable=lambda arguments: model.Variable(self.name("Variable", arguments)),
        )

    def slot(self, types: str) -> Slot:
        if types not in self._slots:
            self._slots[types] = Slot(types, self._scope)
        return self._slots[types]

    def forget_names(self) -> None:
        for slot in self._slots.values():
            slot.clear()

    def __missing__(self, keyword: str) -> Builder:
        if keyword in _DRAFT_KEYWORDS:
            return self[_DRAFT_KEYWORDS[keyword]]
        if keyword in _ENTITIES or keyword in ("", "Body", "Head"):
            self[keyword] = lambda arguments: Group(keyword, arguments)
        elif keyword in KEYWORDS:
            self[keyword] = self._regular(CONSTRUCTS[keyword])
        else:
            hint = did_you_mean(keyword, [*KEYWORDS, "Import", "Ontology", "Prefix"])
            raise Misfit(Problem("unknown-keyword", f"`{keyword}` is not a keyword", hint))
        return self[keyword]

    def _regular(self, construct: type[Node]) -> Builder:
        """The builder, with a short cut for a fixed number of arguments."""
        fields = [field for field in construct.fields if field.name != "annotations"]
        if len(fields) not in (2, 3) or any(field.many for field in fields):
            return lambda arguments: self._build(construct, arguments)
        first, second, last = (self.slot(fields[index].type) for index in (0, 1, -1))
        count, is_annotated = len(fields), len(fields) < len(construct.fields)

        def build(arguments: list[Any]) -> Node:
            extra = len(arguments) - count
            if not extra or (is_annotated and _annotation_count(arguments) == extra):
                rest = [arguments[:extra]] if extra else ()
                try:
                    if count == 2:
                        return construct(first[arguments[-2]], last[arguments[-1]], *rest)
                    one, two, three = arguments[-3:]
                    return construct(first[one], second[two], last[three], *rest)
                except (Problem, TypeError):  # a Group cannot be hashed
                    pass
            return self._build(construct, arguments)

        return build

    def _build(self, construct: type[Node], arguments: list[Any]) -> Node:
        fields = construct.fields
        annotated = fields[-1].name == "annotations"
        index = _annotation_count(arguments) if annotated else 0
        annotations = [arguments[:index]] if annotated else []
        if annotated:
            fields = fields[:-1]
        values: list[Any] = []
        lone = False
        for position, field in enumerate(fields, 1):
            if field.many:
                end = max(index + 1, len(arguments) - (len(fields) - position))
                values.append([self.take(field.type, arguments, i) for i in range(index, end)])
                lone = end == index + 1 and _needs_two(construct, field, position)
                index = end
            elif index < len(arguments) or not field.optional:
                values.append(self.take(field.type, arguments, index))
                index += 1
        _no_more(construct.kind, arguments, index)
        self.met_lone_operand = lone
        return construct(*values, *annotations)

    def take(self, types: str, arguments: list[Any], index: int, *outer: int) -> Any:
        slot = self.slot(types)
        if index >= len(arguments):
            problem = Problem("missing-argument", f"expected {slot.description} before `)`")
            raise Misfit(problem, *outer, index)
        try:
            if type(arguments[index]) is Group:
                raise slot.refusal(arguments[index])
            return slot[arguments[index]]
        except Problem as problem:
            raise Misfit(problem, *outer, index) from None

    def _members(self, keyword: str, types: str, arguments: list[Any], index: int) -> list[Any]:
        members = _group(arguments, index, f"`{keyword}(`", keyword).arguments
        return [self.take(types, members, i, index) for i in range(len(members))]

    def name(self, keyword: str, arguments: list[Any], *outer: int) -> str:
        """The IRI that is the only argument."""
        iri: str = self.take("IRI", arguments, 0, *outer).value
        _no_more(keyword, arguments, 1, *outer)
        return iri

    def _declaration(self, arguments: list[Any]) -> Node:
        index = _annotation_count(arguments)
        keyword, names = _group(arguments, index, _DESCRIPTIONS["Entity"], *_ENTITIES)
        _no_more("Declaration", arguments, index + 1)
        entity: Any = _ENTITIES[keyword](self.name(keyword, names, index))
        return model.Declaration(entity, arguments[:index])

    def _datatype_restriction(self, arguments: list[Any]) -> Node:
        datatype = self.take("Datatype", arguments, 0)
        restrictions = [
            model.FacetRestriction(
                self.take("IRI", arguments, index), self.take("Literal", arguments, index + 1)
            )
            for index in range(1, max(len(arguments), 2), 2)
        ]
        return model.DatatypeRestriction(datatype, restrictions)

    def _key(self, arguments: list[Any]) -> Node:
        index = _annotation_count(arguments)
        cls = self.take("ClassExpression", arguments, index)
        objects = self._members("", "ObjectPropertyExpression", arguments, index + 1)
        data = self._members("", "DataProperty", arguments, index + 2)
        _no_more("HasKey", arguments, index + 3)
        return model.HasKey(cls, objects, data, arguments[:index])

    def _rule(self, arguments: list[Any]) -> Node:
        index = _annotation_count(arguments)
        body = self._members("Body", "Atom", arguments, index)
        head = self._members("Head", "Atom", arguments, index + 1)
        _no_more("DLSafeRule", arguments, index + 2)
        return model.DLSafeRule(body, head, arguments[:index])


def _annotation_count(arguments: list[Any]) -> int:
    for index, argument in enumerate(arguments):
        if type(argument) is not model.Annotation:
            return index
    return len(arguments)


def _needs_two(construct: type[Node], field: Field, position: int) -> bool:
    return construct not in _MAY_HAVE_ONE and (
        field.name == "operands" or position == len(construct.fields)
    )


def _group(arguments: list[Any], index: int, expected: str, *keywords: str) -> Group:
    if index >= len(arguments):
        raise Misfit(Problem("missing-argument", f"expected {expected} before `)`"), index)
    argument = arguments[index]
    if argument is BROKEN:
        raise AlreadyReported
    if type(argument) is not Group or argument.keyword not in keywords:
        message = f"expected {expected}, found {describe(argument)}"
        raise Misfit(Problem("unexpected-token", message), index)
    return argument


def _no_more(keyword: str, arguments: list[Any], index: int, *outer: int) -> None:
    if index < len(arguments):
        if any(argument is BROKEN for argument in arguments):
            raise AlreadyReported
        extra = arguments[index]
        hint = "annotations come first" if type(extra) is model.Annotation else None
        message = f"expected `)` to end {keyword}, found {describe(extra)}"
        raise Misfit(Problem("extra-argument", message, hint), *outer, index)

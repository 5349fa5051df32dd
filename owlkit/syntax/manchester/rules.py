"""Reads SWRL rules, as Protégé writes them in Manchester syntax."""

from __future__ import annotations

from typing import Any

from owlkit import model
from owlkit.model import Atom, DataProperty, Literal, ObjectProperty, Variable
from owlkit.model.node import Field
from owlkit.syntax.infix import is_literal
from owlkit.syntax.manchester.expressions import ExpressionParser
from owlkit.syntax.manchester.keywords import VARIABLE_NAMESPACE
from owlkit.syntax.problems import Problem
from owlkit.vocabulary import SWRLB

_COMPARISONS: dict[str, type[Atom]] = {
    "sameas": model.SameIndividualAtom,
    "differentfrom": model.DifferentIndividualsAtom,
}
_BUILT_IN_NAMES = """equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual
    add subtract multiply divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round
    roundHalfToEven sin cos tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength
    normalizeSpace upperCase lowerCase translate contains containsIgnoreCase startsWith endsWith
    substringBefore substringAfter matches replace tokenize yearMonthDuration dayTimeDuration
    dateTime date time subtractDates subtractTimes resolveURI anyURI"""
_BUILT_INS = frozenset(_BUILT_IN_NAMES.split())
_SEPARATORS = (",", "^")


def rule(parser: ExpressionParser) -> model.DLSafeRule:
    annotations = parser.annotations()
    body = [] if parser.token == "->" else parser.separated(lambda: _atom(parser), _SEPARATORS)
    if not parser.accept("->"):
        raise parser.unexpected("`,` or `->`")
    head = [] if parser.at_boundary() else parser.separated(lambda: _atom(parser), _SEPARATORS)
    return model.DLSafeRule(body, head, annotations)


def _atom(parser: ExpressionParser) -> Atom:
    start = parser.offset
    construct, parts = _predicate_and_arguments(parser)
    if construct is model.BuiltInAtom:
        parts = [parts[0], parts[1:]]
    if len(parts) != len(construct.fields) or not all(map(_fits, construct.fields, parts)):
        raise Problem(
            "unexpected-token", f"these are not the arguments of a {construct.kind}", offset=start
        )
    return construct(*parts)


def _fits(field: Field, part: Any) -> bool:
    members = part if field.many else [part]
    allowed = tuple(getattr(model, name) for name in field.type.split(" | "))
    return all(isinstance(member, allowed) for member in members)


def _predicate_and_arguments(parser: ExpressionParser) -> tuple[type[Atom], list[Any]]:
    if parser.token.lower() in _COMPARISONS:
        return _COMPARISONS[parser.advance().lower()], _arguments(parser)
    if parser.token == "inverse":
        return model.ObjectPropertyAtom, [parser.object_property(), *_arguments(parser)]
    if built_in := _standard_built_in(parser):
        return model.BuiltInAtom, [built_in, *_arguments(parser)]
    if parser.at_data():
        return model.DataRangeAtom, [parser.outermost(parser.data_operand), *_arguments(parser)]
    if not parser.at_name():
        return model.ClassAtom, [parser.outermost(parser.operand), *_arguments(parser)]
    return _named_predicate(parser)


def _standard_built_in(parser: ExpressionParser) -> model.IRI | None:
    """Protégé writes `add(…)` or `swrlb:add(…)`, and declares neither."""
    name, scope = parser.token, parser.scope
    if name.startswith("swrlb:") and not scope.has_prefix("swrlb"):
        return model.IRI(SWRLB + parser.advance().removeprefix("swrlb:"))
    if name in _BUILT_INS and not (scope.has_prefix("") and parser.kinds()):
        return model.IRI(SWRLB + parser.advance())
    return None


def _named_predicate(parser: ExpressionParser) -> tuple[type[Atom], list[Any]]:
    """Where no frame says what the name is, its arguments do."""
    start, kinds = parser.offset, parser.kinds()
    name = parser.advance()
    arguments = _arguments(parser)
    if len(arguments) == 2 and (ObjectProperty in kinds or DataProperty in kinds):
        if DataProperty in kinds and (ObjectProperty not in kinds or type(arguments[1]) is Literal):
            return model.DataPropertyAtom, [parser.named_at(start, DataProperty), *arguments]
        return model.ObjectPropertyAtom, [parser.named_at(start, ObjectProperty), *arguments]
    if len(arguments) == 1 and (model.Class in kinds or name[0] != "<"):
        return model.ClassAtom, [parser.named_at(start, model.Class), *arguments]
    iri = parser.named_at(start, model.IRI)
    if len(arguments) != 2 or name[0] == "<" or iri.value.startswith(SWRLB):
        return model.BuiltInAtom, [iri, *arguments]
    if type(arguments[1]) is Literal:
        return model.DataPropertyAtom, [DataProperty(iri.value), *arguments]
    parser.assumed.setdefault(ObjectProperty(iri.value), start)
    return model.ObjectPropertyAtom, [ObjectProperty(iri.value), *arguments]


def _arguments(parser: ExpressionParser) -> list[Any]:
    start = parser.offset
    parser.expect("(")
    arguments = parser.separated(lambda: _argument(parser))
    parser.close(")", start)
    return arguments


def _argument(parser: ExpressionParser) -> model.Node:
    if not parser.accept("?"):
        return parser.literal() if is_literal(parser.token) else parser.individual()
    if parser.token.isidentifier():
        return Variable(VARIABLE_NAMESPACE + parser.advance())
    if not parser.at_name():
        raise parser.unexpected("the name of a variable")
    return Variable(parser.convert(parser.scope.__getitem__))

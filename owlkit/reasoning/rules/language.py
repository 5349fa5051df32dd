"""What a rule is made of. docs/rules.md describes the syntax and each built-in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Final, NamedTuple

from owlkit.findings import Location
from owlkit.model.graph import Term


class Var(NamedTuple):
    name: str


Argument = Term | Var


class Pattern(NamedTuple):
    """A triple with variables."""

    subject: Argument
    predicate: Argument
    object: Argument


class Call(NamedTuple):
    """A use of one of `RELATIONS` or `TESTS`."""

    name: str
    arguments: tuple[Argument, ...]


class Each(NamedTuple):
    """`body` holds for every member of a list. Variables seen only inside are new each time."""

    member: Var
    list: Var
    body: tuple[Pattern | Call, ...]


Condition = Pattern | Call | Each


class Rule(NamedTuple):
    """With no `head`, the body is a contradiction."""

    name: str
    body: tuple[Condition, ...]
    head: tuple[Pattern, ...]
    at: Location


# The built-ins, with their numbers of arguments. A relation gives its variables their values.
RELATIONS: Final = {
    "member": 2,
    "pair": 3,
    "path": 3,
    "literal": 1,
    "named": 1,
    "datatype": 1,
    "usedDatatype": 1,
    "containerProperty": 1,
}
# These take a list first, which a triple pattern of the same rule must have as its object.
LIST_RELATIONS: Final = ("member", "pair", "path")
COMPARISONS: Final = (
    "equal",
    "notEqual",
    "lessThan",
    "lessThanOrEqual",
    "greaterThan",
    "greaterThanOrEqual",
)
# A test is a function of its terms alone, and other conditions must bind its variables.
TESTS: Final = {
    **dict.fromkeys(COMPARISONS, 2),
    "sameValue": 2,
    "differentValues": 2,
    "illTyped": 1,
    "inDatatype": 2,
    "outsideDatatype": 2,
    "inRestriction": 4,
    "outsideRestriction": 4,
    "emptyRestriction": 5,
}


def arguments(conditions: Iterable[Condition]) -> Iterator[Argument]:
    """Every term and variable in the conditions, in written order."""
    for condition in conditions:
        if isinstance(condition, Each):
            yield from (condition.member, condition.list, *arguments(condition.body))
        else:
            yield from condition.arguments if isinstance(condition, Call) else condition


def variables(conditions: Iterable[Condition]) -> set[Var]:
    return {argument for argument in arguments(conditions) if isinstance(argument, Var)}


def is_test(condition: Condition) -> bool:
    return isinstance(condition, Call) and condition.name not in RELATIONS


def list_of(condition: Condition) -> Argument | None:
    """The RDF list that a condition reads, if it reads one."""
    if isinstance(condition, Each):
        return condition.list
    if isinstance(condition, Call) and condition.name in LIST_RELATIONS:
        return condition.arguments[0]
    return None


def needs_unrolling(condition: Condition) -> bool:
    """Whether the condition stands for as many patterns as its list has members."""
    return isinstance(condition, Each) or (isinstance(condition, Call) and condition.name == "path")


def list_predicate(body: Iterable[Condition], rdf_list: Argument) -> str | None:
    """The predicate whose objects a list variable ranges over, such as owl:unionOf."""
    for condition in body:
        if (
            isinstance(condition, Pattern)
            and condition.object == rdf_list
            and isinstance(condition.predicate, str)
        ):
            return condition.predicate
    return None

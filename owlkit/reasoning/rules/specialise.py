"""Rules as plain joins for one schema. Every back end compiles these clauses, not the rules.

A clause has only triple patterns and tests. Built-in relations become patterns with a hidden
predicate, whose triples the back end supplies, and which a variable predicate never matches:

    LIST @reading R     R is a new term for one of the readings that `lists.read_list` gives
    R @member X         X is a member of that reading
    R @repeated X       X is in it twice or more
    X @literal @is      and likewise @named, @usedDatatype and @containerProperty: for those terms
                        of the asserted triples and of the rules that pass `Values.relations`
    X @datatype @is     for each of `Values.supported`
    @NAME @false @is    what the rule NAME concludes, if it concludes `false`

The lists are the objects of `list_predicates`. A schema can grow while it is saturated, and then
a back end must read the lists and specialise again.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import pairwise, product
from typing import Final, NamedTuple

from owlkit.reasoning.rules import language
from owlkit.reasoning.rules.language import Argument, Call, Condition, Each, Pattern, Rule, Var
from owlkit.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, OWL, RDF_TYPE, is_reserved

SAME_AS: Final = OWL + "sameAs"
READING: Final = "@reading"
MEMBER: Final = "@member"
REPEATED: Final = "@repeated"
FALSE: Final = "@false"
IS: Final = "@is"
HIDDEN_PREDICATES: Final = (
    READING,
    MEMBER,
    REPEATED,
    FALSE,
    *(f"@{name}" for name, arity in language.RELATIONS.items() if arity == 1),
)
# The one test that compares ids and not terms. No rule can name it.
DISTINCT: Final = "@distinct"
_ABOUT_SCHEMA: Final = (READING, MEMBER, REPEATED, "@datatype", "@usedDatatype")
_ABOUT_INDIVIDUALS: Final = BUILT_IN_ANNOTATION_PROPERTIES | {SAME_AS, OWL + "differentFrom"}


class Clause(NamedTuple):
    """`head` holds wherever all of `body` matches and all `tests` pass.

    A clause with a `list_predicate` is run once for each reading, of the right length, of a list
    that is an object of that predicate. `parameters` then stand for the list and its members.
    """

    rule: str
    body: tuple[Pattern, ...]
    tests: tuple[Call, ...]
    head: tuple[Pattern, ...]
    list_predicate: str | None = None
    parameters: tuple[Var, ...] = ()


def is_schema(pattern: Pattern) -> bool:
    """Whether the pattern matches statements about classes and properties, which are few."""
    _, predicate, value = pattern
    if predicate == RDF_TYPE:
        return isinstance(value, str) and is_reserved(value) and value != OWL + "Thing"
    if not isinstance(predicate, str) or predicate in _ABOUT_INDIVIDUALS:
        return False
    return is_reserved(predicate) or predicate in _ABOUT_SCHEMA


def list_predicates(rules: Iterable[Rule]) -> list[str]:
    """The predicates whose objects the rules read as lists."""
    found = {
        language.list_predicate(rule.body, rdf_list)
        for rule in rules
        for rdf_list in filter(None, map(language.list_of, rule.body))
    }
    return sorted(filter(None, found))


def specialise(
    rules: Iterable[Rule],
    list_lengths: Mapping[str, Collection[int]],
    may_match: Callable[[Pattern], bool] = lambda pattern: True,
) -> Iterator[Clause]:
    """The clauses for a schema in which each of `list_predicates` has lists of these lengths.

    A clause is left out if `may_match` denies one of its schema patterns.
    """
    for rule in rules:
        for clause in _clauses(rule, list_lengths):
            if all(may_match(pattern) for pattern in clause.body if is_schema(pattern)):
                yield clause


def _clauses(rule: Rule, list_lengths: Mapping[str, Collection[int]]) -> Iterator[Clause]:
    head = rule.head or (Pattern(f"@{rule.name}", FALSE, IS),)
    rolled = next(filter(language.needs_unrolling, rule.body), None)
    others = [part for part in rule.body if part is not rolled]
    if rolled is None:
        yield from _as_patterns(Clause(rule.name, (), (), head), others)
        return
    rdf_list = language.list_of(rolled)
    assert isinstance(rdf_list, Var)
    predicate = language.list_predicate(rule.body, rdf_list) or ""
    for length in sorted(list_lengths.get(predicate, ())):
        members = [Var(f"member {index}") for index in range(length)]
        clause = Clause(rule.name, (), (), head, predicate, (rdf_list, *members))
        unrolled = _unrolled(rolled, members, language.variables([*others, *head]))
        yield from _as_patterns(clause, [*others, *unrolled])


def _unrolled(rolled: Condition, members: list[Var], outer: set[Var]) -> Iterator[Condition]:
    if isinstance(rolled, Each):
        inner = language.variables(rolled.body) - outer
        for index, member in enumerate(members):
            renaming: dict[Argument, Argument] = {v: Var(f"{v.name} {index}'") for v in inner}
            yield from (_renamed(part, renaming | {rolled.member: member}) for part in rolled.body)
    elif isinstance(rolled, Call):
        _, start, end = rolled.arguments
        stops = [start, *(Var(f"stop {index}") for index in range(1, len(members))), end]
        for member, (here, there) in zip(members, pairwise(stops), strict=True):
            yield Pattern(here, member, there)


def _renamed(part: Pattern | Call, renaming: Mapping[Argument, Argument]) -> Pattern | Call:
    renamed = [renaming.get(argument, argument) for argument in language.arguments([part])]
    return Call(part.name, tuple(renamed)) if isinstance(part, Call) else Pattern(*renamed)


def _as_patterns(clause: Clause, conditions: list[Condition]) -> Iterator[Clause]:
    for choice in product(*(_cases(part, number) for number, part in enumerate(conditions))):
        body = [part for case in choice for part in case]
        patterns = tuple(part for part in body if isinstance(part, Pattern))
        tests = tuple(part for part in body if isinstance(part, Call))
        yield clause._replace(body=patterns, tests=tests)


def _cases(condition: Condition, number: int) -> list[list[Condition]]:
    """The ways in which a condition can hold, as patterns and tests."""
    if not isinstance(condition, Call) or language.is_test(condition):
        return [[condition]]
    subject, *members = condition.arguments
    if not members:
        return [[Pattern(subject, f"@{condition.name}", IS)]]
    reading = Var(f"reading {number}")
    held: list[Condition] = [Pattern(subject, READING, reading)]
    anywhere = [*held, *(Pattern(reading, MEMBER, member) for member in members)]
    if condition.name == "member":
        return [anywhere]
    # Two places of a list hold different members, or ones that it repeats.
    repeated = [*held, *(Pattern(reading, REPEATED, member) for member in members)]
    return [[*anywhere, Call(DISTINCT, tuple(members))], repeated]

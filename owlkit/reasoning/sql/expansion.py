"""From `facts` to legal RDF: equal terms spelt out again, and the trivial left out.

This is `rules.expansion` in SQL, and follows `rules.omissions` and `rules.spellings`.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Final

from owlkit.reasoning.rules.expansion import axiomatic_triples
from owlkit.reasoning.rules.omissions import TRUE_OF_EVERYTHING, is_container_property
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.reasoning.rules.spellings import HAS_VALUE, concluded_literals
from owlkit.reasoning.sql.database import Database, among, union
from owlkit.reasoning.sql.ids import LITERALS, NAMED, Kind, has_kind
from owlkit.reasoning.sql.vocabulary import Vocabulary

_MEMBERS: Final = """(SELECT id, representative FROM aliases
    UNION ALL SELECT DISTINCT representative, representative FROM aliases)"""
# Sorts as `Literal` does, in which a plain string has its datatype.
_ORDER: Final = """CASE WHEN text LIKE '%"'
    THEN text || '^^<http://www.w3.org/2001/XMLSchema#string>' ELSE text END"""


def written_triples(
    database: Database, rules: RuleSet, vocabulary: Vocabulary, *, keep_trivial: bool
) -> str:
    """A query for s, p, o and the `spelling` of o, with each triple once."""
    triples = _with_members(has_aliases=bool(database.number("SELECT count(*) FROM aliases")))
    legal = f"NOT {has_kind('s', *LITERALS)} AND {has_kind('p', *NAMED)}"
    joins, spelling = "", "f.o"
    if database.create("respelt", "SELECT DISTINCT id FROM terms WHERE id <> spelling"):
        _note_spellings(database, rules, vocabulary)
        joins, spelling = _spellings(every=keep_trivial)
    trivial = "FALSE" if keep_trivial else _is_trivial(rules, vocabulary)
    return f"""SELECT f.s, f.p, f.o, {spelling} AS spelling
        FROM (SELECT * FROM ({triples}) WHERE {legal} AND NOT ({trivial})) f {joins}
        UNION ALL SELECT DISTINCT s, p, o, spelling FROM asserted WHERE {trivial}"""


def _with_members(*, has_aliases: bool) -> str:
    """Each triple of each term, with the representatives of its subject and predicate."""
    outputs = (f"coalesce({c}.id, f.{c}) AS {c}" if has_aliases else c for c in "spo")
    joins = (f"LEFT JOIN {_MEMBERS} {c} ON {c}.representative = f.{c}" for c in "spo" * has_aliases)
    return f"""SELECT {", ".join(outputs)}, f.s AS main_s, f.p AS main_p
        FROM facts f {" ".join(joins)} WHERE f.p >= 0"""


def _is_trivial(rules: RuleSet, vocabulary: Vocabulary) -> str:
    own = vocabulary.own
    cases = [f"p = {own(SAME_AS)} AND s = o"]
    cases += [f"p = {own(p)} AND o = {own(o)}" for p, o in sorted(TRUE_OF_EVERYTHING)]
    subjects: dict[tuple[int, int], list[int]] = defaultdict(list)
    for subject, predicate, value in axiomatic_triples(rules.name):
        if is_container_property(subject):
            same = f"o IN (s, {own(value)})" if value == subject else f"o = {own(value)}"
            any_of_them = has_kind("s", Kind.CONTAINER_PROPERTY)
            cases.append(f"p = {own(predicate)} AND {any_of_them} AND {same}")
        else:
            subjects[own(predicate), own(value)].append(own(subject))
    cases += [f"p = {p} AND o = {o} AND {among('s', ids)}" for (p, o), ids in subjects.items()]
    return " OR ".join(cases)


def _note_spellings(database: Database, rules: RuleSet, vocabulary: Vocabulary) -> None:
    """Make `spellings`: how the input and the rules write each value that has several."""
    concluded = among("spelling", map(vocabulary.spelling, concluded_literals(rules.rules)))
    asserted = f"""SELECT DISTINCT coalesce(s.representative, a.s) AS main_s,
            coalesce(p.representative, a.p) AS main_p, a.o, a.spelling,
            a.p = {vocabulary.own(HAS_VALUE)} AS is_prescribed
        FROM asserted a SEMI JOIN respelt ON respelt.id = a.o
        LEFT JOIN aliases s ON s.id = a.s LEFT JOIN aliases p ON p.id = a.p"""
    in_rules = f"SELECT NULL, NULL, id, spelling, TRUE FROM terms WHERE {concluded}"
    database.create("spellings", union([asserted, in_rules]))


def _spellings(*, every: bool) -> tuple[str, str]:
    """The joins that find how to write the object of `f`, and the expression for it."""

    def written(*keys: str, condition: str = "TRUE") -> tuple[str, tuple[str, ...]]:
        listed = ", ".join(["o", *keys, "spelling"])
        return f"SELECT DISTINCT {listed} FROM spellings WHERE {condition}", keys

    first = f"""SELECT o, min_by(spelling, {_ORDER}) AS spelling
        FROM spellings JOIN terms USING (spelling) GROUP BY o"""
    nearest = [written("main_s", "main_p"), written("main_s"), written(condition="is_prescribed")]
    joins: list[str] = []
    found: list[str] = []
    for number, (query, keys) in enumerate([written()] if every else [*nearest, (first, ())]):
        unspelt = " AND ".join(["TRUE", *(f"{earlier} IS NULL" for earlier in found)])
        links = [f"w{number}.o = CASE WHEN {unspelt} THEN f.o END"]
        links += [f"w{number}.{key} = f.{key}" for key in keys]
        joins.append(f"LEFT JOIN ({query}) w{number} ON {' AND '.join(links)}")
        found.append(f"w{number}.spelling")
    return " ".join(joins), f"coalesce({', '.join(found)}, f.o)"

"""The rules in force: a built-in table, less what the user drops, plus the user's own."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Final, NamedTuple

from owlkit.findings import Finding, Location, Note, ParseError
from owlkit.reasoning.rules.language import Rule
from owlkit.reasoning.rules.parser import parse_rules
from owlkit.reasoning.rules.specialise import HIDDEN_PREDICATES, list_predicates, specialise
from owlkit.spelling import did_you_mean
from owlkit.syntax.decoding import decode
from owlkit.syntax.source import Source

TABLES: Final = ("rl", "rdfs", "none")
# Together these say that equal terms can stand for each other.
_REPLACEMENT: Final = frozenset({"eq-sym", "eq-trans", "eq-rep-s", "eq-rep-p", "eq-rep-o"})


class RuleSet(NamedTuple):
    """`name` is the table that it started from."""

    name: str
    rules: tuple[Rule, ...]

    def _keeps(self, table: str, names: Iterable[str]) -> bool:
        """Whether those rules of a built-in table are here, unchanged."""
        wanted, own = set(names), {rule[:3] for rule in self.rules}
        return all(rule[:3] in own for rule in table_rules(table) if rule.name in wanted)

    @property
    def merges_equals(self) -> bool:
        """Whether a back end keeps one representative for terms that are owl:sameAs each other."""
        return self._keeps("rl", _REPLACEMENT)

    @property
    def merges_values(self) -> bool:
        """Whether a back end gives one id to literals with the same value."""
        return self._keeps("rl", _REPLACEMENT | {"dt-eq"})

    @property
    def joined(self) -> list[Rule]:
        """The rules left to run as joins, once merging has done the work of the others."""
        merged = set(_REPLACEMENT if self.merges_equals else ())
        merged.update(["dt-eq"] * self.merges_values)
        return [rule for rule in self.rules if rule.name not in merged]

    @property
    def relations(self) -> set[str]:
        """The hidden predicates of `specialise` whose triples a back end must supply."""
        clauses = specialise(self.joined, dict.fromkeys(list_predicates(self.rules), (1,)))
        used = {pattern.predicate for clause in clauses for pattern in clause.body}
        return {name for name in HIDDEN_PREDICATES if name in used}

    @property
    def is_standard(self) -> bool:
        """Whether it is the built-in table, with nothing added or dropped."""
        return {rule[:3] for rule in self.rules} == {rule[:3] for rule in table_rules(self.name)}

    def plus(self, rules: Iterable[Rule]) -> RuleSet:
        """With more rules. One that is here already, word for word, is not added again."""
        by_name = {rule.name: rule for rule in self.rules}
        for rule in rules:
            if (first := by_name.setdefault(rule.name, rule))[:3] != rule[:3]:
                hint = f"rename it, or drop a built-in one with --without-rule {rule.name}"
                message = f"there is already another rule named {rule.name}"
                notes = (Note(first.at, "it is defined here"),)
                raise ParseError(
                    [Finding(rule.at, "duplicate-rule", message, help=hint, notes=notes)]
                )
        return self._replace(rules=tuple(by_name.values()))


def table_text(name: str) -> str:
    if name not in TABLES:
        raise ValueError(f"no rule table is named {name!r}: there are {', '.join(TABLES)}")
    if name == "none":
        return ""
    return (Path(__file__).parent / "tables" / f"{name}.rules").read_text(encoding="utf-8")


@cache
def table_rules(name: str) -> tuple[Rule, ...]:
    return tuple(parse_rules(Source(table_text(name), f"<{name} rules>")))


def load_rules(
    table: str = "rl",
    files: Iterable[str | PathLike[str]] = (),
    without: Iterable[str] = (),
    prefixes: Mapping[str, str] | None = None,
) -> RuleSet:
    """Raises ParseError. A file may use `prefixes`, which are the ontology's, undeclared.

    A name in `without` drops the built-in rule if there is one, so that a file can replace it.
    """
    built_in, dropped = table_rules(table), set(without)
    added = [
        rule
        for file in files
        for rule in parse_rules(decode(Path(file).read_bytes(), str(file)), prefixes)
    ]
    known = [rule.name for rule in (*built_in, *added)]
    for name in sorted(dropped.difference(known)):
        hint = did_you_mean(name, known) or "`owlkit rules` lists them"
        message = f"no rule is named {name}"
        raise ParseError([Finding(Location("--without-rule"), "unknown-rule", message, help=hint)])
    replaceable = {rule.name for rule in built_in}
    unwanted = {rule[:3] for rule in built_in if rule.name in dropped}
    unwanted.update(rule[:3] for rule in added if rule.name in dropped - replaceable)
    return RuleSet(table, ()).plus(rule for rule in (*built_in, *added) if rule[:3] not in unwanted)

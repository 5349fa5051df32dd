"""Semi-naive rounds in a database. Only the schema and a census come back from each."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from owlkit.progress import activity
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.rules.specialise import IS, SAME_AS
from owlkit.reasoning.rules.store import Fact
from owlkit.reasoning.rules.values import Values
from owlkit.reasoning.sql import equality
from owlkit.reasoning.sql.builtins import tested
from owlkit.reasoning.sql.census import Census
from owlkit.reasoning.sql.compiler import Ids, Shape, compile_shape, plan_round
from owlkit.reasoning.sql.database import TRIPLE, Database, union
from owlkit.reasoning.sql.ids import LITERALS, NAMED, Kind, has_kind
from owlkit.reasoning.sql.instances import Instance
from owlkit.reasoning.sql.schema import Schema, verdict_id
from owlkit.reasoning.sql.vocabulary import Vocabulary, terms_in

_RELATIONS: Final = {
    "@literal": LITERALS,
    "@named": NAMED,
    "@usedDatatype": (Kind.DATATYPE,),
    "@containerProperty": (Kind.CONTAINER_PROPERTY,),
}


class Saturation:
    """Keeps `facts` closed. If it holds anything at the start, that must be a closure already."""

    def __init__(self, database: Database, rules: RuleSet, vocabulary: Vocabulary) -> None:
        self._database, self._rules, self._ids = database, rules, vocabulary
        self._is_merging = rules.merges_equals
        self.rounds = 0
        vocabulary.refresh()
        self._schema = Schema(rules, vocabulary, database.budget)
        self._facts = self._census("facts")
        self._instances: set[Instance] = set()
        if self._facts.size:
            self._schema.grow(self._facts.schema)
            self._instances = self._schema.instances()

    def _census(self, table: str) -> Census:
        return Census(self._database, table, self._ids, self._schema.condition)

    @property
    def broken_rules(self) -> list[str]:
        """The rules that have found a contradiction."""
        names = [rule.name for rule in self._rules.rules if not rule.head]
        return [name for name in names if self._facts.count(("s", verdict_id(name), "o"))]

    def add(self, table: str) -> None:
        """Work out what follows from a table of asserted triples."""
        start = f"({union([f'SELECT s, p, o FROM {table}', *self._relations(table)])})"
        self._database.derive("found", f"SELECT DISTINCT * FROM ({equality.renamed(start)})")
        while self._round():
            self.rounds += 1

    def _relations(self, table: str) -> Iterator[str]:
        """Queries for the hidden triples that say what kind of term each is."""
        ids, needed = self._ids, self._rules.relations
        in_rules = [(ids.own(term),) for term in terms_in(self._rules)]
        self._database.load("in_rules", {"id": "BIGINT"}, in_rules)
        sources = [f"SELECT {column} AS id FROM {table}" for column in "spo"]
        mentioned = union([*sources, "SELECT id FROM in_rules"])
        for name in sorted(needed & _RELATIONS.keys()):
            kinds = has_kind("id", *_RELATIONS[name])
            yield f"SELECT id, {ids[name]}, {ids[IS]} FROM ({mentioned}) WHERE {kinds}"
        if "@datatype" in needed:
            supported = [(ids.own(iri), ids["@datatype"], ids[IS]) for iri in Values().supported]
            self._database.load("supported", TRIPLE, supported)
            yield "SELECT * FROM supported"

    def _round(self) -> bool:
        """Admit what was `found`, and find what follows from it. Say whether anything may."""
        seen = self._instances
        delta, schema = self._admit()
        news = f"{delta.size:,} new triples, {self._facts.size:,} in all"
        activity.report(f"round {self.rounds + 1}: {news}")
        derived = self._schema.grow(schema)
        if derived is not None:
            self._instances = self._schema.instances()
        shapes = plan_round(self._instances, seen, self._facts, delta)
        queries = [*self._joins(shapes), *self._constant(derived or set())]
        if queries:
            self._database.derive("found", f"SELECT DISTINCT * FROM ({union(queries)})")
        return bool(queries)

    def _admit(self) -> tuple[Census, set[Fact]]:
        """Put the new triples in `delta` and `facts`. Gives their census, and schema triples."""
        delta = self._new_triples()
        schema = delta.schema
        while self._is_merging and delta.merges:
            activity.report(f"round {self.rounds + 1}: merging equal terms")
            equality.merge(self._database, self._ids[SAME_AS])
            if self._ids.refresh():
                self._forget_schema()
            self._facts = self._census("facts")
            delta = self._new_triples()
            schema = self._facts.schema | delta.schema
            if not self._schema.is_within(schema):
                self._forget_schema()
        self._database.append("facts", "delta")
        self._facts.add(delta)
        return delta, schema

    def _forget_schema(self) -> None:
        self._schema = Schema(self._rules, self._ids, self._database.budget)

    def _new_triples(self) -> Census:
        self._database.create("delta", "SELECT * FROM found ANTI JOIN facts USING (s, p, o)")
        self._database.drop("found")
        return self._census("delta")

    def _constant(self, facts: set[Fact]) -> Iterator[str]:
        if facts:
            self._database.load("from_schema", TRIPLE, facts)
            yield "SELECT * FROM from_schema"

    def _joins(self, shapes: dict[Shape, set[Ids]]) -> Iterator[str]:
        width = max((len(ids) for rows in shapes.values() for ids in rows), default=0)
        self._database.load(
            "parameters",
            dict.fromkeys(["shape", *(f"c{place}" for place in range(width))], "BIGINT"),
            (
                (number, *ids, *[0] * (width - len(ids)))
                for number, rows in enumerate(shapes.values())
                for ids in rows
            ),
        )
        for number, (shape, rows) in enumerate(shapes.items()):
            query = compile_shape(shape, number, rows)
            if sql := tested(self._database, query, number) if query.tests else query.sql:
                yield sql

"""What is wrong in a closure, as the findings that the engine in memory would give.

The database keeps no derivations. It hands over the asserted triples near a problem, and that
engine works the problem out again from those.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Final

from owlkit.findings import Finding, in_file_order
from owlkit.model import Ontology
from owlkit.model.graph import Graph
from owlkit.model.names import Names
from owlkit.progress import activity
from owlkit.reasoning.rules import coverage, problems
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.derivation import show_term
from owlkit.reasoning.rules.ruleset import RuleSet, load_rules
from owlkit.reasoning.sql.database import TABLES, Database, among, union
from owlkit.reasoning.sql.excerpts import asserted_schema, excerpt
from owlkit.reasoning.sql.ids import Kind, has_kind
from owlkit.reasoning.sql.loading import Contents
from owlkit.reasoning.sql.schema import verdict_id
from owlkit.reasoning.sql.texts import term_of
from owlkit.reasoning.sql.vocabulary import Vocabulary
from owlkit.vocabulary import RDF_TYPE

_MOST_FETCHED: Final = 200_000
_FEW: Final = 10_000
_MOST_ILL_TYPED: Final = 1000
# Of the triples that one term has with one predicate, so many are followed in each attempt.
_BREADTHS: Final = (4, 100, _MOST_FETCHED)


class Problems:
    def __init__(
        self, database: Database, rules: RuleSet, vocabulary: Vocabulary, contents: Contents
    ) -> None:
        self._database, self._rules, self._ids = database, rules, vocabulary
        self._files = contents.files
        graphs = self._excerpt(f"{asserted_schema(vocabulary)} LIMIT {_MOST_FETCHED}")
        is_whole = sum(map(len, graphs)) < _MOST_FETCHED
        first = Graph(file=self._files[-1] if self._files else "", prefixes=contents.prefixes)
        self.schema: Ontology = coverage.schema_of([first, *(graphs if is_whole else ())])

    def _excerpt(self, query: str) -> list[Graph]:
        return excerpt(self._database, query, self._files)

    def unused_axioms(self) -> list[Finding]:
        if (gap := coverage.GAPS.get(self._rules.name)) is None:
            return []
        unused = coverage.beyond_grammar(self.schema.logical_axioms(), self._rules.name, gap)
        return coverage.as_findings(self.schema, unused)

    def ill_typed_literals(self, table: str) -> list[Finding]:
        closure = Closure(load_rules("none"))
        query = f"SELECT * FROM {table} WHERE {has_kind('o', Kind.ILL_TYPED)} ORDER BY file, line"
        closure.add_graphs(self._excerpt(f"{query} LIMIT {_MOST_ILL_TYPED}"))
        return problems.ill_typed_literals(closure, Names(self.schema).labelled)

    def contradictions(self, broken_rules: Sequence[str]) -> list[Finding]:
        activity.report("looking for the triples behind a contradiction")
        witnesses = {rule: self._witnesses(rule) for rule in broken_rules}
        findings: list[Finding] = []
        unexplained = list(broken_rules)
        for suspects in self._suspects({term for ids in witnesses.values() for term in ids}):
            closure = Closure(self._rules, self._database.budget)
            closure.add_graphs(self._excerpt(suspects))
            findings = max(findings, closure.contradictions(self.schema), key=len)
            told = {finding.message.split()[1] for finding in findings}
            if not (unexplained := [rule for rule in broken_rules if rule not in told]):
                break
        return in_file_order([*findings, *(self._bare(r, witnesses[r]) for r in unexplained)])

    def _witnesses(self, rule: str) -> list[int]:
        """Terms from the first few matches of a rule."""
        rows = self._database.rows(
            f"""SELECT s, o FROM facts WHERE p = {verdict_id(rule)}
            ORDER BY s, o LIMIT {problems.SHOWN_PER_RULE}"""
        )
        return [term for row in rows for term in row if term >= 0]

    def _suspects(self, witnesses: set[int]) -> Iterator[str]:
        """Queries for ever more of the asserted triples, the nearest to the witnesses first."""
        database = self._database
        size = database.number("SELECT count(*) FROM asserted")
        schema = f"({asserted_schema(self._ids)} LIMIT {_MOST_FETCHED})"
        for breadth in _BREADTHS * (size > _FEW):
            database.load("reached", {"id": "BIGINT"}, [(term,) for term in witnesses])
            before = -1
            while before < (count := database.create("near", self._near(breadth))) < _MOST_FETCHED:
                yield union([schema, "SELECT * FROM near"])
                before = count
                # A class has too many members to lead anywhere.
                ends = f"SELECT o FROM near WHERE p <> {self._ids.own(RDF_TYPE)}"
                reached = union(["SELECT id FROM reached", "SELECT s FROM near", ends])
                database.create("reached", f"SELECT DISTINCT id FROM ({reached})")
        if size < _MOST_FETCHED:
            yield "SELECT * FROM asserted"

    def _near(self, breadth: int) -> str:
        first = f"place <= {breadth}"
        ranked = union(
            f"""SELECT *, row_number() OVER (PARTITION BY {end}, p ORDER BY file, line) AS place
            FROM asserted SEMI JOIN reached ON id = {end}"""
            for end in "so"
        )
        return f"SELECT DISTINCT {', '.join(TABLES['asserted'])} FROM ({ranked}) WHERE {first}"

    def _bare(self, rule: str, witnesses: list[int]) -> Finding:
        """For a contradiction that rests on more triples than can be fetched."""
        rows = self._database.rows(f"SELECT text FROM terms WHERE {among('spelling', witnesses)}")
        name = Names(self.schema).labelled
        terms = ", ".join(sorted(show_term(term_of(text), name) for (text,) in rows))
        found = problems.contradiction(rule, [], name, self.schema.origin.file)
        return found._replace(help=f"too many triples are behind it to list; it involves {terms}")

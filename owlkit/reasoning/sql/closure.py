"""A closure in a database: add files to it, hear what is wrong with it, and write it out."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from owlkit.findings import Finding
from owlkit.model import Ontology
from owlkit.progress import activity
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.sql.database import Database
from owlkit.reasoning.sql.dictionary import encode
from owlkit.reasoning.sql.expansion import written_triples
from owlkit.reasoning.sql.loading import Contents, ReadingOptions, Staging
from owlkit.reasoning.sql.problems import Problems
from owlkit.reasoning.sql.saturation import Saturation
from owlkit.reasoning.sql.vocabulary import Vocabulary, constants_for
from owlkit.reasoning.sql.writing import refuse_illegal_iris, write_triples

# A file of rules may use the prefixes of the data, so it is read after them.
RulesFor = Callable[[Mapping[str, str]], RuleSet]


class Addition(NamedTuple):
    """`schema` has the axioms that are not plain assertions, and the prefixes."""

    contradictory: bool
    findings: list[Finding]
    schema: Ontology


class DatabaseClosure:
    """`contents` and `rules` are given for a closure that is kept from one run to the next."""

    def __init__(
        self, database: Database, contents: Contents | None = None, rules: RuleSet | None = None
    ) -> None:
        self.database = database
        self.contents = contents or Contents()
        self.rules = rules or RuleSet("none", ())
        self._is_kept = contents is not None
        self._vocabulary: Vocabulary | None = None

    @property
    def vocabulary(self) -> Vocabulary:
        self._vocabulary = self._vocabulary or Vocabulary(self.database, self.rules)
        return self._vocabulary

    def add(self, sources: Sequence[str], options: ReadingOptions, rules_for: RulesFor) -> Addition:
        """Raises `ParseError`. The rules must be the same each time."""
        database, known = self.database, len(self.contents.files)
        staging = Staging(database, self.contents, options, by_content=self._is_kept)
        staging.read(sources)
        self.rules, self._vocabulary = rules_for(self.contents.prefixes), None
        activity.report("numbering the terms")
        encode(database, constants_for(self.rules), by_value=self.rules.merges_values)
        database.append("asserted", "added")
        saturation = Saturation(database, self.rules, self.vocabulary)
        saturation.add("added")
        problems = Problems(database, self.rules, self.vocabulary, self.contents)
        broken, new_files = saturation.broken_rules, self.contents.files[known:]
        findings = staging.findings + (problems.contradictions(broken) if broken else [])
        findings += problems.ill_typed_literals("added")
        findings += [found for found in problems.unused_axioms() if found.file in new_files]
        database.drop("added")
        return Addition(bool(broken), findings, problems.schema)

    def triples(self, *, keep_trivial: bool = False) -> str:
        """A query for the closure as it is written: see `expansion.written_triples`."""
        return written_triples(
            self.database, self.rules, self.vocabulary, keep_trivial=keep_trivial
        )

    def counts(self, triples: str) -> tuple[int, int]:
        """How many triples are asserted, and how many a query from `triples` gives."""
        asserted = "SELECT count(*) FROM (SELECT DISTINCT s, p, spelling FROM asserted)"
        return self.database.number(asserted), self.database.number(
            f"SELECT count(*) FROM ({triples})"
        )

    def write(self, triples: str, target: str, *, parquet: bool = False) -> None:
        """Raises `LossError`."""
        refuse_illegal_iris(self.database, self.contents.files)
        write_triples(self.database, triples, target, parquet=parquet)

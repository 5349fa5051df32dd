"""The ids of the terms that rules name, and that the code itself does."""

from __future__ import annotations

from owlkit.model.graph import Term
from owlkit.reasoning.rules.expansion import axiomatic_triples
from owlkit.reasoning.rules.language import Var, arguments
from owlkit.reasoning.rules.omissions import TRUE_OF_EVERYTHING
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.sql.database import Database, among
from owlkit.reasoning.sql.dictionary import DATATYPES, look_up
from owlkit.reasoning.sql.ids import hidden_id
from owlkit.vocabulary import STANDARD_TERMS


def terms_in(rules: RuleSet) -> set[Term]:
    written = arguments([part for rule in rules.joined for part in (*rule.body, *rule.head)])
    return {term for term in written if not isinstance(term, Var)}


def constants_for(rules: RuleSet) -> set[Term]:
    trivial = [*TRUE_OF_EVERYTHING, *axiomatic_triples(rules.name)]
    return terms_in(rules).union(STANDARD_TERMS, DATATYPES, *trivial)


class Vocabulary:
    """Index it with a term to get the representative, as of the last `refresh`."""

    def __init__(self, database: Database, rules: RuleSet) -> None:
        self._database = database
        self._known = look_up(database, constants_for(rules))
        self._representatives: dict[int, int] = {}

    def own(self, term: Term) -> int:
        """A term that the dictionary lacks gets an id that is in no triple."""
        return self._known[term][0] if term in self._known else hidden_id(str(term))

    def spelling(self, term: Term) -> int:
        return self._known[term][1]

    def __getitem__(self, term: Term) -> int:
        number = self.own(term)
        return self._representatives.get(number, number)

    def refresh(self) -> bool:
        """Say whether a term has got another representative."""
        before, wanted = self._representatives, among("id", map(self.own, self._known))
        rows = self._database.rows(f"SELECT id, representative FROM aliases WHERE {wanted}")
        self._representatives = dict(rows)
        return self._representatives != before

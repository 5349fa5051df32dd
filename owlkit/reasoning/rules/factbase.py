"""A closure that stays true as facts and axioms come and go."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from os import PathLike

from owlkit.findings import Finding, Location
from owlkit.mapping.writing.axioms import AxiomWriter
from owlkit.model import Axiom, DLSafeRule, Literal, Node, Ontology
from owlkit.model.graph import Term, Triple
from owlkit.model.names import Names
from owlkit.reasoning.rules.assertions import Statement
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.coverage import as_findings
from owlkit.reasoning.rules.derivation import Derivation
from owlkit.reasoning.rules.expansion import Expansion
from owlkit.reasoning.rules.omissions import may_be_predicate, may_be_subject
from owlkit.reasoning.rules.problems import ill_typed_literals
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.reasoning.rules.swrl import swrl_rules
from owlkit.reasoning.rules.values import CustomDatatype
from owlkit.vocabulary import OWL

_ADDED = Location("<added>")
_SYMMETRIC = {
    OWL + name
    for name in (
        "sameAs",
        "differentFrom",
        "equivalentClass",
        "disjointWith",
        "inverseOf",
        "equivalentProperty",
        "propertyDisjointWith",
    )
}


class FactBase:
    """Triples and axioms, with all that the rules derive from them.

    A triple is a tuple of three terms: an IRI is a `str`, a blank node a `str` that starts with
    `_:`, and an object may be a `Literal`. A change costs in proportion to what it affects.
    """

    def __init__(
        self,
        ontology: Ontology | None = None,
        *,
        ruleset: str = "rl",
        rule_files: Iterable[str | PathLike[str]] = (),
        without: Iterable[str] = (),
        datatypes: Iterable[CustomDatatype] = (),
        swrl: bool = False,
    ) -> None:
        self._ontology = ontology = ontology or Ontology()
        translated, self._unused = swrl_rules(ontology) if swrl else ([], [])
        rules = load_rules(ruleset, rule_files, without, Names(ontology).prefixes).plus(translated)
        self._closure = Closure(rules, datatypes=datatypes)
        self._writer = AxiomWriter()
        self._axioms: dict[Axiom, list[Statement]] = {}
        self._assert([statement for part in ontology.closure for statement in self._read(part)])

    def _read(self, part: Ontology) -> Iterator[Statement]:
        for axiom, line in part.lines.items():
            if (
                not isinstance(axiom, DLSafeRule)
                and axiom.without_annotations() not in self._axioms
            ):
                yield from self._statements(axiom, Location(part.origin.file, line or None))
        left_over = part.origin.unmapped
        for index, triple in enumerate(left_over.triples):
            yield Statement(triple, left_over.location(index))

    def _statements(self, axiom: Axiom, at: Location) -> list[Statement]:
        """An axiom keeps its triples, blank nodes and all, until it is retracted."""
        axiom = axiom.without_annotations()
        if axiom not in self._axioms:
            self._writer.axiom_writers[type(axiom)](axiom)
            triples = dict.fromkeys(self._writer.triples)
            self._axioms[axiom] = [Statement(triple, at, axiom) for triple in triples]
            self._writer.triples.clear()
        return self._axioms[axiom]

    def _assert(self, statements: list[Statement]) -> None:
        for statement in statements:
            self._closure.assertions.add(statement)
        self._closure.add(statement.triple for statement in statements)

    def add(self, *facts: Triple | Axiom, at: Location = _ADDED) -> None:
        """Assert triples and axioms. `at` is where `why` and the findings will say they stand."""
        statements: list[Statement] = []
        for fact in [_checked(fact) for fact in facts]:
            if isinstance(fact, Axiom):
                statements += self._statements(fact, at)
            else:
                statements.append(Statement(fact, at))
        self._assert([s for s in dict.fromkeys(statements) if s not in self._asserting(s.triple)])

    def _asserting(self, triple: Triple) -> list[Statement]:
        found = self._closure.assertions.of(self._closure.terms.fact(triple))
        return [statement for statement in found if statement.triple == triple]

    def retract(self, *facts: Triple | Axiom) -> None:
        """Take assertions back. What was not asserted is ignored; what still follows stays."""
        gone = []
        for fact in [_checked(fact) for fact in facts]:
            for statement in self._behind(fact):
                if self._closure.assertions.remove(statement):
                    gone.append(statement.triple)
        self._closure.remove(gone)

    def _behind(self, fact: Triple | Axiom) -> list[Statement]:
        if not isinstance(fact, Axiom):
            subject, predicate, value = fact
            if predicate not in _SYMMETRIC or not isinstance(value, str) or subject == value:
                return self._asserting(fact)
            # An axiom does not remember which way round its file had the triple.
            mirrored = self._asserting((value, predicate, subject))
            return self._asserting(fact) + [found for found in mirrored if found.axiom]
        own = self._statements(fact, _ADDED)
        del self._axioms[fact.without_annotations()]
        # An axiom that is one triple is also that triple, however it was added.
        owners = (own[0].axiom, None) if len(own) == 1 else [s.axiom for s in own[:1]]
        return [s for each in own for s in self._asserting(each.triple) if s.axiom in owners]

    def __contains__(self, triple: Triple) -> bool:
        """Whether the triple is asserted or derived. Literals are compared by value."""
        return self._closure.holds(_checked_triple(triple))

    def triples(
        self,
        subject: str | None = None,
        predicate: str | None = None,
        value: Term | None = None,
        *,
        keep_trivial: bool = False,
    ) -> list[Triple]:
        """The closure as legal RDF, sorted; or those of its triples that have the given terms."""
        found = Expansion(self._closure, keep_trivial=keep_trivial).triples(
            subject, predicate, value
        )
        return sorted(found, key=lambda triple: (*triple[:2], type(triple[2]) is str, triple[2]))

    def why(self, triple: Triple) -> Derivation | None:
        """How the triple follows from asserted ones, or None if it does not."""
        return self._closure.derivations([triple])[0] if triple in self else None

    @property
    def contradictory(self) -> bool:
        """Whether a rule has found a contradiction. `findings` says which, and from what."""
        return self._closure.contradictory

    @property
    def findings(self) -> list[Finding]:
        """Contradictions, literals that their datatype refuses, and SWRL rules that are not run."""
        return [
            *self._closure.contradictions(self._ontology),
            *ill_typed_literals(self._closure, Names(self._ontology).labelled),
            *as_findings(self._ontology, self._unused),
        ]


def _checked(fact: Triple | Axiom) -> Triple | Axiom:
    if isinstance(fact, DLSafeRule):
        raise ValueError("a fact base gets its SWRL rules from its ontology, with swrl=True")
    return fact if isinstance(fact, Axiom) else _checked_triple(fact)


def _checked_triple(triple: Triple) -> Triple:
    if isinstance(triple, tuple) and not isinstance(triple, Node) and len(triple) == 3:
        subject, predicate, value = triple
        plain = {type(subject), type(predicate), type(value)} <= {str, Literal}
        named = isinstance(value, Literal) or may_be_subject(value)
        if plain and named and may_be_subject(subject) and may_be_predicate(predicate):
            return triple
    raise TypeError(
        f"expected a triple of two plain strings and a string or Literal, not {triple!r}"
    )

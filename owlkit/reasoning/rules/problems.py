"""What is wrong in a closure, as findings: contradictions, and literals with no value."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Final

from owlkit.findings import Finding, Location, Note, in_file_order
from owlkit.model import Literal
from owlkit.reasoning.rules.derivation import show_term, show_triple
from owlkit.reasoning.rules.store import Fact
from owlkit.reasoning.rules.terms import FALSE, HIDDEN, IS
from owlkit.vocabulary import RDF_FIRST, RDF_REST

if TYPE_CHECKING:
    from owlkit.reasoning.rules.closure import Closure
    from owlkit.reasoning.rules.derivation import Derivation

Name = Callable[[str], str]

SHOWN_PER_RULE: Final = 5
_MEANINGS: Final = {
    "eq-diff1 eq-diff2 eq-diff3": "two individuals are both the same and different",
    "prp-irp": "an irreflexive property relates something to itself",
    "prp-asyp": "an asymmetric property holds both ways",
    "prp-pdw prp-adp": "disjoint properties relate the same pair",
    "prp-npa1 prp-npa2": "a negative assertion denies something that holds",
    "cls-nothing2": "something is an owl:Nothing",
    "cls-com": "something is in a class and in its complement",
    "cls-maxc1 cls-maxqc1 cls-maxqc2 cls-maxqd1": "something has a value where it may have none",
    "cax-dw cax-adc": "something is in two disjoint classes",
    "dt-diff": "two different values have to be the same",
    "dt-not-type dt-facet-out": "a value is outside the datatype that it has to be in",
    "dt-facet-empty": "something needs a value of a datatype that has none",
}


def contradictions(closure: Closure, name: Name, file: str) -> list[Finding]:
    """The first few that each rule finds, each with the asserted triples behind it."""
    from owlkit.reasoning.rules.tracing import derive

    findings = {}
    for rule, premises in _violations(closure):
        derivations = derive(closure.saturation, closure.assertions, premises)
        finding = contradiction(rule, derivations, name, file)
        findings[rule, finding.notes] = finding
    return in_file_order(findings.values())


def _violations(closure: Closure) -> Iterator[tuple[str, list[Fact]]]:
    saturation = closure.saturation
    by_rule: dict[str, dict[frozenset[Fact], list[Fact]]] = {}
    for join in saturation.usable_joins():
        verdict = closure.terms[f"@{join.clause.rule}"], FALSE, IS
        distinct = by_rule.setdefault(join.clause.rule, {})
        for premises in islice(saturation.premises(join, verdict), 4 * SHOWN_PER_RULE):
            visible = _visible(premises)
            if not visible:  # the rule is about terms alone, so show where they stand
                uses = saturation.asserted.mentioning({fact[0] for fact in premises})
                visible = _visible(sorted(uses))[:1]
            distinct.setdefault(frozenset(visible), visible)
    for rule, distinct in by_rule.items():
        yield from ((rule, premises) for premises in islice(distinct.values(), SHOWN_PER_RULE))


def _visible(facts: Sequence[Fact]) -> list[Fact]:
    return [fact for fact in facts if fact[1] not in HIDDEN]


def contradiction(rule: str, premises: Sequence[Derivation], name: Name, file: str) -> Finding:
    """The finding for one match of a rule that concludes `false`."""
    leaves = {leaf.triple: leaf.at for premise in premises for leaf in premise.asserted()}
    links = (RDF_FIRST, RDF_REST)
    # Of a long list, only the cells that hold something else in the story are worth a line.
    told = {term for triple in leaves if triple[1] not in links for term in triple[::2]}
    notes = sorted(
        (
            Note(at or Location(file), f"asserted: {show_triple(triple, name)}")
            for triple, at in leaves.items()
            if triple[1] not in links or (triple[1] == RDF_FIRST and triple[2] in told)
        ),
        key=lambda note: (note.at.file, note.at.line or 0, note.message),
    )
    shown = [show_triple(p.triple, name) for p in premises if p.triple[1] not in links]
    meaning = next((text for rules, text in _MEANINGS.items() if rule in rules.split()), None)
    message = f"rule {rule} finds a contradiction" + (f": {meaning}" if meaning else "")
    message += f" ({'; '.join(dict.fromkeys(shown))})" * bool(shown)
    hint = f"correct one of these triples, or go on without the check: --without-rule {rule}"
    at = notes[-1].at if notes else Location(file)
    return Finding(at, "rule-contradiction", message, help=hint, notes=tuple(notes))


def ill_typed_literals(closure: Closure, name: Name) -> list[Finding]:
    reasons = closure.terms.meanings.ill_typed
    triples = {t for t in closure.assertions.triples() if t[2] in reasons} if reasons else ()
    findings = []
    for triple in triples:
        literal = triple[2]
        assert isinstance(literal, Literal)
        message = f"{show_term(literal, name)} has no value: {reasons[literal]}"
        hint = "correct the literal; until then the rules put it in no datatype"
        at = closure.assertions.of(closure.terms.fact(triple))[0].at
        findings.append(Finding(at, "literal-without-value", message, "warning", hint))
    return in_file_order(findings)

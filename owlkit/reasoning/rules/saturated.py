"""From a file to its closure. The data never becomes axioms, unless a verdict needs them."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from os.path import realpath
from typing import NamedTuple

from owlkit.documents import Loader
from owlkit.documents.loading import apart, graph_apart
from owlkit.findings import Finding
from owlkit.model import DLSafeRule, Ontology
from owlkit.model.graph import Graph
from owlkit.model.names import Names
from owlkit.progress import Budget, activity
from owlkit.reasoning.engine import Unused
from owlkit.reasoning.rules import coverage
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.expansion import Expansion
from owlkit.reasoning.rules.language import Rule
from owlkit.reasoning.rules.problems import ill_typed_literals
from owlkit.reasoning.rules.ruleset import load_rules


class RuleOptions(NamedTuple):
    engine: str  # rl, rdfs or owlrl; or none, for only the user's rules
    rule_files: Sequence[str | PathLike[str]] = ()
    without: Sequence[str] = ()
    swrl: bool = False


class Saturated(NamedTuple):
    """`schema` has at least the axioms that are not plain assertions."""

    closure: Closure
    schema: Ontology
    findings: list[Finding]
    complete: bool

    def graph(self, *, keep_trivial: bool = False) -> Graph:
        activity.report("spelling out the closure")
        triples = Expansion(self.closure, keep_trivial=keep_trivial).triples()
        return Graph(triples, file=self.schema.origin.file, prefixes=Names(self.schema).prefixes)


def saturate(
    loader: Loader,
    sources: Sequence[str],
    options: RuleOptions,
    budget: Budget,
    *,
    syntax: str | None = None,
    base: str | None = None,
    judge: bool = False,
) -> Saturated:
    """Only with `judge` can `complete` be true: theorem PR1 is about every axiom."""
    if judge or options.swrl:
        ontology = _as_one_ontology(loader, sources, syntax, base)
        graphs = [graph_apart(part, position) for position, part in enumerate(ontology.closure)]
        findings = ontology.findings
    else:
        graphs = _as_graphs(loader, sources, syntax, base)
        ontology = coverage.schema_of(graphs)
        findings = [finding for graph in graphs for finding in graph.findings]
    closure, gap, unused = _prepared(ontology, options, budget)
    closure.add_graphs(graphs)
    if gap is not None and judge:
        unused += coverage.uncovered(ontology, options.engine, gap)
    elif gap is not None:
        unused += coverage.beyond_grammar(ontology.logical_axioms(), options.engine, gap)
    findings += closure.contradictions(ontology)
    findings += ill_typed_literals(closure, Names(ontology).labelled)
    findings += coverage.as_findings(ontology, unused)
    if not closure.rules.is_standard:
        findings.append(coverage.changed_rules(ontology.origin.file))
    whole = coverage.is_all_axioms(ontology)
    complete = judge and whole and not unused and closure.rules.is_standard
    return Saturated(closure, ontology, findings, complete)


def _as_one_ontology(
    loader: Loader, sources: Sequence[str], syntax: str | None, base: str | None
) -> Ontology:
    """As if the first file imported the others."""
    first = loader.load(sources[0], syntax=syntax, base=base)
    parts = {realpath(part.origin.file): part for part in first.closure}
    for source in sources[1:]:
        for part in loader.load(source, syntax=syntax, base=base, scope=first).closure:
            parts.setdefault(realpath(part.origin.file), part)
    return (
        first.replace(imported=[*parts.values()][1:], origin=first.origin) if sources[1:] else first
    )


def _as_graphs(
    loader: Loader, sources: Sequence[str], syntax: str | None, base: str | None
) -> list[Graph]:
    """Each document once, with no blank node in common."""
    graphs: dict[str, Graph] = {}
    for position, source in enumerate(sources):
        for graph in loader.load_graphs(source, syntax=syntax, base=base):
            own = apart(graph, -position) if position else graph
            graphs.setdefault(realpath(graph.file), own)
    return list(graphs.values())


def _prepared(
    ontology: Ontology, options: RuleOptions, budget: Budget
) -> tuple[Closure, coverage.Gap | None, list[Unused]]:
    """An empty closure, what its rules cannot cover, and the SWRL rules that it will not run."""
    axioms = (a for part in ontology.closure for a in part.axioms if isinstance(a, DLSafeRule))
    reason, hint = "this SWRL rule is not used", "--swrl runs it, with --engine rl or rdfs"
    unused = [Unused(axiom, reason, "unused-rule", hint) for axiom in axioms]
    translated: list[Rule] = []
    if options.engine == "owlrl":
        from owlkit.reasoning.owlrl_engine import OwlrlClosure, owlrl_gap

        return OwlrlClosure(budget), owlrl_gap, unused
    if options.swrl:
        from owlkit.reasoning.rules.swrl import swrl_rules

        translated, unused = swrl_rules(ontology)
    rules = load_rules(
        options.engine, options.rule_files, options.without, Names(ontology).prefixes
    )
    return Closure(rules.plus(translated), budget), coverage.GAPS.get(options.engine), unused

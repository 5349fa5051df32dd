"""Which axioms the rules cover in full, so that what they do not derive does not follow.

Theorem PR1 of OWL 2 Profiles: the RL rules derive every assertion about named individuals that an
OWL 2 RL ontology entails, if no IRI names two kinds of entity and no annotation property has a
domain, a range or a superproperty.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Final

from owlkit import model as m
from owlkit import vocabulary as v
from owlkit.findings import Finding, Location, in_file_order
from owlkit.mapping.kinds import Kinds
from owlkit.mapping.reading.reader import GraphReader
from owlkit.model.graph import Graph
from owlkit.profiles.grammars import RL
from owlkit.reasoning.engine import Unused

# Gives what an engine lacks to cover an axiom, as a noun, or None if it covers it.
Gap = Callable[[m.LogicalAxiom], str | None]

_ABOUT_ANNOTATION_PROPERTIES: Final = (
    m.SubAnnotationPropertyOf,
    m.AnnotationPropertyDomain,
    m.AnnotationPropertyRange,
)
_IN_RDFS: Final = (
    *(m.SubClassOf, m.SubObjectPropertyOf, m.SubDataPropertyOf),
    *(m.ObjectPropertyDomain, m.ObjectPropertyRange, m.DataPropertyDomain, m.DataPropertyRange),
    *(m.ClassAssertion, m.ObjectPropertyAssertion, m.DataPropertyAssertion),
    *(m.Entity, m.Individual, m.Literal),
)
_SCHEMA_PREDICATES: Final = v.STANDARD_TERMS - v.BUILT_IN_ANNOTATION_PROPERTIES
_BETTER: Final = "--engine auto uses all of OWL 2 DL"


def _says_nothing(axiom: m.LogicalAxiom) -> bool:
    """OWL 2 RL has no place for owl:Thing in these, but leaving them out changes no answer."""
    if isinstance(axiom, m.ClassAssertion):
        return axiom.cls == m.THING
    kinds = m.SubClassOf, m.ObjectPropertyDomain, m.ObjectPropertyRange, m.DataPropertyDomain
    return isinstance(axiom, kinds) and axiom[2] == m.THING


def rl_gap(axiom: m.LogicalAxiom) -> str | None:
    misfits = [] if _says_nothing(axiom) else RL.misfits(axiom)
    return f"{misfits[0].what} {misfits[0].place or ''}".rstrip() if misfits else None


def rdfs_gap(axiom: m.LogicalAxiom) -> str | None:
    """Within this part of OWL 2 RL, the only RL rules that give assertions are those of RDFS."""
    for node in () if _says_nothing(axiom) else m.walk(axiom.without_annotations()):
        if not isinstance(node, _IN_RDFS):
            return node.kind
        if node == m.NOTHING:
            return "owl:Nothing"
    return rl_gap(axiom)


GAPS: Final[dict[str, Gap]] = {"rl": rl_gap, "rdfs": rdfs_gap}


def beyond_grammar(axioms: Iterable[m.LogicalAxiom], engine: str, gap: Gap) -> Iterator[Unused]:
    for axiom in axioms:
        if what := gap(axiom):
            yield Unused(axiom, f"the {engine} engine cannot use {what}", help=_BETTER)


def uncovered(ontology: m.Ontology, engine: str, gap: Gap) -> list[Unused]:
    """The axioms that keep theorem PR1 from applying, each once."""
    found: dict[m.Axiom, Unused] = {}
    grammar = beyond_grammar(ontology.logical_axioms(), engine, gap)
    for unused in (*grammar, *_beyond_theorem(ontology)):
        found.setdefault(unused.axiom, unused)
    return list(found.values())


def _beyond_theorem(ontology: m.Ontology) -> Iterator[Unused]:
    from owlkit.model.walk import ENTITY_TYPES
    from owlkit.profiles.dl import dl_violations
    from owlkit.profiles.entities import pun_finding, puns
    from owlkit.profiles.survey import Survey

    axioms = [axiom for part in ontology.closure for axiom in part.axioms]
    # Annotations take no part in reasoning, so a fault in one is no matter here.
    logic = {a.without_annotations(): a for a in axioms if not isinstance(a, m.AnnotationAxiom)}
    prefixes = {name: iri for part in ontology.closure[::-1] for name, iri in part.prefixes.items()}
    survey = Survey(m.Ontology(logic.keys(), prefixes=prefixes))
    faults = [found for found in dl_violations(survey) if found.code != "undeclared-entity"]
    faults += [pun_finding(survey, group, "", "") for group in puns(survey, ENTITY_TYPES)]
    for fault in faults:
        if fault.axiom is not None:
            reason = f"the rules may not be complete, since {fault.message}"
            yield Unused(logic[fault.axiom], reason, "rules-not-complete")
    for axiom in axioms:
        if isinstance(axiom, _ABOUT_ANNOTATION_PROPERTIES):
            reason = f"the rules give {axiom.kind} its RDF meaning, which OWL 2 DL does not"
            yield Unused(axiom, reason, "rules-not-complete")


def is_all_axioms(ontology: m.Ontology) -> bool:
    """Whether reading it found every import, and left over or repaired no triple."""
    origins = [part.origin for part in ontology.closure]
    return not any(o.missing_imports or o.unmapped or o.outside_dl for o in origins)


def changed_rules(file: str) -> Finding:
    message = "with rules added or dropped, no theorem says that the answers are complete"
    return Finding(Location(file), "rules-not-complete", message, "info")


def as_findings(ontology: m.Ontology, unused: Iterable[Unused]) -> list[Finding]:
    return in_file_order(
        Finding(ontology.location(axiom), code, reason, "warning", help, axiom)
        for axiom, reason, code, help in unused
    )


def schema_of(graphs: Sequence[Graph]) -> m.Ontology:
    """The axioms in the graphs but for plain assertions, which are most and are always covered."""
    readers = [GraphReader(_without_data(graph)) for graph in graphs]
    kinds = Kinds()
    for reader in readers:
        kinds.fill_from(reader.declared)
    root, *imported = (reader.ontology(kinds) for reader in readers)
    return root.replace(imported=imported, origin=root.origin)


def _without_data(graph: Graph) -> Graph:
    kept = [
        index
        for index, (_, predicate, value) in enumerate(graph.triples)
        if (predicate in _SCHEMA_PREDICATES or predicate.startswith(v.SWRL))
        and (predicate != v.RDF_TYPE or _is_schema_type(value))
    ]
    triples, lines = map(graph.triples.__getitem__, kept), map(graph.lines.__getitem__, kept)
    return Graph(triples, lines, file=graph.file, prefixes=graph.prefixes)


def _is_schema_type(value: object) -> bool:
    prefixes = ("_:", v.SWRL, *v.RESERVED_NAMESPACES)
    return str(value).startswith(prefixes) and value != v.OWL + "NamedIndividual"

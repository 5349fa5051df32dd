"""What does not survive the way from axioms to triples, or from triples to axioms."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from owlkit.findings import Finding, Location
from owlkit.mapping.kinds import BUILT_IN_PROPERTIES, PROPERTY_TYPES
from owlkit.mapping.reading.reader import from_graph
from owlkit.mapping.reading.remarks import Assumption, Remarks
from owlkit.mapping.terms import VARIABLE
from owlkit.mapping.writing.writer import GraphWriter, punned_iris, to_graph
from owlkit.model import (
    NOTHING,
    THING,
    AnnotationAssertion,
    Axiom,
    Datatype,
    Declaration,
    Entity,
    NamedIndividual,
    Ontology,
    signature,
)
from owlkit.model.graph import Graph, Term, is_blank
from owlkit.model.ontology import Origin
from owlkit.model.text import Renderer
from owlkit.progress import collector_paused
from owlkit.vocabulary import RDF_TYPE, STANDARD_DATATYPES, is_reserved

_HELP = "give each IRI one kind and each construct its operands; `owlkit profile` shows where"
_TYPED = Assumption(
    "added-declaration",
    "RDF tells the kinds of entity apart only by their declarations, so the output declares these",
    "declare them in the source too",
    "info",
    outside_dl=False,
)


def unmapped_losses(unmapped: Graph, syntax: str) -> Iterator[Finding]:
    """A finding for each group of unmapped triples that blank nodes hold together."""
    touching: defaultdict[Term, list[int]] = defaultdict(list)
    for position, triple in enumerate(unmapped.triples):
        for node in filter(is_blank, triple[::2]):
            touching[node].append(position)
    values = {triple[2] for triple in unmapped.triples if is_blank(triple[2])}
    show, seen = Remarks(unmapped, Origin()).show, set()
    for first in sorted(range(len(unmapped)), key=lambda i: unmapped.triples[i][0] in values):
        if first in seen:
            continue
        seen.add(first)
        group = [first]
        for position in group:  # it grows meanwhile
            for node in unmapped.triples[position][::2]:
                new = [other for other in touching.pop(node, ()) if other not in seen]
                seen.update(new)
                group += new
        more = f" and {len(group) - 1:,} more about its blank nodes" * (len(group) > 1)
        message = f"{syntax} cannot hold the triple {show(unmapped.triples[first])}{more}"
        hint = "it stands for no axiom, so only an RDF syntax can keep it"
        yield Finding(unmapped.location(first), "not-expressible", message, help=hint)


def checked_graph(ontology: Ontology, findings: list[Finding]) -> Graph:
    """The same as `to_graph`. Appends a finding for each loss, and one that says what was added."""
    if ontology.origin.graph is not None:
        return ontology.origin.graph
    writer = GraphWriter(ontology)
    origin = ontology.origin
    if ontology.iri is None and ontology.version_iri is not None:
        at = Location(origin.file, origin.header_line or None)
        message = "RDF cannot hold a version IRI without an ontology IRI"
        findings.append(Finding(at, "not-expressible", message))
    # Within OWL 2 DL the mapping loses nothing, so only what may be outside it is read back.
    doubtful = punned_iris(writer.entities) | {e.iri for e in writer.entities if _is_misused(e)}
    doubtful |= {
        iri
        for iri in (ontology.iri, *writer.variables)
        if iri and NamedIndividual(iri) in writer.entities
    }
    if suspects := [*writer.irregular, *writer.axioms_mentioning(doubtful)]:
        with collector_paused():
            findings += _misreadings(suspects, ontology, writer)
    if writer.typed:
        findings.append(_added_types(writer))
    return writer.graph


def _is_misused(entity: Entity) -> bool:
    """Whether a reserved IRI is used as something that it does not stand for."""
    if not is_reserved(entity.iri) or entity in (THING, NOTHING):
        return False
    if isinstance(entity, Datatype):
        return entity.iri not in STANDARD_DATATYPES
    return PROPERTY_TYPES.get(BUILT_IN_PROPERTIES.get(entity.iri, 0)) is not type(entity)


def _misreadings(
    suspects: list[Axiom], ontology: Ontology, writer: GraphWriter
) -> Iterator[Finding]:
    """Write each suspect on a line of its own, and see what comes back on that line."""
    lines = {
        axiom: line
        for line, axiom in enumerate(dict.fromkeys(suspects), 1)
        if not isinstance(axiom, Declaration)
    }
    names = {entity.iri for entity in signature(*lines)}
    declarations: dict[Axiom, int] = {
        Declaration(entity): 0 for entity in writer.entities if entity.iri in names
    }
    graph = to_graph(Ontology(declarations | lines, iri=ontology.iri))
    for iri in writer.variables & names:
        graph.add((iri, RDF_TYPE, VARIABLE))
    back = from_graph(graph)
    by_line: defaultdict[int, list[Axiom]] = defaultdict(list)
    for axiom, line in back.lines.items():
        by_line[line].append(axiom)
    unmapped, in_header = (
        set(back.origin.unmapped.lines),
        set(back.origin.annotation_lines.values()),
    )
    show = Renderer(Remarks(writer.graph, Origin()).name)
    for axiom, line in lines.items():
        strange = [
            other
            for other in by_line[line]
            if not _is_form_of(other, axiom) and other not in ontology.axioms
        ]
        kept = axiom in back.axioms or any(_is_form_of(other, axiom) for other in by_line[line])
        # An annotation of the ontology's IRI is the same triple as one in the header.
        kept |= line in in_header and isinstance(axiom, AnnotationAssertion)
        if strange:
            outcome = f"it would be read back {'also ' * kept}as {show(strange[0])}"
        elif not kept or line in unmapped:
            outcome = "it would not be read back"
        else:
            continue
        message = f"RDF cannot hold this {axiom.kind} axiom: {outcome}"
        yield Finding(ontology.location(axiom), "not-expressible", message, help=_HELP, axiom=axiom)


def _is_form_of(read: Axiom, written: Axiom) -> bool:
    """The mapping splits an equivalence into pairs, and turns an assertion on an inverse round."""
    return read == written or (
        type(read) is type(written) and signature(read) <= signature(written)
    )


def _added_types(writer: GraphWriter) -> Finding:
    origin = Origin(writer.graph.file)
    remarks = Remarks(writer.graph, origin)
    for entity, line in writer.typed.items():
        remarks.assume(_TYPED, entity.iri, line)
    remarks.sum_up()
    return origin.findings[0]

"""An import closure as one document.

An import's own annotations, such as its licence, become annotation assertions on its IRI. Imports
that were not found stay imports.
"""

from __future__ import annotations

from collections.abc import Sequence

from owlkit.documents.loading import apart
from owlkit.findings import Finding
from owlkit.mapping import terms
from owlkit.mapping.losses import checked_graph
from owlkit.mapping.reading.header import read_header
from owlkit.model import IRI, AnnotationAssertion, AnonymousIndividual, Axiom, Ontology
from owlkit.model.graph import Graph
from owlkit.model.ontology import Origin


def _missing(ontology: Ontology) -> set[str]:
    return {iri for part in ontology.closure for iri in part.origin.missing_imports}


def _prefixes(ontology: Ontology) -> dict[str, str]:
    """An import's prefix is taken only if both its name and its namespace are new."""
    prefixes = dict(ontology.prefixes)
    for part in ontology.imported:
        taken = set(prefixes.values())
        new = {name: iri for name, iri in part.prefixes.items() if name and iri not in taken}
        prefixes = new | prefixes
    return prefixes


def merged(ontology: Ontology, parts: Sequence[Ontology]) -> Ontology:
    """The ontology with the axioms of those imports, which have no line in it. The unmapped
    triples are left to the caller."""
    axioms: dict[Axiom, int] = {}
    for position, part in enumerate(parts):
        subject = AnonymousIndividual(f"import-{position}") if part.iri is None else IRI(part.iri)
        axioms.update(dict.fromkeys(part.axioms, 0))
        axioms.update(
            (AnnotationAssertion(prop, subject, value, nested), 0)
            for _, prop, value, nested in part.annotations
        )
    origin = Origin(ontology.origin.file, ontology.origin.syntax)
    origin.header_line = ontology.origin.header_line
    origin.annotation_lines = ontology.origin.annotation_lines
    imports = {
        iri
        for part in (ontology, *parts)
        for iri in part.imports
        if iri not in part.origin.includes
    }
    return ontology.replace(
        axioms=axioms | dict(ontology.lines),
        imports=_missing(ontology) if len(parts) == len(ontology.imported) else imports,
        prefixes=_prefixes(ontology),
        imported=(),
        origin=origin,
    )


def included_parts(ontology: Ontology) -> list[Ontology]:
    """The imports that have no header, and so are part of the document (Mapping, 3.1.1)."""
    by_file = {part.origin.file: part for part in ontology.imported}
    parts = [ontology]
    for part in parts:  # it grows meanwhile
        parts += [by_file.pop(file) for file in part.origin.includes.values() if file in by_file]
    return parts[1:]


def merged_graph(ontology: Ontology, findings: list[Finding]) -> Graph:
    """The closure's triples, exactly as they were read, but for the headers of the imports.
    Appends to `findings` as `checked_graph` does."""
    union = Graph(file=ontology.origin.file, prefixes=_prefixes(ontology))
    for position, part in enumerate(ontology.closure):
        graph = checked_graph(part, findings)
        if part.origin.graph is None:
            graph = apart(graph, position)
        header = read_header(graph)
        if not position and header.node is not None:
            for iri in sorted(_missing(ontology)):
                union.add((header.node, terms.IMPORTS, iri), header.imports.get(iri, 0))
        for triple, line in zip(graph.triples, graph.lines, strict=True):
            if triple not in header.triples or (not position and triple[1] != terms.IMPORTS):
                union.add(triple, 0 if position else line)
    return union

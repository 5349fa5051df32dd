"""Convert a document, doing no more than the two syntaxes call for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from owlkit.documents.document import Document, StrPath
from owlkit.documents.loading import Loader
from owlkit.documents.merging import included_parts, merged, merged_graph
from owlkit.documents.saving import Written, write
from owlkit.findings import Finding, LossError
from owlkit.mapping.losses import unmapped_losses
from owlkit.model import Ontology
from owlkit.model.graph import Graph
from owlkit.syntax import Syntax

# These leave triples out but change no meaning, so they stop only a strict conversion.
_HARMLESS_LOSSES = (
    "idle-triples",
    "several-ontology-headers",
    "rule-name-left-out",
    "detached-annotation",
)


class Conversion(NamedTuple):
    """What is to be written. `ontology` is the source with its imports, if they were read."""

    content: Graph | Ontology
    findings: list[Finding]
    losses: list[Finding]
    ontology: Ontology | None = None


class Outcome(NamedTuple):
    written: bool
    losses: list[Finding]
    findings: list[Finding]


def prepare(loader: Loader, document: Document, to: Syntax, *, merge_imports: bool) -> Conversion:
    merging = merge_imports and bool(document.imports)
    if document.syntax.is_rdf == to.is_rdf and not merging and not document.lacks_frames:
        return Conversion(document.content, document.findings, [])  # imports change nothing
    ontology = loader.ontology(document)
    if merging:
        return (
            _merged_triples(ontology)
            if to.is_rdf
            else _merged_axioms(ontology, ontology.imported, to)
        )
    if ontology.origin.includes:
        return _merged_axioms(ontology, included_parts(ontology), to)
    return Conversion(ontology, _findings(ontology, ()), [], ontology)


def _findings(ontology: Ontology, merged_parts: Sequence[Ontology]) -> list[Finding]:
    """Of an import that is read only for its declarations, all that matters is whether it was."""
    written = {id(part) for part in (ontology, *merged_parts)}
    return [
        found
        for part in ontology.closure
        for found in part.origin.findings
        if id(part) in written or _is_import_problem(found)
    ]


def _merged_axioms(ontology: Ontology, parts: Sequence[Ontology], to: Syntax) -> Conversion:
    losses = [
        loss
        for part in (ontology, *parts)
        for loss in unmapped_losses(part.origin.unmapped, to.title)
    ]
    return Conversion(merged(ontology, parts), _findings(ontology, parts), losses, ontology)


def _merged_triples(ontology: Ontology) -> Conversion:
    """Nothing was assumed of a graph that is copied, whatever its mapping had to say."""
    losses: list[Finding] = []
    graph, findings = merged_graph(ontology, losses), []
    for part in ontology.closure:
        if part.origin.graph is None:
            findings += part.origin.findings
        else:
            findings += [
                *part.origin.graph.findings,
                *filter(_is_import_problem, part.origin.findings),
            ]
    return Conversion(graph, findings, losses, ontology)


def _is_import_problem(finding: Finding) -> bool:
    return finding.code in ("missing-import", "unreadable-import")


def carry_out(
    conversion: Conversion, target: StrPath, to: Syntax, *, allow_loss: bool, strict: bool
) -> Outcome:
    """Write the conversion, unless it loses what it may not."""
    findings, losses = conversion.findings, conversion.losses
    if strict:
        losses = losses + [found for found in findings if _fails_if_strict(found)]
        findings = [found for found in findings if not _fails_if_strict(found)]
    try:
        done = write(conversion.content, target, to, allow_loss=allow_loss, known_losses=losses)
    except LossError as error:
        done, written = Written(list(error.findings), []), False
    else:
        written = True
    losses = [_relocated(loss, conversion.ontology) for loss in done.losses]
    return Outcome(written, losses, findings + done.additions)


def _fails_if_strict(finding: Finding) -> bool:
    return _is_import_problem(finding) or finding.code in _HARMLESS_LOSSES


def _relocated(loss: Finding, source: Ontology | None) -> Finding:
    """A merged axiom is looked up in the import that it came from."""
    if loss.line or loss.axiom is None or source is None:
        return loss
    return loss._replace(at=source.location(loss.axiom))

"""Convert a document, doing no more than the two syntaxes call for."""

from __future__ import annotations

from typing import NamedTuple

from owlkit.documents.document import Document, StrPath
from owlkit.documents.loading import Loader
from owlkit.documents.saving import Written, write
from owlkit.findings import Finding, LossError
from owlkit.model import Ontology
from owlkit.model.graph import Graph
from owlkit.syntax import Syntax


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
    if document.syntax.is_rdf == to.is_rdf and not (merge_imports and document.imports):
        return Conversion(document.content, document.findings, [])  # imports change nothing
    ontology = loader.ontology(document)
    if not merge_imports or not ontology.imports:
        # An import is read only for its declarations, so all that matters is whether it was.
        findings = ontology.origin.findings + _left_out(ontology.imported)
        return Conversion(ontology, findings, [], ontology)
    from owlkit.documents.merging import merged, merged_graph
    from owlkit.mapping.losses import checked_graph, unmapped_losses

    losses: list[Finding] = []
    if to.is_rdf:
        for part in ontology.closure:
            checked_graph(part, losses)
        losses = [loss for loss in losses if loss.severity != "info"]
        findings = _left_out(ontology.closure)
        for part in ontology.closure:
            graph = part.origin.graph
            read = part.origin.findings if graph is None else graph.findings
            findings += [found for found in read if found not in findings]
        return Conversion(merged_graph(ontology), findings, losses, ontology)
    for part in ontology.closure:
        losses += unmapped_losses(part.origin.unmapped, to.title)
    return Conversion(merged(ontology), ontology.findings, losses, ontology)


def _left_out(parts: tuple[Ontology, ...]) -> list[Finding]:
    return [found for part in parts for found in part.origin.findings if _is_import_problem(found)]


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
    left_out = ("idle-triples", "several-ontology-headers")
    return _is_import_problem(finding) or finding.code in left_out


def _relocated(loss: Finding, source: Ontology | None) -> Finding:
    """A merged axiom is looked up in the import that it came from."""
    if loss.line or loss.axiom is None or source is None:
        return loss
    return loss._replace(at=source.location(loss.axiom))

"""Write an ontology or a graph in any syntax, and say what that syntax cannot hold."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

from owlkit.documents.atomic import replacing
from owlkit.documents.document import StrPath, syntax_named
from owlkit.findings import Finding, LossError, in_file_order
from owlkit.model import Ontology
from owlkit.model.graph import Graph
from owlkit.progress import activity, collector_paused
from owlkit.syntax import RDF_XML, Syntax
from owlkit.syntax.detection import named_syntax


def output_syntax(target: StrPath, syntax: str | None = None) -> Syntax:
    """The syntax that is named, or else the one of the target's extension. Raises `ValueError`."""
    name = os.fspath(target)
    if syntax is not None:
        return syntax_named(syntax)
    if name.lower().removesuffix(".gz").endswith(".owl"):
        return RDF_XML
    if found := named_syntax(name):
        return found
    raise ValueError(f"the name {name!r} does not say which syntax to write")


class Written(NamedTuple):
    losses: list[Finding]  # warnings
    additions: list[Finding]  # what the syntax needed, and the document did not have


def save(
    document: Ontology | Graph,
    target: StrPath,
    *,
    syntax: str | None = None,
    allow_loss: bool = False,
) -> list[Finding]:
    """Write one document to a file, or to standard output for "-". A name ending in .gz packs it.

    If the syntax cannot hold everything, this raises `LossError` and writes nothing. With
    `allow_loss`, it writes the rest and returns the losses as warnings.
    """
    return write(document, target, output_syntax(target, syntax), allow_loss=allow_loss).losses


def write(
    document: Ontology | Graph,
    target: StrPath,
    syntax: Syntax,
    *,
    allow_loss: bool,
    known_losses: Iterable[Finding] = (),
) -> Written:
    """The work of `save`. `known_losses` are those of the steps that made the document."""
    findings = list(known_losses)
    with collector_paused(), replacing(target) as file:
        pieces = _pieces(document, syntax, findings, os.fspath(target))
        _encode(pieces, file, packed=os.fspath(target).lower().endswith(".gz"))
        losses = in_file_order(found for found in findings if found.severity != "info")
        if losses and not allow_loss:
            raise LossError(loss._replace(severity="error") for loss in losses)
    return Written(
        [loss._replace(severity="warning") for loss in losses],
        [found for found in findings if found.severity == "info"],
    )


def _pieces(
    document: Ontology | Graph, syntax: Syntax, losses: list[Finding], name: str
) -> Iterator[str]:
    if isinstance(document, Ontology) and syntax.is_rdf:
        from owlkit.mapping.losses import checked_graph

        document = checked_graph(document, losses)
    elif isinstance(document, Graph) and not syntax.is_rdf:
        from owlkit.mapping import from_graph

        document = from_graph(document)
    if isinstance(document, Ontology) and document.origin.unmapped:
        from owlkit.mapping.losses import unmapped_losses

        losses += unmapped_losses(document.origin.unmapped, syntax.title)
    activity.report(f"writing {name}")
    return syntax.write(document, losses)


def _encode(pieces: Iterable[str], file: IO[bytes], *, packed: bool) -> None:
    if packed:
        import gzip

        # With no name or time in it, the same text gives the same bytes.
        with gzip.GzipFile("", "wb", 6, file, mtime=0) as packer:
            packer.writelines(map(str.encode, pieces))
    else:
        for piece in pieces:
            file.write(piece.encode())

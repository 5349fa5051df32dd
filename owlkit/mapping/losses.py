"""What does not survive the way from axioms to triples, or from triples to axioms."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from owlkit.findings import Finding
from owlkit.mapping.reading.remarks import Remarks
from owlkit.mapping.writing.writer import to_graph
from owlkit.model import Ontology
from owlkit.model.graph import Graph, Term, is_blank
from owlkit.model.ontology import Origin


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


def checked_graph(ontology: Ontology, losses: list[Finding]) -> Graph:
    return to_graph(ontology)

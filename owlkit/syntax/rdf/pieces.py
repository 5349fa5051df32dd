"""Join what was read piece by piece."""

from __future__ import annotations

from collections.abc import Iterable

from owlkit.model.graph import Graph
from owlkit.progress import activity, collector_paused
from owlkit.syntax.source import Source


def whole_graph(source: Source, parts: Iterable[Graph]) -> Graph:
    graph = Graph(file=source.name)
    with collector_paused():
        for part in parts:
            graph.triples += part.triples
            graph.lines += part.lines
            graph.findings += part.findings
            graph.prefixes = part.prefixes
            activity.report(f"reading {source.name}: {len(graph):,} triples")
    return graph

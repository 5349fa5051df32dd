"""An RDF graph as it was read: plain triples, each with its line."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING

from owlkit.findings import Location
from owlkit.model.entities import Literal

if TYPE_CHECKING:
    from owlkit.findings import Finding

# An IRI is a plain string, and a blank node is a string that starts with "_:".
Term = str | Literal
Triple = tuple[str, str, Term]


def is_blank(term: Term) -> bool:
    return isinstance(term, str) and term.startswith("_:")


class Graph:
    """`lines[i]` is where `triples[i]` was written, or 0. A triple written twice is here twice."""

    def __init__(
        self,
        triples: Iterable[Triple] = (),
        lines: Iterable[int] | None = None,
        *,
        file: str = "<graph>",
        prefixes: Mapping[str, str] | None = None,
    ) -> None:
        self.triples = list(triples)
        self.lines = [0] * len(self.triples) if lines is None else list(lines)
        self.file = file
        self.prefixes = dict(prefixes or {})
        self.findings: list[Finding] = []  # what the reader warned of or repaired

    def __len__(self) -> int:
        return len(self.triples)

    def add(self, triple: Triple, line: int = 0) -> None:
        self.triples.append(triple)
        self.lines.append(line)

    def location(self, index: int) -> Location:
        return Location(self.file, self.lines[index] or None)

    def relabelled(self, rename: Callable[[str], str]) -> Graph:
        """A copy in which `rename` has given each blank node a new label."""
        triples = (
            (
                rename(subject) if subject[:2] == "_:" else subject,
                predicate,
                rename(value) if isinstance(value, str) and value[:2] == "_:" else value,
            )
            for subject, predicate, value in self.triples
        )
        copy = Graph(triples, self.lines, file=self.file, prefixes=self.prefixes)
        copy.findings = list(self.findings)
        return copy

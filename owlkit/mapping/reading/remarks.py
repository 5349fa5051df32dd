"""What reading a graph has to say: few findings, in the file's own prefixes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from owlkit.findings import Finding, Location, Note, Severity
from owlkit.model import Literal
from owlkit.model.graph import Graph, Term, Triple
from owlkit.model.ontology import Origin
from owlkit.model.text import Abbreviations, Renderer
from owlkit.vocabulary import STANDARD_PREFIXES, SWRL

_EXAMPLES = 3
_LITERAL_WIDTH = 60


class Unmappable(Exception):
    """A statement stands for no axiom. `node` is the faulty structure, if that is the cause."""

    def __init__(self, code: str, message: str, node: str = "", help: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.node = node
        self.help = help


class Assumption(NamedTuple):
    """A way of reading that the Recommendation does not have. One finding covers every use.

    It puts the document outside OWL 2 DL, unless the W3C's own conformance tests tolerate it.
    """

    code: str
    message: str
    help: str
    severity: Severity = "warning"
    outside_dl: bool = True


class Remarks:
    """Fills in the findings of an `Origin`."""

    def __init__(self, graph: Graph, origin: Origin) -> None:
        self._origin = origin
        self._abbreviations = Abbreviations(STANDARD_PREFIXES | {"swrl": SWRL} | graph.prefixes)
        self._assumed: dict[Assumption, dict[str, int]] = {}

    def name(self, term: Term) -> str:
        if isinstance(term, Literal):
            cut = term.text[:_LITERAL_WIDTH] + "…" * (len(term.text) > _LITERAL_WIDTH)
            return Renderer(self.name)(term.replace(text=" ".join(cut.split())))
        return "[…]" if term.startswith("_:") else self._abbreviations[term]

    def show(self, triple: Triple) -> str:
        return " ".join(map(self.name, triple))

    def at(self, line: int) -> Location:
        return Location(self._origin.file, line or None)

    def add(self, finding: Finding, *, outside_dl: bool = True) -> None:
        self._origin.findings.append(finding)
        if outside_dl:
            self._origin.outside_dl.append(finding)

    def assume(self, assumption: Assumption, about: str, line: int) -> None:
        self._assumed.setdefault(assumption, {}).setdefault(about, line)

    def sum_up(self) -> None:
        for assumption, uses in self._assumed.items():
            ordered = sorted(uses, key=lambda term: (uses[term], term))
            message, notes = assumption.message, []
            if named := [term for term in ordered if term[:2] != "_:"]:
                message += f": {self._examples(named)}"
            elif len(ordered) > 1:
                message += f" ({len(ordered):,} times)"
                notes = [Note(self.at(uses[term]), "also here") for term in ordered[1:_EXAMPLES]]
            finding = Finding(
                self.at(uses[ordered[0]]),
                assumption.code,
                message,
                assumption.severity,
                assumption.help,
                notes=tuple(notes),
            )
            self.add(finding, outside_dl=assumption.outside_dl)

    def _examples(self, terms: Sequence[Term]) -> str:
        shown = ", ".join(map(self.name, terms[:_EXAMPLES]))
        return f"{shown} and {len(terms) - _EXAMPLES:,} more" if len(terms) > _EXAMPLES else shown

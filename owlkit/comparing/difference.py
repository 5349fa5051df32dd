"""Compares two documents, whatever their syntax, order, prefixes and blank-node labels."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from owlkit.comparing.blanks import blanks_in, match_blanks
from owlkit.comparing.rdf_forms import only_in_form
from owlkit.comparing.statements import Statement, beside_axioms
from owlkit.findings import Location
from owlkit.model import AnonymousIndividual, Axiom, Node, Ontology
from owlkit.model.walk import leaves, substitute
from owlkit.progress import activity, collector_paused


class Difference(NamedTuple):
    """What only `old` says, and what only `new` says, each in the order of its file.

    `counterparts` maps anonymous individuals of `old` to those of `new` that stand for them.
    """

    old: Ontology
    new: Ontology
    removed: list[Statement]
    added: list[Statement]
    counterparts: dict[Node, Node]

    @property
    def same(self) -> bool:
        return not self.removed and not self.added

    def in_new_labels(self, node: Node) -> Node:
        """A node of `old`, with its anonymous individuals called as in `new`."""
        return _relabelled(node, self.counterparts) if blanks_in(node) else node


def compare(old: Ontology, new: Ontology) -> Difference:
    """The two documents themselves are compared, not what they import."""
    activity.report("comparing")
    with collector_paused():
        before, after = _Side(old), _Side(new)
        counterparts = {}
        if _has_blanks(before.keys.keys() ^ after.keys.keys()):
            counterparts = before.adopt_labels_of(after)
        differing = before.keys.keys() ^ after.keys.keys()
        if differing and before.is_rdf != after.is_rdf:
            plain, rdf = (after, before) if before.is_rdf else (before, after)
            differing -= only_in_form(plain.keys, rdf.keys)
        removed, added = before.statements(differing), after.statements(differing)
        return Difference(old, new, removed, added, counterparts)


def _relabelled(node: Node, counterparts: dict[Node, Node]) -> Node:
    """A blank node with no counterpart gets a label that no document can have."""

    def relabel(part: Node) -> Node:
        if type(part) is not AnonymousIndividual:
            return part
        return counterparts.get(part) or AnonymousIndividual(f"\0{part.node_id}")

    return substitute(node, relabel)


def _has_blanks(nodes: Iterable[Node]) -> bool:
    return AnonymousIndividual in map(type, leaves(nodes))


class _Side:
    """`keys` maps what is compared to the statement, or for an axiom to the axiom as written."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self.is_rdf = ontology.origin.graph is not None
        self.keys: dict[Node, Node | Statement] = {axiom: axiom for axiom in ontology.axioms}
        for statement in beside_axioms(ontology):
            self.keys.setdefault(statement.key, statement)

    def _with_blanks(self) -> list[Node]:
        return [key for key in self.keys if blanks_in(key)]

    def adopt_labels_of(self, other: _Side) -> dict[Node, Node]:
        own = self._with_blanks()
        counterparts = match_blanks(own, other._with_blanks())
        self.keys |= {_relabelled(key, counterparts): self.keys.pop(key) for key in own}
        return counterparts

    def statements(self, keys: set[Node]) -> list[Statement]:
        found = [self._statement(self.keys[key]) for key in self.keys.keys() & keys]
        return sorted(found, key=lambda statement: (statement.at.line or 0, *statement[:2]))

    def _statement(self, written: Node | Statement) -> Statement:
        if isinstance(written, Statement):
            return written
        assert isinstance(written, Axiom)
        line = self._ontology.lines[written]
        return Statement("axiom", written, Location(self._ontology.origin.file, line or None))

"""Compares two documents, whatever their syntax, order, prefixes and blank-node labels."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from owlkit.comparing.blanks import blanks_in, match_blanks
from owlkit.comparing.rdf_forms import common_forms, needed_declarations
from owlkit.comparing.statements import Statement, beside_axioms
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
        is_mixed = before.is_rdf != after.is_rdf
        if is_mixed and before.keys != after.keys:
            for side in (before, after):
                side.rekey(common_forms(side.keys))
        counterparts = {}
        if _has_blanks(before.keys ^ after.keys):
            with_blanks = before.with_blanks()
            counterparts = match_blanks(with_blanks, after.with_blanks())
            before.rekey({key: _relabelled(key, counterparts) for key in with_blanks})
        differing = before.keys ^ after.keys
        if is_mixed:
            plain = after if before.is_rdf else before
            differing -= needed_declarations(differing - plain.keys, plain.keys)
        removed, added = before.statements(differing), after.statements(differing)
        return Difference(
            old, new, _without(removed, added), _without(added, removed), counterparts
        )


def _without(statements: list[Statement], others: list[Statement]) -> list[Statement]:
    """A joined equality that has changed may still have axioms that both sides state."""
    shared = {other.key for other in others}
    return [s for s in statements if s.key not in shared or blanks_in(s.node)]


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
    """`keys` are what is compared. Most are axioms, and stand for themselves."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self.is_rdf = ontology.origin.graph is not None
        self._others: dict[Node, list[Statement]] = {}
        for statement in beside_axioms(ontology):
            self._others.setdefault(statement.key, [statement])
        self.keys: set[Node] = {*ontology.axioms, *self._others}

    def with_blanks(self) -> list[Node]:
        return sorted(filter(blanks_in, self.keys))

    def rekey(self, changes: dict[Node, Node]) -> None:
        moved = [(new, self._behind(old)) for old, new in changes.items()]
        self.keys -= changes.keys()
        for old in changes:
            self._others.pop(old, None)
        for new, statements in moved:
            if new not in self._others:
                self._others[new] = self._behind(new) if new in self.keys else []
                self.keys.add(new)
            self._others[new] += statements

    def _behind(self, key: Node) -> list[Statement]:
        if key in self._others:
            return self._others[key]
        assert isinstance(key, Axiom)
        return [Statement("axiom", key, self._ontology.location(key))]

    def statements(self, keys: set[Node]) -> list[Statement]:
        found = [statement for key in self.keys & keys for statement in self._behind(key)]
        return sorted(found, key=lambda statement: (statement.at.line or 0, *statement[:2]))

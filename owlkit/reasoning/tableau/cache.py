"""What is known of sets of concepts, each solved once for all the nodes that need a successor.

An entry's model has no individuals, so it can be copied. A copy hangs below any node that has what
the entry's root asks of its neighbours.
"""

from __future__ import annotations

from typing import Final

from owlkit.reasoning.normal.language import Concept, Concepts, Role
from owlkit.reasoning.normal.roles import are_disjoint
from owlkit.reasoning.tableau.node import Node

NEW: Final = 0
OPEN: Final = 1  # being solved; a cycle that comes back to it takes it to be satisfiable
SATISFIABLE: Final = 2
UNSATISFIABLE: Final = 3
BOUND: Final = 4  # its model reaches an individual, so it cannot be solved apart


class Entry:
    """Bit i of a cause stands for `core[i]`, and higher bits for choices."""

    def __init__(self, core: list[Concept]) -> None:
        self.core = core
        self.state = NEW
        self.clash = 0
        self.is_settled = False  # until then it rests on entries that may still change
        self.users: dict[tuple[Node, Role], Entry] = {}  # to be told if it does change
        self.label: dict[Concept, int] = {}
        self._universals: list[Concept] = []
        self._full: list[Concept] = []  # at-most restrictions with no room for a parent
        self._demands: dict[Role, list[Concept]] = {}

    def record(self, root: Node) -> None:
        self.state = SATISFIABLE
        self.label = root.label.copy()
        self._universals = root.universals.copy()
        self._full = [limit for limit in root.at_most if _is_full(root, limit)]
        self._demands = {}

    def demands(self, role: Role) -> list[Concept]:
        """The root's universal restrictions that reach a parent from which `role` leads to it."""
        found = self._demands.get(role)
        if found is None:
            back = role.inverse.supers
            found = self._demands[role] = [u for u in self._universals if u.role in back]
        return found

    def has_room_for(self, parent: Node, role: Role) -> bool:
        for limit in self._full:
            if limit.role in role.inverse.supers and limit.filler.neg not in parent.label:
                return False
        return True

    def fits(self, parent: Node, role: Role) -> bool:
        if self.state != SATISFIABLE:
            return False
        for universal in self.demands(role):
            if universal.filler not in parent.label:
                return False
        return self.has_room_for(parent, role)

    def translate(self, cause: int, causes: dict[Concept, int]) -> int:
        """A cause in terms of the core, for a successor that has the core for these causes."""
        result = 0
        for concept in self.core:
            if cause & 1:
                result |= causes[concept]
            cause >>= 1
            if not cause:
                break
        return result


def _is_full(node: Node, limit: Concept) -> bool:
    wanted = sum([c.number for c in node.at_least if limit.role in c.role.supers])
    return wanted + len(node.neighbours(limit.role)) >= limit.number


class Cache:
    def __init__(self, concepts: Concepts) -> None:
        self._concepts = concepts
        self._entries: dict[frozenset[Concept], Entry] = {}
        self._nogoods: dict[Concept, list[list[Concept]]] = {}
        self._ranges: dict[Role, Concept] = {}
        self._meets: dict[tuple[Role, Role], Role] = {}

    def entry(self, core: dict[Concept, int]) -> Entry:
        key = frozenset(core)
        entry = self._entries.get(key)
        if entry is None:
            entry = self._entries[key] = Entry(list(core))
            if self._nogoods:
                self._refute_by_nogoods(entry, key)
        return entry

    def forget(self, entry: Entry) -> None:
        self._entries[frozenset(entry.core)] = Entry(entry.core)

    def refute(self, entry: Entry, clash: int) -> None:
        """The part of the core that clashed refutes any other core that has it."""
        entry.state, entry.clash, entry.is_settled = UNSATISFIABLE, clash, True
        nogood = [concept for bit, concept in enumerate(entry.core) if clash >> bit & 1]
        if nogood:
            self._nogoods.setdefault(nogood[-1], []).append(nogood)

    def _refute_by_nogoods(self, entry: Entry, key: frozenset[Concept]) -> None:
        for concept in entry.core:
            for nogood in self._nogoods.get(concept, ()):
                if key.issuperset(nogood):
                    entry.state, entry.is_settled = UNSATISFIABLE, True
                    entry.clash = sum([1 << entry.core.index(member) for member in nogood])
                    return

    def range_of(self, role: Role) -> Concept:
        found = self._ranges.get(role)
        if found is None:
            found = self._ranges[role] = self._concepts.conjunction(role.inverse.domains)
        return found

    def meet(self, first: Role, second: Role) -> Role:
        """A role for an edge that has both."""
        if second in first.supers:
            return first
        if first in second.supers:
            return second
        role = self._meets.get((first, second))
        if role is None:
            role = self._meets[first, second] = self._both(first, second)
            role.inverse = self._both(first.inverse, second.inverse)
        return role

    def _both(self, first: Role, second: Role) -> Role:
        role = Role(f"{first.name} and {second.name}")
        role.supers = first.supers | second.supers
        impossible = are_disjoint(role.supers)
        role.domains = [self._concepts.bottom] if impossible else first.domains + second.domains
        return role

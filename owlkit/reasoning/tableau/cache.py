"""What is known of sets of concepts, each solved once for all the nodes that need a successor.

An entry's model has no individuals, so it can be copied. A copy hangs below any node that has what
the entry's root asks of its neighbours.
"""

from __future__ import annotations

from typing import Final

from owlkit.reasoning.normal.language import NOMINAL, OR, Concept, Concepts, Role, join
from owlkit.reasoning.normal.roles import are_disjoint
from owlkit.reasoning.tableau.crowd import Crowd
from owlkit.reasoning.tableau.node import Node

NEW: Final = 0
OPEN: Final = 1  # being solved; a cycle that comes back to it takes it to be satisfiable
SATISFIABLE: Final = 2
UNSATISFIABLE: Final = 3
BOUND: Final = 4  # its model reaches an individual, so it cannot be solved apart

# How many entries are tried as stand-ins.
_OLDEST_KEPT: Final = 4
_NEWEST_KEPT: Final = 12


class Entry:
    """Bit i of a cause stands for `core[i]`, and higher bits for choices."""

    def __init__(self, core: list[Concept]) -> None:
        self.core = core
        self.state = NEW
        self.clash = 0
        self.is_settled = False  # until then it rests on entries that may still change
        self.users: dict[tuple[Node, Role, Entry], Entry] = {}  # to be told if it does change
        self.stand_in: Entry | None = None  # whose model last served for this one
        self.label: dict[Concept, int] = {}
        self._universals: list[Concept] = []
        self._crowds: list[Crowd] = []
        self._demands: dict[Role, list[Concept]] = {}

    def record(self, root: Node) -> None:
        self.state = SATISFIABLE
        self.label = root.label.copy()  # the search may go on
        self._universals = root.universals.copy()
        crowds = [Crowd(root, limit) for limit in root.at_most]
        self._crowds = [crowd for crowd in crowds if crowd.room < 1]
        self._demands = {}

    def demands(self, role: Role) -> list[Concept]:
        """The root's universal restrictions that reach a parent from which `role` leads to it."""
        found = self._demands.get(role)
        if found is None:
            back = role.inverse.supers
            found = self._demands[role] = [u for u in self._universals if u.role in back]
        return found

    def crowd_against(self, parent: Node, role: Role) -> Crowd | None:
        for crowd in self._crowds:
            if not crowd.admits(parent, role):
                return crowd
        return None

    def covers(self, other: Entry) -> bool:
        """Whether its root has all of the other's core, so far."""
        if self.state != SATISFIABLE and self.state != OPEN:
            return False
        return all(concept in self.label for concept in other.core)

    def serves(self, wanted: Entry, parent: Node, role: Role) -> bool:
        """Whether its model can be the successor that `wanted` stands for."""
        if not self.covers(wanted):
            return False
        for universal in self.demands(role):
            if universal.filler not in parent.label:
                return False
        return self.crowd_against(parent, role) is None

    def why_fewer_than(self, number: int) -> int:
        """The cause of its core's lying within an enumeration that small, or -1."""
        for concept, cause in self.label.items():
            members = concept.operands if concept.kind == OR else [concept]
            is_certain = not cause >> len(self.core)
            if is_certain and len(members) < number and all(m.kind == NOMINAL for m in members):
                return cause
        return -1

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


class Cache:
    def __init__(self, concepts: Concepts) -> None:
        self._concepts = concepts
        self._entries: dict[frozenset[Concept], Entry] = {}
        self._nogoods: dict[Concept, list[list[Concept]]] = {}
        self._by_first: dict[Concept, list[Entry]] = {}
        self._recent: list[Entry] = []
        self._bans: dict[Concept, Concept] = {}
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
        entry.state = NEW
        del self._entries[frozenset(entry.core)]

    def open(self, entry: Entry, root: Node) -> None:
        entry.state, entry.label = OPEN, root.label
        for recent in (self._by_first.setdefault(entry.core[0], []), self._recent):
            recent.append(entry)
            del recent[_OLDEST_KEPT:-_NEWEST_KEPT]

    def stand_in(self, wanted: Entry, core: dict[Concept, int], node: Node, role: Role) -> Entry:
        """An entry whose model spares solving `wanted`, or else `wanted` itself.

        If its core is part of the wanted one, all that follows from it holds too. If not, it must
        fit the node as it is.
        """
        last = wanted.stand_in
        for entries in (
            [last] if last else [],
            self._by_first.get(wanted.core[0], []),
            self._recent,
        ):
            for entry in entries:
                if entry.covers(wanted) and (
                    all(c in core for c in entry.core) or entry.serves(wanted, node, role)
                ):
                    wanted.stand_in = entry
                    return entry
        return wanted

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

    def ban(self, concept: Concept) -> Concept:
        """An atom that clashes with the concept. Unlike ¬∀, it asks for no neighbour."""
        atom = self._bans.get(concept)
        if atom is None:
            atom = self._bans[concept] = self._concepts.atom()
            join(atom, concept, self._concepts.bottom)
        return atom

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

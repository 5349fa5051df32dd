"""The role hierarchy, and chains turned into rules that look along single edges."""

from __future__ import annotations

from owlkit.digraph import post_order
from owlkit.progress import Budget
from owlkit.reasoning.normal.automata import Automaton
from owlkit.reasoning.normal.language import AND, Concept, Concepts, Role


def are_disjoint(roles: dict[Role, None]) -> bool:
    """Whether no pair can be in all these roles, which include their superroles."""
    return any(other in roles for role in roles for other in role.disjoint)


class RoleBox:
    """Told inclusions and chains, then `close_hierarchy`, then ranges, then `close_domains`.

    The chains must be regular.
    """

    def __init__(self, concepts: Concepts, budget: Budget) -> None:
        self._budget = budget
        self._concepts = concepts
        self.roles: list[Role] = []
        self._above: dict[Role, list[Role]] = {}
        self._below: dict[Role, list[Role]] = {}
        self._chains: dict[Role, list[list[Role]]] = {}
        self._automata: dict[Role, Automaton] = {}
        self._moves: dict[Role, list[list[tuple[Role, int]]]] = {}
        self._ranges: dict[tuple[Role, Concept], None] = {}

    def new_role(self, name: str) -> Role:
        role, inverse = Role(name), Role(f"inverse {name}")
        role.inverse, inverse.inverse = inverse, role
        self.roles += [role, inverse]
        return role

    def include(self, sub: Role, sup: Role) -> None:
        self._above.setdefault(sub, []).append(sup)
        self._above.setdefault(sub.inverse, []).append(sup.inverse)

    def add_chain(self, links: list[Role], sup: Role) -> None:
        self._chains.setdefault(sup, []).append(links)
        self._chains.setdefault(sup.inverse, []).append([link.inverse for link in links[::-1]])

    def make_disjoint(self, first: Role, second: Role) -> None:
        for one, other in ((first, second), (second, first)):
            one.disjoint.append(other)
            one.inverse.disjoint.append(other.inverse)

    def close_hierarchy(self) -> None:
        for role in self._above:
            self._budget.check()
            role.supers = dict.fromkeys(post_order([role], self._told_supers))
            for above in role.supers:
                if above is not role:
                    self._below.setdefault(above, []).append(role)
        for role in self._chains:
            for above in role.supers:
                above.is_simple = False

    def _told_supers(self, role: Role) -> list[Role]:
        return self._above.get(role, [])

    def _chains_of(self, role: Role) -> list[list[Role]]:
        """Those that imply the role or an equivalent one."""
        equivalents = [above for above in role.supers if role in above.supers]
        return [chain for same in equivalents for chain in self._chains.get(same, [])]

    def _composite_subroles(self, role: Role) -> list[Role]:
        """The highest of the strictly lower roles that have chains of their own."""
        lower = [s for s in self._below.get(role, []) if s in self._chains and s not in role.supers]
        highest: dict[Role, None] = {}
        for sub in sorted(lower, key=lambda sub: len(sub.supers)):
            if not any(above in highest for above in sub.supers):
                highest[sub] = None
        return list(highest)

    def _parts(self, role: Role) -> list[Role]:
        """The roles whose automata go into this role's."""
        if role in self._automata:
            return []
        links = [link for chain in self._chains_of(role) for link in chain]
        return self._composite_subroles(role) + [s for s in links if not _same(s, role)]

    def _build(self, role: Role) -> Automaton:
        automaton = Automaton()
        initial, final = automaton.add_state(), automaton.add_state()
        automaton.final.add(final)
        automaton.moves[initial] = {sub: [final] for sub in [role, *self._below.get(role, [])]}
        for sub in self._composite_subroles(role):
            automaton.embed(self._automata[sub], initial, final)
        for chain in self._chains_of(role):
            leads, trails = _same(chain[0], role), _same(chain[-1], role)
            state = final if leads else initial
            for link in chain[int(leads) : len(chain) - int(trails)]:
                start, state = state, automaton.add_state()
                automaton.embed(self._automata[link], start, state)
            automaton.skips[state].append(initial if trails else final)
        return automaton.reduced(self._budget)

    def _moves_of(self, role: Role) -> list[list[tuple[Role, int]]]:
        if role not in self._moves:
            for part in post_order([role], self._parts):
                if part not in self._automata:
                    self._automata[part] = self._build(part)
            automaton = self._automata[role]
            self._moves[role] = [automaton.widest_moves(s) for s in range(len(automaton.moves))]
        return self._moves[role]

    def unfold(self, universal: Concept) -> list[Concept]:
        """What ∀R.C says about single edges, with a new atom for each state of R's automaton."""
        concepts, filler = self._concepts, universal.filler
        moves = self._moves_of(universal.role)
        final = self._automata[universal.role].final
        states = [concepts.atom() if leaving else filler for leaving in moves]
        for number, leaving in enumerate(moves):
            if leaving:
                steps = [concepts.step(role, states[end]) for role, end in leaving]
                states[number].implied = [filler, *steps] if number in final else steps
        return states[0].implied

    def add_range(self, role: Role, concept: Concept) -> None:
        for part in concept.operands if concept.kind == AND else [concept]:
            if part is not self._concepts.top:
                self._ranges[role, part] = None

    def close_domains(self) -> None:
        """Give each role all that the start of one of its edges belongs to."""
        todo = [(role, concept) for role, concept in self._ranges if not role.is_simple]
        while todo:
            self._budget.check()
            for role, concept in self._ranges_by_chains(*todo.pop()):
                if (role, concept) not in self._ranges:
                    self._ranges[role, concept] = None
                    if not role.is_simple:
                        todo.append((role, concept))
        told: dict[Role, list[Concept]] = {}
        for role, concept in self._ranges:
            told.setdefault(role.inverse, []).append(concept)
        for role in self.roles:
            role.domains = list(dict.fromkeys(c for s in role.supers for c in told.get(s, [])))
            if are_disjoint(role.supers):
                role.domains = [self._concepts.bottom]
        for role in self.roles:
            if self._concepts.bottom in role.inverse.domains:
                role.domains = [self._concepts.bottom]

    def _has_range(self, role: Role, concept: Concept) -> bool:
        return any((above, concept) in self._ranges for above in role.supers)

    def _ranges_by_chains(self, role: Role, concept: Concept) -> list[tuple[Role, Concept]]:
        """Ranges of lower roles that carry a range to the end of each path that implies `role`."""
        concepts = self._concepts
        found = [(sub, concept) for sub in self._composite_subroles(role)]
        chains = [
            chain for chain in self._chains_of(role) if not self._has_range(chain[-1], concept)
        ]
        if any(_same(chain[0], role) for chain in chains):
            # The path can go on from any end, so every end gets an atom that says so.
            end = concepts.atom()
            chains = [chain for chain in self._chains_of(role) if not _same(chain[-1], role)]
            onward = [self._along(chain[1:], end) for chain in chains if _same(chain[0], role)]
            end.implied = [concept, *onward]
            self._ranges[role, end] = None
            found = [(sub, end) for sub, _ in found]
            chains, concept = [chain for chain in chains if not _same(chain[0], role)], end
        return found + [(chain[0], self._along(chain[1:], concept)) for chain in chains]

    def _along(self, links: list[Role], concept: Concept) -> Concept:
        for link in links[::-1]:
            concept = self._concepts.all(link, concept)
        return concept


def _same(first: Role, second: Role) -> bool:
    return first in second.supers and second in first.supers

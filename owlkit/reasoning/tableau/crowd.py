"""Whether the root of a cached model can take one more neighbour: its parent."""

from __future__ import annotations

from owlkit.reasoning.normal.language import Concept, Role
from owlkit.reasoning.tableau.neighbours import is_witnessed, may_count
from owlkit.reasoning.tableau.node import Node


class Crowd:
    """At most how many successors of a root an at-most restriction counts, and what each is for."""

    def __init__(self, root: Node, limit: Concept) -> None:
        self._limit = limit
        counted = may_count(root, limit)
        unmade = [
            c for c in root.at_least if limit.role in c.role.supers and not is_witnessed(root, c)
        ]
        self.room = limit.number - len(counted) - sum([c.number for c in unmade])
        self._purposes = [[c] for c in unmade]
        for other in counted:
            roles = root.edges[other]
            served = [c for c in root.at_least if c.role in roles and c.filler in other.label]
            if other is not root and all(c.number == 1 for c in served):
                self._purposes.append(served)

    def admits(self, parent: Node, role: Role) -> bool:
        """The parent is one more neighbour, but may take the place of successors."""
        back, above = role.inverse.supers, parent.label
        if self._limit.role not in back or self._limit.filler.neg in above:
            return True
        room = self.room
        for purpose in self._purposes:
            room += all(c.role in back and c.filler in above for c in purpose)
        return room > 0

    def question(self, parent: Node, role: Role) -> Concept | None:
        """A concept that the parent has not decided, and that would help to admit it."""
        back, above = role.inverse.supers, parent.label
        helpful = [self._limit.filler.neg]
        helpful += [c.filler for purpose in self._purposes for c in purpose if c.role in back]
        return next((c for c in helpful if c not in above and c.neg not in above), None)

    def leaves_no_choice(self, parent: Node) -> bool:
        return self._limit.number == 1 and self._limit.filler in parent.label

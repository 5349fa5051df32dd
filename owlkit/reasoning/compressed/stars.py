"""Rays and star-types, as they are stored."""

from __future__ import annotations

from owlkit.reasoning.normal.language import Concept, Role

# Each concept or role, with the bits of the assumptions and choices that it rests on.
Label = dict[Concept, int]
Roles = dict[Role, int]
# The roles that lead to a neighbour, and the concepts that it must have.
Demand = tuple[frozenset[Role], frozenset[Concept]]


class Ray:
    """`copies` neighbours that are alike. The label holds only what the rules put there."""

    def __init__(self, roles: Roles, label: Label, copies: int) -> None:
        self.roles = roles
        self.label = label
        self.copies = copies
        self.demand: Demand = (frozenset(roles), frozenset(label))
        self.match: Star | None = None


class Star:
    """A valid star-type. One that was paved for a ray also has a ray back, labelled `needs`."""

    def __init__(self, core: Label, rays: list[Ray]) -> None:
        self.core = core
        self.rays = rays
        self.unmatched = list(rays)
        self.paved_for: Demand | None = None
        self.needs: list[Concept] = []
        self.links: dict[Star, list[Role]] = {}  # an individual's rays to individuals
        self.users: list[tuple[Star, Ray]] = []  # the rays that are matched with this star-type
        self.is_deleted = False
        self.is_final = False  # all that it leads to is matched, so it can never be deleted

    def fits_behind(self, core: Label) -> bool:
        """Whether the ray back can stand for a neighbour with this core."""
        return all(concept in core for concept in self.needs)

    def is_wanted(self) -> bool:
        if self.is_deleted:
            return False
        return self.paved_for is None or any(not user.is_deleted for user, _ in self.users)

"""A duo: a ray of one star-type, and the saturation of the star-type at its other end."""

from __future__ import annotations

from owlkit.reasoning.compressed.draft import BACK, Clash, Spoke
from owlkit.reasoning.compressed.lemmas import Remedy
from owlkit.reasoning.compressed.rules import Rules
from owlkit.reasoning.compressed.saturation import Saturation
from owlkit.reasoning.compressed.stars import Label, Ray, Star
from owlkit.reasoning.normal.language import Role, in_order


class Duo(Saturation):
    """The first star-type is never changed. What it would have to gain becomes a lemma."""

    def __init__(self, rules: Rules, first_core: Label, ray: Ray) -> None:
        # The most general come first, so that a lemma rests on those where it can.
        roles = sorted(ray.roles, key=_count_supers)
        concepts = in_order(concept for concept in ray.label if concept is not rules.top)
        super().__init__(rules, len(roles) + len(concepts))
        self._first_core = first_core
        self._ray = ray
        self._roles = roles
        self._concepts = concepts
        self._lacking: dict[Remedy, int] = {}  # the bit of each assumption

    def ask_back(self, remedy: Remedy, cause: int) -> None:
        """What follows from the ray alone may be asked for. A choice must make do without."""
        if cause >> self.given and remedy not in self._first_core and remedy not in self._ray.roles:
            bit = 1 << (self.given + 2 * len(self._lacking) + 1)
            raise Clash(cause | self._lacking.setdefault(remedy, bit))

    def pave(self) -> Star | None:
        """A valid star-type whose ray back has the reverse roles, if there is one.

        Unless it fits behind the first core, a new lemma rules that core out.
        """
        core = self.new_core()
        back = Spoke(BACK, core)
        back.label[self.rules.top] = 0
        try:
            for position, concept in enumerate(self._concepts, len(self._roles)):
                self.add(core, concept, 1 << position)
            for position, role in enumerate(self._roles):
                self.link(core, role.inverse, back, 1 << position)
            self.run()
        except Clash as clash:
            lacking = [remedy for remedy, bit in self._lacking.items() if clash.cause & bit]
            self._learn(clash.cause, tuple(lacking))
            return None
        self._learn_what_is_forced(back)
        if len(back.roles) > len(self._roles):
            return None
        star = self.star(core)
        star.paved_for = self._ray.demand
        star.needs = list(back.label)
        return star

    def _learn_what_is_forced(self, back: Spoke) -> None:
        for concept, cause in back.label.items():
            if concept is not self.rules.top and not cause >> self.given:
                self._learn(cause, (concept,))
        for role, cause in back.roles.items():
            if role.inverse not in self._ray.roles:
                self._learn(cause, (role.inverse,))

    def _learn(self, cause: int, clause: tuple[Remedy, ...]) -> None:
        roles = [r for bit, r in enumerate(self._roles) if cause >> bit & 1]
        cause >>= len(self._roles)
        concepts = [c for bit, c in enumerate(self._concepts) if cause >> bit & 1]
        lemma = self.rules.lemmas.about(roles, concepts or [self.rules.top])
        lemma.clauses[clause] = None


def _count_supers(role: Role) -> int:
    return len(role.supers)

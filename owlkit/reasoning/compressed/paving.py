"""The set of star-types: matching, embedding, paving and detection.

A star-type is deleted only when a lemma rules it out, and no later one breaks a known lemma.
There are finitely many lemmas, so the work ends.
"""

from __future__ import annotations

from owlkit.reasoning.compressed.duo import Duo
from owlkit.reasoning.compressed.rules import Rules
from owlkit.reasoning.compressed.stars import Demand, Ray, Star


class Pavement:
    """Star-types do not depend on the question, so all questions share them."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._offers: dict[Demand, list[Star]] = {}  # the live ones, by the ray that they answer
        self._waiting: dict[Star, None] = {}  # a stack
        self.saturations = 0

    def detect(self, roots: list[Star]) -> bool:
        """Whether all the roots survive. If not, a new lemma says why."""
        self.saturations += len(roots)
        self._waiting.update(dict.fromkeys(roots))
        while self._waiting:
            star = next(reversed(self._waiting))
            if star.unmatched and star.is_wanted():
                self._rules.budget.check()
                self._match_rays(star)
            else:
                self._waiting.popitem()
        if any(root.is_deleted for root in roots):
            return False
        _make_final(roots)
        return True

    def _match_rays(self, star: Star) -> None:
        """Every ray is tried even after one has failed, so that one repair serves for all."""
        partners = [self._partner(star, ray) for ray in star.unmatched]
        if None in partners:
            self._delete(star)
            return
        for ray, partner in zip(star.unmatched, partners, strict=True):
            assert partner is not None
            ray.match = partner
            if not partner.is_final:
                partner.users.append((star, ray))
                if partner.unmatched:
                    self._waiting[partner] = None
        star.unmatched = []

    def _partner(self, star: Star, ray: Ray) -> Star | None:
        """Embedding: no star-type is built for a triple whose reverse a live one has."""
        for offer in self._offers.get(ray.demand, ()):
            if offer.fits_behind(star.core):
                return offer
        if self._rules.lemmas.rule_out(star.core, ray.roles, ray.label):
            return None
        paved = Duo(self._rules, star.core, ray).pave()
        self.saturations += 1
        if paved is None:
            return None
        self._offers.setdefault(ray.demand, []).append(paved)
        return paved if paved.fits_behind(star.core) else None

    def _delete(self, star: Star) -> None:
        """The rays that it covered are paved again, so embedding early loses no answer."""
        star.is_deleted = True
        if star.paved_for is not None:
            self._offers[star.paved_for].remove(star)
        for user, ray in star.users:
            if not user.is_deleted:
                user.unmatched.append(ray)
                self._waiting[user] = None
        star.core, star.rays, star.unmatched, star.users = {}, [], [], []


def _make_final(roots: list[Star]) -> None:
    todo = list(roots)
    while todo:
        star = todo.pop()
        if not star.is_final:
            star.is_final = True
            star.users = []
            todo += [ray.match for ray in star.rays if ray.match is not None]

"""Saturation: the search for a valid star-type, with the rules that choose.

The lowest bits of a cause are what was given. Above them, choices and assumptions that the paved
star-type lacks something take turns.
"""

from __future__ import annotations

from collections.abc import Sequence

from owlkit.reasoning.compressed.draft import Clash, Core, Draft, Part, Spoke
from owlkit.reasoning.compressed.lemmas import Remedy
from owlkit.reasoning.compressed.rules import Rules
from owlkit.reasoning.compressed.stars import Ray, Star
from owlkit.reasoning.normal.language import AT_MOST, OR, Concept, Role

# A concept for the part, a role for it, another part to merge it with, or itself: a split.
Option = tuple[Part, Concept | Role | Part]
# For a core a ⊔, a ≤ or a class to avoid, or for a ray a lemma's clause; and its cause.
Duty = tuple[Part, Concept | tuple[Remedy, ...], int]


class Repairs:
    """The ways that are left to meet a duty, and why there are no others."""

    def __init__(self, cause: int) -> None:
        self.cause = cause
        self.options: list[Option] = []

    def offer(self, part: Part, remedy: Remedy) -> None:
        if isinstance(remedy, Concept) and remedy.neg in part.label:
            self.cause |= part.label[remedy.neg]
        elif remedy in part.denied:
            self.cause |= part.denied[remedy]
        else:
            self.options.append((part, remedy))

    def offer_split(self, part: Part) -> None:
        """The last resort for copies that cannot all be treated alike."""
        if part.copies > 1:
            self.options.append((part, part))

    def offer_merge(self, one: Part, other: Part) -> None:
        for colour, cause in one.colours.items():
            if colour in other.colours:
                self.cause |= cause | other.colours[colour]
                return
        self.options.append((one, other))


class Choice:
    def __init__(self, option: Option, bit: int, trail: int, postponed: int, met: int) -> None:
        self.option = option
        self.bit = bit
        self.trail = trail
        self.postponed = postponed
        self.met = met


class Saturation(Draft):
    """Give it the first facts, and `run` it once."""

    def __init__(self, rules: Rules, given: int = 0) -> None:
        super().__init__(rules)
        self.given = given  # the number of bits
        self._postponed: list[Duty] = []
        self._met = 0  # how many of the postponed duties are met
        self._choices: list[Choice] = []

    def avoid(self, core: Core, classes: Sequence[Concept]) -> None:
        """The first choices will be to stay out of these."""
        self._postponed += [(core, concept, 0) for concept in classes]

    def run(self) -> None:
        """Raises a `Clash` that rests on no choice if there is no valid star-type."""
        failed: Choice | None = None
        cause = 0
        while True:
            try:
                if failed is not None:
                    self._deny(failed.option, cause)
                self._search()
                return
            except Clash as clash:
                failed = self._jump_back(clash.cause)
                if failed is None:
                    raise
                cause = clash.cause ^ failed.bit

    def star(self, core: Core) -> Star:
        live = [ray for ray in core.rays if ray not in self.gone]
        return Star(core.label, [Ray(ray.roles, ray.label, ray.copies) for ray in live])

    def _search(self) -> None:
        while True:
            self.rules.budget.check()
            self._settle()
            repairs = self._next_unmet()
            if repairs is None:
                return
            if len(repairs.options) > 1:
                self._choose(repairs)
            else:
                self._force(repairs)

    def _next_unmet(self) -> Repairs | None:
        while self._met < len(self._postponed):
            repairs = self._repairs(self._postponed[self._met])
            if repairs is not None:
                return repairs
            self._met += 1
        return None

    def _settle(self) -> None:
        """Do all that needs no choice, and postpone the rest."""
        while True:
            self.propagate()
            if self.duties:
                duties, self.duties = self.duties, {}
                for core, concept in duties:
                    self._attend((core, concept, core.label[concept]))
            elif self.changed_rays:
                rays, self.changed_rays = self.changed_rays, {}
                for ray in rays:
                    if self.is_live(ray):
                        self._apply_lemmas(ray)
            elif self.is_quiet():
                return

    def _attend(self, duty: Duty) -> None:
        while (repairs := self._repairs(duty)) is not None:
            if len(repairs.options) > 1:
                self._postponed.append(duty)
                return
            self._force(repairs)

    def _apply_lemmas(self, ray: Spoke) -> None:
        for lemma, cause in self.rules.lemmas.applying(ray.roles, ray.label):
            for clause in lemma.clauses:
                if len(clause) != 1:
                    self._attend((ray, clause, cause))
                elif isinstance(clause[0], Concept):
                    self.add(ray.core, clause[0], cause)
                else:
                    self.link(ray.core, clause[0], ray, cause)

    def _repairs(self, duty: Duty) -> Repairs | None:
        """None if the duty is met."""
        part, what, cause = duty
        if part in self.gone:
            return None
        if isinstance(what, tuple):
            assert isinstance(part, Spoke)
            return self._repair_ray(part, what, cause) if self.is_live(part) else None
        assert isinstance(part, Core)
        if what.kind == AT_MOST:
            return self._repair_limit(part, what, cause)
        if what.kind != OR:
            return (
                None if what in part.label or what.neg in part.label else _in_or_out(part, what, 0)
            )
        for operand in what.operands:
            if operand in part.label:
                return None
        repairs = Repairs(cause)
        for operand in self.rules.disjuncts(what):
            repairs.offer(part, operand)
        return repairs

    def _repair_ray(self, ray: Spoke, clause: tuple[Remedy, ...], cause: int) -> Repairs | None:
        repairs = Repairs(cause)
        for remedy in clause:
            if remedy in ray.core.label or remedy in ray.roles:
                return None
            repairs.offer(ray if isinstance(remedy, Role) else ray.core, remedy)
        if any(isinstance(remedy, Role) for remedy in clause):
            repairs.offer_split(ray)
        return repairs

    def _repair_limit(self, core: Core, limit: Concept, cause: int) -> Repairs | None:
        """Each neighbour is in the filler or out of it, and not too many are in it."""
        filler = limit.filler
        counted: list[Part] = []
        total, reasons = 0, cause
        for part, reason in self.neighbours(core, limit.role):
            if filler in part.label:
                counted.append(part)
                total += part.copies
                reasons |= reason | part.label[filler]
                if total > limit.number:
                    return _merges(counted, limit.number, reasons)
            elif filler.neg not in part.label:
                return _in_or_out(part, filler, cause | reason)
        return None

    def _force(self, repairs: Repairs) -> None:
        if not repairs.options:
            raise Clash(repairs.cause)
        self._take(repairs.options[0], repairs.cause)

    def _choose(self, repairs: Repairs) -> None:
        option = repairs.options[0]
        bit = 1 << (self.given + 2 * len(self._choices))
        self._choices.append(Choice(option, bit, len(self.trail), len(self._postponed), self._met))
        self._take(option, bit | repairs.cause)

    def _take(self, option: Option, cause: int) -> None:
        part, what = option
        if isinstance(what, Concept):
            self.add(part, what, cause)
        elif isinstance(what, Part) and what is not part:
            self.merge(part, what, cause)
        else:
            assert isinstance(part, Spoke)
            if isinstance(what, Role):
                self.link(part.core, what, part, cause)
            else:
                self.split(part)

    def _deny(self, option: Option, cause: int) -> None:
        part, what = option
        if isinstance(what, Part):
            colour = object()
            self.colour(part, colour, cause)
            self.colour(what, colour, cause)
        else:
            self.record(part.denied, what, cause)

    def _jump_back(self, cause: int) -> Choice | None:
        """Undo the latest choice that had a part in a clash, and all that came after it."""
        while self._choices:
            choice = self._choices.pop()
            if cause & choice.bit:
                self.undo(choice.trail)
                del self._postponed[choice.postponed :]
                self._met = choice.met
                return choice
        return None


def _in_or_out(part: Part, concept: Concept, cause: int) -> Repairs:
    repairs = Repairs(cause)
    repairs.offer(part, concept.neg)
    repairs.offer(part, concept)
    repairs.offer_split(part)
    return repairs


def _merges(counted: list[Part], allowed: int, cause: int) -> Repairs:
    """These neighbours are too many, so two of them are one."""
    repairs = Repairs(cause)
    for part in counted:
        if part.copies > allowed:
            repairs.cause |= part.colours[part]
            return repairs
        if part.copies > 1:
            repairs.offer_split(part)
            return repairs
    for position in range(len(counted) - 1, 0, -1):
        for other in counted[:position]:
            repairs.offer_merge(other, counted[position])
        if len(repairs.options) > 1:
            break  # a choice is due, and the first option is all that it needs
    return repairs

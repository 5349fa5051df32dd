"""General inclusions become rules that fire only where their left side may hold.

A *trigger* of a concept is a concept that, in the models we build, is in the label of each of its
instances. It is *exact* if only instances have it, and then stands for the concept on a left side.
"""

from __future__ import annotations

from typing import Final

from owlkit.digraph import components, reachable
from owlkit.progress import Budget
from owlkit.reasoning.normal.language import (
    AND,
    AT_LEAST,
    ATOM,
    DATA_AT_LEAST,
    NOMINAL,
    OR,
    SELF,
    Concept,
    Concepts,
    Role,
    in_order,
    join,
    names_in,
)
from owlkit.reasoning.normal.roles import RoleBox

# More disjoint atoms than this are told apart by binary codes, not pair by pair.
_MOST_PAIRED: Final = 40


class Absorber:
    """Collects inclusions, equivalences and disjointness; `finish` turns them into rules."""

    def __init__(self, concepts: Concepts, roles: RoleBox, *, absorb: bool, lazy: bool) -> None:
        self._concepts = concepts
        self._roles = roles
        self._absorb = absorb
        self._lazy = lazy and absorb
        self._inclusions: list[tuple[Concept, Concept]] = []
        self._equivalences: list[tuple[Concept, Concept]] = []
        self._triggers: dict[Concept, Concept] = {}
        self._exact: dict[Concept, bool] = {}
        self._joined: dict[tuple[Concept, Concept], Concept] = {}
        self._reached: dict[tuple[Role, Concept], Concept] = {}
        # Atoms that labels do not decide: each holds exactly where its definition does.
        self.definitions: dict[Concept, Concept] = {}

    def include(self, sub: Concept, sup: Concept) -> None:
        self._inclusions.append((sub, sup))

    def equate(self, first: Concept, second: Concept) -> None:
        swap = first.kind != ATOM or first is self._concepts.top
        self._equivalences.append((second, first) if swap else (first, second))

    def separate(self, members: list[Concept]) -> None:
        concepts = self._concepts
        if len(members) <= _MOST_PAIRED:
            for position, member in enumerate(members):
                for other in members[:position]:
                    self.include(concepts.conjunction([member, other]), concepts.bottom)
            return
        bits = [concepts.atom() for _ in range(len(members).bit_length())]
        for code, member in enumerate(members):
            for position, bit in enumerate(bits):
                self.include(member, bit if code >> position & 1 else bit.neg)

    def finish(self, budget: Budget) -> None:
        if self._lazy:
            self._choose_definitions()
        for name, meaning in self._equivalences:
            if self.definitions.get(name) is not meaning:
                self._inclusions += [(name, meaning), (meaning, name)]
        for count, (sub, sup) in enumerate(self._inclusions, 1):
            if not count % 1024:
                budget.check()
            self._absorb_inclusion(sub, sup)
        self._inclusions, self._equivalences = [], []

    def _absorb_inclusion(self, sub: Concept, sup: Concept) -> None:
        concepts = self._concepts
        if not self._absorb:
            concepts.top.implied.append(concepts.disjunction([sub.neg, sup]))
        elif sub is not concepts.top and self._is_own_trigger(sub):
            for right in sup.operands if sup.kind == AND else [sup]:
                if right.kind == OR:
                    self._forbid(concepts.conjunction([sub, right.neg]))
                else:
                    sub.implied.append(right)
        else:
            rights = sup.operands if sup.kind == AND and sub is concepts.top else [sup]
            for left in sub.operands if sub.kind == OR else [sub]:
                for right in rights:
                    self._forbid(concepts.conjunction([left, right.neg]))

    def _choose_definitions(self) -> None:
        """A definition with no exact trigger unfolds both ways, if no rule waits for its name."""
        sole: dict[Concept, Concept] = {}
        awaited = [self._concepts.top]
        for sub, sup in self._inclusions:
            awaited += [sub, sup.neg]
        for name, meaning in self._equivalences:
            if name.kind != ATOM or sole.setdefault(name, meaning) is not meaning:
                awaited += [name, name.neg, meaning, meaning.neg]

        def trigger_parts(concept: Concept) -> list[Concept]:
            if concept in sole:
                return [sole[concept]]
            return [concept.filler] if concept.kind == AT_LEAST else concept.operands

        for concept in reachable(awaited, trigger_parts):
            sole.pop(concept, None)
        uses = {name: [a for a in names_in(meaning) if a in sole] for name, meaning in sole.items()}
        for name, *others in components(sole, uses.__getitem__):
            meaning = sole[name]
            if not others and name not in uses[name] and not self._is_exact(meaning):
                self.definitions[name] = meaning
                self._triggers[name] = self.trigger(meaning)
                name.implied.append(meaning)
                name.neg.implied.append(meaning.neg)

    def _is_own_trigger(self, concept: Concept) -> bool:
        return concept.kind in (ATOM, NOMINAL) and concept not in self.definitions

    def _forbid(self, forbidden: Concept) -> None:
        """Say that nothing is in `forbidden`, by a rule that leaves as few choices as it can."""
        concepts = self._concepts
        if forbidden is concepts.bottom:
            return
        parts = forbidden.operands if forbidden.kind == AND else [forbidden]
        triggers = [part for part in parts if self._is_own_trigger(part)]
        rest = [part for part in parts if not self._is_own_trigger(part)]
        if len(rest) > 1 or not triggers:
            triggers += [self.trigger(part) for part in rest]
            rest = [part for part in rest if not self._is_exact(part)]
        self._imply(triggers, concepts.conjunction(rest).neg)

    def _imply(self, triggers: list[Concept], result: Concept) -> None:
        top = self._concepts.top
        needed = in_order(set(triggers) - {top}) or [top]
        if len(needed) == 1:
            needed[0].implied.append(result)
        else:
            join(self._all_of(needed[:-1]), needed[-1], result)

    def _all_of(self, triggers: list[Concept]) -> Concept:
        """An exact trigger for having each of these."""
        top = self._concepts.top
        needed = in_order(set(triggers) - {top}) or [top]
        joined = needed[0]
        for other in needed[1:]:
            if (joined, other) not in self._joined:
                both = self._joined[joined, other] = self._concepts.atom()
                join(joined, other, both)
            joined = self._joined[joined, other]
        return joined

    def _is_exact(self, concept: Concept) -> bool:
        kind = concept.kind
        if kind in (ATOM, NOMINAL, SELF):
            return concept not in self.definitions
        if concept not in self._exact:
            if kind in (AND, OR):
                exact = all(map(self._is_exact, concept.operands))
            elif kind == AT_LEAST:
                exact = concept.number == 1 and self._is_exact(concept.filler)
            else:
                plain = concept.number == 1 and concept.filler is self._concepts.top
                exact = kind == DATA_AT_LEAST and plain
            self._exact[concept] = exact
        return self._exact[concept]

    def trigger(self, concept: Concept) -> Concept:
        """⊤ if there is no better one."""
        if self._is_own_trigger(concept) or concept.kind == SELF:
            return concept
        if concept not in self._triggers:
            self._triggers[concept] = self._new_trigger(concept)
        return self._triggers[concept]

    def _new_trigger(self, concept: Concept) -> Concept:
        concepts, kind = self._concepts, concept.kind
        if kind == AND:
            return self._all_of(list(map(self.trigger, concept.operands)))
        if kind == OR:
            return self._any_of(list(map(self.trigger, concept.operands)))
        if kind == AT_LEAST:
            return self._neighbour_with(concept.role, self.trigger(concept.filler))
        if kind == DATA_AT_LEAST:
            return self._neighbour_with(concept.role, concepts.top)
        return concepts.top

    def _any_of(self, triggers: list[Concept]) -> Concept:
        if self._concepts.top in triggers:
            return self._concepts.top
        marker = self._concepts.atom()
        for trigger in triggers:
            trigger.implied.append(marker)
        return marker

    def _neighbour_with(self, role: Role, trigger: Concept) -> Concept:
        """∃R.T ⊑ M is T ⊑ ∀R⁻.M, or a domain if T is ⊤."""
        concepts = self._concepts
        marker = self._reached.get((role, trigger))
        if marker is None:
            marker = self._reached[role, trigger] = concepts.atom()
            if trigger is concepts.top:
                self._roles.add_range(role.inverse, marker)
            else:
                trigger.implied.append(concepts.all(role.inverse, marker))
        return marker

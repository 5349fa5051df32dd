"""A theory arranged so that each rule finds its partners by one look-up, and does no idle work."""

from __future__ import annotations

from owlkit.digraph import post_order
from owlkit.reasoning.el.language import BOTTOM, Theory
from owlkit.reasoning.el.roles import Roles


class Index:
    """Completes the theory with the inclusions that stand for ranges, self and transitivity.

    `links` gives the role and the target of the link that a positive existential makes.
    `bystanders` are the classes that trigger no rule, and whose subsumers are their told ones and
    those of at most one other class, their `anchor`. Saturation steps over them.
    """

    def __init__(self, theory: Theory, roles: Roles) -> None:
        self.theory = theory
        self._roles = roles
        self._recognised: dict[int, dict[int, list[int]]] = {}
        self._composed: dict[tuple[int, int], list[int]] = {}
        self._relate_selves()
        self._inherited: dict[int, list[int]] = {}  # by transitive role t, each ∃t.C
        read = roles.leading_to(set(theory.existentials))
        self._chains = self._fold_transitivity([c for c in theory.chains if c[2] in read])
        self.first_roles = roles.below(*(first for first, _, _ in self._chains))
        self.second_roles = roles.below(*(second for _, second, _ in self._chains))
        self.links = self._links(set(theory.roles.values()) if self._every_link_counts() else read)
        self.loops = {concept: role for role, concept in theory.selves.items()}
        self.fillers = {BOTTOM}.union(*theory.existentials.values(), *self._inherited.values())
        self.told = list(theory.told)
        self.bystanders: dict[int, list[int]] = {}
        self.anchor: dict[int, int] = {}
        if not theory.has_free_nominals:
            self._skip_bystanders()

    def _relate_selves(self) -> None:
        theory = self.theory
        for role in theory.negative_selves:
            for nominal in theory.nominals.values():
                loop = theory.negative_and([nominal, theory.negative_some(role, nominal)])
                theory.include(loop, theory.selves[role])
        for role, concept in theory.selves.items():
            theory.told[concept] += self._roles.ranges(role)
            theory.told[concept] += map(
                theory.selves.__getitem__, self._roles.above(role) & theory.negative_selves
            )

    def _every_link_counts(self) -> bool:
        """A link through which nothing is recognised can still lead to ⊥, or to an individual."""
        theory = self.theory
        return (
            theory.has_free_nominals
            or any(BOTTOM in told for told in theory.told)
            or any(BOTTOM in ranges for ranges in theory.ranges.values())
            or any(filler == BOTTOM for _, filler in theory.successors.values())
        )

    def _fold_transitivity(self, chains: list[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
        """Say ∃t.∃t.C ⊑ ∃t.C in place of t ∘ t ⊑ t, unless another chain needs the links of t."""
        theory = self.theory
        transitive = {role for role, second, result in chains if role == second == result}
        proper = [chain for chain in chains if len(set(chain)) > 1]
        needed = self._roles.below(*(role for chain in proper for role in chain[:2]))
        recognised = {role: dict(fillers) for role, fillers in theory.existentials.items()}
        for role in transitive - needed:
            for sup in self._roles.above(role) & recognised.keys():
                for filler, existential in recognised[sup].items():
                    along = theory.negative_some(role, filler)
                    self._inherited.setdefault(role, []).append(along)
                    if along != existential:
                        theory.told[along].append(existential)
        return proper + [(role, role, role) for role in transitive & needed]

    def _links(self, useful: set[int]) -> dict[int, tuple[int, int]]:
        theory, links = self.theory, {}
        ranges = {
            role: self._roles.ranges(role) for role in {r for r, _ in theory.successors.values()}
        }
        for concept, (role, filler) in theory.successors.items():
            if ranges[role] and concept in theory.asserted:
                theory.told[filler] += ranges[role].difference(theory.told[filler])
            elif ranges[role]:
                filler = theory.positive_and([filler, *ranges[role]])
            if role in useful:
                links[concept] = (role, filler)
        return links

    def _skip_bystanders(self) -> None:
        theory, told = self.theory, self.told
        classes = set(theory.classes.values())
        triggers = self.fillers | theory.conjunctions.keys() | theory.watched
        idle = {c for c in theory.successors if not told[c] and c not in self.links} - triggers
        candidates = {
            c: [sup for sup in told[c] if sup not in idle] for c in sorted(classes - triggers)
        }
        seen = set()
        for concept in post_order(candidates, lambda c: candidates.get(c, ())):
            seen.add(concept)
            parents = candidates.get(concept)
            if parents is None or not classes.issuperset(parents) or not seen.issuperset(parents):
                continue
            anchors: set[int] = set()
            for parent in parents:
                anchors.update(told[parent] if parent in self.bystanders else (parent,))
            if len(anchors) <= 1 and concept not in anchors:
                self.bystanders[concept] = parents
                told[concept] = list(anchors)
                if anchors:
                    self.anchor[concept] = anchors.pop()

    def recognised(self, role: int) -> dict[int, list[int]]:
        """For each subsumer of a link's target, what follows for its source."""
        found = self._recognised.get(role)
        if found is None:
            found = self._recognised[role] = {BOTTOM: [~BOTTOM]}
            for sup in self._roles.above(role):
                for filler, existential in self.theory.existentials.get(sup, {}).items():
                    found.setdefault(filler, []).append(~existential)
                for along in self._inherited.get(sup, ()):
                    found.setdefault(along, []).append(~along)
        return found

    def composed(self, first: int, second: int) -> list[int]:
        """The roles that a link of `first` followed by a link of `second` implies."""
        found = self._composed.get((first, second))
        if found is None:
            firsts, seconds = self._roles.above(first), self._roles.above(second)
            found = sorted({c for a, b, c in self._chains if a in firsts and b in seconds})
            self._composed[first, second] = found
        return found

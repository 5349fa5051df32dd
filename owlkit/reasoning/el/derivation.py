"""One run of the el engine: translate some axioms, saturate, and know how far to trust it."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from owlkit import model as m
from owlkit.progress import Budget
from owlkit.reasoning.el import nominals
from owlkit.reasoning.el.goals import Inclusion
from owlkit.reasoning.el.index import Index
from owlkit.reasoning.el.language import BOTTOM, TOP
from owlkit.reasoning.el.saturation import Saturation
from owlkit.reasoning.el.translate import Translation


class Derivation:
    """The consequences of `axioms`, prepared so that each of the `goals` can be looked up."""

    def __init__(
        self, axioms: Sequence[m.LogicalAxiom], budget: Budget, goals: Sequence[Inclusion] = ()
    ) -> None:
        self._axioms = axioms
        self._budget = budget
        self._translation = translation = Translation()
        self.theory = translation.theory
        translation.add(axioms, budget)
        self.goals = [self._goal(sub, sup) for sub, sup in goals]
        self.index = Index(self.theory, translation.finish(axioms))
        self.saturation = Saturation(self.index, budget)
        self.lacking = translation.lacking
        self._roots = [TOP, *self.theory.nominals.values()]

    def _goal(self, sub: m.ClassExpression, sup: m.ClassExpression) -> tuple[int, int]:
        translation, goal = self._translation, m.SubClassOf(sub, sup)
        translation.data.axiom = goal
        if isinstance(sub, m.ObjectOneOf) and len(sub.individuals) == 1:
            root = self.theory.nominal(sub.individuals[0])
        else:
            root = translation.concepts.positive(sub)
        wanted = translation.concepts.negative(sup)
        self.theory.watched.add(wanted)
        if translation.concepts.lacking:
            translation.lacking[goal] = translation.concepts.lacking.pop()
        return root, wanted

    def saturate(self, roots: Collection[int] = ()) -> None:
        """Find all subsumers of these concepts, of ⊤ and of each individual."""
        self._roots = list(dict.fromkeys([*self._roots, *roots]))
        while True:
            self.saturation.saturate(self._roots)
            unmet = nominals.unmet_memberships(self.saturation)
            inhabited = nominals.inhabited(self.saturation) if unmet else set()
            learnt = [(nominal, root) for nominal, root in unmet if root in inhabited]
            if not learnt or self.clashes():
                break
            for nominal, root in learnt:
                self.index.told[nominal].append(root)
            self.saturation = Saturation(self.index, self._budget)
        if unmet:
            self._blame_nominals({nominal for nominal, _ in unmet})
        self._check_keys()
        contexts = self.saturation.contexts.values()
        self.lacking |= self._translation.data.undecided(c.subsumers for c in contexts)

    def clashes(self) -> bool:
        """Whether the axioms are known to be inconsistent."""
        roots = [TOP, *self.theory.nominals.values()]
        return any(BOTTOM in self.saturation.subsumers(root) for root in roots)

    def proves(self, root: int, wanted: int) -> bool:
        return not self.saturation.subsumers(root).isdisjoint((wanted, BOTTOM))

    def _blame_nominals(self, concepts: set[int]) -> None:
        individuals = {one for one, concept in self.theory.nominals.items() if concept in concepts}
        reason = "a class that could have no instance but one individual"
        blamed = [
            axiom
            for axiom in self._axioms
            for node in m.walk(axiom)
            if isinstance(node, m.ObjectOneOf | m.ObjectHasValue)
            and not individuals.isdisjoint(node.children())
        ]
        # With none to blame, the nominal is the question's own.
        self.lacking |= dict.fromkeys(blamed or [m.SubClassOf(m.THING, m.THING)], reason)

    def _check_keys(self) -> None:
        """A key changes nothing while it applies to at most one named individual."""
        named = [c for one, c in self.theory.nominals.items() if type(one) is m.NamedIndividual]
        for axiom, keyed in self._translation.keys:
            if sum(keyed in self.saturation.subsumers(concept) for concept in named) > 1:
                self.lacking[axiom] = "a key that applies to several individuals"

"""Known and possible subsumers: each model shrinks the gap, and only the gap is tested."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from owlkit.reasoning.normal.language import Concept
from owlkit.reasoning.services.prover import Prover, Witness


class Subsumers:
    """The named classes above one concept: a class, or the nominal of an individual."""

    def __init__(self, concept: Concept, witness: Witness) -> None:
        self.concept = concept
        self.known = dict.fromkeys(witness.certain)
        self.possible = witness.possible

    def narrow(self, witness: Witness) -> None:
        """Use another element of the concept, found with no further assumption."""
        self.known.update(dict.fromkeys(witness.certain))
        self._keep(witness)

    def _keep(self, witness: Witness) -> None:
        present = {*witness.certain, *witness.possible}
        self.possible = [c for c in self.possible if c in present and c not in self.known]

    def accept(self, iris: Collection[str]) -> None:
        """Take these classes as subsumers without a test."""
        if self.possible:
            proven = set(iris)
            self.known.update(dict.fromkeys(c for c in self.possible if c.name in proven))
            self.possible = [c for c in self.possible if c not in self.known]

    def inherit(self, others: Mapping[Concept, Subsumers]) -> None:
        """What is above a known subsumer is known too."""
        if self.possible:
            for above in [others[c] for c in self.known if c in others]:
                self.known.update(above.known)
            self.possible = [c for c in self.possible if c not in self.known]

    def test_one(self, prover: Prover, steps: int, *, bulk: bool) -> None:
        """Settle the first possible subsumer, and any others that a counterexample refutes."""
        first, *others = self.possible
        witness = prover.witness([self.concept, first.neg], others if bulk else (), steps)
        self.possible = others
        if witness is None:
            self.known[first] = None
        else:
            self._keep(witness)

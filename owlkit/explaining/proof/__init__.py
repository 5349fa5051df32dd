"""Tableau proofs as the courses write them. This prover is built to be read, not to be fast."""

from owlkit.explaining.proof.prover import prove
from owlkit.explaining.proof.result import Line, OutOfScope, Proof, Rule

__all__ = ["Line", "OutOfScope", "Proof", "Rule", "prove"]

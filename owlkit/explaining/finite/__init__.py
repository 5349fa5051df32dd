"""Finite interpretations: evaluating in one, and finding one in which an axiom fails."""

from owlkit.explaining.finite.interpretation import Interpretation, Verdict
from owlkit.explaining.finite.search import counter_model

__all__ = ["Interpretation", "Verdict", "counter_model"]

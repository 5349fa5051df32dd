"""Finite interpretations: evaluating in one, and finding one in which an axiom fails."""

from owlkit.explaining.finite.interpretation import Interpretation, Truth
from owlkit.explaining.finite.search import counter_model

__all__ = ["Interpretation", "Truth", "counter_model"]

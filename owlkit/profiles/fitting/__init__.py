"""The part of an ontology that fits EL, QL or RL, for `convert --to-profile`."""

from owlkit.profiles.fitting.whole import Fitted, fit, fitted_conversion

__all__ = ["Fitted", "fit", "fitted_conversion"]

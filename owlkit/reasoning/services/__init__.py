"""Classification, realisation and entailment, for any engine that can look for a model."""

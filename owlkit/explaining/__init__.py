"""Why something follows, and why it does not: justifications, proofs and counter-models."""

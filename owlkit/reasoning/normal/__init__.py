"""Axioms as rules over a small language of shared concepts, for the engines that build models."""

"""A consequence-based reasoner for OWL 2 EL.

`translate` turns axioms into the integers of `language`, `index` arranges them for the rules, and
`saturation` applies the rules. docs/reason.md says what it decides.
"""

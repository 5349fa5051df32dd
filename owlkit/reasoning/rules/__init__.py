"""Reasoning by saturation: a table of rules, run over triples until nothing new follows.

What every back end shares: `language`, `parser` and `ruleset` (the rules), `specialise` and `lists`
(the rules as plain joins for one schema), `values` (the built-in tests) and `omissions` (what a
written closure leaves out). The other modules run the rules in memory.
"""

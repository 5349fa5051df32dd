"""The SROIQ(D) tableau. docs/tableau.md says how its parts fit, and why they are sound."""

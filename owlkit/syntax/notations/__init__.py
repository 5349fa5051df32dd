"""Further notations for one class expression: LaTeX, brackets, first-order and modal logic."""

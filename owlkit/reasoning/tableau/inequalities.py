"""Linear inequalities over the natural numbers: the dual simplex method, with branch and bound."""

from __future__ import annotations

from owlkit.reasoning.tableau.effort import Effort

# The row (a1, …, an, b) says a1·x1 + … + an·xn ≤ b.
Rows = tuple[tuple[int, ...], ...]


def solve(rows: Rows, effort: Effort) -> tuple[int, ...] | None:
    """A solution in natural numbers, if there is one."""
    todo = [rows]
    while todo:
        system = todo.pop()
        vertex = _vertex(system, effort)
        if vertex is None:
            continue
        values, scale = vertex
        broken = [position for position, value in enumerate(values) if value % scale]
        if not broken:
            return tuple([value // scale for value in values])
        unit = [int(position == broken[0]) for position in range(len(values))]
        floor = values[broken[0]] // scale
        todo.append((*system, (*unit, floor)))
        todo.append((*system, (*[-one for one in unit], -floor - 1)))
    return None


def _vertex(rows: Rows, effort: Effort) -> tuple[list[int], int] | None:
    """A solution in fractions: numerators, and their one denominator.

    Row r says scale·basic[r] + Σ table[r][c]·free[c] = table[r][-1]. Always taking the variable
    with the lowest number (Bland's rule) keeps it from cycling.
    """
    table = [list(row) for row in rows]
    width = len(rows[0]) - 1
    free, basic = list(range(width)), list(range(width, width + len(rows)))
    scale = 1
    while negative := [(basic[r], r) for r, row in enumerate(table) if row[-1] < 0]:
        effort.step()
        r = min(negative)[1]
        helpful = [(free[c], c) for c in range(width) if table[r][c] < 0]
        if not helpful:
            return None
        c = min(helpful)[1]
        scale = _pivot(table, r, c, scale)
        basic[r], free[c] = free[c], basic[r]
    values = [0] * width
    for variable, row in zip(basic, table, strict=True):
        if variable < width:
            values[variable] = row[-1]
    return values, scale


def _pivot(table: list[list[int]], r: int, c: int, scale: int) -> int:
    """Exchange two variables at a negative entry. Every division is exact (Bareiss)."""
    pivot = table[r] = [-entry for entry in table[r]]
    size = pivot[c]
    for position, row in enumerate(table):
        factor = row[c]
        if position != r and (factor or size != scale):
            table[position] = [
                (a * size - factor * b) // scale for a, b in zip(row, pivot, strict=True)
            ]
            table[position][c] = factor
    pivot[c] = -scale
    return size

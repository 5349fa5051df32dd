import random
from itertools import product

from owlkit.progress import Budget
from owlkit.reasoning.tableau.effort import Effort
from owlkit.reasoning.tableau.inequalities import solve


def satisfies(values, rows):
    return all(
        sum(a * x for a, x in zip(row, values, strict=True)) <= bound for *row, bound in rows
    )


def test_it_agrees_with_trying_every_point():
    rng, solved = random.Random(1), 0
    for _ in range(300):
        rows = [(*[rng.randint(-3, 3) for _ in range(3)], rng.randint(-6, 6)) for _ in range(4)]
        rows.append((1, 1, 1, 5))
        found = solve(tuple(rows), Effort(Budget()))
        if found is None:
            assert not any(satisfies(point, rows) for point in product(range(6), repeat=3))
        else:
            assert min(found) >= 0
            assert satisfies(found, rows)
            solved += 1
    assert 30 < solved < 270

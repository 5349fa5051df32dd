"""Guess what a misspelt word was meant to be."""

from collections.abc import Iterable


def edit_distance(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped to turn `a` into `b`."""
    before: list[int] = []
    previous = list(range(len(b) + 1))
    for i, letter in enumerate(a, 1):
        row = [i]
        for j, other in enumerate(b, 1):
            cost = min(previous[j] + 1, row[-1] + 1, previous[j - 1] + (letter != other))
            if i > 1 and j > 1 and letter == b[j - 2] and other == a[i - 2]:
                cost = min(cost, before[j - 2] + 1)
            row.append(cost)
        before, previous = previous, row
    return previous[-1]


def closest(word: str, candidates: Iterable[str]) -> list[str]:
    """The candidates nearest to `word`, if any is near enough to be a slip. Case costs least."""
    allowed = 1 if len(word) <= 4 else 2 if len(word) <= 12 else 3
    folded = word.lower()
    ranked = [
        ((distance, edit_distance(word, candidate)), candidate)
        for candidate in candidates
        if abs(len(candidate) - len(word)) <= allowed
        and (distance := edit_distance(folded, candidate.lower())) <= allowed
    ]
    best = min((rank for rank, _ in ranked), default=None)
    return sorted({candidate for rank, candidate in ranked if rank == best})


def did_you_mean(word: str, candidates: Iterable[str]) -> str | None:
    """A finding's help text, or None if nothing is near."""
    guesses = closest(word, candidates)[:3]
    return f"did you mean {' or '.join(guesses)}?" if guesses else None

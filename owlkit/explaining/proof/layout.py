"""From the steps that a search took to numbered lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from owlkit import model as m
from owlkit.digraph import reachable
from owlkit.explaining.proof.branch import Step, individuals_of, is_generated, renamed
from owlkit.explaining.proof.result import Line


class Layout:
    """Keeps the wanted steps and what they rest on. Each branch letters its own individuals."""

    def __init__(self, wanted: Sequence[Step], letters: Iterator[m.Individual]) -> None:
        self.lines: list[Line] = []
        self.names: dict[m.Individual, m.Individual] = {}
        self._letters = letters
        self._drawn: list[m.Individual] = []
        self._numbers: dict[Step | None, int] = {None: 0}
        self._letters_used = [0]  # on the branch of each line
        kept = reachable(wanted, lambda step: (*step.premises, *step.origins))
        for step in sorted(kept, key=lambda step: step.serial):
            self._write(step)

    def _line_above(self, step: Step) -> int:
        skipped, above = [], step.previous
        while above is not None and above not in self._numbers:
            skipped.append(above)
            above = above.previous
        self._numbers.update(dict.fromkeys(skipped, self._numbers[above]))
        return self._numbers[above]

    def _write(self, step: Step) -> None:
        previous = self._line_above(step)
        used = self._letters_used[previous]
        for individual in individuals_of(step.fact):
            if is_generated(individual) and individual not in self.names:
                if used == len(self._drawn):
                    self._drawn.append(next(self._letters))
                self.names[individual] = self._drawn[used]
                used += 1
        self._letters_used.append(used)
        number = self._numbers[step] = len(self.lines) + 1
        premises = tuple(sorted({self._numbers[premise] for premise in step.premises}))
        fact = renamed(step.fact, self.names)
        self.lines.append(
            Line(number, fact, step.rule, premises, step.axiom, previous, step.is_alternative)
        )

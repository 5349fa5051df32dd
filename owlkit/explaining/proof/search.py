"""Depth-first search through the branches, left one first."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain

from owlkit import model as m
from owlkit.explaining.proof import choices
from owlkit.explaining.proof.branch import Branch, Step
from owlkit.explaining.proof.choices import Split
from owlkit.explaining.proof.deduction import Deduction
from owlkit.explaining.proof.generation import Generation
from owlkit.explaining.proof.result import Rule


@dataclass
class _Fork:
    split: Split
    above: Step | None
    clashes_before: int
    taken: int = 0
    rests_on: int = 0  # the earlier choices that its closed alternatives needed


class Search:
    """A fork that a clash does not rest on is dropped, with its other alternatives."""

    def __init__(self, branch: Branch, deduction: Deduction, generation: Generation) -> None:
        self._branch, self._deduction, self._generation = branch, deduction, generation
        self._forks: list[_Fork] = []
        self._clashes: list[Step] = []

    def run(self) -> list[Step]:
        """The clashes that the proof needs. Afterwards the branch is closed, or complete."""
        while True:
            self._deduction.saturate()
            if not (self._backtrack() if self._branch.closed else self._advance()):
                return self._clashes

    def _advance(self) -> bool:
        """What is forced comes first. Then ∃ and ≥ on given individuals, once for all branches."""
        branch = self._branch
        undecided = list(choices.disjunctions(branch))
        forced = (split for split in undecided if choices.is_forced(branch, split))
        split = next(chain(choices.large_number_clashes(branch), forced), None)
        if split is None:
            if self._generation.expand_given():
                return True
            others = chain(choices.merges(branch), undecided, choices.undecided_fillers(branch))
            split = next(others, None)
        if split is None:
            return self._generation.expand_generated()
        if len(split.alternatives) > 1:
            self._forks.append(_Fork(split, branch.last, len(self._clashes)))
            self._take_next()
        elif split.alternatives:
            branch.add(split.alternatives[0], split.rule, *split.premises)
        else:
            branch.add(m.ClassAssertion(m.NOTHING, split.about), Rule.CLASH, *split.premises)
        return True

    def _take_next(self) -> None:
        fork = self._forks[-1]
        _, alternatives, rule, premises = fork.split
        self._branch.go_back_to(fork.above)
        self._branch.add(alternatives[fork.taken], rule, *premises, choice=1 << len(self._forks))
        fork.taken += 1

    def _backtrack(self) -> bool:
        """Whether an alternative is left to try."""
        clash = self._branch.last
        assert clash is not None
        rests_on, newest = clash.choices, len(self._clashes)
        self._clashes.append(clash)
        while self._forks:
            fork, bit = self._forks[-1], 1 << len(self._forks)
            if rests_on & bit:
                rests_on = fork.rests_on = fork.rests_on | (rests_on & ~bit)
                if fork.taken < len(fork.split.alternatives):
                    self._take_next()
                    return True
            else:
                del self._clashes[fork.clashes_before : newest]
            newest = self._forks.pop().clashes_before
        return False

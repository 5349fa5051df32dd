"""Small automata over roles: which paths of edges imply a role."""

from __future__ import annotations

from typing import Final

from owlkit.digraph import reachable
from owlkit.progress import Budget
from owlkit.reasoning.normal.language import Role

# Determinising is given up when it makes an automaton this many times larger.
_GROWTH_ALLOWED: Final = 4


class Automaton:
    """State 0 is the initial one. `skips` are the moves that read nothing."""

    def __init__(self) -> None:
        self.moves: list[dict[Role, list[int]]] = []
        self.skips: list[list[int]] = []
        self.final: set[int] = set()

    def add_state(self) -> int:
        self.moves.append({})
        self.skips.append([])
        return len(self.moves) - 1

    def embed(self, part: Automaton, start: int, end: int) -> None:
        """Let each word of `part`, which has no skips, lead from `start` to `end`."""
        offset = len(self.moves)
        self.skips[start].append(offset)
        for state, moves in enumerate(part.moves):
            self.moves.append({role: [offset + t for t in ends] for role, ends in moves.items()})
            self.skips.append([end] if state in part.final else [])

    def reduced(self, budget: Budget) -> Automaton:
        """One for the same words, with no skips and few states."""
        plain = self._without_skips(True, budget) or self._without_skips(False, budget)
        assert plain is not None
        return plain._merged(budget)

    def _closure(self, states: frozenset[int]) -> frozenset[int]:
        seen = reachable(states, self.skips.__getitem__)
        return frozenset([state for state in seen if self.moves[state] or state in self.final])

    def _moves_from(self, states: frozenset[int]) -> dict[Role, list[int]]:
        joined: dict[Role, list[int]] = {}
        for state in sorted(states):
            for role, ends in self.moves[state].items():
                joined[role] = joined[role] + ends if role in joined else ends
        return joined

    def _without_skips(self, deterministic: bool, budget: Budget) -> Automaton | None:
        """The subset construction. None if it is to be deterministic and grows too large."""
        result = Automaton()
        subsets = [self._closure(frozenset([0]))]
        numbers = {subsets[0]: 0}
        reached: dict[frozenset[int], int] = {}
        while len(result.moves) < len(subsets):
            if deterministic and len(subsets) > _GROWTH_ALLOWED * len(self.moves):
                return None
            budget.check()
            state = result.add_state()
            if not self.final.isdisjoint(subsets[state]):
                result.final.add(state)
            for role, ends in self._moves_from(subsets[state]).items():
                parts = [frozenset(ends)] if deterministic else [frozenset([end]) for end in ends]
                for part in parts:
                    if part not in reached:
                        subset = self._closure(part)
                        reached[part] = numbers.setdefault(subset, len(subsets))
                        if reached[part] == len(subsets):
                            subsets.append(subset)
                result.moves[state][role] = [reached[part] for part in parts]
        return result

    def _merged(self, budget: Budget) -> Automaton:
        """States that behave alike become one."""
        block = [int(state in self.final) for state in range(len(self.moves))]
        count = 0
        while True:
            budget.check()
            numbers: dict[tuple[int, frozenset[tuple[Role, int]]], int] = {}
            refined = []
            for state, moves in enumerate(self.moves):
                steps = [(role, block[end]) for role, ends in moves.items() for end in ends]
                refined.append(numbers.setdefault((block[state], frozenset(steps)), len(numbers)))
            block = refined
            if len(numbers) == count:
                break
            count = len(numbers)
        result = Automaton()
        for state, moves in enumerate(self.moves):
            if block[state] == len(result.moves):
                result.moves[result.add_state()].update(
                    {role: sorted({block[end] for end in ends}) for role, ends in moves.items()}
                )
        result.final = {block[state] for state in self.final}
        return result

    def widest_moves(self, state: int) -> list[tuple[Role, int]]:
        """The moves from a state, less those that a move by a superrole covers."""
        moves = self.moves[state]
        kept: dict[tuple[Role, int], None] = {}
        for role in sorted(moves, key=_count_supers):
            for end in moves[role]:
                if not any((above, end) in kept for above in role.supers):
                    kept[role, end] = None
        return list(kept)


def _count_supers(role: Role) -> int:
    return len(role.supers)

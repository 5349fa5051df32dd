"""Regular languages closed under complement and intersection, by Brzozowski's derivatives.

A language is its own automaton state, and its transitions are worked out on first use. So matching
never backtracks, and a large count or automaton costs only as much of it as is visited.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import reduce
from itertools import count, pairwise
from typing import Final
from weakref import WeakValueDictionary

from owlkit.datatypes.intervals import Intervals
from owlkit.datatypes.values import CannotDecide
from owlkit.digraph import reachable

# The characters of XML 1.1.
CHARACTERS: Final = Intervals(False, (1, 0xD800, 0xE000, 0xFFFE, 0x10000, 0x110000))
# How many terms one question may make, and states it may visit.
MAX_STEPS: Final = 100_000

_CHARS, _EMPTY_WORD, _SEQUENCE, _REPEAT, _UNION, _INTERSECTION, _COMPLEMENT = range(7)
_serials: Final = count()


class Language:
    """A term. Equal terms are one object, which the functions below make."""

    def __init__(
        self,
        kind: int,
        parts: tuple[Language, ...],
        nullable: bool,
        chars: Intervals,
        repeats: tuple[int, int | None],
    ) -> None:
        self.kind, self.parts, self.chars, self.repeats = kind, parts, chars, repeats
        self.nullable = nullable  # whether it holds the empty word
        self.serial = next(_serials)
        self._after: dict[int, Language] = {}
        self._moves: dict[Language, Intervals] | None = None

    def __and__(self, other: Language) -> Language:
        return intersection((self, other))

    def __or__(self, other: Language) -> Language:
        return union((self, other))

    def __invert__(self) -> Language:
        if self.kind == _COMPLEMENT:
            return self.parts[0]
        return _term(_COMPLEMENT, (self,), not self.nullable)

    def matches(self, codes: Iterable[int]) -> bool:
        state, allowance = self, Allowance()
        for code in codes:
            following = state._after.get(code)
            if following is None:
                if state is NO_WORD or state is ANY_WORD:
                    break
                following = state.after(code)
                allowance.check()
            state = following
        return state.nullable

    def after(self, code: int) -> Language:
        """The derivative: what may follow the character."""
        if self is NO_WORD or self is ANY_WORD:
            return self
        if code not in self._after:
            self._after[code] = self._derive(code)
        return self._after[code]

    def _derive(self, code: int) -> Language:
        if self.kind == _SEQUENCE:
            return union([concatenation(head.after(code), rest) for head, rest in self._heads()])
        if self.kind == _REPEAT:
            least, most = self.repeats
            rest = repeat(self.parts[0], max(least - 1, 0), None if most is None else most - 1)
            return concatenation(self.parts[0].after(code), rest)
        if self.kind == _COMPLEMENT:
            return ~self.parts[0].after(code)
        if self.kind == _CHARS:
            return EMPTY_WORD if self.chars.holds(code) else NO_WORD
        derived = [part.after(code) for part in self.parts]
        return intersection(derived) if self.kind == _INTERSECTION else union(derived)

    def _heads(self) -> list[tuple[Language, Language]]:
        """Each member of a sequence that can read the first character, with what follows it."""
        heads, rest = [], self
        while rest.kind == _SEQUENCE:
            head, rest = rest.parts
            heads.append((head, rest))
            if not head.nullable:
                return heads
        return [*heads, (rest, EMPTY_WORD)]

    def _first_cuts(self) -> set[int]:
        """Between two of these, all characters have the same derivative."""
        terms = reachable([self], Language._first_parts)
        return set(CHARACTERS.cuts).union(*(term.chars.cuts for term in terms))

    def _first_parts(self) -> tuple[Language, ...]:
        """The parts that may read the first character."""
        leads = self.kind == _SEQUENCE and not self.parts[0].nullable
        return self.parts[:1] if leads else self.parts

    def moves(self) -> dict[Language, Intervals]:
        """Each next state but the dead one, with the characters that lead there."""
        if self._moves is None:
            spans: dict[Language, list[tuple[int, int]]] = {}
            for start, stop in pairwise(sorted(self._first_cuts())):
                if CHARACTERS.holds(start) and (target := self.after(start)) is not NO_WORD:
                    spans.setdefault(target, []).append((start, stop))
            self._moves = {target: Intervals.covering(found) for target, found in spans.items()}
        return self._moves


class Allowance:
    """Stops a question that takes too many steps. Each new term is one, and so is each check."""

    def __init__(self) -> None:
        self._last = next(_serials) + MAX_STEPS

    def check(self) -> None:
        if next(_serials) > self._last:
            raise CannotDecide("an xsd:pattern needs too large an automaton")


_terms: Final[WeakValueDictionary[object, Language]] = WeakValueDictionary()
_NO_CHARS: Final = Intervals(False)


def _term(
    kind: int,
    parts: tuple[Language, ...],
    nullable: bool,
    chars: Intervals = _NO_CHARS,
    repeats: tuple[int, int | None] = (0, 0),
) -> Language:
    # A key that held the parts would keep them alive, and through their derivatives the term too.
    key = (kind, tuple([part.serial for part in parts]), chars, repeats)
    term = _terms.get(key)
    if term is None:
        term = _terms[key] = Language(kind, parts, nullable, chars, repeats)
    return term


NO_WORD: Final = _term(_CHARS, (), False)
ANY_WORD: Final = ~NO_WORD
EMPTY_WORD: Final = _term(_EMPTY_WORD, (), True)


def one_of(chars: Intervals) -> Language:
    return _term(_CHARS, (), False, chars.join(CHARACTERS, operator.and_))


def concatenation(first: Language, second: Language) -> Language:
    if first is NO_WORD or second is NO_WORD:
        return NO_WORD
    if first is EMPTY_WORD or second is EMPTY_WORD:
        return second if first is EMPTY_WORD else first
    return _term(_SEQUENCE, (first, second), first.nullable and second.nullable)


def sequence(members: list[Language]) -> Language:
    return reduce(lambda rest, head: concatenation(head, rest), reversed(members), EMPTY_WORD)


def repeat(body: Language, least: int, most: int | None) -> Language:
    if most == 0 or body is EMPTY_WORD:
        return EMPTY_WORD
    least = 0 if body.nullable else least
    return _term(_REPEAT, (body,), least == 0, repeats=(least, most))


def _gathered(kind: int, members: Iterable[Language], neutral: Language) -> Language:
    flat = {part for term in members for part in (term.parts if term.kind == kind else (term,))}
    flat.discard(neutral)
    if ~neutral in flat or any(t.kind == _COMPLEMENT and t.parts[0] in flat for t in flat):
        return ~neutral
    if len(flat) < 2:
        return flat.pop() if flat else neutral
    nullable = (any if kind == _UNION else all)(term.nullable for term in flat)
    return _term(kind, tuple(sorted(flat, key=operator.attrgetter("serial"))), nullable)


def union(members: Iterable[Language]) -> Language:
    return _gathered(_UNION, members, NO_WORD)


def intersection(members: Iterable[Language]) -> Language:
    return _gathered(_INTERSECTION, members, ANY_WORD)

"""Sets of strings, with and without language tags.

Lengths are kept apart from patterns, so that a length of a million builds no automaton.
"""

from __future__ import annotations

import itertools
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Final, NamedTuple

from owlkit.datatypes.intervals import Intervals, Join
from owlkit.datatypes.lines import count_words, listable
from owlkit.datatypes.patterns import parse_pattern
from owlkit.datatypes.regular import ANY_WORD, CHARACTERS, NO_WORD, Allowance, Language

# The well-formed tags of BCP 47, in lower case.
_PRIVATE: Final = "x(-[a-z0-9]{1,8})+"
_WELL_FORMED_TAG: Final = (
    "([a-z]{2,3}(-[a-z]{3}){0,3}|[a-z]{4,8})(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?"
    "(-([a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*(-[0-9a-wyz](-[a-z0-9]{2,8})+)*"
    f"(-{_PRIVATE})?|{_PRIVATE}|en-gb-oed|sgn-(be-fr|be-nl|ch-de)"
    "|i-(ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu)"
)

# For each state, how many words of one length lead to it.
_Paths = dict[Language, int]


def _width(chars: Intervals) -> int:
    return int(sum(chars.cuts[1::2]) - sum(chars.cuts[::2]))


def _one_longer(paths: _Paths, up_to: int, allowance: Allowance) -> _Paths:
    longer: _Paths = {}
    for state, ways in paths.items():
        for target, chars in state.moves().items():
            longer[target] = min(longer.get(target, 0) + ways * _width(chars), up_to)
        allowance.check()
    return longer


@lru_cache(maxsize=4096)
def _count(language: Language, start: int, stop: int | None, up_to: int) -> int:
    """Counts are capped, so they must come round to an earlier length's. Such laps are skipped."""
    if language is ANY_WORD:
        return count_words(_width(CHARACTERS), start, stop, up_to)
    paths, length, total, allowance = {language: 1}, 0, 0, Allowance()
    seen: dict[frozenset[tuple[Language, int]], tuple[int, int]] = {}
    while paths and total < up_to and length != stop:
        if length == start:
            seen.clear()
        then, total_then = seen.setdefault(frozenset(paths.items()), (length, total))
        if lap := length - then:
            end = start if length < start else stop
            if end is None:
                return up_to if total > total_then else total
            laps = (end - length) // lap
            length, total = length + laps * lap, total + laps * (total - total_then)
            seen.clear()
            continue
        if length >= start:
            total += sum(ways for state, ways in paths.items() if state.nullable)
        length += 1
        if total < up_to:
            paths = _one_longer(paths, up_to, allowance)
    return min(total, up_to)


def _steps(state: Language, useful: set[Language]) -> Iterator[tuple[str, Language]]:
    """Letters come first, for the sake of whoever reads a sample."""
    moves = [(chars, target) for target, chars in state.moves().items() if target in useful]
    for low, high in ((0x61, 0x7B), (0x21, 0x61), (0x7B, 0x110000), (0, 0x21)):
        for chars, target in moves:
            for start, stop in chars.spans():
                for code in range(max(start, low), min(stop, high)):
                    yield chr(code), target


def _words_through(layers: list[set[Language]]) -> Iterator[str]:
    """The words that end in the last layer, where layer n has the states reached by n letters."""
    useful = [{state for state in layers[-1] if state.nullable}]
    for layer in reversed(layers[:-1]):
        useful.append({state for state in layer if not useful[-1].isdisjoint(state.moves())})
    useful.reverse()
    word: list[str] = []
    stack: list[Iterator[tuple[str, Language]]] = [iter([("", state) for state in useful[0]])]
    while stack:
        step = next(stack[-1], None)
        if step is None:
            stack.pop()
            continue
        word[len(stack) - 1 :] = [step[0]]
        if len(stack) == len(useful):
            yield "".join(word)
        else:
            stack.append(_steps(step[1], useful[len(stack)]))


def _words(language: Language, start: int, stop: int | None, up_to: int) -> Iterator[str]:
    def shortest_first() -> Iterator[str]:
        layers, allowance = [{language}], Allowance()
        listable(start)
        while True:
            if len(layers) > start and any(state.nullable for state in layers[-1]):
                yield from _words_through(layers)
            layers.append(set(_one_longer(dict.fromkeys(layers[-1], 1), 1, allowance)))

    return itertools.islice(shortest_first(), _count(language, start, stop, up_to))


class Words(NamedTuple):
    """A language for each stretch of lengths. `starts` ascends from 0."""

    starts: tuple[int, ...]
    languages: tuple[Language, ...]

    @classmethod
    def of(cls, language: Language) -> Words:
        return cls((0,), (language,))

    @classmethod
    def with_lengths(cls, lengths: Intervals) -> Words:
        starts = tuple(sorted({0, *lengths.cuts}))
        return cls(starts, tuple(ANY_WORD if lengths.holds(n) else NO_WORD for n in starts))

    def _language_at(self, length: int) -> Language:
        return self.languages[bisect_right(self.starts, length) - 1]

    def _stretches(self) -> Iterator[tuple[Language, int, int | None]]:
        return zip(self.languages, self.starts, (*self.starts[1:], None), strict=True)

    def holds(self, text: str) -> bool:
        return self._language_at(len(text)).matches(map(ord, text))

    def complement(self) -> Words:
        return Words(self.starts, tuple(~language for language in self.languages))

    def join(self, other: Words, how: Join) -> Words:
        starts: list[int] = []
        languages: list[Language] = []
        for start in sorted({*self.starts, *other.starts}):
            language = how(self._language_at(start), other._language_at(start))
            if languages[-1:] != [language]:
                starts.append(start)
                languages.append(language)
        return Words(tuple(starts), tuple(languages))

    def size(self, up_to: int) -> int:
        return min(sum(_count(*stretch, up_to) for stretch in self._stretches()), up_to)

    def keys(self, up_to: int) -> Iterator[str]:
        words = (word for stretch in self._stretches() for word in _words(*stretch, up_to))
        return itertools.islice(words, up_to)


ALL_WORDS: Final = Words.of(ANY_WORD)


@cache
def tags_in_range(language_range: str) -> Language:
    """The extended filtering of RFC 4647, 3.3.2."""
    first, *others = language_range.lower().split("-")
    later = "".join(f"(-[^-]{{2,}})*-{subtag}" for subtag in others if subtag != "*")
    return parse_pattern(f"{'[^-]+' if first == '*' else first}{later}(-.*)?")


class TaggedWords(NamedTuple):
    """The language tags are split into cases, and each case has its texts."""

    cases: tuple[tuple[Language, Words], ...]

    @classmethod
    def of(cls, texts: Words) -> TaggedWords:
        return cls(((ANY_WORD, texts),))

    @classmethod
    def with_tags(cls, tags: Language) -> TaggedWords:
        return cls(((tags, ALL_WORDS), (~tags, ALL_WORDS.complement())))

    def _inhabited(self) -> Iterator[tuple[Words, Words]]:
        for tags, texts in self.cases:
            if texts.size(1):
                yield Words.of(tags & parse_pattern(_WELL_FORMED_TAG)), texts

    def holds(self, key: tuple[str, str]) -> bool:
        text, tag = key
        return any(tags.matches(map(ord, tag)) and texts.holds(text) for tags, texts in self.cases)

    def complement(self) -> TaggedWords:
        return TaggedWords(tuple((tags, texts.complement()) for tags, texts in self.cases))

    def join(self, other: TaggedWords, how: Join) -> TaggedWords:
        tags_of: dict[Words, Language] = {}
        for (tags, texts), (more_tags, more_texts) in itertools.product(self.cases, other.cases):
            joined = texts.join(more_texts, how)
            tags_of[joined] = tags_of.get(joined, NO_WORD) | (tags & more_tags)
        if len(tags_of) == 1:
            return TaggedWords.of(*tags_of)
        return TaggedWords(tuple((tags, texts) for texts, tags in tags_of.items()))

    def size(self, up_to: int) -> int:
        if self.cases == ((ANY_WORD, ALL_WORDS),):
            return up_to
        sizes = (tags.size(up_to) * texts.size(up_to) for tags, texts in self._inhabited())
        return min(sum(sizes), up_to)

    def keys(self, up_to: int) -> Iterator[tuple[str, str]]:
        pairs = (
            (text, tag)
            for tags, texts in self._inhabited()
            for tag in tags.keys(up_to)
            for text in texts.keys(up_to)
        )
        return itertools.islice(pairs, up_to)

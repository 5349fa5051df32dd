"""How a derived triple spells a value that the input writes in several ways, as 1 and 01 and 1.0.

Every spelling follows, but writing them all would count one value several times in a query.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from owlkit.model import Literal
from owlkit.reasoning.rules.language import Rule
from owlkit.vocabulary import OWL

HAS_VALUE = OWL + "hasValue"


class Spellings:
    """Subjects, predicates and values are whatever ids a back end has for them, after merging."""

    def __init__(self) -> None:
        self._written: dict[tuple[Hashable, ...], set[Literal]] = {}

    def note(self, subject: Hashable, predicate: Hashable, value: Hashable, text: Literal) -> None:
        """An asserted triple."""
        for key in (value,), (value, subject), (value, subject, predicate):
            self._written.setdefault(key, set()).add(text)

    def note_prescribed(self, value: Hashable, text: Literal) -> None:
        """The object of `HAS_VALUE`, or one of `concluded_literals`."""
        for key in (value,), (value, None):
            self._written.setdefault(key, set()).add(text)

    def every(self, value: Hashable) -> list[Literal]:
        return sorted(self._written.get((value,), ()))

    def nearest(self, subject: Hashable, predicate: Hashable, value: Hashable) -> list[Literal]:
        """As in this triple, or else for this subject, or else as prescribed, or else any one."""
        for key in (value, subject, predicate), (value, subject), (value, None):
            if key in self._written:
                return sorted(self._written[key])
        return self.every(value)[:1]


def concluded_literals(rules: Iterable[Rule]) -> list[Literal]:
    objects = (pattern.object for rule in rules for pattern in rule.head)
    return [value for value in objects if isinstance(value, Literal)]

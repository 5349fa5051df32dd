"""Triples of integers, kept so that joins work on whole sets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from typing import Final

Fact = tuple[int, int, int]
Index = dict[int, set[int]]

NONE: Final[frozenset[int]] = frozenset()


def _insert(index: Index, key: int, member: int) -> None:
    if (members := index.get(key)) is None:
        index[key] = {member}
    else:
        members.add(member)


def _discard(index: Index, key: int, member: int) -> None:
    members = index[key]
    members.discard(member)
    if not members:
        del index[key]


class Table:
    """The triples of one predicate. The index by subject is built when a join first needs it."""

    __slots__ = ("_by_subject", "_subjects", "by_object")

    def __init__(self, by_object: Index | None = None) -> None:
        self.by_object: Index = by_object or {}
        self._by_subject: Index | None = None
        self._subjects: set[int] | None = None

    @property
    def by_subject(self) -> Index:
        if self._by_subject is None:
            self._by_subject, self._subjects = {}, None
            self._index(self._by_subject, self.by_object)
        return self._by_subject

    @property
    def subjects(self) -> Set[int]:
        if self._by_subject is not None:
            return self._by_subject.keys()
        if self._subjects is None:
            self._subjects = set().union(*self.by_object.values())
        return self._subjects

    @staticmethod
    def _index(by_subject: Index, by_object: Index) -> None:
        for value, subjects in by_object.items():
            for subject in subjects:
                if (values := by_subject.get(subject)) is None:
                    by_subject[subject] = {value}
                else:
                    values.add(value)

    def absorb(self, other: Index) -> None:
        """Add triples, by object. The sets are taken over, not copied."""
        by_object = self.by_object
        for value, subjects in other.items():
            if by_object.setdefault(value, subjects) is not subjects:
                by_object[value] |= subjects
        if self._by_subject is not None:
            self._index(self._by_subject, other)
        elif self._subjects is not None:
            self._subjects.update(*other.values())

    def remove(self, other: Index) -> None:
        """Take triples away, by object."""
        # A set of subjects cannot shrink without the index.
        by_subject = self._by_subject if self._subjects is None else self.by_subject
        by_object = self.by_object
        for value in other.keys() & by_object.keys():
            if by_subject is not None:
                for subject in other[value] & by_object[value]:
                    _discard(by_subject, subject, value)
            own, gone = by_object[value], other[value]
            own -= gone if len(gone) <= len(own) else own & gone
            if not own:
                del by_object[value]


_NO_TRIPLES: Final = Table()


class Store(dict[int, Table]):
    """The table of each predicate. No table in it is empty, and no set."""

    def __missing__(self, predicate: int) -> Table:
        return _NO_TRIPLES

    @classmethod
    def of(cls, facts: Iterable[Fact]) -> Store:
        store = cls()
        store.gather(facts)
        return store

    def index(self, predicate: int) -> Index:
        """A predicate's triples by object, to fill in. Only for a store that no join has read."""
        if predicate not in self:
            self[predicate] = Table()
        return self[predicate].by_object

    def gather(self, facts: Iterable[Fact]) -> None:
        """Add triples to a store that no join has read."""
        for subject, predicate, value in facts:
            _insert(self[predicate].by_object or self.index(predicate), value, subject)

    def facts(self) -> Iterator[Fact]:
        for predicate, table in self.items():
            for value, subjects in table.by_object.items():
                for subject in subjects:
                    yield subject, predicate, value

    def holds(self, fact: Fact) -> bool:
        return fact[0] in self[fact[1]].by_object.get(fact[2], NONE)

    def size(self) -> int:
        return sum(sum(map(len, table.by_object.values())) for table in self.values())

    def terms(self) -> set[int]:
        found = set(self)
        for table in self.values():
            found.update(table.by_object, *table.by_object.values())
        return found

    def clone(self) -> Store:
        return Store(
            (predicate, Table({value: set(members) for value, members in table.by_object.items()}))
            for predicate, table in self.items()
        )

    def absorb(self, other: Store) -> None:
        """Add all of `other`, which shares its sets with this store from now on."""
        for predicate, table in other.items():
            self.setdefault(predicate, Table()).absorb(table.by_object)

    def remove(self, other: Store) -> None:
        for predicate in other.keys() & self.keys():
            self[predicate].remove(other[predicate].by_object)
            if not self[predicate].by_object:
                del self[predicate]

    def mentioning(self, terms: Set[int]) -> set[Fact]:
        found: set[Fact] = set()
        for predicate, table in self.items() if terms else ():
            values = table.by_object.keys()
            for value in values if predicate in terms else values & terms:
                found.update([(subject, predicate, value) for subject in table.by_object[value]])
            for subject in table.subjects & terms:
                found.update([(subject, predicate, value) for value in table.by_subject[subject]])
        return found

    def mentions(self, term: int) -> bool:
        return term in self or any(
            term in table.by_object or term in table.subjects for table in self.values()
        )

    def renamed(self, rename: Callable[[int], int]) -> Store:
        result = Store()
        for predicate, table in self.items():
            index = result.index(rename(predicate))
            for value, subjects in table.by_object.items():
                index.setdefault(rename(value), set()).update(map(rename, subjects))
        return result

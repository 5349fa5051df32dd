"""From known subsumers to groups of equivalents with their direct parents, for every engine."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from owlkit.digraph import components, reachable
from owlkit.vocabulary import OWL_THING


class Hierarchy:
    """The order of some names under one top name.

    `above` leads from each name to those that subsume it, by paths of any length. A name that is
    not a key has only the top above it. `empty` names, the unsatisfiable ones, are left out.
    """

    def __init__(
        self,
        names: Iterable[str],
        above: Mapping[str, Collection[str]],
        empty: Collection[str] = (),
        top: str = OWL_THING,
    ) -> None:
        self.top = top
        self.empty = set(empty)
        self._group_of: dict[str, int] = {}
        self._members: list[list[str]] = []
        self._parents: list[list[int]] = []
        self._depth: list[int] = []
        self._stated: list[set[int]] = []

        def successors(name: str) -> Collection[str]:
            return () if name in self._group_of else above.get(name, ())

        self._add_group(list(reachable([top], successors)), above)
        for component in components(names, successors):
            if self.empty and any(
                name in self.empty or not self.empty.isdisjoint(successors(name))
                for name in component
            ):
                self.empty.update(component)
            elif component[0] not in self._group_of:
                self._add_group(component, above)

    def _add_group(self, members: list[str], above: Mapping[str, Collection[str]]) -> None:
        group, group_of = len(self._members), self._group_of
        group_of.update(dict.fromkeys(members, group))
        stated = {group_of[name] for member in members for name in above.get(member, ())}
        stated.discard(group)
        parents = self._lowest(stated) if group else []
        self._members.append(sorted(members))
        self._stated.append(stated)
        self._parents.append(parents)
        self._depth.append(self._depth[parents[0]] + 1 if group else 0)

    def _lowest(self, groups: set[int]) -> list[int]:
        """Those that are above no other, deepest first; the top if there is none."""
        if len(groups) < 2:
            return list(groups) or [0]
        lowest, left = [], groups - {0}
        while left:
            deepest = max(left, key=self._depth.__getitem__)
            lowest.append(deepest)
            left.discard(deepest)
            left -= self._stated[deepest]
            if left:
                self._discard_ancestors(deepest, left)
        return lowest

    def _discard_ancestors(self, group: int, candidates: set[int]) -> None:
        highest = min(map(self._depth.__getitem__, candidates))
        seen, todo = {group}, [group]
        while todo and candidates:
            for parent in self._parents[todo.pop()]:
                if parent not in seen and self._depth[parent] > highest:
                    seen.add(parent)
                    todo.append(parent)
                    candidates -= candidates & self._stated[parent]

    @cached_property
    def _children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self._members]
        for group, parents in enumerate(self._parents):
            for parent in parents:
                children[parent].append(group)
        return children

    def _names(self, groups: Iterable[int]) -> list[str]:
        return sorted([name for group in groups for name in self._members[group]])

    def _groups(self, names: Iterable[str]) -> set[int]:
        return {self._group_of[name] for name in names if name in self._group_of}

    def __contains__(self, name: str) -> bool:
        return name in self._group_of

    def names(self) -> list[str]:
        """Every name but the empty ones, sorted. The top is one."""
        return sorted(self._group_of)

    def group(self, name: str) -> list[str]:
        """The name and its equivalents, sorted."""
        return self._members[self._group_of[name]]

    def equivalents(self, name: str) -> list[str]:
        return [other for other in self.group(name) if other != name]

    def parents(self, name: str) -> list[str]:
        return self._names(self._parents[self._group_of[name]])

    def children(self, name: str) -> list[str]:
        return self._names(self._children[self._group_of[name]])

    def lowest(self, names: Iterable[str]) -> list[str]:
        """The most specific of the names, with their equivalents."""
        return self._names(self._lowest(self._groups(names)))

    def highest(self, names: Iterable[str]) -> list[str]:
        """The most general of the names, with their equivalents."""
        groups, below = self._groups(names), self._children.__getitem__
        return self._names(groups - reachable((c for g in groups for c in below(g)), below))

    def up_from(self, names: Iterable[str]) -> list[str]:
        """The names, their equivalents and all above them."""
        return self._names(reachable(self._groups(names), self._parents.__getitem__))

    def down_from(self, names: Iterable[str]) -> list[str]:
        """The names, their equivalents and all below them but the empty ones."""
        return self._names(reachable(self._groups(names), self._children.__getitem__))

    def subsumes(self, general: str, specific: str) -> bool:
        if specific in self.empty or general == specific:
            return True
        start = self._group_of.get(specific, 0)  # an unknown name has only the top above it
        return self._group_of.get(general) in reachable([start], self._parents.__getitem__)

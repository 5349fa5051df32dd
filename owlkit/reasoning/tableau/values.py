"""The data restrictions of a node. No value becomes a node: they are counted, set by set."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from owlkit.datatypes import CannotDecide
from owlkit.datatypes.ranges import ALL_VALUES, ValueSet, intersection
from owlkit.reasoning.normal.data import DataLanguage, regions
from owlkit.reasoning.normal.language import DATA_AT_LEAST, Concept, Role
from owlkit.reasoning.normal.roles import are_disjoint
from owlkit.reasoning.tableau.effort import Effort
from owlkit.reasoning.tableau.inequalities import solve


class ValueChecker:
    def __init__(self, data: DataLanguage, effort: Effort) -> None:
        self._data = data
        self._effort = effort
        self._verdicts: dict[frozenset[Concept], bool] = {}

    def conflict(self, restrictions: list[Concept], checked: int) -> list[Concept]:
        """Some that no element can satisfy together, or none. The first `checked` can be."""
        touched = {role for c in restrictions[checked:] for role in c.role.supers}
        wanted = [c for c in restrictions if c.kind == DATA_AT_LEAST]
        limits = [c for c in restrictions if c.kind != DATA_AT_LEAST]
        if not any(
            [c.number for c in limits] + [s.disjoint for c in wanted for s in c.role.supers]
        ):
            wanted = [c for c in wanted if not touched.isdisjoint(c.role.supers)]  # none compete
        for group in _groups(wanted, limits):
            bans = [ban for ban in limits if not ban.number and _reaches(ban, group)]
            if not bans and len(group) == 1 and group[0].filler in self._data.single_value:
                if group[0].number > 1:
                    return group
            elif not self._holds(group + bans):
                return self._minimal(group + bans)
        return []

    def _minimal(self, conflict: list[Concept]) -> list[Concept]:
        """A smaller conflict lets the search jump further back."""
        for spare in conflict[::-1]:
            fewer = [c for c in conflict if c is not spare]
            if not self._holds(fewer, for_model=False):
                conflict = fewer
        return conflict

    def _holds(self, restrictions: list[Concept], *, for_model: bool = True) -> bool:
        key = frozenset(restrictions)
        verdict = self._verdicts.get(key)
        if verdict is None:
            try:
                verdict, doubts = self._decide(restrictions)
            except CannotDecide as error:
                verdict, doubts = True, [str(error)]
            if for_model and verdict and doubts:
                self._data.doubt(restrictions, min(doubts))
            if for_model or not (verdict and doubts):
                self._verdicts[key] = verdict
        return verdict

    def _decide(self, restrictions: list[Concept]) -> tuple[bool, list[str]]:
        """The verdict, and the unknowns that a "yes" rests on."""
        values = self._data.values
        wanted = [c for c in restrictions if c.kind == DATA_AT_LEAST]
        limits = [c for c in restrictions if c.kind != DATA_AT_LEAST and c.number]
        bans = [c for c in restrictions if c.kind != DATA_AT_LEAST and not c.number]
        sets = {
            c: intersection(
                [values(c.filler), *[values(b.filler.neg) for b in bans if b.role in c.role.supers]]
            )
            for c in wanted
        }
        if any(sets[c].size(c.number) < c.number for c in wanted):
            return False, []
        if len(wanted) < 2 and not limits:
            plain = all(_is_plain(sets[c], c.number) for c in wanted)
            return True, [] if plain else [doubt for c in wanted for doubt in sets[c].doubts]
        parts = [*sets.values(), *[values(c.filler) for c in limits]]
        if not self._can_count(wanted, limits, regions(parts, self._effort.budget), sets):
            return False, []
        # One value that serves them all is a model, whatever the opaque things mean.
        one_will_do = all(c.number == 1 for c in wanted) and _is_plain(
            intersection(sets.values()), 1
        )
        if one_will_do and not are_disjoint({s: None for c in wanted for s in c.role.supers}):
            return True, []
        return True, [doubt for part in parts for doubt in part.doubts]

    def _can_count(
        self,
        wanted: list[Concept],
        limits: list[Concept],
        cells: list[ValueSet],
        sets: dict[Concept, ValueSet],
    ) -> bool:
        """One variable for each cell of values and each set of properties that may have them."""
        total = sum([c.number for c in wanted])
        columns: list[list[int]] = []
        for position, cell in enumerate(cells):
            self._effort.step()
            served = [c for c in wanted if not (cell & sets[c]).is_empty()]
            counting = [c for c in limits if (cell & self._data.values(c.filler.neg)).is_empty()]
            for roles in _role_sets([c.role for c in served], self._effort.step):
                column = [-int(c in served and c.role in roles) for c in wanted]
                column += [int(c in counting and c.role in roles) for c in limits]
                columns.append(column + [int(other == position) for other in range(len(cells))])
        bounds = [-c.number for c in wanted] + [c.number for c in limits]
        bounds += [cell.size(total) for cell in cells]
        return solve(tuple(zip(*columns, bounds, strict=True)), self._effort) is not None


def _is_plain(values: ValueSet, number: int) -> bool:
    """Whether it has that many values for sure, if an opaque datatype has as many as are wanted."""
    if values.exact or values.certain.size(number) == number:
        return True
    named = len(values.opaque_values)
    positive = all(inside for _, inside in values.inside)
    return (
        positive and len(values.inside) == 1 + named <= 2 and values.possible == ALL_VALUES.possible
    )


def _reaches(limit: Concept, group: Iterable[Concept]) -> bool:
    return any(c.kind == DATA_AT_LEAST and limit.role in c.role.supers for c in group)


def _groups(wanted: list[Concept], limits: list[Concept]) -> list[list[Concept]]:
    """At-least restrictions that compete for values, with the at-most ones that make them."""
    group_of = {c: [c] for c in wanted}

    def unite(members: list[Concept]) -> list[Concept]:
        united = list(dict.fromkeys([c for member in members for c in group_of[member]]))
        group_of.update({c: united for c in united if c in group_of})
        return united

    for limit in limits:
        counted = [c for c in wanted if limit.role in c.role.supers] if limit.number else []
        if sum([c.number for c in counted]) > limit.number:
            unite(counted).append(limit)
    for one in wanted:
        for other in [role for above in one.role.supers for role in above.disjoint]:
            unite([one, *[c for c in wanted if other in c.role.supers]])
    return list({id(group): group for group in group_of.values()}.values())


def _role_sets(roles: list[Role], step: Callable[[], None]) -> list[dict[Role, None]]:
    """Each way in which one value can belong to some of the roles, and so to those above."""
    found: list[dict[Role, None]] = [{}]
    for role in dict.fromkeys(roles):
        for known in found.copy():
            step()
            if role not in known and not are_disjoint(known | role.supers):
                found.append(known | role.supers)
    return found[1:]

"""Which data restrictions on one property follow from another."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from owlkit import model as m
from owlkit.datatypes import CannotDecide, Opaque, Value, value_or_opaque
from owlkit.datatypes.ranges import ValueSet, intersection, union
from owlkit.reasoning.el.language import BOTTOM

Values = m.DataRange | m.Literal


class ValueJudge:
    """For a property with these `ranges`, and `targets` that the theory wants recognised."""

    def __init__(
        self,
        value_set: Callable[[Values], ValueSet],
        ranges: Sequence[m.DataRange],
        targets: Sequence[tuple[Values, int]],
    ) -> None:
        self._value_set = value_set
        self._allowed = intersection(map(value_set, ranges))
        self._targets = [(value_set(values), concept) for values, concept in targets]
        self._by_value: dict[Value, list[int]] = {}
        self._wide_targets = []
        for (values, concept), target in zip(targets, self._targets, strict=True):
            if isinstance(values, m.Literal) and target[0].exact:
                self._by_value.setdefault(value_or_opaque(values), []).append(concept)
            else:
                self._wide_targets.append(target)

    def implied_by(self, values: Values) -> tuple[list[int], bool]:
        """The concepts that follow from having one of the values, and whether that is all."""
        try:
            if isinstance(values, m.Literal):
                return self._implied_by_value(value_or_opaque(values))
            return self._implied_by_set(self._value_set(values) & self._allowed)
        except CannotDecide:
            return [], False

    def _implied_by_value(self, value: Value) -> tuple[list[int], bool]:
        allowed = self._allowed.has(value)
        if allowed is False:
            return [BOTTOM], True
        targets = self._targets if isinstance(value, Opaque) else self._wide_targets
        verdicts = [(values.has(value), concept) for values, concept in targets]
        implied = [*self._by_value.get(value, ()), *(c for holds, c in verdicts if holds)]
        return implied, allowed is True and all(holds is not None for holds, _ in verdicts)

    def _implied_by_set(self, values: ValueSet) -> tuple[list[int], bool]:
        if values.is_empty():
            return [BOTTOM], True
        implied, avoidable = [], []
        for target, concept in self._targets:
            if (values & ~target).is_empty():
                implied.append(concept)
            else:
                avoidable.append(target)
        return implied, bool((values & ~union(avoidable)).sample(1))

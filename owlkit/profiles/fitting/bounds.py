"""Class expressions that fit a profile, and lie just above or below one that does not."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import product
from math import prod

from owlkit import model as owl
from owlkit.model import ANY_LITERAL, THING, Axiom, ClassExpression, DataProperty, DataRange
from owlkit.profiles.fitting.forms import all_of, conjuncts, disjuncts, inclusion_forms
from owlkit.profiles.grammars import WIDER_DATATYPES

# Unions inside an intersection multiply out to at most this many alternatives.
_MAX_ALTERNATIVES = 64
_ANY_CLASS = owl.Class("urn:any-class")
_ANY_DATA_PROPERTY = DataProperty("urn:any-data-property")

Classes = list[ClassExpression]


class Bounds:
    """Candidates are made without regard to the profile, and `fits` picks among them.

    `lossy` is set whenever a bound may differ in meaning from what it stands for.
    """

    def __init__(self, fits: Callable[[Axiom], bool]) -> None:
        self.fits = fits
        self.lossy = False

    def form(self, sub: ClassExpression, sup: ClassExpression) -> Axiom | None:
        """An axiom of the profile that says exactly this inclusion, if there is one."""
        return next(filter(self.fits, inclusion_forms(sub, sup)), None)

    def _is_sub(self, expression: ClassExpression) -> bool:
        return self.form(expression, _ANY_CLASS) is not None

    def _is_super(self, expression: ClassExpression) -> bool:
        return self.form(_ANY_CLASS, expression) is not None

    def _kept(self, candidates: Iterable[ClassExpression], test: Callable[..., bool]) -> Classes:
        distinct = dict.fromkeys(candidates)
        kept = [candidate for candidate in distinct if test(candidate)]
        self.lossy |= len(kept) < len(distinct)
        return kept

    def above(self, expression: ClassExpression) -> Classes:
        """Superclass expressions of the profile that each contain the expression."""
        found: Classes = []
        for part in conjuncts(expression):
            if part != THING:
                found += [part] if self._is_super(part) else self._weakened(part)
        return self._kept(found, self._is_super)

    def below(self, expression: ClassExpression) -> Classes:
        """Subclass expressions of the profile that each lie within the expression."""
        found: Classes = []
        for part in disjuncts(expression):
            found += [part] if self._is_sub(part) else self._strengthened(part)
        return self._kept(found, self._is_sub)

    def _weakened(self, expression: ClassExpression) -> Classes:
        match expression:
            case owl.ObjectComplementOf(operand):
                return list(map(owl.ObjectComplementOf, self.below(operand)))
            case owl.ObjectAllValuesFrom(prop, filler):
                return [owl.ObjectAllValuesFrom(prop, part) for part in self.above(filler)]
            case owl.DataAllValuesFrom(props, values):
                return [owl.DataAllValuesFrom(props, part) for part in self.ranges_above(values)]
        self.lossy = True
        match expression:
            case owl.ObjectSomeValuesFrom(prop, filler) | owl.ObjectMinCardinality(_, prop, filler):
                return self._existentials(prop, filler)
            case owl.ObjectExactCardinality(count, prop, filler):
                at_most = owl.ObjectMaxCardinality(count, prop, filler)
                return [at_most, *self._existentials(prop, filler)]
            case owl.ObjectHasValue(prop) | owl.ObjectHasSelf(prop):
                return self._existentials(prop, THING)
            case owl.ObjectMaxCardinality(count, prop, filler):
                return [owl.ObjectMaxCardinality(count, prop, part) for part in self.below(filler)]
            case owl.DataSomeValuesFrom([data], values) | owl.DataMinCardinality(_, data, values):
                return self._data_existentials(data, values)
            case owl.DataExactCardinality(count, data, values):
                at_most_data = owl.DataMaxCardinality(count, data, values)
                return [at_most_data, *self._data_existentials(data, values)]
            case owl.DataHasValue(data, value):
                return self._data_existentials(data, owl.DataOneOf([value]))
            case owl.ObjectUnionOf([_, *_] as operands):
                first, *others = map(self.above, operands)
                return [part for part in first if all(part in other for other in others)]
        return []

    def _existentials(self, prop: owl.ObjectPropertyExpression, filler: ClassExpression) -> Classes:
        def some(part: ClassExpression) -> ClassExpression:
            return owl.ObjectSomeValuesFrom(prop, part)

        parts = [part for part in self.above(filler) if self._is_super(some(part))]
        together = some(all_of(parts))
        return [together] if self._is_super(together) else list(map(some, parts))

    def _data_existentials(self, prop: DataProperty, values: DataRange) -> Classes:
        ranges = self.ranges_above(values) or [ANY_LITERAL]
        return [owl.DataSomeValuesFrom([prop], part) for part in ranges]

    def ranges_above(self, values: DataRange) -> list[DataRange]:
        """Data ranges of the profile that each contain `values`."""
        if self.fits(owl.DataPropertyRange(_ANY_DATA_PROPERTY, values)):
            return [values]
        if isinstance(values, owl.DataIntersectionOf):
            return [part for operand in values.operands for part in self.ranges_above(operand)]
        self.lossy = True
        match values:
            case owl.DatatypeRestriction(datatype):
                return self.ranges_above(datatype)
            case owl.Datatype(iri) if iri in WIDER_DATATYPES:
                return self.ranges_above(owl.Datatype(WIDER_DATATYPES[iri]))
            case owl.DataOneOf(literals) if len({value.datatype for value in literals}) == 1:
                return self.ranges_above(owl.Datatype(literals[0].datatype))
        return []

    def _strengthened(self, expression: ClassExpression) -> Classes:
        match expression:
            case owl.ObjectIntersectionOf(operands):
                choices = [self.below(operand) for operand in operands if operand != THING]
                if prod(map(len, choices)) <= _MAX_ALTERNATIVES:
                    return list(map(all_of, product(*choices)))
            case owl.ObjectSomeValuesFrom(prop, filler):
                return [owl.ObjectSomeValuesFrom(prop, part) for part in self.below(filler)]
            case owl.DataSomeValuesFrom([data], owl.DataOneOf(literals)):
                return [owl.DataHasValue(data, literal) for literal in literals]
            case owl.DataSomeValuesFrom(props, owl.DataUnionOf(ranges)):
                return [owl.DataSomeValuesFrom(props, part) for part in ranges]
        self.lossy = True
        return []

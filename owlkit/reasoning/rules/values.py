"""What rules know about literals: their values, the built-in tests, and users' datatypes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Final

from owlkit import datatypes
from owlkit.datatypes import CannotDecide, IllTyped, Opaque, Value, floats
from owlkit.datatypes import values as spaces
from owlkit.model import IRI, Datatype, DatatypeRestriction, FacetRestriction, Literal
from owlkit.model.graph import Term
from owlkit.reasoning.rules.omissions import is_container_property, may_be_predicate
from owlkit.vocabulary import OWL, RDF_LANG_STRING, XSD, XSD_STRING

if TYPE_CHECKING:
    from owlkit.datatypes.ranges import ValueSet

_OUTSIDE_RL: Final = {OWL + "real", OWL + "rational"}
_ORDERED_BY_KEY: Final = (spaces.STRING, spaces.BOOLEAN, spaces.URI)


class CustomDatatype(ABC):
    """A datatype for the rule engine: those values of `base` that `accepts` lets through.

    class AdultAge(CustomDatatype):
        iri = "http://example.org/AdultAge"
        base = "http://www.w3.org/2001/XMLSchema#integer"

        def accepts(self, value: int) -> bool:
            return value > 18
    """

    iri: str
    base: str = XSD_STRING  # a datatype of OWL 2, whose lexical forms this one shares

    @abstractmethod
    def accepts(self, value: Any) -> bool:
        """`value` is an int, Decimal, float, bool, bytes or str; or else the literal's text."""


class Values:
    """`tests` has a function of terms for each of `language.TESTS`. None of them guesses."""

    def __init__(self, custom: Iterable[CustomDatatype] = ()) -> None:
        self._custom = {datatype.iri: datatype for datatype in custom}
        for iri, datatype in self._custom.items():
            if iri in datatypes.OWL2_DATATYPES or datatype.base not in datatypes.OWL2_DATATYPES:
                raise ValueError(f"{iri} must be a new name, with a datatype of OWL 2 as its base")
        self._known = datatypes.OWL2_DATATYPES.union(self._custom, [RDF_LANG_STRING])
        self.supported = sorted(self._known - _OUTSIDE_RL - {RDF_LANG_STRING})
        self.ill_typed: dict[Literal, str] = {}  # with the reason
        self._values: dict[Literal, Value] = {}
        self._restrictions: dict[tuple[Term, ...], ValueSet | None] = {}
        self.relations: dict[str, Callable[[Term], bool]] = {
            "@literal": lambda term: isinstance(term, Literal),
            "@named": may_be_predicate,
            "@usedDatatype": self._known.__contains__,
            "@containerProperty": is_container_property,
        }
        self.tests: dict[str, Callable[..., bool]] = {
            "equal": lambda a, b: self._equal(a, b) is True,
            "notEqual": lambda a, b: self._equal(a, b) is False,
            "lessThan": lambda a, b: self._order(a, b) == -1,
            "lessThanOrEqual": lambda a, b: self._order(a, b) in (-1, 0),
            "greaterThan": lambda a, b: self._order(a, b) == 1,
            "greaterThanOrEqual": lambda a, b: self._order(a, b) in (0, 1),
            "sameValue": self._same_value,
            "differentValues": self.differ,
            "illTyped": self._is_ill_typed,
            "inDatatype": lambda term, datatype: self._in_datatype(term, datatype) is True,
            "outsideDatatype": lambda term, datatype: self._in_datatype(term, datatype) is False,
            "inRestriction": lambda *terms: self._in_restriction(*terms) is True,
            "outsideRestriction": lambda *terms: self._in_restriction(*terms) is False,
            "emptyRestriction": self._is_empty,
        }

    def of(self, literal: Literal) -> Value:
        """Equal for two literals exactly when they are known to have one value."""
        if (value := self._values.get(literal)) is None:
            try:
                value = self._read(literal)
            except IllTyped as error:
                self.ill_typed[literal] = error.reason
                value = Opaque.of(literal.text, literal.datatype + literal.language, ill_typed=True)
            self._values[literal] = value
        return value

    def _read(self, literal: Literal) -> Value:
        if (custom := self._custom.get(literal.datatype)) is None:
            return datatypes.value_of(literal)
        value = datatypes.value_of(Literal(literal.text, custom.base))
        if not custom.accepts(_native(value, literal)):
            raise IllTyped(f"{type(custom).__name__} does not accept it")
        return value

    def _known_value(self, term: Term) -> Value | None:
        if not isinstance(term, Literal):
            return None
        value = self.of(term)
        return None if isinstance(value, Opaque) else value

    def weight(self, term: Term) -> int:
        """How much the tests can tell from a term. Of equal terms they must see the weightiest."""
        if isinstance(term, Literal):
            return 2 if self._known_value(term) is None else 3
        return int(term in self._known)

    def differ(self, one: Term, other: Term) -> bool:
        if one is other:
            return False
        a, b = self._known_value(one), self._known_value(other)
        return a is not None and b is not None and a != b

    def _same_value(self, one: Term, other: Term) -> bool:
        literals = isinstance(one, Literal) and isinstance(other, Literal)
        return literals and self.of(one) == self.of(other)  # type: ignore[arg-type]

    def _is_ill_typed(self, term: Term) -> bool:
        return self._known_value(term) is None and term in self.ill_typed

    def _equal(self, one: Term, other: Term) -> bool | None:
        if (order := self._order(one, other)) is not None:
            return order == 0
        if one == other or self._same_value(one, other):
            return True
        return False if self.differ(one, other) else None

    def _order(self, one: Term, other: Term) -> int | None:
        """As XPath compares: any two numbers, two times, two dates, two strings."""
        a, b = self._known_value(_as_time(one)), self._known_value(_as_time(other))
        if a is None or b is None:
            return None
        if (order := datatypes.compare(a, b)) is not None:
            return order
        if a.space == b.space and a.space in _ORDERED_BY_KEY:
            return int(a.key > b.key) - int(a.key < b.key)
        x, y = _as_float(a), _as_float(b)
        return -1 if x < y else 1 if x > y else 0 if x == y else None

    def _in_datatype(self, term: Term, datatype: Term) -> bool | None:
        if not isinstance(term, Literal) or not isinstance(datatype, str):
            return None
        value = self.of(term)
        if term in self.ill_typed:
            return False if datatype in self._known else None
        if datatype == RDF_LANG_STRING:
            return None if isinstance(value, Opaque) else value.space == spaces.TAGGED
        if (custom := self._custom.get(datatype)) is None:
            return datatypes.has_value(datatype, value)
        return datatypes.has_value(custom.base, value) and bool(
            custom.accepts(_native(value, term))
        )

    def _restriction(self, base: Term, facet: Term, limit: Term) -> ValueSet | None:
        key = base, facet, limit
        if key not in self._restrictions:
            self._restrictions[key] = _restricted(*key)
        return self._restrictions[key]

    def _in_restriction(self, term: Term, base: Term, facet: Term, limit: Term) -> bool | None:
        value, allowed = self._known_value(term), self._restriction(base, facet, limit)
        with suppress(CannotDecide):
            if value is not None and allowed is not None:
                return value in allowed
        return None

    def _is_empty(self, base: Term, facet1: Term, limit1: Term, facet2: Term, limit2: Term) -> bool:
        one, other = (
            self._restriction(base, facet1, limit1),
            self._restriction(base, facet2, limit2),
        )
        with suppress(CannotDecide):
            return one is not None and other is not None and (one & other).is_empty()
        return False


def _restricted(base: Term, facet: Term, limit: Term) -> ValueSet | None:
    from owlkit.datatypes.ranges import DataRanges

    if isinstance(base, str) and isinstance(facet, str) and isinstance(limit, Literal):
        with suppress(CannotDecide):
            if datatypes.facet_problem(base, facet, limit) is None:
                facets = [FacetRestriction(IRI(facet), limit)]
                return DataRanges({}).values(DatatypeRestriction(Datatype(base), facets))
    return None


def _as_time(term: Term) -> Term:
    """An xsd:date, which OWL 2 lacks, is compared by its first instant."""
    if not isinstance(term, Literal) or term.datatype != XSD + "date":
        return term
    end = term.text.find("-", 1) + len("-MM-DD")
    return Literal(f"{term.text[:end]}T00:00:00{term.text[end:]}", XSD + "dateTime")


def _as_float(value: Value) -> float:
    """NaN, which is in no order, for what is not a number."""
    if value.space in (spaces.FLOAT, spaces.DOUBLE):
        return floats.as_float(value)
    return float(value.key if value.space in (spaces.INTEGER, spaces.DECIMAL) else "nan")


def _native(value: Value, literal: Literal) -> object:
    if value.space == spaces.INTEGER:
        return int(value.key)
    if value.space in (spaces.FLOAT, spaces.DOUBLE):
        return floats.as_float(value)
    plain = (spaces.DECIMAL, spaces.HEX, spaces.BASE64, *_ORDERED_BY_KEY)
    return value.key if value.space in plain else literal.text

"""Terms become integers on the way in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Final

from owlkit.datatypes import Value
from owlkit.model import Literal
from owlkit.model.graph import Term
from owlkit.reasoning.rules import specialise
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.reasoning.rules.store import Fact, Store, Table
from owlkit.reasoning.rules.values import Values
from owlkit.vocabulary import RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE

_FIXED: Final = (
    specialise.SAME_AS,
    RDF_TYPE,
    RDF_FIRST,
    RDF_REST,
    RDF_NIL,
    specialise.IS,
    *specialise.HIDDEN_PREDICATES,
)
SAME, TYPE, FIRST, REST, NIL, IS = range(6)
READING: Final = _FIXED.index(specialise.READING)
MEMBER: Final = _FIXED.index(specialise.MEMBER)
REPEATED: Final = _FIXED.index(specialise.REPEATED)
ABOUT_LISTS: Final = (READING, MEMBER, REPEATED)
FALSE: Final = _FIXED.index(specialise.FALSE)
HIDDEN: Final = frozenset(map(_FIXED.index, specialise.HIDDEN_PREDICATES))


class Terms(dict[Term, int]):
    """Gives each term an id when it is first asked for. `by_id` has the latest spelling of each.

    With `by_value`, literals of one value share an id, which is then in `respelt`.
    """

    def __init__(self, values: Values, *, by_value: bool) -> None:
        super().__init__((term, number) for number, term in enumerate(_FIXED))
        self.meanings = values
        self.by_id: list[Term] = list(_FIXED)
        self.literals: set[int] = set()
        self.respelt: set[int] = set()
        self._by_value: dict[Value, int] | None = {} if by_value else None

    def __missing__(self, term: Term) -> int:
        number = self[term] = len(self.by_id)
        if isinstance(term, Literal):
            value = self.meanings.of(term)
            if self._by_value is not None and self._by_value.setdefault(value, number) != number:
                number = self[term] = self._by_value[value]
                self.respelt.add(number)
                self.by_id[number] = term
                return number
            self.literals.add(number)
        self.by_id.append(term)
        return number

    def fact(self, triple: GeneralTriple) -> Fact:
        return self[triple[0]], self[triple[1]], self[triple[2]]

    def triple(self, fact: Fact) -> GeneralTriple:
        return self.by_id[fact[0]], self.by_id[fact[1]], self.by_id[fact[2]]

    def encode(self, triples: Iterable[GeneralTriple]) -> Store:
        indexes: dict[int, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        for subject, predicate, value in triples:
            indexes[self[predicate]][self[value]].add(self[subject])
        return Store((predicate, Table(dict(index))) for predicate, index in indexes.items())

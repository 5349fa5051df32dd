"""The kind of each name in a graph: as declared, or else as its use suggests."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from functools import partial, reduce
from operator import and_, or_
from typing import Final

from owlkit import model
from owlkit.limits import MAX_NESTING
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import ANNOTATION, BUILT_IN_PROPERTIES, DATA, LOGICAL, OBJECT, Kinds
from owlkit.mapping.reading.index import Parts, TripleIndex
from owlkit.model import Literal
from owlkit.model.graph import Term, Triple, is_blank
from owlkit.vocabulary import (
    RDF_FIRST,
    RDF_REST,
    RDF_TYPE,
    RDFS,
    STANDARD_DATATYPES,
    XSD,
    is_reserved,
)

# Table 6: in OWL 1, these three types also declared an object property.
IMPLY_OBJECT_PROPERTY: Final = frozenset(
    t.CHARACTERISTICS[axiom]
    for axiom in (
        model.InverseFunctionalObjectProperty,
        model.SymmetricObjectProperty,
        model.TransitiveObjectProperty,
    )
)
_DECLARED_KINDS: Final[dict[Term, int]] = {
    t.OBJECT_PROPERTY: OBJECT,
    t.DATATYPE_PROPERTY: DATA,
    t.ANNOTATION_PROPERTY: ANNOTATION,
    t.ONTOLOGY_PROPERTY: ANNOTATION,
    **dict.fromkeys(IMPLY_OBJECT_PROPERTY, OBJECT),
}
_LINKS: Final = frozenset({t.SUBPROPERTY_OF, t.EQUIVALENT_PROPERTY, t.PROPERTY_DISJOINT_WITH})
_SCHEMA: Final = _LINKS | {t.DOMAIN, t.RANGE, t.INVERSE_OF, t.PROPERTY_CHAIN, t.HAS_KEY}
_DATA_RANGE_PARTS: Final = frozenset(
    {t.DATATYPE, t.DATA_RANGE, t.ON_DATATYPE, t.DATATYPE_COMPLEMENT_OF}
)


class Signature:
    """What a graph declares. `settle` then adds the imports' word, and guesses the rest."""

    def __init__(self, index: TripleIndex) -> None:
        self._index = index
        self.declared = Kinds()
        self.classes: set[str] = set()
        self.typed: set[str] = set()  # whatever has a reserved type, but for individuals
        for subject, predicate, value in index.statements:
            if predicate == RDF_TYPE and isinstance(value, str) and is_reserved(value):
                self._declare(subject, value)
        self.properties: dict[str, int] = {}
        self.datatypes: set[str] = set()
        self.undeclared: dict[str, int] = {}  # the properties left to others, each with a line
        self.guessed: dict[str, int] = {}

    def _declare(self, subject: str, its_type: str) -> None:
        if its_type == t.CLASS:
            self.classes.add(subject)
        elif its_type in (t.DATATYPE, t.DATA_RANGE):
            self.declared.datatypes.add(subject)
        elif its_type in _DECLARED_KINDS and not is_blank(subject):
            self.declared.add_property(subject, _DECLARED_KINDS[its_type])
        if its_type not in (t.NAMED_INDIVIDUAL, model.THING.iri):
            self.typed.add(subject)

    def share_with(self, other: Signature) -> None:
        """Make each of the two hold the declarations of both."""
        for one, two in ((self, other), (other, self)):
            one.classes |= two.classes
            one.declared.fill_from(two.declared)

    def settle(self, scope: Kinds, annotating: Iterable[Triple]) -> None:
        """`annotating` are the triples that can only be annotations."""
        own = BUILT_IN_PROPERTIES | self.declared.properties
        self.datatypes = (scope.datatypes | STANDARD_DATATYPES) - self.classes
        self.datatypes |= self.declared.datatypes
        clues = _Clues(self._index, self, own, annotating)
        self.undeclared = clues.lines
        self.properties = scope.properties | own
        self.guessed = clues.guesses(self.properties)
        self.properties |= self.guessed

    def is_data_range(self, term: Term | None) -> bool:
        for _ in range(2 * MAX_NESTING):  # a cycle is refused later
            if not isinstance(term, str):
                break
            if not is_blank(term):
                return term in self.datatypes or (term.startswith(XSD) and term not in self.classes)
            parts = self._index.parts.get(term, {})
            if not _DATA_RANGE_PARTS.isdisjoint(parts):
                return True
            # Otherwise a list is what its first member is.
            keys = (RDF_FIRST, t.ONE_OF, t.UNION_OF, t.INTERSECTION_OF)
            term = next((parts[key] for key in keys if key in parts), None)
        return isinstance(term, Literal)


class _Clues:
    """How a graph uses the properties that it does not declare."""

    def __init__(
        self,
        index: TripleIndex,
        signature: Signature,
        declared: dict[str, int],
        annotating: Iterable[Triple],
    ) -> None:
        self._index = index
        self._signature = signature
        self._declared = declared
        self.lines: dict[str, int] = {}
        self._implied: dict[str, int] = {}  # by a range, a filler or a characteristic
        self._values: dict[str, int] = {}  # by the values that it is given
        self._in_logic: set[str] = set()  # in a construct that no annotation property can be in
        self._on_individuals: set[str] = set()
        self._on_terms: set[str] = set()
        self._links: dict[str, list[str]] = {}
        self._cells: set[str] = set()
        self._read_statements()
        for node, parts in index.parts.items():
            self._read_structure(node, parts)
        for triple in annotating:
            if triple[1] not in declared:
                self._meet(triple[1], triple)
                self._on_terms.add(triple[1])

    def _items(self, cell: Term | None) -> Iterator[Term]:
        """The members of a list, as far as it is well formed and has not been seen."""
        while isinstance(cell, str) and cell not in self._cells and cell in self._index.parts:
            self._cells.add(cell)
            parts = self._index.parts[cell]
            if RDF_FIRST in parts:
                yield parts[RDF_FIRST]
            cell = parts.get(RDF_REST)

    def _meet(self, prop: Term, triple: Triple) -> str | None:
        """The property's IRI, if the graph does not declare it."""
        if not isinstance(prop, str) or prop in self._declared or is_blank(prop):
            return None
        self.lines.setdefault(prop, self._index.lines[triple])
        return prop

    def _use(self, prop: Term, triple: Triple, kind: int = 0, *, logic: bool = True) -> None:
        if iri := self._meet(prop, triple):
            self._implied[iri] = self._implied.get(iri, 0) | kind
            if logic:
                self._in_logic.add(iri)

    def _link(self, props: list[Term], triple: Triple, *, logic: bool) -> None:
        for prop in props:
            self._use(prop, triple, OBJECT if any(map(is_blank, props[:2])) else 0, logic=logic)
        named = [prop for prop in props if isinstance(prop, str) and not is_blank(prop)]
        for other in named[1:]:
            self._links.setdefault(named[0], []).append(other)
            self._links.setdefault(other, []).append(named[0])

    def _read_statements(self) -> None:
        skipped = set(self._declared) - _SCHEMA - {RDF_TYPE}
        skipped.add(t.SUBCLASS_OF)
        for triple in [triple for triple in self._index.statements if triple[1] not in skipped]:
            subject, predicate, value = triple
            if predicate == RDF_TYPE:
                if subject not in self._signature.classes:
                    self._read_type(triple)
            elif predicate in _SCHEMA:
                self._read_schema(triple)
            elif predicate in self.lines or not is_reserved(predicate):
                self._meet(predicate, triple)
                kind = DATA if isinstance(value, Literal) else OBJECT
                self._values[predicate] = self._values.get(predicate, 0) | kind
                on_term = subject in self._signature.typed
                (self._on_terms if on_term else self._on_individuals).add(predicate)

    def _read_type(self, triple: Triple) -> None:
        subject, _, its_type = triple
        if its_type == t.RDF_PROPERTY:
            self._use(subject, triple, logic=False)
        elif its_type == t.FUNCTIONAL_PROPERTY:
            self._use(subject, triple)
        elif its_type in t.CHARACTERISTICS.values():
            self._use(subject, triple, OBJECT)

    def _read_schema(self, triple: Triple) -> None:
        subject, predicate, value = triple
        if predicate in _LINKS:
            self._link([subject, value], triple, logic=predicate != t.SUBPROPERTY_OF)
        elif predicate in (t.DOMAIN, t.RANGE):
            kind = self._kind_for(value) if predicate == t.RANGE else 0
            self._use(subject, triple, kind, logic=is_blank(value))
        elif predicate == t.HAS_KEY:
            for prop in self._items(value):
                self._use(prop, triple)
        else:
            others = [value] if predicate == t.INVERSE_OF else self._items(value)
            for prop in (subject, *others):
                self._use(prop, triple, OBJECT)

    def _read_structure(self, node: str, parts: Parts) -> None:
        for key in (t.ON_PROPERTY, t.ASSERTION_PROPERTY, t.INVERSE_OF, t.PROPERTY_PREDICATE):
            if key in parts and parts[key] not in self._declared:
                self._use(parts[key], (node, key, parts[key]), self._kind_in(parts))
        if t.ALL_DISJOINT_PROPERTIES in parts:
            members = list(self._items(parts.get(t.MEMBERS)))
            self._link(members, self._index.part(node, t.ALL_DISJOINT_PROPERTIES), logic=True)

    def _kind_in(self, parts: Parts) -> int:
        for key, value in parts.items():
            if key in (t.SOME_VALUES_FROM, t.ALL_VALUES_FROM):
                return self._kind_for(value)
            if key in (t.HAS_VALUE, t.TARGET_VALUE, t.TARGET_INDIVIDUAL):
                return DATA if isinstance(value, Literal) else OBJECT
            if key in (t.ON_DATA_RANGE, t.ATOMS[model.DataPropertyAtom][0]):
                return DATA
            if key in (t.ON_CLASS, t.HAS_SELF, t.INVERSE_OF, t.ATOMS[model.ObjectPropertyAtom][0]):
                return OBJECT
        return 0

    def _kind_for(self, filler: Term) -> int:
        if filler == RDFS + "Resource":  # literals are resources too
            return 0
        return DATA if self._signature.is_data_range(filler) else OBJECT

    def guesses(self, known: dict[str, int]) -> dict[str, int]:
        """A kind for each property that `known` lacks. Related properties get the same kind."""
        guessed: dict[str, int] = {}
        open_props = [prop for prop in self.lines if prop not in known]
        for guess in (
            partial(self._by_relatives, known),
            self._by_schema,
            self._by_values,
            self._by_default,
        ):
            seeds = {
                prop: kind for prop in open_props if prop not in guessed and (kind := guess(prop))
            }
            guessed |= seeds
            self._spread(seeds, known, guessed)
        return guessed

    def _spread(self, seeds: dict[str, int], known: dict[str, int], found: dict[str, int]) -> None:
        todo = deque(seeds.items())
        while todo:
            prop, kind = todo.popleft()
            for other in self._links.get(prop, ()):
                shared = kind & LOGICAL if other in self._in_logic else kind
                if shared and other not in known and other not in found:
                    found[other] = shared
                    todo.append((other, shared))

    def _by_relatives(self, known: dict[str, int], prop: str) -> int:
        """The kind that its known relatives share, or else each of theirs."""
        mask = LOGICAL if prop in self._in_logic else LOGICAL | ANNOTATION
        kinds = [
            kind for other in self._links.get(prop, ()) if (kind := known.get(other, 0) & mask)
        ]
        return (reduce(and_, kinds) or reduce(or_, kinds)) if kinds else 0

    def _by_schema(self, prop: str) -> int:
        only_on_terms = prop in self._on_terms and prop not in self._on_individuals
        if only_on_terms and prop not in self._in_logic:
            return ANNOTATION
        return self._implied.get(prop, 0)

    def _by_values(self, prop: str) -> int:
        return self._values.get(prop, 0) if prop in self._implied else 0

    def _by_default(self, prop: str) -> int:
        return OBJECT if prop in self._implied else ANNOTATION

"""A graph sorted into statements, which stand for axioms, and the structure that they point at."""

from __future__ import annotations

from typing import Final, cast

from owlkit.mapping import terms as t
from owlkit.model.graph import Graph, Term, Triple, is_blank
from owlkit.vocabulary import FACETS, RDF_FIRST, RDF_REST, RDF_TYPE

# A node's structural triples: the value of each predicate, and RDF_TYPE under each of its types.
Parts = dict[str, Term]

BOOLEANS: Final = (t.INTERSECTION_OF, t.UNION_OF, t.COMPLEMENT_OF, t.ONE_OF)
CONSTRAINTS: Final = frozenset(
    {t.SOME_VALUES_FROM, t.ALL_VALUES_FROM, t.HAS_VALUE, t.HAS_SELF}
    | {predicate for row in t.CARDINALITIES for predicate in row[:2]}
)
REIFYING: Final = (t.ANNOTATED_SOURCE, t.ANNOTATED_PROPERTY, t.ANNOTATED_TARGET)
# The types of the nodes that stand for a whole axiom.
AXIOM_NODES: Final = frozenset(
    {
        t.ALL_DIFFERENT,
        t.ALL_DISJOINT_CLASSES,
        t.ALL_DISJOINT_PROPERTIES,
        t.NEGATIVE_ASSERTION,
        t.RULE,
    }
)

# Structure on a blank node, but a statement about an IRI.
_IF_BLANK: Final = frozenset({*BOOLEANS, t.INVERSE_OF, t.DATATYPE_COMPLEMENT_OF, *FACETS})
_TYPES_IF_BLANK: Final = frozenset({t.CLASS, t.RDFS_CLASS, t.DATATYPE, t.DATA_RANGE})
# On an IRI these are structure, and also state that it names what they describe.
_DEFINING: Final = frozenset({t.ON_PROPERTY, t.ON_DATATYPE})
_PREDICATES: Final = frozenset(
    {RDF_FIRST, RDF_REST, t.ON_PROPERTIES, t.ON_CLASS, t.ON_DATA_RANGE, t.WITH_RESTRICTIONS}
    | {t.MEMBERS, t.DISTINCT_MEMBERS, t.BODY, t.HEAD, *REIFYING}
    | {t.SOURCE_INDIVIDUAL, t.ASSERTION_PROPERTY, t.TARGET_INDIVIDUAL, t.TARGET_VALUE}
    | {predicate for row in t.ATOMS.values() for predicate in row[1:]}
    | CONSTRAINTS
    | _DEFINING
    | _IF_BLANK
)
_TYPES: Final = frozenset(
    {t.RESTRICTION, t.LIST, t.AXIOM, t.ANNOTATION, t.ATOM_LIST, t.VARIABLE, t.BUILT_IN}
    | {row[0] for row in t.ATOMS.values()}
    | AXIOM_NODES
    | _TYPES_IF_BLANK
)


class TripleIndex:
    """Each distinct triple is in `statements`, `parts`, `repeated` or `annotations`."""

    def __init__(self, graph: Graph) -> None:
        self.lines = dict(zip(graph.triples, graph.lines, strict=True))
        if len(self.lines) < len(graph):  # a repeated triple stands where it was first written
            self.lines.update(zip(reversed(graph.triples), reversed(graph.lines), strict=True))
        self.statements: list[Triple] = []
        self.parts: dict[str, Parts] = {}
        self.repeated: dict[str, list[Triple]] = {}  # further values, where one is allowed
        self.annotations: dict[str, list[Triple]] = {}  # on reifying nodes and axiom nodes
        self.reifiers: dict[Triple, list[str]] = {}
        self.used: dict[str, frozenset[str]] = {}  # the parts of each node that were understood
        self._sort_triples()
        self._find_annotations()

    def _sort_triples(self) -> None:
        state, parts = self.statements.append, self.parts
        for triple in self.lines:
            subject, key, value = triple
            if key == RDF_TYPE and value in _TYPES:
                assert isinstance(value, str)
                key, value = value, key
            elif key not in _PREDICATES:
                state(triple)
                continue
            if subject[:2] != "_:":
                if key in _IF_BLANK or key in _TYPES_IF_BLANK:
                    state(triple)
                    continue
                if key in _DEFINING:
                    state(triple)
            if key in AXIOM_NODES:
                state(triple)
            if (known := parts.get(subject)) is None:
                parts[subject] = {key: value}
            elif key not in known:
                known[key] = value
            elif key == t.INVERSE_OF:
                state(self._second_inverse(subject, value))
            else:
                self.repeated.setdefault(subject, []).append(triple)

    def _second_inverse(self, node: str, value: Term) -> Triple:
        """Of two `owl:inverseOf`, one that names a property defines the node; the other is said
        of it."""
        parts = self.parts[node]
        if is_blank(parts[t.INVERSE_OF]):
            parts[t.INVERSE_OF], value = value, parts[t.INVERSE_OF]
        return node, t.INVERSE_OF, value

    def _find_annotations(self) -> None:
        annotations = self.annotations
        for node, parts in self.parts.items():
            if t.ANNOTATED_SOURCE in parts or t.AXIOM in parts or t.ANNOTATION in parts:
                annotations[node] = []
                source, predicate, target = map(parts.get, REIFYING)
                is_triple = isinstance(source, str) and isinstance(predicate, str) and target
                if is_triple and node not in self.repeated:
                    triple = cast("Triple", (source, predicate, target))
                    self.reifiers.setdefault(triple, []).append(node)
            elif not AXIOM_NODES.isdisjoint(parts):
                annotations[node] = []
        if annotations:
            statements, self.statements = self.statements, []
            for triple in statements:
                if triple[0] in annotations and triple[1] != RDF_TYPE:
                    annotations[triple[0]].append(triple)
                else:
                    self.statements.append(triple)

    def part(self, node: str, key: str) -> Triple:
        return (node, RDF_TYPE, key) if key in _TYPES else (node, key, self.parts[node][key])

    def structure(self, node: str) -> list[Triple]:
        """Every triple that describes the node, without the statements that use it."""
        own = [self.part(node, key) for key in self.parts.get(node, ())]
        return own + self.repeated.get(node, []) + self.annotations.get(node, [])

    def line(self, triple: Triple) -> int:
        """Where the triple stands, or else the node that annotates it."""
        if triple in self.lines:
            return self.lines[triple]
        return self.line_of(self.reifiers[triple][0])

    def line_of(self, node: str) -> int:
        return min((self.lines[triple] for triple in self.structure(node)), default=0)

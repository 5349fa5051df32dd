"""Where each node of a graph is written, for Turtle and RDF/XML alike."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from owlkit.model.graph import Term, Triple, is_blank
from owlkit.syntax.rdf.labels import Edge, Edges, stable_labels
from owlkit.vocabulary import OWL, RDF, RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, RDFS, RDFS_LABEL

# Deeper nodes get a label and start again at the margin. Writers recurse this far and no further.
_MAX_INLINE_DEPTH = 32

_ONTOLOGY = OWL + "Ontology"
_SOURCE = OWL + "annotatedSource"
_SECTIONS = {
    _ONTOLOGY: "",
    OWL + "AnnotationProperty": "Annotation properties",
    RDFS + "Datatype": "Datatypes",
    OWL + "ObjectProperty": "Object properties",
    OWL + "DatatypeProperty": "Data properties",
    RDF + "Property": "Properties",
    OWL + "Class": "Classes",
    RDFS + "Class": "Classes",
    OWL + "NamedIndividual": "Individuals",
}
_HEADINGS = [*dict.fromkeys(_SECTIONS.values()), "Other resources", "General axioms"]
_RANKS: dict[Term, int] = {kind: _HEADINGS.index(heading) for kind, heading in _SECTIONS.items()}
_OTHER, _GENERAL = len(_HEADINGS) - 2, len(_HEADINGS) - 1
_FIRST_PREDICATES = (
    RDF_TYPE,
    OWL + "versionIRI",
    OWL + "imports",
    _SOURCE,
    OWL + "annotatedProperty",
    OWL + "annotatedTarget",
    RDFS_LABEL,
    OWL + "onProperty",
)
_PREDICATE_KEYS = {predicate: str(rank) for rank, predicate in enumerate(_FIRST_PREDICATES)}


def header_order(triples: Iterable[Triple]) -> dict[str, int]:
    """The ontologies keep their order: where there are several, readers take the first."""
    headers = dict.fromkeys([s for s, p, o in triples if o == _ONTOLOGY and p == RDF_TYPE])
    return {header: place for place, header in enumerate(headers)}


def in_written_order(edges: Iterable[Edge], write: Callable[[str, Term], str]) -> list[str]:
    """The text of each predicate with its object, in a fixed order."""
    key = _PREDICATE_KEYS.get
    written = [(key(predicate, predicate), write(predicate, value)) for predicate, value in edges]
    written.sort()
    return [text for _, text in written]


class Layout:
    """A blank node that is used once is written where it is used, and any other at the top level.

    `labels` has the blank nodes that need a label, and `lists` the members of each blank node
    that is written as a list. With `lists_of_nodes`, such a list holds no literal and no list.
    """

    def __init__(self, triples: Sequence[Triple], *, lists_of_nodes: bool = False) -> None:
        self._edges = edges = Edges(triples)
        self._headers = header_order(triples)
        self.lists: dict[Term, list[Term]] = {}
        self._labelled = {node for node, users in edges.incoming.items() if len(users) > 1}
        self._labelled |= self._on_cycles()
        self._cells = self._list_cells(lists_of_nodes)
        self._mentions: defaultdict[str, list[str]] = defaultdict(list)
        self._tops = [n for n in edges.outgoing if n in self._labelled or n not in edges.incoming]
        for top in self._tops:  # which grows
            self._descend(top)
        self.labels = stable_labels(edges, self._labelled)

    def properties(self, node: str) -> Sequence[Edge]:
        return self._edges.outgoing.get(node, ())

    def blocks(self, write: Callable[[str], str], heading: Callable[[str], str]) -> Iterator[str]:
        """The text of each top-level node: the header, then each entity with what is about it."""
        placed = [node for node in self._tops if not is_blank(node) or node in self._headers]
        ranks = {node: self._rank(node) for node in placed}
        named = sorted(ranks, key=lambda node: (ranks[node], self._headers.get(node, 0), node))
        anchors = self._anchors(named)
        followers: defaultdict[str | None, list[str]] = defaultdict(list)
        for node in self._tops:
            if node not in ranks:
                followers[anchors.get(node)].append(node)
        section = 0
        for node in named:
            if ranks[node] != section:
                section = ranks[node]
                yield heading(_HEADINGS[section])
            yield write(node)
            yield from sorted(map(write, followers.get(node, ())))
        if followers[None]:
            yield heading(_HEADINGS[_GENERAL])
            yield from sorted(map(write, followers[None]))

    def _rank(self, node: str) -> int:
        types = [_RANKS.get(value, _OTHER) for p, value in self.properties(node) if p == RDF_TYPE]
        return min(types, default=_OTHER)

    def _on_cycles(self) -> set[str]:
        """The nodes of each ring of blank nodes that nothing else points to."""
        users = {node: uses[0][1] for node, uses in self._edges.incoming.items() if len(uses) == 1}
        first_reached_from: dict[str, str] = {}
        found = set()
        for start in users:
            node = start
            while node in users and node not in first_reached_from:
                first_reached_from[node] = start
                node = users[node]
            while first_reached_from.get(node) == start and node not in found:
                found.add(node)
                node = users[node]
        return found

    def _list_cells(self, of_nodes: bool) -> dict[Term, tuple[Term, Term]]:
        """The member and the rest of each unlabelled cell from which a plain list runs to nil."""
        incoming = self._edges.incoming
        cells: dict[Term, tuple[Term, Term]] = {}
        shaped = {}
        for node in incoming.keys() - self._labelled:
            if len(edges := self.properties(node)) == 2:
                parts = dict(edges)
                if RDF_FIRST in parts and RDF_REST in parts:
                    shaped[node] = (parts[RDF_FIRST], parts[RDF_REST])
        if of_nodes:
            shaped = {
                node: (member, rest)
                for node, (member, rest) in shaped.items()
                if isinstance(member, str) and member not in shaped
            }
        for node in shaped:
            rest = RDF_NIL
            while node in shaped and shaped[node][1] == rest:
                cells[node] = shaped[node]
                rest, node = node, incoming[node][0][1]
        return cells

    def _descend(self, top: str) -> None:
        """Settle how each blank node below a top-level node is written."""
        incoming = self._edges.incoming
        level = [value for _, value in self.properties(top)]
        for depth in range(_MAX_INLINE_DEPTH + 1):
            nodes = [value for value in level if isinstance(value, str) and value in incoming]
            if not nodes:
                return
            level = []
            for node in nodes:
                if depth == _MAX_INLINE_DEPTH and node not in self._labelled:
                    self._labelled.add(node)
                    self._tops += [node] if self.properties(node) else []
                if node in self._labelled:
                    self._mentions[top].append(node)
                elif node in self._cells:
                    level += self._collect(node)
                else:
                    level += [value for _, value in self.properties(node)]

    def _collect(self, head: Term) -> list[Term]:
        members = self.lists[head] = []
        while head != RDF_NIL:
            member, head = self._cells[head]
            members.append(member)
        return members

    def _anchors(self, named: list[str]) -> dict[str, str]:
        """For top-level blank nodes, the first named subject that they belong with."""
        about: defaultdict[str, list[str]] = defaultdict(list)
        for top in self._tops:
            if is_blank(top) and (source := self._annotated(top)):
                about[source].append(top)
        anchors: dict[str, str] = {}
        for subject in named:
            todo = [subject]
            for node in todo:
                for other in (*self._mentions.get(node, ()), *about.get(node, ())):
                    if other not in anchors:
                        anchors[other] = subject
                        todo.append(other)
        return anchors

    def _annotated(self, node: str) -> str | None:
        """The subject of the axiom that a node reifies, through any nested annotations."""
        while True:
            sources = [value for predicate, value in self.properties(node) if predicate == _SOURCE]
            if len(sources) != 1 or not isinstance(sources[0], str):
                return None
            node = sources[0]
            if node in self._labelled or not is_blank(node):
                return node

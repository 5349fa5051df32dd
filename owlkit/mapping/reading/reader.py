"""A whole graph as an ontology: its header, its axioms and their annotations."""

from __future__ import annotations

from itertools import chain
from typing import Final

from owlkit.findings import Finding, in_file_order
from owlkit.mapping import terms as t
from owlkit.mapping.kinds import ANNOTATION, DATA, OBJECT, Kinds
from owlkit.mapping.reading.expressions import ExpressionReader
from owlkit.mapping.reading.header import Header, read_header
from owlkit.mapping.reading.index import AXIOM_NODES, REIFYING, Parts, TripleIndex
from owlkit.mapping.reading.leftovers import Leftovers
from owlkit.mapping.reading.nodes import NAMED_STRUCTURE, NodeReader
from owlkit.mapping.reading.remarks import Assumption, Remarks, Unmappable
from owlkit.mapping.reading.signature import Signature
from owlkit.mapping.reading.statements import StatementReader
from owlkit.model import Annotation, AnnotationAssertion, Axiom, Declaration, Ontology
from owlkit.model.graph import Graph, Triple, is_blank
from owlkit.model.ontology import Origin
from owlkit.progress import activity, collector_paused
from owlkit.vocabulary import RDF_TYPE

_REIFIER_PARTS: Final = frozenset({t.AXIOM, t.ANNOTATION, *REIFYING})
_PROGRESS_STEP: Final = 20_000

_NO_MAIN_TRIPLE: Final = Assumption(
    "missing-main-triple",
    "an annotated triple is not itself in the graph, and is read as if it were",
    "state the triple too",
)
_UNTYPED_REIFIER: Final = Assumption(
    "untyped-expression",
    "a node with owl:annotatedSource but no type is read as an owl:Axiom",
    "type it owl:Axiom, or owl:Annotation if it annotates an annotation",
)
_FOREIGN_IMPORT: Final = Assumption(
    "several-ontology-headers",
    "the imports of something other than the document's ontology are read as its own",
    "make the ontology the subject of each owl:imports",
)
_GUESSES: Final = {
    bit: Assumption(
        "assumed-property-kind",
        f"undeclared, and read as {kind} property",
        "declare each property, or import the ontology that does",
        "info",
        outside_dl=False,  # the profile finds each missing declaration
    )
    for bit, kind in ((OBJECT, "an object"), (DATA, "a data"), (ANNOTATION, "an annotation"))
}


class GraphReader:
    """Reads in two steps, since imports, which may form a cycle, need each other's `declared`."""

    def __init__(self, graph: Graph, header: Header | None = None) -> None:
        self._graph = graph
        self._included = False
        activity.report(f"indexing {graph.file}")
        with collector_paused():
            self._header = header or read_header(graph)
            self._index = TripleIndex(graph)
            self._signature = Signature(self._index)
        self.declared = self._signature.declared

    def include(self, other: GraphReader) -> None:
        """Section 3.1.1: an import with no header counts as part of the graph that imports it."""
        other._included = True
        self._signature.share_with(other._signature)

    def undeclared(self) -> Kinds:
        """The kinds that `ontology` gave to properties which the graph does not declare."""
        kinds, signature = Kinds(), self._signature
        kinds.properties = {prop: signature.properties[prop] for prop in signature.undeclared}
        return kinds

    def ontology(self, scope: Kinds) -> Ontology:
        """The second step, taken once. `scope` has the kinds that other documents give."""
        with collector_paused():
            self._signature.settle(scope, chain.from_iterable(self._index.annotations.values()))
            reading = _Reading(self._graph, self._index, self._signature)
            if not self._header.is_stated and not self._included:
                reading.miss_header(self._header)
            ontology = reading.ontology(self._header)
        vars(self._index).clear()  # the readers form cycles, which would keep all this alive
        return ontology


def from_graph(graph: Graph, scope: Kinds | None = None) -> Ontology:
    """The ontology in a graph. Its `origin` has what was assumed, and what maps to no axiom."""
    return GraphReader(graph).ontology(scope or Kinds())


class _Reading:
    def __init__(self, graph: Graph, index: TripleIndex, signature: Signature) -> None:
        self._graph = graph
        self._index = index
        self._signature = signature
        self._origin = Origin(graph.file)
        self._remarks = Remarks(graph, self._origin)
        self._nodes = NodeReader(index, signature, self._remarks)
        expressions = ExpressionReader(self._nodes)
        self._statements = StatementReader(self._nodes, expressions)
        self._leftovers = Leftovers(self._nodes, expressions)
        self._axioms: dict[Axiom, int] = {}

    def ontology(self, header: Header) -> Ontology:
        origin, statements = self._origin, self._index.statements
        origin.graph, origin.header_line = self._graph, header.line
        origin.import_lines = dict(header.imports)
        for start in range(0, len(statements), _PROGRESS_STEP):
            activity.report(f"mapping {origin.file}", start, len(statements))
            self._read_statements(statements[start : start + _PROGRESS_STEP], header)
        self._read_unstated(header)
        origin.unmapped = self._leftovers.graph(origin.file)
        origin.unmapped.prefixes = self._graph.prefixes
        self._sum_up()
        return Ontology(
            self._axioms,
            iri=header.iri,
            version_iri=header.version_iri,
            imports=header.imports,
            annotations=origin.annotation_lines,
            prefixes=self._graph.prefixes,
            origin=origin,
        )

    def _read_statements(self, statements: list[Triple], header: Header) -> None:
        lines, reifiers, add = self._index.lines, self._index.reifiers, self._axioms.setdefault
        subjects, annotated = self._nodes.subjects, self._index.annotations
        # Most triples of a large ontology are plain annotations, which take the short way.
        annotating = {
            iri: self._nodes.annotation_properties[iri]
            for iri, kind in self._signature.properties.items()
            if kind == ANNOTATION and iri not in self._statements.readers
        }
        for triple in statements:
            subject, predicate, value = triple
            if subject == header.node or predicate == t.IMPORTS or value == t.ONTOLOGY:
                self._read_near_header(triple, header)
            elif subject in annotated or (reifiers and triple in reifiers):
                self._read_annotated(triple)
            elif prop := annotating.get(predicate):
                target = subjects[value] if isinstance(value, str) else value
                add(AnnotationAssertion(prop, subjects[subject], target), lines[triple])
            else:
                try:
                    for axiom in self._statements.axioms(triple):
                        add(axiom, lines[triple])
                except Unmappable as why:
                    self._leftovers.add(triple, why)

    def _read_near_header(self, triple: Triple, header: Header) -> None:
        subject, predicate, _ = triple
        if triple in header.triples:
            if predicate == t.IMPORTS and subject != header.node:
                self._remarks.assume(_FOREIGN_IMPORT, subject, self._index.line(triple))
            return
        signature = self._signature
        annotating = predicate in signature.guessed or (
            signature.properties.get(predicate, ANNOTATION) & ANNOTATION
        )
        if subject == header.node and annotating and predicate not in self._statements.readers:
            for annotation in self._annotations([triple]):
                self._origin.annotation_lines[annotation] = self._index.line(triple)
        else:
            self._read_annotated(triple)

    def _read_annotated(self, triple: Triple) -> list[Axiom]:
        """Add a statement's axioms, once for each node that annotates it, and give them bare."""
        index = self._index
        try:
            axioms = list(self._statements.axioms(triple))
        except Unmappable as why:
            self._leftovers.add(triple, why)
            return []
        if triple[1] == RDF_TYPE and triple[2] in AXIOM_NODES:
            variants = [self._annotations(index.annotations[triple[0]])]
        elif axioms and triple in index.reifiers:
            variants = [self._annotations_on(node) for node in index.reifiers[triple]]
        else:
            variants = [[]]
        line = index.line(triple)
        for axiom in axioms:
            implied = type(axiom) is Declaration and axiom is not axioms[0]
            for variant in [[]] if implied else variants:
                self._axioms.setdefault(type(axiom)(*axiom[1:-1], variant), line)
        return axioms

    def _annotations_on(self, reifier: str) -> list[Annotation]:
        return self._nodes.nested(reifier, self._read_reifier, {})

    def _read_reifier(self, node: str, parts: Parts) -> list[Annotation]:
        if t.AXIOM not in parts and t.ANNOTATION not in parts:
            self._nodes.assume(_UNTYPED_REIFIER, node)
        if node[:2] != "_:":
            self._nodes.assume(NAMED_STRUCTURE, node)
        self._index.used[node] = _REIFIER_PARTS
        return self._annotations(self._index.annotations[node])

    def _annotations(self, triples: list[Triple]) -> list[Annotation]:
        nodes, found = self._nodes, []
        for triple in triples:
            _, predicate, value = triple
            prop = nodes.annotation_properties[predicate]
            target = nodes.subjects[value] if isinstance(value, str) else value
            if reifiers := self._index.reifiers.get(triple):
                for reifier in reifiers:
                    found.append(Annotation(prop, target, self._annotations_on(reifier)))
            else:
                found.append(Annotation(prop, target))
        return found

    def _read_unstated(self, header: Header) -> None:
        """Annotated triples that the graph lacks. Many tools annotate a copy of the triple's blank
        nodes, so the plain axiom that the original gave makes way."""
        index = self._index
        copied: set[Axiom] = set()
        for triple, reifiers in index.reifiers.items():
            if triple in index.lines or triple[0] in index.annotations:
                continue
            if triple[0] == header.node:
                self._read_near_header(triple, header)
                self._nodes.assume(_NO_MAIN_TRIPLE, reifiers[0])
                continue
            axioms = self._read_annotated(triple)
            has_blank = is_blank(triple[0]) or is_blank(triple[2])
            if not has_blank or not all(axiom in self._axioms for axiom in axioms):
                self._nodes.assume(_NO_MAIN_TRIPLE, reifiers[0])
            elif all(index.annotations[node] for node in reifiers):
                copied.update(axioms)
        for axiom in copied:
            del self._axioms[axiom]

    def miss_header(self, header: Header) -> None:
        at = self._remarks.at(header.line or min(filter(None, self._graph.lines), default=1))
        message = "nothing has the type owl:Ontology, so the document has no header"
        hint = "add a triple such as <http://example.org/mine> a owl:Ontology"
        self._remarks.add(
            Finding(at, "missing-ontology-header", message, "info", hint), outside_dl=False
        )

    def _sum_up(self) -> None:
        signature, remarks, origin = self._signature, self._remarks, self._origin
        for prop, kind in signature.guessed.items():
            for bit, assumption in _GUESSES.items():
                if kind & bit:
                    remarks.assume(assumption, prop, signature.undeclared[prop])
        remarks.sum_up()
        origin.findings = in_file_order([*self._graph.findings, *origin.findings])
        origin.outside_dl = in_file_order(origin.outside_dl)

"""One pass over an import closure, after which any construct's uses can be looked up."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import Any, TypeVar

from owlkit import model as owl
from owlkit.findings import Finding, Location, Note
from owlkit.model import Annotation, Axiom, Node, Ontology
from owlkit.model.names import Names
from owlkit.model.walk import ENTITY_TYPES
from owlkit.profiles.roles import RoleHierarchy
from owlkit.vocabulary import RDF_LANG_STRING, XSD_STRING

N = TypeVar("N", bound=Node)

# What has a line of its own: an axiom, or an annotation of the ontology.
Statement = Axiom | Annotation

_PLAIN_TEXT = (XSD_STRING, RDF_LANG_STRING)
_LONG = 500


def _is_long(statement: Statement) -> bool:
    size = 0
    todo: list[Any] = [statement]
    while todo:
        item = todo.pop()
        if (size := size + len(item)) > _LONG:
            return True
        todo += [part for part in item if isinstance(part, tuple)]
    return False


class Survey:
    """The axioms of an import closure, sorted by kind and indexed by what is inside them."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.names = Names(ontology)
        self.complete = not any(part.origin.missing_imports for part in ontology.closure)
        self.logical: list[Axiom] = []  # SWRL rules too
        self.annotated: list[Axiom] = []
        self.declarations: dict[Node, Axiom] = {}
        self._axioms: dict[type, list[Any]] = defaultdict(list)
        # Each node inside a logical axiom, with the axioms that hold it.
        self.in_logic: dict[Node, list[Axiom]] = defaultdict(list)
        # The same for the annotation properties and the typed literals of annotations.
        self.in_annotations: dict[Node, list[Statement]] = defaultdict(list)
        # By id, as hashing an axiom takes as long as it is, and each name in it may have a finding.
        self._locations: dict[int, tuple[Statement, Location]] = {}
        self._index(self._distinct_axioms())
        for part in ontology.closure:
            for annotation in part.annotations:
                self._index_annotations([annotation], annotation)

    def _distinct_axioms(self) -> Iterable[Axiom]:
        if not self.ontology.imported:
            return self.ontology.axioms
        return dict.fromkeys(axiom for part in self.ontology.closure for axiom in part.axioms)

    def _index(self, axioms: Iterable[Axiom]) -> None:
        for axiom in axioms:
            self._axioms[type(axiom)].append(axiom)
            if axiom[-1]:
                self.annotated.append(axiom)
                self._index_annotations(axiom[-1], axiom)
            if type(axiom) is owl.AnnotationAssertion:
                self._index_annotation(axiom.prop, axiom.value, axiom)
            elif type(axiom) is owl.Declaration:
                self.declarations.setdefault(axiom.entity, axiom)
            elif isinstance(axiom, owl.AnnotationAxiom):
                for prop in owl.signature(axiom.without_annotations()):
                    self.in_annotations[prop].append(axiom)
            else:
                self._index_logical(axiom)

    def _index_annotations(self, annotations: Iterable[Annotation], holder: Statement) -> None:
        for annotation in annotations:
            self._index_annotation(annotation.prop, annotation.value, holder)
            if annotation.annotations:
                self._index_annotations(annotation.annotations, holder)

    def _index_annotation(self, prop: Node, value: Node, holder: Statement) -> None:
        self.in_annotations[prop].append(holder)
        if type(value) is owl.Literal and value.datatype not in _PLAIN_TEXT:
            self.in_annotations[value].append(holder)

    def _index_logical(self, axiom: Axiom) -> None:
        self.logical.append(axiom)
        todo = list(axiom[1:-1])
        while todo:
            item = todo.pop()
            if type(item) is tuple:
                todo += item
            elif isinstance(item, Node):
                holders = self.in_logic[item]
                if not holders or holders[-1] is not axiom:
                    holders.append(axiom)
                    if type(item[1]) is not str:
                        todo += item[1:]

    @cached_property
    def _nodes(self) -> dict[type, list[Any]]:
        by_type = defaultdict(list)
        for node in self.in_logic:
            by_type[type(node)].append(node)
        return by_type

    def all(self, *kinds: type[N]) -> list[N]:
        """The axioms of these kinds, or the distinct nodes of them inside logical axioms."""
        found: list[N] = []
        for kind in kinds:
            found += (self._axioms if issubclass(kind, Axiom) else self._nodes).get(kind, ())
        return found

    def holders(self, node: Node) -> list[Axiom]:
        """The logical axioms that are this node, or have it inside."""
        return [node] if isinstance(node, Axiom) else self.in_logic.get(node, [])

    @cached_property
    def roles(self) -> RoleHierarchy:
        return RoleHierarchy(self.logical)

    @cached_property
    def literals(self) -> list[owl.Literal]:
        """The literals of logical axioms, and those of annotations that are not plain text."""
        in_annotations = (node for node in self.in_annotations if type(node) is owl.Literal)
        return list(dict.fromkeys((*self.all(owl.Literal), *in_annotations)))

    @cached_property
    def literals_by_datatype(self) -> dict[owl.Datatype, list[owl.Literal]]:
        """The literals of logical axioms, but for tagged text, whose datatype is never named."""
        by_iri = defaultdict(list)
        for literal in self.all(owl.Literal):
            if not literal.language:
                by_iri[literal.datatype].append(literal)
        return {owl.Datatype(iri): literals for iri, literals in by_iri.items()}

    @cached_property
    def entities(self) -> list[owl.Entity]:
        """Every entity that is declared or used."""
        found = (*self.declarations, *self.in_logic, *self.in_annotations)
        named = (node for node in found if isinstance(node, ENTITY_TYPES))
        return list(dict.fromkeys((*named, *self.literals_by_datatype)))

    def uses(self, node: Node) -> list[Statement]:
        """The statements that use a node, declarations aside."""
        found = [*self.in_logic.get(node, ()), *self.in_annotations.get(node, ())]
        if type(node) is owl.Datatype:
            for literal in self.literals_by_datatype.get(node, ()):
                found += self.in_logic[literal]
        return list({id(statement): statement for statement in found}.values())

    def mentions(self, entity: Node) -> list[Statement]:
        """The entity's declaration, if it has one, and its uses."""
        declaration = self.declarations.get(entity)
        return [declaration, *self.uses(entity)] if declaration else self.uses(entity)

    def location(self, statement: Statement) -> Location:
        if id(statement) not in self._locations:
            self._locations[id(statement)] = statement, self._locate(statement)
        return self._locations[id(statement)][1]

    def is_own(self, statement: Statement) -> bool:
        """Whether it stands in the importing document."""
        return self.location(statement).file == self.ontology.origin.file

    def _locate(self, statement: Statement) -> Location:
        if isinstance(statement, Axiom):
            return self.ontology.location(statement)
        origin = next(p.origin for p in self.ontology.closure if statement in p.annotations)
        line = origin.annotation_lines.get(statement) or origin.header_line
        return Location(origin.file, line or None)

    def note(self, statement: Statement, message: str) -> Note:
        return Note(self.location(statement), message)

    def finding(
        self,
        statement: Statement,
        code: str,
        message: str,
        help: str | None = None,
        notes: Iterable[Note] = (),
    ) -> Finding:
        axiom = statement if isinstance(statement, Axiom) else None
        return Finding(self.location(statement), code, message, "error", help, axiom, tuple(notes))

    def about_a_part(
        self,
        statement: Statement,
        code: str,
        message: str,
        help: str | None = None,
        notes: Iterable[Note] = (),
    ) -> Finding:
        """A finding on a name or a literal. A long axiom is not repeated for each one in it."""
        finding = self.finding(statement, code, message, help, notes)
        return finding._replace(axiom=None) if _is_long(statement) else finding

    def once_per_file(
        self,
        statements: Iterable[Statement],
        code: str,
        message: str,
        help: str | None = None,
    ) -> Iterator[Finding]:
        """For a fault in a name, which one change mends: a finding at its first place in a file."""
        placed = sorted(
            ((self.location(statement), statement) for statement in statements),
            key=lambda pair: (pair[0].file, pair[0].line or 0),
        )
        for _, in_file in groupby(placed, key=lambda pair: pair[0].file):
            (_, first), *others = in_file
            more = f", and in {len(others) - 1:,} more" * (len(others) > 1)
            also = [Note(at, f"it is also in this statement{more}") for at, _ in others[:1]]
            yield self.about_a_part(first, code, message, help, also)

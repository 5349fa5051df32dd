"""Reads the axioms of Manchester syntax: a frame's sections, and what stands outside frames."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from owlkit import model
from owlkit.model import Annotation, Axiom, DataProperty, Node, ObjectProperty
from owlkit.syntax.infix import is_literal
from owlkit.syntax.manchester import keywords
from owlkit.syntax.manchester.expressions import ExpressionParser
from owlkit.syntax.problems import Problem
from owlkit.syntax.scope import Scope


class AxiomParser(ExpressionParser):
    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(text, scope)
        self._readers: dict[str, Callable[[], Any]] = {
            "AnnotationProperty": self.annotation_property,
            "ClassExpression": self.class_expression,
            "DataProperty": self.data_property,
            "DataRange": self.data_range,
            "Individual": self.individual,
            "IRI": self.iri,
            "ObjectPropertyExpression": self.object_property,
        }
        self._irregular: dict[str, Callable[[Any, list[Annotation]], Axiom]] = {
            "Annotations:": self._annotation_assertion,
            "Characteristics:": self.characteristic,
            "DisjointUnionOf:": self._disjoint_union,
            "Facts:": self.fact,
            "HasKey:": self._key,
            "Individuals:": self._instance,
            "SubPropertyChain:": self._chain,
            "SuperClassOf:": self._subclass,
            "SuperPropertyOf:": self._subproperty,
            "Types:": self._type,
        }

    def subject(self, frame: str) -> Node:
        """What a frame is about. As in Protégé, that may be any class expression."""
        if frame == "Class:":
            return self.class_expression()
        if frame == "ObjectProperty:":
            return self.object_property()
        if frame == "Individual:":
            return self.individual()
        return self.entity(keywords.FRAMES[frame], "a name")

    def section(self, frame: str, section: str, subject: Node) -> Iterator[tuple[Axiom, int]]:
        """The axiom of each item in a section, with its offset."""
        construct = keywords.PAIR_SECTIONS[frame].get(section)
        while True:
            annotations = self.annotations()
            start = self.offset
            if construct is None:
                yield self._irregular[section](subject, annotations), start
            elif construct.fields[0].many:
                other = self._readers[construct.fields[0].type]()
                yield construct([subject, other], annotations), start
            else:
                other = self._readers[construct.fields[1].type]()
                yield construct(subject, other, annotations), start
            if not self.accept(","):
                return

    def set_axiom(self, keyword: str) -> Axiom:
        annotations, start = self.annotations(), self.offset
        constructs = keywords.SETS[keyword]
        on_data = len(constructs) > 1 and self._lists_data_properties()
        construct = constructs[on_data]
        return construct(
            self._two_or_more(self._readers[construct.fields[0].type], start), annotations
        )

    def _lists_data_properties(self) -> bool:
        start = self.offset
        assumed = dict(self.assumed)
        on_data = DataProperty in map(type, self.separated(self.any_property))
        if on_data:
            self.assumed = assumed
        self.seek(start)
        return on_data

    def _two_or_more(self, item: Callable[[], Any], start: int) -> list[Any]:
        items = self.separated(item)
        if len(items) < 2:
            if not self.at_boundary():
                raise self.unexpected("`,`", self.FOLLOWERS)
            raise Problem(
                "missing-argument", "expected two or more, separated by `,`", offset=start
            )
        return items

    def _annotation_assertion(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        if isinstance(subject, model.Entity):
            subject = model.IRI(subject.iri)
        elif not isinstance(subject, model.AnonymousIndividual):
            raise self._needs_name("Annotations:")
        prop = self.annotation_property()
        return model.AnnotationAssertion(prop, subject, self.annotation_value(), annotations)

    def _needs_name(self, section: str) -> Problem:
        message = f"`{section}` needs the frame of a name, not of an expression"
        return Problem("unexpected-token", message, offset=self.offset)

    def characteristic(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        if isinstance(subject, DataProperty):
            if not self.accept("Functional"):
                raise self.unexpected("`Functional`", ["Functional"])
            return model.FunctionalDataProperty(subject, annotations)
        if self.token not in keywords.CHARACTERISTICS:
            raise self.unexpected("a characteristic such as `Transitive`", keywords.CHARACTERISTICS)
        return keywords.CHARACTERISTICS[self.advance()](subject, annotations)

    def _disjoint_union(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        if not isinstance(subject, model.Class):
            raise self._needs_name("DisjointUnionOf:")
        operands = self._two_or_more(self.class_expression, self.offset)
        return model.DisjointUnion(subject, operands, annotations)

    def _key(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        """The W3C note separates the properties by spaces, and Protégé by commas."""
        props: list[Any] = [self.any_property()]
        while self.accept(",") or self.token == "inverse" or self.at_name():
            props.append(self.any_property())
        objects = [prop for prop in props if type(prop) is not DataProperty]
        data = [prop for prop in props if type(prop) is DataProperty]
        return model.HasKey(subject, objects, data, annotations)

    def chain(self) -> model.ObjectPropertyChain:
        links = self.separated(self.object_property, ("o",))
        if len(links) < 2:
            raise self.unexpected("`o`")
        return model.ObjectPropertyChain(links)

    def _chain(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        return model.SubObjectPropertyOf(self.chain(), subject, annotations)

    def _type(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        return model.ClassAssertion(self.class_expression(), subject, annotations)

    def _instance(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        return model.ClassAssertion(subject, self.individual(), annotations)

    def _subclass(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        return model.SubClassOf(self.class_expression(), subject, annotations)

    def _subproperty(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        if isinstance(subject, DataProperty):
            return model.SubDataPropertyOf(self.data_property(), subject, annotations)
        return model.SubObjectPropertyOf(self.object_property(), subject, annotations)

    def fact(self, subject: Any, annotations: list[Annotation]) -> Axiom:
        negated = self.accept("not")
        if self.at_name() and is_literal(self.peek()):
            kinds = self.kinds()
            if DataProperty in kinds or ObjectProperty not in kinds:
                data = (
                    model.NegativeDataPropertyAssertion if negated else model.DataPropertyAssertion
                )
                return data(self.data_property(), subject, self.literal(), annotations)
        elif set(self.kinds()) & {DataProperty, ObjectProperty} == {DataProperty}:
            self.advance()
            raise self.unexpected("a literal")
        link = model.NegativeObjectPropertyAssertion if negated else model.ObjectPropertyAssertion
        return link(self.object_property(), subject, self.individual(), annotations)

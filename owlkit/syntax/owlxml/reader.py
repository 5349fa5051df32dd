"""Read OWL/XML. It mirrors functional syntax, whose builders make the constructs."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from owlkit import model
from owlkit.findings import Location
from owlkit.limits import MAX_NESTING
from owlkit.model import Annotation, Axiom, Ontology
from owlkit.model.ontology import Origin
from owlkit.progress import collector_paused
from owlkit.spelling import did_you_mean
from owlkit.syntax import iris, terms
from owlkit.syntax.functional.constructs import KEYWORDS, Builders, Group, Misfit
from owlkit.syntax.owlxml.leaves import LEAVES, WITH_TEXT, Leaves, required
from owlkit.syntax.problems import Problem, too_deep
from owlkit.syntax.scope import Scope
from owlkit.syntax.slips import Refusal, Slip, shown
from owlkit.syntax.source import Source
from owlkit.syntax.xml import Name, XmlParser
from owlkit.vocabulary import OWL

_ELEMENTS = KEYWORDS | LEAVES | {"FacetRestriction"}
_HEADER = ("Prefix", "Import")
_Place = tuple[int, int]


def read(source: Source) -> Ontology:
    with collector_paused():
        return _Reader(source).read()


class _Open(NamedTuple):
    name: str
    attributes: dict[str, str]
    base: str
    place: _Place
    children: list[Any]
    places: list[_Place]  # of the children


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._parser = XmlParser(source)
        self._expat = self._parser.expat
        self._leaves = Leaves(self._parser)
        self._builders = Builders(Scope(""))  # which gets nodes, never names
        self._origin = Origin(source.name, "owx")
        self._axioms: dict[Axiom, int] = {}
        self._open: list[_Open] = []
        self._text: list[str] = []
        self._namespace = OWL
        self._element_names: dict[str, str] = {}
        self._attribute_names: dict[str, str] = {}
        self._header: dict[str, str] = {}

    def read(self) -> Ontology:
        self._expat.StartElementHandler = self._root
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text.append
        self._parser.run()
        origin = self._origin
        origin.findings += self._parser.warnings
        origin.outside_dl += [found for found in origin.findings if found.code == "lone-operand"]
        return Ontology(
            self._axioms,
            iri=self._header.get("ontologyIRI"),
            version_iri=self._header.get("versionIRI"),
            imports=origin.import_lines,
            annotations=origin.annotation_lines,
            prefixes=self._leaves.prefixes,
            origin=origin,
        )

    def _at(self, place: _Place) -> Location:
        return Location(self._source.name, place[0], place[1] + 1)

    def _root(self, reported: str, attributes: list[str]) -> None:
        name = Name.of(reported)
        if name.local != "Ontology":
            raise self._parser.error(
                Slip("unexpected-token", f"expected <Ontology>, found <{name}>")
            )
        if name.namespace != OWL:
            message = "<Ontology> is not in the OWL namespace"
            self._parser.forgive(Slip("unknown-keyword", message, f'declare xmlns="{OWL}"'))
        self._namespace = name.namespace
        root = self._enter("Ontology", attributes, self._source.base)
        for key, value in root.attributes.items():
            if key in ("ontologyIRI", "versionIRI"):
                self._header[key] = self._leaves.iri(root.base, value)
            elif ":" not in key:
                help = did_you_mean(key, ("ontologyIRI", "versionIRI"))
                self._parser.forgive(Slip("unknown-keyword", f"<Ontology> takes no {key}", help))
        self._origin.header_line = root.place[0]
        self._expat.StartElementHandler = self._start

    def _enter(self, name: str, attributes: list[str], base: str) -> _Open:
        values = {}
        for index in range(0, len(attributes), 2):
            key = attributes[index]
            if key not in self._attribute_names:
                self._attribute_names[key] = str(Name.of(key))
            values[self._attribute_names[key]] = attributes[index + 1]
        if "xml:base" in values:
            base = iris.resolve(base, values["xml:base"]) or base
        place = (self._expat.CurrentLineNumber, self._expat.CurrentColumnNumber)
        self._open.append(element := _Open(name, values, base, place, [], []))
        return element

    def _start(self, reported: str, attributes: list[str]) -> None:
        parent = self._open[-1]
        name = self._element_names.get(reported) or self._checked_name(reported)
        if parent.name in LEAVES or (name in _HEADER and len(self._open) > 1):
            message = f"<{name}> cannot stand inside <{parent.name}>"
            raise self._parser.error(Slip("unexpected-token", message))
        if len(self._open) > MAX_NESTING + 1 + (name in LEAVES):
            raise self._parser.error(_slip(too_deep(0), name))
        if self._text:
            self._expect_no_text(parent)
        self._enter(name, attributes, parent.base)

    def _checked_name(self, reported: str) -> str:
        name = Name.of(reported)
        if name.namespace != self._namespace or name.local not in _ELEMENTS:
            help = did_you_mean(name.local, _ELEMENTS - {name.local})
            if name.local in _ELEMENTS:
                help = f"it must be in the namespace {OWL}"
            message = f"<{name}> is not an element of OWL/XML"
            raise self._parser.error(Slip("unknown-keyword", message, help))
        self._element_names[reported] = name.local
        return name.local

    def _expect_no_text(self, element: _Open) -> None:
        if stray := self._parser.stray_text(self._text):
            text, at = stray
            message = f"<{element.name}> cannot hold the text '{shown(text)}'"
            raise self._parser.error(Slip("unexpected-token", message), at)

    def _end(self, _: str) -> None:
        element = self._open.pop()
        text = ""
        if element.name in WITH_TEXT:
            text = "".join(self._text)
            self._text.clear()
        elif self._text:
            self._expect_no_text(element)
        try:
            if len(self._open) > 1:
                self._open[-1].children.append(self._node(element, text))
                self._open[-1].places.append(element.place)
            elif self._open:
                self._statement(element, text)
        except Refusal as refusal:
            raise self._parser.error(refusal.slip, self._at(element.place)) from None

    def _statement(self, element: _Open, text: str) -> None:
        name, attributes, base, (line, _), _, _ = element
        if name == "Prefix":
            namespace = self._leaves.iri(base, required(name, attributes, "IRI"))
            self._leaves.prefixes[required(name, attributes, "name").rstrip(":")] = namespace
        elif name == "Import":
            self._origin.import_lines.setdefault(self._leaves.iri(base, text), line)
        elif isinstance(node := self._node(element, text), Axiom):
            self._axioms.setdefault(node, line)
        elif isinstance(node, Annotation):
            self._origin.annotation_lines.setdefault(node, line)
        else:
            raise Refusal("unexpected-token", f"expected an axiom, found <{name}>")

    def _node(self, element: _Open, text: str) -> Any:
        if element.name in LEAVES:
            return self._leaves.node(element.name, element.attributes, element.base, text)
        try:
            node = self._construct(element)
        except Problem as problem:
            raise Refusal(*_slip(problem, element.name)) from None
        except Misfit as misfit:
            index = misfit.path[0] if misfit.path else len(element.places)
            place = element.places[index] if index < len(element.places) else element.place
            raise self._parser.error(_slip(misfit.problem, element.name), self._at(place)) from None
        if self._builders.met_lone_operand:
            self._builders.met_lone_operand = False
            message = f"{element.name} needs two or more operands, and has one"
            at = self._at(element.place)
            self._source.forgive(self._parser.warnings, at, "lone-operand", message)
        return node

    def _construct(self, element: _Open) -> Any:
        """Builds the element from the arguments that functional syntax would give it."""
        name, attributes, base, place, children, places = element
        if name == "Declaration":
            *annotations, entity = children or [None]
            if isinstance(entity, model.Entity) and _all_are(Annotation, annotations):
                return model.Declaration(entity, annotations)
            raise Refusal(
                "unexpected-token", "<Declaration> holds any annotations, then one entity"
            )
        if name == "FacetRestriction":
            facet = self._leaves.iri(base, required(name, attributes, "facet"))
            if len(children) == 1 and _all_are(model.Literal, children):
                return model.FacetRestriction(model.IRI(facet), children[0])
            raise Refusal("unexpected-token", "<FacetRestriction> holds one <Literal>")
        if name == "DatatypeRestriction":
            if children[1:] and _all_are(model.FacetRestriction, children[1:]):
                children[1:] = [part for restriction in children[1:] for part in restriction[1:]]
            else:
                message = "<DatatypeRestriction> holds a <Datatype>, then each <FacetRestriction>"
                raise Refusal("unexpected-token", message)
        elif name.endswith("Cardinality"):
            number = required(name, attributes, "cardinality").strip().removeprefix("+")
            children.insert(0, terms.cardinality(number))
            places.insert(0, place)
        elif name == "BuiltInAtom":
            children.insert(0, model.IRI(self._leaves.name(name, attributes, base)))
            places.insert(0, place)
        elif name == "HasKey":
            start = 1 + sum(type(child) is Annotation for child in children)
            data = [child for child in children[start:] if type(child) is model.DataProperty]
            objects = [child for child in children[start:] if type(child) is not model.DataProperty]
            children[start:], places[start:] = [Group("", objects), Group("", data)], []
        return self._builders[name](children)


def _all_are(kind: type, children: list[Any]) -> bool:
    return all(type(child) is kind for child in children)


def _slip(problem: Problem, element: str) -> Slip:
    """A problem that was worded for functional syntax, in the terms of XML."""
    message = problem.message.replace(f"`)` to end {element}", "`)`").replace(
        "`)`", f"</{element}>"
    )
    return Slip(problem.code, re.sub(r"`(\w+)\((?:…\))?`", r"<\1>", message), problem.help)

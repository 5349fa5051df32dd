"""Read RDF/XML (RDF 1.1 XML Syntax, section 7), as the parser meets each tag."""

from __future__ import annotations

from functools import partial

from owlkit.findings import ParseError
from owlkit.limits import MAX_MARKUP_DEPTH
from owlkit.model.graph import Graph, Term
from owlkit.progress import collector_paused
from owlkit.spelling import did_you_mean
from owlkit.syntax import iris
from owlkit.syntax.rdf.terms import generated_blank, labelled_blank, make_literal
from owlkit.syntax.rdfxml import names
from owlkit.syntax.rdfxml.markup import MarkupReader
from owlkit.syntax.rdfxml.names import ABOUT, DATATYPE, ID, NODE_ID, PARSE_TYPE, RESOURCE
from owlkit.syntax.slips import (
    TOO_DEEP,
    Slip,
    bad_language_tag,
    checked_iri,
    is_language_tag,
    shown,
)
from owlkit.syntax.source import Source
from owlkit.syntax.xml import Name, XmlParser
from owlkit.vocabulary import (
    RDF,
    RDF_FIRST,
    RDF_LANG_STRING,
    RDF_NIL,
    RDF_REST,
    RDF_TYPE,
    RDF_XML_LITERAL,
    XSD_STRING,
)

# What an open element may hold.
_NODES, _PROPERTIES, _TEXT_OR_NODE, _MEMBERS, _NOTHING = range(5)


def read(source: Source) -> Graph:
    with collector_paused():
        return _Reader(source).read()


class _Open:
    """An open element. A property's triple waits here for its object."""

    __slots__ = (
        "base", "datatype", "holds", "items", "language", "line", "predicate", "reified", "subject",
    )  # fmt: skip

    def __init__(self, holds: int, base: str, language: str, line: int) -> None:
        self.holds = holds
        self.base = base
        self.language = language
        self.line = line
        self.subject = self.predicate = self.datatype = self.reified = ""
        self.items = 0


class _Reader:
    def __init__(self, source: Source) -> None:
        self._parser = parser = XmlParser(source)
        self._expat = parser.expat
        self._graph = Graph(file=source.name)
        self._classes = names.ElementNames(parser, names.NOT_A_CLASS, "a node element")
        self._properties = names.ElementNames(parser, names.NOT_A_PROPERTY, "a property element")
        self._attributes = names.AttributeNames(parser)
        self._open = [_Open(_NODES, source.base, "", 1)]
        self._finished = _Open(_NOTHING, "", "", 0)
        self._text: list[str] = []
        self._absolute: dict[str, str] = {}
        self._relative: dict[tuple[str, str], str] = {}
        self._languages = {"": ""}
        self._ids: set[str] = set()
        self._blanks = 0
        self._base = ""

    def read(self) -> Graph:
        self._listen()
        self._expat.StartElementHandler = self._root
        self._parser.run()
        graph = self._graph
        graph.findings = self._parser.warnings
        graph.prefixes = self._parser.namespaces
        namespace = iris.resolve(self._base, "#")
        if (
            self._base
            and namespace not in graph.prefixes.values()
            and any(
                base == self._base and reference[:1] == "#" for base, reference in self._relative
            )
        ):
            graph.prefixes.setdefault("", namespace)
        return graph

    def _listen(self) -> None:
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text.append

    def _error(self, message: str, help: str | None = None) -> ParseError:
        return self._parser.error(Slip("rdfxml-error", message, help))

    def _root(self, name: str, attributes: list[str]) -> None:
        self._listen()
        written = Name.of(name)
        if written.namespace + written.local != names.ROOT:
            if written.local == "RDF":
                message = f"<{written}> is not in the RDF namespace"
                raise self._error(message, f'declare xmlns:rdf="{RDF}"')
            self._start(name, attributes)
            return
        root = _Open(_NODES, self._open[0].base, "", self._expat.CurrentLineNumber)
        if self._read_attributes(root, attributes):
            self._parser.forgive(Slip("rdfxml-error", f"<{written}> takes no such attribute"))
        self._base = root.base if root.base != self._open[0].base else ""
        self._open.append(root)

    def _start(self, name: str, attributes: list[str]) -> None:
        parent = self._open[-1]
        if parent.datatype:
            self._unannounced_markup(parent, name, attributes)
            return
        if self._text:
            self._expect_no_text()
        line = self._expat.CurrentLineNumber
        if parent.holds != _PROPERTIES:
            self._node(parent, name, attributes, line)
            return
        predicate = self._properties[name]
        if predicate == names.LI:
            parent.items += 1
            predicate = f"{RDF}_{parent.items}"
        # Most properties have one attribute or none, and need no table of them.
        only = self._attributes[attributes[0]] if len(attributes) == 2 else None
        if only == RESOURCE:
            value = self._absolute.get(attributes[1]) or self._iri(parent.base, attributes[1])
            self._graph.triples.append((parent.subject, predicate, value))
            self._graph.lines.append(line)
            self._open.append(self._finished)
            return
        element = _Open(_TEXT_OR_NODE, parent.base, parent.language, line)
        element.subject, element.predicate = parent.subject, predicate
        self._open.append(element)
        if only == DATATYPE:
            element.datatype = self._iri(parent.base, attributes[1])
        elif attributes and (values := self._read_attributes(element, attributes)):
            self._property(element, values)

    def _end(self, _: str) -> None:
        element = self._open.pop()
        if element.holds == _TEXT_OR_NODE:
            text = "".join(self._text)
            self._text.clear()
            self._complete(element, _literal(text, element.datatype, element.language))
            return
        if self._text:
            self._expect_no_text()
        if element.holds == _MEMBERS:
            self._complete(element, RDF_NIL)

    def _expect_no_text(self) -> None:
        if stray := self._parser.stray_text(self._text):
            text, at = stray
            message = f"the text '{shown(text)}' is not any property's value"
            help = (
                "a property holds text, or one node, or rdf:resource; "
                'text with markup needs rdf:parseType="Literal"'
            )
            raise self._parser.error(Slip("rdfxml-error", message, help), at)

    def _complete(self, element: _Open, value: Term) -> None:
        """Add the triple that a property element has been waiting to make."""
        self._graph.triples.append((element.subject, element.predicate, value))
        self._graph.lines.append(element.line)
        if statement := element.reified:
            element.reified = ""
            parts = (RDF + "Statement", element.subject, element.predicate, value)
            for role, part in zip(("type", "subject", "predicate", "object"), parts, strict=True):
                self._graph.add((statement, RDF + role, part), element.line)

    def _node(self, parent: _Open, name: str, attributes: list[str], line: int) -> None:
        if parent.holds == _NOTHING:
            message = f"<{Name.of(name)}> cannot stand here: the property has its value already"
            help = 'repeat the property for another value; a list needs rdf:parseType="Collection"'
            raise self._error(message, help)
        if len(self._open) > MAX_MARKUP_DEPTH:
            raise self._parser.error(TOO_DEEP)
        kind = self._classes[name]
        node = _Open(_PROPERTIES, parent.base, parent.language, line)
        values = self._read_attributes(node, attributes) if attributes else {}
        node.subject = self._subject(node, values)
        if parent.holds == _TEXT_OR_NODE:
            self._complete(parent, node.subject)
            parent.holds = _NOTHING
        elif parent.holds == _MEMBERS:
            self._complete(parent, cell := self._new_blank())
            self._graph.add((cell, RDF_FIRST, node.subject), line)
            parent.subject, parent.predicate, parent.line = cell, RDF_REST, line
        if kind != names.DESCRIPTION:
            self._graph.add((node.subject, RDF_TYPE, kind), line)
        if values:
            self._property_attributes(node.subject, node, values, "a node element")
        self._open.append(node)

    def _subject(self, node: _Open, values: dict[str, str]) -> str:
        if ABOUT in values:
            return self._iri(node.base, values.pop(ABOUT))
        if ID in values:
            return self._identifier(node.base, values.pop(ID))
        if NODE_ID in values:
            return self._labelled(values.pop(NODE_ID))
        return self._new_blank()

    def _property(self, element: _Open, values: dict[str, str]) -> None:
        if ID in values:
            element.reified = self._identifier(element.base, values.pop(ID))
        if PARSE_TYPE in values:
            parse_type = values.pop(PARSE_TYPE)
            self._expect_no_more(values, "rdf:parseType")
            self._typed_content(element, parse_type)
        elif DATATYPE in values:
            element.datatype = self._iri(element.base, values.pop(DATATYPE))
            self._expect_no_more(values, "rdf:datatype")
        elif values:
            if RESOURCE in values:
                value = self._iri(element.base, values.pop(RESOURCE))
            elif NODE_ID in values:
                value = self._labelled(values.pop(NODE_ID))
            else:
                value = self._new_blank()
            self._complete(element, value)
            element.holds = _NOTHING
            self._property_attributes(value, element, values, "a property element")

    def _expect_no_more(self, values: dict[str, str], beside: str) -> None:
        for iri in values:
            raise self._error(f"{iri.replace(RDF, 'rdf:')} cannot stand beside {beside}")

    def _typed_content(self, element: _Open, parse_type: str) -> None:
        if parse_type == "Collection":
            element.holds = _MEMBERS
        elif parse_type == "Resource":
            if len(self._open) > MAX_MARKUP_DEPTH:
                raise self._parser.error(TOO_DEEP)
            self._complete(element, node := self._new_blank())
            element.holds, element.subject = _PROPERTIES, node
        else:
            if parse_type != "Literal":
                message = f'rdf:parseType="{shown(parse_type)}" is read as "Literal"'
                known = ("Collection", "Resource", "Literal")
                self._warn(message, did_you_mean(parse_type.rpartition(":")[2], known))
            MarkupReader(self._parser, partial(self._markup_read, element))

    def _unannounced_markup(self, element: _Open, name: str, attributes: list[str]) -> None:
        message = f"<{Name.of(name)}> cannot stand in a property that has rdf:datatype"
        help = 'for markup, write rdf:parseType="Literal" instead, or escape each < as &lt;'
        if element.datatype.lower() != RDF_XML_LITERAL.lower():
            raise self._error(message, help)
        self._parser.forgive(Slip("rdfxml-error", message, help))
        markup = MarkupReader(
            self._parser, partial(self._markup_read, element), "".join(self._text)
        )
        self._text.clear()
        markup.start(name, attributes)

    def _markup_read(self, element: _Open, text: str) -> None:
        self._complete(element, _literal(text, element.datatype or RDF_XML_LITERAL, ""))
        self._open.pop()
        self._listen()

    def _warn(self, message: str, help: str | None) -> None:
        """Legal RDF/XML that cannot be what its author meant."""
        self._parser.warn(Slip("suspect-rdfxml", message, help))

    def _property_attributes(
        self, subject: str, element: _Open, values: dict[str, str], place: str
    ) -> None:
        lines = self._parser.attribute_lines() if values else {}
        for predicate, text in values.items():
            written = predicate.replace(RDF, "rdf:")
            if predicate in names.SYNTAX_ATTRIBUTES:
                help = (
                    "a node takes one of rdf:about, rdf:ID and rdf:nodeID, "
                    "and a property one of rdf:resource and rdf:nodeID"
                )
                raise self._error(f"{written} cannot stand here, on {place}", help)
            if guess := names.misspelt_attribute(predicate):
                self._warn(f"{written} is not part of RDF/XML, so it is read as a property", guess)
            is_type = predicate == RDF_TYPE
            value = (
                self._iri(element.base, text) if is_type else _literal(text, "", element.language)
            )
            line = lines.get(self._attributes.written[predicate], element.line)
            self._graph.add((subject, predicate, value), line)

    def _read_attributes(self, element: _Open, attributes: list[str]) -> dict[str, str]:
        """Apply xml:base and xml:lang to the element, and return the other attributes by IRI."""
        values = {}
        for index in range(0, len(attributes), 2):
            meaning, value = self._attributes[attributes[index]], attributes[index + 1]
            if meaning == names.LANG:
                element.language = self._languages.get(value) or self._language(value)
            elif meaning == names.BASE:
                element.base = iris.resolve(element.base, value)
            elif meaning != names.IGNORED:
                values[meaning] = value
        return values

    def _language(self, tag: str) -> str:
        if tag and not is_language_tag(tag):
            self._parser.forgive(bad_language_tag(tag))
        return self._languages.setdefault(tag, tag)

    def _iri(self, base: str, reference: str) -> str:
        if iri := self._absolute.get(reference) or self._relative.get((base, reference)):
            return iri
        iri, slip = checked_iri(base, reference)
        if slip:
            self._parser.forgive(slip)
        if iri == reference:
            self._absolute[iri] = iri
        else:
            iri = self._relative[base, reference] = self._absolute.setdefault(iri, iri)
        return iri

    def _identifier(self, base: str, name: str) -> str:
        self._expect_name("rdf:ID", name, "use rdf:about, which takes any IRI")
        iri = self._iri(base, "#" + name)
        if iri in self._ids:
            message = f'rdf:ID="{shown(name)}" is used a second time'
            self._parser.forgive(Slip("rdfxml-error", message, f'write rdf:about="#{shown(name)}"'))
        self._ids.add(iri)
        return iri

    def _labelled(self, label: str) -> str:
        self._expect_name("rdf:nodeID", label, "start it with a letter, and use no ':' or space")
        return labelled_blank("_:" + label)

    def _expect_name(self, attribute: str, name: str, help: str) -> None:
        if not names.NC_NAME.fits(name):
            message = f'{attribute}="{shown(name)}" is not an XML name'
            self._parser.forgive(Slip("bad-name", message, help))

    def _new_blank(self) -> str:
        self._blanks += 1
        return generated_blank(self._blanks)


def _literal(text: str, datatype: str, language: str) -> Term:
    if datatype or not language:
        return make_literal(("Literal", text, datatype or XSD_STRING, ""))
    return make_literal(("Literal", text, RDF_LANG_STRING, language))

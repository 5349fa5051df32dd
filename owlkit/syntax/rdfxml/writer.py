"""Write RDF/XML, with typed nodes, nested blank nodes and collections."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import count

from owlkit.findings import Finding
from owlkit.model.graph import Graph, Term
from owlkit.progress import collector_paused
from owlkit.syntax import RDF_XML
from owlkit.syntax.rdf.expressible import expressible, predicates_of, prefixes_for
from owlkit.syntax.rdf.layout import Layout, in_written_order
from owlkit.syntax.rdfxml.names import DESCRIPTION, LI, NOT_A_CLASS, NOT_A_PROPERTY
from owlkit.syntax.slips import shown
from owlkit.syntax.xml import naming
from owlkit.syntax.xml.escaping import escaped_attribute, escaped_text, forbidden_character
from owlkit.vocabulary import OWL, RDF, RDF_TYPE, XSD_STRING

_INDENT = "  "
_MAIN_TYPES = frozenset(
    OWL + name
    for name in (
        "Ontology",
        "Class",
        "ObjectProperty",
        "DatatypeProperty",
        "AnnotationProperty",
        "NamedIndividual",
    )
)


def write(graph: Graph, losses: list[Finding]) -> Iterator[str]:
    with collector_paused():
        triples = expressible(graph, RDF_XML, losses, forbidden_character, _predicate_fault)
        predicates = predicates_of(triples)
        tags = _Tags(prefixes_for({**graph.prefixes, "rdf": RDF}, predicates), predicates)
        layout = Layout(triples, lists_of_nodes=True)
    declarations = "".join(
        f'\n    {f"xmlns:{prefix}".rstrip(":")}="{escaped_attribute(namespace)}"'
        for prefix, namespace in sorted(tags.prefixes.items())
    )
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declarations}>\n'
    yield from layout.blocks(_Writer(layout, tags).block, f"\n{_INDENT}<!-- {{}} -->\n".format)
    yield "\n</rdf:RDF>\n"


def _predicate_fault(predicate: str) -> str | None:
    if predicate in NOT_A_PROPERTY or predicate == LI:
        return f"the predicate rdf:{predicate.removeprefix(RDF)}, a name that it keeps for itself"
    name = naming.name_at_end(predicate)
    if not name or predicate.removesuffix(name) in naming.RESERVED_NAMESPACES:
        return f"the predicate <{shown(predicate)}>, which does not end in an XML name"
    return None


class _Tags(dict[str, str]):
    """The element name for each IRI, or "" if it has none. Every predicate gets one."""

    def __init__(self, prefixes: dict[str, str], predicates: Iterable[str]) -> None:
        self.prefixes = naming.declarable(prefixes)
        free = (f"ns{number}" for number in count(1) if f"ns{number}" not in self.prefixes)
        for predicate in sorted(predicates):
            if not self._tag(predicate):
                self.prefixes[next(free)] = predicate.removesuffix(naming.name_at_end(predicate))

    def _tag(self, iri: str) -> str:
        shortest = len(iri) - len(naming.name_at_end(iri))
        options = [
            (-len(namespace), prefix not in ("rdf", "rdfs", "owl"), prefix, name)
            for prefix, namespace in self.prefixes.items()
            if len(namespace) >= shortest
            and iri.startswith(namespace)
            and naming.is_name(name := iri[len(namespace) :])
        ]
        return ":".join(min(options)[2:]).lstrip(":") if options else ""

    def __missing__(self, iri: str) -> str:
        self[iri] = tag = self._tag(iri)
        return tag


class _Writer:
    def __init__(self, layout: Layout, tags: _Tags) -> None:
        self._layout = layout
        self._tags = tags

    def block(self, subject: str) -> str:
        return "\n" + self._described(subject, _INDENT)

    def _reference(self, node: str, attribute: str) -> str:
        if node[0] != "_":
            return f' {attribute}="{escaped_attribute(node)}"'
        label = self._layout.labels.get(node)
        return f' rdf:nodeID="{label[2:]}"' if label else ""

    def _is_inline(self, node: str) -> bool:
        return node[0] == "_" and node not in self._layout.labels

    def _described(self, node: str, indent: str) -> str:
        edges = list(self._layout.properties(node))
        types = [
            (value not in _MAIN_TYPES, value)
            for predicate, value in edges
            if predicate == RDF_TYPE and isinstance(value, str) and self._can_be_tag(value)
        ]
        tag = "rdf:Description"
        if types:
            tag = self._tags[kind := min(types)[1]]
            edges.remove((RDF_TYPE, kind))
        start = f"{indent}<{tag}{self._reference(node, 'rdf:about')}"
        body = "".join(in_written_order(edges, partial(self._property, indent + _INDENT)))
        return f"{start}>\n{body}{indent}</{tag}>\n" if body else f"{start}/>\n"

    def _can_be_tag(self, kind: str) -> bool:
        return kind not in NOT_A_CLASS and kind != DESCRIPTION and self._tags[kind] != ""

    def _property(self, indent: str, predicate: str, value: Term) -> str:
        tag = self._tags[predicate]
        if not isinstance(value, str):
            attribute = ""
            if value.language:
                attribute = f' xml:lang="{value.language}"'
            elif value.datatype != XSD_STRING:
                attribute = f' rdf:datatype="{escaped_attribute(value.datatype)}"'
            return f"{indent}<{tag}{attribute}>{escaped_text(value.text)}</{tag}>\n"
        if not self._is_inline(value):
            return f"{indent}<{tag}{self._reference(value, 'rdf:resource')}/>\n"
        inner = indent + _INDENT
        if members := self._layout.lists.get(value):
            body = "".join([self._member(str(member), inner) for member in members])
            return f'{indent}<{tag} rdf:parseType="Collection">\n{body}{indent}</{tag}>\n'
        return f"{indent}<{tag}>\n{self._described(value, inner)}{indent}</{tag}>\n"

    def _member(self, node: str, indent: str) -> str:
        if self._is_inline(node):
            return self._described(node, indent)
        return f"{indent}<rdf:Description{self._reference(node, 'rdf:about')}/>\n"

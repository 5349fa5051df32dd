"""Write OWL/XML: one element a line, grouped by entity."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import Any

from owlkit import model
from owlkit.findings import Finding
from owlkit.model import Literal, Node, Ontology
from owlkit.model.text import Abbreviations
from owlkit.syntax import OWL_XML, writing
from owlkit.syntax.grouping import group_by_entity
from owlkit.syntax.owlxml.leaves import NAMED
from owlkit.syntax.rdf.expressible import iri_fault, literal_fault, prefixes_for
from owlkit.syntax.slips import is_language_tag
from owlkit.syntax.xml import naming
from owlkit.syntax.xml.escaping import escaped_attribute, escaped_text, forbidden_character
from owlkit.vocabulary import OWL, RDF_PLAIN_LITERAL, XSD_STRING

_INDENT = "  "
_UNQUALIFIED = (model.THING, model.ANY_LITERAL)


def write(ontology: Ontology, losses: list[Finding]) -> Iterator[str]:
    lost = writing.Losses(ontology, OWL_XML.title, losses)
    prefixes = prefixes_for(ontology.prefixes, ())
    elements = _Elements(prefixes)
    yield from _header(ontology, prefixes, lost)
    for annotation in ontology.annotations:
        line = ontology.origin.annotation_lines.get(annotation)
        yield lost.spelt(partial(elements.of, annotation, _INDENT), line)
    for section, groups in groupby(group_by_entity(ontology.axioms), attrgetter("section")):
        yield f"\n{_INDENT}<!-- {section} -->\n"
        for group in groups:
            yield "\n"
            for axiom in group.axioms:
                try:
                    yield elements.of(axiom, _INDENT)
                except writing.Unwritable as what:
                    lost.axiom(axiom, what)
    yield "</Ontology>\n"


def _header(ontology: Ontology, prefixes: dict[str, str], lost: writing.Losses) -> Iterator[str]:
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<Ontology xmlns="{OWL}"'
    for key, iri in (("ontologyIRI", ontology.iri), ("versionIRI", ontology.version_iri)):
        if iri is not None and (value := lost.spelt(partial(_iri, iri))):
            yield f'\n    {key}="{value}"'
    yield ">\n"
    for prefix, namespace in prefixes.items():
        yield f'{_INDENT}<Prefix name="{prefix}" IRI="{_iri(namespace)}"/>\n'
    for iri in ontology.imports:
        if value := lost.spelt(partial(_iri, iri), ontology.origin.import_lines.get(iri)):
            yield f"{_INDENT}<Import>{value}</Import>\n"


def _iri(iri: str) -> str:
    if fault := iri_fault(iri, forbidden_character):
        raise writing.Unwritable(fault)
    return escaped_attribute(iri)


class _Elements:
    def __init__(self, prefixes: dict[str, str]) -> None:
        self._names = Abbreviations(prefixes)
        self._leaves: dict[Node, str] = {}

    def of(self, node: Any, indent: str) -> str:
        kind = node[0]
        if kind == "Literal":
            return indent + _literal(node)
        if kind in NAMED or kind == "IRI" or kind == "AnonymousIndividual":
            if node not in self._leaves:
                self._leaves[node] = self._leaf(kind, node[1])
            return indent + self._leaves[node]
        attribute, children = _parts(node)
        inner, body = indent + _INDENT, []
        for child in children:
            body.append(self.of(child, inner))
        if kind == "DLSafeRule":
            body += [self._atoms("Body", node.body, inner), self._atoms("Head", node.head, inner)]
        return f"{indent}<{kind}{attribute}>\n{''.join(body)}{indent}</{kind}>\n"

    def _atoms(self, tag: str, atoms: Iterable[Node], indent: str) -> str:
        body = "".join(self.of(atom, indent + _INDENT) for atom in atoms)
        return f"{indent}<{tag}>\n{body}{indent}</{tag}>\n"

    def _leaf(self, kind: str, name: str) -> str:
        if kind == "AnonymousIndividual":
            label = name if naming.is_name(name) else f"x{name.encode().hex()}"
            return f'<{kind} nodeID="{label}"/>\n'
        full, short = _iri(name), self._names[name]
        if kind == "IRI":
            tag, text = ("IRI", full) if short[0] == "<" else ("AbbreviatedIRI", short)
            return f"<{tag}>{text}</{tag}>\n"
        if short[0] == "<" or kind == "Variable":  # the OWL API reads a variable's IRI only in full
            return f'<{kind} IRI="{full}"/>\n'
        return f'<{kind} abbreviatedIRI="{short}"/>\n'


def _parts(node: Any) -> tuple[str, list[Node]]:
    """The attribute and the child elements of a construct."""
    kind, *values = node
    attribute = ""
    if kind.endswith("Cardinality"):
        attribute = f' cardinality="{values.pop(0)}"'
        if values[-1] in _UNQUALIFIED:
            values.pop()
    elif kind in ("FacetRestriction", "BuiltInAtom"):
        attribute = f' {"IRI" if kind == "BuiltInAtom" else "facet"}="{_iri(values.pop(0).value)}"'
    elif kind == "DLSafeRule":
        values = values[-1:]
    elif node.fields[-1].name == "annotations":
        values.insert(0, values.pop())
    children: list[Node] = []
    for value in values:
        children += value if type(value) is tuple else (value,)
    return attribute, children


def _literal(literal: Literal) -> str:
    if fault := literal_fault(literal, forbidden_character):
        raise writing.Unwritable(fault)
    _, text, datatype, language = literal
    if datatype == RDF_PLAIN_LITERAL:  # OWL/XML has only the abbreviated form of these
        start, at, tag = text.rpartition("@")
        text, language = (start, tag) if at and (not tag or is_language_tag(tag)) else (text, "")
    if language:
        attribute = f' xml:lang="{language}"'
    elif datatype in (XSD_STRING, RDF_PLAIN_LITERAL):
        attribute = ""
    else:
        attribute = f' datatypeIRI="{escaped_attribute(datatype)}"'
    return f"<Literal{attribute}>{escaped_text(text)}</Literal>\n"

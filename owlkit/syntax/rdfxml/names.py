"""What the names of elements and attributes mean in RDF/XML (RDF 1.1 XML Syntax, 7.2)."""

from __future__ import annotations

from owlkit.spelling import did_you_mean
from owlkit.syntax.rdf.terms import NamePattern
from owlkit.syntax.slips import Slip, checked_iri
from owlkit.syntax.xml import Name, XmlParser
from owlkit.vocabulary import RDF, STANDARD_TERMS, XML

ABOUT, ID, NODE_ID = RDF + "about", RDF + "ID", RDF + "nodeID"
RESOURCE, DATATYPE, PARSE_TYPE = RDF + "resource", RDF + "datatype", RDF + "parseType"
ROOT, DESCRIPTION, LI = RDF + "RDF", RDF + "Description", RDF + "li"
LANG, BASE, IGNORED = "xml:lang", "xml:base", "xml:"

SYNTAX_ATTRIBUTES = frozenset({ABOUT, ID, NODE_ID, RESOURCE, DATATYPE, PARSE_TYPE})
_WITHDRAWN = frozenset({RDF + "aboutEach", RDF + "aboutEachPrefix", RDF + "bagID"})
NOT_A_CLASS = SYNTAX_ATTRIBUTES | _WITHDRAWN | {ROOT, LI}
NOT_A_PROPERTY = SYNTAX_ATTRIBUTES | _WITHDRAWN | {ROOT, DESCRIPTION}
_NOT_AN_ATTRIBUTE = _WITHDRAWN | {ROOT, DESCRIPTION, LI}
_ONCE_UNQUALIFIED = ("about", "ID", "resource", "parseType", "type")

NC_NAME = NamePattern("[{start}_][{rest}.]*+")


class ElementNames(dict[str, str]):
    """The IRI of each element name, checked when first it is seen."""

    def __init__(self, parser: XmlParser, forbidden: frozenset[str], role: str) -> None:
        self._parser = parser
        self._forbidden = forbidden
        self._role = role

    def __missing__(self, reported: str) -> str:
        name = Name.of(reported)
        if not name.namespace:
            help = 'give it a prefix; markup in a text needs rdf:parseType="Literal"'
            raise self._parser.error(Slip("rdfxml-error", f"<{name}> is in no namespace", help))
        iri = _iri(self._parser, name)
        if iri in self._forbidden:
            raise self._parser.error(Slip("rdfxml-error", f"<{name}> cannot be {self._role}"))
        self[reported] = iri
        return iri


class AttributeNames(dict[str, str]):
    """The IRI of each attribute name, or one of `LANG`, `BASE` and `IGNORED`."""

    def __init__(self, parser: XmlParser) -> None:
        self._parser = parser
        self.written: dict[str, str] = {}  # by IRI

    def __missing__(self, reported: str) -> str:
        self[reported] = meaning = self._meaning(name := Name.of(reported))
        self.written[meaning] = str(name)
        return meaning

    def _meaning(self, name: Name) -> str:
        if name.namespace == XML or str(name).lower().startswith("xml"):
            return str(name) if str(name) in (LANG, BASE) else IGNORED
        if not name.namespace:
            if name.local in _ONCE_UNQUALIFIED:
                return RDF + name.local
            help = _nearest_attribute(name) or "give it a prefix"
            message = f"the attribute {name} is in no namespace"
            raise self._parser.error(Slip("rdfxml-error", message, help))
        iri = _iri(self._parser, name)
        if iri in _NOT_AN_ATTRIBUTE:
            raise self._parser.error(Slip("rdfxml-error", f"{name} cannot be an attribute"))
        return iri


def _iri(parser: XmlParser, name: Name) -> str:
    iri, slip = checked_iri(parser.source.base, name.namespace + name.local)
    if slip:
        parser.forgive(slip)
    return iri


def _nearest_attribute(name: Name) -> str | None:
    known = ["xml:lang", *(f"rdf:{iri.removeprefix(RDF)}" for iri in SYNTAX_ATTRIBUTES)]
    return did_you_mean("xml:lang" if name.local == "lang" else f"rdf:{name.local}", known)


def misspelt_attribute(iri: str) -> str | None:
    """Help for a property attribute, such as rdf:resouce, that was meant to be syntax."""
    if not iri.startswith(RDF) or iri in STANDARD_TERMS:
        return None
    return _nearest_attribute(Name(RDF, iri.removeprefix(RDF)))

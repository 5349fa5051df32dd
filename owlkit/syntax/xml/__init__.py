"""XML that is safe to read and has exact positions, for RDF/XML, OWL/XML and catalogs."""

from owlkit.syntax.xml.parser import Name, XmlParser
from owlkit.syntax.xml.tree import Element, elements, root_element

__all__ = ["Element", "Name", "XmlParser", "elements", "root_element"]

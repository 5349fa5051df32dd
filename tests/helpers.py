"""Short ways to write an ontology in a test."""

from owlkit.syntax import FUNCTIONAL
from owlkit.syntax.source import Source

EX = "http://example.org/test#"


def document(body):
    """A functional-syntax document with `:` as its prefix. The body starts on line 2."""
    return f"Prefix(:=<{EX}>) Ontology(<http://example.org/test>\n{body}\n)\n"


def ontology(body):
    return FUNCTIONAL.read(Source(document(body), "test.ofn"))


def axioms(body):
    return list(ontology(body).axioms)


def axiom(text):
    (only,) = axioms(text)
    return only

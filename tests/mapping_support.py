"""Short ways to write a graph in a test."""

from helpers import EX

from owlkit.mapping import from_graph
from owlkit.model import Declaration
from owlkit.syntax import TURTLE
from owlkit.syntax.source import Source
from owlkit.vocabulary import STANDARD_PREFIXES, SWRL

_PREFIXES = {"": EX, "swrl": SWRL, **STANDARD_PREFIXES}


def turtle(body, iri="http://example.org/test"):
    """A Turtle document with `:` as its prefix. The body starts on line 2."""
    prefixes = " ".join(f"@prefix {name}: <{namespace}> ." for name, namespace in _PREFIXES.items())
    return f"{prefixes} {f'<{iri}> a owl:Ontology .' if iri else ''}\n{body}\n"


def mapped(body, **options):
    return from_graph(TURTLE.read(Source(turtle(body, **options), "test.ttl")))


def undeclaring(ontology):
    return {axiom for axiom in ontology.axioms if not isinstance(axiom, Declaration)}


def codes(findings):
    return [finding.code for finding in findings]

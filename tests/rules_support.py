"""Small graphs for the rule engine's tests, written out or drawn at random."""

import random
from itertools import count

from helpers import EX

from owlkit.model import Literal
from owlkit.model.graph import Graph
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.expansion import Expansion
from owlkit.reasoning.rules.parser import parse_rules
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.syntax import TURTLE
from owlkit.syntax.source import Source
from owlkit.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD

PREFIXES = {"": EX, **STANDARD_PREFIXES}
TYPE, SAME = RDF + "type", OWL + "sameAs"


def turtle(body):
    """A Turtle document whose body starts on line 2."""
    return " ".join(f"@prefix {name}: <{iri}> ." for name, iri in PREFIXES.items()) + f"\n{body}\n"


def graph(body):
    return TURTLE.read(Source(turtle(body), "test.ttl"))


def triples(body):
    return set(graph(body).triples)


def triple(text):
    (only,) = triples(f"{text} .")
    return only


def rules(text):
    return parse_rules(Source(text, "test.rules"), PREFIXES)


def close(source, table="rl", extra="", without=()):
    closure = Closure(load_rules(table, without=without).plus(rules(extra)))
    closure.add_graphs([graph(source) if isinstance(source, str) else Graph(source)])
    return closure


def written(closure, keep_trivial=False):
    found = list(Expansion(closure, keep_trivial=keep_trivial).triples())
    assert len(found) == len(set(found))
    return set(found)


class RandomGraph:
    """Statements over a few names. `wild` ones mix the kinds of name, and use the vocabulary."""

    def __init__(self, seed, wild=False):
        self.random = random.Random(seed)
        self.wild = wild
        self.blanks = (f"_:b{number}" for number in count())

    def name(self, letter, how_many):
        if self.wild and self.random.random() < 0.12:
            vocabulary = [TYPE, SAME, RDFS + "subClassOf", OWL + "Thing", RDF + "first"]
            values = [Literal(text, XSD + "integer") for text in ("1", "01", "2")]
            others = [EX + "C0", EX + "p0", EX + "x0", "_:b0", "_:b1", XSD + "integer"]
            return self.random.choice([*vocabulary, *others, *values * (letter == "v")])
        return f"{EX}{letter.replace('v', 'x')}{self.random.randrange(how_many)}"

    def cls(self):
        return self.name("C", 5)

    def prop(self):
        name = self.name("p", 4)
        return EX + "p0" if name.startswith("_:") else name

    def thing(self):
        return self.name("x", 6)

    def with_list(self, subject, predicate, member):
        cells = [next(self.blanks) for _ in range(self.random.randint(1, 3))]
        links = zip(cells, [*cells[1:], RDF + "nil"], strict=True)
        return [
            (subject, OWL + predicate, cells[0]),
            *((cell, RDF + "first", member()) for cell in cells),
            *((cell, RDF + "rest", rest) for cell, rest in links),
        ]

    def restriction(self):
        one = Literal("1", XSD + "nonNegativeInteger")
        kinds = [
            {"someValuesFrom": self.cls()},
            {"someValuesFrom": OWL + "Thing"},
            {"allValuesFrom": self.cls()},
            {"hasValue": self.thing()},
            {"maxCardinality": one},
            {"maxQualifiedCardinality": one, "onClass": self.cls()},
        ]
        parts, cls = {"onProperty": self.prop(), **self.random.choice(kinds)}, self.cls()
        return [(cls, OWL + predicate, value) for predicate, value in parts.items()]

    def statement(self):
        pick, cls, prop, thing = self.random.choice, self.cls, self.prop, self.thing
        kind = pick(["Functional", "InverseFunctional", "Symmetric", "Transitive", "Object"])
        choices = [
            *[lambda: [(thing(), TYPE, cls())]] * 4,
            *[lambda: [(thing(), prop(), self.name("v", 6))]] * 8,
            *[self.restriction] * 3,
            lambda: [(thing(), SAME, self.name("v", 6))],
            lambda: [(cls(), pick([RDFS + "subClassOf", OWL + "equivalentClass"]), cls())],
            lambda: [(cls(), TYPE, OWL + "Class")],
            lambda: [(prop(), pick([RDFS + "domain", RDFS + "range"]), cls())],
            lambda: [(prop(), pick([RDFS + "subPropertyOf", OWL + "inverseOf"]), prop())],
            lambda: [(prop(), OWL + "equivalentProperty", prop())],
            *[lambda: [(prop(), TYPE, f"{OWL}{kind}Property")]] * 2,
            lambda: self.with_list(cls(), pick(["intersectionOf", "unionOf"]), cls),
            lambda: self.with_list(cls(), "oneOf", thing),
            lambda: self.with_list(cls(), "hasKey", prop),
            lambda: self.with_list(prop(), "propertyChainAxiom", prop),
            self.constraint,
        ]
        return pick(choices)()

    def constraint(self):
        node = next(self.blanks)
        kind, member = self.random.choice(
            [("Different", self.thing), ("DisjointClasses", self.cls), ("", None), ("", None)]
        )
        if member:
            return [(node, TYPE, f"{OWL}All{kind}"), *self.with_list(node, "members", member)]
        choices = [
            (self.cls(), OWL + "disjointWith", self.cls()),
            (self.thing(), OWL + "differentFrom", self.thing()),
            (self.prop(), TYPE, OWL + "IrreflexiveProperty"),
        ]
        return [self.random.choice(choices)]

    def triples(self, statements):
        return list(dict.fromkeys(t for _ in range(statements) for t in self.statement()))

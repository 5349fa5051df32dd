"""Generated ontologies for the benchmarks, in functional syntax. Each takes a size."""

import random
from collections.abc import Iterable, Iterator

PREFIX = "http://example.org/benchmark#"


def document(axioms: Iterable[str]) -> str:
    body = "\n".join(axioms)
    return f"Prefix(:=<{PREFIX}>)\nOntology(<http://example.org/benchmark>\n{body}\n)\n"


def _declared(kind: str, names: Iterable[str]) -> Iterator[str]:
    return (f"Declaration({kind}(:{name}))" for name in names)


def anatomy(classes: int) -> Iterator[str]:
    """Like an OBO ontology: labels, a broad hierarchy, parts, and some definitions. In EL."""
    rng = random.Random(0)
    yield from _declared("Class", (f"C{n}" for n in range(classes)))
    yield from _declared("ObjectProperty", ("partOf", "has"))
    yield "TransitiveObjectProperty(:partOf)"
    for n in range(1, classes):
        parent, whole = (n - 1) // 8, f"ObjectSomeValuesFrom(:partOf :C{rng.randrange(n) // 8})"
        yield f'AnnotationAssertion(rdfs:label :C{n} "structure {n}"@en)'
        yield f"SubClassOf(:C{n} :C{parent})"
        if n % 10 == 0 and n > classes // 8:
            whole = f"ObjectSomeValuesFrom(:partOf :C{rng.randrange(classes // 16, classes // 8)})"
            yield f"EquivalentClasses(:C{n} ObjectIntersectionOf(:C{parent} {whole}))"
        elif n % 3 == 0:
            yield f"SubClassOf(:C{n} {whole})"


def expressive(classes: int) -> Iterator[str]:
    """The same with unions, universals and counting, so that it needs the tableau."""
    yield from anatomy(classes)
    for n in range(classes // 2, classes - 2, 20):
        either = f"ObjectUnionOf(:C{n + 1} :C{n + 2})"
        yield f"SubClassOf(:C{n} ObjectSomeValuesFrom(:has {either}))"
        yield f"SubClassOf(:C{n} ObjectAllValuesFrom(:has {either}))"
        yield f"SubClassOf(:C{n} ObjectMaxCardinality(2 :has))"


def data(individuals: int) -> Iterator[str]:
    """A small schema and many assertions. In RL."""
    rng = random.Random(0)
    yield from _declared("Class", (f"C{n}" for n in range(50)))
    yield from _declared("ObjectProperty", ("partOf", "hasPart", "near"))
    yield from (f"SubClassOf(:C{n} :C{(n - 1) // 4})" for n in range(1, 50))
    yield "InverseObjectProperties(:partOf :hasPart) SymmetricObjectProperty(:near)"
    yield "ObjectPropertyRange(:partOf :C1) SubClassOf(ObjectSomeValuesFrom(:near :C1) :C2)"
    for n in range(1, individuals):
        yield f"ClassAssertion(:C{rng.randrange(50)} :i{n})"
        yield f"ObjectPropertyAssertion(:partOf :i{n} :i{n // 10})"
        yield f"ObjectPropertyAssertion(:near :i{n} :i{rng.randrange(individuals)})"


def deep_chain(classes: int) -> Iterator[str]:
    yield from _declared("Class", (f"C{n}" for n in range(classes)))
    yield from (f"SubClassOf(:C{n} :C{n - 1})" for n in range(1, classes))


def long_list(members: int) -> Iterator[str]:
    yield from deep_chain(2)
    yield f"SubClassOf(ObjectOneOf({' '.join(f':i{n}' for n in range(members))}) :C1)"


def long_literal(characters: int) -> Iterator[str]:
    yield from deep_chain(2)
    yield from _declared("DataProperty", ["text"])
    yield "DataPropertyRange(:text xsd:string)"
    yield f'DataPropertyAssertion(:text :i0 "{"lorem ipsum " * (characters // 12)}")'

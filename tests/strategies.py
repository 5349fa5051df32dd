"""Hypothesis strategies for any construct and any ontology, derived from `Node.fields`.

Each kind of entity has names of its own, and whatever is generated has the arities that the
grammar asks for. `puns=True` draws every kind from the same names.
"""

from functools import cache

from hypothesis import strategies as st

from owlkit import model
from owlkit.model.node import CONSTRUCTS
from owlkit.model.walk import ENTITY_TYPES
from owlkit.vocabulary import RDF, RDFS, XSD, is_reserved

NAMESPACE = "http://example.org/test#"
PREFIXES = {"": NAMESPACE, "other": "http://example.org/other/"}

# Some of these are keywords somewhere, or cannot follow a prefix.
_NAMES = {
    model.Class: ["A", "B", "C", "Café", "Class", "v1.2", "Thing"],
    model.ObjectProperty: ["p", "q", "has-part", "some", "o"],
    model.DataProperty: ["d", "e", "value", "2nd"],
    model.AnnotationProperty: ["note", "true"],
    model.NamedIndividual: ["a", "b", "42", "名前", "jug(large)"],
    model.Datatype: ["Digit", "integer"],
}
_BUILT_IN = {
    model.Class: [model.THING, model.NOTHING],
    model.ObjectProperty: [model.TOP_OBJECT_PROPERTY],
    model.DataProperty: [model.BOTTOM_DATA_PROPERTY],
    model.AnnotationProperty: [model.AnnotationProperty(RDFS + "label")],
    model.NamedIndividual: [],
    model.Datatype: [model.Datatype(XSD + "integer"), model.ANY_LITERAL],
}
_FACETS = [XSD + "minInclusive", XSD + "maxExclusive", XSD + "pattern", RDF + "langRange"]
_NEED_ONE = (model.ObjectOneOf, model.DataOneOf, model.DatatypeRestriction, model.BuiltInAtom)

# Any text that XML can hold, with the characters that need escapes made common.
texts = st.text(
    st.sampled_from("\"\\'\n\r\t <>&#@^(),: a1")
    | st.characters(min_codepoint=32, exclude_categories=["Cs", "Cn"]),
    max_size=8,
)
literals = st.one_of(
    st.builds(model.Literal, texts),
    st.builds(model.Literal, texts, language=st.sampled_from(["en", "en-GB", "zh-Hant"])),
    st.builds(
        model.Literal,
        st.sampled_from(["0", "-7", "007", "+1", "12345678901"]),
        st.just(XSD + "integer"),
    ),
    st.builds(
        model.Literal,
        st.sampled_from(["1.50", "1"]),
        st.sampled_from([XSD + "decimal", XSD + "float", XSD + "double"]),
    ),
    st.builds(model.Literal, st.sampled_from(["true", "0"]), st.just(XSD + "boolean")),
    st.builds(model.Literal, texts, st.just(NAMESPACE + "Digit")),
)


def _entities(kind, puns):
    names = ["A", "p", "d"] if puns else _NAMES[kind]
    iris = [NAMESPACE + name for name in names]
    iris += [f"{PREFIXES['other']}{kind.kind}_001", f"urn:example:{kind.kind}"]
    return st.sampled_from([*map(kind, iris), *_BUILT_IN[kind]])


@cache
def nodes(construct, depth=2, *, puns=False):
    """Any node of a construct, or of an abstract type such as `ClassExpression` or `Axiom`."""
    if construct in ENTITY_TYPES:
        return _entities(construct, puns)
    if construct in _LEAVES:
        return _LEAVES[construct]
    if construct not in CONSTRUCTS.values():
        kinds = [kind for kind in CONSTRUCTS.values() if issubclass(kind, construct)]
        simple = [
            kind for kind in kinds if kind in (*ENTITY_TYPES, *_LEAVES, model.ObjectInverseOf)
        ]
        any_of = st.one_of([nodes(kind, depth, puns=puns) for kind in simple or kinds])
        if depth <= 0 or not simple:
            return any_of
        compound = st.one_of([nodes(kind, depth, puns=puns) for kind in kinds])
        return st.booleans().flatmap(lambda nested: compound if nested else any_of)
    inner = depth if issubclass(construct, model.Axiom | model.Atom) else depth - 1
    built = st.builds(
        construct, *(_field(construct, field, inner, puns) for field in construct.fields)
    )
    if construct is model.HasKey:
        return built.filter(lambda key: key.object_props or key.data_props)
    return built


def _field(construct, field, depth, puns):
    if field.type == "int":
        return st.integers(0, 3)
    if field.name == "annotations":
        if depth <= 0:
            return st.just(())
        return st.just(()) | st.lists(nodes(model.Annotation, depth, puns=puns), max_size=2)
    if field.name == "facet":
        return st.sampled_from(_FACETS).map(model.IRI)
    if field.name == "built_in":
        return st.just(model.IRI("http://www.w3.org/2003/11/swrlb#add"))
    one = st.one_of(
        [nodes(getattr(model, name), depth, puns=puns) for name in field.type.split(" | ")]
    )
    if not field.many:
        return one
    if construct in (model.DataSomeValuesFrom, model.DataAllValuesFrom):
        return st.lists(one, min_size=1, max_size=1)
    least = (
        0 if construct is model.HasKey else 1 if construct in (*_NEED_ONE, model.DLSafeRule) else 2
    )
    return st.lists(one, min_size=least, max_size=3, unique=True)


_LEAVES = {
    model.Literal: literals,
    model.AnonymousIndividual: st.sampled_from(["x", "y"]).map(model.AnonymousIndividual),
    model.Variable: st.sampled_from(["urn:swrl:var#x", NAMESPACE + "y"]).map(model.Variable),
    model.IRI: st.sampled_from(
        [NAMESPACE + "A", NAMESPACE + "a", "http://example.org/page?a=1&b=2"]
    ).map(model.IRI),
}

class_expressions = nodes(model.ClassExpression, 3)
axioms = nodes(model.Axiom)


@st.composite
def ontologies(draw, axioms=axioms, *, declared=True):
    """Any ontology. With `declared`, it declares each entity, as RDF needs in order to keep it."""
    body = draw(st.lists(axioms, max_size=5))
    annotations = draw(st.lists(nodes(model.Annotation), max_size=2))
    if declared:
        entities = model.signature(*body, *annotations) | {model.Datatype(NAMESPACE + "Digit")}
        body += [model.Declaration(e) for e in sorted(entities) if not is_reserved(e.iri)]
    names = ["http://example.org/test", "http://example.org/test/1.0"]
    iri, version_iri = draw(st.sampled_from([(None, None), (names[0], None), names]))
    return model.Ontology(
        body,
        iri=iri,
        version_iri=version_iri,
        imports=draw(st.sampled_from([(), ("http://example.org/imported",)])),
        annotations=annotations,
        prefixes=draw(st.sampled_from([PREFIXES, {}])),
    )

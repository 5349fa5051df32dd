"""The frames and sections of Manchester syntax, and the axioms that they stand for."""

from owlkit import model
from owlkit.model import Axiom, Node
from owlkit.vocabulary import XSD

FRAMES: dict[str, type[Node]] = {
    "AnnotationProperty:": model.AnnotationProperty,
    "Datatype:": model.Datatype,
    "ObjectProperty:": model.ObjectProperty,
    "DataProperty:": model.DataProperty,
    "Class:": model.Class,
    "Individual:": model.NamedIndividual,
}

# The sections in which each item makes an axiom of the frame's subject and the item.
PAIR_SECTIONS: dict[str, dict[str, type[Axiom]]] = {
    "AnnotationProperty:": {
        "SubPropertyOf:": model.SubAnnotationPropertyOf,
        "Domain:": model.AnnotationPropertyDomain,
        "Range:": model.AnnotationPropertyRange,
    },
    "Datatype:": {"EquivalentTo:": model.DatatypeDefinition},
    "ObjectProperty:": {
        "EquivalentTo:": model.EquivalentObjectProperties,
        "SubPropertyOf:": model.SubObjectPropertyOf,
        "InverseOf:": model.InverseObjectProperties,
        "Domain:": model.ObjectPropertyDomain,
        "Range:": model.ObjectPropertyRange,
        "DisjointWith:": model.DisjointObjectProperties,
    },
    "DataProperty:": {
        "EquivalentTo:": model.EquivalentDataProperties,
        "SubPropertyOf:": model.SubDataPropertyOf,
        "Domain:": model.DataPropertyDomain,
        "Range:": model.DataPropertyRange,
        "DisjointWith:": model.DisjointDataProperties,
    },
    "Class:": {
        "EquivalentTo:": model.EquivalentClasses,
        "SubClassOf:": model.SubClassOf,
        "DisjointWith:": model.DisjointClasses,
    },
    "Individual:": {"SameAs:": model.SameIndividual, "DifferentFrom:": model.DifferentIndividuals},
}
# `Individuals:` and the two `Super…` sections are Protégé's own, and are only read.
OTHER_SECTIONS = {
    "ObjectProperty:": ("Characteristics:", "SubPropertyChain:", "SuperPropertyOf:"),
    "DataProperty:": ("Characteristics:", "SuperPropertyOf:"),
    "Class:": ("DisjointUnionOf:", "HasKey:", "Individuals:", "SuperClassOf:"),
    "Individual:": ("Types:", "Facts:"),
}
SECTIONS = {
    frame: ("Annotations:", *pairs, *OTHER_SECTIONS.get(frame, ()))
    for frame, pairs in PAIR_SECTIONS.items()
}

CHARACTERISTICS: dict[str, type[Axiom]] = {
    "Functional": model.FunctionalObjectProperty,
    "InverseFunctional": model.InverseFunctionalObjectProperty,
    "Reflexive": model.ReflexiveObjectProperty,
    "Irreflexive": model.IrreflexiveObjectProperty,
    "Symmetric": model.SymmetricObjectProperty,
    "Asymmetric": model.AsymmetricObjectProperty,
    "Transitive": model.TransitiveObjectProperty,
}

# The axioms that stand outside frames. For properties: on object properties, then on data ones.
SETS: dict[str, tuple[type[Axiom], ...]] = {
    "EquivalentClasses:": (model.EquivalentClasses,),
    "DisjointClasses:": (model.DisjointClasses,),
    "EquivalentProperties:": (model.EquivalentObjectProperties, model.EquivalentDataProperties),
    "DisjointProperties:": (model.DisjointObjectProperties, model.DisjointDataProperties),
    "SameIndividual:": (model.SameIndividual,),
    "DifferentIndividuals:": (model.DifferentIndividuals,),
}

OUTERMOST = frozenset({*FRAMES, *SETS, "Rule:", "Prefix:", "Ontology:", "Import:"})
KEYWORDS = OUTERMOST.union(*SECTIONS.values())
QUANTIFIERS = ("some", "only", "value", "min", "max", "exactly", "Self", "self")
OPERATORS = frozenset({*QUANTIFIERS, "and", "or", "not", "that", "inverse"})

SHORT_DATATYPES = {name: XSD + name for name in ("integer", "decimal", "float", "string")}
VARIABLE_NAMESPACE = "urn:swrl:var#"
# A name needs a frame to be used, and a frame declares it. This comment takes that back.
NOT_DECLARED = "# not declared here"

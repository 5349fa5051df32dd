"""The reserved terms that the mapping uses, and the tables that both directions share."""

from typing import Final

from owlkit import model
from owlkit.model import Atom, Axiom, ClassExpression, Entity
from owlkit.vocabulary import OWL, RDF, RDFS, SWRL

ALL_DIFFERENT: Final = OWL + "AllDifferent"
ALL_DISJOINT_CLASSES: Final = OWL + "AllDisjointClasses"
ALL_DISJOINT_PROPERTIES: Final = OWL + "AllDisjointProperties"
ALL_VALUES_FROM: Final = OWL + "allValuesFrom"
ANNOTATED_PROPERTY: Final = OWL + "annotatedProperty"
ANNOTATED_SOURCE: Final = OWL + "annotatedSource"
ANNOTATED_TARGET: Final = OWL + "annotatedTarget"
ANNOTATION: Final = OWL + "Annotation"
ANNOTATION_PROPERTY: Final = OWL + "AnnotationProperty"
ASSERTION_PROPERTY: Final = OWL + "assertionProperty"
AXIOM: Final = OWL + "Axiom"
CLASS: Final = OWL + "Class"
COMPLEMENT_OF: Final = OWL + "complementOf"
DATA_RANGE: Final = OWL + "DataRange"
DATATYPE: Final = RDFS + "Datatype"
DATATYPE_COMPLEMENT_OF: Final = OWL + "datatypeComplementOf"
DATATYPE_PROPERTY: Final = OWL + "DatatypeProperty"
DEPRECATED: Final = OWL + "deprecated"
DEPRECATED_CLASS: Final = OWL + "DeprecatedClass"
DEPRECATED_PROPERTY: Final = OWL + "DeprecatedProperty"
DIFFERENT_FROM: Final = OWL + "differentFrom"
DISJOINT_UNION_OF: Final = OWL + "disjointUnionOf"
DISJOINT_WITH: Final = OWL + "disjointWith"
DISTINCT_MEMBERS: Final = OWL + "distinctMembers"
DOMAIN: Final = RDFS + "domain"
EQUIVALENT_CLASS: Final = OWL + "equivalentClass"
EQUIVALENT_PROPERTY: Final = OWL + "equivalentProperty"
FUNCTIONAL_PROPERTY: Final = OWL + "FunctionalProperty"
HAS_KEY: Final = OWL + "hasKey"
HAS_SELF: Final = OWL + "hasSelf"
HAS_VALUE: Final = OWL + "hasValue"
IMPORTS: Final = OWL + "imports"
INTERSECTION_OF: Final = OWL + "intersectionOf"
INVERSE_OF: Final = OWL + "inverseOf"
LIST: Final = RDF + "List"
MEMBERS: Final = OWL + "members"
NAMED_INDIVIDUAL: Final = OWL + "NamedIndividual"
NEGATIVE_ASSERTION: Final = OWL + "NegativePropertyAssertion"
OBJECT_PROPERTY: Final = OWL + "ObjectProperty"
ON_CLASS: Final = OWL + "onClass"
ON_DATA_RANGE: Final = OWL + "onDataRange"
ON_DATATYPE: Final = OWL + "onDatatype"
ON_PROPERTIES: Final = OWL + "onProperties"
ON_PROPERTY: Final = OWL + "onProperty"
ONE_OF: Final = OWL + "oneOf"
ONTOLOGY: Final = OWL + "Ontology"
ONTOLOGY_PROPERTY: Final = OWL + "OntologyProperty"
PROPERTY_CHAIN: Final = OWL + "propertyChainAxiom"
PROPERTY_DISJOINT_WITH: Final = OWL + "propertyDisjointWith"
RANGE: Final = RDFS + "range"
RDF_PROPERTY: Final = RDF + "Property"
RDFS_CLASS: Final = RDFS + "Class"
RESTRICTION: Final = OWL + "Restriction"
SAME_AS: Final = OWL + "sameAs"
SOME_VALUES_FROM: Final = OWL + "someValuesFrom"
SOURCE_INDIVIDUAL: Final = OWL + "sourceIndividual"
SUBCLASS_OF: Final = RDFS + "subClassOf"
SUBPROPERTY_OF: Final = RDFS + "subPropertyOf"
TARGET_INDIVIDUAL: Final = OWL + "targetIndividual"
TARGET_VALUE: Final = OWL + "targetValue"
UNION_OF: Final = OWL + "unionOf"
VERSION_IRI: Final = OWL + "versionIRI"
WITH_RESTRICTIONS: Final = OWL + "withRestrictions"

RULE: Final = SWRL + "Imp"
BODY: Final = SWRL + "body"
HEAD: Final = SWRL + "head"
ATOM_LIST: Final = SWRL + "AtomList"
VARIABLE: Final = SWRL + "Variable"
BUILT_IN: Final = SWRL + "Builtin"
PROPERTY_PREDICATE: Final = SWRL + "propertyPredicate"
_ARGUMENTS: Final = (SWRL + "argument1", SWRL + "argument2")

DECLARED_TYPES: Final[dict[type[Entity], str]] = {
    model.Class: CLASS,
    model.Datatype: DATATYPE,
    model.ObjectProperty: OBJECT_PROPERTY,
    model.DataProperty: DATATYPE_PROPERTY,
    model.AnnotationProperty: ANNOTATION_PROPERTY,
    model.NamedIndividual: NAMED_INDIVIDUAL,
}

# The characteristics that only an object property can have.
CHARACTERISTICS: Final[dict[type[Axiom], str]] = {
    model.InverseFunctionalObjectProperty: OWL + "InverseFunctionalProperty",
    model.ReflexiveObjectProperty: OWL + "ReflexiveProperty",
    model.IrreflexiveObjectProperty: OWL + "IrreflexiveProperty",
    model.SymmetricObjectProperty: OWL + "SymmetricProperty",
    model.AsymmetricObjectProperty: OWL + "AsymmetricProperty",
    model.TransitiveObjectProperty: OWL + "TransitiveProperty",
}

# The unqualified and the qualified predicate, then the object and the data restriction.
CARDINALITIES: Final[tuple[tuple[str, str, type[ClassExpression], type[ClassExpression]], ...]] = (
    (
        OWL + "minCardinality",
        OWL + "minQualifiedCardinality",
        model.ObjectMinCardinality,
        model.DataMinCardinality,
    ),
    (
        OWL + "maxCardinality",
        OWL + "maxQualifiedCardinality",
        model.ObjectMaxCardinality,
        model.DataMaxCardinality,
    ),
    (
        OWL + "cardinality",
        OWL + "qualifiedCardinality",
        model.ObjectExactCardinality,
        model.DataExactCardinality,
    ),
)

# An atom's type, then the predicate of each of its fields.
ATOMS: Final[dict[type[Atom], tuple[str, ...]]] = {
    model.ClassAtom: (SWRL + "ClassAtom", SWRL + "classPredicate", _ARGUMENTS[0]),
    model.DataRangeAtom: (SWRL + "DataRangeAtom", SWRL + "dataRange", _ARGUMENTS[0]),
    model.ObjectPropertyAtom: (SWRL + "IndividualPropertyAtom", PROPERTY_PREDICATE, *_ARGUMENTS),
    model.DataPropertyAtom: (SWRL + "DatavaluedPropertyAtom", PROPERTY_PREDICATE, *_ARGUMENTS),
    model.BuiltInAtom: (SWRL + "BuiltinAtom", SWRL + "builtin", SWRL + "arguments"),
    model.SameIndividualAtom: (SWRL + "SameIndividualAtom", *_ARGUMENTS),
    model.DifferentIndividualsAtom: (SWRL + "DifferentIndividualsAtom", *_ARGUMENTS),
}

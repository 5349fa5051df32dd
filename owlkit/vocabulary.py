"""The IRIs that RDF, RDFS, OWL, XSD and SWRL define."""

from typing import Final

RDF: Final = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS: Final = "http://www.w3.org/2000/01/rdf-schema#"
OWL: Final = "http://www.w3.org/2002/07/owl#"
XSD: Final = "http://www.w3.org/2001/XMLSchema#"
XML: Final = "http://www.w3.org/XML/1998/namespace"
SWRL: Final = "http://www.w3.org/2003/11/swrl#"
SWRLB: Final = "http://www.w3.org/2003/11/swrlb#"

STANDARD_PREFIXES: Final = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}
RESERVED_NAMESPACES: Final = (OWL, RDF, RDFS, XSD)

RDF_TYPE: Final = RDF + "type"
RDF_FIRST: Final = RDF + "first"
RDF_REST: Final = RDF + "rest"
RDF_NIL: Final = RDF + "nil"
RDF_LANG_STRING: Final = RDF + "langString"
RDF_PLAIN_LITERAL: Final = RDF + "PlainLiteral"
RDF_XML_LITERAL: Final = RDF + "XMLLiteral"
RDFS_LABEL: Final = RDFS + "label"
RDFS_LITERAL: Final = RDFS + "Literal"
OWL_THING: Final = OWL + "Thing"
OWL_NOTHING: Final = OWL + "Nothing"
XSD_STRING: Final = XSD + "string"
XSD_BOOLEAN: Final = XSD + "boolean"
XSD_INTEGER: Final = XSD + "integer"
XSD_DECIMAL: Final = XSD + "decimal"
XSD_FLOAT: Final = XSD + "float"
XSD_DOUBLE: Final = XSD + "double"


def _terms(namespace: str, names: str) -> frozenset[str]:
    return frozenset(namespace + name for name in names.split())


BUILT_IN_ANNOTATION_PROPERTIES: Final = _terms(RDFS, "label comment seeAlso isDefinedBy") | _terms(
    OWL, "deprecated versionInfo priorVersion backwardCompatibleWith incompatibleWith"
)

XSD_DATATYPES: Final = _terms(
    XSD,
    """anyType anySimpleType anyAtomicType anyURI base64Binary boolean byte date dateTime
    dateTimeStamp dayTimeDuration decimal double duration ENTITIES ENTITY float gDay gMonth
    gMonthDay gYear gYearMonth hexBinary ID IDREF IDREFS int integer language long Name NCName
    negativeInteger NMTOKEN NMTOKENS nonNegativeInteger nonPositiveInteger normalizedString
    NOTATION positiveInteger QName short string time token unsignedByte unsignedInt unsignedLong
    unsignedShort yearMonthDuration""",
)

STANDARD_DATATYPES: Final = (
    XSD_DATATYPES
    | _terms(RDF, "PlainLiteral XMLLiteral langString dirLangString HTML JSON")
    | _terms(OWL, "real rational")
    | {RDFS_LITERAL}
)

FACETS: Final = _terms(
    XSD,
    """minInclusive maxInclusive minExclusive maxExclusive length minLength maxLength pattern
    totalDigits fractionDigits whiteSpace enumeration explicitTimezone""",
) | {RDF + "langRange"}

# Every term of the four reserved namespaces, but for rdf:_1, rdf:_2 and so on.
STANDARD_TERMS: Final = (
    STANDARD_DATATYPES
    | FACETS
    | BUILT_IN_ANNOTATION_PROPERTIES
    | _terms(
        RDF,
        """type Property Statement subject predicate object Bag Seq Alt value List nil first rest
        CompoundLiteral language direction reifies""",
    )
    | _terms(
        RDFS,
        """Resource Class subClassOf subPropertyOf domain range Container Datatype member
        ContainerMembershipProperty""",
    )
    | _terms(
        OWL,
        """AllDifferent AllDisjointClasses AllDisjointProperties allValuesFrom annotatedProperty
        annotatedSource annotatedTarget Annotation AnnotationProperty assertionProperty
        AsymmetricProperty Axiom bottomDataProperty bottomObjectProperty cardinality Class
        complementOf DataRange datatypeComplementOf DatatypeProperty DeprecatedClass
        DeprecatedProperty differentFrom disjointUnionOf disjointWith distinctMembers
        equivalentClass equivalentProperty FunctionalProperty hasKey hasSelf hasValue imports
        intersectionOf InverseFunctionalProperty inverseOf IrreflexiveProperty maxCardinality
        maxQualifiedCardinality members minCardinality minQualifiedCardinality NamedIndividual
        NegativePropertyAssertion Nothing ObjectProperty onClass onDataRange onDatatype oneOf
        onProperties onProperty Ontology OntologyProperty propertyChainAxiom propertyDisjointWith
        qualifiedCardinality ReflexiveProperty Restriction sameAs someValuesFrom sourceIndividual
        SymmetricProperty targetIndividual targetValue Thing topDataProperty topObjectProperty
        TransitiveProperty unionOf versionIRI withRestrictions""",
    )
)


def is_reserved(iri: str) -> bool:
    return iri.startswith(RESERVED_NAMESPACES)

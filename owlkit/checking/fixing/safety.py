"""Which repairs are safe to make without asking."""

from __future__ import annotations

from collections.abc import Collection

from owlkit import model as owl
from owlkit.checking.fixing.editor import Corrections
from owlkit.checking.names import NearMisses
from owlkit.checking.terms import Terms
from owlkit.checking.vocabulary import slips
from owlkit.model import Entity, Node, Ontology
from owlkit.model.names import local_name
from owlkit.profiles.entities import undeclared_entities
from owlkit.profiles.survey import Survey

# In RDF these look the same for several kinds of property, so they do not show which one it is.
_AMBIGUOUS = (
    owl.AnnotationAxiom,
    owl.ObjectPropertyAssertion,
    owl.DataPropertyAssertion,
    owl.ObjectPropertyDomain,
    owl.DataPropertyDomain,
    owl.FunctionalObjectProperty,
    owl.FunctionalDataProperty,
    owl.SubDataPropertyOf,
    owl.SubObjectPropertyOf,
    owl.EquivalentObjectProperties,
    owl.EquivalentDataProperties,
)


def safe_corrections(document: Ontology, ignored: Collection[str]) -> list[Corrections]:
    """One for each misspelt term with a single candidate, and one for each mistyped namespace."""
    groups: dict[str, dict[str, str]] = {}
    namespaces = {}
    for iri, slip in sorted(slips(Terms(document)).items()):
        if slip.sure and slip.code not in ignored:
            (right,), key = slip.candidates, iri
            if slip.code == "mistyped-namespace":
                key = iri.removesuffix(local_name(right))
                namespaces[key] = right.removesuffix(local_name(right))
            groups.setdefault(key, {})[iri] = right
    return [
        Corrections(iris, {key: namespaces[key]} if key in namespaces else {})
        for key, iris in groups.items()
    ]


def safe_declarations(ontology: Ontology) -> list[Entity]:
    """Not for a name that may be misspelt, that a missing import may declare, or whose kind is a
    guess."""
    survey = Survey(ontology)
    undeclared = undeclared_entities(survey) if survey.complete else []
    if not undeclared:
        return []
    doubtful = {suspect[1] for suspect in NearMisses(survey).meant} | slips(Terms(ontology)).keys()
    is_rdf = ontology.origin.graph is not None
    schema = {entity.iri for entity in survey.entities if type(entity) is not owl.NamedIndividual}
    return sorted(
        entity
        for entity in undeclared
        if entity.iri not in doubtful
        and any(
            survey.is_own(use) and (not is_rdf or _shows_kind(entity, use, schema))
            for use in survey.uses(entity)
        )
    )


def _shows_kind(entity: Entity, use: Node, schema: set[str]) -> bool:
    """`schema` has the IRIs of classes and properties, which only annotations can describe."""
    if isinstance(entity, owl.Class | owl.Datatype) or not isinstance(use, _AMBIGUOUS):
        return True
    if isinstance(entity, owl.AnnotationProperty) and entity not in use:
        return True  # it annotates the axiom
    return isinstance(use, owl.AnnotationAssertion) and use.subject[1] in schema

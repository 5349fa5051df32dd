"""OWL 2 DL's rules for datatypes and literals (Structural Specification, 5.2, 5.7, 7, 9.4, 11)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from owlkit import model as owl
from owlkit.digraph import components
from owlkit.findings import Finding
from owlkit.model import Datatype, DatatypeDefinition
from owlkit.profiles.entities import STANDARD_NAMES
from owlkit.profiles.survey import Survey
from owlkit.vocabulary import RDF, RDF_LANG_STRING, XSD, is_reserved

_NEAREST_IN_MAP = {
    XSD + "date": "xsd:dateTime",
    XSD + "gYear": "xsd:integer",
    XSD + "gYearMonth": "xsd:dateTime",
    XSD + "anySimpleType": "rdfs:Literal",
    XSD + "anyType": "rdfs:Literal",
    RDF + "HTML": "rdf:XMLLiteral",
    RDF_LANG_STRING: "rdf:PlainLiteral",
}
_SHOWN_CHARACTERS = 60


def _is_mapped(datatype: Datatype) -> bool:
    from owlkit.datatypes import OWL2_DATATYPES  # many ontologies need no datatype

    return datatype == owl.ANY_LITERAL or datatype.iri in OWL2_DATATYPES


def unmapped_datatypes(survey: Survey) -> list[Datatype]:
    """The datatypes of logical axioms that are neither in the OWL 2 map nor defined."""
    defined = {axiom.datatype for axiom in survey.all(DatatypeDefinition)}
    used = dict.fromkeys((*survey.all(Datatype), *survey.literals_by_datatype))
    return [
        datatype
        for datatype in used
        if not _is_mapped(datatype) and (datatype not in defined or is_reserved(datatype.iri))
    ]


def unknown_datatypes(survey: Survey) -> Iterator[Finding]:
    for datatype in unmapped_datatypes(survey):
        if is_reserved(datatype.iri):
            problem = "is not in the OWL 2 datatype map"
            help = f"the nearest that is: {_NEAREST_IN_MAP.get(datatype.iri, 'xsd:string')}"
        else:
            problem = "is neither in the OWL 2 datatype map nor defined"
            help = "give it a DatatypeDefinition, or use a datatype of the map"
        message = f"{survey.names.show(datatype)} {problem}"
        yield from survey.once_per_file(survey.uses(datatype), "unknown-datatype", message, help)


def literal_problem(literal: owl.Literal) -> tuple[str, str] | None:
    """The message and the help for an ill-typed literal."""
    from owlkit.datatypes import IllTyped, value_of

    try:
        value_of(literal)
    except IllTyped as error:
        text = literal.text[:_SHOWN_CHARACTERS] + "…" * (len(literal.text) > _SHOWN_CHARACTERS)
        datatype = STANDARD_NAMES[literal.datatype]
        return f'"{" ".join(text.splitlines())}" is not a valid {datatype}', str(error)
    return None


def ill_typed_literals(survey: Survey) -> Iterator[Finding]:
    for literal in survey.literals:
        if problem := literal_problem(literal):
            for statement in survey.uses(literal):
                yield survey.about_a_part(statement, "ill-typed-literal", *problem)


def bad_facets(survey: Survey) -> Iterator[Finding]:
    defined = {axiom.datatype for axiom in survey.all(DatatypeDefinition)}
    for node in survey.all(owl.DatatypeRestriction):
        if _is_mapped(node.datatype):
            from owlkit.datatypes import facet_problem

            problems = [
                facet_problem(node.datatype.iri, restriction.facet.value, restriction.value)
                for restriction in node.restrictions
            ]
        elif node.datatype in defined:
            problems = [f"{survey.names.show(node.datatype)} is defined, so it has no facets"]
        else:
            continue
        for problem in filter(None, problems):
            for axiom in survey.holders(node):
                help = "restrict a datatype of the OWL 2 map by one of its own facets"
                yield survey.finding(axiom, "illegal-facet", problem, help)


def bad_definitions(survey: Survey) -> Iterator[Finding]:
    definitions: dict[Datatype, list[DatatypeDefinition]] = defaultdict(list)
    for axiom in survey.all(DatatypeDefinition):
        definitions[axiom.datatype].append(axiom)
    for datatype, (first, *others) in definitions.items():
        name = survey.names.show(datatype)
        if is_reserved(datatype.iri):
            message = f"{name} is reserved, so it cannot be defined"
            yield survey.finding(
                first, "bad-datatype-definition", message, "use a name of your own"
            )
            continue
        for axiom in others:
            if axiom.range != first.range:
                note = survey.note(first, "its first definition")
                message = f"{name} is defined more than once"
                yield survey.finding(axiom, "bad-datatype-definition", message, "keep one", [note])
        for literal in survey.literals_by_datatype.get(datatype, ()):
            for axiom_with_literal in survey.holders(literal):
                message = f"{name} is defined, so it has no literals of its own"
                help = "write the literal with the datatype that the definition rests on"
                yield survey.finding(
                    axiom_with_literal, "literal-of-defined-datatype", message, help
                )
    yield from _cyclic_definitions(survey, definitions)


def _cyclic_definitions(
    survey: Survey, definitions: dict[Datatype, list[DatatypeDefinition]]
) -> Iterator[Finding]:
    rests_on = {
        datatype: [
            node for axiom in axioms for node in owl.walk(axiom.range) if type(node) is Datatype
        ]
        for datatype, axioms in definitions.items()
    }
    for group in components(rests_on, lambda datatype: rests_on.get(datatype, ())):
        if len(group) > 1 or group[0] in rests_on.get(group[0], ()):
            for datatype in group:
                yield survey.finding(
                    definitions[datatype][0],
                    "bad-datatype-definition",
                    f"{survey.names.show(datatype)} is defined in terms of itself",
                    "base the definition on datatypes of the OWL 2 map",
                )

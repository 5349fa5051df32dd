"""Every reason for which an ontology is not OWL 2 DL (Structural Specification, 3 and 11)."""

from __future__ import annotations

from collections.abc import Iterator

from owlkit import model as owl
from owlkit.findings import Finding, Note, in_file_order
from owlkit.model.node import CONSTRUCTS
from owlkit.profiles import anonymous, data, entities
from owlkit.profiles.roles import NEEDS_SIMPLE, Misuse
from owlkit.profiles.survey import Survey

MAX_NOTES = 8

# The fewest members that the grammar allows in a construct's list. Only the library can break it.
_FEWEST = {"operands": 2, "individuals": 1, "literals": 1, "restrictions": 1}
# Elsewhere a member given twice is harmless. These say something that no set can.
_APART: tuple[type[owl.Node], ...] = (
    owl.DifferentIndividuals,
    owl.DisjointClasses,
    owl.DisjointObjectProperties,
    owl.DisjointDataProperties,
)


def dl_violations(survey: Survey) -> list[Finding]:
    rules = (
        _found_while_reading,
        entities.reserved_names,
        entities.typing_violations,
        data.unknown_datatypes,
        data.ill_typed_literals,
        data.bad_facets,
        data.bad_definitions,
        _wrong_arity,
        _top_data_property,
        _non_simple_properties,
        _irregular_chains,
        anonymous.anonymous_violations,
    )
    return in_file_order(dict.fromkeys(finding for rule in rules for finding in rule(survey)))


def _found_while_reading(survey: Survey) -> Iterator[Finding]:
    for part in survey.ontology.closure:
        yield from (finding._replace(severity="error") for finding in part.origin.outside_dl)


def _arity_problems(survey: Survey) -> Iterator[tuple[owl.Node, str]]:
    for kind in CONSTRUCTS.values():
        for position, field in enumerate(kind.fields, 1):
            fewest = 2 if kind is owl.ObjectPropertyChain else _FEWEST.get(field.name, 0)
            for node in survey.all(kind) if fewest else ():
                if len(node[position]) < fewest:
                    yield node, f"{node.kind} needs {fewest} or more members"
    for node in survey.all(*_APART):
        if len(node[1]) == 2 and node[1][0] == node[1][1]:
            yield node, f"{node.kind} needs two distinct members, as a set has no repeats"
    for node in survey.all(owl.DataSomeValuesFrom, owl.DataAllValuesFrom):
        if len(node[1]) != 1:
            yield node, f"{node.kind} takes one property, as every data range of OWL 2 is unary"
    for key in survey.all(owl.HasKey):
        if not key.object_props and not key.data_props:
            yield key, "HasKey needs a property"


def _wrong_arity(survey: Survey) -> Iterator[Finding]:
    for node, message in _arity_problems(survey):
        for axiom in survey.holders(node):
            yield survey.finding(axiom, "wrong-arity", message, "correct the list, or remove it")


def _top_data_property(survey: Survey) -> Iterator[Finding]:
    for axiom in survey.holders(owl.TOP_DATA_PROPERTY):
        if type(axiom) is not owl.SubDataPropertyOf or axiom.sub == owl.TOP_DATA_PROPERTY:
            yield survey.finding(
                axiom,
                "misplaced-top-data-property",
                "owl:topDataProperty can only be the superproperty in SubDataPropertyOf",
                "use a data property of your own",
            )


def _non_simple_properties(survey: Survey) -> Iterator[Finding]:
    suspects = {
        axiom: None
        for node in survey.all(*NEEDS_SIMPLE)
        if survey.roles.non_simple_in(node)
        for axiom in survey.holders(node)
    }
    for axiom in suspects:
        yield from (_misuse_finding(survey, misuse) for misuse in survey.roles.misuses_in(axiom))


def _misuse_finding(survey: Survey, misuse: Misuse) -> Finding:
    composite, cause = survey.roles.non_simple[misuse.prop]
    name, kind = survey.names.show(composite), misuse.construct.kind
    notes: list[Note] = []
    help = f"use another property: {name} is never simple"
    if cause is not None:
        transitive = type(cause) is owl.TransitiveObjectProperty
        who = "it" if composite == misuse.prop else f"its subproperty {name}"
        what = "transitive" if transitive else "implied by a chain"
        notes.append(survey.note(cause, f"{who} is {what}"))
        help = f"remove the {kind}, or the {'transitivity' if transitive else 'chain'} of {name}"
    message = f"{survey.names.show(misuse.prop)} is not simple, so it cannot be used in {kind}"
    return survey.finding(misuse.axiom, "non-simple-property", message, help, notes)


def _irregular_chains(survey: Survey) -> Iterator[Finding]:
    show = survey.names.show
    for chain, link, others in survey.roles.cycles():
        if others:
            message = f"{show(chain.sup)} depends on {show(link)}, which depends on it in turn"
            help = "remove one axiom of the cycle, or put the chain under a new property"
        else:
            message = f"{show(link)} recurs inside its own chain"
            help = "a property may stand only first or only last in its own chain, and not inverted"
        notes = [
            survey.note(axiom, show(axiom.without_annotations())) for axiom in others[:MAX_NOTES]
        ]
        yield survey.finding(
            chain, "irregular-chain", f"the chain is not regular: {message}", help, notes
        )

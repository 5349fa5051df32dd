"""The differences that come of writing axioms as RDF, and so are no change."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from owlkit import model
from owlkit.digraph import reachable
from owlkit.model import Axiom, Node
from owlkit.model.walk import leaves

_EQUALITIES = (
    model.EquivalentClasses,
    model.EquivalentObjectProperties,
    model.EquivalentDataProperties,
    model.SameIndividual,
)


def only_in_form(axioms: Collection[Node], as_rdf: Collection[Node]) -> set[Node]:
    """The statements, of either side, that the other makes in the form that its syntax needs."""
    return {
        *_split_equalities(axioms, as_rdf),
        *_turned_assertions(axioms, as_rdf),
        *_needed_declarations(axioms, as_rdf),
    }


def _split_equalities(axioms: Collection[Node], as_rdf: Collection[Node]) -> Iterator[Node]:
    """RDF says that three things are equal in two axioms."""
    whole, split = _equality_groups(axioms), _equality_groups(as_rdf)
    for group in whole.keys() & split.keys():
        if any(len(axiom[1]) > 2 for axiom in whole[group]):
            yield from (*whole[group], *split[group])


def _equality_groups(nodes: Iterable[Node]) -> dict[frozenset[object], list[Node]]:
    """The axioms that join each set of equal things, with the same annotations."""
    linked: defaultdict[object, list[object]] = defaultdict(list)
    starting: defaultdict[object, list[Node]] = defaultdict(list)
    for axiom in nodes:
        if isinstance(axiom, _EQUALITIES) and axiom[1]:
            first, *others = ((member, axiom.annotations) for member in axiom[1])
            starting[first].append(axiom)
            linked[first] += others
            for other in others:
                linked[other].append(first)
    groups = {}
    while starting:
        members = reachable([next(reversed(starting))], linked.__getitem__)
        groups[frozenset(members)] = [a for member in members for a in starting.pop(member, ())]
    return groups


def _turned_assertions(axioms: Collection[Node], as_rdf: Collection[Node]) -> Iterator[Node]:
    """A triple has no inverse predicate."""
    for axiom in axioms:
        if isinstance(axiom, model.ObjectPropertyAssertion):
            _, prop, source, target, annotations = axiom
            if isinstance(prop, model.ObjectInverseOf):
                turned = model.ObjectPropertyAssertion(prop.prop, target, source, annotations)
                if turned in as_rdf:
                    yield from (axiom, turned)


def _needed_declarations(axioms: Collection[Node], as_rdf: Collection[Node]) -> Iterator[Axiom]:
    """RDF cannot use a class, datatype or property without declaring it."""
    extra = [
        axiom
        for axiom in as_rdf
        if isinstance(axiom, model.Declaration) and not axiom.annotations and axiom not in axioms
    ]
    used = leaves(axioms) if extra else set()
    for declaration in extra:
        if declaration.entity in used and not isinstance(declaration.entity, model.NamedIndividual):
            yield declaration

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
_Member = tuple[Node, object]  # with the annotations of its axiom


def common_forms(nodes: Collection[Node]) -> dict[Node, Node]:
    """For each axiom that RDF may state in another form, a form that both ways lead to."""
    forms = dict(_joined_equalities(nodes))
    for axiom in nodes:
        if type(axiom) is model.InverseObjectProperties:
            first, second = sorted(axiom[1:3])
            forms[axiom] = model.InverseObjectProperties(first, second, axiom.annotations)
        elif type(axiom) is model.ObjectPropertyAssertion:
            _, prop, source, target, annotations = axiom
            if isinstance(prop, model.ObjectInverseOf):  # a triple has no inverse predicate
                forms[axiom] = model.ObjectPropertyAssertion(prop.prop, target, source, annotations)
    return forms


def _joined_equalities(nodes: Iterable[Node]) -> Iterator[tuple[Node, Node]]:
    """RDF needs two axioms to say that three things are equal. This makes them one again."""
    linked: defaultdict[_Member, list[_Member]] = defaultdict(list)
    starting: defaultdict[_Member, list[Axiom]] = defaultdict(list)
    for axiom in nodes:
        if isinstance(axiom, _EQUALITIES) and axiom[1]:
            first, *others = ((member, axiom[-1]) for member in axiom[1])
            starting[first].append(axiom)
            linked[first] += others
            for other in others:
                linked[other].append(first)
    while starting:
        start, axioms = starting.popitem()
        members = reachable([start], linked.__getitem__)
        axioms += [axiom for member in members for axiom in starting.pop(member, ())]
        joined = axioms[0].replace(operands=[node for node, _ in members])
        yield from ((axiom, joined) for axiom in axioms)


def needed_declarations(extra: Iterable[Node], plain: Collection[Node]) -> set[Node]:
    """Those of `extra` that only declare what `plain` uses. RDF cannot do without them."""
    declarations = [
        axiom
        for axiom in extra
        if isinstance(axiom, model.Declaration)
        and not axiom.annotations
        and not isinstance(axiom.entity, model.NamedIndividual)
    ]
    used = leaves(plain) if declarations else set()
    return {declaration for declaration in declarations if declaration.entity in used}

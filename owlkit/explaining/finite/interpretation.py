"""A finite interpretation, given by assertions and read as a closed world."""

from __future__ import annotations

from collections import ChainMap, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import Final, NamedTuple

from owlkit import model as m
from owlkit.datatypes import CannotDecide, Value, value_or_opaque
from owlkit.digraph import components
from owlkit.explaining.finite.data import DataDomain
from owlkit.explaining.finite.structure import Elements, Structure
from owlkit.explaining.finite.truth import Witness, witnesses
from owlkit.findings import Undecided
from owlkit.model.expressions import inverse, named_property
from owlkit.model.walk import leaves

# How many elements may be tried for one group of anonymous individuals.
MAX_TRIALS: Final = 200_000

_EMPTY: Final = (m.NOTHING, m.BOTTOM_OBJECT_PROPERTY, m.BOTTOM_DATA_PROPERTY)


class Truth(NamedTuple):
    """`witness` has the elements and literals at which the axiom fails, if it is about any.
    Where `holds` is None, `doubt` says why."""

    axiom: m.LogicalAxiom
    holds: bool | None
    witness: Witness = ()
    doubt: str = ""


def is_fact(axiom: m.Axiom) -> bool:
    """Whether the axiom shapes an interpretation, as opposed to being true or false in it."""
    match axiom:
        case m.ClassAssertion(cls):
            return isinstance(cls, m.Class) and cls not in _EMPTY
        case m.ObjectPropertyAssertion(prop):
            return named_property(prop) not in _EMPTY
        case m.DataPropertyAssertion(data_prop):
            return data_prop not in _EMPTY
    return isinstance(axiom, m.SameIndividual | m.DatatypeDefinition)


def _denotations(axioms: Sequence[m.Axiom]) -> dict[m.Individual, m.Individual]:
    """In order of appearance. An element goes by a named individual if it has one."""
    mentioned = (node for axiom in axioms for node in m.walk(axiom))
    same: dict[m.Individual, list[m.Individual]]
    same = {node: [] for node in mentioned if isinstance(node, m.Individual)}
    for axiom in axioms:
        if isinstance(axiom, m.SameIndividual):
            same[axiom.operands[0]] += axiom.operands
            for individual in axiom.operands:
                same[individual].append(axiom.operands[0])
    denotes = {individual: individual for individual in same}
    for group in components(same, same.__getitem__):
        element = min(group, key=lambda name: isinstance(name, m.AnonymousIndividual))
        denotes.update(dict.fromkeys(group, element))
    return denotes


def _structure(axioms: Sequence[m.Axiom]) -> Structure:
    denotes = _denotations(axioms)
    classes: dict[m.Class, set[m.Individual]] = defaultdict(set)
    relations: dict[m.ObjectPropertyExpression, dict[m.Individual, set[m.Individual]]] = {}
    data: dict[m.DataProperty, dict[m.Individual, dict[Value, m.Literal]]] = {}
    for axiom in filter(is_fact, axioms):
        match axiom:
            case m.ClassAssertion(m.Class() as cls, individual):
                classes[cls].add(denotes[individual])
            case m.ObjectPropertyAssertion(prop, source, target):
                x, y = denotes[source], denotes[target]
                relations.setdefault(prop, {}).setdefault(x, set()).add(y)
                relations.setdefault(inverse(prop), {}).setdefault(y, set()).add(x)
            case m.DataPropertyAssertion(data_prop, source, literal):
                values = data.setdefault(data_prop, {}).setdefault(denotes[source], {})
                values.setdefault(value_or_opaque(literal), literal)
    extensions = {cls: Elements(members) for cls, members in classes.items()}
    domain = Elements(denotes.values())
    return Structure(domain, denotes, extensions, dict(relations), dict(data), DataDomain(axioms))


class Interpretation:
    """The individuals of some assertions, with exactly the classes and properties asserted.

    Names denote different elements unless `SameIndividual` joins them. An element is shown as one
    of its names. What cannot be evaluated, such as a name with no element, raises `Undecided`.
    """

    def __init__(self, facts: m.Ontology | Iterable[m.Axiom]) -> None:
        if isinstance(facts, m.Ontology):
            facts = (axiom for part in facts.closure for axiom in part.axioms)
        self._world = _structure([a for a in facts if not isinstance(a, m.AnnotationAxiom)])
        if not self._world.domain:
            raise ValueError("an interpretation needs at least one individual")
        elements = dict.fromkeys(self._world.denotes.values())
        self._position = {element: position for position, element in enumerate(elements)}

    def __repr__(self) -> str:
        return f"<Interpretation: {len(self._position)} elements>"

    @property
    def domain(self) -> list[m.Individual]:
        """The elements, in order of first mention."""
        return list(self._position)

    @property
    def aliases(self) -> dict[m.Individual, m.Individual]:
        """The element of each individual that is not itself shown as one."""
        return {name: x for name, x in self._world.denotes.items() if name != x}

    @property
    def classes(self) -> dict[m.Class, list[m.Individual]]:
        """The members of each class that has any, but for owl:Thing."""
        filled = sorted(cls for cls, members in self._world.classes.items() if members)
        return {cls: self.extension(cls) for cls in filled if cls != m.THING}

    @property
    def object_properties(self) -> dict[m.ObjectProperty, list[tuple[m.Individual, m.Individual]]]:
        return {
            prop: [(x, y) for x in self._ordered(relation) for y in self._ordered(relation[x])]
            for prop, relation in sorted(self._world.relations.items())
            if isinstance(prop, m.ObjectProperty) and prop != m.TOP_OBJECT_PROPERTY
        }

    @property
    def data_properties(self) -> dict[m.DataProperty, list[tuple[m.Individual, m.Literal]]]:
        return {
            prop: [(x, text) for x in self._ordered(relation) for text in relation[x].values()]
            for prop, relation in sorted(self._world.data_relations.items())
            if prop != m.TOP_DATA_PROPERTY
        }

    def _ordered(self, elements: Iterable[m.Individual]) -> list[m.Individual]:
        return sorted(elements, key=self._position.__getitem__)

    def extension(self, expression: m.ClassExpression) -> list[m.Individual]:
        """The elements that belong to a class expression, in the order of `domain`."""
        try:
            return self._ordered(self._world.extension(expression))
        except CannotDecide as error:
            raise Undecided(message=str(error)) from None

    def satisfies(self, axiom: m.LogicalAxiom) -> bool:
        (verdict,) = self.check([axiom])
        if verdict.holds is None:
            raise Undecided(message=verdict.doubt)
        return verdict.holds

    def check(self, axioms: Iterable[m.LogicalAxiom]) -> list[Truth]:
        """A verdict on each axiom. Their datatype definitions are in force.

        An anonymous individual that is no element may be any element, but the same in all axioms.
        Axioms that share one hold or fail together.
        """
        axioms = list(axioms)
        world = self._world
        if len(axioms) > 1 and any(isinstance(axiom, m.DatatypeDefinition) for axiom in axioms):
            world = replace(world, data=DataDomain([*world.data.axioms, *axioms]))
        unknowns = {axiom: _unknowns(world, axiom) for axiom in axioms}
        verdicts: dict[m.LogicalAxiom, Truth] = {}
        for group in _connected(unknowns):
            try:
                if unknowns[group[0]]:
                    holds, witness = _has_solution(world, {a: unknowns[a] for a in group}), None
                else:
                    witness = min(witnesses(world, group[0]), default=None)
                    holds = witness is None
                verdicts.update({axiom: Truth(axiom, holds, witness or ()) for axiom in group})
            except (Undecided, CannotDecide) as error:
                verdicts.update({axiom: Truth(axiom, None, (), str(error)) for axiom in group})
        return [verdicts[axiom] for axiom in axioms]

    def refutes(self, axioms: Iterable[m.LogicalAxiom], goal: m.LogicalAxiom | None) -> bool:
        """Whether this is a counter-model: all the axioms hold, and the goal, if any, fails."""
        fails = goal is None or self.check([goal])[0].holds is False
        return fails and all(verdict.holds for verdict in self.check(axioms))

    def defining(self, definitions: Iterable[tuple[m.Class, m.ClassExpression]]) -> Interpretation:
        """A copy in which each class has its definition's extension. Define before you use."""
        defined = copy(self)
        world = defined._world = replace(self._world, classes=dict(self._world.classes))
        for cls, definition in definitions:
            world.classes[cls] = world.extension(definition)
        return defined


_Unknowns = dict[m.LogicalAxiom, list[m.Individual]]


def _unknowns(world: Structure, axiom: m.LogicalAxiom) -> list[m.Individual]:
    mentioned = leaves([axiom.without_annotations()])
    anonymous = (leaf for leaf in mentioned if isinstance(leaf, m.AnonymousIndividual))
    return sorted(individual for individual in anonymous if individual not in world.denotes)


def _connected(unknowns: _Unknowns) -> Iterator[list[m.LogicalAxiom]]:
    """The axioms, grouped by the unknowns that they share."""
    links: dict[m.Node, list[m.Node]] = defaultdict(list)
    for axiom, individuals in unknowns.items():
        links[axiom] += individuals
        for individual in individuals:
            links[individual].append(axiom)
    for group in components(list(links), links.__getitem__):
        yield [node for node in group if isinstance(node, m.LogicalAxiom)]


def _has_solution(world: Structure, unknowns: _Unknowns) -> bool:
    """Backtracking. Each axiom is tested as soon as its last unknown has an element."""
    order = list(dict.fromkeys(name for names in unknowns.values() for name in names))
    position = {name: index for index, name in enumerate(order)}
    due: dict[int, list[m.LogicalAxiom]] = defaultdict(list)
    for axiom, names in unknowns.items():
        due[max(map(position.__getitem__, names))].append(axiom)
    chosen: dict[m.Individual, m.Individual] = {}
    denotes, domain = ChainMap(chosen, dict(world.denotes)), sorted(world.domain)
    stack = [iter(domain)]
    for _ in range(MAX_TRIALS):
        if not 0 < len(stack) <= len(order):
            return bool(stack)
        if (element := next(stack[-1], None)) is None:
            stack.pop()
            continue
        chosen[order[len(stack) - 1]] = element
        trial = replace(world, denotes=denotes)
        if not any(True for axiom in due[len(stack) - 1] for _ in witnesses(trial, axiom)):
            stack.append(iter(domain))
    raise Undecided(message="there are too many ways to place the anonymous individuals")

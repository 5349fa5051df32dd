"""Anonymous individuals in a conclusion are existential: each tree of them becomes a class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from owlkit import model as owl
from owlkit.digraph import components, post_order
from owlkit.limits import MAX_NESTING
from owlkit.model.expressions import inverse
from owlkit.model.walk import leaves, substitute

_Edge = tuple[owl.ObjectPropertyExpression, owl.Individual]
_ANYONE = owl.AnonymousIndividual("any individual")


def _anonymous(*nodes: owl.Node) -> set[owl.Node]:
    return {leaf for leaf in leaves(nodes) if type(leaf) is owl.AnonymousIndividual}


def roll_up(axioms: Sequence[owl.LogicalAxiom]) -> tuple[list[owl.LogicalAxiom], bool]:
    """Axioms that follow from these, with no variable in them, and whether they say as much.

    They say less only outside OWL 2 DL, as when anonymous individuals form a cycle.
    """
    bare = [axiom.without_annotations() for axiom in axioms]
    if not _anonymous(*bare):
        return bare, True
    forest = _Forest()
    ground = []
    for axiom in _without_equalities(bare):
        if _anonymous(axiom):
            forest.add(axiom)
        else:
            ground.append(axiom)
    return ground + forest.assertions(), forest.is_exact


def _without_equalities(axioms: list[owl.LogicalAxiom]) -> list[owl.LogicalAxiom]:
    """An anonymous individual that is said to be another is replaced by it."""
    same: dict[owl.Node, list[owl.Node]] = defaultdict(list)
    for axiom in axioms:
        if isinstance(axiom, owl.SameIndividual):
            for one in axiom.operands:
                same[one].append(axiom.operands[0])
                same[axiom.operands[0]].append(one)
    # Named individuals sort after anonymous ones.
    groups = components(list(same), same.__getitem__)
    stand_in = {one: max(group) for group in groups for one in _anonymous(*group)}
    replaced = [substitute(axiom, lambda node: stand_in.get(node, node)) for axiom in axioms]
    return [a for a in replaced if not (isinstance(a, owl.SameIndividual) and _anonymous(a))]


class _Forest:
    def __init__(self) -> None:
        self.is_exact = True
        self._classes: dict[owl.Individual, list[owl.ClassExpression]] = defaultdict(list)
        self._edges: dict[owl.Individual, dict[_Edge, None]] = defaultdict(dict)

    def add(self, axiom: owl.LogicalAxiom) -> None:
        match axiom:
            case owl.ClassAssertion(cls, one) if not _anonymous(cls):
                self._classes[one].append(cls)
            case owl.DataPropertyAssertion(data_prop, one, literal):
                self._classes[one].append(owl.DataHasValue(data_prop, literal))
            case owl.NegativeDataPropertyAssertion(data_prop, one, literal):
                self._deny(one, owl.DataHasValue(data_prop, literal))
            case owl.ObjectPropertyAssertion(prop, source, target):
                self._edges[source][prop, target] = None
                self._edges[target][inverse(prop), source] = None
            case owl.NegativeObjectPropertyAssertion(prop, one, owl.NamedIndividual() as named):
                self._deny(one, owl.ObjectHasValue(prop, named))
            case owl.NegativeObjectPropertyAssertion(prop, owl.NamedIndividual() as named, one):
                self._deny(one, owl.ObjectHasValue(inverse(prop), named))
            case owl.DifferentIndividuals([one, owl.NamedIndividual() as named]):
                self._deny(one, owl.ObjectOneOf([named]))
            case _:
                self.is_exact = False

    def _deny(self, one: owl.Individual, cls: owl.ClassExpression) -> None:
        self._classes[one].append(owl.ObjectComplementOf(cls))

    def _variables_beside(self, one: owl.Individual) -> list[owl.Individual]:
        return [other for _, other in self._edges[one] if type(other) is owl.AnonymousIndividual]

    def assertions(self) -> list[owl.LogicalAxiom]:
        everyone = {*self._classes, *self._edges}
        variables = [one for one in everyone if one.kind == _ANYONE.kind]
        trees = components(sorted(variables), self._variables_beside)
        return [self._assertion(tree) for tree in trees]

    def _assertion(self, tree: list[owl.Individual]) -> owl.LogicalAxiom:
        """Said of a named individual that the tree hangs from, or else through the top property."""
        for root in tree:
            for prop, named in self._edges[root]:
                if type(named) is owl.NamedIndividual:
                    del self._edges[root][prop, named]
                    cls = owl.ObjectSomeValuesFrom(inverse(prop), self._class(root))
                    return owl.ClassAssertion(cls, named)
        somewhere = owl.ObjectSomeValuesFrom(owl.TOP_OBJECT_PROPERTY, self._class(tree[0]))
        return owl.ClassAssertion(somewhere, _ANYONE)

    def _class(self, root: owl.Individual) -> owl.ClassExpression:
        """Each finished subtree is used once. A second edge to it closes a cycle."""
        finished: dict[owl.Individual, tuple[owl.ClassExpression, int]] = {}
        used: set[owl.Individual] = set()
        for one in post_order([root], self._variables_beside):
            parts, depth = [owl.THING, *self._classes[one]], 0
            for prop, other in self._edges[one]:
                if type(other) is owl.NamedIndividual:
                    parts.append(owl.ObjectHasValue(prop, other))
                elif other == one or other in used:
                    self.is_exact = False
                elif other in finished:
                    used.add(other)
                    below, height = finished[other]
                    if 2 * height < MAX_NESTING:
                        parts.append(owl.ObjectSomeValuesFrom(prop, below))
                        depth = max(depth, height + 1)
                    else:
                        self.is_exact = False
            finished[one] = owl.ObjectIntersectionOf(parts), depth
        return finished[root][0]

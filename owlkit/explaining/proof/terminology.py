"""The axioms that are not assertions, sorted by the rule that will apply them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Final, NamedTuple

from owlkit import model as m
from owlkit.digraph import components
from owlkit.explaining.inclusions import class_inclusions, role_inclusions
from owlkit.explaining.proof.result import OutOfScope, Rule
from owlkit.model.expressions import inverse
from owlkit.reasoning.nnf import nnf

_NOT_COVERED: Final = (
    m.ObjectHasSelf,
    m.ReflexiveObjectProperty,
    m.IrreflexiveObjectProperty,
    m.AsymmetricObjectProperty,
    m.DisjointObjectProperties,
    m.HasKey,
    m.DatatypeDefinition,
)
# These are spelt out for each two of their members.
_PAIRWISE: Final = (m.DisjointClasses, m.DisjointUnion, m.SameIndividual, m.DifferentIndividuals)
_MAX_PAIRWISE: Final = 500


def require_covered(axiom: m.LogicalAxiom) -> None:
    if isinstance(axiom, _PAIRWISE) and len(axiom.operands) > _MAX_PAIRWISE:
        raise OutOfScope(f"proofs do not cover a {axiom.kind} of more than {_MAX_PAIRWISE}")
    for node in m.walk(axiom):
        if isinstance(node, _NOT_COVERED):
            raise OutOfScope(f"proofs do not cover {node.kind}")
        if isinstance(node, m.DataProperty):
            raise OutOfScope("proofs do not cover data properties")
        if node in (m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY):
            raise OutOfScope("proofs do not cover the top and bottom properties")


def negated(concept: m.ClassExpression) -> m.ClassExpression:
    return nnf(m.ObjectComplementOf(concept))


class Consequence(NamedTuple):
    concept: m.ClassExpression
    axiom: m.LogicalAxiom
    rule: Rule = Rule.AXIOM


class PathRule(NamedTuple):
    path: Sequence[m.ObjectPropertyExpression]
    above: m.ObjectPropertyExpression
    axiom: m.LogicalAxiom


def _is_name(concept: m.ClassExpression) -> bool:
    return isinstance(concept, m.Class) and concept not in (m.THING, m.NOTHING)


def _definitions(axioms: Sequence[m.LogicalAxiom]) -> dict[m.Class, m.EquivalentClasses]:
    """Those that may be unfolded both ways, each after the ones that it uses."""
    left_of: dict[m.ClassExpression, set[m.LogicalAxiom]] = defaultdict(set)
    for axiom in axioms:
        for sub, _ in class_inclusions(axiom):
            left_of[sub].add(axiom)
    candidates = {
        name: axiom
        for axiom in axioms
        if isinstance(axiom, m.EquivalentClasses) and len(axiom.operands) == 2
        for name in axiom.operands[:1]
        if isinstance(name, m.Class) and _is_name(name) and len(left_of[name]) == 1
    }
    uses = {
        name: [c for c in m.walk(axiom.operands[1]) if isinstance(c, m.Class) and c in candidates]
        for name, axiom in candidates.items()
    }
    alone = (group[0] for group in components(uses, uses.__getitem__) if len(group) == 1)
    return {name: candidates[name] for name in alone if name not in uses[name]}


class Terminology:
    def __init__(self, axioms: Sequence[m.LogicalAxiom]) -> None:
        self.axioms = [axiom for axiom in axioms if not isinstance(axiom, m.Assertion)]
        self.unfoldings: dict[m.ClassExpression, list[Consequence]] = defaultdict(list)
        self.domains: dict[m.ObjectPropertyExpression, list[Consequence]] = defaultdict(list)
        self.everywhere: list[Consequence] = []
        self.paths: list[PathRule] = []
        defining = _definitions(self.axioms)
        self.definitions = [(name, axiom.operands[1]) for name, axiom in defining.items()]
        for name, axiom in defining.items():
            for sign in (nnf, negated):
                unfolded = Consequence(sign(axiom.operands[1]), axiom, Rule.UNFOLD)
                self.unfoldings[sign(name)].append(unfolded)
        unfolded_axioms: set[m.LogicalAxiom] = set(defining.values())
        for other in self.axioms:
            if other not in unfolded_axioms:
                self._add(other)

    def _add(self, axiom: m.LogicalAxiom) -> None:
        if isinstance(axiom, m.ObjectPropertyDomain):
            self.domains[axiom.prop].append(Consequence(nnf(axiom.domain), axiom))
        elif isinstance(axiom, m.ObjectPropertyRange):
            self.domains[inverse(axiom.prop)].append(Consequence(nnf(axiom.range), axiom))
        else:
            self.paths += (PathRule(*inclusion, axiom) for inclusion in role_inclusions(axiom))
            for sub, sup in class_inclusions(axiom):
                if _is_name(sub):
                    self.unfoldings[sub].append(Consequence(nnf(sup), axiom))
                else:
                    self.everywhere.append(Consequence(_internalised(sub, sup), axiom))


def _internalised(sub: m.ClassExpression, sup: m.ClassExpression) -> m.ClassExpression:
    """¬sub ⊔ sup, as one flat disjunction."""
    disjuncts = [
        disjunct
        for side in (negated(sub), nnf(sup))
        for disjunct in (side.operands if isinstance(side, m.ObjectUnionOf) else [side])
        if disjunct != m.NOTHING
    ]
    if len(set(disjuncts)) > 1:
        return m.ObjectUnionOf(disjuncts)
    return disjuncts[0] if disjuncts else m.NOTHING

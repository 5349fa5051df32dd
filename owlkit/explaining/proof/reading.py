"""Read an interpretation off an open, complete branch."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from owlkit import model as m
from owlkit.explaining.finite.interpretation import Interpretation
from owlkit.explaining.proof.branch import Branch, edge, renamed
from owlkit.explaining.proof.generation import Generation
from owlkit.explaining.proof.terminology import PathRule, Terminology
from owlkit.model.expressions import inverse

_Names = dict[m.Individual, m.Individual]


def read_model(generation: Generation, terminology: Terminology, names: _Names) -> Interpretation:
    """A blocked individual takes its blocker's concepts and outgoing edges."""
    branch = generation.branch
    blockers, blocked = generation.blocking()
    absent = (blocked - blockers.keys()) | branch.gone.keys()
    present = [x for x in branch.origin if x not in absent]
    facts: list[m.Assertion] = [m.ClassAssertion(m.THING, x) for x in present]
    for x in present:
        label = branch.labels[blockers.get(x, x)]
        facts += (m.ClassAssertion(name, x) for name in label if isinstance(name, m.Class))
    facts += _closed(list(_edges(branch, blockers, absent)), terminology.paths, branch)
    merged = (x for x in branch.gone if x not in branch.parent)
    facts += (m.SameIndividual([x, branch.current(x)]) for x in merged)
    model = Interpretation(renamed(fact, names) for fact in facts)
    return model.defining(terminology.definitions)


def _edges(branch: Branch, blockers: _Names, absent: set[m.Individual]) -> Iterator[m.Assertion]:
    stand_ins = defaultdict(list)
    for blocked, blocker in blockers.items():
        stand_ins[blocker].append(blocked)
    for fact in branch.steps:
        if isinstance(fact, m.ObjectPropertyAssertion) and absent.isdisjoint(fact[2:4]):
            yield fact
            prop, x, y = fact[1:4]
            for role, near, far in ((prop, x, y), (inverse(prop), y, x)):
                to_given = far not in branch.parent and far != branch.parent.get(near)
                if to_given or branch.parent.get(far) == near:
                    yield from (edge(role, blocked, far) for blocked in stand_ins[near])


def _closed(
    edges: list[m.Assertion], rules: Sequence[PathRule], branch: Branch
) -> list[m.Assertion]:
    """The edges with all that the role inclusions add, since the borrowed ones are new."""
    successors: dict[tuple[m.Node, m.Node], set[m.Individual]] = defaultdict(set)
    known, new = set(edges), set(edges)
    while new:
        for _, prop, x, y, _ in new:
            successors[x, prop].add(y)
            successors[y, inverse(prop)].add(x)
        new = set()
        for path, above, _ in rules:
            branch.spend(len(known))
            for x in branch.origin:
                ends = {x}
                for prop in path:
                    ends = {z for y in ends for z in successors[y, prop]}
                new.update(edge(above, x, end) for end in ends)
        new -= known
        known |= new
    return sorted(known)

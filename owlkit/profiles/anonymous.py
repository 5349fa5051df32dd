"""The limits on anonymous individuals (Structural Specification, 11.2)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from owlkit import model as owl
from owlkit.findings import Finding
from owlkit.model import AnonymousIndividual, Node, ObjectPropertyAssertion
from owlkit.profiles.survey import Survey

_NAMED_ONLY = (
    owl.SameIndividual,
    owl.DifferentIndividuals,
    owl.NegativeObjectPropertyAssertion,
    owl.NegativeDataPropertyAssertion,
    owl.ObjectOneOf,
    owl.ObjectHasValue,
)
_HELP = "give the individual an IRI"


class _Trees:
    """Anonymous individuals, joined into trees (union-find)."""

    def __init__(self) -> None:
        self._parent: dict[Node, Node] = {}

    def root(self, node: Node) -> Node:
        while (parent := self._parent.get(node)) is not None:
            grandparent = self._parent[node] = self._parent.get(parent, parent)
            node = grandparent
        return node

    def join(self, first: Node, second: Node) -> bool:
        """False if they were joined already."""
        first, second = self.root(first), self.root(second)
        if first != second:
            self._parent[first] = second
        return first != second


def anonymous_links(survey: Survey) -> list[ObjectPropertyAssertion]:
    """The assertions with an anonymous end. One that is repeated with annotations counts once."""
    distinct = {
        axiom.without_annotations(): axiom
        for axiom in survey.all(ObjectPropertyAssertion)
        if AnonymousIndividual in (type(axiom.source), type(axiom.target))
    }
    return list(distinct.values())


def anonymous_violations(survey: Survey) -> Iterator[Finding]:
    if not survey.all(AnonymousIndividual):
        return
    for node in survey.all(*_NAMED_ONLY):
        if any(type(child) is AnonymousIndividual for child in node.children()):
            message = f"an anonymous individual cannot be used in {node.kind}"
            for axiom in survey.holders(node):
                yield survey.finding(axiom, "misplaced-anonymous-individual", message, _HELP)
    yield from _not_a_forest(survey)


def _not_a_forest(survey: Survey) -> Iterator[Finding]:
    trees = _Trees()
    to_named: dict[Node, list[ObjectPropertyAssertion]] = defaultdict(list)
    for axiom in anonymous_links(survey):
        ends = [end for end in (axiom.source, axiom.target) if type(end) is AnonymousIndividual]
        if len(ends) == 1:
            to_named[ends[0]].append(axiom)
        elif not trees.join(*ends):
            message = "this assertion closes a cycle of anonymous individuals"
            yield survey.finding(axiom, "anonymous-cycle", message, _HELP)
    rooted = {
        trees.root(node)
        for node in survey.all(AnonymousIndividual)
        if len(to_named.get(node, ())) <= 1
    }
    for node, (first, *others) in to_named.items():
        if trees.root(node) not in rooted:
            rooted.add(trees.root(node))
            yield survey.finding(
                others[0],
                "anonymous-without-root",
                "an anonymous individual is linked to named individuals more than once",
                _HELP,
                [survey.note(first, "its first link")],
            )

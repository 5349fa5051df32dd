"""What paving has shown of rays. Each lemma holds for every edge of every model."""

from __future__ import annotations

from owlkit.reasoning.compressed.stars import Demand, Label, Roles
from owlkit.reasoning.normal.language import Concept, Role

# A concept for the core, or one more role for the ray.
Remedy = Concept | Role


class Lemma:
    """A ray with these roles and concepts needs one remedy of each clause."""

    def __init__(self, roles: list[Role], concepts: list[Concept]) -> None:
        self.roles = roles
        self.concepts = concepts
        self.clauses: dict[tuple[Remedy, ...], None] = {}

    def cause(self, roles: Roles, label: Label) -> int:
        """What it rests on that the lemma applies to a ray, or -1 if it does not apply."""
        cause = 0
        for role in self.roles:
            if role not in roles:
                return -1
            cause |= roles[role]
        for concept in self.concepts:
            if concept not in label:
                return -1
            cause |= label[concept]
        return cause


class Lemmas:
    """Each is filed under one of its concepts, of which it has at least ⊤."""

    def __init__(self) -> None:
        self._by_premise: dict[Demand, Lemma] = {}
        self._by_concept: dict[Concept, list[Lemma]] = {}

    def about(self, roles: list[Role], concepts: list[Concept]) -> Lemma:
        premise = (frozenset(roles), frozenset(concepts))
        lemma = self._by_premise.get(premise)
        if lemma is None:
            lemma = self._by_premise[premise] = Lemma(roles, concepts)
            shelves = [self._by_concept.setdefault(concept, []) for concept in concepts]
            min(shelves, key=len).append(lemma)
        return lemma

    def applying(self, roles: Roles, label: Label) -> list[tuple[Lemma, int]]:
        found = []
        for concept in label:
            for lemma in self._by_concept.get(concept, ()):
                cause = lemma.cause(roles, label)
                if cause >= 0:
                    found.append((lemma, cause))
        return found

    def rule_out(self, core: Label, roles: Roles, label: Label) -> bool:
        """Whether a star-type with this core cannot have this ray."""
        for lemma, _ in self.applying(roles, label):
            for clause in lemma.clauses:
                if not any(remedy in core or remedy in roles for remedy in clause):
                    return True
        return False

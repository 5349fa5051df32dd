"""What the services ask of an engine: a model, and what it shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import ATOM, Concept


class TooHard(Exception):
    """A question has used up the steps that it was allowed."""


class Witness(NamedTuple):
    """One element of one model. It is in no named class outside these two lists."""

    certain: list[Concept]  # classes that follow from what was asked
    possible: list[Concept]


class Prover(Protocol):
    """Made by `SomeProver(knowledge, budget)`. Any method may raise `OutOfTime`.

    `avoid` and `steps` are hints, and a prover may ignore them.
    """

    def consistent(self) -> bool:
        """The other methods are called only after this one has answered True."""

    def witness(
        self, concepts: Sequence[Concept], avoid: Sequence[Concept] = (), steps: int = 0
    ) -> Witness | None:
        """An element with all the concepts, and in as few as may be of the classes to `avoid`.

        None if there is none. Raises `TooHard` after about that many `steps`, unless they are 0.
        """

    def individuals(self, avoid: Mapping[Concept, Sequence[Concept]]) -> dict[Concept, Witness]:
        """Each individual in one model, by its nominal."""


def read_label(
    knowledge: KnowledgeBase, label: dict[Concept, int], assumed: int, identity: int = 0
) -> Witness:
    """The witness that a complete label stands for.

    The label maps each concept to the bits that it rests on, and `identity` is what it rests on
    that this is the element asked about. Only the `assumed` bits are no choices.
    """
    certain, possible = [], []
    for concept, cause in label.items():
        if concept.name and concept.kind == ATOM:
            if cause | identity | assumed == assumed:
                certain.append(concept)
            else:
                possible.append(concept)
    for trigger, names in knowledge.suggested.items():
        if trigger in label:
            possible += [name for name in names if name not in label and name.neg not in label]
    return Witness(certain, possible)

"""A clause with one match of its schema patterns filled in: what is left for the database."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Final, NamedTuple

from owlkit.reasoning.sql.database import batches
from owlkit.reasoning.sql.ids import hidden_id

Slot = int | str  # an id, or the name of a variable
Atom = tuple[Slot, ...]  # a triple pattern

# An SQL planner takes far too long over the join that a list of a thousand classes stands for.
_WIDEST_JOIN: Final = 4


class Test(NamedTuple):
    name: str
    slots: tuple[Slot, ...]


class Instance(NamedTuple):
    """With `is_grouping`, the head's object is the least value that its subject has among the
    matches that agree in every other variable."""

    body: tuple[Atom, ...]
    tests: tuple[Test, ...]
    head: Atom
    is_grouping: bool = False


def variables_of(atoms: Iterable[Atom]) -> list[str]:
    return list(dict.fromkeys(slot for atom in atoms for slot in atom if isinstance(slot, str)))


def as_grouping(instance: Instance) -> Instance:
    """For a head with owl:sameAs: link each member of a group to one, in place of every pair.

    That is enough if the body says the same of the two sides, as for a functional property.
    """
    body, tests, (one, predicate, other), _ = instance
    swap: dict[Slot, Slot] = {one: other, other: one}
    if tests or len(variables_of([(one, other)])) < 2:
        return instance
    mirrored = {tuple(swap.get(slot, slot) for slot in atom) for atom in body}
    if mirrored != set(body) or any(one in atom and other in atom for atom in body):
        return instance
    half = tuple(atom for atom in body if other not in atom)
    return Instance(half, (), (one, predicate, one), is_grouping=True)


def narrowed(instance: Instance) -> Iterator[Instance]:
    """The same work in narrow joins, where hidden triples can carry what one tells the next."""
    body = instance.body
    needed = [instance.head, *(test.slots for test in instance.tests)]
    while len(body) > _WIDEST_JOIN and not instance.is_grouping:
        shorter: list[Atom] = []
        for number, run in enumerate(batches(body, _WIDEST_JOIN)):
            start = number * _WIDEST_JOIN
            outside = set(variables_of([*body[:start], *body[start + len(run) :], *needed]))
            shared = [name for name in variables_of(run) if name in outside]
            if len(run) > 1 and len(shared) in (1, 2) and _is_connected(run):
                summary = shared[0], hidden_id(repr((run, shared))), shared[-1]
                yield Instance(tuple(run), (), summary)
                shorter.append(summary)
            else:
                shorter += run
        if len(shorter) == len(body):
            break
        body = tuple(shorter)
    yield instance._replace(body=body)


def _is_connected(atoms: list[Atom]) -> bool:
    return all(
        set(variables_of(atoms[:index])).intersection(atoms[index])
        for index in range(1, len(atoms))
    )

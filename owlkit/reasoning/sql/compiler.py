"""From the instances of the rules to the SQL of one round.

Instances that differ only in their ids have one `Shape`, and run as one join with a table of those
ids. So a round has a dozen joins or so, however large the schema is.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Final, NamedTuple

from owlkit.reasoning.rules.specialise import DISTINCT
from owlkit.reasoning.sql.census import Census
from owlkit.reasoning.sql.database import among
from owlkit.reasoning.sql.instances import Atom, Instance, Slot, Test, variables_of

Ids = tuple[int, ...]

# Up to so many ids are also listed in a filter, which lets the engine skip most of a table.
_LISTED: Final = 300
# The hint is for Spark, which would otherwise send all triples of a predicate to one task.
_PARAMETERS: Final = "SELECT /*+ BROADCAST(parameters) */ * FROM parameters"


class Shape(NamedTuple):
    """An instance whose integers are places in a row of ids, with its body in the order of joining.

    The atom at `focus` is matched against `delta`, the newest triples, and the others against all.
    """

    instance: Instance
    focus: int | None


class Query(NamedTuple):
    """It gives s, p, o and then `a0`, `a1`…, which are what the slots of `tests` count."""

    sql: str
    tests: tuple[Test, ...]


def plan_round(
    instances: Iterable[Instance], seen: set[Instance], facts: Census, delta: Census
) -> dict[Shape, set[Ids]]:
    """Semi-naive: an instance that has `seen` the older triples needs a new one in each match."""
    shapes: dict[Shape, set[Ids]] = defaultdict(set)
    for instance in instances:
        sizes = [facts.count(atom, instance.tests) for atom in instance.body]
        if not all(sizes):
            continue
        news = [delta.count(atom, instance.tests) for atom in instance.body]
        focuses: list[int | None] = [index for index, count in enumerate(news) if count]
        is_all_new = any(map(int.__eq__, sizes, news))
        if instance not in seen or (focuses and (is_all_new or instance.is_grouping)):
            focuses = [None]
        for focus in focuses:
            estimates = [news[i] if i == focus else size for i, size in enumerate(sizes)]
            shape, ids = _abstracted(instance, _join_order(instance.body, estimates), focus)
            shapes[shape].add(ids)
    return shapes


def _join_order(body: Sequence[Atom], sizes: Sequence[int]) -> list[int]:
    """The rarest first, and then each time the one that those before it narrow most."""
    order: list[int] = []
    bound: set[Slot] = set()

    def cost(index: int) -> tuple[bool, int, int]:
        free = [slot for slot in body[index] if isinstance(slot, str) and slot not in bound]
        return bound.isdisjoint(body[index]), len(free) * bool(order), sizes[index]

    waiting = list(range(len(body)))
    while waiting:
        order.append(min(waiting, key=cost))
        waiting.remove(order[-1])
        bound.update(variables_of([body[order[-1]]]))
    return order


def _abstracted(instance: Instance, order: list[int], focus: int | None) -> tuple[Shape, Ids]:
    ids: list[int] = []
    names: dict[str, str] = {}

    def abstract(slot: Slot) -> Slot:
        if isinstance(slot, str):
            return names.setdefault(slot, f"v{len(names)}")
        ids.append(slot)
        return len(ids) - 1

    body = tuple(tuple(map(abstract, instance.body[index])) for index in order)
    tests = tuple(Test(name, tuple(map(abstract, slots))) for name, slots in instance.tests)
    general = Instance(body, tests, tuple(map(abstract, instance.head)), instance.is_grouping)
    return Shape(general, None if focus is None else order.index(focus)), tuple(ids)


def compile_shape(shape: Shape, number: int, rows: set[Ids]) -> Query:
    """The join reads its rows from `parameters(shape, c0, c1…)`, under that number."""
    body, tests, head, is_grouping = shape.instance
    values = [set(column) for column in zip(*rows, strict=True)]
    columns: dict[Slot, str] = {
        place: str(min(ids)) if len(ids) == 1 else f"k.c{place}" for place, ids in enumerate(values)
    }
    source = f"({_PARAMETERS} WHERE shape = {number}) k" if len(rows) > 1 else ""
    for index, atom in enumerate(body):
        table = "delta" if index == shape.focus else "facts"
        scan = f"(SELECT * FROM {table} WHERE {_all(_filters(atom, values))}) t{index}"
        links = _all(_links(f"t{index}", atom, columns, values))
        nested = f"({source})" if " JOIN " in source else source
        source = f"{scan} JOIN {nested} ON {links}" if source else scan
    selected = [columns[slot] for slot in head]
    if is_grouping:
        group = [name for name in columns.values() if name != selected[0] and "." in name]
        partition = f"PARTITION BY {', '.join(group)}" if group else ""
        selected[2] = f"min({selected[0]}) OVER ({partition})"
    outputs = [f"CAST({c} AS BIGINT) AS {name}" for c, name in zip(selected, "spo", strict=True)]
    apart = [" <> ".join(map(columns.__getitem__, t.slots)) for t in tests if t.name == DISTINCT]
    asked = [test for test in tests if test.name != DISTINCT]
    slots = list(dict.fromkeys(slot for test in asked for slot in test.slots))
    outputs += [f"CAST({columns[slot]} AS BIGINT) AS a{i}" for i, slot in enumerate(slots)]
    return Query(
        f"SELECT {', '.join(outputs)} FROM {source or '(SELECT 1)'} WHERE {_all(apart)}",
        tuple(Test(test.name, tuple(map(slots.index, test.slots))) for test in asked),
    )


def _all(conditions: Iterable[str]) -> str:
    return " AND ".join(conditions) or "TRUE"


def _filters(atom: Atom, values: list[set[int]]) -> Iterator[str]:
    """What can be asked of a triple before any join."""
    if isinstance(atom[1], str):
        yield "p >= 0"  # a variable matches no hidden predicate
    for column, slot in zip("spo", atom, strict=True):
        if isinstance(slot, int) and len(values[slot]) <= _LISTED:
            yield among(column, values[slot])
        elif (first := "spo"[atom.index(slot)]) != column:
            yield f"{first} = {column}"


def _links(
    table: str, atom: Atom, columns: dict[Slot, str], values: list[set[int]]
) -> Iterator[str]:
    """How a triple must agree with the joins before it. Its new variables go into `columns`."""
    for slot, column in dict(zip(atom, "spo", strict=True)).items():
        if slot not in columns:
            columns[slot] = f"{table}.{column}"
        elif isinstance(slot, str) or len(values[slot]) > 1:
            yield f"{table}.{column} = {columns[slot]}"

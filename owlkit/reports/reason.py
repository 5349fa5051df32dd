"""The answer of `reason`, as JSON and as text with a tree of classes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from owlkit.reports.findings import Json, finding_json, plural, printable
from owlkit.vocabulary import OWL_THING

if TYPE_CHECKING:
    from owlkit.model.names import Names
    from owlkit.reasoning.hierarchy import Hierarchy
    from owlkit.reasoning.inferred import Stated
    from owlkit.reasoning.inquiry import Answer

# Past this depth the tree gives a number, since indentation would fill the line.
_DEEPEST_INDENT = 30
_LISTED = 20


def reason_json(answer: Answer, *, classes: bool, individuals: bool) -> Json:
    document: Json = {
        "engine": answer.engine,
        "consistent": answer.consistent,
        "complete": answer.complete,
        "findings": [finding_json(finding) for finding in answer.findings],
        "entailed": answer.entailed,
    }
    hierarchy = answer.hierarchy
    if classes:
        document["unsatisfiable"] = sorted(hierarchy.empty) if hierarchy else []
        document["classes"] = _classes_json(hierarchy) if hierarchy else {}
    if individuals:
        types = answer.types or {}
        document["individuals"] = {name: {"types": direct} for name, direct in types.items()}
    return document


def _classes_json(hierarchy: Hierarchy) -> Json:
    return {
        name: {"parents": hierarchy.parents(name), "equivalents": hierarchy.equivalents(name)}
        for name in hierarchy.names()
        if name != hierarchy.top
    }


def summary(answer: Answer) -> str:
    verdict = {True: "consistent", False: "inconsistent", None: "consistency unknown"}
    counts = []
    if answer.hierarchy is not None:
        empty = len(answer.hierarchy.empty)
        counts.append(plural(len(answer.hierarchy.names()) - 1 + empty, "class", "classes"))
        counts += [f"{empty:,} unsatisfiable"] * bool(empty)
    if answer.types:
        counts.append(plural(len(answer.types), "individual"))
    method = f"{answer.engine} engine" + ", incomplete" * (not answer.complete)
    return "; ".join(filter(None, [verdict[answer.consistent], ", ".join(counts)])) + f" ({method})"


def entailment_verdict(answer: Answer) -> str:
    return {True: "entailed", False: "not entailed", None: "cannot tell"}[answer.entailed]


def problem_lines(answer: Answer, names: Names, *, show_all: bool) -> Iterator[str]:
    if answer.hierarchy is not None and answer.hierarchy.empty:
        empty = sorted(map(names.labelled, answer.hierarchy.empty))
        yield from ("", "Unsatisfiable")
        yield from (f"  {printable(name)}" for name in (empty if show_all else empty[:_LISTED]))
        if len(empty) > _LISTED and not show_all:
            yield f"  … and {len(empty) - _LISTED:,} more; --all shows them"


class _Row(NamedTuple):
    name: str
    parent: str
    depth: int
    indent: str
    is_last: bool


def tree_lines(hierarchy: Hierarchy, names: Names, stated: Stated) -> Iterator[str]:
    """A class with several parents is shown under each, but its subclasses only once."""

    def title(name: str) -> str:
        group = sorted(hierarchy.group(name), key=lambda member: member != hierarchy.top)
        return printable(" ≡ ".join(map(names.labelled, group)))

    def rows(parent: str, depth: int, indent: str) -> list[_Row]:
        children = [name for name in hierarchy.children(parent) if name == hierarchy.group(name)[0]]
        children.sort(key=lambda name: (names.opaque_label(name) or names.short(name)).lower())
        return [_Row(name, parent, depth, indent, name == children[-1]) for name in children[::-1]]

    yield from ("", "Classes (* marks an inferred place)", title(hierarchy.top))
    expanded = set()
    todo = rows(hierarchy.top, 1, "")
    while todo:
        name, parent, depth, indent, is_last = todo.pop()
        is_deep = depth > _DEEPEST_INDENT
        branch = f"[{depth}] " if is_deep else "└─ " if is_last else "├─ "
        line = (
            indent + branch + title(name) + " *" * (not stated.is_parent(hierarchy, parent, name))
        )
        if name in expanded:
            yield line + " (see above)" * bool(hierarchy.children(name))
            continue
        yield line
        expanded.add(name)
        todo += rows(name, depth + 1, indent + ("" if is_deep else "   " if is_last else "│  "))


def type_lines(types: Mapping[str, list[str]], names: Names, stated: Stated) -> Iterator[str]:
    yield from ("", "Individuals (* marks an inferred type)")
    for individual, direct in types.items():
        known = {OWL_THING, *stated.types.get(individual, ())}
        listed = ", ".join(names.labelled(name) + " *" * (name not in known) for name in direct)
        yield printable(f"  {names.labelled(individual)}: {listed}")

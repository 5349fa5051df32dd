"""A difference between two documents, grouped by entity."""

from __future__ import annotations

import difflib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from owlkit.comparing.difference import Difference
from owlkit.comparing.statements import Statement
from owlkit.comparing.versions import Version
from owlkit.model import IRI, AnonymousIndividual, Axiom, Declaration, Entity, Node, Ontology
from owlkit.model.names import Names
from owlkit.model.text import Renderer
from owlkit.reports.findings import Json, finding_json, plural, printable
from owlkit.syntax.grouping import group_by_entity

_COLOURS = {"-": "31", "+": "32", "": "1"}
# A change of white space inside a literal has to be seen.
_VISIBLE = str.maketrans({"\n": "\\n", "\r": "\\r", "\t": "\\t"})


class Change(NamedTuple):
    sign: str  # "-" or "+"
    statement: Statement


class Section(NamedTuple):
    title: str
    changes: list[Change]


def visible(text: str) -> str:
    return printable(text.translate(_VISIBLE))


def diff_json(difference: Difference) -> Json:
    return {
        "same": difference.same,
        "removed": list(map(_statement_json, difference.removed)),
        "added": list(map(_statement_json, difference.added)),
        "findings": list(map(finding_json, [*difference.old.findings, *difference.new.findings])),
    }


def _statement_json(statement: Statement) -> Json:
    kind, _, at = statement
    return {"axiom": statement.text(), "file": at.file, "line": at.line, "kind": kind}


def shared_names(difference: Difference) -> Names:
    """One spelling for both sides, so that two lines that look the same are the same."""
    old, new = Names(difference.old), Names(difference.new)
    names = Names(Ontology(prefixes=old.prefixes | new.prefixes))
    names.labels = old.labels | new.labels
    return names


def sections(difference: Difference, names: Names) -> Iterator[Section]:
    """The header, then each entity in the order of owlkit's writers, then unmapped triples."""
    header: list[Change] = []
    triples: list[Change] = []
    axioms: defaultdict[Node, list[Change]] = defaultdict(list)
    for sign, statements in (("-", difference.removed), ("+", difference.added)):
        for statement in statements:
            if statement.kind == "axiom":
                node = difference.in_new_labels(statement.node) if sign == "-" else statement.node
                axioms[node].append(Change(sign, statement))
            else:
                (triples if statement.kind == "triple" else header).append(Change(sign, statement))
    if header:
        yield Section("Ontology header", sorted(header, key=_header_order))
    changed = [node for node in axioms if isinstance(node, Axiom)]
    for subject, members in group_by_entity(changed, _declared(difference)):
        changes = [change for axiom in members for change in axioms[axiom]]
        yield Section(
            _title(subject, names), sorted(changes, key=lambda change: change.sign == "+")
        )
    if triples:
        yield Section("Triples that map to no axiom", triples)


def _header_order(change: Change) -> int:
    return ("ontology", "version", "import", "annotation").index(change.statement.kind)


def _declared(difference: Difference) -> set[Node]:
    sides = (*difference.old.closure, *difference.new.closure)
    return {axiom[1] for side in sides for axiom in side.axioms if type(axiom) is Declaration}


def _title(subject: Node | None, names: Names) -> str:
    if subject is None:
        return "General axioms"
    if isinstance(subject, AnonymousIndividual):
        return "An anonymous individual"
    assert isinstance(subject, Entity | IRI)
    label = names.labels.get(subject[1])
    name = names.short(subject[1]) + (f" '{' '.join(label.split())}'" if label else "")
    return name if isinstance(subject, IRI) else f"{subject.kind} {name}"


def diff_lines(difference: Difference, *, colour: bool = False) -> Iterator[str]:
    def painted(sign: str, text: str) -> str:
        text = visible(text)
        return f"\x1b[{_COLOURS[sign]}m{text}\x1b[0m" if colour else text

    old, new = difference.old.origin.file, difference.new.origin.file
    if difference.same:
        yield printable(f"{old} and {new} say the same.")
        return
    yield painted("", f"--- {old}")
    yield painted("", f"+++ {new}")
    names = shared_names(difference)
    render = Renderer(names.labelled)
    for title, changes in sections(difference, names):
        yield ""
        yield painted("", title)
        for sign, statement in changes:
            text = painted(sign, f"{sign} {statement.text(render)}")
            yield f"{text}  # {printable(str(statement.at))}"
    yield ""
    removed = plural(len(difference.removed), "statement")
    yield f"{removed} removed, {len(difference.added):,} added."


def line_diff(old: Version, new: Version) -> Iterator[str]:
    """An ordinary diff, for a version that is no readable ontology."""
    before, after = (
        Path(side.file).read_bytes().decode(errors="replace").splitlines() if side.exists else []
        for side in (old, new)
    )
    return map(printable, difflib.unified_diff(before, after, old.name, new.name, lineterm=""))

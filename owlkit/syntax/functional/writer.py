"""Writes functional syntax: one axiom a line, grouped by entity."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from operator import attrgetter

from owlkit.findings import Finding
from owlkit.model import AnonymousIndividual, Literal, LogicalAxiom, Ontology
from owlkit.model.text import Renderer
from owlkit.syntax import FUNCTIONAL, writing
from owlkit.syntax.grouping import Group, group_by_entity


class _CheckingRenderer(Renderer):
    """Writes only what can be read back."""

    def __init__(self, name: Callable[[str], str]) -> None:
        super().__init__(name)
        self._writers[AnonymousIndividual] = lambda node: writing.node_label(node.node_id)
        self._writers[Literal] = lambda node: writing.quoted_literal(node, name)


def write(ontology: Ontology, losses: list[Finding]) -> Iterator[str]:
    return _Writer(ontology, losses).document()


class _Writer:
    def __init__(self, ontology: Ontology, losses: list[Finding]) -> None:
        self._ontology = ontology
        self._losses = writing.Losses(ontology, FUNCTIONAL.title, losses)
        self._prefixes = writing.usable_prefixes(ontology.prefixes)
        name = writing.Spellings(self._prefixes).__getitem__
        self._comments = writing.LabelComments(ontology.axioms, name)
        self._plain = _CheckingRenderer(name)
        self._commented = _CheckingRenderer(self._comments.name)

    def document(self) -> Iterator[str]:
        yield "".join(f"Prefix({prefix}:=<{iri}>)\n" for prefix, iri in self._prefixes.items())
        yield from (f"{line}\n" for line in self._header() if line)
        groups = group_by_entity(self._ontology.axioms)
        for section, members in groupby(groups, attrgetter("section")):
            yield f"\n#\n# {section}\n#\n"
            yield from map(self._group, members)
        yield ")\n"

    def _header(self) -> Iterator[str]:
        ontology = self._ontology
        names, imports = writing.header_lines(ontology, self._losses, "Import({})")
        yield "\nOntology(" + "\n".join(names)
        yield from imports
        for annotation in ontology.annotations:
            line = ontology.origin.annotation_lines.get(annotation)
            yield self._losses.spelt(partial(self._plain, annotation), line)

    def _group(self, group: Group) -> str:
        subject = group.subject[1] if group.subject else ""
        label = self._comments.labels.get(subject)
        lines = [f"\n# {label}" if label else ""]
        for axiom in group.axioms:
            try:
                if isinstance(axiom, LogicalAxiom):
                    lines.append(self._commented(axiom) + self._comments.take(but=subject))
                else:
                    lines.append(self._plain(axiom))
            except writing.Unwritable as what:
                self._comments.take()
                self._losses.axiom(axiom, what)
        return "\n".join(lines) + "\n"

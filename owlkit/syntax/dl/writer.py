"""Writes the logical axioms of an ontology in DL notation, one a line."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from owlkit import model
from owlkit.findings import Finding
from owlkit.model import Axiom, Declaration, Entity, LogicalAxiom, Ontology
from owlkit.model.walk import signature
from owlkit.syntax import DL_NOTATION, writing
from owlkit.syntax.dl import reader, symbols
from owlkit.syntax.dl.expressions import FULL_IRI, NAME
from owlkit.syntax.dl.text import DlText
from owlkit.syntax.grouping import group_by_entity
from owlkit.syntax.source import Source
from owlkit.syntax.writing import Unwritable
from owlkit.vocabulary import STANDARD_DATATYPES, STANDARD_PREFIXES

_RESERVED = symbols.WORDS | {"o", "inv", "true", "false", *symbols.CALLS}
_RIVALS = [tuple(symbols.DECLARATIONS.values())]
_SAY_NOTHING_OF_ROLES = (model.SubObjectPropertyOf, model.EquivalentObjectProperties)
_NAMES_PER_LINE = 6


class DlNames(writing.Spellings):
    """Bare names in the default namespace. A dot would end a name, so none may hold one."""

    def __missing__(self, iri: str) -> str:
        text = super().__missing__(iri)
        if not re.fullmatch(NAME, text):
            text = _full_iri(iri)
        elif text[0] == ":" and text[1].isalpha() and text[1:] not in _RESERVED:
            text = text[1:]
        self[iri] = text
        return text


def _full_iri(iri: str) -> str:
    return writing.full_iri(iri, FULL_IRI)


def write(ontology: Ontology, losses: list[Finding]) -> Iterator[str]:
    lost = writing.Losses(ontology, DL_NOTATION.title, losses)
    writer = _Writer(ontology)
    yield writer.header(lost)
    axioms = {axiom for axiom in ontology.axioms if writer.can_hold(axiom, lost)}
    misread = writing.misread_puns(sorted(axioms), writing.mentioned(axioms), _RIVALS, _round_trip)
    for axiom in list(misread):
        lost.axiom(axiom, writing.AMBIGUOUS_PUN)
        axioms.remove(axiom)
    yield from writer.body({axiom.without_annotations() for axiom in axioms})


def _round_trip(ontology: Ontology) -> Ontology:
    plain = {axiom.without_annotations(): axiom for axiom in ontology.axioms}
    back = reader.read(Source("".join(_Writer(ontology).body(plain))))
    return Ontology(plain.get(axiom, axiom) for axiom in back.axioms)


class _Writer:
    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        own = {"": symbols.DEFAULT_NAMESPACE, **ontology.prefixes}
        self._prefixes = {
            prefix: namespace
            for prefix, namespace in writing.usable_prefixes(own).items()
            if re.fullmatch(NAME, f"{prefix}:") and re.fullmatch(FULL_IRI, f"<{namespace}>")
        }
        self._text = DlText(DlNames(self._prefixes).__getitem__)

    def header(self, lost: writing.Losses) -> str:
        ontology = self._ontology
        implied = {"": symbols.DEFAULT_NAMESPACE, **STANDARD_PREFIXES}.items()
        lines = [
            f"Prefix: {p}: <{iri}>" for p, iri in self._prefixes.items() if (p, iri) not in implied
        ]
        names, imports = writing.header_lines(ontology, lost, "Import: {}", _full_iri)
        if names:
            lines.append(" ".join(["Ontology:", *names]))
        for annotation in ontology.annotations:
            lost.header("annotations", ontology.origin.annotation_lines.get(annotation))
        return "".join(f"{line}\n" for line in (*lines, *imports))

    def can_hold(self, axiom: Axiom, lost: writing.Losses) -> bool:
        """Whether the axiom is written. What is lost of it is listed either way."""
        try:
            if isinstance(axiom, model.DLSafeRule):
                raise Unwritable("rules")
            content = axiom.entity if isinstance(axiom, Declaration) else axiom
            if isinstance(content, model.AnnotationAxiom | model.AnnotationProperty):
                raise Unwritable("annotations")
            self._text(content)
        except Unwritable as what:
            lost.axiom(axiom, what)
            return False
        if axiom.annotations:
            lost.axiom(axiom, "annotations", "--allow-loss writes the axiom without them")
        return True

    def body(self, axioms: Collection[Axiom]) -> Iterator[str]:
        logical = [axiom for axiom in axioms if isinstance(axiom, LogicalAxiom)]
        listed = _to_list(axioms, logical)
        yield "\n" * bool(listed)
        for word, kind in symbols.DECLARATIONS.items():
            names = [
                self._text.name(entity[1]) for entity in sorted(listed) if type(entity) is kind
            ]
            for start in range(0, len(names), _NAMES_PER_LINE):
                yield f"{word}: {', '.join(names[start : start + _NAMES_PER_LINE])}\n"
        for section, groups in groupby(group_by_entity(logical), attrgetter("section")):
            yield f"\n# {section}\n"
            yield from (f"{self._text(axiom)}\n" for group in groups for axiom in group.axioms)


def _to_list(axioms: Iterable[Axiom], logical: Sequence[Axiom]) -> set[Entity]:
    """The entities whose kind, or whose being there at all, the axioms do not show."""
    used = signature(*logical)
    entities = signature(*axioms)
    if len({entity[1] for entity in entities}) < len(entities):  # a pun
        built_in = {model.THING, model.NOTHING, *map(model.Datatype, STANDARD_DATATYPES)}
        return entities - (built_in & used)
    roles = signature(*(axiom for axiom in logical if isinstance(axiom, _SAY_NOTHING_OF_ROLES)))
    return {
        entity
        for entity in entities
        if entity not in used
        or entity in roles
        or type(entity) is model.DataProperty
        or (type(entity) is model.Datatype and entity.iri not in STANDARD_DATATYPES)
    }

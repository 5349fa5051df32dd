"""Writes Manchester syntax that Protégé can read: a frame for each name, one axiom a line."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import partial

from owlkit import model, vocabulary
from owlkit.findings import Finding
from owlkit.model import Axiom, Declaration, Entity, Node, Ontology
from owlkit.model.names import local_name
from owlkit.syntax import MANCHESTER, writing
from owlkit.syntax.grouping import Group, group_by_entity, subject_order
from owlkit.syntax.manchester import keywords, placing, reader
from owlkit.syntax.manchester.text import ManchesterText, full_iri
from owlkit.syntax.source import Source
from owlkit.syntax.writing import Unwritable

_FRAME_OF: dict[type, str] = {kind: frame for frame, kind in keywords.FRAMES.items()}
_SECTION_ORDER = {
    frame: {section: rank for rank, section in enumerate(sections)}
    for frame, sections in keywords.SECTIONS.items()
}
_RIVALS = [(model.ObjectProperty, model.DataProperty), (model.Class, model.Datatype)]
_NEED_NO_FRAME: frozenset[Node] = frozenset(
    {
        model.THING,
        model.NOTHING,
        *map(model.AnnotationProperty, vocabulary.BUILT_IN_ANNOTATION_PROPERTIES),
        *map(model.Datatype, vocabulary.XSD_DATATYPES),
        model.ANY_LITERAL,
        model.Datatype(vocabulary.RDF_PLAIN_LITERAL),
        model.Datatype(vocabulary.RDF_LANG_STRING),
        model.Datatype(vocabulary.RDF_XML_LITERAL),
    }
)
# Protégé knows these words in any case, with or without a colon.
_OTHER_KEYWORDS = (
    "o true false thing nothing onlysome xor inv in type inverses instanceof antisymmetric"
)
_RESERVED = frozenset(
    word.lower().rstrip(":")
    for word in (
        *keywords.KEYWORDS,
        *keywords.OPERATORS,
        *keywords.CHARACTERISTICS,
        *map(local_name, vocabulary.STANDARD_DATATYPES),
        *_OTHER_KEYWORDS.split(),
    )
)


class ManchesterNames(writing.Spellings):
    """Leaves out the colon of the default prefix wherever the name cannot be mistaken."""

    def __missing__(self, iri: str) -> str:
        text = super().__missing__(iri)
        if text[0] == "<":
            text = full_iri(iri)
        elif text[0] == ":" and text[1].isalpha() and text[1:].lower() not in _RESERVED:
            text = text[1:]
        self[iri] = text
        return text


def write(ontology: Ontology, losses: list[Finding]) -> Iterator[str]:
    lost = writing.Losses(ontology, MANCHESTER.title, losses)
    kept = _with_stand_ins(ontology.axioms, lost)
    writer = _Writer(ontology, kept)
    for axiom in writing.misread_puns(kept, writer.entities, _RIVALS, _round_trip):
        writer.refused.setdefault(axiom, writing.AMBIGUOUS_PUN)
    if writer.refused:
        for axiom, what in writer.refused.items():
            lost.axiom(kept.pop(axiom), what)
        writer = _Writer(ontology, kept)  # without frames for names that are no longer used
    yield writer.header(lost)
    yield from writer.frames


def _with_stand_ins(axioms: Iterable[Axiom], lost: writing.Losses) -> dict[Axiom, Axiom]:
    """Each axiom to be written, with the one that it stands for."""
    kept = {}
    for axiom in axioms:
        if type(axiom) is not model.AnnotationAssertion and (found := placing.stand_in(axiom)):
            lost.axiom(axiom, found[1], "--allow-loss writes it in a form with the same meaning")
            kept[found[0]] = axiom
        else:
            kept[axiom] = axiom
    return kept


def _round_trip(ontology: Ontology) -> Ontology:
    return reader.read(Source("".join(_Writer(ontology, ontology.lines).frames)))


class _Writer:
    def __init__(self, ontology: Ontology, axioms: Mapping[Axiom, object]) -> None:
        self._ontology = ontology
        self._prefixes = {
            prefix: namespace
            for prefix, namespace in writing.usable_prefixes(ontology.prefixes).items()
            if f"{prefix}:" not in keywords.KEYWORDS and namespace[0].isalpha()
        }
        name = ManchesterNames(self._prefixes).__getitem__
        self._comments = writing.LabelComments(axioms, name)
        self._plain, self._commented = ManchesterText(name), ManchesterText(self._comments.name)
        self.entities = writing.mentioned([*axioms, *ontology.annotations])
        self.refused: dict[Axiom, object] = {}
        groups = {group.subject: group for group in group_by_entity(axioms, self.entities)}
        for entity in self.entities - _NEED_NO_FRAME:
            groups.setdefault(entity, Group(entity, []))
        self.frames = [
            self._group(groups[subject]) for subject in sorted(groups, key=subject_order)
        ]

    def header(self, lost: writing.Losses) -> str:
        ontology = self._ontology
        names, imports = writing.header_lines(ontology, lost, "Import: {}", full_iri)
        lines = [f"Prefix: {prefix}: <{iri}>" for prefix, iri in self._prefixes.items()]
        lines += ["", " ".join(["Ontology:", *names]), *imports]
        for annotation in ontology.annotations:
            line = ontology.origin.annotation_lines.get(annotation)
            if text := lost.spelt(partial(self._plain, annotation), line):
                lines.append(f"Annotations: {text}")
        return "\n".join(lines) + "\n"

    def _group(self, group: Group) -> str:
        subject = group.subject
        if subject is None:
            return "".join(f"\n{text}" for _, text in self._items(group))
        frame = _FRAME_OF.get(type(subject), "Individual:")
        try:
            name = (
                self._plain.name(subject[1]) if type(subject) is model.IRI else self._plain(subject)
            )
        except Unwritable as what:
            self.refused |= dict.fromkeys(group.axioms, what)
            return ""
        order = _SECTION_ORDER[frame]
        items = sorted(self._items(group), key=lambda item: order.get(item[0], len(order)))
        return "".join(["\n", *self._heads(frame, name, group), *(text for _, text in items)])

    def _heads(self, frame: str, name: str, group: Group) -> Iterator[str]:
        """The frame's first line, once for each declaration."""
        assert group.subject is not None
        label = self._comments.labels.get(group.subject[1])
        declarations = [axiom for axiom in group.axioms if type(axiom) is Declaration]
        for declaration in declarations:
            try:
                annotations = self._plain.annotations(declaration.annotations)
                yield f"{frame} {annotations}{name}{f'  # {label}' if label else ''}\n"
            except Unwritable as what:
                self.refused[declaration] = what
        if not declarations:
            is_named = isinstance(group.subject, Entity | model.IRI)
            comment = f"  {keywords.NOT_DECLARED}{f': {label}' if label else ''}" * is_named
            yield f"{frame} {name}{comment}\n"

    def _items(self, group: Group) -> Iterator[tuple[str, str]]:
        for axiom in group.axioms:
            try:
                if type(axiom) is not Declaration:
                    yield self._item(axiom, group.subject)
            except Unwritable as what:
                self._comments.take()
                self.refused[axiom] = what

    def _item(self, axiom: Axiom, subject: Node | None) -> tuple[str, str]:
        if type(axiom) is model.AnnotationAssertion:
            keyword, text = placing.item(axiom, subject, self._plain)
        else:
            keyword, text = placing.item(axiom, subject, self._commented)
            text += self._comments.take(but=subject[1] if subject else "")
        if axiom[-1]:
            text = self._plain.annotations(axiom[-1], "\n        ") + text
        if keyword in keywords.OUTERMOST:
            return keyword, f"{keyword} {text}\n"
        if subject is None:  # an axiom about a class expression
            frame = f"Class: {self._commented.operand(axiom[1])}{self._comments.take()}"
            return keyword, f"{frame}\n    {keyword} {text}\n"
        return keyword, f"    {keyword} {text}\n"

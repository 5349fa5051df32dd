"""Editors for RDF/XML and OWL/XML. They work on the text, since a tree would lose its layout."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Iterator, Sequence

from owlkit.checking.fixing.editor import Corrections, Edit, Editor
from owlkit.checking.fixing.plain import RDF_TYPES
from owlkit.model import Entity
from owlkit.model.names import local_name
from owlkit.syntax.xml.escaping import escaped_attribute
from owlkit.vocabulary import RDF

_QUOTED = r""""[^"]*+"|'[^']*+'"""
_MARKUP = re.compile(
    rf"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|(?P<tag><(?!!DOCTYPE)(?:[^<>\"']++|{_QUOTED})*+>)",
    re.DOTALL,
)
_NAME_OR_VALUE = re.compile(rf"{_QUOTED}|[\w.:-]++")
_ENTITY = re.compile(rf"<!ENTITY\s++([\w.-]++)\s++({_QUOTED})")


class _XmlEditor(Editor):
    def _tags(self) -> Iterator[re.Match[str]]:
        return (match for match in _MARKUP.finditer(self.text) if match["tag"])

    def respellings(self, corrections: Corrections) -> Iterator[Edit]:
        entities = {f"&{name};": value[1:-1] for name, value in _ENTITY.findall(self.text)}
        for tag in self._tags():
            for word in _NAME_OR_VALUE.finditer(self.text, *tag.span()):
                if word[0][0] in "\"'":
                    if new := self._value(word[0][1:-1], entities, corrections):
                        yield Edit(word.start() + 1, word.end() - 1, new)
                elif (new := self.respelt(word[0], corrections)) and not new.startswith("<"):
                    yield Edit(*word.span(), new)

    def _value(self, value: str, entities: dict[str, str], corrections: Corrections) -> str | None:
        reference = value[: value.find(";") + 1]
        if reference not in entities:
            right = corrections.of(value)
            return escaped_attribute(right) if right else self.abbreviated(value, corrections)
        namespace = entities[reference]
        right = corrections.iris.get(namespace + value.removeprefix(reference))
        if right is None or namespace in corrections.namespaces:
            return None
        return escaped_attribute(right).replace(namespace, reference, 1)

    def abbreviated(self, value: str, corrections: Corrections) -> str | None:
        """The correction of an attribute's value, if it may be a prefixed name."""
        return None

    def declarations(self, entities: Sequence[Entity]) -> Iterator[Edit]:
        tags = [tag for tag in self._tags() if not tag[0].startswith("<!")]
        if len(tags) > 2:
            indent = self.indent_at(tags[1].start())
            lines = [indent + self.declaration(entity, tags[-1][0]) for entity in entities]
            yield self.lines_after(self.place(tags), lines)

    def place(self, tags: list[re.Match[str]]) -> int:
        return tags[-2].end()

    @abstractmethod
    def declaration(self, entity: Entity, closing_tag: str) -> str: ...


class RdfXmlEditor(_XmlEditor):
    def declaration(self, entity: Entity, closing_tag: str) -> str:
        names, kind = self.names(), RDF_TYPES[type(entity)]
        element, about = names[kind].removeprefix(":"), names[RDF + "about"]
        if element.startswith("<"):
            element = f'{local_name(kind)} xmlns="{kind.removesuffix(local_name(kind))}"'
        return f'<{element} {about}="{escaped_attribute(entity.iri)}"/>'


class OwlXmlEditor(_XmlEditor):
    def abbreviated(self, value: str, corrections: Corrections) -> str | None:
        new = self.respelt(value, corrections)
        return None if new is None or new.startswith("<") else new

    def place(self, tags: list[re.Match[str]]) -> int:
        ends = [tag.end() for tag in tags if re.fullmatch(r"</(?:\w+:)?Declaration\s*>", tag[0])]
        return ends[-1] if ends else super().place(tags)

    def declaration(self, entity: Entity, closing_tag: str) -> str:
        prefix = closing_tag[2 : closing_tag.rfind("Ontology")]
        inner = f'<{prefix}{entity.kind} IRI="{escaped_attribute(entity.iri)}"/>'
        return f"<{prefix}Declaration>{inner}</{prefix}Declaration>"

"""What it takes to edit a document of one syntax."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from owlkit.model import Entity
from owlkit.model.names import local_name
from owlkit.model.text import Abbreviations


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def edited(text: str, edits: Iterable[Edit]) -> str:
    pieces, done = [], 0
    for start, end, new in sorted(edits):
        pieces += [text[done:start], new]
        done = end
    return "".join([*pieces, text[done:]])


class Corrections(NamedTuple):
    """Wrong IRIs with the right ones, and the same for namespaces that are wrong as a whole."""

    iris: Mapping[str, str]
    namespaces: Mapping[str, str]

    def of(self, iri: str) -> str | None:
        return self.iris.get(iri) or self.namespaces.get(iri)


class Editor(ABC):
    """Edits are proposals: whoever applies them reads the result back to verify them."""

    def __init__(self, text: str, prefixes: Mapping[str, str]) -> None:
        self.text = text
        self.prefixes = prefixes
        self.newline = "\r\n" if text.partition("\n")[0].endswith("\r") else "\n"

    @abstractmethod
    def respellings(self, corrections: Corrections) -> Iterable[Edit]: ...

    @abstractmethod
    def declarations(self, entities: Sequence[Entity]) -> Iterable[Edit]: ...

    def names(self, corrections: Corrections | None = None) -> Abbreviations:
        """Spells IRIs with the file's prefixes, as they are once the corrections are made."""
        moved = corrections.namespaces if corrections else {}
        return Abbreviations({name: moved.get(iri, iri) for name, iri in self.prefixes.items()})

    def respelt(self, name: str, corrections: Corrections) -> str | None:
        """The correction of a prefixed name. One whose namespace is corrected needs none."""
        prefix, _, local = name.partition(":")
        namespace = self.prefixes.get(prefix)
        if namespace is None or namespace in corrections.namespaces:
            return None
        right = corrections.iris.get(namespace + local)
        if right is not None and right == namespace + local_name(right):
            return f"{prefix}:{local_name(right)}"
        return right and self.names(corrections)[right]

    def indent_at(self, offset: int) -> str:
        line = self.text[self.text.rfind("\n", 0, offset) + 1 : offset]
        return line[: len(line) - len(line.lstrip(" \t"))]

    def lines_after(self, offset: int, lines: Iterable[str]) -> Edit:
        """New lines after an offset, and after the comment that may end its line."""
        rest = re.compile(r"[ \t]*+(?:#[^\r\n]*+)?(?=[\r\n]|\Z)").match(self.text, offset)
        at = rest.end() if rest else offset
        return Edit(at, at, "".join(self.newline + line for line in lines))

    def lines_at_end(self, lines: Iterable[str]) -> Edit:
        return self.lines_after(len(self.text.rstrip()), ["", *lines])

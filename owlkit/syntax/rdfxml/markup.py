"""The text of an XML literal: its markup in Exclusive XML Canonicalization, with comments."""

from __future__ import annotations

from collections.abc import Callable

from owlkit.limits import MAX_MARKUP_DEPTH
from owlkit.syntax.slips import TOO_DEEP
from owlkit.syntax.xml import Name, XmlParser
from owlkit.syntax.xml.escaping import escaped_attribute, escaped_text
from owlkit.vocabulary import XML


class MarkupReader:
    """Takes over the parser until the element at hand ends, then calls `done` with the text."""

    def __init__(self, parser: XmlParser, done: Callable[[str], None], text: str = "") -> None:
        self._parser = parser
        self._done = done
        self._parts = [escaped_text(text)]
        self._declared: dict[str, str | None] = {"": "", "xml": XML}  # in the text so far
        self._hidden: list[dict[str, str | None]] = []  # what each open element redeclares
        expat = parser.expat
        expat.StartElementHandler = self.start
        expat.EndElementHandler = self._end
        expat.CharacterDataHandler = lambda text: self._parts.append(escaped_text(text))
        expat.CommentHandler = lambda text: self._parts.append(f"<!--{text}-->")
        expat.ProcessingInstructionHandler = self._instruction

    def _instruction(self, target: str, data: str) -> None:
        self._parts.append(f"<?{target} {data}?>" if data else f"<?{target}?>")

    def start(self, reported: str, attributes: list[str]) -> None:
        if len(self._hidden) > MAX_MARKUP_DEPTH:
            raise self._parser.error(TOO_DEEP)
        name, scope = Name.of(reported), self._declared
        values = sorted(zip(map(Name.of, attributes[::2]), attributes[1::2], strict=True))
        used = [name, *(attribute for attribute, _ in values if attribute.prefix)]
        new = {one.prefix: one.namespace for one in used if scope.get(one.prefix) != one.namespace}
        self._hidden.append({prefix: scope.get(prefix) for prefix in new})
        scope.update(new)
        written = [(f"xmlns:{prefix}".rstrip(":"), new[prefix]) for prefix in sorted(new)]
        text = "".join(f' {key}="{escaped_attribute(value)}"' for key, value in (*written, *values))
        self._parts.append(f"<{name}{text}>")

    def _end(self, reported: str) -> None:
        if self._hidden:
            self._declared.update(self._hidden.pop())
            self._parts.append(f"</{Name.of(reported)}>")
            return
        self._parser.expat.CommentHandler = None
        self._parser.expat.ProcessingInstructionHandler = None
        self._done("".join(self._parts))

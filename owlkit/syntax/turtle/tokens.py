"""Split Turtle into tokens. The patterns are loose: a token is checked when first it is used."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from owlkit.syntax.source import Source

_GAP = r"(?:[ \t\r\n]++|\#[^\r\n]*+)"
_IRI = r"<[^<>\n]*+>"
_LETTER = r"[^\x00-$&-,./;-@\[-^`{-\x7f]"
_WORD = rf"(?:{_LETTER}++|\\.)(?:\.*+(?:{_LETTER}++|\\.))*+"
_EXPONENT = r"[eE][+-]?[0-9]++"
_STRING = (
    r'"""(?:[^"\\]++|\\(?s:.)|"(?!""))*+"""|"(?!"")(?:[^"\\\r\n]++|\\.)*+"'
    r"|'''(?:[^'\\]++|\\(?s:.)|'(?!''))*+'''|'(?!'')(?:[^'\\\r\n]++|\\.)*+'"
)
_SUFFIX = rf"@[\w-]*+|{_GAP}*+(?:@(?!prefix\b|base\b)[\w-]*+|\^\^{_GAP}*+(?:{_IRI}|{_WORD}|\Z)|\Z)"
# A line break is a token, so that the parser can count lines. A literal is one token with its tag
# or datatype, and one that the next piece may continue runs to the end of the text.
_TOKEN = re.compile(
    rf"[ \t\r]*+(?:\#[^\r\n]*+[ \t\r]*+)*+(\n|[;,\[\]()]|{_IRI}|(?:{_STRING})(?:{_SUFFIX})?"
    rf"|[+-]?(?:[0-9]++(?:\.[0-9]*+{_EXPONENT}|\.[0-9]++|{_EXPONENT})?|\.[0-9]++(?:{_EXPONENT})?)"
    rf"""|{_WORD}|@[A-Za-z]*+|(?:\"\"\"|''')(?s:.*)|\^\^|.|\Z)"""
)
STRING = re.compile(_STRING)
SUFFIX = re.compile(rf"{_GAP}*+(?:(@)|(\^\^){_GAP}*+)?")


class Tokens:
    """The tokens of one piece of a document."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.texts: list[str] = _TOKEN.findall(source.text)
        while self.texts and not self.texts[-1]:
            self.texts.pop()

    @cached_property
    def offsets(self) -> list[int]:
        """Where each token starts. Only findings need this."""
        return [found.start(1) for found in _TOKEN.finditer(self.source.text)]

    def end_of_previous(self, index: int) -> int | None:
        """The offset just after the last token before `index` that is not a line break."""
        for before in range(index - 1, -1, -1):
            if self.texts[before] != "\n":
                return self.offsets[before] + len(self.texts[before].rstrip())
        return None


def tokenized(pieces: Iterable[Source]) -> Iterator[Tokens]:
    """Pieces that end inside a literal are joined to those that follow."""
    waiting: list[Source] = []
    for piece in pieces:
        waiting.append(piece)
        if len(waiting) & (len(waiting) - 1):
            continue  # trying again only when their number has doubled keeps the work linear
        tokens = Tokens(_joined(waiting))
        if not tokens.texts or tokens.texts[-1][0] not in "\"'":
            waiting.clear()
            yield tokens
    if waiting:
        yield Tokens(_joined(waiting))


def _joined(pieces: list[Source]) -> Source:
    return pieces[0].piece(b"".join(piece.data for piece in pieces), pieces[0].first_line)

"""DL notation as LaTeX, for math mode. It needs the packages amsmath and amssymb."""

from __future__ import annotations

import re
from collections.abc import Callable

from owlkit.model import AnonymousIndividual, Literal, Node
from owlkit.model.text import Renderer
from owlkit.syntax.dl.text import CourseText
from owlkit.syntax.writing import literal_text

_SPELLINGS = {
    "⊓": r"\sqcap",
    "⊔": r"\sqcup",
    "¬": r"\neg ",
    "⊤": r"\top",
    "⊥": r"\bot",
    "∃": r"\exists ",
    "∀": r"\forall ",
    "≥": r"{\geq}",
    "≤": r"{\leq}",
    "⊑": r"\sqsubseteq",
    "≡": r"\equiv",
    "≠": r"\neq",
    "∘": r"\circ",
    "⁻": "^{-}",
    "{": r"\{",
    "}": r"\}",
    " ": r"\,",
}
_ESCAPES = str.maketrans(
    {
        **{character: f"\\{character}" for character in "#$%&_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "′": "'",
        "\n": " ",
        "\r": " ",
    }
)

_SYMBOLS = {command.strip(): symbol for symbol, command in _SPELLINGS.items()} | {
    r"\lnot": "¬",
    r"\geq": "≥",
    r"\ge": "≥",
    r"\leq": "≤",
    r"\le": "≤",
    "^{-1}": "⁻",
    **dict.fromkeys(("$", "~", r"\;", r"\ ", r"\left", r"\right"), ""),
}
_UNESCAPES = {escape: chr(code) for code, escape in _ESCAPES.items()}
_TEXT_ESCAPE = re.compile(r"\\text[a-z]+\{\}|\\.")
_COMMAND = re.compile(
    r"\\(?:text|math)[a-z]*\{(?P<text>(?:\\text[a-z]+\{\}|\\.|[^{}\\])+)\}"
    r"|\{\\[gl]eq\}|\^\{-1?\}|\\[A-Za-z]+|\\.|[$~]"
)


def latex_text(node: Node, name: Callable[[str], str]) -> str:
    """An expression or axiom, without the `$` signs. `name` spells each IRI, as plain text."""
    return _LatexText(name)(node)


def escaped(text: str) -> str:
    """Any text, made safe for LaTeX's text mode."""
    return text.translate(_ESCAPES)


class _LatexText(CourseText):
    def __init__(self, name: Callable[[str], str]) -> None:
        super().__init__(lambda iri: self.word(name(iri)), _SPELLINGS)
        self._plain = Renderer(name)
        self.writers[Literal] = lambda node: rf"\texttt{{{escaped(literal_text(node, name))}}}"
        self.writers[AnonymousIndividual] = self.foreign

    def word(self, word: str) -> str:
        return rf"\textsf{{{escaped(word)}}}"

    def foreign(self, node: Node) -> str:
        return self.word(self._plain(node))


def from_latex(text: str) -> str:
    """The same in plain DL notation. It is padded to the same length, so that columns still fit."""
    return _COMMAND.sub(lambda match: _plain(match).ljust(len(match[0])), text)


def _plain(match: re.Match[str]) -> str:
    if match["text"] is None:
        return _SYMBOLS.get(match[0], match[0])
    return _TEXT_ESCAPE.sub(lambda escape: _UNESCAPES.get(escape[0], escape[0]), match["text"])

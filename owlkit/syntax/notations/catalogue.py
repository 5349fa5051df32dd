"""Every notation of a class expression: how it is recognised, read and written."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from owlkit.model import ClassExpression, Node
from owlkit.model.text import Renderer
from owlkit.syntax.arguments import (
    EXPRESSION_READERS,
    ArgumentParser,
    Reader,
    likely_notation,
    unquoted,
    whole,
)
from owlkit.syntax.dl.text import dl_text
from owlkit.syntax.manchester.text import ManchesterText
from owlkit.syntax.notations.bracket import BracketParser, bracket_text
from owlkit.syntax.notations.first_order import FirstOrderParser, first_order_text
from owlkit.syntax.notations.latex import from_latex, latex_text
from owlkit.syntax.notations.modal import ModalParser, modal_text


class Notation(NamedTuple):
    """`write` takes a node and a way to spell IRIs, and may raise `Unwritable`."""

    title: str
    read: Reader
    write: Callable[[Node, Callable[[str], str]], str]


NOTATIONS = {
    "dl": Notation("DL", EXPRESSION_READERS["dl"], dl_text),
    "manchester": Notation(
        "Manchester",
        EXPRESSION_READERS["manchester"],
        lambda node, name: ManchesterText(name)(node),
    ),
    "functional": Notation(
        "Functional", EXPRESSION_READERS["functional"], lambda node, name: Renderer(name)(node)
    ),
    "latex": Notation(
        "LaTeX", lambda text, scope: EXPRESSION_READERS["dl"](from_latex(text), scope), latex_text
    ),
    "bracket": Notation("Bracket", whole(BracketParser, "class_expression"), bracket_text),
    "fol": Notation("First-order", whole(FirstOrderParser, "class_expression"), first_order_text),
    "modal": Notation("K(m)", whole(ModalParser, "class_expression"), modal_text),
}

# The first that matches decides. With none, it is one of the notations that every command takes.
_SIGNS = {
    "latex": r"\\[A-Za-z]{2}",
    "bracket": r"^\s*\[\s*[A-Za-z-]+\s+[^\s\]]",
    "modal": r"[□◻◇◊⋄⟨]|\[\]|<>",
    "fol": r"(?<![\w:])(?!(?:inv|inverse|not|some|only|and|or)\()[\w:-]+"
    r"\([\w:-]+(?:, ?[\w:-]+)?\)|^[(¬~]*[a-z] (?:=|≠|!=) [^\W\d]",
}
_PROPOSITIONAL = r"[∧∨→⇒⊃↔⇔]|->|/\\|\\/|\[\w+\]|<\w+>|^\s*[¬(]*(?:true|false)\b"


def read_expression(text: str, parser: ArgumentParser, notation: str | None) -> ClassExpression:
    """Raises `ParseError`. Without a notation, the text's own signs decide."""
    bare = unquoted(text)
    signs = (*_SIGNS.items(), ("modal", _PROPOSITIONAL))
    if notation is None and likely_notation(text) != "functional":
        notation = next((name for name, sign in signs if re.search(sign, bare)), None)
    if notation is None:
        return parser.class_expression(text)
    expression: ClassExpression = parser.read(text, NOTATIONS[notation].read)
    return expression

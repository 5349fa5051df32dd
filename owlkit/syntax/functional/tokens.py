"""The tokens of functional syntax."""

from __future__ import annotations

import re
from collections.abc import Iterator

from owlkit.syntax.terms import FULL_IRI, LANGUAGE_TAG, QUOTED_STRING

_SPACE = r"\s*+(?:#[^\n\r]*+\s*+)*+"
_NAME = r'[\w.\-\xb7\u0300-\u036f]*+:[^\s()<>"=\\]*+(?:(?:\\\S|(?<!:)=)[^\s()<>"=\\]*+)*+'
_LITERAL = rf"{QUOTED_STRING}(?:\s*+(?:{LANGUAGE_TAG}|\^\^\s*+(?:{FULL_IRI}|{_NAME})))?"
_LEAF = rf"{_NAME}|{FULL_IRI}|{_LITERAL}|[0-9]++(?![\w.])|="
_KEYWORD = rf"[A-Za-z]*+(?={_SPACE}\()"
_OTHER = r'[^\s()<"]++|.'

# One match takes a whole axiom of the common, flat kind. Its groups: the keyword before an opening
# bracket, up to three leaves, a closing bracket, and text that is none of these.
STEP = re.compile(
    rf"{_SPACE}(?:({_KEYWORD}){_SPACE}\({_SPACE})?+"
    rf"(?:({_LEAF}){_SPACE}(?:({_LEAF}){_SPACE}(?:({_LEAF}){_SPACE})?+)?+)?+"
    rf"(?:(\))|(?(1)|(?(2)|({_OTHER}))))|{_SPACE}\Z"
)
_TOKEN = rf"{_SPACE}({_KEYWORD}{_SPACE}\(|{_LEAF}|\)|{_OTHER}|\Z)"


def tokens(text: str, start: int) -> Iterator[tuple[str, int]]:
    """Each token from an offset on, with its own offset. For placing errors."""
    for match in re.compile(_TOKEN).finditer(text, start):
        yield match[1], match.start(1)


def argument_offset(text: str, start: int, index: int) -> int:
    """Where an argument of the construct at `start` begins, or else its closing bracket."""
    depth = 0
    for token, offset in tokens(text, start):
        if depth == 1:
            if index == 0 or token == ")":
                return offset
            index -= 1
        depth += _opens(token) - (token == ")")
    return start


def _opens(token: str) -> bool:
    return token.endswith("(") and not token.endswith("\\(")

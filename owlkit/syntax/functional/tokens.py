"""The tokens of functional syntax."""

from __future__ import annotations

import re
from collections.abc import Iterator

from owlkit.syntax.terms import FULL_IRI, LANGUAGE_TAG, QUOTED_LABEL, QUOTED_STRING, SPACE

_NAME = r'[\w.\-\xb7\u0300-\u036f]*+:[^\s()<>"=\\]*+(?:(?:\\\S|(?<!:)=)[^\s()<>"=\\]*+)*+'
_LITERAL = rf"{QUOTED_STRING}(?:\s*+(?:{LANGUAGE_TAG}|\^\^\s*+(?:{FULL_IRI}|{_NAME})))?"
_LEAF = rf"{_NAME}|{FULL_IRI}|{_LITERAL}|[0-9]++(?![\w.])|="
_SHORT_NAME = rf"{QUOTED_LABEL}|\w[\w.-]*+(?!\()"
_OTHER = r'[^\s()<"]++|.'


class Grammar:
    """With `short_names`, as on a command line, a name may be a bare word or a quoted label."""

    def __init__(self, *, short_names: bool) -> None:
        self._leaf = f"{_LEAF}|{_SHORT_NAME}" if short_names else _LEAF
        # A bare word before a space and a bracket is then the class of a key, not a keyword.
        self._keyword = r"[A-Za-z]*+(?=\()" if short_names else rf"[A-Za-z]*+(?={SPACE}\()"

    def steps(self, text: str) -> Iterator[re.Match[str]]:
        """One match takes a whole axiom of the common, flat kind.

        Its groups: the keyword before an opening bracket, up to three leaves, a closing bracket,
        and text that is none of these.
        """
        leaf = f"({self._leaf}){SPACE}"
        return re.finditer(
            rf"{SPACE}(?:({self._keyword}){SPACE}\({SPACE})?+(?:{leaf}(?:{leaf}(?:{leaf})?+)?+)?+"
            rf"(?:(\))|(?(1)|(?(2)|({_OTHER}))))|{SPACE}\Z",
            text,
        )

    def argument_offset(self, text: str, start: int, index: int) -> int:
        """Where an argument of the construct at `start` begins, or else its closing bracket."""
        token = re.compile(rf"{SPACE}(({self._keyword}){SPACE}\(|{self._leaf}|\)|{_OTHER}|\Z)")
        depth = 0
        for match in token.finditer(text, start):
            if depth == 1:
                if index == 0 or match[1] == ")":
                    return match.start(1)
                index -= 1
            depth += (match[2] is not None) - (match[1] == ")")
        return start

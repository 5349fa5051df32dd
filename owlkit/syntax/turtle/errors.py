"""Say what a token that does not fit may have been meant for."""

from __future__ import annotations

from owlkit.findings import Note
from owlkit.spelling import did_you_mean
from owlkit.syntax.iris import character_name
from owlkit.syntax.slips import Slip, shown
from owlkit.syntax.turtle.tokens import Tokens

_KEYWORDS = ("@prefix", "@base", "PREFIX", "BASE", "a", "true", "false")
_CURLY_QUOTE = 'strings stand between straight quotes: "…"'
_HELP = {
    "{": "graphs in braces are TriG or N3, which owlkit does not read",
    "=": "write owl:sameAs",
    "^": "a datatype follows '^^'",
    "^^": "a datatype follows a quoted string that has no language tag",
    ",": "',' stands only between two objects of one predicate",
    "]": "no '[' is open here, or something is missing before it",
    ")": "no '(' is open here, or something is missing before it",
    "/": "'/' cannot stand in a prefixed name, and a comment starts with '#'",
    "“": _CURLY_QUOTE,
    "‘": _CURLY_QUOTE,
    "\u00a0": "replace the no-break space with a plain space",
}


def unexpected(tokens: list[str], index: int, expected: str) -> Slip:
    token = tokens[index]
    if token == "<":
        if "".join(tokens[index + 1 : index + 2]).startswith("<"):
            message = f"expected {expected}, found '<<'"
            return Slip(
                "unexpected-token", message, "quoted triples are RDF 1.2; owlkit reads RDF 1.1"
            )
        return Slip("unclosed-iri", "this '<' is never closed", "end the IRI with '>'")
    found = f"'{shown(token)}'" if token[0].isprintable() else character_name(token[0])
    help = _HELP.get(token) or _HELP.get(token[0])
    if help is None and token.lstrip("@").isalpha():
        help = _advice_on_word(token, expected)
    return Slip("unexpected-token", f"expected {expected}, found {found}", help)


def _advice_on_word(word: str, expected: str) -> str | None:
    if expected.startswith("a prefix"):
        return f"did you mean {word}:?"
    if word in _KEYWORDS:
        return "the statement before it may lack its '.'" if word[0] in "@PB" else None
    guess = did_you_mean(word, _KEYWORDS) if len(word) > 1 or word == "A" else None
    return guess or f"a name needs a prefix, as in :{shown(word)}, and a text needs quotes"


def wrong_separator(tokens: Tokens, index: int) -> Note | None:
    """Blame the end of the line before, if its '.' or ';' belies this line's indentation."""
    texts, first = tokens.texts, index
    while first and texts[first - 1] != "\n":
        first -= 1
    end = tokens.end_of_previous(first)
    if end is None or index - first > 2:
        return None
    source = tokens.source
    is_indented = source.location(tokens.offsets[first]).column != 1
    written, meant = (".", ";") if is_indented else (";", ".")
    if index == first or source.text[end - 1] != written:
        return None
    return Note(source.location(end - 1), f"should this '{written}' be a '{meant}'?")

"""Faults that several syntaxes share, worded once."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from owlkit.limits import MAX_MARKUP_DEPTH
from owlkit.spelling import did_you_mean
from owlkit.syntax import iris
from owlkit.vocabulary import STANDARD_PREFIXES

_FALLBACK_BASE = "file:///"
_LANGUAGE_TAG = re.compile(r"[A-Za-z]+(?:-[A-Za-z0-9]+)*")


class Slip(NamedTuple):
    """A finding that has no place yet."""

    code: str
    message: str
    help: str | None = None


class Refusal(Exception):
    """A slip that stops the reading, `offset` characters into the token at hand."""

    def __init__(self, code: str, message: str, help: str | None = None, offset: int = 0) -> None:
        self.slip = Slip(code, message, help)
        self.offset = offset


TOO_DEEP = Slip(
    "nesting-limit",
    f"the nesting is deeper than the limit of {MAX_MARKUP_DEPTH:,} levels",
    "give the inner nodes labels, and describe them at the top level",
)


def shown(text: str) -> str:
    """A token as a message quotes it: on one line, and not too long."""
    line = text[:200].partition("\n")[0].rstrip("\r")
    return line if line == text and len(line) <= 100 else line[:100] + "…"


def is_language_tag(tag: str) -> bool:
    return _LANGUAGE_TAG.fullmatch(tag) is not None


def bad_language_tag(tag: str) -> Slip:
    mended = tag.strip().replace("_", "-")
    help = f"did you mean {mended}?" if is_language_tag(mended) else "write one such as en or pt-BR"
    return Slip("bad-language-tag", f"'{shown(tag)}' is not a language tag", help)


def undeclared_prefix(prefix: str, declared: Iterable[str], declaration: str) -> Slip:
    """`declaration` is how the syntax declares one, with `{}` for the prefix and the namespace."""
    guess = did_you_mean(f"{prefix}:", [f"{name}:" for name in declared if name])
    advice = "declare it with " + declaration.format(prefix, STANDARD_PREFIXES.get(prefix, "…"))
    help = guess if guess and prefix and prefix not in STANDARD_PREFIXES else advice
    return Slip("undefined-prefix", f"the prefix '{shown(prefix)}:' is not declared", help)


def checked_iri(base: str, reference: str) -> tuple[str, Slip | None]:
    """The IRI that a reference stands for, and what must be forgiven to take it so."""
    if iris.is_legal(reference):
        return reference, None
    iri = iris.resolve(base, reference)
    if not iris.is_absolute(iri):
        message = f"<{shown(reference)}> is a relative IRI, and the document has no base"
        slip = Slip("relative-iri", message, "write it in full, or give --base")
        return iris.resolve(_FALLBACK_BASE, iri), slip
    if character := iris.illegal_character(iri):
        message = f"an IRI cannot hold {character}: <{shown(iri)}>"
        return iri, Slip("bad-iri", message, f"write <{shown(iris.percent_encoded(iri))}>")
    return iri, None

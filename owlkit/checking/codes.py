"""The manual's entry for each code."""

from __future__ import annotations

import re
from functools import cache
from typing import Final

from owlkit.resources import resource

# The optional rules.
LINT_CODES: Final = (
    "missing-label",
    "duplicate-label",
    "deprecated-entity",
    "subclass-cycle",
    "inferred-equivalence",
)

_ENTRY = re.compile(r"^## ([a-z0-9-]+)[ \t]*\n(.*?)(?=^##? |\Z)", re.MULTILINE | re.DOTALL)


def entries_of(page: str) -> list[tuple[str, str]]:
    return [(code, text.strip()) for code, text in _ENTRY.findall(page)]


@cache
def entries() -> dict[str, str]:
    pages = sorted(resource("docs/codes").glob("*.md"))
    return dict(entry for page in pages for entry in entries_of(page.read_text(encoding="utf-8")))

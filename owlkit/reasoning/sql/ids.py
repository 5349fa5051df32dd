"""The integers that stand for terms. A store keeps them, so a change needs a new `store.FORMAT`.

An id is a serial number times eight, plus its term's `Kind`, so SQL can tell a literal from an IRI
without a join. What `specialise` hides has a negative id, and is in no dictionary.
"""

from __future__ import annotations

from enum import IntEnum
from hashlib import blake2b
from typing import Final

from owlkit.reasoning.sql.database import among

KINDS: Final = 8
ID_LIMIT: Final = 2**59


class Kind(IntEnum):
    """Of equal terms, one of the earliest kind represents all, since tests can tell most of it."""

    SAME_AS = 0
    VALUE = 1
    OPAQUE = 2
    ILL_TYPED = 3
    DATATYPE = 4
    IRI = 5
    CONTAINER_PROPERTY = 6
    BLANK = 7


LITERALS: Final = (Kind.VALUE, Kind.OPAQUE, Kind.ILL_TYPED)
NAMED: Final = (Kind.SAME_AS, Kind.DATATYPE, Kind.IRI, Kind.CONTAINER_PROPERTY)


def has_kind(column: str, *kinds: Kind) -> str:
    return among(f"{column} % {KINDS}", kinds)


def hidden_id(name: str) -> int:
    """The same in every run."""
    return -1 - (int.from_bytes(blake2b(name.encode(), digest_size=8).digest()) >> 2)

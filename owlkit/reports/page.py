"""What a report says, apart from its looks. Each command fills a page; templates/ lay it out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from owlkit.findings import Finding
    from owlkit.model.names import Names
    from owlkit.reports.picture import Picture

Tone = Literal["good", "bad", "warn", "plain"]


class Tile(NamedTuple):
    """One verdict or figure, to be taken in at a glance."""

    label: str
    value: str
    tone: Tone = "plain"


class Row(NamedTuple):
    """An axiom or a name. `mark` is a short word or sign in front of it."""

    text: str
    where: str = ""
    depth: int = 0
    mark: str = ""
    tone: Tone = "plain"


class Block(NamedTuple):
    heading: str
    rows: Sequence[Row] = ()
    remark: str = ""
    picture: Picture | None = None


class Section(NamedTuple):
    title: str
    blocks: Sequence[Block]


class ClassNode(NamedTuple):
    """A group of equivalent classes. The first of a tree is owl:Thing; numbers are positions."""

    title: str
    names: list[str]
    iris: list[str]
    children: list[int]
    inferred_children: list[int]
    instances: list[tuple[str, bool]]  # each with whether it is inferred


class Page(NamedTuple):
    command: str
    subject: str
    summary: str
    tiles: Sequence[Tile] = ()
    sections: Sequence[Section] = ()
    findings: Sequence[Finding] = ()
    names: Names | None = None
    tree: Sequence[ClassNode] = ()

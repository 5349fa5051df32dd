"""OWL 2 EL's condition on ranges and chains (Profiles, 2.2.6)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from owlkit import model as owl
from owlkit.digraph import components
from owlkit.findings import Finding
from owlkit.model import Node, ObjectPropertyRange, SubObjectPropertyOf
from owlkit.profiles.survey import Survey


class MissingRange(NamedTuple):
    """The superproperty of `chain` has this range, and its last link does not."""

    chain: SubObjectPropertyOf
    range: ObjectPropertyRange


def missing_ranges(survey: Survey) -> Iterator[MissingRange]:
    ranges = survey.all(ObjectPropertyRange)
    inclusions = survey.all(SubObjectPropertyOf)
    chains = [axiom for axiom in inclusions if type(axiom.sub) is owl.ObjectPropertyChain]
    if not chains or not ranges:
        return
    # Sets of range axioms are bit masks, so that a deep hierarchy stays cheap.
    stated: dict[Node, int] = defaultdict(int)
    with_class: dict[Node, int] = defaultdict(int)
    for number, axiom in enumerate(ranges):
        stated[axiom.prop] |= 1 << number
        with_class[axiom.range] |= 1 << number
    imposed = _inherit(stated, inclusions)
    for chain in chains:
        on_last_link = imposed.get(chain.sub[1][-1], 0) if chain.sub[1] else 0
        needed = imposed.get(chain.sup, 0) & ~on_last_link
        while needed:
            axiom = ranges[needed.bit_length() - 1]
            if not with_class[axiom.range] & on_last_link:
                yield MissingRange(chain, axiom)
            needed &= ~with_class[axiom.range]


def _inherit(stated: dict[Node, int], inclusions: list[SubObjectPropertyOf]) -> dict[Node, int]:
    above: dict[Node, list[Node]] = defaultdict(list)
    for axiom in inclusions:
        above[axiom.sub].append(axiom.sup)
    imposed = dict(stated)
    for group in components(above, lambda prop: above.get(prop, ())):
        mask = 0
        for prop in group:
            for source in (prop, *above.get(prop, ())):
                mask |= imposed.get(source, 0)
        imposed.update(dict.fromkeys(group, mask))
    return imposed


def range_violations(survey: Survey) -> Iterator[Finding]:
    show = survey.names.show
    for chain, stated in missing_ranges(survey):
        last, needed = show(chain.sub[1][-1]), show(stated.range)
        yield survey.finding(
            chain,
            "el-chain-range",
            f"{show(chain.sup)} has the range {needed}, so in OWL 2 EL the last link of its "
            f"chain, {last}, must have it too",
            "give the last link that range, or remove the range or the chain",
            [survey.note(stated, "the range")],
        )

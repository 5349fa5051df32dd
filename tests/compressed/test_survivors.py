"""The survivors meet the definition of a compressed tableau, condition by condition."""

from collections import Counter

import pytest
from compressed_support import FLAVOURS, random_case
from helpers import ontology

from owlkit.reasoning.inquiry import Inquiry
from owlkit.reasoning.normal.language import ALL, AT_LEAST, AT_MOST, OR


def check_concept(concept, core, rays):
    assert concept.neg not in core
    assert core.issuperset(concept.implied)
    for other, results in (concept.joins or {}).items():
        assert other not in core or core.issuperset(results)
    reached = [(label, copies) for roles, label, copies in rays if concept.role in roles]
    count = sum(copies for label, copies in reached if concept.filler in label)
    if concept.kind == OR:
        assert not core.isdisjoint(concept.operands)
    elif concept.kind == ALL:
        assert all(concept.filler in label for label, _ in reached)
    elif concept.kind == AT_LEAST:
        assert count >= concept.number
    elif concept.kind == AT_MOST:
        assert count <= concept.number
        assert all({concept.filler, concept.filler.neg} & label for label, _ in reached)


def check_validity(tableau, star_type):
    core = tableau.labels[star_type.core]
    rays = [(t.roles, tableau.labels[t.label], copies) for t, copies in star_type.rays.items()]
    for concept in core:
        check_concept(concept, core, rays)
    for roles, _, _ in rays:
        assert all(roles.issuperset(r.supers) and core.issuperset(r.domains) for r in roles)


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_survivors_are_valid_matched_and_not_embeddable(flavour):
    for seed in range(60):
        inquiry = Inquiry(ontology(random_case(flavour, seed)[0]), "compressed")
        consistent = inquiry.answer().consistent
        tableau = inquiry.engine.survivors()
        assert bool(tableau.star_types) == consistent
        holders = Counter(t for star_type in tableau.star_types for t in star_type.rays)
        for star_type in tableau.star_types:
            check_validity(tableau, star_type)
            assert star_type.is_root or any(holders[triple] == 1 for triple in star_type.rays)
            for triple in star_type.rays:
                number, position = tableau.matching[triple]
                assert list(tableau.star_types[number].rays)[position] == triple.reverse()

import pytest

from owlkit import model as owl
from owlkit.profiles.roles import RoleHierarchy

p, q, r, s, t = (owl.ObjectProperty(f"urn:{name}") for name in "pqrst")
sub = owl.SubObjectPropertyOf


def chain(*links, under):
    return sub(owl.ObjectPropertyChain(links), under)


def test_whatever_lies_above_a_transitive_property_is_not_simple():
    transitive = owl.TransitiveObjectProperty(p)
    roles = RoleHierarchy(
        [transitive, sub(owl.ObjectInverseOf(p), q), owl.InverseObjectProperties(r, q), sub(s, p)]
    )
    assert [roles.is_simple(prop) for prop in (p, q, r, s)] == [False, False, False, True]
    assert roles.non_simple[r] == (p, transitive)
    assert not roles.is_simple(owl.TOP_OBJECT_PROPERTY)


def test_misuses_are_found_at_any_depth():
    inner = owl.ObjectMaxCardinality(1, owl.ObjectInverseOf(r))
    nested = owl.SubClassOf(owl.THING, owl.ObjectSomeValuesFrom(r, inner))
    disjoint = owl.DisjointObjectProperties([p, r])
    roles = RoleHierarchy([chain(p, q, under=r)])
    assert roles.misuses_in(nested) == [(nested, inner, r)]
    assert roles.misuses_in(disjoint) == [(disjoint, disjoint, r)]
    assert roles.misuses_in(owl.ReflexiveObjectProperty(r)) == []


@pytest.mark.parametrize(
    ("axioms", "regular"),
    [
        ([chain(p, q, under=p), chain(r, p, under=p), chain(p, p, under=p)], True),
        ([chain(p, q, under=r), sub(p, r), owl.SymmetricObjectProperty(p)], True),
        ([chain(p, owl.TOP_OBJECT_PROPERTY, q, under=owl.TOP_OBJECT_PROPERTY)], True),
        ([chain(p, q, p, under=p)], False),
        ([chain(q, p, q, under=p)], False),
        ([chain(owl.ObjectInverseOf(p), q, under=p)], False),
        ([chain(p, q, under=r), chain(r, s, under=q)], False),
        ([chain(p, q, under=r), sub(r, p)], False),
        ([chain(p, q, under=r), chain(r, s, under=t), owl.InverseObjectProperties(t, p)], False),
    ],
)
def test_regularity(axioms, regular):
    roles = RoleHierarchy(axioms)
    assert len(roles.cycles()) == (0 if regular else 1)
    assert bool(roles.irregular_chains()) != regular


def test_reasoners_are_warned_of_a_cycle_that_the_recommendation_allows():
    chains = [chain(p, t, under=q), chain(r, t, under=s)]
    roles = RoleHierarchy([*chains, sub(q, r), sub(s, p)])
    assert roles.cycles() == []
    assert roles.irregular_chains() == chains


def test_depth_does_not_use_the_stack():
    props = [owl.ObjectProperty(f"urn:p{number}") for number in range(3000)]
    ladder = map(sub, props, props[1:])
    roles = RoleHierarchy([*ladder, chain(props[-1], q, under=props[0])])
    assert not roles.is_simple(props[-1])
    (cycle,) = roles.cycles()
    assert len(cycle.others) == 2999

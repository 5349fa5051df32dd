import random

from owlkit.digraph import reachable
from owlkit.reasoning.hierarchy import Hierarchy


def test_cycles_become_groups_and_the_top_may_have_equivalents():
    above = {"a": ["b"], "b": ["a", "c"], "top": ["t"], "c": []}
    hierarchy = Hierarchy("abct", above, top="top")
    assert hierarchy.equivalents("a") == ["b"]
    assert hierarchy.parents("b") == ["c"]
    assert hierarchy.parents("c") == ["t", "top"]
    assert hierarchy.children("c") == ["a", "b"]


def test_what_is_below_an_empty_name_is_empty():
    hierarchy = Hierarchy("abc", {"a": ["b"]}, empty=["b"], top="top")
    assert (hierarchy.empty, hierarchy.names()) == ({"a", "b"}, ["c", "top"])


def test_direct_parents_are_those_of_the_definition_on_random_graphs():
    rng = random.Random(1)
    for _ in range(200):
        names = [str(i) for i in range(12)]
        above = {
            name: rng.sample(names[max(0, i - 1) :], min(rng.randrange(4), 13 - i))
            for i, name in enumerate(names)
        }
        up = {name: reachable([name], above.get) for name in names}
        strict = {name: {other for other in up[name] if name not in up[other]} for name in names}
        hierarchy = Hierarchy(names, above, top="top")
        for name in names:
            direct = strict[name] - set().union(*(strict[other] for other in strict[name]))
            assert hierarchy.parents(name) == (sorted(direct) or ["top"])

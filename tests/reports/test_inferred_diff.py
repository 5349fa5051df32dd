import re

import pytest
from helpers import document

BASE = "SubClassOf(:A :B) SubClassOf(:B :C) ClassAssertion(:A :a) SubClassOf(:X :A)"


def short(axiom):
    return re.sub(r"<[^#]*#(\w+)>", r"\1", axiom)


@pytest.fixture
def changes(cli, tmp_path):
    def compare(old, new):
        for name, body in (("old.ofn", old), ("new.ofn", new)):
            (tmp_path / name).write_text(document(body))
        files = (tmp_path / "old.ofn", tmp_path / "new.ofn")
        inferred = cli("diff", "--inferred", *files, "--format", "json").json("diff")["inferred"]
        return [
            f"{sign} {item['kind']} {short(item['axiom'])}"
            for sign, key in (("-", "lost"), ("+", "gained"))
            for item in inferred[key]
        ]

    return compare


def test_a_redundant_axiom_changes_no_inference(changes):
    assert changes(BASE, BASE + " SubClassOf(:A :C)") == []


def test_a_new_class_in_between_loses_nothing(changes):
    new = BASE.replace("SubClassOf(:B :C)", "SubClassOf(:B :M) SubClassOf(:M :C)")
    assert changes(BASE, new) == ["+ subsumption SubClassOf(B M)", "+ subsumption SubClassOf(M C)"]


def test_only_the_most_direct_losses_are_listed(changes):
    new = BASE.replace("SubClassOf(:B :C)", "").replace("ClassAssertion(:A", "ClassAssertion(:B")
    assert changes(BASE, new) == ["- subsumption SubClassOf(B C)", "- type ClassAssertion(A a)"]


def test_a_class_that_became_unsatisfiable_keeps_its_parents(changes):
    assert changes(BASE, BASE + " DisjointClasses(:X :C)") == [
        "+ unsatisfiable SubClassOf(X Nothing)"
    ]


def test_an_inconsistency_stands_alone(changes):
    assert changes(BASE, BASE + " DisjointClasses(:A :C)") == [
        "+ inconsistency SubClassOf(Thing Nothing)"
    ]

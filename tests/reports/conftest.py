import pytest
from helpers import document

HOSTILE = "</script><img src=x onerror=alert(1)> `a|b` [c](d) @team"


@pytest.fixture
def hostile_label():
    return HOSTILE


@pytest.fixture
def broken(tmp_path, monkeypatch):
    """A file with an unsatisfiable class, and labels that try to be markup."""
    monkeypatch.chdir(tmp_path)
    labels = [f'AnnotationAssertion(rdfs:label :X_00{n} "{HOSTILE}")' for n in (1, 2)]
    body = [
        "DisjointClasses(:Cat :Dog)",
        "SubClassOf(:X_001 :Cat)",
        "SubClassOf(:X_001 :Dog)",
        "SubClassOf(:X_002 :Cat) SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Fish))",
        "ObjectPropertyDomain(:eats :Animal)",
        *labels,
    ]
    (tmp_path / "a b,c.ofn").write_text(document("\n".join(body)), encoding="utf-8")
    return "a b,c.ofn"

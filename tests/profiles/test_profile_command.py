import pytest
from helpers import document
from profiles_support import turtle

UNIONS = "\n".join(
    f"Declaration(Class(:C{n})) SubClassOf(:C{n} ObjectUnionOf(owl:Nothing :C0))" for n in range(6)
)


@pytest.fixture
def unions(tmp_path):
    path = tmp_path / "unions.ofn"
    path.write_text(document(UNIONS))
    return path


def test_json_has_a_verdict_for_each_profile_and_an_axiom_for_each_letter(cli, unions):
    result = cli("profile", unions, "--format", "json")
    report = result.json("profile")
    assert result.status == 0
    assert [name for name, verdict in report["profiles"].items() if verdict["member"]] == ["DL"]
    assert [found["line"] for found in report["profiles"]["EL"]["violations"]] == [2, 3, 4, 5, 6, 7]
    assert (report["expressivity"], report["complete"]) == ("ALU", True)
    assert [(row["letter"], row["line"]) for row in report["letters"]] == [("U", 2)]


@pytest.mark.parametrize(("required", "status"), [("dl", 0), ("EL", 1), ("DL,RL", 1), ("XL", 2)])
def test_only_a_required_profile_fails(cli, unions, required, status):
    assert cli("profile", unions, "--require", required).status == status


def test_settings_may_require_a_profile(cli, unions):
    unions.with_name("owlkit.toml").write_text('require = ["EL"]')
    assert cli("profile", unions).status == 1
    assert cli("profile", unions, "--require", "DL").status == 0


def test_long_groups_are_cut(cli, unions):
    text = cli("profile", unions, "--require", "EL").out
    assert "OWL 2 EL does not allow ObjectUnionOf (6)" in text
    assert "… and 3 more" in text
    assert "Why it is not OWL 2 QL" not in text
    assert f"{unions}:7: SubClassOf(:C5" in cli("profile", unions, "--all").out


def test_a_violation_in_an_import_is_located_there(cli, tmp_path):
    (tmp_path / "base.ttl").write_text(turtle(":p a owl:ObjectProperty, owl:SymmetricProperty ."))
    (tmp_path / "top.ofn").write_text("Ontology(Import(<http://example.org/test>))")
    report = cli("profile", tmp_path / "top.ofn", "--format", "json").json("profile")
    (found,) = report["profiles"]["EL"]["violations"]
    assert (found["file"], found["line"]) == (str(tmp_path / "base.ttl"), 2)


def test_a_missing_import_makes_the_verdicts_incomplete(cli):
    text = document("Import(<http://example.org/absent>)")
    result = cli("profile", "-", stdin=text)
    assert (result.status, "incomplete" in result.out) == (0, True)
    assert "missing-import" in result.err
    assert cli("profile", "-", "--strict", stdin=text).status == 1


def test_a_triple_that_is_no_axiom_counts_against_every_profile(cli):
    text = turtle(":A a owl:Class ; rdfs:subClassOf [ a owl:Restriction ] .")
    report = cli("profile", "-", "--format", "json", stdin=text).json("profile")
    assert not any(verdict["member"] for verdict in report["profiles"].values())


@pytest.mark.parametrize("syntax", ["ofn", "ttl"])
def test_converting_to_a_profile_takes_the_imports_along(cli, tmp_path, syntax):
    base = ":p a owl:ObjectProperty, owl:SymmetricProperty, owl:TransitiveProperty ."
    (tmp_path / "base.ttl").write_text(turtle(base))
    top, out = tmp_path / "top.ofn", tmp_path / f"out.{syntax}"
    top.write_text("Ontology(Import(<http://example.org/test>) SubClassOf(<urn:A> <urn:B>))")
    result = cli("convert", top, "--to-profile", "el", "-o", out)
    assert f"{tmp_path / 'base.ttl'}:2: warning[left-out]" in result.err
    assert "0 rewritten, 0 weakened, 1 left out" in result.err
    assert cli("profile", out, "--require", "EL", "--strict").status == 0
    assert cli("reason", top, "--entails", out).status == 0
    assert "Transitive" in out.read_text()


def test_a_strict_conversion_to_a_profile_loses_nothing(cli, unions):
    out = unions.with_name("out.ofn")
    assert cli("convert", unions, "--to-profile", "QL", "--strict", "-o", out).status == 1
    assert not out.exists()

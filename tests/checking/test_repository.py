import re
import shutil
import subprocess
from itertools import permutations
from pathlib import Path

import pytest
from helpers import document

from owlkit.checking.files import EXTENSIONS
from owlkit.documents.document import Document

OWL = "http://www.w3.org/2002/07/owl#"
UNDECLARED = document("SubClassOf(:A owl:Thing)")
IMPORTER = "Ontology(<http://example.org/{}> Import(<http://example.org/test>))"
BROKEN = document("SubClassOf(:A")


def test_a_clean_file_is_quiet(project, cli):
    project({"a.ofn": document("Declaration(Class(:A))")})
    assert cli("check", "a.ofn") == (0, "Checked 1 file: no findings\n", "")


def test_what_is_outside_dl_fails_only_if_a_profile_is_required(project, check):
    project({"a.ofn": UNDECLARED})
    assert [check(*flags)[0] for flags in ([], ["--require", "DL"], ["--require", "EL"])] == [
        0,
        1,
        1,
    ]


def test_an_unreadable_file_does_not_stop_the_others(project, cli):
    project({"a.ofn": BROKEN, "b.ofn": UNDECLARED})
    result = cli("check", "a.ofn", "b.ofn", "absent.ofn", "--format", "json")
    files = {found["file"] for found in result.json("check")["findings"]}
    assert (result.status, files) == (2, {"a.ofn", "b.ofn", "absent.ofn"})
    assert result.err.startswith("a.ofn:")


def test_folders_are_searched_for_ontologies(project, cli):
    names = ["src/a.ofn", "src/deep/b.OWL", "src/notes.txt", ".cache/c.ofn", "venv/d.ofn"]
    project(dict.fromkeys(names, UNDECLARED))
    assert cli("check", "--format", "json").json("check")["files"] == names[:2]


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_what_git_ignores_is_checked_only_on_request(project, places):
    project({".gitignore": "build/\n", "build/a.ofn": UNDECLARED, "b.ofn": UNDECLARED})
    subprocess.run(["git", "init", "--quiet"], check=True)
    assert places() == ["b.ofn:2 undeclared-entity"]
    assert places("build") == ["build/a.ofn:2 undeclared-entity"]


@pytest.fixture
def parsed(monkeypatch):
    """The name of each file that is parsed, without its folder."""
    names, read = [], Document.read
    monkeypatch.setattr(
        Document, "read", lambda file, **how: names.append(Path(file).name) or read(file, **how)
    )
    return names


@pytest.mark.parametrize("arguments", [["m.ofn", "n.ofn"], []])
@pytest.mark.parametrize("shared", ["a-shared.ofn", "z-shared.ofn"])
def test_a_shared_import_is_read_once_and_reported_once(project, places, parsed, shared, arguments):
    project({"m.ofn": IMPORTER.format("m"), "n.ofn": IMPORTER.format("n"), shared: UNDECLARED})
    assert places(*arguments) == [f"{shared}:2 undeclared-entity"]
    assert sorted(parsed) == sorted(["m.ofn", "n.ofn", shared])


@pytest.mark.parametrize("files", [*permutations(["top/top.ttl", "./middle.ofn", "./base.ofn"])])
def test_a_chain_of_imports_is_read_once_in_any_order(project, places, parsed, files):
    project(
        {
            "top/top.ttl": f"<urn:top> a <{OWL}Ontology>; <{OWL}imports> <http://example.org/m> .",
            "top/catalog-v001.xml": '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
            '<uri name="http://example.org/m" uri="../middle.ofn"/></catalog>',
            "middle.ofn": IMPORTER.format("m"),
            "base.ofn": UNDECLARED,
        }
    )
    assert places(*files) == ["./base.ofn:2 undeclared-entity"]
    assert sorted(parsed) == ["base.ofn", "middle.ofn", "top.ttl"]


def test_a_missing_import_may_hold_the_declarations(project, places, check):
    project({"a.ofn": document("Import(<http://example.org/absent>)\nSubClassOf(:A :B)")})
    assert places() == ["a.ofn:2 missing-import"]
    assert (check()[0], check("--strict")[0]) == (0, 1)


def test_a_ceiling_on_expressivity(project, check):
    body = (
        "Declaration(ObjectProperty(:p))\nFunctionalObjectProperty(:p)\nReflexiveObjectProperty(:p)"
    )
    project({"a.ofn": document(body)})
    status, (found,) = check("--max-expressivity", "SHIQ(D)")
    assert (status, found["code"], found["line"]) == (1, "too-expressive", 4)
    assert check("--max-expressivity", "SRIN") == (0, [])


def test_a_baseline_survives_moved_lines_and_shows_what_is_new(project, check, places):
    union = "SubClassOf(:{} ObjectUnionOf(:A :GO_0001))\n"
    flags = ("--require", "EL", "--baseline", "known.json")
    project({"a.ofn": document(union.format("A"))})
    assert check(*flags, "--write-baseline") == (0, [])
    label = '\nAnnotationAssertion(rdfs:label :GO_0001 "growth")\nSubClassOf(:GO_0001 :A)\n'
    project({"a.ofn": document(label + union.format("A"))})
    assert check(*flags) == (0, [])
    project({"a.ofn": document(union.format("GO_0001") + union.format("A"))})
    assert places(*flags) == ["a.ofn:2 not-in-el"]


def test_writing_a_baseline_keeps_the_entries_of_other_files(project, check, monkeypatch):
    folder = project({"src/a.ofn": UNDECLARED, "src/b.ofn": UNDECLARED})
    for file in ("src/a.ofn", "src/b.ofn"):
        check(file, "--baseline", "known.json", "--write-baseline")
    monkeypatch.chdir(folder / "src")
    assert check("--baseline", "../known.json") == (0, [])


@pytest.mark.parametrize("content", [None, "{", "[1]", '{"findings": [{}]}'])
def test_a_bad_baseline_is_an_error(project, cli, content):
    project({"a.ofn": UNDECLARED} | ({"known.json": content} if content else {}))
    result = cli("check", "--baseline", "known.json")
    assert (result.status, "error[bad-baseline]" in result.err) == (2, True)


def test_an_importers_prefixes_do_not_make_a_finding_new(project, places):
    importer = "Prefix(:=<urn:other:>) " + IMPORTER.format("m")
    project({"m.ofn": importer, "shared.ofn": UNDECLARED})
    assert places() == ["shared.ofn:2 undeclared-entity"]
    assert places("m.ofn", "--baseline", "known.json", "--write-baseline") == []
    assert places("shared.ofn", "--baseline", "known.json") == []


def test_standard_input_can_be_checked_but_not_repaired(project, cli):
    project({"a.ofn": BROKEN})
    assert "<stdin>:2: warning[undeclared-entity]" in cli("check", "-", stdin=UNDECLARED).out
    assert cli("check", "-", "--fix", stdin=UNDECLARED).status == 2
    assert cli("check", "a.ofn", "--diff").status == 2


def test_notes_name_a_file_as_the_user_did(project, cli):
    project({"m.ofn": IMPORTER.format("m"), "base.ofn": document("SubClassOf(:A owl:Nothing)")})
    assert "\n./base.ofn:2: note: " in cli("check", "--reason", "m.ofn", "./base.ofn").out


def test_the_commit_hook_takes_the_files_that_a_folder_would(fixtures):
    manifest = (fixtures.parent / ".pre-commit-hooks.yaml").read_text()
    (pattern,) = re.findall(r"^  files: (.*)", manifest, re.MULTILINE)
    names = [f"a.{extension}{packed}" for extension in EXTENSIONS for packed in ("", ".gz")]
    offered = [*names, "catalog-v001.xml", "owlkit.toml", "a.owl.md"]
    assert [name for name in offered if re.search(pattern, name)] == names

import json
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

COMMANDS = {
    "profile": ["profile"],
    "reason": ["reason"],
    "check": ["check", "--reason"],
    "explain": ["explain"],
    "diff": ["diff", "--inferred", "empty.ofn"],
}


@pytest.mark.parametrize("command", COMMANDS)
def test_markdown_keeps_labels_as_text(cli, broken, tmp_path, hostile_label, command):
    (tmp_path / "empty.ofn").write_text("Ontology()")
    text = cli(*COMMANDS[command], broken, "--format", "markdown").out
    assert text.startswith(f"## owlkit {command}")
    blocks = MarkdownIt("commonmark").enable("table").parse(text)
    inline = [token for block in blocks for token in block.children or ()]
    assert not {token.type for token in inline} & {"html_inline", "link_open", "image"}
    assert not any("img" in block.content for block in blocks if block.type == "html_block")
    assert not any("@team" in token.content for token in inline if token.type == "text")
    assert any(hostile_label[:40] in token.content for token in [*inline, *blocks])


@pytest.mark.parametrize("command", ["reason", "check"])
def test_sarif_has_the_finding_and_its_justification(cli, broken, command):
    result = cli(*COMMANDS[command], broken, "--format", "sarif")
    (run,) = json.loads(result.out)["runs"]
    (found,) = [one for one in run["results"] if one["ruleId"] == "unsatisfiable-class"]
    places = [one["physicalLocation"] for one in found["relatedLocations"]]
    assert (result.status, found["level"]) == (1, "error")
    assert sorted(place["region"]["startLine"] for place in places) == [2, 3, 4]
    assert {place["artifactLocation"]["uri"] for place in places} == {"a%20b%2Cc.ofn"}
    assert "no instance" in run["tool"]["driver"]["rules"][found["ruleIndex"]]["help"]["text"]


def test_github_annotations_take_one_line_each(cli, broken):
    lines = cli("check", "--reason", broken, "--format", "github").out.splitlines()
    assert all(line.startswith("::") for line in lines)
    (error,) = [line for line in lines if line.startswith("::error")]
    assert error.startswith("::error file=a b%2Cc.ofn,line=3,") and "%0A" in error


def test_junit_fails_on_errors_alone(cli, broken, hostile_label):
    suites = ElementTree.fromstring(cli("check", "--reason", broken, "--format", "junit").out)
    (failure,) = suites.findall(".//failure")
    assert hostile_label in failure.get("message")
    assert suites.get("failures") == "1" and int(suites.get("tests")) > 1


def test_a_missed_profile_is_an_error_only_if_it_is_required(cli, fixtures):
    arguments = ("profile", fixtures / "bakery.ttl", "--format", "github")
    assert "::error" not in cli(*arguments).out
    assert "::error" in cli(*arguments, "--require", "EL").out

import json
import tomllib

import jsonschema
import pytest
from helpers import document

from owlkit.checking import settings_file
from owlkit.checking.codes import LINT_CODES
from owlkit.resources import resource

SCHEMA = json.loads(resource("schemas/settings.schema.json").read_text(encoding="utf-8"))
UNDECLARED = document("SubClassOf(:A owl:Thing)")
EVERYTHING = """
require = ["DL"]
max-expressivity = "SHIQ(D)"
reason = false
timeout = 2.5
lint = ["missing-label"]
ignore = ["duplicate-label"]
catalogs = []
exclude = ["vendor/"]
[severity]
missing-label = "error"
[[overrides]]
paths = ["drafts/**/*.ofn"]
require = []
[[overrides]]
paths = ["old-*.ofn"]
ignore = ["undeclared-entity"]
"""


def test_the_schema_describes_what_is_read():
    jsonschema.validate(tomllib.loads(EVERYTHING), SCHEMA)
    assert SCHEMA["properties"].keys() == settings_file.TOP_LEVEL.keys()
    override = SCHEMA["properties"]["overrides"]["items"]["properties"]
    assert override.keys() == settings_file.OVERRIDE.keys()
    assert tuple(SCHEMA["$defs"]["lint"]["oneOf"][1]["items"]["enum"]) == LINT_CODES


def test_overrides_and_exclusions_go_by_path(project, check):
    names = ["a.ofn", "drafts/b.ofn", "drafts/x/c.ofn", "src/old-d.ofn", "vendor/e.ofn"]
    project({"owlkit.toml": EVERYTHING, **dict.fromkeys(names, UNDECLARED)})
    assert [(found["file"], found["severity"]) for found in check()[1]] == [
        ("a.ofn", "error"),
        ("drafts/b.ofn", "warning"),
        ("drafts/x/c.ofn", "warning"),
    ]
    assert check("vendor/e.ofn") == (0, [])


def test_the_nearest_settings_apply_and_flags_win(project, check):
    project(
        {
            "pyproject.toml": '[tool.owlkit]\nrequire = ["RL"]',
            "one/pyproject.toml": '[project]\ndependencies = ["owlkit"]',
            "one/a.ofn": document("Declaration(Class(:A)) SubClassOf(:A owl:Thing)"),
            "two/owlkit.toml": 'severity = {undeclared-entity = "info"}',
            "two/b.ofn": UNDECLARED,
        }
    )
    assert [found["severity"] for found in check()[1]] == ["error", "info"]
    assert check("one", "--require", "EL") == (0, [])
    assert check("one", "--config", "two/owlkit.toml") == (0, [])
    assert check("--ignore", "not-in-rl,undeclared-entity") == (0, [])


def test_catalogs_are_relative_to_the_settings(project, places):
    catalog = (
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="urn:base" uri="base.ofn"/></catalog>'
    )
    project(
        {
            "owlkit.toml": 'catalogs = ["lib/catalog.xml"]',
            "lib/catalog.xml": catalog,
            "lib/base.ofn": "Ontology(<urn:base>)",
            "src/a.ofn": document("Import(<urn:base>)"),
        }
    )
    assert places("src") == []


@pytest.mark.parametrize(
    ("text", "where", "said"),
    [
        (
            'reason = true\nrequires = ["EL"]',
            "2:1: error[unknown-setting]",
            "did you mean require?",
        ),
        ('require = "EL"', "1:1: error[bad-setting]", 'write ["EL"]'),
        ('require = [\n  "EL",\n  "XY",\n]', "3:4: error[bad-setting]", "no profile"),
        ('max-expressivity = "SHIRQ"', "1:21: error[bad-setting]", "description logic"),
        ('ignore = ["undeclared-entiy"]', "1:12: error[bad-setting]", "undeclared-entity?"),
        ('[severity]\nmissing-label = "fatal"', "2:18: error[bad-setting]", "no severity"),
        ("timeout = -1", "1:1: error[bad-setting]", "seconds"),
        ("[[overrides]]\nreason = true", "1:3: error[bad-setting]", "needs `paths`"),
        (
            '[[overrides]]\npaths = []\nlint = true\n[[overrides]]\npaths = []\nlint = "all"',
            "6:1: error[bad-setting]",
            "must be a list",
        ),
        ("overrides = [{paths = [], resaon = true}]", "1:27: error[unknown-setting]", "reason?"),
        ("reason = true\nlint = ", "2:7: error[bad-setting]", "not valid TOML"),
    ],
)
def test_a_wrong_setting_is_located(project, cli, text, where, said):
    project({"owlkit.toml": text, "a.ofn": UNDECLARED})
    result = cli("check")
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith(f"owlkit.toml:{where}")
    assert said in result.err


def test_a_key_is_located_in_its_own_table_of_pyproject(project, cli):
    project(
        {"pyproject.toml": "[tool.other]\nlnit = 1\n[tool.owlkit]\nlnit = 1", "a.ofn": UNDECLARED}
    )
    assert cli("check").err.startswith("pyproject.toml:4:1: error[unknown-setting]")

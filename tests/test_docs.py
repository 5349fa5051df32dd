"""The manual's examples are tests.

In a `console` block, a line that starts with `$ ` is a command. The lines after it must appear in
its output, in order; `…` stands for anything, and a last line `[exit N]` gives its status. A page's
blocks run in order in one scratch folder, which holds a copy of fixtures/. `pycon` blocks are
doctests.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import owlkit

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)


def examples(page):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, *shown = re.split(r"(?<!\\)\n", example.rstrip("\n"))
            exits = shown and re.fullmatch(r"\[exit (\d+)\]", shown[-1])
            yield command, shown[:-1] if exits else shown, int(exits[1]) if exits else 0


def first_missing(shown, output):
    lines = iter(output.splitlines())
    for wanted in filter(lambda line: line.strip() not in ("", "…"), shown):
        pattern = re.compile(".*".join(map(re.escape, wanted.strip().split("…"))))
        if not any(pattern.fullmatch(line.strip()) for line in lines):
            return wanted
    return None


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    folder, programs = tmp_path / "work", tmp_path / "bin"
    shutil.copytree(ROOT / "fixtures", folder / "fixtures")
    programs.mkdir()
    (programs / "owlkit").write_text(
        f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m owlkit "$@"\n'
    )
    (programs / "owlkit").chmod(0o755)
    monkeypatch.setenv("PATH", f"{programs}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONPATH", str(Path(owlkit.__file__).parent.parent))
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "test")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "test@example.org")
    monkeypatch.chdir(folder)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are written for bash")
@pages_with("console")
def test_commands_do_what_the_page_shows(page, scratch):
    for command, shown, status in examples(page):
        done = subprocess.run(
            ["bash", "-c", command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert (done.returncode, first_missing(shown, done.stdout)) == (status, None), (
            f"$ {command}\n{done.stdout}"
        )


@pages_with("pycon")
def test_python_does_what_the_page_shows(page, scratch):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []

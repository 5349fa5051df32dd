"""What holds for the program and the package as a whole."""

import subprocess
import sys

import pytest

import owlkit


def python(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


def test_help_imports_no_parser_or_reasoner():
    done = python("-X", "importtime", "-m", "owlkit", "--help")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    heavy = ("owlkit.model", "owlkit.syntax.", "owlkit.reasoning", "lxml", "rdflib", "jinja2")
    assert "convert" in done.stdout and "owlkit.cli.main" in imported
    assert [name for name in imported if name.startswith(heavy)] == []


def test_version_says_which_build_it_is(cli):
    from owlkit.reasoning.el import saturation

    build = "pure Python" if saturation.__file__.endswith(".py") else "compiled"
    assert cli("--version").out.startswith(f"owlkit {owlkit.__version__} ({build};")


@pytest.mark.parametrize("name", owlkit.__all__)
def test_each_public_name_can_be_imported_and_is_documented(name):
    assert getattr(owlkit, name).__doc__


def test_a_closed_pipe_ends_the_program_quietly(fixtures):
    command = [sys.executable, "-m", "owlkit", "reason", fixtures / "bakery.ttl"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_no_color(cli, monkeypatch, no_color, coloured):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[" in cli("profile", "-", stdin="Ontology(").err) is coloured


def test_the_shell_completes_commands_and_options(cli, monkeypatch):
    monkeypatch.setenv("_OWLKIT_COMPLETE", "complete_bash")
    for words, wanted in (("owlkit rea", "reason"), ("owlkit reason --eng", "--engine")):
        monkeypatch.setenv("COMP_WORDS", words)
        monkeypatch.setenv("COMP_CWORD", str(words.count(" ")))
        assert cli().out.split() == [wanted]


@pytest.mark.parametrize("command", ["convert", "profile", "reason", "check", "explain"])
def test_bad_input_is_a_located_error(cli, tmp_path, command):
    (file := tmp_path / "bad.ofn").write_text("Ontology(\nSubClasOf(<a:a> <a:b>)\n)")
    result = cli(command, file)
    assert result.status == 2
    assert "bad.ofn:2:1: error[" in result.err and "SubClasOf(<a:a> <a:b>)" in result.err
    assert cli(command, tmp_path / "absent.ofn").status == 2

import ast
import re
from collections import Counter
from pathlib import Path

import pytest

import owlkit
from owlkit.checking.codes import entries_of
from owlkit.resources import resource

KEBAB = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)+")
ENTRIES = [
    entry
    for page in sorted(resource("docs/codes").glob("*.md"))
    for entry in entries_of(page.read_text(encoding="utf-8"))
]


@pytest.fixture(scope="module")
def nodes():
    """The calls, definitions and constants of all the source."""
    return [
        node
        for module in sorted(Path(owlkit.__file__).parent.rglob("*.py"))
        for node in ast.walk(ast.parse(module.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call | ast.FunctionDef | ast.ClassDef | ast.Constant)
    ]


def strings(node):
    """The strings that an expression may come to."""
    if isinstance(node, ast.IfExp):
        return strings(node.body) + strings(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def parameters(node):
    """Those of a function, of a class's constructor, or of a named tuple."""
    if isinstance(node, ast.FunctionDef):
        return [argument.arg for argument in node.args.args if argument.arg not in ("self", "cls")]
    for member in node.body:
        if isinstance(member, ast.FunctionDef) and member.name == "__init__":
            return parameters(member)
    return [member.target.id for member in node.body if isinstance(member, ast.AnnAssign)]


def codes_in(nodes):
    """Each string that is passed for a parameter named `code`."""
    positions = {}
    for node in nodes:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and "code" in parameters(node):
            positions.setdefault(node.name, set()).add(parameters(node).index("code"))
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        name = getattr(call.func, "attr", getattr(call.func, "id", None))
        passed = [call.args[at] for at in positions.get(name, ()) if at < len(call.args)]
        passed += [keyword.value for keyword in call.keywords if keyword.arg == "code"]
        yield from (text for value in passed for text in strings(value) if KEBAB.fullmatch(text))


def test_every_code_has_exactly_one_entry(nodes):
    counts = Counter(code for code, text in ENTRIES if text)
    assert {code: counts[code] for code in {*codes_in(nodes), *counts} if counts[code] != 1} == {}


def test_every_entry_is_for_a_code(nodes):
    literals = {text for node in nodes for text in strings(node)}
    assert [code for code, _ in ENTRIES if code not in literals] == []


def test_explain_prints_the_entry(cli):
    result = cli("check", "--explain", "irregular-chain")
    assert (result.status, "first or last" in result.out) == (0, True)
    mistyped = cli("check", "--explain", "iregular-chain")
    assert (mistyped.status, "did you mean irregular-chain?" in mistyped.err) == (2, True)

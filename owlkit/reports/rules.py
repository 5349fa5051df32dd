"""Rules as text that the rule parser reads back, and as JSON."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING

from owlkit.model import Literal
from owlkit.model.text import Abbreviations
from owlkit.reasoning.rules.language import Argument, Call, Condition, Each, Rule, Var
from owlkit.reports.findings import Json
from owlkit.vocabulary import RDF_TYPE, STANDARD_PREFIXES, XSD_STRING

if TYPE_CHECKING:
    from owlkit.reasoning.rules.ruleset import RuleSet

_WIDTH = 100
_SHORT = Abbreviations(STANDARD_PREFIXES)


def _argument(argument: Argument) -> str:
    if isinstance(argument, Var):
        return f"?{argument.name}"
    if not isinstance(argument, Literal):
        return _SHORT[argument]
    text = json.dumps(argument.text, ensure_ascii=False)  # its escapes are Turtle's too
    if argument.language:
        return f"{text}@{argument.language}"
    return text if argument.datatype == XSD_STRING else f"{text}^^{_SHORT[argument.datatype]}"


def _condition(part: Condition) -> str:
    if isinstance(part, Each):
        return f"each ?{part.member.name} in ?{part.list.name} {_block(part.body)}"
    if isinstance(part, Call):
        return f"{part.name}({', '.join(map(_argument, part.arguments))})"
    subject, predicate, value = map(_argument, part)
    return f"{subject} {'a' if part.predicate == RDF_TYPE else predicate} {value}"


def _block(parts: Iterable[Condition]) -> str:
    return " ".join(filter(None, ["{", " . ".join(map(_condition, parts)), "}"]))


def rule_lines(rule: Rule) -> list[str]:
    head = _block(rule.head) if rule.head else "false"
    line = f"rule {rule.name} {_block(rule.body)} => {head}"
    if len(line) <= _WIDTH:
        return [line]
    body, conclusions = ([f"    {_condition(part)} ." for part in parts] for parts in rule[1:3])
    if len(head) <= _WIDTH - len("} => "):
        return [f"rule {rule.name} {{", *body, f"}} => {head}"]
    return [f"rule {rule.name} {{", *body, "} => {", *conclusions, "}"]


def rules_json(ruleset: RuleSet) -> Json:
    return {
        "engine": ruleset.name,
        "rules": [
            {
                "name": rule.name,
                "text": "\n".join(rule_lines(rule)),
                "contradiction": not rule.head,
                "file": rule.at.file,
                "line": rule.at.line,
            }
            for rule in ruleset.rules
        ],
    }

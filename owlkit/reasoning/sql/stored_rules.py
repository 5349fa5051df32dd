"""Rules as JSON, so that a store goes on with the very rules that made it."""

from __future__ import annotations

from typing import Any

from owlkit.findings import Location
from owlkit.reasoning.rules.language import Argument, Call, Condition, Each, Pattern, Rule, Var
from owlkit.reasoning.rules.ruleset import RuleSet
from owlkit.reasoning.sql.texts import term_of, text_of


def rules_to_json(rules: RuleSet) -> dict[str, Any]:
    written = [
        {"name": name, "body": list(map(_to_json, body)), "head": list(map(_to_json, head))}
        for name, body, head, _ in rules.rules
    ]
    return {"table": rules.name, "rules": written}


def _to_json(part: Condition) -> object:
    if isinstance(part, Each):
        body = list(map(_to_json, part.body))
        return {"each": part.member.name, "in": part.list.name, "body": body}
    if isinstance(part, Call):
        return {"call": part.name, "arguments": list(map(_argument_text, part.arguments))}
    return list(map(_argument_text, part))


def _argument_text(argument: Argument) -> str:
    return f"?{argument.name}" if isinstance(argument, Var) else text_of(argument)


def rules_from_json(document: dict[str, Any], file: str) -> RuleSet:
    rules = (
        Rule(rule["name"], _parts(rule["body"]), _parts(rule["head"]), Location(file))
        for rule in document["rules"]
    )
    return RuleSet(document["table"], tuple(rules))


def _parts(documents: list[Any]) -> tuple[Any, ...]:
    return tuple(map(_from_json, documents))


def _from_json(part: Any) -> Condition:
    if isinstance(part, list):
        return Pattern(*map(_argument, part))
    if "each" in part:
        return Each(Var(part["each"]), Var(part["in"]), _parts(part["body"]))
    return Call(part["call"], tuple(map(_argument, part["arguments"])))


def _argument(text: str) -> Argument:
    return Var(text[1:]) if text.startswith("?") else term_of(text)

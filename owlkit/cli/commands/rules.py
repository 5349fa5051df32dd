from enum import StrEnum
from typing import Annotated

import typer

from owlkit.cli import console, options


class Table(StrEnum):
    rl = "rl"
    rdfs = "rdfs"


def command(
    engine: Annotated[Table, typer.Option(help="The engine whose table to print.")] = Table.rl,
    rules: options.RuleFiles = None,
    without_rule: options.WithoutRule = None,
    format: Annotated[options.TextOrJson, typer.Option()] = options.TextOrJson.text,
) -> None:
    """Print the rules, in the syntax that --rules reads."""
    from owlkit.reasoning.rules.ruleset import load_rules, table_text
    from owlkit.reports.rules import rule_lines, rules_json

    ruleset = load_rules(engine.value, rules or (), without_rule or ())
    if format == "json":
        console.print_json(rules_json(ruleset))
    elif ruleset.is_standard:
        console.print_lines(table_text(ruleset.name).splitlines())
    else:
        console.print_lines(line for rule in ruleset.rules for line in rule_lines(rule))

"""The work of `owlkit query` on a store."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NoReturn

import typer

from owlkit.cli.options import Exit
from owlkit.cli.querying import QueryRequest, print_results, query_source, report_names
from owlkit.cli.stopping import time_limit
from owlkit.model import Ontology
from owlkit.model.names import Names
from owlkit.progress import Budget
from owlkit.reasoning.sparql.checking import Query
from owlkit.reasoning.sparql.patterns import basic_query
from owlkit.reasoning.sparql.running import Solutions, in_background
from owlkit.reasoning.sql.database import scratch_folder
from owlkit.reasoning.sql.lookups import Lookups
from owlkit.reasoning.sql.store import reading_store
from owlkit.reports.query import ClassAnswer
from owlkit.syntax.problems import ARGUMENT
from owlkit.syntax.source import Source

_LISTED = 5


def answer_from_store(request: QueryRequest, *, engine_is_given: bool) -> Exit:
    if engine_is_given or request.rule_files or request.without or request.swrl:
        raise typer.BadParameter("a store has its own rules: leave out --engine and rule options")
    with (
        time_limit(request.timeout) as budget,
        scratch_folder() as scratch,
        reading_store(Path(request.source), scratch, budget) as store,
    ):
        lookups = Lookups(store, keep_trivial=request.keep_trivial)
        ontology = Ontology(prefixes=store.closure.contents.prefixes)
        if request.question == "sparql":
            _answer_pattern(request, lookups, Names(ontology), budget)
        else:
            iri = _entity(request.argument.strip(), lookups, Names(ontology))
            answer = ClassAnswer(
                engine=store.closure.rules.name,
                question=request.question,
                about=f"<{iri}>",
                direct=request.direct,
                consistent=None,
                complete=False,
                answers=getattr(lookups, request.question)(iri, request.direct),
                findings=(),
            )
            report_names(request, ontology, answer)
    return Exit.FAILED if request.strict else Exit.OK  # a store cannot know that it is complete


def _answer_pattern(request: QueryRequest, lookups: Lookups, names: Names, budget: Budget) -> None:
    text = query_source(request.argument)
    query = basic_query(in_background(lambda: Query(text, names.prefixes), budget))
    rows = lookups.solutions(query)
    results = bool(rows) if query.selected is None else Solutions(query.selected, rows)
    print_results(request, results, names)


def _entity(text: str, lookups: Lookups, names: Names) -> str:
    """The IRI for an IRI, a prefixed name, a short name or a label in single quotes."""

    def fail(code: str, message: str, help: str) -> NoReturn:
        raise Source(text.encode(errors="replace"), ARGUMENT).error(0, code, message, help)

    prefix, colon, local = text.partition(":")
    if re.fullmatch(r"'[^']*'", text):
        found = lookups.labelled(text[1:-1])
    elif re.search(r"[\s{}]|^\w*\(", text):
        help = "give a name, or ask with --sparql"
        fail("beyond-store", "a store answers about names, not about expressions", help)
    elif colon and (prefix or prefix in names.prefixes):
        iri = names.prefixes[prefix] + local if prefix in names.prefixes else text.strip("<>")
        found = [iri] * lookups.has(iri)
    else:
        found = lookups.named(text.removeprefix(":"))
    if len(found) > 1:
        listed = ", ".join(map(names.short, found[:_LISTED])) + ", …" * (len(found) > _LISTED)
        fail("ambiguous-name", f"{text} could be any of {listed}", "give the full IRI")
    if not found:
        fail("unknown-name", f"the store has nothing named {text}", "check it, or give a full IRI")
    return found[0]

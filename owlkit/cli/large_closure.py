"""The work of `owlkit reason --closure` on DuckDB or Spark, with or without a store."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

import typer

from owlkit.cli.backends import PARQUET, BackendSettings
from owlkit.cli.closure import ClosureRequest, Outcome
from owlkit.cli.options import Exit
from owlkit.model import Ontology
from owlkit.progress import Budget, activity
from owlkit.reasoning.rules.ruleset import RuleSet, load_rules
from owlkit.reasoning.sql.closure import DatabaseClosure, RulesFor
from owlkit.reasoning.sql.database import Database, scratch_folder
from owlkit.reasoning.sql.duck import DuckDatabase
from owlkit.reasoning.sql.loading import ReadingOptions
from owlkit.reasoning.sql.spark import SparkDatabase
from owlkit.reasoning.sql.spark_session import is_on_this_machine, spark_session
from owlkit.reasoning.sql.store import changing_store, reading_store
from owlkit.vocabulary import STANDARD_PREFIXES

_SIGNS_OF_A_GAP = ("unused-axiom", "missing-import", "unreadable-import")


def in_database(settings: BackendSettings, request: ClosureRequest, budget: Budget) -> Outcome:
    def rules_for(prefixes: Mapping[str, str]) -> RuleSet:
        known = {**STANDARD_PREFIXES, **prefixes}
        return load_rules(request.engine, request.rule_files, request.without, known)

    _check_output(request)
    with scratch_folder(settings.scratch) as scratch:
        if request.store is None:
            with _database(settings, scratch, budget) as database, database.watched():
                return _saturate(request, DatabaseClosure(database), rules_for)
        opening = changing_store if request.sources else reading_store
        with opening(request.store, scratch, budget, settings.memory_limit) as store:

            def stored_rules_for(prefixes: Mapping[str, str]) -> RuleSet:
                is_named = store.is_new or settings.names_rules
                return store.checked(rules_for(prefixes)) if is_named else store.closure.rules

            outcome = _saturate(request, store.closure, stored_rules_for)
            if request.sources and outcome.status is Exit.OK:
                store.commit()
            return outcome


def _check_output(request: ClosureRequest) -> None:
    """Better now than after an hour's work."""
    if request.output is None:
        return
    if request.store and os.path.realpath(request.output) == os.path.realpath(request.store):
        raise typer.BadParameter("-o and --store name the same file")
    Path(request.output).parent.stat()


def _check_scratch(settings: BackendSettings, master: str | None) -> None:
    if master and settings.scratch is None and not is_on_this_machine(master):
        raise typer.BadParameter("a cluster needs --scratch, a folder that all its machines share")


@contextmanager
def _database(settings: BackendSettings, scratch: Path, budget: Budget) -> Iterator[Database]:
    if settings.backend == "duckdb":
        with closing(DuckDatabase(scratch, budget, settings.memory_limit)) as database:
            yield database
    else:
        _check_scratch(settings, settings.master)
        activity.report("starting Spark")
        with spark_session(settings.master, scratch, settings.memory_limit) as session:
            _check_scratch(settings, session.sparkContext.master)  # spark-submit may have set it
            yield SparkDatabase(session, scratch, budget)


def _saturate(request: ClosureRequest, closure: DatabaseClosure, rules_for: RulesFor) -> Outcome:
    """The data never becomes axioms, so theorem PR1 cannot be checked and `complete` is false."""
    if request.sources:
        reading = ReadingOptions(
            request.syntax, request.base, request.catalogs, request.fetch_imports, request.strict
        )
        contradictory, findings, schema = closure.add(request.sources, reading, rules_for)
    else:
        rules_for(closure.contents.prefixes)  # to refuse other rules than the store's
        contradictory, findings, schema = False, [], Ontology()
    outcome = Outcome(Exit.FAILED, None, False, findings, schema, engine=closure.rules.name)
    if contradictory:
        return outcome._replace(consistent=False, complete=True)
    if request.strict and any(found.code in _SIGNS_OF_A_GAP for found in findings):
        return outcome
    triples = closure.triples(keep_trivial=request.keep_trivial)
    asserted, written = closure.counts(triples)
    if request.output is not None:
        closure.write(triples, request.output, parquet=request.to == PARQUET)
    return outcome._replace(status=Exit.OK, asserted=asserted, written=written)

"""Runs a checked query, and gives its results in our terms, spelt as the input spelt them."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, wait
from functools import cached_property
from typing import Any, Final, NamedTuple, TypeVar
from urllib.parse import quote

import pyoxigraph as ox

from owlkit.model import Literal
from owlkit.model.graph import Graph, Term, Triple, is_blank
from owlkit.progress import Budget, activity, collector_paused
from owlkit.reasoning.sparql.checking import Query
from owlkit.vocabulary import XSD_STRING

T = TypeVar("T")
Row = tuple[Term | None, ...]

# pyoxigraph recurses along a long query, and running out of stack would end the process.
_STACK_BYTES: Final = 512 * 2**20
_STAND_IN: Final = "urn:x-owlkit:invalid:"


class Solutions(NamedTuple):
    """Sorted, unless the query orders them. An unbound variable is None."""

    variables: list[str]
    rows: list[Row]


Results = Solutions | Graph | bool


def in_background(work: Callable[[], T], budget: Budget) -> T:
    """Native code cannot be interrupted, but one can stop waiting for it."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    usual = threading.stack_size(_STACK_BYTES)
    try:
        threading.Thread(target=run, daemon=True).start()
    finally:
        threading.stack_size(usual)
    while not wait([future], timeout=0.05).done:
        budget.check()
    return future.result()


def answer(query: Query, graph: Graph) -> Results:
    activity.report("loading the triples for SPARQL")
    with collector_paused():
        nodes = _Nodes(graph.triples)
        store = ox.Store()
        store.extend(ox.Quad(nodes[s], nodes[p], nodes[o]) for s, p, o in graph.triples)
    activity.report("answering the query")
    try:
        results = query.run(store)
        if isinstance(results, ox.QuerySolutions):
            return _solutions(query, results, nodes)
        if isinstance(results, ox.QueryTriples):
            triples: list[Any] = [nodes.row(triple, ()) for triple in results]
            return Graph(dict.fromkeys(triples), file=graph.file, prefixes=graph.prefixes)
    except (RuntimeError, SyntaxError) as error:
        query.fail(0, "query-failed", f"the query cannot be answered: {error}")
    return bool(results)


def _solutions(query: Query, results: ox.QuerySolutions, nodes: _Nodes) -> Solutions:
    variables = [variable.value for variable in results.variables]
    assigned = {name[1:] for name in query.after("AS")}
    computed = [place for place, name in enumerate(variables) if name in assigned]
    rows = [nodes.row(solution, computed) for solution in results]
    if not any(query.after("ORDER")):
        rows.sort(key=lambda row: [(isinstance(term, Literal), term or "") for term in row])
    return Solutions(variables, rows)


class _Nodes(dict[Term, Any]):
    """pyoxigraph's term for each of ours, and the way back."""

    def __init__(self, triples: Sequence[Triple]) -> None:
        self._triples = triples
        self._ours: dict[Any, Term] = {}
        self._blanks = 0

    def __missing__(self, term: Term) -> Any:
        try:
            node = self._node(term)
        except ValueError:  # real files have IRIs with spaces, and the like
            node = ox.NamedNode(_STAND_IN + quote(str(term), safe="", errors="surrogatepass"))
            self._ours[node] = term
        self[term] = node
        return node

    def _node(self, term: Term) -> Any:
        if not isinstance(term, Literal):
            return ox.BlankNode(f"n{len(self)}") if is_blank(term) else ox.NamedNode(term)
        if term.language:
            return ox.Literal(term.text, language=term.language)
        return ox.Literal(term.text, datatype=ox.NamedNode(term.datatype))

    def _term(self, node: Any) -> Term:
        if (term := self._ours.get(node)) is None:
            if isinstance(node, ox.Literal):
                term = Literal(node.value, node.datatype.value, node.language or "")
            elif isinstance(node, ox.BlankNode):
                self._blanks += 1
                term = f"_:b{self._blanks}"
            elif isinstance(node, ox.NamedNode):
                term = node.value
            else:
                raise RuntimeError("RDF 1.1 has no triple terms")
            self._ours[node] = term
        return term

    def row(self, nodes: Iterable[Any], computed: Sequence[int]) -> Row:
        """The terms at the `computed` places come from the query, and not from the graph."""
        found = list(nodes)
        row = [None if node is None else self._term(node) for node in found]
        for place, term in enumerate(row):
            if isinstance(term, Literal) and term.datatype != XSD_STRING and place not in computed:
                row[place] = self._as_written(found[place], found) or term
        return tuple(row)

    def _as_written(self, stored: Any, row: Sequence[Any]) -> Literal | None:
        """The spelling that a subject in the row has for the value, or else the only one."""
        by_subject = self._spellings.get(stored, {})
        near = {text for node in row if node is not None for text in by_subject.get(node, ())}
        choices = near or by_subject.get(None, set())
        return min(choices) if near or len(choices) == 1 else None

    @cached_property
    def _spellings(self) -> dict[Any, dict[Any, set[Literal]]]:
        """The store keeps "01"^^xsd:int as "1"^^xsd:integer. Under None are all the spellings."""
        typed = [t for t in self if isinstance(t, Literal) and t.datatype != XSD_STRING]
        scratch, link = ox.Store(), ox.NamedNode(_STAND_IN)
        scratch.extend(ox.Quad(ox.BlankNode(f"n{i}"), link, self[t]) for i, t in enumerate(typed))
        quads: Iterable[Any] = scratch
        stored = {typed[int(quad.subject.value[1:])]: quad.object for quad in quads}
        spellings: dict[Any, dict[Any, set[Literal]]] = {}
        for subject, _, value in self._triples:
            if isinstance(value, Literal) and value in stored:
                by_subject = spellings.setdefault(stored[value], {})
                for key in (None, self[subject]):
                    by_subject.setdefault(key, set()).add(value)
        return spellings

"""Questions to a store, answered from the closure as it is. No rule runs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from owlkit.model import Literal
from owlkit.model.graph import Term
from owlkit.reasoning.hierarchy import Hierarchy
from owlkit.reasoning.rules.language import Pattern, Var
from owlkit.reasoning.sparql.patterns import BasicQuery
from owlkit.reasoning.sql.database import among
from owlkit.reasoning.sql.ids import Kind, has_kind
from owlkit.reasoning.sql.store import Store
from owlkit.reasoning.sql.texts import interpret_literals, term_of, text_of
from owlkit.vocabulary import OWL_THING, RDF_TYPE, RDFS, RDFS_LABEL, is_reserved

_X, _Y = Var("x"), Var("y")


def _is_class(term: object) -> bool:
    return _is_iri(term) and (term == OWL_THING or not is_reserved(str(term)))


def _is_iri(term: object) -> bool:
    return isinstance(term, str) and not term.startswith("_:")


class Lookups:
    """`instances`, `types` and the like take an IRI and give IRIs, as `Reasoner`'s do entities."""

    def __init__(self, store: Store, *, keep_trivial: bool = False) -> None:
        self._database = store.database
        self._triples = store.closure.triples(keep_trivial=keep_trivial)

    def _spellings(self, term: Term) -> list[int]:
        """A literal stands for every spelling of its value."""
        text = meaning = text_of(term)
        if isinstance(term, Literal):
            meaning = next(interpret_literals([(text,)]))[2] or text
        query = "SELECT spelling FROM terms WHERE text = $1 OR text = $2 OR meaning = $2"
        return [number for (number,) in self._database.stream(query, [text, meaning])]

    def solutions(self, query: BasicQuery) -> list[tuple[Term | None, ...]]:
        """Sorted. An ASK has one empty row or none."""
        columns: dict[str, str] = {}
        conditions = ["TRUE", *self._conditions(query.patterns, columns)]
        tables = [f"triples t{index}" for index in range(len(query.patterns))] or ["(SELECT 1)"]
        wanted = [columns.get(name, "NULL") for name in query.selected or ()]
        outputs = ["1", *(f"{column} AS v{place}" for place, column in enumerate(wanted))]
        texts = ["1", *(f"term{place}.text" for place in range(len(wanted)))]
        joins = (f"LEFT JOIN terms term{i} ON term{i}.spelling = v{i}" for i in range(len(wanted)))
        limit = min(query.limit, 1) if query.selected is None else query.limit
        rows = self._database.stream(
            f"""WITH triples AS NOT MATERIALIZED ({self._triples})
            SELECT {", ".join(texts)} FROM (
                SELECT {"DISTINCT" * query.distinct} {", ".join(outputs)}
                FROM {", ".join(tables)} WHERE {" AND ".join(conditions)}
            ) {" ".join(joins)} ORDER BY ALL LIMIT {limit:d} OFFSET {query.offset:d}"""
        )
        return [tuple(text and term_of(text) for text in row[1:]) for row in rows]

    def _conditions(self, patterns: Sequence[Pattern], columns: dict[str, str]) -> Iterator[str]:
        """The column of each variable goes into `columns`."""
        for index, pattern in enumerate(patterns):
            for name, argument in zip(("s", "p", "spelling"), pattern, strict=True):
                column = f"t{index}.{name}"
                if not isinstance(argument, Var):
                    yield among(column, self._spellings(argument))
                elif columns.setdefault(argument.name, column) != column:
                    yield f"{column} = {columns[argument.name]}"

    def _values(self, pattern: Pattern) -> set[str]:
        """The IRIs that x can be."""
        rows = self.solutions(BasicQuery([pattern], [_X.name], distinct=True))
        return {str(term) for (term,) in rows if _is_iri(term)}

    def has(self, iri: str) -> bool:
        return bool(self._spellings(iri))

    def named(self, name: str) -> list[str]:
        """The IRIs that end in a short name."""
        query = f"""SELECT text FROM terms WHERE {has_kind("id", Kind.IRI)}
            AND (suffix(text, '#' || $1) OR suffix(text, '/' || $1)) ORDER BY text"""
        return [str(term_of(text)) for (text,) in self._database.stream(query, [f"{name}>"])]

    def labelled(self, label: str) -> list[str]:
        texts = (Literal(label), Literal(label, language="en"))
        return sorted(
            {iri for text in texts for iri in self._values(Pattern(_X, RDFS_LABEL, text))}
        )

    @cached_property
    def _hierarchy(self) -> Hierarchy:
        above: dict[str, list[str]] = defaultdict(list)
        links = BasicQuery([Pattern(_X, RDFS + "subClassOf", _Y)], [_X.name, _Y.name])
        for specific, general in self.solutions(links):
            if _is_class(specific) and _is_class(general):
                above[str(specific)].append(str(general))
        used = filter(_is_class, self._values(Pattern(_Y, RDF_TYPE, _X)))
        return Hierarchy([*above, *used], above)

    def superclasses(self, iri: str, direct: bool) -> list[str]:
        parents = self._hierarchy.parents(iri) if iri in self._hierarchy else [OWL_THING]
        return parents if direct else self._hierarchy.up_from(parents)

    def subclasses(self, iri: str, direct: bool) -> list[str]:
        children = self._hierarchy.children(iri) if iri in self._hierarchy else []
        return children if direct else self._hierarchy.down_from(children)

    def equivalents(self, iri: str, direct: bool) -> list[str]:
        return self._hierarchy.equivalents(iri) if iri in self._hierarchy else []

    def instances(self, iri: str, direct: bool) -> list[str]:
        found = self._values(Pattern(_X, RDF_TYPE, iri))
        for subclass in self.subclasses(iri, direct=True) if direct else ():
            found -= self._values(Pattern(_X, RDF_TYPE, subclass))
        return sorted(found)

    def types(self, iri: str, direct: bool) -> list[str]:
        found = {OWL_THING, *filter(_is_class, self._values(Pattern(iri, RDF_TYPE, _X)))}
        return self._hierarchy.lowest(found) if direct else sorted(found)

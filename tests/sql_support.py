"""Closures in a database, and the closure in memory that they must equal."""

import re
from itertools import count

from rules_support import rules

from owlkit.model.graph import Graph, is_blank
from owlkit.reasoning.rules.closure import Closure
from owlkit.reasoning.rules.expansion import Expansion
from owlkit.reasoning.rules.ruleset import load_rules
from owlkit.reasoning.sql.closure import DatabaseClosure
from owlkit.reasoning.sql.loading import ReadingOptions
from owlkit.reasoning.sql.texts import term_of, text_of
from owlkit.reasoning.sql.writing import sorted_texts

_file_numbers = count()


def ruleset(table="rl", extra="", without=()):
    return load_rules(table, without=without).plus(rules(extra))


def as_file(folder, triples):
    path = folder / f"graph-{next(_file_numbers)}.nt"
    lines = (" ".join(map(text_of, triple)) + " .\n" for triple in triples)
    path.write_text("# a graph\n" + "".join(lines), encoding="utf-8")
    return path


def in_memory(triples, chosen, keep_trivial=False):
    """None stands for a contradiction."""
    closure = Closure(chosen)
    closure.add_graphs([Graph(triples)])
    if closure.contradictory:
        return None
    return set(Expansion(closure, keep_trivial=keep_trivial).triples())


def held(closure, keep_trivial=False):
    """The triples of a DatabaseClosure, with each blank node's label as it was in its file."""

    def term(text):
        found = term_of(text)
        return re.sub(r"^_:f\d+-", "_:", found) if is_blank(found) else found

    query = sorted_texts(closure.database, closure.triples(keep_trivial=keep_trivial))
    rows = closure.database.rows(query)
    assert len(rows) == len(set(rows))
    return {tuple(map(term, row)) for row in rows}


def in_database(database, files, chosen, keep_trivial=False):
    """The files are added one after the other."""
    closure = DatabaseClosure(database)
    for file in files:
        addition = closure.add([str(file)], ReadingOptions(), lambda _: chosen)
    return None if addition.contradictory else held(closure, keep_trivial)


# Lines that SQL splits, and lines that it must leave to the reader.
AWKWARD_LINES = "\n".join(
    [
        "\ufeff# a comment, after a byte-order mark",
        "",
        '<a:s> <a:p> "plain" .',
        '<a:s> <a:p> "plain"^^<http://www.w3.org/2001/XMLSchema#string> .\r',
        r'<a:s> <a:p> "pl\u0061in" . # the same once more',
        r'<a:s> <a:p> "tab\t quote\" slash\\ . end\\" .',
        '<a:s> <a:p> "raw\ttab, \x01, \u2028, \x85 and \U0001f600"@en-GB .',
        '<a:s> <a:p> "caf\u00e9 \U0001f600"@fr .',
        r'<a:s> <a:p> "\u0000 \' \"^^<http://www.w3.org/2001/XMLSchema#string>" .',
        '<a:s> <a:p> "\'); DROP TABLE facts; -- ${x} $1 ? %" .',
        f'<a:s> <a:p> "{chr(92) * 6000}" .',
        '<a:s> <a:p> "" .',
        r"<a:\u00e9> <a:p> <a:é'é> .",
        "<a:s>\t<a:p>   _:b1.",
        "_:b1 <a:p> _:genid1 .",
        "_:genid1  <a:p> _:é.x .",
        "<a:s> <a:p> <a:one> .\r<a:s> <a:p> <a:two> .",
        "<a:s> <a:p> <a:last> .",
    ]
)

"""Gives each term an id, inside the database."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from owlkit.datatypes import OWL2_DATATYPES
from owlkit.model.graph import Term
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.reasoning.sql.database import Database, union
from owlkit.reasoning.sql.ids import KINDS, Kind, has_kind
from owlkit.reasoning.sql.texts import interpret_literals, term_of, text_of
from owlkit.vocabulary import RDF_LANG_STRING

DATATYPES: Final = OWL2_DATATYPES | {RDF_LANG_STRING}

# Most literals are strings that are surely well typed and mean their own text.
_PLAIN_STRING: Final = (
    r"""regexp_like(text, '\A"[^\x{FFFE}\x{FFFF}]*"(@[a-z0-9-]+)?\z')"""
    " AND instr(text, 'u0000') = 0"
)
_CONTAINER_PROPERTY: Final = r"\A<http://www\.w3\.org/1999/02/22-rdf-syntax-ns#_[1-9][0-9]*>\z"
_KIND: Final = f"""CASE substr(fresh.text, 1, 1)
    WHEN '"' THEN {Kind.VALUE}
    WHEN '_' THEN {Kind.BLANK}
    ELSE CASE WHEN regexp_like(fresh.text, '{_CONTAINER_PROPERTY}')
        THEN {Kind.CONTAINER_PROPERTY} ELSE {Kind.IRI} END
    END"""


def _load_constants(database: Database, constants: Iterable[Term]) -> None:
    kinds: dict[Term, int] = dict.fromkeys(DATATYPES, Kind.DATATYPE.value)
    kinds[SAME_AS] = Kind.SAME_AS.value
    rows = sorted((text_of(term), kinds.get(term)) for term in set(constants))
    database.load("constants", {"text": "STRING", "kind": "BIGINT"}, rows)


def look_up(database: Database, constants: Iterable[Term]) -> dict[Term, tuple[int, int]]:
    """The id and the spelling of each that the dictionary has."""
    _load_constants(database, constants)
    query = "SELECT text, id, spelling FROM terms SEMI JOIN constants USING (text)"
    return {term_of(text): (number, spelling) for text, number, spelling in database.rows(query)}


def encode(database: Database, constants: Iterable[Term], *, by_value: bool) -> None:
    """Turn the texts of `staged` into the ids of `added`. The constants get ids as well."""
    _load_constants(database, [*constants, *DATATYPES, SAME_AS])
    texts = [f"SELECT {column} AS text FROM staged WHERE s IS NOT NULL" for column in "spo"]
    texts.append("SELECT text FROM constants")
    database.create(
        "fresh",
        f"SELECT * FROM (SELECT DISTINCT text FROM ({union(texts)})) ANTI JOIN terms USING (text)",
    )
    _number_fresh_terms(database)
    _add_terms(database, by_value=by_value)
    database.create(
        "added",
        """SELECT s.id AS s, p.id AS p, o.id AS o, o.spelling, staged.file, staged.line
        FROM staged
        JOIN terms p ON p.text = staged.p
        JOIN terms o ON o.text = staged.o
        JOIN terms s ON s.text = staged.s""",
    )
    database.drop("staged", "fresh", "interpreted", "numbered", "new_terms")


def _number_fresh_terms(database: Database) -> None:
    database.transform(
        "interpreted",
        {"text": "STRING", "kind": "BIGINT", "meaning": "STRING"},
        f"""SELECT text FROM fresh WHERE substr(text, 1, 1) = '"' AND NOT ({_PLAIN_STRING})""",
        interpret_literals,
    )
    first = database.number("SELECT max(spelling) FROM terms") // KINDS + 1
    database.create(
        "numbered",
        f"""SELECT fresh.text, interpreted.meaning,
            ({first} + {database.serial}) * {KINDS}
                + coalesce(constants.kind, interpreted.kind, {_KIND}) AS spelling
        FROM fresh
        LEFT JOIN constants ON constants.text = fresh.text
        LEFT JOIN interpreted ON interpreted.text = fresh.text""",
    )


def _add_terms(database: Database, *, by_value: bool) -> None:
    values = union(
        f"SELECT coalesce(meaning, text) AS meaning, spelling FROM {table}"
        f" WHERE {has_kind('spelling', Kind.VALUE) if by_value else 'FALSE'}"
        for table in ("terms", "numbered")
    )
    database.create(
        "new_terms",
        f"""SELECT coalesce(shared.id, spelling) AS id, spelling, text, numbered.meaning
        FROM numbered LEFT JOIN (
            SELECT meaning, min(spelling) AS id FROM ({values}) GROUP BY meaning HAVING count(*) > 1
        ) shared ON shared.meaning = coalesce(numbered.meaning, text)""",
    )
    database.append("terms", "new_terms")

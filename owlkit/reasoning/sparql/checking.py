"""Reads a query before it runs: locates its mistakes, and refuses SERVICE."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import Final, NoReturn

import pyoxigraph

from owlkit.findings import ParseError
from owlkit.limits import MAX_NESTING
from owlkit.spelling import did_you_mean
from owlkit.syntax.source import Source

_TOKEN: Final = re.compile(
    r"""(?P<comment>\#[^\n\r]*)
    |(?P<string>"{3}(?:[^"\\]|\\.|"(?!""))*+"{3}|'{3}(?:[^'\\]|\\.|'(?!''))*+'{3}
        |"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?P<iri><[^\x00-\x20<>"{}|^`]*>)
    |(?P<variable>[?$]\w+)
    |(?P<name>(?:[^\W\d][\w-]*(?:\.+[\w-]+)*)?:(?:[\w:%-]|\\.|\.+(?=[\w:%-]))*)
    |(?P<word>@?\w[\w-]*)
    |(?P<mark>\S)""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPED_LETTER: Final = re.compile(r"\\\\|\\(?:u|U0000)00([46][1-9A-Fa-f]|[57][0-9Aa])")
_UPDATES: Final = {"INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "COPY", "MOVE", "ADD"}
# pyoxigraph reports a position up to a keyword's length past the mistake.
_PADDING: Final = " " * 24
_REASONS: Final = {
    "Duplicated variable name": "a variable is selected twice",
    "variable that is unbound": "a selected variable is neither grouped by nor aggregated",
    "SELECT * is not authorized": "SELECT * does not go with GROUP BY",
    "overrides an existing variable": "AS names a variable that already has a value",
}


class Query:
    """A query that parses and that has no SERVICE. Making one raises ParseError otherwise."""

    def __init__(self, source: Source, prefixes: Mapping[str, str]) -> None:
        self.source = source
        self.tokens = [t for t in _TOKEN.finditer(source.text) if t.lastgroup != "comment"]
        self.prefixes = {name: iri for name, iri in prefixes.items() if _is_iri(iri)}
        self._check_nesting()
        if self._failure(source.text) is not None:
            self._explain()

    def after(self, keyword: str) -> Iterator[str]:
        """The token that follows each use of a keyword."""
        for token, following in zip(self.tokens, self.tokens[1:], strict=False):
            if token[0].upper() == keyword:
                yield following[0]

    def run(self, store: pyoxigraph.Store) -> object:
        return _run(store, self.source.text, self.source.base, self.prefixes)

    def _failure(self, text: str) -> str | None:
        """What pyoxigraph's parser says of the text, once "service" is misspelt all through it.

        In a string, a name or a comment that changes nothing, and as a keyword it no longer parses.
        So the parser that will run the query decides, and no way of spelling it gets past.
        """
        prefixes = {_misspelt(name): iri for name, iri in self.prefixes.items()}
        try:
            _run(pyoxigraph.Store(), _misspelt(text), self.source.base, prefixes)
        except SyntaxError as error:
            return str(error)
        except RuntimeError:
            pass  # it parsed, and will say the same when it runs
        return None

    def fail(self, offset: int, code: str, message: str, help: str | None = None) -> NoReturn:
        raise ParseError([self.source.finding(offset, code, message, help)])

    def _check_nesting(self) -> None:
        depths = accumulate((t[0] in "({[") - (t[0] in ")}]") for t in self.tokens)
        for token, depth in zip(self.tokens, depths, strict=True):
            if depth > MAX_NESTING:
                self.fail(token.start(), "query-syntax", f"this is nested over {MAX_NESTING} deep")

    def _explain(self) -> NoReturn:
        declared = {*self.prefixes, *(name[:-1] for name in self.after("PREFIX")), "_"}
        for token in self.tokens:
            prefix = token[0].partition(":")[0]
            is_unknown = token.lastgroup == "name" and prefix not in declared
            if token.lastgroup == "word" or is_unknown or token[0] == "\\":
                self._check_keyword(token.start(), token[0].upper())
            if is_unknown:
                hint = did_you_mean(prefix, declared) or f"add PREFIX {prefix}: <…>"
                self.fail(token.start(), "query-syntax", f"the prefix {prefix}: is unknown", hint)
        self._locate()

    def _check_keyword(self, offset: int, word: str) -> None:
        ahead = _unescaped(self.source.text[offset : offset + 100])
        if re.match(r"(?i)(\d*|true|false)service(silent)?\b", ahead):
            hint = "download the data, and import it or query it as a file"
            self.fail(offset, "service-refused", "SERVICE is refused: no network is used", hint)
        if word in _UPDATES:
            hint = "use SELECT, ASK, CONSTRUCT or DESCRIBE"
            self.fail(offset, "query-syntax", f"{word} is an update, and not a query", hint)

    def _locate(self) -> NoReturn:
        """Parse again with the words far apart, so that the position falls in the faulty one."""
        words: list[tuple[int, str]] = []
        for token in self.tokens:
            if words and words[-1][0] + len(words[-1][1]) == token.start():
                words[-1] = words[-1][0], words[-1][1] + token[0]
            else:
                words.append((token.start(), token[0]))
        padded = "".join(word.replace("\n", " ") + _PADDING for _, word in words)
        failure = self._failure(padded) or ""
        reason = next((text for clue, text in _REASONS.items() if clue in failure), None)
        position = re.match(r"error at \d+:(\d+)", failure)
        starts = list(accumulate((len(word) + len(_PADDING) for _, word in words), initial=0))
        index = bisect_right(starts, int(position[1]) - 1) - 1 if position else 0
        if reason:
            selects = (start for start, word in words[: index + 1] if word.upper() == "SELECT")
            self.fail(max(selects, default=0), "query-syntax", reason)
        if index >= len(words):
            self.fail(len(self.source.text.rstrip()), "query-syntax", "the query ends too soon")
        offset, word = words[index]
        for hidden in re.finditer("(?i)service", word):  # as in 1<2)SERVICE…>, which is no IRI
            self._check_keyword(offset + hidden.start(), "")
        self.fail(offset, "query-syntax", f"SPARQL does not allow {word[:40]!r} here")


def _run(store: pyoxigraph.Store, text: str, base: str, prefixes: dict[str, str]) -> object:
    """FROM is ignored: there is one graph."""
    return store.query(
        text,
        base_iri=base if _is_iri(base) else None,
        prefixes=prefixes,
        default_graph=pyoxigraph.DefaultGraph(),
    )


def _unescaped(text: str) -> str:
    return _ESCAPED_LETTER.sub(lambda found: chr(int(found[1], 16)) if found[1] else found[0], text)


def _misspelt(text: str) -> str:
    return re.sub("(?i)(ser)v(?=ice)", r"\1q", _unescaped(text))


def _is_iri(text: str) -> bool:
    try:
        pyoxigraph.NamedNode(text)
    except ValueError:
        return False
    return True

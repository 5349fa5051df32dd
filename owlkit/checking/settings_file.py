"""Reads owlkit.toml or pyproject.toml, and says on which line a setting is wrong."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Any, TypeVar, get_args

from owlkit.checking.codes import LINT_CODES, entries
from owlkit.checking.settings import Project, Settings
from owlkit.findings import Finding, Location, ParseError, Severity, in_file_order
from owlkit.profiles import PROFILES, profile_named
from owlkit.profiles.expressivity import HOW_TO_NAME, is_name
from owlkit.spelling import did_you_mean
from owlkit.syntax.decoding import decode
from owlkit.syntax.source import Source

T = TypeVar("T")

# The way from the top of the file to a value: keys, and positions in arrays of tables.
Keys = tuple[str | int, ...]

_TYPE_NAMES = {bool: "true or false", str: "a string", list: "a list", dict: "a table"}


class _Wrong(Exception):
    """`word` is the part of the value that is at fault, if one is."""

    def __init__(self, message: str, help: str | None = None, word: str = "") -> None:
        self.message, self.help, self.word = message, help, word


def _typed(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        listed = f'write ["{value}"]' if kind is list and isinstance(value, str) else None
        raise _Wrong(f"must be {_TYPE_NAMES[kind]}", listed)
    return value


def _strings(value: object) -> tuple[str, ...]:
    items = _typed(value, list)
    if not all(isinstance(item, str) for item in items):
        raise _Wrong("must be a list of strings")
    return tuple(items)


def _choice(word: str, choices: Collection[str], noun: str) -> str:
    if word not in choices:
        listed = f"choose from {', '.join(choices)}" if len(choices) < 20 else None
        raise _Wrong(
            f"has {word!r}, which is no {noun}", did_you_mean(word, choices) or listed, word
        )
    return word


def _profiles(value: object) -> tuple[str, ...]:
    return tuple(_choice(profile_named(w) or w, PROFILES, "profile") for w in _strings(value))


def _logic(value: object) -> str:
    if not is_name(name := _typed(value, str)):
        raise _Wrong("is not the name of a description logic", HOW_TO_NAME, name)
    return name


def _seconds(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not value >= 0:
        raise _Wrong("must be a number of seconds")
    return value


def _lint(value: object) -> tuple[str, ...]:
    if isinstance(value, bool):
        return LINT_CODES if value else ()
    return tuple(_choice(word, LINT_CODES, "optional rule") for word in _strings(value))


def _severities(value: object) -> dict[str, str]:
    return {
        _choice(code, entries(), "code"): _choice(str(level), get_args(Severity), "severity")
        for code, level in _typed(value, dict).items()
    }


def _tables(value: object) -> list[dict[str, object]]:
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise _Wrong("must be an array of tables", "head each with double brackets")
    return value


Readers = dict[str, Callable[[object], Any]]

OVERRIDABLE: Readers = {
    "require": _profiles,
    "max-expressivity": _logic,
    "reason": lambda value: _typed(value, bool),
    "timeout": _seconds,
    "lint": _lint,
    "severity": _severities,
    "ignore": lambda value: tuple(_choice(code, entries(), "code") for code in _strings(value)),
    "catalogs": _strings,
}
TOP_LEVEL: Readers = OVERRIDABLE | {
    "baseline": lambda value: _typed(value, str),
    "exclude": _strings,
    "overrides": _tables,
}
OVERRIDE: Readers = OVERRIDABLE | {"paths": _strings}


def read_project(file: Path, data: bytes) -> Project | None:
    """None for a pyproject.toml with no [tool.owlkit]. Raises ParseError."""
    source = decode(data, os.path.relpath(file))
    table, keys = _parse(source), Keys()
    if file.name == "pyproject.toml":
        tools, keys = table.get("tool"), ("tool", "owlkit")
        if not isinstance(tools, dict) or not isinstance(table := tools.get("owlkit", 0), dict):
            return None
    return _Reader(source, file.parent).project(table, keys)


def _parse(source: Source) -> dict[str, Any]:
    try:
        return tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as error:
        message, _, place = str(error).partition(" (at ")
        numbers = [int(number) for number in re.findall(r"\d+", place)]
        at = Location(source.name, *numbers[:2]) if numbers else len(source.text.rstrip())
    except RecursionError:
        message, at = "it nests too deeply", 0
    raise ParseError([source.finding(at, "bad-setting", f"this is not valid TOML: {message}")])


class _Reader:
    def __init__(self, source: Source, folder: Path) -> None:
        self._source = source
        self._folder = folder
        self._errors: list[Finding] = []

    def project(self, table: dict[str, object], keys: Keys) -> Project:
        top = self._values(table, TOP_LEVEL, keys)
        overrides = []
        for number, override in enumerate(top.pop("overrides", ())):
            changes = self._values(override, OVERRIDE, where := (*keys, "overrides", number))
            if "paths" not in override:
                self._report(where, "an override needs `paths`", 'such as paths = ["imports/"]')
            overrides.append((changes.pop("paths", ()), changes))
        if self._errors:
            raise ParseError(in_file_order(self._errors))
        exclude = top.pop("exclude", ())
        return Project(self._folder, Settings().changed(top), exclude, tuple(overrides))

    def _values(self, table: dict[str, object], readers: Readers, keys: Keys) -> dict[str, Any]:
        values = {}
        for key, value in table.items():
            if key not in readers:
                self._unknown((*keys, key), readers)
                continue
            try:
                values[key.replace("-", "_")] = readers[key](value)
            except _Wrong as wrong:
                self._report((*keys, key), f"`{key}` {wrong.message}", wrong.help, wrong.word)
        if "catalogs" in values:
            values["catalogs"] = tuple(self._folder / name for name in values["catalogs"])
        if "baseline" in values:
            values["baseline"] = self._folder / values["baseline"]
        return values

    def _unknown(self, keys: Keys, known: Collection[str]) -> None:
        key = str(keys[-1])
        if key in TOP_LEVEL:
            help = "it cannot be overridden: move it above the first table"
        elif key == "tool":
            help = "in owlkit.toml, settings stand at the top, with no [tool.owlkit]"
        else:
            help = did_you_mean(key, known) or f"the settings are {', '.join(known)}"
        at = self._offset(keys)
        self._errors.append(
            self._source.finding(at, "unknown-setting", f"there is no setting `{key}` here", help)
        )

    def _report(self, keys: Keys, message: str, help: str | None, word: str = "") -> None:
        at = self._offset(keys)
        at = max(at, self._source.text.find(word, at))
        self._errors.append(self._source.finding(at, "bad-setting", message, help))

    def _offset(self, keys: Keys) -> int:
        """Where a key is written. Inside an inline table, the first such word after its start."""
        text = self._source.text
        shared, offset = 0, 0
        for written, start in _written_keys(text):
            if written[: len(keys)] == keys:
                return start
            if written == keys[: len(written)] and len(written) > shared:
                shared, offset = len(written), start
        return max(offset, text.find(str(keys[-1]), offset))


def _written_keys(text: str) -> Iterator[tuple[Keys, int]]:
    """The full key of each header and each assignment, with its offset. tomllib keeps neither."""
    table: Keys = ()
    lengths: dict[Keys, int] = {}  # of the arrays of tables
    pattern = r"""^[ \t]*+(\[{0,2})[ \t]*+([\w"'][\w"'. -]*+)[\]=]"""
    for match in re.finditer(pattern, text, re.MULTILINE):
        parts = [part.strip("\"' ") for part in match[2].split(".")]
        if not match[1]:
            yield (*table, *parts), match.start(2)
            continue
        table = ()
        for position, part in enumerate(parts, 1):
            table = (*table, part)
            if match[1] == "[[" and position == len(parts):
                lengths[table] = lengths.get(table, 0) + 1
            if table in lengths:
                table = (*table, lengths[table] - 1)
        yield table, match.start(2)

"""The settings that apply to a file: the nearest settings file's, its overrides, then flags."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from owlkit.findings import Severity

SETTINGS_FILES = ("owlkit.toml", "pyproject.toml")

# Values by the names of the fields of `Settings`.
Changes = Mapping[str, Any]

_WILDCARDS = {"**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}


class Settings(NamedTuple):
    require: tuple[str, ...] = ()
    max_expressivity: str | None = None
    reason: bool = False
    timeout: float | None = None
    lint: tuple[str, ...] = ()
    severity: Mapping[str, Severity] = MappingProxyType({})
    ignore: tuple[str, ...] = ()
    catalogs: tuple[Path, ...] = ()
    baseline: Path | None = None

    def changed(self, changes: Changes) -> Settings:
        """Severities and ignored codes add up; any other value takes the old one's place."""
        return self._replace(**changes)._replace(
            severity={**self.severity, **changes.get("severity", {})},
            ignore=(*self.ignore, *changes.get("ignore", ())),
        )


def _glob(pattern: str) -> str:
    """As in .gitignore: with no slash it matches at any depth, and a folder has all inside it."""
    pattern = pattern.rstrip("/")
    anchored = pattern.removeprefix("./").lstrip("/") if "/" in pattern else f"**/{pattern}"
    pieces = re.split(r"(\*\*/|\*\*|\*|\?)", anchored)
    return "".join(_WILDCARDS.get(piece) or re.escape(piece) for piece in pieces) + "(?:/.*)?"


class Project(NamedTuple):
    """One settings file. Its patterns and paths start at `folder`."""

    folder: Path
    settings: Settings = Settings()
    exclude: tuple[str, ...] = ()
    overrides: tuple[tuple[tuple[str, ...], Changes], ...] = ()

    def matches(self, file: Path, patterns: Iterable[str]) -> bool:
        inside = file.relative_to(self.folder) if file.is_relative_to(self.folder) else file
        return any(re.fullmatch(_glob(pattern), inside.as_posix()) for pattern in patterns)

    def for_file(self, file: Path) -> Settings:
        settings = self.settings
        for patterns, changes in self.overrides:
            if self.matches(file, patterns):
                settings = settings.changed(changes)
        return settings


def absolute(file: str | Path) -> Path:
    """Without `..`, but with links kept, so that patterns see the path that the user sees."""
    return Path(os.path.abspath(file))


class SettingsFinder:
    """Reads each settings file once. With `config`, that one applies to every file."""

    def __init__(self, config: Path | None = None, flags: Changes | None = None) -> None:
        self._flags = flags or {}
        self._projects: dict[Path, Project] = {}
        self._forced = None
        if config is not None:
            self._forced = _read(absolute(config)) or Project(absolute(config).parent)

    def for_file(self, file: str | Path) -> Settings:
        path = absolute(file)
        return self._project(path.parent).for_file(path).changed(self._flags)

    def excludes(self, file: str | Path) -> bool:
        path = absolute(file)
        project = self._project(path.parent)
        return project.matches(path, project.exclude)

    def _project(self, start: Path) -> Project:
        if self._forced is not None:
            return self._forced
        passed, project = [], None
        for folder in (start, *start.parents):
            passed.append(folder)
            project = self._projects.get(folder) or _in_folder(folder)
            if project is not None:
                break
        found = project or Project(passed[-1])
        self._projects.update(dict.fromkeys(passed, found))
        return found


def _in_folder(folder: Path) -> Project | None:
    files = (folder / name for name in SETTINGS_FILES)
    return next(filter(None, (_read(file) for file in files if os.path.isfile(file))), None)


def _read(file: Path) -> Project | None:
    data = file.read_bytes()
    if file.name == "pyproject.toml" and b"owlkit" not in data:
        return None
    from owlkit.checking.settings_file import read_project  # most runs need no TOML parser

    return read_project(file, data)

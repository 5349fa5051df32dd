"""The ontologies in the files and folders that a user names."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator

from owlkit.syntax import SYNTAXES

EXTENSIONS = ("owl", *(syntax.name for syntax in SYNTAXES))

_ENDINGS = tuple(f".{extension}{packed}" for extension in EXTENSIONS for packed in ("", ".gz"))
_SKIPPED_FOLDERS = frozenset({"node_modules", "site-packages", "venv", "__pycache__"})


def ontology_files(paths: Iterable[str], is_excluded: Callable[[str], bool]) -> list[str]:
    """Each file once. One that is named outright counts whatever its extension."""
    found: dict[str, str] = {}
    for path in paths:
        for file in _not_ignored(path, list(_walk(path))) if os.path.isdir(path) else [path]:
            if not is_excluded(file):
                found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def _walk(top: str) -> Iterator[str]:
    for folder, folders, names in os.walk(top, onerror=_fail):
        folders[:] = sorted(n for n in folders if n[0] != "." and n not in _SKIPPED_FOLDERS)
        for name in sorted(names):
            file = os.path.normpath(os.path.join(folder, name))
            if name[0] != "." and name.lower().endswith(_ENDINGS) and os.path.isfile(file):
                yield file


def _fail(error: OSError) -> None:
    raise error


def _not_ignored(folder: str, files: list[str]) -> list[str]:
    """Without those that git ignores, unless it ignores the whole folder that was asked for."""
    import subprocess

    inside = [os.fsencode(os.path.relpath(file, folder)) for file in files]
    try:
        answer = subprocess.run(
            ["git", "check-ignore", "-z", "--stdin"],
            cwd=folder,
            input=b"\0".join(inside),
            capture_output=True,
        )
    except OSError:  # no git
        return files
    ignored = set(answer.stdout.split(b"\0"))
    return [file for file, name in zip(files, inside, strict=True) if name not in ignored] or files

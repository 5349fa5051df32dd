"""Findings that are known and put up with, so that only new ones count."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

from owlkit.checking.settings import absolute
from owlkit.documents.atomic import replacing
from owlkit.findings import Finding, Location, ParseError

# These are about a name, and stand at whichever of its axioms comes first.
_ABOUT_A_NAME = frozenset(
    {
        "illegal-punning",
        "inconsistent",
        "inferred-equivalence",
        "lite-punning",
        "misspelt-name",
        "reserved-vocabulary",
        "subclass-cycle",
        "undeclared-entity",
        "unknown-datatype",
        "unsatisfiable-class",
    }
)
# What an unrelated edit may change: labels, blank nodes' ids, counts and line numbers.
_INCIDENTAL = re.compile(
    r"(?<=[\w>]) '.*?'(?=[ ,:)]|$)|(?<=_:)[\w-]+|, and with it .*|(?<=\bline )\d+|[\d,]+ (?=more\b)"
)
# How a name is spelt depends on the prefixes of the file that imports it.
_NAMESPACE = re.compile(r"<[^<>\s]*[#/:](?=[^<>\s#/:]+>)|(?<=[\w-])>|(?<![\w<])[\w.-]*:(?=\w)")
_WRITE_IT = "write it with `owlkit check --baseline FILE --write-baseline`"


class Entry(NamedTuple):
    """A finding without its line. `file` is relative to the baseline."""

    file: str
    code: str
    message: str
    axiom: str


class Baseline:
    def __init__(self, path: Path, *, must_exist: bool = True) -> None:
        self._path = path
        self._folder = absolute(path).parent
        self._known = self._read() if must_exist or path.exists() else Counter()

    def _read(self) -> Counter[Entry]:
        name = os.path.relpath(self._path)
        try:
            rows = json.loads(self._path.read_bytes())["findings"]
            return Counter(Entry(*(str(row[field]) for field in Entry._fields)) for row in rows)
        except OSError as error:
            at, problem = Location(name), f"cannot be read: {error.strerror}"
        except json.JSONDecodeError as error:
            at, problem = Location(name, error.lineno, error.colno), f"is not JSON: {error.msg}"
        except (ValueError, LookupError, TypeError, RecursionError):
            at, problem = Location(name), "is not a list of findings"
        raise ParseError([Finding(at, "bad-baseline", f"the baseline {problem}", help=_WRITE_IT)])

    def _relative(self, file: str) -> str:
        return Path(os.path.relpath(file, self._folder)).as_posix()

    def _entry(self, finding: Finding) -> Entry:
        def steady(text: str) -> str:
            # Relative IRIs resolve against the place of the checkout.
            return _INCIDENTAL.sub("", text.replace(self._folder.as_uri(), "."))

        axiom = None if finding.code in _ABOUT_A_NAME else finding.axiom
        stated = "" if axiom is None else steady(str(axiom.without_annotations()))
        # Why an import is missing is told with paths that start at the working folder.
        message = _NAMESPACE.sub("", steady(finding.message.partition(" is left out: ")[0]))
        return Entry(self._relative(finding.file), finding.code, message, stated)

    def take(self, finding: Finding) -> bool:
        """Whether the finding is known. An entry excuses one finding, so a repeat of it is new."""
        entry = self._entry(finding)
        self._known[entry] -= 1
        return self._known[entry] >= 0

    def write(self, findings: Iterable[Finding], checked: Collection[str]) -> None:
        """Entries of files that were not checked stay, if the files still exist."""
        renewed = set(map(self._relative, checked))
        kept = [
            entry
            for entry in self._known.elements()
            if entry.file not in renewed and os.path.exists(self._folder / entry.file)
        ]
        entries = sorted([*kept, *map(self._entry, findings)])
        rows = ",\n".join(json.dumps(entry._asdict(), ensure_ascii=False) for entry in entries)
        with replacing(self._path) as file:  # one entry a line, for git
            file.write(f'{{"findings": [\n{rows}\n]}}\n'.encode(errors="backslashreplace"))

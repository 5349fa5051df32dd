"""Loads the two sides of a comparison, from files or as git hands them to a diff driver."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from owlkit.documents import Loader
from owlkit.documents.document import STANDARD_STREAM, Document, read_bytes
from owlkit.model import Ontology
from owlkit.model.ontology import Origin

_NO_FILE = ("/dev/null", os.devnull)
# path, then the file, hash and mode of each side; for a rename, the new path and a summary too.
GIT_ARGUMENT_COUNTS = (7, 9)


class Version(NamedTuple):
    """`file` holds the content, `path` is where it belongs, and `name` is what reports call it."""

    file: str
    path: str
    name: str

    @classmethod
    def of_file(cls, file: str) -> Version:
        return cls(file, file, file)

    @property
    def exists(self) -> bool:
        return self.file not in _NO_FILE

    def load(
        self, loader: Loader, syntax: str | None, base: str | None, *, strict: bool
    ) -> Ontology:
        if not self.exists:
            return Ontology(origin=Origin(self.file))
        if self.name == self.file:
            return loader.load(self.file, syntax=syntax, base=base)
        # git's copy is in a temporary folder, but its imports are beside the real file.
        data, folder = read_bytes(Path(self.file)), Path(self.path).parent
        document = Document(
            data, self.name, base or "", folder=folder, syntax=syntax, strict=strict
        )
        return loader.ontology(document)


def from_git(arguments: Sequence[str]) -> tuple[Version, Version]:
    old_path, old_file, _, _, new_file, _, _, *renamed = arguments
    new_path = renamed[0] if renamed else old_path
    return Version(old_file, old_path, f"a/{old_path}"), Version(
        new_file, new_path, f"b/{new_path}"
    )


def common_base(old: Version, new: Version) -> str | None:
    """Relative IRIs get one base on both sides, or else a mere copy would differ in all of them."""
    paths = [side.path for side in (old, new) if side.exists and side.path != STANDARD_STREAM]
    return Path(os.path.abspath(paths[0])).as_uri() if paths else None

"""How the files of one run are read."""

from __future__ import annotations

from pathlib import Path

from owlkit.checking.settings import SettingsFinder
from owlkit.documents import Loader
from owlkit.model import Ontology


class Reader:
    """Files with the same catalogs share a loader, and so the imports that it has read."""

    def __init__(
        self,
        settings: SettingsFinder,
        *,
        syntax: str | None = None,
        base: str | None = None,
        fetch_imports: bool = False,
        strict: bool = False,
    ) -> None:
        self.settings = settings
        self.syntax = syntax
        self.base = base
        self.strict = strict
        self._fetch_imports = fetch_imports
        self._loaders: dict[tuple[Path, ...], Loader] = {}

    def loader(self, file: str) -> Loader:
        catalogs = self.settings.for_file(file).catalogs
        if catalogs not in self._loaders:
            self._loaders[catalogs] = Loader(
                catalogs=catalogs, fetch_imports=self._fetch_imports, strict=self.strict
            )
        return self._loaders[catalogs]

    def load(self, file: str, *, shared: bool = False) -> Ontology:
        """A `shared` file stays in memory, for later ones that may import it."""
        if shared and self.syntax is None and self.base is None:
            self.loader(file).share(file)
        return self.loader(file).load(file, syntax=self.syntax, base=self.base)

    def forget(self) -> None:
        """For when a file has changed, which may be another's import."""
        self._loaders.clear()

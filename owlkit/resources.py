"""Find the templates, schemas and code entries, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def resource(path: str) -> Path:
    """A file or folder by its path in the checkout, such as `templates` or `docs/codes`."""
    bundled = _PACKAGE / "_bundled"
    return (bundled if bundled.is_dir() else _PACKAGE.parent) / path

import pytest

from owlkit.progress import Budget
from owlkit.reasoning.sql.duck import DuckDatabase


@pytest.fixture
def database(tmp_path):
    duck = DuckDatabase(tmp_path, Budget(), memory_limit=200 * 10**6)
    yield duck
    duck.close()


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Make a file in the current folder, which is the test's own."""
    monkeypatch.chdir(tmp_path)

    def make(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return make

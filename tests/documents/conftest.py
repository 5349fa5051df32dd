import pytest


@pytest.fixture
def put(tmp_path, monkeypatch):
    """Write a file under a fresh working folder, and give its path."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write

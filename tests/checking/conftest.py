import pytest


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Writes files into an empty working folder."""
    monkeypatch.chdir(tmp_path)

    def write(files):
        for name, content in files.items():
            path = tmp_path / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path

    return write


@pytest.fixture
def check(cli):
    """Runs `check`, and gives the exit status and the findings."""

    def run(*arguments):
        result = cli("check", *arguments, "--format", "json")
        return result.status, result.json("check")["findings"]

    return run


@pytest.fixture
def places(check):
    """Runs `check`, and gives each finding as "file:line code"."""
    return lambda *arguments: [
        f"{found['file']}:{found['line']} {found['code']}" for found in check(*arguments)[1]
    ]

import io
import json
import sys
from pathlib import Path
from typing import NamedTuple

import jsonschema
import pytest
from hypothesis import HealthCheck, settings
from referencing import Registry, Resource

from owlkit.cli.main import run

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Result(NamedTuple):
    status: int
    out: str
    err: str

    def json(self, schema):
        """The JSON that was printed, checked against schemas/<schema>.schema.json."""
        schemas = {
            path.name: json.loads(path.read_text(encoding="utf-8"))
            for path in (ROOT / "schemas").glob("*.json")
        }
        registry = Registry().with_resources(
            (name, Resource.from_contents(contents)) for name, contents in schemas.items()
        )
        document = json.loads(self.out)
        validator = jsonschema.Draft202012Validator(
            schemas[f"{schema}.schema.json"], registry=registry
        )
        validator.validate(document)
        return document


@pytest.fixture
def cli(capfd, monkeypatch):
    """Run an owlkit command line in this process."""

    def call(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        status = run([str(argument) for argument in arguments])
        return Result(status, *capfd.readouterr())

    return call


@pytest.fixture
def fixtures():
    return ROOT / "fixtures"

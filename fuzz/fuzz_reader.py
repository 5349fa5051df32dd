"""Fuzz the reader of one syntax with atheris (`pip install atheris`).

    python fuzz/fuzz_reader.py ttl ttl-corpus -max_total_time=600

Any input must give a document or a located error, and a document must survive being written and
read again. The corpus folder is seeded from fixtures/; later arguments go to libFuzzer.
"""

from __future__ import annotations

import sys
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["owlkit"]):
    from owlkit.findings import Finding, ParseError
    from owlkit.model.graph import Graph
    from owlkit.syntax import BY_NAME, Syntax
    from owlkit.syntax.decoding import decode
    from owlkit.syntax.detection import detect
    from owlkit.syntax.source import Source

FIXTURES = Path(__file__).parent.parent / "fixtures"
BASE = "http://example.org/base/"


def check(syntax: Syntax, data: bytes) -> None:
    try:
        source = decode(data, "input", BASE, strict=len(data) % 4 == 0)
        with suppress(ParseError):
            detect(source)
        document = syntax.read(source)
    except ParseError as error:
        assert error.findings and all(finding.line for finding in error.findings), error
        return
    losses: list[Finding] = []
    written = "".join(syntax.write(document, losses))
    again = syntax.read(Source(written, "output", BASE))
    if losses:
        return
    if isinstance(document, Graph) and isinstance(again, Graph):
        assert len(set(again.triples)) == len(set(document.triples)), written
    assert "".join(syntax.write(again, losses)) == written, written


def main() -> None:
    if len(sys.argv) < 3 or sys.argv[1] not in BY_NAME:
        sys.exit(__doc__)
    syntax, corpus = BY_NAME[sys.argv[1]], Path(sys.argv[2])
    with atheris.instrument_imports(include=["owlkit"]):
        for module in ("reader", "writer"):
            import_module(f"owlkit.syntax.{syntax.long_name}.{module}")
    corpus.mkdir(parents=True, exist_ok=True)
    for seed in FIXTURES.rglob(f"*.{syntax.name}"):
        (corpus / seed.name).write_bytes(seed.read_bytes())
    options = [f"-artifact_prefix={corpus}/", "-timeout=10", "-max_len=4096"]
    atheris.Setup([sys.argv[0], *options, *sys.argv[2:]], partial(check, syntax))
    atheris.Fuzz()


if __name__ == "__main__":
    main()

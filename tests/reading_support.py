"""Short ways to read and write documents in a test."""

from pathlib import Path

import pytest

from owlkit.findings import ParseError
from owlkit.syntax.decoding import decode
from owlkit.syntax.detection import detect

SAMPLES = Path(__file__).parent.parent / "fixtures" / "reading"
BASE = "http://example.org/base"
E = "http://e/"
TURTLE_HEAD = f"@prefix : <{E}> .\n"


def sample(extension):
    return (SAMPLES / f"garden.{extension}").read_text(encoding="utf-8")


def read(data, name="input", *, strict=False, base=BASE):
    source = decode(data.encode() if isinstance(data, str) else data, name, base, strict=strict)
    return detect(source).read(source)


def refusal(data, name="input", **options):
    with pytest.raises(ParseError) as raised:
        read(data, name, **options)
    return raised.value.findings[0]


def written(syntax, document):
    losses = []
    text = "".join(syntax.write(document, losses))
    assert losses == []
    return text


def rdf_xml(body, doctype=""):
    """An RDF/XML document whose body starts on line 2."""
    namespaces = f'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="{E}"'
    return f"{doctype}<rdf:RDF {namespaces}>\n{body}\n</rdf:RDF>\n"

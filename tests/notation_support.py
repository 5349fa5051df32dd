"""Reading and writing text, for the tests of the notations."""

import pytest

from owlkit.findings import ParseError
from owlkit.syntax.source import Source


def read(syntax, text, **options):
    return syntax.read(Source(text, f"test.{syntax.name}", **options))


def write(syntax, ontology):
    losses = []
    return "".join(syntax.write(ontology, losses)), losses


def errors(syntax, text, **options):
    with pytest.raises(ParseError) as refusal:
        read(syntax, text, **options)
    return refusal.value.findings


def places(findings):
    return [(finding.code, finding.line, finding.column) for finding in findings]

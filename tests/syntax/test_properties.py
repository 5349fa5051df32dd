"""Any ontology survives any syntax, and any damaged file gives a result or a located error."""

from pathlib import Path

import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st

from owlkit import documents, model
from owlkit.comparing.difference import compare
from owlkit.documents.document import Document
from owlkit.findings import ParseError
from owlkit.syntax import DL_NOTATION, FUNCTIONAL, MANCHESTER, OWL_XML, SYNTAXES

FIXTURES = Path(__file__).parents[2] / "fixtures"
SIX = [syntax for syntax in SYNTAXES if syntax is not DL_NOTATION]
wild_ontologies = strategies.ontologies(strategies.nodes(model.Axiom, puns=True), declared=False)


@pytest.fixture(scope="module")
def trip(tmp_path_factory):
    folder = tmp_path_factory.mktemp("trips")

    def through(syntax, ontology):
        """The ontology as it is read back, its text, and what was said to be lost."""
        file = folder / f"trip.{syntax.name}"
        findings = documents.save(ontology, file, allow_loss=True)
        losses = [finding for finding in findings if finding.code == "not-expressible"]
        return documents.load(file), file.read_bytes(), losses

    return through


@settings(max_examples=50)
@given(ontology=strategies.ontologies())
def test_an_ontology_survives_each_syntax_and_writing_is_a_fixed_point(trip, ontology):
    for syntax in SIX:
        back, text, losses = trip(syntax, ontology)
        difference = compare(ontology, back)
        assert {s.node for s in difference.removed} <= {loss.axiom for loss in losses}, syntax.name
        assert losses or difference.same, syntax.name
        assert not losses or syntax not in (FUNCTIONAL, OWL_XML)
        assert trip(syntax, back)[1] == text, syntax.name


@settings(max_examples=40)
@given(ontology=wild_ontologies)
def test_puns_and_undeclared_names_are_kept_or_listed(trip, ontology):
    for syntax in (FUNCTIONAL, OWL_XML, MANCHESTER):
        back, _, losses = trip(syntax, ontology)
        assert ontology.axioms - back.axioms <= {loss.axiom for loss in losses}
        assert losses or back == ontology


@settings(max_examples=40)
@given(ontology=strategies.ontologies() | wild_ontologies)
def test_dl_notation_keeps_the_logical_axioms(trip, ontology):
    back, text, losses = trip(DL_NOTATION, ontology)
    left_out = {loss.axiom for loss in losses if not loss.help}
    kept = {axiom.without_annotations() for axiom in set(ontology.logical_axioms()) - left_out}
    assert set(back.logical_axioms()) == kept
    assert trip(DL_NOTATION, back)[1] == text


_PIECES = [
    *"()[]{}<>\"'\\#:;,.@^=&/ \n\0",
    "é",
    "⊑",
    "not ",
    "_:",
    "Annotations: ",
    "</",
    "]]>",
    "9" * 30,
]
_edits = st.tuples(
    st.floats(0, 1), st.integers(0, 12), st.sampled_from([b"", b"\xff", *map(str.encode, _PIECES)])
)


def _sample(syntax):
    stem = {"ofn": "notations/orchestra", "omn": "notations/orchestra", "dl": "notations/family"}
    return (FIXTURES / f"{stem.get(syntax.name, 'reading/garden')}.{syntax.name}").read_bytes()


@pytest.mark.parametrize("syntax", SYNTAXES, ids=lambda syntax: syntax.name)
@given(edits=st.lists(_edits, min_size=1, max_size=4))
def test_a_damaged_file_gives_a_result_or_a_located_error(syntax, edits):
    data = _sample(syntax)
    for place, length, piece in edits:
        start = int(place * len(data))
        data = data[:start] + piece + data[start + length :]
    try:
        document = Document(data, f"damaged.{syntax.name}", "http://example.org/")
        assert isinstance(documents.Loader().ontology(document), model.Ontology)
    except ParseError as error:
        assert error.findings
        assert all(1 <= finding.line <= data.count(b"\n") + 1 for finding in error.findings)

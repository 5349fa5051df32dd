"""A small case on a local Spark. Each of its jobs costs a good part of a second."""

import gzip

import pytest
from rules_support import graph
from sql_support import AWKWARD_LINES, as_file, held, in_memory, ruleset

from owlkit.findings import ParseError
from owlkit.progress import Budget
from owlkit.reasoning.sql.closure import DatabaseClosure
from owlkit.reasoning.sql.loading import ReadingOptions
from owlkit.reasoning.sql.spark import SparkDatabase
from owlkit.reasoning.sql.spark_session import has_java, spark_session
from owlkit.syntax import N_TRIPLES
from owlkit.syntax.decoding import decode

pytest.importorskip("pyspark")
pytestmark = [pytest.mark.spark, pytest.mark.skipif(not has_java(), reason="Spark needs Java")]


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")  # it is over before it is hot
        with spark_session("local[2]", tmp_path_factory.mktemp("spark")) as started:
            yield started


@pytest.fixture
def closure(session, tmp_path):
    (scratch := tmp_path / "it's [a]*").mkdir()
    return DatabaseClosure(SparkDatabase(session, scratch, Budget()))


def test_the_closure_is_the_one_in_memory(closure, tmp_path):
    data = graph(":A rdfs:subClassOf :B . :x a :A ; owl:sameAs :y .").triples
    (awkward := tmp_path / "_packed [1].nt").write_bytes(gzip.compress(AWKWARD_LINES.encode()))
    rules = ruleset(without=["eq-ref", "dt-diff"])
    closure.add([str(awkward), str(as_file(tmp_path, data))], ReadingOptions(), lambda _: rules)
    data += N_TRIPLES.read(decode(AWKWARD_LINES.encode(), "")).triples
    assert held(closure) == in_memory(data, rules)


def test_a_bad_line_is_located(closure, tmp_path):
    (file := tmp_path / "bad.nt").write_text('<a:s> <a:p> <a:o> .\n\n<a:s> <a:p> "open .\n')
    with pytest.raises(ParseError, match=r"bad\.nt:3:13: error\[unclosed-string\]"):
        closure.add([str(file)], ReadingOptions(), lambda _: ruleset())

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from helpers import EX
from rules_support import turtle

from owlkit.vocabulary import XSD

DATA = turtle(
    """:A rdfs:subClassOf :B . :x a :A ; :n "01"^^xsd:int ; :say "a,\\"b\\"\\tc"@en-GB .
    :y :n 1.0, 2 ; :service "SERVICE <a:b> { }" ."""
)


@pytest.fixture
def ask(cli):
    return lambda query, *options: cli("query", "-", "--sparql", query, *options, stdin=DATA)


def bindings(done):
    return done.json("query")["results"]["bindings"]


@pytest.mark.parametrize(("engine", "count"), [("rl", 1), ("rdfs", 1), ("none", 0)])
def test_a_query_sees_the_closure_and_the_files_prefixes(ask, engine, count):
    done = ask("SELECT ?x { ?x a :B }", "--engine", engine, "--format", "json")
    assert bindings(done) == [{"x": {"type": "uri", "value": EX + "x"}}] * count


def test_literals_come_back_as_written_but_computed_ones_do_not(ask):
    query = "SELECT ?n ?s (COUNT(*) AS ?c) { :x :n ?n ; :say ?s } GROUP BY ?n ?s"
    (row,) = bindings(ask(query, "--format", "json"))
    assert row["n"] == {"type": "literal", "value": "01", "datatype": XSD + "int"}
    assert row["s"]["xml:lang"] == "en-GB"
    assert row["c"] == {"type": "literal", "value": "1", "datatype": XSD + "integer"}


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("csv", f'x,s,u\r\n{EX}x,"a,""b""\tc",\r\n'),
        ("tsv", f'?x\t?s\t?u\n<{EX}x>\t"a,\\"b\\"\\tc"@en-GB\t\n'),
    ],
)
def test_the_w3c_text_formats(ask, format, expected):
    done = ask("SELECT ?x ?s ?u { ?x :say ?s }", "--format", format)
    assert done.out.replace("\r\n", "\n") == expected.replace("\r\n", "\n")


def test_a_table_keeps_the_order_asked_for(ask):
    lines = ask("SELECT ?x ?n { ?x :n ?n FILTER(?x = :y) } ORDER BY DESC(?n)").out.splitlines()
    assert lines == ["?x  ?n", "──  ───", ":y  2", ":y  1.0", "2 rows"]


def test_ask_and_construct(ask):
    assert ask("ASK { :x a :B }", "--format", "json").json("query")["boolean"] is True
    assert ask("ASK { :y a :B }").out == "false\n"
    done = ask("CONSTRUCT { ?x :m ?n } { ?x a :B ; :n ?n }", "--to", "nt")
    assert done.out == f'<{EX}x> <{EX}m> "01"^^<{XSD}int> .\n'


@pytest.mark.parametrize(
    ("query", "place", "words"),
    [
        ("SELECT * {\n  ?s ex:p ?o }", "2:6", "prefix ex:"),
        ("SELECT * {\n  ?s ?p ?o FILTRE (?o)\n  ?a ?b ?c }", "2:12", "FILTRE"),
        ("SELECT * {\n  ?s ?p ?o", "2:11", "ends too soon"),
        ("# count\nSELECT ?s { ?s ?p ?o } GROUP BY ?p", "2:1", "grouped"),
        ("INSERT DATA { :a :b :c }", "1:1", "update"),
        ("ASK " + "{" * 5000, "1:205", "nested"),
    ],
)
def test_a_mistake_is_located(ask, tmp_path, query, place, words):
    (tmp_path / "q.rq").write_text(query)
    done = ask(tmp_path / "q.rq")
    assert (done.status, done.out) == (2, "")
    assert f"q.rq:{place}: error[query-syntax]" in done.err
    assert words in done.err


def test_a_long_query_can_be_timed_out(ask):
    patterns = " . ".join(f"?s{n} ?p{n} ?o{n}" for n in range(4))
    assert ask(f"SELECT (COUNT(*) AS ?n) {{ {patterns} }}", "--timeout", "0").status == 3


@pytest.fixture(scope="module")
def endpoint():
    """A server on loopback, and the requests that it got."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def parse_request(self):
            requests.append(self.raw_requestline)
            return False

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/", requests
        server.shutdown()


@pytest.mark.parametrize(
    "clause",
    [
        "SERVICE <URL> { ?s ?p ?o }",
        "service silent <URL> { ?s ?p ?o }",
        "?a ?b ?c.SERVICESILENT<URL>{ ?s ?p ?o }",
        "?a :n 2SERVICE<URL>{ ?s ?p ?o }",
        "SERVICE#why\n<URL> { ?s ?p ?o }",
        "\\u0053ERVICE <URL> { ?s ?p ?o }",
        "FILTER EXISTS { SERVICE <URL> { ?s ?p ?o } }",
        "FILTER(1<2)SERVICE:x#>\n{ ?s ?p ?o }",
    ],
)
def test_service_is_refused_however_it_is_spelt(ask, endpoint, clause):
    url, requests = endpoint
    done = ask(f"PREFIX : <URL> SELECT * {{ {clause} }}".replace("URL", url))
    assert (done.status, requests) == (2, [])
    assert "service-refused" in done.err


def test_from_and_load_fetch_nothing(ask, endpoint):
    url, requests = endpoint
    assert ask(f"ASK FROM <{url}> {{ :x a :B }}").out == "true\n"
    assert (ask(f"LOAD <{url}>").status, requests) == (2, [])


def test_the_word_service_is_fine_elsewhere(ask):
    query = f"""PREFIX service: <{EX}> # SERVICE <a:b> {{}}
    SELECT ?service {{ ?service service:service "SERVICE <a:b> {{ }}" ; <{EX}service> [] }}"""
    assert bindings(ask(query, "--format", "json"))[0]["service"]["value"] == EX + "y"

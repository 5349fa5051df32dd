import gzip
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from helpers import EX, axiom, document
from mapping_support import codes, turtle, undeclaring

from owlkit import ParseError
from owlkit.documents import Loader, fetching, load
from owlkit.documents.document import Document

BASE = "http://example.org/base"
BASE_TEXT = turtle(":p a owl:ObjectProperty .", BASE)
USE = axiom("ObjectPropertyAssertion(:p :a :b)")


def importing(iri=BASE, body=":a :p :b .", own="http://example.org/main"):
    return turtle(f"<{own}> owl:imports <{iri}> .\n{body}", own)


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n{entries}\n</catalog>'


@pytest.mark.parametrize(
    "entries",
    [
        f'<uri name="{BASE}" uri="my lib/base"/>',
        f'<uri name="{BASE}" uri="my%20lib/base"/>',
        f'<group xml:base="my%20lib/"><!-- a note --><uri name="{BASE}" uri="base"/></group>',
        '<rewriteURI uriStartString="http://example.org/" rewritePrefix="my%20lib/"/>'
        '<rewriteURI uriStartString="http://" rewritePrefix="elsewhere/"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="my lib/next.xml"/>',
    ],
)
def test_a_catalog_leads_to_declarations(put, entries):
    put("my lib/base", BASE_TEXT)
    put("my lib/next.xml", catalog(f'<uri name="{BASE}" uri="base"/>'))
    put("catalog-v001.xml", catalog(entries))
    ontology = load(put("main.ttl", importing()))
    assert USE in ontology.axioms
    assert ontology.findings == []


def test_a_given_catalog_comes_before_the_one_beside_and_that_before_the_folder(put):
    for name in ("given", "beside", "nearby"):
        put(f"{name}.ttl", BASE_TEXT)
    main = put("main.ttl", importing())
    given = put("c.xml", catalog(f'<uri name="{BASE}" uri="given.ttl"/>'))
    put("catalog-v001.xml", catalog(f'<uri name="{BASE}" uri="nearby.ttl"/>'))
    assert load(main, catalogs=[given]).imported[0].origin.file == "given.ttl"
    assert load(main).imported[0].origin.file == "nearby.ttl"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("x.owl", BASE_TEXT.encode("utf-16")),
        ("x.ttl.gz", gzip.compress(BASE_TEXT.encode())),
        ("x.ofn", f"Ontology(<urn:x> <{BASE}> Declaration(ObjectProperty(<{EX}p>)))"),
        ("x.ttl", turtle("# padding\n" * 20_000, None) + BASE_TEXT),
    ],
    ids=["utf-16", "gzip", "version-iri", "late-header"],
)
def test_the_folder_is_searched_past_unrelated_files(put, name, content):
    put(name, content)
    put("a.owl", b"\xff\x00base owl:Ontology \x80")
    put("b.xml.gz", b"not gzip")
    put("c.owl/inside", "")
    put("d.ttl", importing(own="urn:another"))
    ontology = load(put("main.ttl", importing()))
    assert USE in ontology.axioms
    assert ontology.findings == []


def test_a_large_file_that_only_uses_an_ontology_is_not_parsed(put, monkeypatch):
    put("data.ttl", f"@prefix b: <{BASE}#> .\n" + importing(own="urn:data") + "#" * 2**20)
    loader = Loader()
    main = loader.read(put("main.ttl", importing()))
    monkeypatch.delattr(Document, "read")
    assert loader.ontology(main).origin.missing_imports == [BASE]


def test_a_cycle_reads_each_document_once_with_the_others_declarations(put):
    put(
        "base.ttl",
        importing("http://example.org/main", ":p a owl:ObjectProperty . :a :d 1 .", BASE),
    )
    ontology = load(put("main.ttl", importing(body=":d a owl:DatatypeProperty . :a :p :b .")))
    assert {found.kind for found in ontology.logical_axioms()} == {
        "ObjectPropertyAssertion",
        "DataPropertyAssertion",
    }
    assert len(ontology.closure) == 2


def test_a_missing_import_is_a_warning_at_its_line(put):
    put("catalog-v001.xml", catalog(f'<uri name="{BASE}" uri="gone.ttl"/>'))
    ontology = load(put("main.ttl", importing(body="")))
    (finding,) = ontology.findings
    assert (finding.code, finding.severity, finding.line) == ("missing-import", "warning", 2)
    assert "gone.ttl" in finding.message
    assert finding.notes[0].at.line == 2
    assert ontology.origin.missing_imports == [BASE]


def test_an_unreadable_import_points_at_its_error(put):
    put("base.ttl", BASE_TEXT + "oops")
    ontology = load(put("main.ttl", importing(body="")))
    (finding,) = ontology.findings
    assert (finding.code, finding.notes[0].at.line) == ("unreadable-import", 3)
    assert ontology.origin.missing_imports == [BASE]


def test_a_broken_catalog_is_an_error_only_if_it_was_asked_for(put):
    broken = put("catalog-v001.xml", "<catalog>")
    put("base.ttl", BASE_TEXT)
    main = put("main.ttl", importing())
    assert [finding.severity for finding in load(main).findings] == ["warning"]
    with pytest.raises(ParseError):
        load(main, catalogs=[broken])


def test_an_import_without_a_header_is_included(put, cli):
    put("part.ttl", turtle(":A a rdfs:Class ; rdfs:subClassOf :B .", None))
    main = put("main.ttl", importing("part.ttl", ":A a owl:Class ."))
    assert load(main).findings == []
    written = cli("convert", main).out
    assert "SubClassOf(:A :B)" in written
    assert "Import(" not in written


def test_manchester_learns_the_kinds_of_properties_from_its_imports(put, cli):
    put("base.ttl", turtle(":d a owl:DatatypeProperty .", BASE))
    text = f"Prefix: : <{EX}> Ontology: <urn:x> Import: <{BASE}> Class: A SubClassOf: d min 1"
    result = cli("convert", put("main.omn", text))
    assert "DataMinCardinality(1 :d)" in result.out
    assert result.err == ""


@pytest.mark.parametrize("name", ["base.ttl", "base.ofn"])
def test_documents_keep_their_anonymous_individuals_apart(put, name):
    text = {
        "base.ttl": turtle("_:x a :A .", "http://example.org/test"),
        "base.ofn": document("ClassAssertion(:A _:x)"),
    }[name]
    put(name, text)
    main = put(
        "main.ofn", f"Ontology(Import(<http://example.org/test>) ClassAssertion(<{EX}A> _:x))"
    )
    assert len(set(load(main).logical_axioms())) == 2
    first, second = Loader().load_graphs(main)
    blanks = [{s for s, _, _ in graph.triples if s.startswith("_:")} for graph in (first, second)]
    assert all(blanks)
    assert blanks[0].isdisjoint(blanks[1])


def test_scope_lends_kinds_but_no_anonymous_individuals(put):
    premise = load(put("premise.ofn", document("ObjectPropertyAssertion(:p _:x :b)")))
    conclusion = load(put("conclusion.ttl", turtle("_:x :p :b .")), scope=premise)
    (asked,), (stated,) = undeclaring(conclusion), premise.axioms
    assert asked.prop == stated.prop
    assert asked.source != stated.source


def test_a_loader_parses_a_shared_import_once(put, monkeypatch):
    put("base.ttl", BASE_TEXT)
    for name in "ab":
        put(f"{name}.ttl", importing(own=f"urn:{name}"))
    parsed, read = [], Document.read
    monkeypatch.setattr(Document, "read", lambda p, **kw: parsed.append(str(p)) or read(p, **kw))
    loader = Loader()
    first, second, _ = map(loader.load, ["a.ttl", "b.ttl", "base.ttl"])
    assert parsed == ["a.ttl", "base.ttl", "b.ttl"]
    assert first.imported[0] is second.imported[0]


@pytest.fixture
def server(monkeypatch, tmp_path):
    """A web server on this machine. `asked` are the paths that it was asked for."""
    local = (tmp_path / "private/base.ttl").as_uri()
    pages = {"/base": BASE_TEXT, "/sly": importing(local, "", "urn:sly")}
    redirections = {"/moved": "/base", "/to-file": local}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            web.asked.append(self.path)
            self.send_response(
                302 if self.path in redirections else 200 if self.path in pages else 404
            )
            self.send_header("Location", redirections.get(self.path, ""))
            self.end_headers()
            self.wfile.write(pages.get(self.path, "").encode())

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "*")
    with HTTPServer(("127.0.0.1", 0), Handler) as web:
        web.asked, web.url = [], f"http://127.0.0.1:{web.server_port}"
        threading.Thread(target=web.serve_forever, args=(0.01,), daemon=True).start()
        yield web
        web.shutdown()


def test_the_network_is_used_only_when_asked(put, server):
    main = put("main.ttl", importing(f"{server.url}/moved"))
    assert load(main).origin.missing_imports
    assert server.asked == []
    assert USE in load(main, fetch_imports=True).axioms


@pytest.mark.parametrize("page", ["/absent", "/to-file", "/sly"])
def test_a_download_cannot_lead_to_a_local_file(put, server, page):
    put("private/base.ttl", BASE_TEXT)
    ontology = load(put("main.ttl", importing(server.url + page, "")), fetch_imports=True)
    assert codes(ontology.findings) == ["missing-import"]


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_SECONDS"])
def test_a_download_has_limits(put, server, monkeypatch, limit):
    monkeypatch.setattr(fetching, limit, 0)
    (finding,) = load(
        put("main.ttl", importing(f"{server.url}/base", "")), fetch_imports=True
    ).findings
    assert "the limit of 0" in finding.message

"""To and from rdflib's graphs, with every literal spelt as it was."""

from __future__ import annotations

from typing import TYPE_CHECKING

from owlkit.documents.merging import merged_graph
from owlkit.findings import Finding, Location, LossError
from owlkit.mapping import from_graph
from owlkit.mapping.losses import checked_graph
from owlkit.model import Literal, Ontology
from owlkit.model.graph import Graph, Term
from owlkit.progress import collector_paused
from owlkit.vocabulary import XSD_STRING

if TYPE_CHECKING:
    import rdflib
    from rdflib.term import Node


def to_rdflib(
    ontology: Ontology, *, merge_imports: bool = False, allow_loss: bool = False
) -> rdflib.Graph:
    """The ontology's triples, with those of its imports if asked. Raises `LossError` for an axiom
    that RDF cannot hold, unless that is allowed."""
    import rdflib

    findings: list[Finding] = []
    graph = (merged_graph if merge_imports else checked_graph)(ontology, findings)
    if not allow_loss and (losses := [found for found in findings if found.severity != "info"]):
        raise LossError(losses)
    result = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in graph.prefixes.items():
        result.bind(prefix, namespace, override=True, replace=True)
    with collector_paused():
        terms = dict.fromkeys(term for triple in graph.triples for term in triple)
        nodes = {term: _node(term) for term in terms}
        result.addN((nodes[s], nodes[p], nodes[o], result) for s, p, o in graph.triples)
    return result


def _node(term: Term) -> Node:
    import rdflib

    if isinstance(term, str):
        # rdflib's blank nodes are global, so a label from a file would meet its namesakes.
        return rdflib.BNode() if term.startswith("_:") else rdflib.URIRef(term)
    if term.language or term.datatype == XSD_STRING:
        return rdflib.Literal(term.text, lang=term.language or None)
    literal = rdflib.Literal(term.text, datatype=term.datatype, normalize=False)
    if str(literal) == term.text:
        return literal
    # rdflib collapses the white space of an xsd:token even when told not to normalise.
    exact = rdflib.Literal(term.text)
    exact.__setstate__((None, {"language": None, "datatype": literal.datatype}))
    return exact


def from_rdflib(graph: rdflib.Graph) -> Ontology:
    """The ontology in a graph. Its imports are not followed, and count as missing.

    rdflib respells literals as it parses, unless `rdflib.NORMALIZE_LITERALS` is false.
    """
    triples = []
    with collector_paused():
        for nodes in graph.triples((None, None, None)):
            subject, predicate, value = map(_term, nodes)
            if not isinstance(subject, str) or not isinstance(predicate, str):
                raise ValueError(f"a literal can only be the object of a triple: {nodes}")
            triples.append((subject, predicate, value))
    triples.sort(key=lambda triple: (*triple[:2], isinstance(triple[2], str), triple[2]))
    iris = {term for triple in triples for term in triple if isinstance(term, str)}
    prefixes = {
        prefix: str(namespace)
        for prefix, namespace in graph.namespaces()  # rdflib binds dozens by itself
        if any(iri.startswith(str(namespace)) for iri in iris)
    }
    ontology = from_graph(Graph(triples, file="<rdflib>", prefixes=prefixes))
    for iri in ontology.imports:
        message = f"the import <{iri}> is left out: a graph's imports are not followed"
        hint = "add its triples to the graph, and remove the owl:imports triple"
        finding = Finding(Location("<rdflib>"), "missing-import", message, "warning", hint)
        ontology.origin.findings.append(finding)
        ontology.origin.missing_imports.append(iri)
    return ontology


def _term(node: Node) -> Term:
    import rdflib

    if isinstance(node, rdflib.Literal):
        return Literal(str(node), str(node.datatype or XSD_STRING), node.language or "")
    if isinstance(node, rdflib.BNode):
        return f"_:{node}"
    if isinstance(node, rdflib.URIRef):
        return str(node)
    raise ValueError(f"{node!r} is no IRI, blank node or literal")

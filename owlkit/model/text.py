"""Any node as one line of functional syntax."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from owlkit.model import axioms, entities, expressions, swrl
from owlkit.model.node import CONSTRUCTS, Node
from owlkit.model.walk import ENTITY_TYPES
from owlkit.vocabulary import XSD_STRING

# Names that functional syntax, Turtle and Manchester all accept after a prefix, without escapes.
_LETTER = "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff"
_ASCII_LOCAL_NAME = re.compile(r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?")
_LOCAL_NAME = f"[{_LETTER}0-9_](?:[{_LETTER}0-9_.-]*[{_LETTER}0-9_-])?"


def _is_local_name(name: str) -> bool:
    # The wide pattern takes milliseconds to compile, and most files never need it.
    return bool(
        _ASCII_LOCAL_NAME.fullmatch(name) if name.isascii() else re.fullmatch(_LOCAL_NAME, name)
    )


class Abbreviations(dict[str, str]):
    """Maps an IRI to `prefix:name` under the longest namespace that allows it, or to `<IRI>`."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        by_length = sorted(
            prefixes.items(), key=lambda item: (-len(item[1]), len(item[0]), item[0])
        )
        self._namespaces = [(namespace, prefix + ":") for prefix, namespace in by_length]

    def __missing__(self, iri: str) -> str:
        text = f"<{iri}>"
        for namespace, prefix in self._namespaces:
            if iri.startswith(namespace) and _is_local_name(name := iri[len(namespace) :]):
                text = prefix + name
                break
        self[iri] = text
        return text


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class Renderer:
    """Writes nodes in functional syntax, with `name` to spell each IRI."""

    def __init__(self, name: Callable[[str], str]) -> None:
        self._name = name
        self._writers: dict[type, Callable[[Any], str]] = {
            **dict.fromkeys(CONSTRUCTS.values(), self._regular),
            **dict.fromkeys((*ENTITY_TYPES, entities.IRI), lambda node: name(node[1])),
            **dict.fromkeys(_CARDINALITIES, self._cardinality),
            entities.AnonymousIndividual: lambda node: f"_:{node.node_id}",
            entities.Literal: self._literal,
            expressions.FacetRestriction: lambda node: f"{self(node.facet)} {self(node.value)}",
            axioms.AnnotationAssertion: self._annotation_assertion,
            axioms.Declaration: self._declaration,
            axioms.HasKey: self._key,
            swrl.Variable: lambda node: f"Variable({name(node.iri)})",
            swrl.DLSafeRule: self._rule,
            int: str,
        }

    def __call__(self, node: Node) -> str:
        return self._writers[type(node)](node)

    def _regular(self, node: Node) -> str:
        writers, parts = self._writers, []
        # Annotations are the last field, but are written first.
        for value in (node[-1], *node[1:-1]) if type(node) in _ANNOTATED else node[1:]:
            if type(value) is tuple:
                for member in value:
                    parts.append(writers[type(member)](member))
            else:
                parts.append(writers[type(value)](value))
        return f"{node[0]}({' '.join(parts)})"

    def _literal(self, node: entities.Literal) -> str:
        if node.language:
            return f"{quoted(node.text)}@{node.language}"
        if node.datatype == XSD_STRING:
            return quoted(node.text)
        return f"{quoted(node.text)}^^{self._name(node.datatype)}"

    def _cardinality(self, node: Node) -> str:
        kind, count, prop, filler = node
        if filler in (entities.THING, entities.ANY_LITERAL):
            return f"{kind}({count} {self(prop)})"
        return f"{kind}({count} {self(prop)} {self._writers[type(filler)](filler)})"

    def _annotation_assertion(self, node: axioms.AnnotationAssertion) -> str:
        """The same as `_regular`, but quicker: most axioms of a large ontology are these."""
        _, prop, subject, value, annotations = node
        if annotations or type(subject) is not entities.IRI:
            return self._regular(node)
        name, text = self._name, self._writers[type(value)](value)
        return f"AnnotationAssertion({name(prop[1])} {name(subject[1])} {text})"

    def _annotated(self, node: axioms.Axiom, text: str) -> str:
        return f"{node.kind}({' '.join([*map(self, node.annotations), text])})"

    def _declaration(self, node: axioms.Declaration) -> str:
        return self._annotated(node, f"{node.entity.kind}({self(node.entity)})")

    def _key(self, node: axioms.HasKey) -> str:
        objects, data = " ".join(map(self, node.object_props)), " ".join(map(self, node.data_props))
        return self._annotated(node, f"{self(node.cls)} ({objects}) ({data})")

    def _rule(self, node: swrl.DLSafeRule) -> str:
        body, head = " ".join(map(self, node.body)), " ".join(map(self, node.head))
        return self._annotated(node, f"Body({body}) Head({head})")


_ANNOTATED = frozenset(c for c in CONSTRUCTS.values() if c.fields[-1].name == "annotations")
_CARDINALITIES = [c for c in CONSTRUCTS.values() if c.fields[0].name == "cardinality"]

# With full IRIs, as JSON reports give axioms.
functional = Renderer("<{}>".format)

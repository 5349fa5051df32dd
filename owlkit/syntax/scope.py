"""What the names in a text stand for."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeVar

from owlkit.model import Axiom, Datatype, Entity, Node, Ontology
from owlkit.model.ontology import Origin
from owlkit.spelling import did_you_mean
from owlkit.syntax.problems import Problem
from owlkit.vocabulary import STANDARD_DATATYPES, STANDARD_PREFIXES

N = TypeVar("N", bound=Node)

_ESCAPE = re.compile(r"\\(.)")


def unescaped(text: str) -> str:
    return _ESCAPE.sub(r"\1", text) if "\\" in text else text


class Scope(dict[str, str]):
    """Maps `<IRI>`, `prefix:name` or a bare name to its IRI, and knows what kinds an IRI has.

    The standard prefixes need no declaration.
    """

    def __init__(self, declaration: str, prefixes: Mapping[str, str] | None = None) -> None:
        """`declaration` shows how to declare a prefix, with `{}` in its place."""
        self._declaration = declaration
        self.prefixes = dict(prefixes or {})
        self.known: dict[str, set[type]] = {iri: {Datatype} for iri in STANDARD_DATATYPES}
        self._entities: dict[tuple[str, type], Any] = {}

    def declare(self, prefix: str, namespace: str) -> None:
        self.prefixes[prefix] = namespace
        self.clear()
        self._entities.clear()

    def alias(self, name: str, iri: str) -> None:
        """Let a bare name stand for an IRI outside the default namespace."""
        self[name] = iri
        self._entities.clear()

    def learn(self, entities: Iterable[Entity]) -> None:
        for entity in entities:
            self.known.setdefault(entity.iri, set()).add(type(entity))

    def kinds(self, token: str) -> Collection[type]:
        """The kinds of entity that the name is known to stand for."""
        return self.known.get(self[token], ())

    def entity(self, token: str, kind: type[N]) -> N:
        """The entity, or bare IRI, that the name stands for where one of this kind is expected."""
        found: N | None = self._entities.get((token, kind))
        if found is None:
            found = self._entities[token, kind] = kind(self._iri(token, kind))
        return found

    def _iri(self, token: str, kind: type[Node]) -> str:
        return self[token]

    def __missing__(self, token: str) -> str:
        if token[0] == "<":
            iri = token[1:-1]
        elif token[0] == "'":
            message = f"the label {token} cannot be used as a name here"
            raise Problem("unknown-name", message, "write the entity's IRI or prefixed name")
        else:
            prefix, colon, name = token.partition(":")
            iri = self._namespace(prefix) + unescaped(name) if colon else self[f":{token}"]
        self[token] = iri
        return iri

    def has_prefix(self, prefix: str) -> bool:
        return prefix in self.prefixes or prefix in STANDARD_PREFIXES

    def _namespace(self, prefix: str) -> str:
        namespace = self.prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
        if namespace is not None:
            return namespace
        known = [f"{name}:" for name in (*self.prefixes, *STANDARD_PREFIXES) if name]
        if prefix in ("http", "https", "urn", "file"):
            hint = "write a full IRI between < and >"
        else:
            guess = did_you_mean(f"{prefix}:", known) if prefix else None
            hint = guess or self._declaration.format(prefix)
        raise Problem("undefined-prefix", f"the prefix `{prefix}:` is not declared", hint)


def assemble(
    axioms: Mapping[Axiom, int], names: list[str], scope: Scope, origin: Origin
) -> Ontology:
    """The ontology that was read. `names` are its IRI and version IRI, where it has them."""
    iri, version_iri, *_ = *names, None, None
    return Ontology(
        axioms,
        iri=iri,
        version_iri=version_iri,
        imports=origin.import_lines,
        annotations=origin.annotation_lines,
        prefixes=scope.prefixes,
        origin=origin,
    )

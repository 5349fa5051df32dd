"""Reads a class expression, axiom or individual that was given on a command line."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import Any

from owlkit import model, vocabulary
from owlkit.findings import ParseError
from owlkit.model import Axiom, ClassExpression, Entity, Individual, Node, Ontology
from owlkit.model.names import Names, local_name
from owlkit.model.node import CONSTRUCTS
from owlkit.spelling import closest
from owlkit.syntax.dl.expressions import ConceptParser
from owlkit.syntax.dl.statements import StatementParser
from owlkit.syntax.dl.symbols import DEFAULT_NAMESPACE
from owlkit.syntax.functional.reader import read_one
from owlkit.syntax.infix import InfixParser
from owlkit.syntax.manchester.expressions import ExpressionParser
from owlkit.syntax.manchester.statements import read_axiom
from owlkit.syntax.problems import ARGUMENT, Problem
from owlkit.syntax.scope import Scope, unescaped
from owlkit.syntax.source import Source
from owlkit.syntax.terms import QUOTED_LABEL, QUOTED_STRING

Reader = Callable[[str, Scope], Any]

_KIND_NAMES: dict[type, str] = {
    model.Class: "class",
    model.Datatype: "datatype",
    model.ObjectProperty: "object property",
    model.DataProperty: "data property",
    model.AnnotationProperty: "annotation property",
    model.NamedIndividual: "individual",
}
_BUILT_IN: tuple[Entity, ...] = (
    model.THING,
    model.NOTHING,
    model.TOP_OBJECT_PROPERTY,
    model.BOTTOM_OBJECT_PROPERTY,
    model.TOP_DATA_PROPERTY,
    model.BOTTOM_DATA_PROPERTY,
    *map(model.AnnotationProperty, vocabulary.BUILT_IN_ANNOTATION_PROPERTIES),
)
_QUOTED = re.compile(rf"{QUOTED_STRING}|{QUOTED_LABEL}|<\w+:[^<>\s]*>|\[\s*[<>≤≥][^\]]*\]")
_DL_SIGN = re.compile(
    r"[⊑⊒≡≐⊓⊔¬∃∀≤≥≠⊤⊥⁻∘&|~=]|\s:\s|\)\s*:|\b(?:exists|forall|sub)\b|^[^\s(]+\([^()]*\)\s*$"
)
_OPENING_KEYWORDS = [
    kind
    for kind, node in CONSTRUCTS.items()
    if issubclass(node, Axiom | ClassExpression) and kind != "Class"
]
_CALL = re.compile(r"\s*([A-Za-z]+)\(")


class OntologyScope(Scope):
    """Finds an ontology's entities by IRI, prefixed name, short name or label."""

    def __init__(self, ontology: Ontology, *, allow_unknown: bool) -> None:
        self._ontology = ontology
        self._allow_unknown = allow_unknown
        own = {"": _own_namespace(ontology), **Names(ontology).prefixes}
        self.names = Names(Ontology(prefixes=own, imported=ontology.closure))
        prefixes = self.names.prefixes
        super().__init__(
            "the ontology has no such prefix: use a full IRI or a short name", prefixes
        )
        self.learn(_BUILT_IN)
        for part in ontology.closure:
            self.learn(part.signature())

    @cached_property
    def _by_name(self) -> Mapping[str, list[str]]:
        index = defaultdict(list)
        for iri in self.known:
            index[local_name(iri)].append(iri)
        return index

    @cached_property
    def _by_label(self) -> Mapping[str, list[str]]:
        """Labels in every language count."""
        index = defaultdict(list)
        for part in self._ontology.closure:
            for axiom in part.axioms:
                match axiom:
                    case model.AnnotationAssertion(prop, subject, model.Literal(text)) if (
                        prop.iri == vocabulary.RDFS_LABEL
                    ):
                        index[" ".join(text.split())].append(subject[1])
        return index

    def _candidates(self, token: str) -> list[list[str]]:
        """The IRIs that a name may stand for, in tiers of falling preference."""
        if token[0] == "'":
            text = " ".join(unescaped(token[1:-1]).split())
            return [self._by_label.get(text, []), self._by_name.get(text, [])]
        prefix, colon, name = token.partition(":")
        if token[0] == "<" or (colon and prefix and self.has_prefix(prefix)):
            return [[self[token]]]
        if colon and prefix:  # an OBO identifier such as GO:0008150
            return [self._by_name.get(f"{prefix}_{name}") or [self[token]]]
        short = name if colon else token
        own = [iri for iri in self._by_name.get(short, []) if not vocabulary.is_reserved(iri)]
        labelled = [] if own else self._by_label.get(short, [])
        return [[self[token]], own, labelled, self._by_name.get(short, [])]

    def kinds(self, token: str) -> Collection[type]:
        for tier in self._candidates(token):
            if kinds := {kind for iri in tier for kind in self.known.get(iri, ())}:
                return kinds
        return ()

    def stands_only_for(self, token: str, iri: str) -> bool:
        tiers = (
            {known for known in tier if known in self.known} for tier in self._candidates(token)
        )
        return next(filter(None, tiers), None) == {iri} or (token[0] != "'" and self[token] == iri)

    def _iri(self, token: str, kind: type[Node]) -> str:
        for tier in self._candidates(token):
            found = sorted({iri for iri in tier if self._has_kind(iri, kind)})
            if len(found) == 1:
                return found[0]
            if found:
                choices = " or ".join(map(self.names.short, found))
                message = f"{token} is the name of {len(found)} entities"
                raise Problem("ambiguous-name", message, f"write {choices}")
        if token[0] != "'" and (self._allow_unknown or kind is model.IRI):
            return self[token]
        raise self._unknown(token, kind)

    def _has_kind(self, iri: str, kind: type) -> bool:
        return iri in self.known and (kind is model.IRI or kind in self.known[iri])

    def _unknown(self, token: str, kind: type) -> Problem:
        wanted = _KIND_NAMES.get(kind, "entity")
        if others := sorted(_KIND_NAMES[other] for other in self.kinds(token)):
            message = f"{token} is {_with_article(others[0])}, not {_with_article(wanted)}"
            return Problem("unknown-name", message)
        message = f"the ontology has no {wanted} named {token}"
        return Problem("unknown-name", message, self._suggestion(token, kind))

    def _suggestion(self, token: str, kind: type) -> str | None:
        word = token[1:-1] if token[0] == "'" else local_name(token.strip("<>"))
        spellings: dict[str, str] = {}
        for index in (self._by_label, self._by_name):
            for text, iris in index.items():
                if iri := next((iri for iri in iris if self._has_kind(iri, kind)), None):
                    spellings[text] = (
                        f"'{text}'" if index is self._by_label else self._like(token, iri)
                    )
        guesses = [spellings[text] for text in closest(word, spellings)[:3]]
        return f"did you mean {' or '.join(guesses)}?" if guesses else None

    def _like(self, token: str, iri: str) -> str:
        return self.names.short(iri) if ":" in token else local_name(iri)


def _with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def _own_namespace(ontology: Ontology) -> str:
    iri = ontology.iri
    return DEFAULT_NAMESPACE if not iri else iri if iri[-1] in "#/" else f"{iri}#"


def whole(parser_type: type[InfixParser], rule: str) -> Reader:
    """A reader that takes the whole text by one of a parser's rules."""

    def read(text: str, scope: Scope) -> Any:
        parser = parser_type(text, scope)
        node = getattr(parser, rule)()
        parser.finish(parser.FOLLOWERS)
        return node

    return read


EXPRESSION_READERS: dict[str, Reader] = {
    "functional": lambda text, scope: read_one(text, scope, "ClassExpression"),
    "manchester": whole(ExpressionParser, "class_expression"),
    "dl": whole(ConceptParser, "class_expression"),
}
_AXIOM_READERS: dict[str, Reader] = {
    "functional": lambda text, scope: read_one(text, scope, "Axiom"),
    "manchester": read_axiom,
    "dl": whole(StatementParser, "statement"),
}


def unquoted(text: str) -> str:
    """The text without its strings, labels, IRIs and facets, whose signs tell nothing."""
    return _QUOTED.sub("x", text)


def likely_notation(text: str) -> str:
    """The notation whose errors are shown, if none can read the text."""
    call = _CALL.match(text)
    if call and len(call[1]) > 5 and closest(call[1], _OPENING_KEYWORDS):
        return "functional"
    return "dl" if _DL_SIGN.search(unquoted(text)) else "manchester"


class ArgumentParser:
    """Reads functional syntax, Manchester syntax or DL notation, with an ontology's names.

    A name that the import closure does not have is an error, unless `allow_unknown` is set: it
    then falls in the ontology's default namespace. Each method raises `ParseError`.
    """

    def __init__(self, ontology: Ontology, *, allow_unknown: bool = False) -> None:
        self.scope = OntologyScope(ontology, allow_unknown=allow_unknown)

    def class_expression(self, text: str) -> ClassExpression:
        expression: ClassExpression = self._in_any(EXPRESSION_READERS, text)
        return expression

    def axiom(self, text: str) -> Axiom:
        axiom: Axiom = self._in_any(_AXIOM_READERS, text)
        return axiom

    def individual(self, text: str) -> Individual:
        individual: Individual = self.read(text, whole(ExpressionParser, "individual"))
        return individual

    def _in_any(self, readers: Mapping[str, Reader], text: str) -> Any:
        likely = likely_notation(text)
        if likely == "functional":
            return self.read(text, readers[likely])
        return self.read(text, readers[likely], readers["dl" if likely != "dl" else "manchester"])

    def read(self, text: str, *readers: Reader) -> Any:
        """What the first reader to succeed makes of the text. The first one's error counts."""
        source = Source(text.encode(errors="replace"), ARGUMENT)
        failures = []
        for reader in readers:
            try:
                return reader(source.text, self.scope)
            except Problem as problem:
                failures.append(problem)
        raise ParseError([failures[0].at(0).finding(source)])

"""Reads a file of rules, and refuses one that is unsafe or misspelt."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple, NoReturn

from owlkit import vocabulary
from owlkit.findings import Location, ParseError
from owlkit.model import Literal
from owlkit.reasoning.rules import language
from owlkit.reasoning.rules.language import Argument, Call, Condition, Each, Pattern, Rule, Var
from owlkit.spelling import did_you_mean
from owlkit.syntax.source import Source

_TOKEN = re.compile(
    r"""(?P<space>(?:\s+|\#[^\n]*)+)
    |(?P<variable>\?\w+)
    |(?P<iri><[^\x00-\x20<>"{}|^`\\]*>)
    |(?P<string>"(?:[^"\\\n]|\\.)*")
    |(?P<number>[+-]?(?:\d*\.)?\d+(?:[eE][+-]?\d+)?)
    |(?P<name>(?:[^\W\d_][\w-]*)?:(?:[\w:%-]|\.+(?=[\w:%-]))*)
    |(?P<word>[^\W\d_][\w-]*)
    |(?P<at>@[A-Za-z]+(?:-[A-Za-z0-9]+)*)
    |(?P<mark>=>|\^\^|[{}(),;.])
    |(?P<other>.)""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)")
_ESCAPED = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))
_BUILT_INS = language.RELATIONS | language.TESTS


class _Token(NamedTuple):
    kind: str
    text: str
    offset: int


def parse_rules(source: Source, prefixes: Mapping[str, str] | None = None) -> list[Rule]:
    """The rules of one file. `prefixes` and the standard ones need not be declared."""
    return _Parser(source, prefixes or {}).rules()


class _Parser:
    def __init__(self, source: Source, prefixes: Mapping[str, str]) -> None:
        self._source = source
        self._prefixes = {**prefixes, **vocabulary.STANDARD_PREFIXES}
        self._tokens = [
            _Token(match.lastgroup or "", match[0], match.start())
            for match in _TOKEN.finditer(source.text)
            if match.lastgroup != "space"
        ]
        self._tokens += [_Token("end", "", len(source.text.rstrip()))] * 2
        self._next = 0
        self._first_use: dict[Argument, _Token] = {}

    def rules(self) -> list[Rule]:
        rules = []
        while self._token.kind != "end":
            if self._accept("@prefix") or self._accept("PREFIX"):
                self._prefix()
            else:
                self._expect("rule", "'rule' or '@prefix'")
                rules.append(self._rule())
        return rules

    @property
    def _token(self) -> _Token:
        return self._tokens[self._next]

    def _fail(self, token: _Token, code: str, message: str, help: str | None = None) -> NoReturn:
        raise ParseError([self._source.finding(token.offset, code, message, help)])

    def _expected(self, what: str) -> NoReturn:
        found = repr(self._token.text) if self._token.text else "the end of the file"
        self._fail(self._token, "rule-syntax", f"expected {what}, but found {found}")

    def _accept(self, text: str) -> bool:
        found = self._token.text == text
        self._next += found
        return found

    def _expect(self, text: str, what: str = "") -> None:
        if not self._accept(text):
            self._expected(what or repr(text))

    def _take(self, kind: str, what: str) -> _Token:
        if self._token.kind != kind:
            self._expected(what)
        self._next += 1
        return self._tokens[self._next - 1]

    def _prefix(self) -> None:
        if not self._token.text.endswith(":"):
            self._expected("a prefix that ends in ':'")
        prefix = self._take("name", "a prefix").text[:-1]
        if self._token.kind != "iri":
            self._expected("an IRI in angle brackets")
        self._prefixes[prefix] = self._iri()
        self._accept(".")

    def _rule(self) -> Rule:
        name = self._take("word", "the rule's name")
        self._first_use = {}
        body = self._block(inside_each=False)
        self._expect("=>")
        arrow = self._token
        head = [] if self._accept("false") else self._conclusions(arrow)
        self._accept(".")
        self._check_lists(name, body)
        self._check_safety(body, head)
        line = self._source.location(name.offset).line
        return Rule(name.text, tuple(body), tuple(head), Location(self._source.name, line))

    def _conclusions(self, start: _Token) -> list[Pattern]:
        block = self._block(inside_each=False)
        patterns = [part for part in block if isinstance(part, Pattern)]
        if not block or len(patterns) < len(block):
            self._fail(start, "rule-syntax", "a rule concludes one or more triples, or 'false'")
        return patterns

    def _block(self, *, inside_each: bool) -> list[Condition]:
        self._expect("{")
        conditions: list[Condition] = []
        while not self._accept("}"):
            if not inside_each and self._accept("each"):
                conditions.append(self._each())
                self._accept(".")
                continue
            if self._token.kind == "word" and self._tokens[self._next + 1].text == "(":
                conditions.append(self._call())
            else:
                conditions += self._patterns()
            if self._token.text != "}":
                self._expect(".", "'.' or '}'")
        return conditions

    def _each(self) -> Each:
        member = self._variable()
        self._expect("in")
        rdf_list, start = self._variable(), self._token
        body = self._block(inside_each=True)
        if any(language.list_of(part) for part in body):
            self._fail(start, "rule-syntax", "'each' cannot hold another use of a list")
        return Each(member, rdf_list, tuple(part for part in body if not isinstance(part, Each)))

    def _call(self) -> Call:
        name = self._take("word", "a built-in")
        if name.text not in _BUILT_INS:
            hint = did_you_mean(name.text, _BUILT_INS) or f"there are {', '.join(_BUILT_INS)}"
            self._fail(name, "unknown-built-in", f"no built-in is named {name.text}", hint)
        self._expect("(")
        arguments = [self._argument()]
        while self._accept(","):
            arguments.append(self._argument())
        self._expect(")", "',' or ')'")
        if len(arguments) != (arity := _BUILT_INS[name.text]):
            message = f"{name.text} takes {arity} argument{'s' * (arity > 1)}, not {len(arguments)}"
            self._fail(name, "rule-syntax", message)
        return Call(name.text, tuple(arguments))

    def _patterns(self) -> list[Pattern]:
        """One subject with its predicates and objects, shortened with `;` and `,` as in Turtle."""
        subject, patterns = self._argument(), []
        while True:
            predicate = vocabulary.RDF_TYPE if self._accept("a") else self._argument()
            patterns.append(Pattern(subject, predicate, self._argument()))
            while self._accept(","):
                patterns.append(Pattern(subject, predicate, self._argument()))
            if not self._accept(";") or self._token.text in (".", "}"):
                return patterns

    def _variable(self) -> Var:
        token = self._take("variable", "a variable")
        variable = Var(token.text[1:])
        self._first_use.setdefault(variable, token)
        return variable

    def _argument(self) -> Argument:
        kind, text, _ = self._token
        if kind == "variable":
            return self._variable()
        if kind == "string":
            return self._literal()
        if kind == "number" or text in ("true", "false"):
            self._next += 1
            return Literal(text, _bare_datatype(kind, text))
        if kind not in ("iri", "name"):
            self._expected("a variable, an IRI or a literal")
        return self._iri()

    def _literal(self) -> Literal:
        token = self._take("string", "a string")
        text = _ESCAPE.sub(lambda match: self._unescaped(token, match[1]), token.text[1:-1])
        if self._token.kind == "at":
            return Literal(text, language=self._take("at", "a language tag").text[1:])
        return Literal(text, self._iri()) if self._accept("^^") else Literal(text)

    def _unescaped(self, token: _Token, escape: str) -> str:
        if escape in _ESCAPED:
            return _ESCAPED[escape]
        code = int(escape[1:] or "-1", 16)
        if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
            self._fail(token, "rule-syntax", f"\\{escape} stands for no character")
        return chr(code)

    def _iri(self) -> str:
        token = self._take("iri" if self._token.kind == "iri" else "name", "an IRI")
        if token.kind == "iri":
            iri = token.text[1:-1]
            if not re.match(r"[A-Za-z][A-Za-z0-9+.-]*:", iri):
                self._fail(token, "rule-syntax", f"{token.text} is not an absolute IRI")
        else:
            prefix, _, local = token.text.partition(":")
            if prefix not in self._prefixes:
                hint = did_you_mean(prefix, self._prefixes) or f"add @prefix {prefix}: <…> ."
                self._fail(token, "rule-syntax", f"the prefix {prefix}: is not declared", hint)
            iri = self._prefixes[prefix] + local
        self._check_spelling(token, iri)
        return iri

    def _check_spelling(self, token: _Token, iri: str) -> None:
        if iri in vocabulary.STANDARD_TERMS or iri.startswith(vocabulary.RDF + "_"):
            return
        for prefix, namespace in vocabulary.STANDARD_PREFIXES.items():
            if iri.startswith(namespace) and iri != namespace:
                hint = did_you_mean(f"{prefix}:{iri[len(namespace) :]}", _standard_names())
                message = f"{token.text} is not a term of the {prefix}: vocabulary"
                self._fail(token, "misspelt-rule-term", message, hint)

    def _check_lists(self, name: _Token, body: list[Condition]) -> None:
        if sum(map(language.needs_unrolling, body)) > 1:
            self._fail(name, "rule-syntax", "a rule can have only one 'each' or 'path'")
        for rdf_list in filter(None, map(language.list_of, body)):
            if not isinstance(rdf_list, Var) or not language.list_predicate(body, rdf_list):
                self._fail(
                    self._first_use.get(rdf_list, name),
                    "unsafe-rule",
                    "nothing says which lists this rule reads",
                    "make the list a variable, and the object of a pattern: ?c owl:unionOf ?list",
                )

    def _check_safety(self, body: list[Condition], head: list[Pattern]) -> None:
        flat = [
            inner for part in body for inner in (part.body if isinstance(part, Each) else [part])
        ]
        bound = _bound_by(flat)
        unbound = language.variables([*flat, *head]) - bound
        for each in (part for part in body if isinstance(part, Each)):
            unbound.discard(each.member)
            if each.member in language.variables([*head, *(p for p in body if p is not each)]):
                token = self._first_use[each.member]
                self._fail(token, "unsafe-rule", f"{token.text} has a value only inside its 'each'")
        if unbound:
            token = min((self._first_use[variable] for variable in unbound), key=lambda t: t.offset)
            hint = did_you_mean(token.text, sorted(f"?{v.name}" for v in bound if len(v.name) > 1))
            self._fail(
                token,
                "unsafe-rule",
                f"{token.text} gets no value from the rule's conditions",
                hint or "use it in a triple pattern before the =>",
            )


def _bound_by(conditions: Iterable[Condition]) -> set[Var]:
    return language.variables(part for part in conditions if not language.is_test(part))


def _bare_datatype(kind: str, text: str) -> str:
    if kind != "number":
        return vocabulary.XSD_BOOLEAN
    if "e" in text.lower():
        return vocabulary.XSD_DOUBLE
    return vocabulary.XSD_DECIMAL if "." in text else vocabulary.XSD_INTEGER


def _standard_names() -> list[str]:
    return [
        f"{prefix}:{iri[len(namespace) :]}"
        for prefix, namespace in vocabulary.STANDARD_PREFIXES.items()
        for iri in vocabulary.STANDARD_TERMS
        if iri.startswith(namespace)
    ]

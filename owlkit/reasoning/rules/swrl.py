"""An ontology's SWRL rules as rules of the table. They are DL-safe: only for named individuals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Final

from owlkit import model as m
from owlkit.datatypes import OWL2_DATATYPES
from owlkit.findings import Location
from owlkit.model.names import local_name
from owlkit.reasoning.engine import Unused
from owlkit.reasoning.rules import language
from owlkit.reasoning.rules.language import Argument, Call, Pattern, Rule, Var
from owlkit.reasoning.rules.questions import has_anonymous, term_of
from owlkit.reasoning.rules.specialise import SAME_AS
from owlkit.vocabulary import OWL, RDF_TYPE, SWRLB

_COMPARISONS: Final = {SWRLB + name: name for name in language.COMPARISONS}
_DIFFERENT_FROM: Final = OWL + "differentFrom"


class _CannotRun(Exception):
    """The argument is what the rule has, as a noun."""


def swrl_rules(ontology: m.Ontology) -> tuple[list[Rule], list[Unused]]:
    """The rules that can be run, named swrl-1 and so on in the files' order, and the others."""
    axioms = [a for part in ontology.closure for a in part.axioms if isinstance(a, m.DLSafeRule)]
    rules, unused = [], []
    for number, axiom in enumerate(dict.fromkeys(axioms), 1):
        try:
            rules += _Translation().rules(axiom, f"swrl-{number}", ontology.location(axiom))
        except _CannotRun as error:
            unused.append(
                Unused(axiom, f"this SWRL rule is not run: it has {error}", "unused-rule")
            )
    return rules, unused


def _argument(node: m.Node) -> Argument:
    return Var(node.iri) if isinstance(node, m.Variable) else term_of(node)


def _relating(prop: m.Node, source: Argument, target: Argument) -> Pattern:
    if isinstance(prop, m.ObjectInverseOf):
        return Pattern(target, prop.prop.iri, source)
    return Pattern(source, term_of(prop), target)


class _Translation:
    def __init__(self) -> None:
        self._new_variables = (Var(f"some {number}") for number in count())

    def rules(self, axiom: m.DLSafeRule, name: str, at: Location) -> list[Rule]:
        if any(map(has_anonymous, (*axiom.body, *axiom.head))):
            raise _CannotRun("an anonymous individual")
        body = [part for atom in axiom.body for part in self._atom(atom, in_head=False)]
        head = [part for atom in axiom.head for part in self._atom(atom, in_head=True)]
        if axiom.head and not head:
            return []
        body += [Call("named", (variable,)) for variable in _individual_variables(axiom.body)]
        bound = language.variables(part for part in body if not language.is_test(part))
        for variable in sorted(language.variables([*body, *head]) - bound):
            raise _CannotRun(
                f"a variable, ?{local_name(variable.name)}, that nothing gives a value"
            )
        patterns = tuple(part for part in head if isinstance(part, Pattern))
        if len(patterns) < len(head):
            raise _CannotRun("a built-in or a data range in its head")
        return [Rule(name, tuple(body), patterns, at)]

    def _atom(self, atom: m.Atom, *, in_head: bool) -> Iterator[Pattern | Call]:
        match atom:
            case m.ClassAtom(cls, argument):
                yield from self._member(cls, _argument(argument), in_head=in_head)
            case m.DataRangeAtom(data_range, value):
                yield from _in_range(data_range, _argument(value))
            case m.ObjectPropertyAtom() | m.DataPropertyAtom():
                yield _relating(atom[1], _argument(atom[2]), _argument(atom[3]))
            case m.SameIndividualAtom(one, other):
                yield Pattern(_argument(one), SAME_AS, _argument(other))
            case m.DifferentIndividualsAtom(one, other):
                yield Pattern(_argument(one), _DIFFERENT_FROM, _argument(other))
            case m.BuiltInAtom(m.IRI(iri), [first, second]) if iri in _COMPARISONS:
                yield Call(_COMPARISONS[iri], (_argument(first), _argument(second)))
            case _:
                raise _CannotRun(f"the built-in {local_name(atom[1].value)}")

    def _member(self, cls: m.Node, x: Argument, *, in_head: bool) -> Iterator[Pattern | Call]:
        match cls:
            case m.Class(iri):
                yield from [Pattern(x, RDF_TYPE, iri)] * (cls != m.THING)
            case m.ObjectIntersectionOf(operands):
                for operand in operands:
                    yield from self._member(operand, x, in_head=in_head)
            case m.ObjectHasValue() | m.DataHasValue():
                yield _relating(cls[1], x, term_of(cls[2]))
            case m.ObjectSomeValuesFrom(prop, filler) if not in_head:
                yield _relating(prop, x, y := next(self._new_variables))
                yield from self._member(filler, y, in_head=False)
            case m.DataSomeValuesFrom([data_prop], data_range) if not in_head:
                yield _relating(data_prop, x, y := next(self._new_variables))
                yield from _in_range(data_range, y)
            case _:
                raise _CannotRun(f"{cls.kind} in its {'head' if in_head else 'body'}")


def _in_range(data_range: m.DataRange, value: Argument) -> Iterator[Call]:
    match data_range:
        case m.Datatype(iri) if iri in OWL2_DATATYPES:
            yield Call("inDatatype", (value, iri))
        case m.DatatypeRestriction(m.Datatype(iri), facets) if iri in OWL2_DATATYPES:
            for _, facet, limit in facets:
                yield Call("inRestriction", (value, iri, facet.value, limit))
        case m.DataIntersectionOf(operands):
            for operand in operands:
                yield from _in_range(operand, value)
        case m.Datatype(iri):
            raise _CannotRun(f"the datatype {local_name(iri)}, which OWL 2 does not define")
        case _:
            raise _CannotRun(data_range.kind)


def _individual_variables(body: Sequence[m.Atom]) -> list[Var]:
    found: list[m.Node] = []
    for atom in body:
        if not isinstance(atom, m.BuiltInAtom | m.DataRangeAtom):
            found += atom[1:3] if isinstance(atom, m.DataPropertyAtom) else atom[1:]
    return [Var(node.iri) for node in dict.fromkeys(found) if isinstance(node, m.Variable)]

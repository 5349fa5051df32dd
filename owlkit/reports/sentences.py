"""Axioms as Protégé shows them: one Manchester-style line, with labels for opaque names."""

from __future__ import annotations

from owlkit import model as m
from owlkit.model.names import Names
from owlkit.model.text import Renderer
from owlkit.reports.findings import one_line, printable
from owlkit.syntax.manchester.text import ManchesterText
from owlkit.syntax.writing import Unwritable

_LONGEST = 1000

# By the fields of each axiom, in order.
_FORMS: dict[type, str] = {
    m.SubClassOf: "{0} SubClassOf {1}",
    m.DisjointUnion: "{0} DisjointUnionOf {1}",
    m.SubObjectPropertyOf: "{0} SubPropertyOf {1}",
    m.SubDataPropertyOf: "{0} SubPropertyOf {1}",
    m.InverseObjectProperties: "{0} InverseOf {1}",
    m.ObjectPropertyDomain: "{0} Domain {1}",
    m.DataPropertyDomain: "{0} Domain {1}",
    m.ObjectPropertyRange: "{0} Range {1}",
    m.DataPropertyRange: "{0} Range {1}",
    m.FunctionalDataProperty: "Functional: {0}",
    m.DatatypeDefinition: "{0} EquivalentTo {1}",
    m.ClassAssertion: "{1} Type {0}",
    m.ObjectPropertyAssertion: "{1} {0} {2}",
    m.DataPropertyAssertion: "{1} {0} {2}",
    m.NegativeObjectPropertyAssertion: "not ({1} {0} {2})",
    m.NegativeDataPropertyAssertion: "not ({1} {0} {2})",
}
# The word between two members, and the word before more.
_N_ARY: dict[type, tuple[str, str]] = {
    m.EquivalentClasses: ("EquivalentTo", "EquivalentClasses"),
    m.DisjointClasses: ("DisjointWith", "DisjointClasses"),
    m.EquivalentObjectProperties: ("EquivalentTo", "EquivalentProperties"),
    m.EquivalentDataProperties: ("EquivalentTo", "EquivalentProperties"),
    m.DisjointObjectProperties: ("DisjointWith", "DisjointProperties"),
    m.DisjointDataProperties: ("DisjointWith", "DisjointProperties"),
    m.SameIndividual: ("SameAs", "SameIndividual"),
    m.DifferentIndividuals: ("DifferentFrom", "DifferentIndividuals"),
}


class Sentences:
    def __init__(self, names: Names) -> None:
        self.names = names
        self._manchester = ManchesterText(names.spoken)
        self._functional = Renderer(names.spoken)

    def __call__(self, node: m.Node) -> str:
        """An axiom without its annotations, or an expression."""
        if isinstance(node, m.Axiom):
            node = node.without_annotations()
        try:
            text = self._axiom(node) if isinstance(node, m.Axiom) else self._manchester(node)
        except Unwritable:
            text = self._functional(node)
        return printable(one_line(text, _LONGEST))

    def _field(self, value: m.Node | tuple[m.Node, ...]) -> str:
        text = self._manchester
        return text(value) if isinstance(value, m.Node) else ", ".join(map(text, value))

    def _axiom(self, axiom: m.Axiom) -> str:
        kind = type(axiom)
        if kind in _FORMS:
            return _FORMS[kind].format(*map(self._field, axiom[1:-1]))
        if kind in _N_ARY:
            between, before = _N_ARY[kind]
            if len(members := axiom[1]) == 2:
                return f"{self._field(members[0])} {between} {self._field(members[1])}"
            return f"{before}: {self._field(members)}"
        if isinstance(axiom, m.HasKey):
            keys = self._field((*axiom.object_props, *axiom.data_props))
            return f"{self._field(axiom.cls)} HasKey {keys}"
        if isinstance(axiom, m.ObjectPropertyAxiom):
            return f"{axiom.kind.removesuffix('ObjectProperty')}: {self._field(axiom[1])}"
        return self._functional(axiom)

"""The reasoner that programs use: every question gets a true answer, or `Undecided`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from owlkit import model as m
from owlkit.findings import Finding, Undecided
from owlkit.progress import Budget, OutOfTime
from owlkit.reasoning import properties
from owlkit.reasoning.hierarchy import Hierarchy
from owlkit.reasoning.inquiry import Inquiry

E = TypeVar("E", bound=m.Entity)
P = TypeVar("P", m.ObjectProperty, m.DataProperty)

# Stands for a class expression in the hierarchy. No IRI has a space in it.
_ASKED = "the class asked about"


class Reasoner:
    """Reasons over an ontology and its imports, and keeps its work between questions.

    `timeout` is in seconds, for each question. Lists are sorted by IRI. Sub- and superclasses are
    strict: they leave out the class itself and its equivalents. An inconsistent ontology entails
    everything, so in it every class is unsatisfiable and has every individual.
    """

    def __init__(
        self, ontology: m.Ontology, engine: str = "auto", timeout: float | None = None
    ) -> None:
        self._engine_name = engine
        self._timeout = timeout
        self._budget = Budget()
        self._inquiry = Inquiry(ontology, engine, self._budget)
        self._last_asked: tuple[m.ClassExpression, Inquiry] | None = None
        self._in_doubt: Inquiry | None = None  # gave the current question an incomplete answer
        self._property_hierarchies: dict[type, Hierarchy] = {}

    @property
    def engine(self) -> str:
        """The name of the engine that answers; for `auto`, the one that it has chosen so far."""
        return self._inquiry.engine.name

    @property
    def findings(self) -> list[Finding]:
        """Why answers may be undecided: missing imports, and axioms that the engine cannot use."""
        return self._inquiry.findings()

    def is_consistent(self) -> bool:
        with self._question():
            return self._decided(self._inquiry.consistent())

    def is_satisfiable(self, cls: m.ClassExpression) -> bool:
        return not self.entails(m.SubClassOf(cls, m.NOTHING))

    def entails(self, axioms: m.Axiom | m.Ontology | Iterable[m.Axiom]) -> bool:
        """Whether all the logical axioms follow. Their anonymous individuals are existential."""
        if isinstance(axioms, m.Ontology):
            axioms = axioms.axioms
        given = [axioms] if isinstance(axioms, m.Axiom) else list(axioms)
        if any(isinstance(axiom, m.DLSafeRule) for axiom in given):
            raise Undecided(message="no engine decides whether a SWRL rule follows")
        with self._question():
            return self._entails(*(a for a in given if isinstance(a, m.LogicalAxiom)))

    def unsatisfiable_classes(self) -> list[m.Class]:
        with self._question():
            return self._listed(m.Class, self._hierarchy(self._inquiry).empty)

    def superclasses(self, cls: m.ClassExpression, direct: bool = False) -> list[m.Class]:
        with self._question():
            inquiry, name = self._naming(cls)
            return self._listed(m.Class, _above(self._hierarchy(inquiry), name, direct))

    def subclasses(self, cls: m.ClassExpression, direct: bool = False) -> list[m.Class]:
        """Unsatisfiable classes are below every other, but never directly."""
        with self._question():
            inquiry, name = self._naming(cls)
            return self._listed(m.Class, _below(self._hierarchy(inquiry), name, direct))

    def equivalents(self, cls: m.ClassExpression) -> list[m.Class]:
        with self._question():
            inquiry, name = self._naming(cls)
            return self._listed(m.Class, _beside(self._hierarchy(inquiry), name, m.NOTHING.iri))

    def instances(self, cls: m.ClassExpression, direct: bool = False) -> list[m.NamedIndividual]:
        """A direct instance belongs to no strict subclass."""
        with self._question():
            inquiry, name = self._naming(cls)
            hierarchy = self._hierarchy(inquiry)
            found = inquiry.problem.individuals
            if inquiry.consistent() is not False:
                wanted = {name} if direct else set(hierarchy.down_from([name]))
                types = self._types(inquiry, hierarchy)
                found = [iri for iri in found if not wanted.isdisjoint(types[iri])]
            return self._listed(m.NamedIndividual, found)

    def types(self, individual: m.NamedIndividual, direct: bool = False) -> list[m.Class]:
        with self._question():
            hierarchy = self._hierarchy(self._inquiry)
            if self._inquiry.consistent() is False:
                return self._listed(m.Class, hierarchy.empty)
            types = self._types(self._inquiry, hierarchy).get(individual.iri, hierarchy.lowest(()))
            return self._listed(m.Class, types if direct else hierarchy.up_from(types))

    def superproperties(self, prop: P, direct: bool = False) -> list[P]:
        with self._question():
            return self._listed(type(prop), _above(self._properties(prop), prop.iri, direct))

    def subproperties(self, prop: P, direct: bool = False) -> list[P]:
        with self._question():
            return self._listed(type(prop), _below(self._properties(prop), prop.iri, direct))

    def equivalent_properties(self, prop: P) -> list[P]:
        bottom = _BOTTOM_PROPERTIES[type(prop)].iri
        with self._question():
            return self._listed(type(prop), _beside(self._properties(prop), prop.iri, bottom))

    @contextmanager
    def _question(self) -> Iterator[None]:
        self._budget.restart(self._timeout)
        self._in_doubt = None
        try:
            yield
        except OutOfTime:
            raise self._undecided(self._inquiry) from None

    def _undecided(self, inquiry: Inquiry) -> Undecided:
        if self._budget.spent:
            return Undecided(message="the time ran out before there was an answer")
        findings = [finding for finding in inquiry.findings() if finding.severity != "info"]
        return Undecided(findings, f"the {inquiry.engine.name} engine cannot tell")

    def _decided(self, verdict: bool | None) -> bool:
        if verdict is None:
            raise self._undecided(self._inquiry)
        return verdict

    def _listed(self, kind: Callable[[str], E], iris: Iterable[str]) -> list[E]:
        found = [kind(iri) for iri in sorted(iris) if iri != _ASKED]
        if self._in_doubt is not None:
            error = self._undecided(self._in_doubt)
            error.known = found
            raise error
        return found

    def _entails(self, *axioms: m.LogicalAxiom) -> bool:
        return self._decided(self._inquiry.entails(axioms))

    def _hierarchy(self, inquiry: Inquiry) -> Hierarchy:
        if inquiry.consistent() is False:
            return Hierarchy((), {}, inquiry.problem.classes)
        hierarchy, complete = inquiry.hierarchy()
        if not (complete and inquiry.sees_everything):
            self._in_doubt = inquiry
        return hierarchy

    def _types(self, inquiry: Inquiry, hierarchy: Hierarchy) -> dict[str, list[str]]:
        types, complete = inquiry.types(hierarchy)
        if not complete:
            self._in_doubt = inquiry
        return types

    def _extended(self, definitions: Sequence[m.LogicalAxiom]) -> Inquiry:
        ontology = self._inquiry.ontology
        extended = ontology.replace(axioms=[*ontology.axioms, *definitions])
        return Inquiry(extended, self._engine_name, self._budget)

    def _naming(self, cls: m.ClassExpression) -> tuple[Inquiry, str]:
        """An inquiry in whose hierarchy the class has a name, and that name."""
        if isinstance(cls, m.Class) and (cls in self._inquiry.problem.leaves or cls in _BUILT_IN):
            return self._inquiry, cls.iri
        if self._last_asked is None or self._last_asked[0] != cls:
            self._last_asked = cls, self._extended([m.EquivalentClasses([m.Class(_ASKED), cls])])
        return self._last_asked[1], cls.iri if isinstance(cls, m.Class) else _ASKED

    def _properties(self, prop: m.ObjectProperty | m.DataProperty) -> Hierarchy:
        kind = type(prop)
        known = self._property_hierarchies.get(kind)
        if known is None or (prop.iri not in known and prop.iri not in known.empty):
            build = (
                properties.object_property_hierarchy
                if kind is m.ObjectProperty
                else properties.data_property_hierarchy
            )
            iris = {prop.iri, *self._inquiry.problem.iris(kind)} - _BUILT_IN_PROPERTIES
            known = build(
                sorted(iris), lambda axioms: self._hierarchy(self._extended(axioms)), self._entails
            )
            if self._in_doubt is None:
                self._property_hierarchies[kind] = known
        return known


_BUILT_IN = (m.THING, m.NOTHING)
_BOTTOM_PROPERTIES: dict[type, m.Entity] = {
    m.ObjectProperty: m.BOTTOM_OBJECT_PROPERTY,
    m.DataProperty: m.BOTTOM_DATA_PROPERTY,
}
_BUILT_IN_PROPERTIES = {
    prop.iri for prop in (m.TOP_OBJECT_PROPERTY, m.TOP_DATA_PROPERTY, *_BOTTOM_PROPERTIES.values())
}


def _above(hierarchy: Hierarchy, name: str, direct: bool) -> list[str]:
    if name not in hierarchy:
        return hierarchy.lowest(hierarchy.names()) if direct else hierarchy.names()
    parents = hierarchy.parents(name)
    return parents if direct else hierarchy.up_from(parents)


def _below(hierarchy: Hierarchy, name: str, direct: bool) -> list[str]:
    if name not in hierarchy:
        return []
    children = hierarchy.children(name)
    return children if direct else sorted([*hierarchy.down_from(children), *hierarchy.empty])


def _beside(hierarchy: Hierarchy, name: str, bottom: str) -> list[str]:
    if name in hierarchy:
        return hierarchy.equivalents(name)
    return sorted({*hierarchy.empty, bottom} - {name})

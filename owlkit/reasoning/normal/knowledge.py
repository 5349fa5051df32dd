"""A knowledge base: all that an engine needs to know of an ontology."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import combinations, pairwise
from typing import NamedTuple

from owlkit import model as owl
from owlkit.model.names import Names
from owlkit.model.walk import leaves
from owlkit.profiles.roles import RoleHierarchy, inclusions
from owlkit.progress import Budget
from owlkit.reasoning.engine import Problem, Unused
from owlkit.reasoning.normal.absorption import Absorber
from owlkit.reasoning.normal.language import Concept, Concepts, Role
from owlkit.reasoning.normal.roles import RoleBox
from owlkit.reasoning.normal.switches import Switches
from owlkit.reasoning.normal.translator import Translator, Unsupported

_TOP = owl.TOP_OBJECT_PROPERTY
_TOPS = (_TOP, owl.ObjectInverseOf(_TOP), owl.TOP_DATA_PROPERTY)
_ROLE_INCLUSIONS = frozenset(
    {
        owl.SubObjectPropertyOf,
        owl.EquivalentObjectProperties,
        owl.InverseObjectProperties,
        owl.SymmetricObjectProperty,
        owl.TransitiveObjectProperty,
        owl.SubDataPropertyOf,
        owl.EquivalentDataProperties,
    }
)


class Key(NamedTuple):
    """Named individuals with `marker` are the same if they share a value of each property.

    For each object property, `object_values` has an atom for each named value that it can have.
    """

    marker: Concept
    object_values: list[set[Concept]]
    data_roles: list[Role]


class KnowledgeBase:
    """The rules are on the concepts and roles. A nominal implies its individual's assertions.

    With `universal`, questions may use owl:topObjectProperty even if the axioms do not.
    """

    def __init__(
        self, problem: Problem, budget: Budget, switches: Switches, *, universal: bool = False
    ) -> None:
        self.problem = problem
        self.switches = switches
        self.concepts = Concepts()
        self.roles = RoleBox(self.concepts, budget)
        self.translator = Translator(self.concepts, self.roles, problem.axioms)
        self.edges: list[tuple[Concept, Role, Concept]] = []
        self.different: list[list[Concept]] = []
        self.keys: list[Key] = []
        self.unused: list[Unused] = []
        self._absorber = Absorber(
            self.concepts, self.roles, absorb=switches.absorption, lazy=switches.lazy_definitions
        )
        self.definitions = self._absorber.definitions
        self.has_universal_role = universal
        self._read(problem.axioms, budget)
        self.individuals = list(self.translator.nominals.values())
        # The lazily defined classes that an element may belong to if it has a trigger.
        self.suggested: dict[Concept, list[Concept]] = {}
        for name in self.definitions:
            self.suggested.setdefault(self._absorber.trigger(name), []).append(name)

    def _read(self, axioms: list[owl.LogicalAxiom], budget: Budget) -> None:
        for iri in self.problem.individuals:
            self.translator.nominal(owl.NamedIndividual(iri))
        if _TOP in self.problem.leaves or owl.TOP_DATA_PROPERTY in self.problem.leaves:
            axioms = [plain for axiom in axioms for plain in _without_idle_top(axiom)]
            self.has_universal_role |= _TOP in leaves(axioms)
        if self.has_universal_role:
            self._add_hub()
        hierarchy = self._regular([axiom for axiom in axioms if type(axiom) in _ROLE_INCLUSIONS])
        self._add_each(hierarchy, self._add_role_inclusion, budget)
        self.roles.close_hierarchy()
        others = (axiom for axiom in axioms if type(axiom) not in _ROLE_INCLUSIONS)
        self._add_each(others, self._add_axiom, budget)
        self._absorber.finish(budget)
        self.roles.close_domains()

    def _add_each(
        self, axioms: Iterable[owl.Axiom], add: Callable[[owl.Axiom], None], budget: Budget
    ) -> None:
        for count, axiom in enumerate(axioms, 1):
            if not count % 1024:
                budget.check()
            try:
                add(axiom)
            except Unsupported as error:
                self._leave_out(axiom, error)

    def _leave_out(self, axiom: owl.Axiom, error: Unsupported) -> None:
        name = Names(self.problem.ontology).labelled(error.entity.iri)
        self.unused.append(Unused(axiom, f"left out: {name} {error.problem}", error.code))

    def _add_hub(self) -> None:
        """Everything has an edge to one hub, so a path through the hub joins any two elements."""
        top, spoke = self.translator.role(_TOP), self.roles.new_role("to the hub")
        hub = self.translator.nominal(owl.AnonymousIndividual("the hub"))
        self.roles.add_chain([spoke, spoke.inverse], top)
        self.concepts.top.implied.append(self.concepts.some(spoke, hub))

    def _regular(self, axioms: list[owl.LogicalAxiom]) -> list[owl.LogicalAxiom]:
        irregular = RoleHierarchy(axioms).irregular_chains()
        for axiom in irregular:
            sup = owl.expressions.named_property(axiom.sup)
            problem = "depends on itself through this chain, which is not regular"
            self._leave_out(axiom, Unsupported(sup, problem, "irregular-chain"))
        return [axiom for axiom in axioms if axiom not in irregular]

    def _add_role_inclusion(self, axiom: owl.Axiom) -> None:
        role, roles = self.translator.role, self.roles
        match axiom:
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain([only]), sup):
                roles.include(role(only), role(sup))
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
                roles.add_chain(list(map(role, links)), role(sup))
            case owl.TransitiveObjectProperty(prop):
                roles.add_chain([role(prop), role(prop)], role(prop))
            case owl.SymmetricObjectProperty(prop):
                roles.include(role(prop), role(prop).inverse)
            case owl.SubDataPropertyOf(data_sub, data_sup):
                roles.include(role(data_sub), role(data_sup))
            case owl.EquivalentDataProperties(props):
                for first, second in pairwise(list(map(role, [*props, *props[:1]]))):
                    roles.include(first, second)
            case _:
                for sub, sup in inclusions(axiom):
                    roles.include(role(sub), role(sup))

    def _add_axiom(self, axiom: owl.Axiom) -> None:
        if isinstance(axiom, owl.ClassAxiom):
            self._add_class_axiom(axiom)
        elif isinstance(axiom, owl.Assertion):
            self._add_assertion(axiom)
        elif isinstance(axiom, owl.ObjectPropertyAxiom):
            self._add_object_property_axiom(axiom)
        elif isinstance(axiom, owl.HasKey):
            self._add_key(axiom)
        else:
            self._add_data_axiom(axiom)

    def _add_class_axiom(self, axiom: owl.ClassAxiom) -> None:
        concept, absorber = self.translator.concept, self._absorber
        match axiom:
            case owl.SubClassOf(sub, sup):
                absorber.include(concept(sub), concept(sup))
            case owl.EquivalentClasses(operands):
                first, *others = map(concept, operands)
                for other in others:
                    absorber.equate(first, other)
            case owl.DisjointClasses(operands):
                absorber.separate(list(map(concept, operands)))
            case owl.DisjointUnion(name, operands):
                members = list(map(concept, operands))
                absorber.equate(concept(name), self.concepts.disjunction(members))
                absorber.separate(members)

    def _add_assertion(self, axiom: owl.Assertion) -> None:
        translator = self.translator
        nominal = translator.nominal
        match axiom:
            case owl.ObjectPropertyAssertion(prop, source, target):
                self.edges.append((nominal(source), translator.role(prop), nominal(target)))
            case owl.ClassAssertion(cls, individual):
                nominal(individual).implied.append(translator.concept(cls))
            case owl.DataPropertyAssertion(data_prop, source, literal):
                nominal(source).implied.append(translator.has_value(data_prop, literal))
            case owl.NegativeDataPropertyAssertion(data_prop, source, literal):
                nominal(source).implied.append(translator.has_value(data_prop, literal).neg)
            case owl.NegativeObjectPropertyAssertion(prop, source, target):
                related = self.concepts.some(translator.role(prop), nominal(target))
                nominal(source).implied.append(related.neg)
            case owl.SameIndividual(individuals):
                for first, second in pairwise(map(nominal, individuals)):
                    first.implied.append(second)
            case owl.DifferentIndividuals(individuals):
                self.different.append(list(map(nominal, individuals)))

    def _add_object_property_axiom(self, axiom: owl.ObjectPropertyAxiom) -> None:
        concepts, roles, translator = self.concepts, self.roles, self.translator
        match axiom:
            case owl.ObjectPropertyDomain(prop, cls):
                roles.add_range(translator.role(prop).inverse, translator.concept(cls))
            case owl.ObjectPropertyRange(prop, cls):
                roles.add_range(translator.role(prop), translator.concept(cls))
            case owl.FunctionalObjectProperty(prop):
                self._make_functional(translator.simple_role(prop, axiom), data=False)
            case owl.InverseFunctionalObjectProperty(prop):
                self._make_functional(translator.simple_role(prop, axiom).inverse, data=False)
            case owl.ReflexiveObjectProperty(prop):
                concepts.top.implied.append(concepts.has_self(translator.role(prop)))
            case owl.IrreflexiveObjectProperty(prop):
                role = translator.simple_role(prop, axiom)
                concepts.has_self(role).implied.append(concepts.bottom)
            case owl.AsymmetricObjectProperty(prop):
                role = translator.simple_role(prop, axiom)
                roles.make_disjoint(role, role.inverse)
            case owl.DisjointObjectProperties(props):
                self._make_disjoint([translator.simple_role(prop, axiom) for prop in props])

    def _add_data_axiom(self, axiom: owl.Axiom) -> None:
        translator = self.translator
        match axiom:
            case owl.DataPropertyDomain(prop, cls):
                self.roles.add_range(translator.role(prop).inverse, translator.concept(cls))
            case owl.DataPropertyRange(prop, values):
                within = translator.concept(owl.DataAllValuesFrom([prop], values))
                self.roles.add_range(translator.role(prop).inverse, within)
            case owl.FunctionalDataProperty(prop):
                self._make_functional(translator.role(prop), data=True)
            case owl.DisjointDataProperties(props):
                self._make_disjoint(list(map(translator.role, props)))
            case owl.DatatypeDefinition():
                if reason := translator.data.ranges.unused.get(axiom):
                    self.unused.append(Unused(axiom, f"left out: {reason}"))

    def _make_functional(self, role: Role, *, data: bool) -> None:
        several = self.concepts.at_least(2, role, self.concepts.top, data=data)
        self.roles.add_range(role.inverse, several.neg)

    def _make_disjoint(self, roles: list[Role]) -> None:
        for first, second in combinations(roles, 2):
            self.roles.make_disjoint(first, second)

    def _add_key(self, axiom: owl.HasKey) -> None:
        concepts, translator = self.concepts, self.translator
        keyed, data_roles = translator.concept(axiom.cls), map(translator.role, axiom.data_props)
        key = Key(concepts.atom(), [], list(data_roles))
        named = [nominal for nominal in translator.nominals.values() if nominal.name]
        self._absorber.include(concepts.conjunction([self._any_of(named), keyed]), key.marker)
        for role in map(translator.role, axiom.object_props):
            markers = [concepts.atom() for _ in named]
            key.object_values.append(set(markers))
            for marker, nominal in zip(markers, named, strict=True):
                nominal.implied.append(concepts.all(role.inverse, marker))
        self.keys.append(key)

    def _any_of(self, nominals: list[Concept]) -> Concept:
        marker = self.concepts.atom()
        for nominal in nominals:
            nominal.implied.append(marker)
        return marker


def _without_idle_top(axiom: owl.LogicalAxiom) -> list[owl.LogicalAxiom]:
    """The axiom, or the same said without a top property where that is easy."""
    match axiom:
        case owl.SubObjectPropertyOf(_, sup) | owl.SubDataPropertyOf(_, sup) if sup in _TOPS:
            return []
        case (
            owl.TransitiveObjectProperty(prop)
            | owl.SymmetricObjectProperty(prop)
            | owl.ReflexiveObjectProperty(prop)
        ) if prop in _TOPS:
            return []
        case owl.InverseObjectProperties(first, second) if first in _TOPS and second in _TOPS:
            return []
        case (
            owl.ObjectPropertyDomain(top, owl.Class() as cls)
            | owl.ObjectPropertyRange(top, owl.Class() as cls)
            | owl.DataPropertyDomain(top, owl.Class() as cls)
        ) if top in _TOPS:
            return [owl.SubClassOf(owl.THING, cls)]
    return [axiom]

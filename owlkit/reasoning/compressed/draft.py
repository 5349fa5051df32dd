"""Star-types in the making, and the rules of validity that leave no choice.

A draft has one core with its rays, or a core for each individual. Every fact is an entry in a
dict, with its *cause*: the bits of what it rests on. Entries are only added, so a trail of the
dicts is enough to take them back.
"""

from __future__ import annotations

from typing import Any, Final

from owlkit.reasoning.compressed.lemmas import Remedy
from owlkit.reasoning.compressed.rules import Rules
from owlkit.reasoning.compressed.stars import Label, Roles
from owlkit.reasoning.normal.language import (
    ALL,
    AND,
    AT_LEAST,
    AT_MOST,
    NOMINAL,
    OR,
    Concept,
    Role,
)

# The kinds of part. A merge keeps the part of the lower kind.
CORE: Final = 0
BACK: Final = 1  # the ray towards the star-type that is being paved
RAY: Final = 2


class Clash(Exception):
    def __init__(self, cause: int) -> None:
        self.cause = cause


class Part:
    """A core or a ray."""

    def __init__(self, kind: int, copies: int = 1) -> None:
        self.kind = kind
        self.copies = copies
        self.label: Label = {}
        self.colours: dict[object, int] = {}  # parts that share one are different elements
        self.denied: dict[Remedy, int] = {}  # choices that have failed


class Core(Part):
    def __init__(self) -> None:
        super().__init__(CORE)
        self.rays: dict[Spoke, None] = {}
        self.neighbours: dict[Role, dict[Part, int]] = {}
        self.universals: dict[Role, Label] = {}
        self.limits: dict[Role, Label] = {}


class Spoke(Part):
    """A ray of a draft."""

    def __init__(self, kind: int, core: Core, copies: int = 1) -> None:
        super().__init__(kind, copies)
        self.core = core
        self.roles: Roles = {}


class Draft:
    """A broken rule raises `Clash`. Rules that may need a choice are left in `duties`."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.cores: list[Core] = []
        self.homes: dict[Concept, Core] = {}  # by nominal
        self.gone: dict[Part, Part] = {}  # each with what took its place
        self.trail: list[dict[Any, Any]] = []
        self.duties: dict[tuple[Core, Concept], None] = {}  # ⊔ and ≤
        self.changed_rays: dict[Spoke, None] = {}
        self._fresh: list[tuple[Core, Concept]] = []
        self._existentials: list[tuple[Core, Concept]] = []

    def ask_back(self, remedy: Remedy, cause: int) -> None:
        """Called before the ray back gets a concept or a role. It may clash."""

    def record(self, facts: dict[Any, Any], key: object, value: object) -> None:
        facts[key] = value
        self.trail.append(facts)

    def undo(self, length: int) -> None:
        """Go back to a moment at which no rule was waiting."""
        while len(self.trail) > length:
            self.trail.pop().popitem()
        self.duties.clear()
        self.changed_rays.clear()
        self._fresh.clear()
        self._existentials.clear()

    def new_core(self) -> Core:
        core = Core()
        self.cores.append(core)
        self.add(core, self.rules.top, 0)
        return core

    def home(self, nominal: Concept) -> Core:
        """The core that stands for the individual now."""
        core = self.homes.get(nominal)
        if core is None:
            core = self.homes[nominal] = self.new_core()
            self.add(core, nominal, 0)
        return self.current(core)

    def current(self, core: Core) -> Core:
        part: Part = core
        while part in self.gone:
            part = self.gone[part]
        assert isinstance(part, Core)
        return part

    def is_live(self, ray: Spoke) -> bool:
        return ray not in self.gone and ray.core not in self.gone

    def neighbours(self, core: Core, role: Role) -> list[tuple[Part, int]]:
        edges = core.neighbours.get(role)
        return [edge for edge in edges.items() if edge[0] not in self.gone] if edges else []

    def add(self, part: Part, concept: Concept, cause: int) -> None:
        label = part.label
        if concept in label:
            return
        if concept.neg in label:
            raise Clash(cause | label[concept.neg])
        if part.kind == BACK:
            self.ask_back(concept, cause)
        label[concept] = cause
        self.trail.append(label)
        if isinstance(part, Core):
            self._fresh.append((part, concept))
        elif part.kind == RAY:
            assert isinstance(part, Spoke)
            self.changed_rays[part] = None
            if concept.kind == AND:
                for operand in concept.operands:
                    self.add(part, operand, cause)

    def link(self, core: Core, role: Role, part: Part, cause: int) -> None:
        """Put the role, and those above it, on the edge from the core to the part."""
        for above in role.supers:
            if isinstance(part, Core):
                self._extend_edge(core, above, part, cause)
                self._extend_edge(part, above.inverse, core, cause)
            elif isinstance(part, Spoke) and above not in part.roles:
                if part.kind == BACK:
                    self.ask_back(above.inverse, cause)
                else:
                    self.changed_rays[part] = None
                self.record(part.roles, above, cause)
                self._extend_edge(core, above, part, cause)

    def _extend_edge(self, core: Core, role: Role, part: Part, cause: int) -> None:
        edges = core.neighbours.get(role)
        if edges is None:
            edges = core.neighbours[role] = {}
        elif part in edges:
            return
        self.record(edges, part, cause)
        for domain in role.domains:
            self.add(core, domain, cause)
        if role in core.universals:
            for universal, reason in core.universals[role].items():
                self.add(part, universal.filler, cause | reason)
        if role in core.limits:
            for limit in core.limits[role]:
                self.duties[core, limit] = None

    def colour(self, part: Part, colour: object, cause: int) -> None:
        if colour in part.colours:
            raise Clash(cause | part.colours[colour])
        self.record(part.colours, colour, cause)

    def merge(self, one: Part, other: Part, cause: int) -> None:
        """Unite labels, roles and colours. A core's own rays are dropped, and grow anew."""
        kept, lost = (one, other) if one.kind <= other.kind else (other, one)
        self.record(self.gone, lost, kept)
        self._copy(lost, kept, cause)
        if isinstance(lost, Core) and isinstance(kept, Core):
            for role, edges in list(lost.neighbours.items()):
                for end, reason in list(edges.items()):
                    if end is lost or (end.kind == CORE and end not in self.gone):
                        self.link(kept, role, kept if end is lost else end, cause | reason)

    def _copy(self, source: Part, target: Part, cause: int) -> None:
        for colour, reason in source.colours.items():
            self.colour(target, colour, cause | reason)
        for concept, reason in source.label.items():
            self.add(target, concept, cause | reason)
        if isinstance(source, Spoke):
            for role, reason in source.roles.items():
                self.link(source.core, role, target, cause | reason)

    def split(self, ray: Spoke) -> None:
        """Give each copy a ray of its own, so that a choice can tell them apart."""
        self.record(self.gone, ray, ray.core)
        for _ in range(ray.copies):
            self.rules.budget.check()
            self._copy(ray, self._new_ray(ray.core, 1, ray.label[self.rules.top]), 0)

    def _new_ray(self, core: Core, copies: int, cause: int) -> Spoke:
        ray = Spoke(RAY, core, copies)
        ray.label[self.rules.top] = cause
        self.record(core.rays, ray, None)
        return ray

    def is_quiet(self) -> bool:
        return not (self._fresh or self._existentials or self.duties or self.changed_rays)

    def propagate(self) -> None:
        """Labels come first, since a ray that is there already may satisfy an ∃."""
        fresh, gone = self._fresh, self.gone
        while fresh or self._existentials:
            while fresh:
                core, concept = fresh.pop()
                if core not in gone:
                    self._apply(core, concept)
            if self._existentials:
                core, concept = self._existentials.pop()
                if core not in gone:
                    self._grow_ray(core, concept)

    def _apply(self, core: Core, concept: Concept) -> None:
        label, kind = core.label, concept.kind
        cause = label[concept]
        for implied in concept.implied:
            if implied not in label:
                self.add(core, implied, cause)
        if concept.joins is not None:
            self._join(core, concept.joins, cause)
        if kind == ALL:
            self._apply_universal(core, concept, cause)
        elif kind == AT_LEAST:
            self._existentials.append((core, concept))
        elif kind == OR:
            self.duties[core, concept] = None
        elif kind == AT_MOST:
            self.record(core.limits.setdefault(concept.role, {}), concept, cause)
            self.duties[core, concept] = None
        elif kind == NOMINAL:
            home = self.home(concept)
            if home is not core:
                self.merge(home, core, cause | home.label[concept])

    def _join(self, core: Core, joins: dict[Concept, list[Concept]], cause: int) -> None:
        label = core.label
        if len(joins) < len(label):
            partners = [other for other in joins if other in label]
        else:
            partners = [other for other in label if other in joins]
        for other in partners:
            for result in joins[other]:
                self.add(core, result, cause | label[other])

    def _apply_universal(self, core: Core, universal: Concept, cause: int) -> None:
        if not universal.is_ready:
            for step in self.rules.along_single_edges(universal):
                self.add(core, step, cause)
            return
        role = universal.role
        self.record(core.universals.setdefault(role, {}), universal, cause)
        if role in core.neighbours:
            for part, reason in self.neighbours(core, role):
                self.add(part, universal.filler, cause | reason)

    def _grow_ray(self, core: Core, at_least: Concept) -> None:
        role, filler, cause = at_least.role, at_least.filler, core.label[at_least]
        if at_least.number == 1:
            for part, _ in self.neighbours(core, role):
                if filler in part.label:
                    return
        ray = self._new_ray(core, at_least.number, cause)
        if at_least.number > 1:
            self.colour(ray, ray, cause)
        self.add(ray, filler, cause)
        self.link(core, role, ray, cause)

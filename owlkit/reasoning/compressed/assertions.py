"""Each individual has a star-type of its own, and linked ones are saturated together."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from owlkit.digraph import components
from owlkit.reasoning.compressed.draft import Clash, Core
from owlkit.reasoning.compressed.fragment import OutsideShiq, names_an_individual
from owlkit.reasoning.compressed.rules import Rules
from owlkit.reasoning.compressed.saturation import Saturation
from owlkit.reasoning.compressed.stars import Star
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import AND, AT_LEAST, NOMINAL, Concept, Role

Edge = tuple[Concept, Role, Concept]


class Assertions:
    """Without nominals, groups that no assertion links have no bearing on each other."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        linked: dict[Concept, list[Concept]] = {one: [] for one in knowledge.individuals}
        pairs = [(source, target) for source, _, target in knowledge.edges]
        pairs += [(one, same) for one in linked for same in one.implied if same.kind == NOMINAL]
        for one, other in pairs:
            linked[one].append(other)
            linked[other].append(one)
        self.groups: list[list[Concept]] = list(components(linked, linked.__getitem__))
        self._group_of = {one: group for group in self.groups for one in group}
        self.edges: dict[Concept, list[Edge]] = {}
        for edge in knowledge.edges:
            self.edges.setdefault(edge[0], []).append(edge)
        self.colours: dict[Concept, list[int]] = {}
        for colour, different in enumerate(knowledge.different):
            for one in different:
                self.colours.setdefault(one, []).append(colour)

    def linked_to(self, nominals: Iterable[Concept]) -> list[Concept]:
        found: dict[Concept, None] = {}
        for nominal in nominals:
            if nominal not in found:
                found.update(dict.fromkeys(self._group_of.get(nominal, [nominal])))
        return list(found)


class Goal:
    """An element with some concepts, taken apart into assertions where it names individuals.

    Element 0 is the one asked about. Raises `OutsideShiq` if assertions cannot say as much.
    It stays out of the classes to `avoid` where it can, as individuals do of `others_avoid`.
    """

    def __init__(self, concepts: Sequence[Concept], avoid: Sequence[Concept] = ()) -> None:
        self.avoid = avoid
        self.others_avoid: Mapping[Concept, Sequence[Concept]] = {}
        self.size = 1
        self.facts: list[tuple[int, Concept]] = []
        self.edges: list[tuple[int, Role, int]] = []
        todo = [(0, concept) for concept in reversed(concepts)]
        while todo:
            element, concept = todo.pop()
            if concept.kind == NOMINAL or not names_an_individual(concept):
                self.facts.append((element, concept))
            elif concept.kind == AND:
                todo += [(element, operand) for operand in concept.operands]
            elif concept.kind == AT_LEAST and concept.number == 1:
                self.edges.append((element, concept.role, self.size))
                todo.append((self.size, concept.filler))
                self.size += 1
            else:
                raise OutsideShiq
        self.nominals = [concept for _, concept in self.facts if concept.kind == NOMINAL]

    def saturate(self, rules: Rules, assertions: Assertions) -> list[Star] | None:
        """Valid star-types for element 0, which comes first, and for all that is linked to it."""
        draft = Saturation(rules)
        try:
            elements = [draft.new_core() for _ in range(self.size)]
            _assert(draft, assertions, assertions.linked_to(self.nominals))
            for element, concept in self.facts:
                draft.add(elements[element], concept, 0)
            for source, role, target in self.edges:
                draft.link(elements[source], role, elements[target], 0)
            draft.avoid(elements[0], self.avoid)
            for one, classes in self.others_avoid.items():
                draft.avoid(draft.home(one), classes)
            draft.run()
        except Clash:
            return None
        return _pinned_stars(draft, draft.current(elements[0]))


def _assert(draft: Saturation, assertions: Assertions, individuals: list[Concept]) -> None:
    for one in individuals:
        core = draft.home(one)
        for colour in assertions.colours.get(one, ()):
            draft.colour(core, colour, 0)
        for _, role, target in assertions.edges.get(one, ()):
            draft.link(core, role, draft.home(target), 0)


def _pinned_stars(draft: Saturation, first: Core) -> list[Star]:
    cores = dict.fromkeys([first, *draft.cores])
    stars = {core: draft.star(core) for core in cores if core not in draft.gone}
    for core, star in stars.items():
        for role, edges in core.neighbours.items():
            for end in edges:
                if isinstance(end, Core) and end in stars:
                    star.links.setdefault(stars[end], []).append(role)
    return list(stars.values())

"""Satisfiability questions: apart from the individuals if they allow it, and else among them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Final

from owlkit.progress import Budget
from owlkit.reasoning.normal.knowledge import KnowledgeBase
from owlkit.reasoning.normal.language import AND, NOMINAL, Concept, names_in
from owlkit.reasoning.services.prover import Witness, read_label
from owlkit.reasoning.tableau.cache import BOUND, NEW, SATISFIABLE, UNSATISFIABLE, Entry
from owlkit.reasoning.tableau.effort import Effort
from owlkit.reasoning.tableau.scheduler import Scheduler
from owlkit.reasoning.tableau.search import Search, Workshop

_WORTH_KEEPING: Final = 12  # nodes
_MOST_CHOICES_KEPT: Final = 4000  # each makes every later cause a bit longer


class TableauProver:
    def __init__(self, knowledge: KnowledgeBase, budget: Budget) -> None:
        self._knowledge = knowledge
        self._effort = Effort(budget)
        self._shop = Workshop(knowledge, self._effort)
        self._scheduler = Scheduler(self._shop)
        self._model: Search | None = None  # of the assertions, complete
        self._outline: Search | None = None  # of the assertions, with no choice made

    def consistent(self) -> bool:
        self._effort.allow(0)
        search = self._assertions()
        if not self._knowledge.individuals:
            search.graph.create(None, 0)
        if self._scheduler.complete(search) == SATISFIABLE:
            self._model = search
        return self._model is not None

    def witness(
        self, concepts: Sequence[Concept], avoid: Sequence[Concept] = (), steps: int = 0
    ) -> Witness | None:
        self._effort.allow(steps)
        parts = [part for c in concepts for part in (c.operands if c.kind == AND else [c])]
        core = dict.fromkeys(parts, 0)
        if not self._shop.caching or any(part.kind == NOMINAL for part in parts):
            return self._among_individuals(parts, avoid)
        entry = self._shop.cache.entry(core)
        if entry.state == NEW:
            self._scheduler.settle([entry])
        if entry.state == SATISFIABLE and avoid:
            entry = self._solve_avoiding(entry.core, avoid)
        if entry.state == BOUND:
            return self._among_individuals(parts, avoid)
        if entry.state == UNSATISFIABLE:
            return None
        return read_label(self._knowledge, entry.label, (1 << len(entry.core)) - 1)

    def individuals(self, avoid: Mapping[Concept, Sequence[Concept]]) -> dict[Concept, Witness]:
        self._effort.allow(0)
        search = self._model
        if avoid:
            search = self._assertions(avoid)
            self._scheduler.complete(search)
        assert search is not None
        found = {}
        for nominal in self._knowledge.individuals:
            self._effort.step()
            label = search.graph.individual(nominal).label
            found[nominal] = read_label(self._knowledge, label, 0, label[nominal])
        if avoid:
            search.graph.dispose()
        return found

    def _solve_avoiding(self, core: list[Concept], avoid: Sequence[Concept]) -> Entry:
        """An entry outside the cache, whose root is first tried without each of the classes."""
        entry = Entry(core)
        search = Search(self._shop, entry)
        root = search.graph.nodes[0]
        root.choices += [concept.neg for concept in avoid]
        search.graph.schedule(root)
        entry.state = self._scheduler.complete(search)
        entry.label = root.label
        search.graph.dispose()
        return entry

    def _assertions(self, avoid: Mapping[Concept, Sequence[Concept]] | None = None) -> Search:
        """A graph of the individuals, with all that follows without a choice."""
        knowledge, search = self._knowledge, Search(self._shop, None)
        graph = search.graph
        for nominal in knowledge.individuals:
            self._effort.step()
            node = graph.individual(nominal)
            if avoid and nominal in avoid:
                node.choices += [concept.neg for concept in avoid[nominal]]
                graph.schedule(node)
        for source, role, target in knowledge.edges:
            self._effort.step()
            graph.link(graph.individual(source), graph.individual(target), role, 0)
        for group in knowledge.different:
            graph.separate([graph.individual(nominal) for nominal in group], 0)
        graph.propagate()
        graph.postpone_agenda()
        return search

    def _outline_of_assertions(self) -> Search:
        """What the model found to hold without a choice need not be found again."""
        if self._outline is None:
            assert self._model is not None
            outline = self._assertions()
            graph = outline.graph
            for nominal in self._knowledge.individuals:
                self._effort.step()
                label, node = self._model.graph.individual(nominal).label, graph.individual(nominal)
                for concept, cause in label.items():
                    if not cause | label[nominal]:
                        graph.add(node, concept, 0)
            graph.propagate()
            graph.postpone_agenda()
            self._outline = outline
        return self._outline

    def _among_individuals(self, parts: list[Concept], avoid: Sequence[Concept]) -> Witness | None:
        assert self._model is not None
        if self._knowledge.switches.model_reuse:
            witness, is_final = self._extend(self._model, parts, avoid)
            if is_final:
                return witness
        return self._extend(self._outline_of_assertions(), parts, avoid)[0]

    def _extend(
        self, search: Search, parts: list[Concept], avoid: Sequence[Concept]
    ) -> tuple[Witness | None, bool]:
        """Add an element to a graph. It stays only if its many nodes may block those of others.

        A failure is not final if it rests on a choice that the graph had already made.
        """
        graph = search.graph
        level = len(graph.checkpoints)
        assumed = search.assume()
        size, keep = len(graph.nodes), False
        try:
            root = graph.create(None, assumed)
            for part in parts:
                graph.add(root, part, assumed)
                for name in names_in(part):
                    if name.kind == NOMINAL:  # it may be new, and even ¬{a} says that there is an a
                        graph.individual(name)
            root.choices += [concept.neg for concept in avoid]
            graph.schedule(root)
            if self._scheduler.complete(search) == UNSATISFIABLE:
                return None, graph.clash | assumed == assumed
            label = root.current().label
            if search is self._model and len(graph.nodes) - size > _WORTH_KEEPING:
                keep = level < _MOST_CHOICES_KEPT and graph.has_only_grown_outward(level)
            return read_label(self._knowledge, label, assumed, root.why_merged()), True
        finally:
            if not keep:
                graph.undo(level)

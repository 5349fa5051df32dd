"""The inference rules of EL, applied until nothing more follows.

Each concept that is asked about, or that a link leads to, gets a context that collects its
subsumers. A context depends only on those that it links to, so once the queue is empty every
context is final. Later contexts take over a final one's subsumers whole, in one set operation.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable

from owlkit.digraph import post_order
from owlkit.progress import Budget, activity
from owlkit.reasoning.el.index import Index
from owlkit.reasoning.el.language import BOTTOM, TOP


class Context:
    __slots__ = ("links", "new_links", "offers", "predecessors", "queued", "subsumers", "todo")

    def __init__(self, root: int) -> None:
        self.subsumers: set[int] = set()
        # ~C stands for a C that was put together from its parts, and need not be taken apart.
        self.todo: list[int] = [TOP, root]
        self.new_links: list[tuple[int, int]] = []
        self.links: dict[int, set[int]] = {}  # targets by role, for the roles of chains
        self.predecessors: dict[int, list[int]] = {}  # sources by role, until it is final
        self.offers: dict[int, list[int]] = {}  # what a link to it gives, once it is final
        self.queued = True


class Saturation:
    def __init__(self, index: Index, budget: Budget) -> None:
        self.index = index
        self.contexts: dict[int, Context] = {}
        self._budget = budget
        self._final: dict[int, Context] = {}
        self._open: list[int] = []
        self._queue: list[int] = []
        self._targets = {target for _, target in index.links.values()}

    def saturate(self, roots: Collection[int]) -> None:
        """Parents and fillers go first, so that most contexts start from final ones."""
        wanted = set(roots)
        self._run()
        for concept in post_order([TOP, *roots], self._depends_on):
            needed = concept in wanted or concept in self._targets or concept == TOP
            if needed and concept not in self.contexts:
                self._context(concept)
                self._run()

    def subsumers(self, root: int) -> set[int]:
        """What is known so far."""
        context = self.contexts.get(root)
        return {root} if context is None else context.subsumers

    def _depends_on(self, concept: int) -> Iterable[int]:
        if concept in self._final:
            return ()
        link = self.index.links.get(concept)
        return self.index.told[concept] if link is None else (link[1],)

    def _context(self, root: int) -> Context:
        context = self.contexts.get(root)
        if context is None:
            context = self.contexts[root] = Context(root)
            self._open.append(root)
            self._queue.append(root)
        return context

    def _wake(self, root: int) -> Context:
        context = self.contexts[root]
        if not context.queued:
            context.queued = True
            self._queue.append(root)
        return context

    def _run(self) -> None:
        while self._queue:
            self._budget.check()
            root = self._queue.pop()
            context = self.contexts[root]
            while (context.todo or context.new_links) and BOTTOM not in context.subsumers:
                self._add_subsumers(root, context)
                while context.new_links:
                    role, target = context.new_links.pop()
                    self._add_link(root, context, role, target)
            context.queued = False
        for root in self._open:
            context = self._final[root] = self.contexts[root]
            context.predecessors.clear()
        self._open.clear()
        activity.done = len(self.contexts)

    def _add_subsumers(self, root: int, context: Context) -> None:
        """The rules on one new subsumer: told inclusions, ⊓ composed, ∃ taken apart or composed."""
        index, todo, subsumers = self.index, context.todo, context.subsumers
        told, conjunctions, links, final = (
            index.told,
            index.theory.conjunctions,
            index.links,
            self._final,
        )
        while todo:
            queued = todo.pop()
            concept = ~queued if queued < 0 else queued
            if concept in subsumers:
                continue
            if concept in final:
                self._inherit(root, context, final[concept])
                continue
            subsumers.add(concept)
            todo += told[concept]
            if concept in conjunctions:
                partners = conjunctions[concept]
                for other in partners.keys() & subsumers:
                    todo.append(partners[other])
            if queued >= 0 and concept in links:
                context.new_links.append(links[concept])
            elif concept in index.loops:
                context.new_links.append((index.loops[concept], root))
            if context.predecessors and concept in index.fillers:
                self._propagate(context, {concept})

    def _inherit(self, root: int, context: Context, parent: Context) -> None:
        """A final context is closed under the rules, so only its meeting with this one is new."""
        new = parent.subsumers - context.subsumers
        own = context.subsumers - parent.subsumers
        context.subsumers |= new
        fewer, more = (own, new) if len(own) < len(new) else (new, own)
        conjunctions = self.index.theory.conjunctions
        for concept in fewer:
            if concept in conjunctions:
                partners = conjunctions[concept]
                for other in partners.keys() & more:
                    context.todo.append(partners[other])
        if context.predecessors:
            self._propagate(context, new)
        if self.index.loops:
            for concept in self.index.loops.keys() & new:
                context.new_links.append((self.index.loops[concept], root))
        for role, targets in parent.links.items():
            if role in self.index.second_roles:
                known = context.links.setdefault(role, set())
                if context.predecessors:
                    self._compose_backward(context, role, targets - known)
                known |= targets

    def _offers(self, role: int, subsumers: set[int]) -> list[int]:
        """C →r D with D ⊑ E and r ⊑ s gives C ⊑ ∃s.E, if that occurs negatively; likewise ⊥."""
        recognised = self.index.recognised(role)
        offers: list[int] = []
        for filler in recognised.keys() & subsumers:
            offers += recognised[filler]
        return offers

    def _propagate(self, context: Context, new: set[int]) -> None:
        for role, sources in context.predecessors.items():
            offers = self._offers(role, new)
            if offers:
                for source in sources:
                    self._wake(source).todo += offers

    def _add_link(self, root: int, context: Context, role: int, target: int) -> None:
        index = self.index
        is_first, is_second = role in index.first_roles, role in index.second_roles
        if is_first or is_second:
            known = context.links.setdefault(role, set())
            if target in known:
                return
            known.add(target)
        successor = self._context(target)
        if target in self._final:
            offers = successor.offers.get(role)
            if offers is None:
                offers = successor.offers[role] = self._offers(role, successor.subsumers)
        else:
            successor.predecessors.setdefault(role, []).append(root)
            offers = self._offers(role, successor.subsumers)
        context.todo += offers
        if is_first:
            for second, targets in successor.links.items():
                self._compose(context, role, second, targets)
        if is_second:
            self._compose_backward(context, role, {target})

    def _compose_backward(self, context: Context, second: int, targets: set[int]) -> None:
        for first, sources in context.predecessors.items():
            if self.index.composed(first, second):
                for source in sources:
                    self._compose(self._wake(source), first, second, targets)

    def _compose(self, source: Context, first: int, second: int, targets: set[int]) -> None:
        """C →r D and D →s E give C →t E, if r ∘ s ⊑ t."""
        for role in self.index.composed(first, second):
            known = source.links.get(role)
            for target in targets if known is None else targets - known:
                source.new_links.append((role, target))

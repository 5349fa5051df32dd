"""Solves the entries that a search waits for, and those that they wait for, with no recursion.

An entry on a cycle is used before it is solved. When it then turns out otherwise than its users
took it to be, their searches go on from where they stopped. Once none has anything left to do,
each entry's graph fits those that it points to, and together they unravel into a model.
"""

from __future__ import annotations

from collections import deque

from owlkit.reasoning.services.prover import TooHard
from owlkit.reasoning.tableau.cache import BOUND, NEW, OPEN, SATISFIABLE, UNSATISFIABLE, Entry
from owlkit.reasoning.tableau.search import Search, Workshop


class Scheduler:
    def __init__(self, shop: Workshop) -> None:
        self._shop = shop
        self._searches: dict[Entry, Search] = {}  # of the entries that are not settled
        self._stack: list[Entry] = []
        self._stale: deque[Entry] = deque()
        self._unfinished: set[Entry] = set()
        self._too_hard: dict[frozenset[object], int] = {}  # for an allowance of so many steps

    def complete(self, search: Search) -> int:
        """Run a search to its end."""
        while (state := search.run()) == OPEN:
            self.settle(search.probe.missing)
        return state

    def settle(self, entries: list[Entry]) -> None:
        """If it is stopped, whatever is not settled by then is forgotten."""
        self._stack = entries.copy()
        try:
            while self._stack or self._stale:
                if not self._stack:
                    self._stack.append(self._stale.popleft())
                self._advance(self._stack[-1])
        except BaseException as error:
            self._abandon(isinstance(error, TooHard))
            raise
        for entry in list(self._searches):
            self._close(entry)

    def _advance(self, entry: Entry) -> None:
        if entry.state == NEW:
            self._open(entry)
        if entry not in self._unfinished:
            self._stack.pop()
            return
        search = self._searches[entry]
        state = search.run()
        if state == OPEN:
            self._stack += search.probe.missing
            return
        self._unfinished.remove(entry)
        if state == SATISFIABLE:
            entry.record(search.graph.nodes[0])
        elif state == UNSATISFIABLE:
            self._shop.cache.refute(entry, search.graph.clash)
        else:
            entry.state = BOUND
        self._tell_users(entry)
        if state != SATISFIABLE or not search.probe.is_provisional:
            self._close(entry)
        if state == UNSATISFIABLE:  # whoever asked for it may now want none of its siblings
            self._stack.pop()
            while self._stack and self._stack[-1] not in self._unfinished:
                self._stack.pop()

    def _open(self, entry: Entry) -> None:
        if self._too_hard:
            failed_with = self._too_hard.get(frozenset(entry.core), 0)
            if 0 < self._shop.effort.allowance <= failed_with:
                raise TooHard
        search = self._searches[entry] = Search(self._shop, entry)
        self._shop.cache.open(entry, search.graph.nodes[0])
        self._unfinished.add(entry)

    def _tell_users(self, entry: Entry) -> None:
        for (node, role, wanted), user in list(entry.users.items()):
            has_model = user.state == SATISFIABLE and not user.is_settled
            if user.state == OPEN or (has_model and not entry.serves(wanted, node, role)):
                del entry.users[node, role, wanted]
                self._searches[user].reopen()
                if user not in self._unfinished:
                    self._unfinished.add(user)
                    self._stale.append(user)

    def _close(self, entry: Entry) -> None:
        entry.is_settled = True
        entry.users.clear()
        self._searches.pop(entry).graph.dispose()

    def _abandon(self, too_hard: bool) -> None:
        for entry in self._searches:
            if too_hard and entry in self._unfinished:
                self._too_hard[frozenset(entry.core)] = self._shop.effort.allowance
            self._shop.cache.forget(entry)
        self._searches.clear()
        self._stale.clear()
        self._unfinished.clear()

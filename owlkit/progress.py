"""Long work says what it is doing, and stops when its time is up."""

from __future__ import annotations

import gc
import time
from collections.abc import Iterator
from contextlib import contextmanager


class OutOfTime(Exception):
    """Raised by `Budget.check`. Whoever holds partial results catches it."""


class Budget:
    """The time that a question may take. Loops call `check` at least ten times a second."""

    def __init__(self, seconds: float | None = None) -> None:
        self.restart(seconds)

    def restart(self, seconds: float | None) -> None:
        self._deadline = float("inf") if seconds is None else time.monotonic() + seconds
        self.cancelled = False

    def cancel(self) -> None:
        """Stop at the next check, as Ctrl-C does."""
        self.cancelled = True

    @property
    def spent(self) -> bool:
        return self.cancelled or time.monotonic() >= self._deadline

    def check(self) -> None:
        if self.spent:
            raise OutOfTime


class Activity:
    """What is going on now. Workers write it, and a terminal display may read it."""

    def __init__(self) -> None:
        self.text = ""
        self.done = 0
        self.total = 0

    def report(self, text: str, done: int = 0, total: int = 0) -> None:
        self.text, self.done, self.total = text, done, total


activity = Activity()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Build a large structure without the cycle collector walking it again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()

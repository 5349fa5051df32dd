"""`--timeout` and Ctrl-C: both spend the budget, so that a command can say what it knows."""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from owlkit.progress import Budget

_TICK_SECONDS = 0.1


@contextmanager
def _handling(number: int, handle: Callable[[], None]) -> Iterator[None]:
    previous = signal.signal(number, lambda *_: handle())
    try:
        yield
    finally:
        signal.signal(number, previous)


def _gets_signals() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextmanager
def time_limit(seconds: float | None) -> Iterator[Budget]:
    """A budget that Ctrl-C cancels. A second Ctrl-C ends the program at once."""
    budget = Budget(seconds)

    def interrupt() -> None:
        if budget.cancelled:
            raise KeyboardInterrupt
        budget.cancel()

    if not _gets_signals():
        yield budget
        return
    with _handling(signal.SIGINT, interrupt):
        yield budget


@contextmanager
def enforced(budget: Budget) -> Iterator[None]:
    """Check the budget on a timer, around code that never looks at it, such as a parser."""
    if not (_gets_signals() and hasattr(signal, "setitimer")):
        yield
        return
    with _handling(signal.SIGALRM, budget.check):
        signal.setitimer(signal.ITIMER_REAL, _TICK_SECONDS, _TICK_SECONDS)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)

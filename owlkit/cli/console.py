"""The command line's two streams: results on one; findings and progress on the other."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterable
from typing import TYPE_CHECKING, TextIO

from owlkit.progress import activity

if TYPE_CHECKING:
    from owlkit.findings import Finding
    from owlkit.model.names import Names

_QUIET_SECONDS = 2.0
_SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (
        stream.isatty() and os.environ.get("TERM") != "dumb"
    )


class _ProgressLine:
    """One line on a terminal that shows `activity`, once two seconds pass with no output."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._began = time.monotonic()
        self._quiet_until = self._began + _QUIET_SECONDS
        self._shown = False

    def start(self) -> None:
        if sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            threading.Thread(target=self._run, daemon=True).start()

    def clear(self, *, for_good: bool = False) -> None:
        with self._lock:
            if self._shown:
                sys.stderr.write("\r\x1b[K")
                sys.stderr.flush()
            self._shown = False
            pause = float("inf") if for_good else _QUIET_SECONDS
            self._quiet_until = max(self._quiet_until, time.monotonic() + pause)

    def _run(self) -> None:
        while True:
            time.sleep(0.1)
            with self._lock:
                if activity.text and time.monotonic() > self._quiet_until:
                    self._draw(time.monotonic() - self._began)

    def _draw(self, elapsed: float) -> None:
        count = f" {activity.done:,}" * bool(activity.done or activity.total)
        count += f" of {activity.total:,}" * bool(activity.total)
        spinner = _SPINNER[int(elapsed * 10) % len(_SPINNER)]
        line = f"{spinner} {activity.text}{count} ({elapsed:.0f} s)"
        width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
        sys.stderr.write(f"\r\x1b[K{line[: width - 1]}")
        sys.stderr.flush()
        self._shown = True


progress_line = _ProgressLine()


def print_lines(lines: Iterable[str]) -> None:
    """Write a result to standard output."""
    progress_line.clear(for_good=True)
    sys.stdout.writelines(f"{line}\n" for line in lines)
    sys.stdout.flush()


def print_json(document: object) -> None:
    import json

    # Indentation makes `json` fall back on its slow encoder, so only a terminal gets it.
    print_lines(
        [json.dumps(document, ensure_ascii=False, indent=2 if sys.stdout.isatty() else None)]
    )


def say(*lines: str) -> None:
    """Write to standard error."""
    progress_line.clear()
    sys.stderr.writelines(f"{line}\n" for line in lines)
    sys.stderr.flush()


def warn(findings: Iterable[Finding], names: Names | None = None, *, show_all: bool = True) -> None:
    """Write findings to standard error."""
    from owlkit.reports.findings import SHOWN_PER_CODE, FindingPrinter

    printer = FindingPrinter(names, colour=wants_colour(sys.stderr))
    say(*printer.many(findings, None if show_all else SHOWN_PER_CODE))

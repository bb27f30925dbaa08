"""Watching long work, and stopping it without losing it."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    stage: str  # in words, for display
    done: float | None = None  # the share of this stage, where that is known
    best_cost: float | None = None


Watcher = Callable[[Progress], None]


def unwatched(progress: Progress) -> None:
    """The watcher for work that nobody watches."""


@contextmanager
def deferred_interrupt() -> Iterator[Callable[[], bool]]:
    """Give a test for whether Ctrl-C was pressed. A second press interrupts as usual."""
    pressed = False

    def note(*_: object) -> None:
        nonlocal pressed
        if pressed:
            raise KeyboardInterrupt
        pressed = True

    # A program with its own handler keeps it.
    ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if ours:
        signal.signal(signal.SIGINT, note)
    try:
        yield lambda: pressed
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)

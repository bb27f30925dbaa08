"""Watching long work, and stopping it without losing it."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    """How far a job has got. A job's `progress` function is called with one now and then."""

    stage: str  # its name, for display
    done: float | None = None  # the share of this stage, where that is known
    best_cost: float | None = None  # the lowest that a search has found so far


Watcher = Callable[[Progress], None]


def unwatched(progress: Progress) -> None:
    """Ignore the progress. This is the watcher of work that nobody watches."""


@contextmanager
def deferred_interrupt() -> Iterator[Callable[[], bool]]:
    """Give a test for whether Ctrl-C was pressed. A second press interrupts as usual."""
    pressed = False

    def on_interrupt(*_: object) -> None:
        nonlocal pressed
        if pressed:
            raise KeyboardInterrupt
        pressed = True

    # Only the main thread can set a handler, and a program that has its own keeps it.
    takes_over = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if takes_over:
        signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield lambda: pressed
    finally:
        if takes_over:
            signal.signal(signal.SIGINT, signal.default_int_handler)

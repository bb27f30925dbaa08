"""Watching long work, and stopping it without losing it."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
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
    """Give a test for whether the work should stop, and keep the process alive to save it.

    Ctrl-C, SIGTERM, SIGHUP and closing the console all ask for that. A second Ctrl-C interrupts as
    usual. The others never do, as the system often sends them twice.
    """
    # `import hangarplan` loads this module, and must load none of the engine's packages.
    from ga.signals import END_SIGNALS, outlasting_console

    should_stop = False
    was_pressed = False

    def stop(*_: object) -> None:
        nonlocal should_stop
        should_stop = True

    def on_ctrl_c(*_: object) -> None:
        nonlocal was_pressed
        if was_pressed:
            raise KeyboardInterrupt
        was_pressed = True
        stop()

    with ExitStack() as undo:
        # Only the main thread can set a handler, and a program that has its own keeps it.
        if threading.current_thread() is threading.main_thread():
            if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                undo.callback(signal.signal, signal.SIGINT, signal.default_int_handler)
                signal.signal(signal.SIGINT, on_ctrl_c)
            for number in END_SIGNALS:
                if signal.getsignal(number) is signal.SIG_DFL:
                    undo.callback(signal.signal, number, signal.SIG_DFL)
                    signal.signal(number, stop)
            undo.enter_context(outlasting_console(stop))
        yield lambda: should_stop

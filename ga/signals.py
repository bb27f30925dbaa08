"""The ways, other than Ctrl-C, in which the system asks a process to end."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# These come from `kill` or a shutdown, from a terminal that closes, and from Ctrl-Break on Windows.
END_SIGNALS: tuple[signal.Signals, ...] = tuple(
    getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)
)
# These are Windows' numbers for a console that closes, a user who logs off, and a shutdown.
_CONSOLE_ENDS = (2, 5, 6)


@contextmanager
def outlasting_console(on_close: Callable[[], None]) -> Iterator[None]:
    """On Windows, call `on_close` if the console closes, and keep the process until the block ends.

    Windows waits for about five seconds, and then ends the process regardless. Other systems send
    SIGHUP instead, so there this does nothing.
    """
    finished = threading.Event()

    def handle(event: int) -> bool:
        if event not in _CONSOLE_ENDS:
            return False
        on_close()
        # Windows calls this in a thread of its own, and ends the process as soon as it returns.
        finished.wait()
        return True

    with _console_handler(handle):
        try:
            yield
        finally:
            finished.set()


@contextmanager
def _console_handler(handle: Callable[[int], bool]) -> Iterator[None]:
    """Have Windows ask `handle` first about each event of the console."""
    if sys.platform == "win32":
        import ctypes

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_ulong)(handle)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)
    else:
        yield

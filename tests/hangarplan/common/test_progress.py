import ctypes
import signal
import sys
import threading
from types import SimpleNamespace

import pytest

from ga.signals import END_SIGNALS
from hangarplan.common.progress import deferred_interrupt


@pytest.fixture(autouse=True)
def usual_handlers():
    """Undo what `nohup` or a background job has set."""
    before = {number: signal.signal(number, signal.SIG_DFL) for number in END_SIGNALS}
    before[signal.SIGINT] = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    for number, handler in before.items():
        signal.signal(number, handler)


@pytest.mark.parametrize("number", END_SIGNALS)
def test_a_request_to_end_stops_the_work_however_often_it_comes(number):
    with deferred_interrupt() as interrupted:
        assert not interrupted()
        signal.raise_signal(number)
        signal.raise_signal(number)
        assert interrupted()
    assert signal.getsignal(number) is signal.SIG_DFL


def test_a_second_ctrl_c_interrupts():
    with deferred_interrupt() as interrupted:
        signal.raise_signal(signal.SIGINT)
        assert interrupted()
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)


def test_a_signal_that_the_program_ignores_stays_ignored():
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    with deferred_interrupt() as interrupted:
        signal.raise_signal(signal.SIGTERM)
        assert not interrupted()
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_IGN


def test_windows_is_kept_waiting_until_the_work_is_saved(monkeypatch):
    handlers = []

    def set_handler(handler, add):
        (handlers.append if add else handlers.remove)(handler)

    windows = SimpleNamespace(kernel32=SimpleNamespace(SetConsoleCtrlHandler=set_handler))
    monkeypatch.setattr(ctypes, "windll", windows, raising=False)
    monkeypatch.setattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE, raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    with deferred_interrupt() as interrupted:
        # Event 0 is Ctrl-C, which is left to Python. Event 2 is the console closing.
        assert not handlers[0](0) and not interrupted()
        closing = threading.Thread(target=handlers[0], args=(2,))
        closing.start()
        closing.join(0.3)
        assert interrupted() and closing.is_alive()
    closing.join(5)
    assert not closing.is_alive() and not handlers

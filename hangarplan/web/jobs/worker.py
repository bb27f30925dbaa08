"""A job's process. It reads an order, and writes news, a line of JSON each.

The end of its input is the order to stop. That works on Windows, cannot come twice, and comes too
when the server is killed.
"""

import _thread
import json
import math
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, BinaryIO

from hangarplan import InputError, Progress

if TYPE_CHECKING:
    from hangarplan.web.jobs.orders import News

_NICENESS = 5
# To score and save the best so far. The largest fleets need a few minutes.
_GRACE_SECONDS = 600


def main() -> None:
    orders, news = _private_pipes()
    if sys.platform != "win32":
        os.nice(_NICENESS)

    def tell(content: "News") -> None:
        # With the server gone, the result is still worth saving.
        with suppress(OSError):
            news.write(json.dumps(content).encode() + b"\n")

    order = orders.readline()
    tell(_carry_out(order, orders, tell) if order.endswith(b"\n") else {"state": "stopped"})
    # The listener may be blocked in a read, which would hold up an orderly exit.
    os._exit(0)


def _carry_out(text: bytes, orders: BinaryIO, tell: Callable[["News"], None]) -> "News":
    from hangarplan.web.jobs.orders import Order
    from hangarplan.web.jobs.work import Work

    def watch(now: Progress) -> None:
        best = now.best_cost if now.best_cost is not None and math.isfinite(now.best_cost) else None
        done = None if now.done is None else min(float(now.done), 1.0)
        tell({"stage": now.stage, "done": done, "best_cost": best and float(best)})

    work, stopped = Work(Order.model_validate_json(text), watch), threading.Event()
    try:
        try:
            # The API defers only Python's own handler, and a background job inherits none.
            signal.signal(signal.SIGINT, signal.default_int_handler)
            threading.Thread(target=_listen, args=(orders, stopped), daemon=True).start()
            return work.do()
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
    except KeyboardInterrupt:
        return work.after_interrupt()
    except Exception as error:
        # Some libraries turn an interrupt into an error of their own.
        if stopped.is_set() and not isinstance(error, InputError | OSError):
            return work.after_interrupt()
        return {"state": "failed", "faults": _faults(error)}


def _faults(error: Exception) -> list[str]:
    from hangarplan.planning.validation.repeats import without_repeats

    if isinstance(error, InputError):
        return list(without_repeats(error.faults))
    if isinstance(error, MemoryError):
        return ["The machine ran out of memory."]
    if isinstance(error, OSError):
        return [error.strerror or str(error)]
    traceback.print_exception(error)
    return [f"The job failed with a {type(error).__name__}. The server's terminal shows more."]


def _listen(orders: BinaryIO, stopped: threading.Event) -> None:
    with suppress(OSError):
        orders.read()
    stopped.set()
    deadline, noted = time.monotonic() + _GRACE_SECONDS, False
    while time.monotonic() < deadline:
        handler = signal.getsignal(signal.SIGINT)
        # Ignored while a pool starts, and lost in some callbacks: so again, until the API's own
        # handler has had it. A second one there would abandon the result.
        if not noted and handler is not signal.SIG_IGN:
            noted = handler is not signal.default_int_handler
            _thread.interrupt_main()
        time.sleep(1)
    os._exit(1)


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Out of reach of a library that prints, and of the pool, which would hold them open."""
    orders, news = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", buffering=0)
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return orders, news


if __name__ == "__main__":
    main()

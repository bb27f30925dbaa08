"""A job's process. It reads a `JobSpec` from its input, and writes `JobUpdate`s to its output.

The end of its input is the request to stop. Unlike a signal, that works on Windows, cannot come
twice, and also comes when the server is killed.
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
    from hangarplan.web.jobs.messages import JobUpdate

# A job runs at a lower priority than the server, so that the page stays responsive.
_NICENESS = 5
# A stopped job has this long to score and save its best. The largest fleets need a few minutes.
_GRACE_SECONDS = 600


def main() -> None:
    """Do one job, report how it ended, and exit."""
    from_server, to_server = _take_pipes()
    if sys.platform != "win32":
        os.nice(_NICENESS)

    def send(update: "JobUpdate") -> None:
        # With the server gone, the result is still worth saving.
        with suppress(OSError):
            to_server.write(json.dumps(update).encode() + b"\n")

    spec_line = from_server.readline()
    if spec_line.endswith(b"\n"):
        send(_run_job(spec_line, from_server, send))
    else:
        # The job was stopped before all of it was sent.
        send({"state": "stopped"})
    # The thread that waits for a stop may be blocked in a read, which would hold up a normal exit.
    os._exit(0)


def _run_job(
    spec_line: bytes, from_server: BinaryIO, send: Callable[["JobUpdate"], None]
) -> "JobUpdate":
    """Send the job's progress as it comes, and return its last update."""
    from hangarplan.web.jobs.messages import JobSpec
    from hangarplan.web.jobs.runner import JobRunner

    spec = JobSpec.model_validate_json(spec_line)
    runner = JobRunner(spec, lambda progress: send(_progress_update(progress)))
    stopped = threading.Event()
    try:
        try:
            # The API defers Ctrl-C only under Python's own handler, which a background job lacks.
            signal.signal(signal.SIGINT, signal.default_int_handler)
            threading.Thread(target=_await_stop, args=(from_server, stopped), daemon=True).start()
            return runner.run()
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
    except KeyboardInterrupt:
        return runner.after_interrupt()
    except Exception as error:
        # Some libraries turn an interrupt into an error of their own.
        if stopped.is_set() and not isinstance(error, InputError | OSError):
            return runner.after_interrupt()
        return {"state": "failed", "faults": _faults(error)}


def _progress_update(progress: Progress) -> "JobUpdate":
    """Convert progress to what JSON can hold, which is no numpy number and no infinity."""
    done = None if progress.done is None else min(float(progress.done), 1.0)
    best_cost = None
    if progress.best_cost is not None and math.isfinite(progress.best_cost):
        best_cost = float(progress.best_cost)
    return {"stage": progress.stage, "done": done, "best_cost": best_cost}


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


def _await_stop(from_server: BinaryIO, stopped: threading.Event) -> None:
    """Wait for the input to end, then interrupt the job, and end the process if it overstays."""
    with suppress(OSError):
        from_server.read()
    stopped.set()
    deadline = time.monotonic() + _GRACE_SECONDS
    api_has_interrupt = False
    while time.monotonic() < deadline:
        handler = signal.getsignal(signal.SIGINT)
        # An interrupt is ignored while a pool starts, and is lost in some callbacks. So it is
        # repeated until the API's own handler has had one. A second there would abandon the result.
        if not api_has_interrupt and handler is not signal.SIG_IGN:
            api_has_interrupt = handler is not signal.default_int_handler
            _thread.interrupt_main()
        time.sleep(1)
    os._exit(1)


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes from and to the server off standard input and output.

    Otherwise a library that prints would write into them, and a pool would hold them open.
    """
    from_server = os.fdopen(os.dup(0), "rb")
    to_server = os.fdopen(os.dup(1), "wb", buffering=0)
    null_device = os.open(os.devnull, os.O_RDWR)
    os.dup2(null_device, 0)
    os.dup2(null_device, 1)
    return from_server, to_server


if __name__ == "__main__":
    main()

"""When a solve has to stop: at its time limit, or at Ctrl-C."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass


class OutOfTimeError(Exception):
    """The time limit or Ctrl-C stopped the solve of a relaxation."""


def never_cancelled() -> bool:
    """Stand in for the test for Ctrl-C, in work that nobody can stop."""
    return False


@dataclass
class TimeLimit:
    """The time that all the solves of one night share. By default there is no limit."""

    ends_at: float = math.inf  # A reading of `time.monotonic`.
    cancelled: Callable[[], bool] = never_cancelled
    cut_short: bool = False  # It becomes true once any solve has been stopped.

    @property
    def seconds_left(self) -> float:
        """Return the time until the limit, which is negative after it."""
        return self.ends_at - time.monotonic()

    def has_run_out(self) -> bool:
        """Return whether to stop, and remember it in `cut_short` if so."""
        self.cut_short = self.cut_short or self.seconds_left <= 0 or self.cancelled()
        return self.cut_short

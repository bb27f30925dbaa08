"""Stopping a stage by the clock, in a way that can be repeated."""

import time
from collections.abc import Callable


class StoppingRule:
    """A stage's stopping rule. Called before each step, it returns whether the stage may continue.

    Once it says no, it keeps saying no, and `cut_at` is the number of steps that it allowed. All
    else in a stage follows from the seed, so that number is enough to repeat the stage.
    """

    def __init__(self, must_stop: Callable[[int], bool]) -> None:
        """Make a rule from a test, which is given the number of steps so far."""
        self._must_stop = must_stop
        self._steps = 0
        self.cut_at: int | None = None

    @classmethod
    def until(cls, deadline: float | None, cancelled: Callable[[], bool]) -> "StoppingRule":
        """Return a rule that stops at a deadline by `time.time`, if there is one, or on request."""
        return cls(lambda _: cancelled() or (deadline is not None and time.time() >= deadline))

    @classmethod
    def replaying(cls, cut_at: int | None, cancelled: Callable[[], bool]) -> "StoppingRule":
        """Return a rule that stops where a stored plan's stage did, if it did, or on request."""
        return cls(lambda steps: cancelled() or steps == cut_at)

    def __call__(self) -> bool:
        if self.cut_at is None and self._must_stop(self._steps):
            self.cut_at = self._steps
        self._steps += 1
        return self.cut_at is None

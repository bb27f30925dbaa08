"""Stopping a stage by the clock, in a way that can be repeated."""

import time
from collections.abc import Callable


class Pace:
    """Asked before each step of a stage. Once it says no, it keeps saying no.

    All else in a stage follows from the seed, so `cut_at`, the number of steps that were allowed,
    is enough to repeat it.
    """

    def __init__(self, over: Callable[[int], bool]) -> None:
        self._over, self._steps = over, 0
        self.cut_at: int | None = None

    @classmethod
    def until(cls, deadline: float | None, cancelled: Callable[[], bool]) -> "Pace":
        return cls(lambda _: cancelled() or (deadline is not None and time.time() >= deadline))

    @classmethod
    def replaying(cls, cut_at: int | None, cancelled: Callable[[], bool]) -> "Pace":
        return cls(lambda steps: cancelled() or steps == cut_at)

    def __call__(self) -> bool:
        if self.cut_at is None and self._over(self._steps):
            self.cut_at = self._steps
        self._steps += 1
        return self.cut_at is None

"""Check lengths in working days, drawn from the history of each check's label."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from simulator.arrays import Bools, Ints
from simulator.problem import HeavyCheck, Problem, usual_length

# "history" draws a length from the label's past ones. "planned" adds their scatter to the plan's.
Durations = Literal["planned", "history"]


@dataclass(frozen=True, eq=False)
class DurationModel:
    """The distribution of check lengths.

    Its tables are by aircraft and check. The places beyond a programme last one day.
    """

    nominal: Ints
    # Each check's equally likely lengths are `count` entries of `pool` from `first`, in order.
    pool: Ints
    first: Ints
    count: Ints
    in_programme: Bools

    @classmethod
    def of(cls, problem: Problem, durations: Durations) -> "DurationModel":
        """Return the model for each aircraft's programme."""
        nominal = np.ones(problem.shape, np.int32)
        count = np.ones(problem.shape, np.int32)
        first = np.zeros(problem.shape, np.int32)
        # The first entry serves all the places beyond a programme.
        pool = [1]
        for i, aircraft in enumerate(problem.fleet):
            for j, check in enumerate(aircraft.programme):
                nominal[i, j], lengths = _lengths(check, durations)
                first[i, j] = len(pool)
                count[i, j] = len(lengths)
                pool += sorted(lengths)
        return cls(nominal, np.array(pool, np.int32), first, count, first > 0)

    @property
    def shortest(self) -> Ints:
        """The shortest length that each check can have."""
        return self.pool[self.first]

    @property
    def longest(self) -> Ints:
        """The longest length that each check can have."""
        return np.asarray(self.pool[self.first + self.count - 1])

    def exceeded_at_most(self, share: float) -> Ints:
        """Return the shortest length that each check exceeds with no more than this chance."""
        longer = np.floor(share * self.count).astype(np.int32)
        return np.asarray(self.pool[self.first + self.count - 1 - longer])

    def sample(self, count: int, rng: np.random.Generator) -> Ints:
        """Return so many independent draws, along a new first axis."""
        picks = (rng.random((count, *self.count.shape)) * self.count).astype(np.int32)
        return np.asarray(self.pool[self.first + picks])


def _lengths(check: HeavyCheck, durations: Durations) -> tuple[int, list[int]]:
    """Return the nominal length, and the equally likely ones."""
    usual = usual_length(check.past_lengths)
    if durations == "history":
        return usual, list(check.past_lengths)
    # Known extra work stays in: only the scatter comes from the history.
    shift = check.planned_length - usual
    return check.planned_length, [max(past + shift, 1) for past in check.past_lengths]

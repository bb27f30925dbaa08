"""The lengths of coming checks, from those of past ones.

The next check outlasts the longest of n past ones with chance 1/(n+1), and hangars are booked for
the longest length in a history. So scatter is pooled over labels, and reaches beyond the record.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.learning.scatter import Scatter, assumed_scatter, lengths_around
from simulator.arrays import Floats
from simulator.problem import usual_length

# The labels of one type are taken to differ by at least this much, on a log scale.
_LEAST_LABEL_SPREAD = 0.15
_NOTABLE_OVERRUN = 1.05


class PastLength(NamedTuple):
    type: str
    kind: str  # "C" or "D"
    number: int | None  # in its cycle
    days: int  # working days
    planned: int | None


class _Estimate(NamedTuple):
    days: float
    worth: float  # in past checks


@cache
def assumed_history(planned: int, spread: float) -> tuple[int, ...]:
    """Equally likely lengths where no past check is known. They average `planned`."""
    return lengths_around(planned, assumed_scatter(spread))


@cache
def describe_assumed_scatter(spread: float) -> str:
    """Return a clause that tells a planner how far `assumed_history` lets checks scatter."""
    # For a check of 100 days, each day is one per cent.
    return f"8 checks in 10 {_describe_range(np.array(assumed_history(100, spread)), 100)}"


def _describe_range(lengths: Floats, usual: float) -> str:
    early, late, worst = abs(np.quantile(lengths, [0.1, 0.9, 1]) / usual - 1)
    return (
        f"end between {early:.0%} early and {late:.0%} late, and the worst in 200 runs "
        f"{worst:.0%} over"
    )


class LearnedLengths:
    def __init__(self, past: Sequence[PastLength], prior_spread: float) -> None:
        self._prior_spread = prior_spread
        # Sorted, so that the order of rows cannot change a rounding.
        self._past = sorted(past, key=repr)
        self._days: dict[tuple[str, str], dict[int | None, list[int]]] = defaultdict(dict)
        alike: dict[tuple[str, str, object], list[float]] = defaultdict(list)
        for each in self._past:
            self._days[each.type, each.kind].setdefault(each.number, []).append(each.days)
            # Against its plan, a check compares with every other of its kind.
            group = "planned" if each.planned else each.number
            alike[each.type, each.kind, group].append(np.log(each.days / (each.planned or 1)))
        self._scatter = Scatter([(key[:2], logs) for key, logs in alike.items()], prior_spread)
        planned = [each for each in self._past if each.planned]
        days_planned = sum(each.planned or 0 for each in planned)
        self._overrun = sum(each.days for each in planned) / days_planned if planned else 1.0
        self._histories: dict[tuple[str, str, int, int], tuple[int, ...]] = {}

    def usual(self, type: str, kind: str, number: int) -> int | None:
        """From the label, or else the type's checks of that kind, or else those of any type."""
        if estimate := self._of_label(type, kind, number):
            return int(estimate.days + 0.5)
        same_kind = [each for each in self._past if each.kind == kind]
        nearest = [each for each in same_kind if each.type == type] or same_kind
        return usual_length([each.days for each in nearest]) if nearest else None

    def history(self, type: str, kind: str, number: int, planned: int) -> tuple[int, ...]:
        """Equally likely lengths around the label's usual one, or `planned` for an unseen label."""
        if not self._past:
            return assumed_history(planned, self._prior_spread)
        key = type, kind, number, planned
        if key not in self._histories:
            unnumbered = self._days.get((type, kind), {}).get(None, [])
            # A length borrowed from other labels is a guess. The planner's own is not.
            borrowed = planned == self.usual(type, kind, number)
            unseen = _Estimate(planned, max(len(unnumbered), 1) if borrowed else np.inf)
            days, worth = self._of_label(type, kind, number) or unseen
            # The error of the usual length adds to the scatter around it.
            scatter = self._scatter.of((type, kind)) * np.sqrt(1 + 1 / worth)
            self._histories[key] = lengths_around(int(days + 0.5), scatter)
        return self._histories[key]

    @property
    def notes(self) -> list[str]:
        if not self._past:
            return []
        count, labels = len(self._past), sum(map(len, self._days.values()))
        lengths = np.exp(self._scatter.of(None) * np.sqrt(1 + labels / count))
        notes = [
            f"Check lengths were learned from {count:,} past check{'s' * (count != 1)}: 8 in 10 "
            f"{_describe_range(lengths, lengths.mean())}."
        ]
        if (assumed := 1 - self._scatter.weight) > 0.5:
            notes[0] += f" Few of them are alike, so {assumed:.0%} of that scatter is assumed."
        if self._overrun >= _NOTABLE_OVERRUN:
            notes.append(
                f"Past checks took {self._overrun - 1:.0%} longer than planned, on average. "
                "A planned length that you give is taken as the average: lengthen it, or plan "
                "with --durations history."
            )
        return notes

    def _of_label(self, type: str, kind: str, number: int) -> _Estimate | None:
        """Its mean, drawn towards the other labels' as far as they are alike."""
        labels = self._days.get((type, kind), {})
        if number not in labels:
            return None
        means = {label: np.log(fmean(days)) for label, days in labels.items()}
        noise, count = self._scatter.variance((type, kind)), len(labels[number])
        between = max(float(np.var(list(means.values()))), _LEAST_LABEL_SPREAD**2)
        pull = noise / between
        log_days = (count * means[number] + pull * fmean(means.values())) / (count + pull)
        return _Estimate(float(np.exp(log_days)), count + pull * (1 - 1 / len(means)))

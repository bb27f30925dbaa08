"""The lengths of coming checks, in working days, from those of past ones.

The next check outlasts the longest of n past ones with chance 1/(n+1), and hangars are booked for
the longest length in a history. So scatter is pooled over labels, and reaches beyond the record.
A family is all the checks of one aircraft type and one kind.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.inputs.learning.scatter import LearnedScatter, assumed_scatter, lengths_around
from simulator.arrays import Floats
from simulator.problem import usual_length

# The labels of one type are taken to differ by at least this much, on a log scale.
_MIN_LABEL_SPREAD = 0.15
# Past checks that took this many times their planned days, or more, get a note.
_NOTABLE_OVERRUN = 1.05

_Family = tuple[str, str]


class PastLength(NamedTuple):
    """How long one past heavy check took."""

    type: str
    kind: str  # "C" or "D"
    number: int | None  # in its cycle
    days: int  # working days
    planned: int | None


class _Estimate(NamedTuple):
    """A usual length, which is as well known as the mean of `sample_size` checks would be."""

    days: float
    sample_size: float

    @property
    def whole_days(self) -> int:
        return int(self.days + 0.5)


@cache
def assumed_history(planned: int, spread: float) -> tuple[int, ...]:
    """Return equally likely lengths where no past check is known. They average `planned`."""
    return lengths_around(planned, assumed_scatter(spread))


@cache
def describe_assumed_scatter(spread: float) -> str:
    """Return a clause that tells a planner how far `assumed_history` lets checks scatter."""
    # For a check of 100 days, each day is one per cent.
    return f"8 checks in 10 {_describe_range(np.array(assumed_history(100, spread)), 100)}"


def _describe_range(lengths: Floats, usual: float) -> str:
    early, late, worst = abs(np.quantile(lengths, [0.1, 0.9, 1]) / usual - 1)
    return (
        f"end between {early:.0%} early and {late:.0%} late, and the worst in {len(lengths)} runs "
        f"{worst:.0%} over"
    )


class LearnedLengths:
    """Gives each coming check a usual length and a history of equally likely lengths."""

    def __init__(self, past: Sequence[PastLength], prior_spread: float) -> None:
        """`prior_spread` is the spread of log lengths that stands while past checks are few."""
        self._prior_spread = prior_spread
        # The checks are sorted, so that the order of rows cannot change a rounding.
        self._past = sorted(past, key=repr)
        self._days_by_number: dict[_Family, dict[int | None, list[int]]] = defaultdict(dict)
        log_lengths: dict[tuple[_Family, object], list[float]] = defaultdict(list)
        for check in self._past:
            family = (check.type, check.kind)
            self._days_by_number[family].setdefault(check.number, []).append(check.days)
            # Against its plan, a check compares with every other of its family that had a plan.
            group = "planned" if check.planned else check.number
            log_lengths[family, group].append(np.log(check.days / (check.planned or 1)))
        groups = [(family, logs) for (family, _), logs in log_lengths.items()]
        self._scatter = LearnedScatter(groups, prior_spread)
        self._histories: dict[tuple[str, str, int, int], tuple[int, ...]] = {}

    def usual(self, aircraft_type: str, kind: str, number: int) -> int | None:
        """Return the usual length of the label, or else of its family, or else of its kind."""
        if estimate := self._estimate_label((aircraft_type, kind), number):
            return estimate.whole_days
        of_kind = [check for check in self._past if check.kind == kind]
        nearest = [check for check in of_kind if check.type == aircraft_type] or of_kind
        return usual_length([check.days for check in nearest]) if nearest else None

    def history(self, aircraft_type: str, kind: str, number: int, planned: int) -> tuple[int, ...]:
        """Return equally likely lengths around the label's usual one, or `planned` if unseen."""
        if not self._past:
            return assumed_history(planned, self._prior_spread)
        key = (aircraft_type, kind, number, planned)
        if key not in self._histories:
            family = (aircraft_type, kind)
            estimate = self._estimate_label(family, number)
            if estimate is None:
                estimate = self._estimate_unseen_label(family, number, planned)
            # The error of the usual length adds to the scatter around it.
            scatter = self._scatter.of_family(family) * np.sqrt(1 + 1 / estimate.sample_size)
            self._histories[key] = lengths_around(estimate.whole_days, scatter)
        return self._histories[key]

    @property
    def notes(self) -> list[str]:
        """Return notes on the scatter that was learned, and on any habit of overrunning."""
        if not self._past:
            return []
        count = len(self._past)
        labels = sum(map(len, self._days_by_number.values()))
        # The note is of a typical label, with the pooled scatter and an equal part of the checks.
        lengths = np.exp(self._scatter.of_family(None) * np.sqrt(1 + labels / count))
        summary = (
            f"Check lengths were learned from {counted(count, 'past check')}: 8 in 10 "
            f"{_describe_range(lengths, lengths.mean())}."
        )
        assumed_share = 1 - self._scatter.learned_share
        if assumed_share > 0.5:
            summary += f" Few of them are alike, so {assumed_share:.0%} of that scatter is assumed."
        notes = [summary]
        overrun = self._days_per_planned_day()
        if overrun >= _NOTABLE_OVERRUN:
            notes.append(
                f"Past checks took {overrun - 1:.0%} longer than planned, on average. "
                "A planned length that you give is taken as the average: lengthen it, or plan "
                "with --durations history."
            )
        return notes

    def _days_per_planned_day(self) -> float:
        planned = sum(check.planned or 0 for check in self._past)
        taken = sum(check.days for check in self._past if check.planned)
        return taken / planned if planned else 1.0

    def _estimate_label(self, family: _Family, number: int) -> _Estimate | None:
        """Return a label's mean, drawn towards the other labels' as far as they are alike."""
        days_by_number = self._days_by_number.get(family, {})
        if number not in days_by_number:
            return None
        log_means = {label: np.log(fmean(days)) for label, days in days_by_number.items()}
        between_labels = max(float(np.var(list(log_means.values()))), _MIN_LABEL_SPREAD**2)
        # The mean of all labels weighs as much as this many checks of the label itself.
        family_weight = self._scatter.variance(family) / between_labels
        count = len(days_by_number[number])
        weighted_sum = count * log_means[number] + family_weight * fmean(log_means.values())
        return _Estimate(
            days=float(np.exp(weighted_sum / (count + family_weight))),
            # The label's own part in that mean of all labels must not count twice.
            sample_size=count + family_weight * (1 - 1 / len(log_means)),
        )

    def _estimate_unseen_label(self, family: _Family, number: int, planned: int) -> _Estimate:
        """A length borrowed from other labels is a guess, but the planner's own is exact."""
        aircraft_type, kind = family
        if planned != self.usual(aircraft_type, kind, number):
            return _Estimate(planned, np.inf)
        unnumbered = self._days_by_number.get(family, {}).get(None, [])
        return _Estimate(planned, max(len(unnumbered), 1))

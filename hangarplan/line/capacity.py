"""The model's labour rows: by the hour in timed nights, and as one total in every night."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hangarplan.line.labour import SLACK, labour_until
from hangarplan.line.night import DAWN, DUSK, Night, Task
from hangarplan.line.programme import Programme, Terms
from hangarplan.line.tails import Stay


class Supply(NamedTuple):
    hours: list[float]  # by skill
    minutes: int

    def holds(self, task: Task) -> bool:
        enough = (need <= most + SLACK for need, most in zip(task.hours, self.hours, strict=True))
        return task.duration <= self.minutes and all(enough)


def supply(night: Night, number: int, whole: bool) -> Supply:
    """Of the whole night, or of the part in which the aircraft that fly are on the ground."""
    starts = night.arrivals(number)
    ends = [line.departure - night.turn for line in night.lines if line.day == number]
    start, end = (DUSK, DAWN) if whole else (min(starts, default=DUSK), max(ends, default=DAWN))
    hours = np.diff(labour_until(night, number, [start, max(start, end)]))[:, 0]
    return Supply(hours.tolist(), end - start)


def total_row(programme: Programme, terms: Terms, hours: float, whole: bool) -> int:
    """Tasks of whole hours cannot use a night's odd fraction."""
    return programme.row(terms, high=math.floor(hours + SLACK) if whole else hours + SLACK / 2)


def hourly_rows(
    programme: Programme,
    night: Night,
    number: int,
    stays: Mapping[int, Stay],
    needs: Mapping[tuple[int, int], Terms],
) -> list[int]:
    """Constraints 1h to 1j. Gives the rows that price each aircraft's hours of each skill."""
    times = sorted({t for stay in stays.values() for t in (*stay.arrives_from, *stay.stays_until)})
    labour, rows = np.diff(labour_until(night, number, times)), []
    taken: dict[tuple[int, int], Terms] = defaultdict(list)
    for (a, skill), terms in needs.items():
        stay, shares = stays[a], Terms()
        first, surely_until = min(stay.arrives_from), min(stay.stays_until)
        for j, (start, end) in enumerate(pairwise(times)):
            hours, until = float(labour[skill, j]), stay.until(end)
            if hours <= 0 or start < first or until is None:
                continue
            share = programme.column(0.0, hours)
            shares.append((share, -1.0))
            taken[skill, j].append((share, 1.0))
            if (later := stay.after(start)) is not None:
                programme.row([(share, 1.0), (later, hours)], high=hours)
            if end > surely_until:
                programme.row([(share, 1.0), (until, -hours)], high=0.0)
        rows.append(programme.row(terms + shares, 0.0, 0.0))
    for (skill, j), terms in taken.items():
        programme.row(terms, high=labour[skill, j])
    return rows

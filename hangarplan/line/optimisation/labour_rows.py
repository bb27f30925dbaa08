"""The model's labour rows: by the hour in timed nights, and as one total in every night."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from hangarplan.line.optimisation.linear_model import LinearModel, Terms, sum_of
from hangarplan.line.optimisation.tail_assignment import Stay
from hangarplan.line.problem.labour import HOURS_TOLERANCE, rostered_hours_between
from hangarplan.line.problem.night import NIGHT_END, NIGHT_START, Night, Task


class LabourSupply(NamedTuple):
    """The labour that is rostered in one span of a night."""

    hours: list[float]  # The hours of each skill.
    minutes: int  # The length of the span.

    def fits(self, task: Task) -> bool:
        """Return whether a task fits the span, if it has all the labour to itself."""
        return task.duration <= self.minutes and all(
            needed <= rostered + HOURS_TOLERANCE
            for needed, rostered in zip(task.hours, self.hours, strict=True)
        )


def supply_between(night: Night, night_index: int, start: int, end: int) -> LabourSupply:
    """Return the labour of one night from `start` to `end`."""
    hours = rostered_hours_between(night, night_index, [start, max(start, end)])[:, 0]
    return LabourSupply(hours.tolist(), end - start)


def supply_while_fleet_is_in(night: Night, night_index: int) -> LabourSupply:
    """Return the labour of the part of a night in which the aircraft that fly are on the ground."""
    start = min(night.arrivals(night_index), default=NIGHT_START)
    ends = [line.departure - night.turn for line in night.lines if line.day == night_index]
    return supply_between(night, night_index, start, max(ends, default=NIGHT_END))


def add_total_row(model: LinearModel, work: Terms, rostered: float, whole_hours: bool) -> int:
    """Keep a night's work of one skill within the hours rostered, and return the row.

    If every task needs `whole_hours` of the skill, the roster's odd fraction cannot be used.
    """
    if whole_hours:
        return model.add_row(work, upper=math.floor(rostered + HOURS_TOLERANCE))
    return model.add_row(work, upper=rostered + HOURS_TOLERANCE / 2)


def add_hourly_rows(
    model: LinearModel,
    night: Night,
    night_index: int,
    stays: Mapping[int, Stay],
    needs: Mapping[tuple[int, int], Terms],
) -> list[int]:
    """Give each aircraft its labour within its ground window: constraints 1h to 1j of the paper.

    The night is cut into spans at every arrival and at every end of a window. `needs` has the
    hours of the tasks, by aircraft and skill. Return the rows whose duals price those hours.
    """
    times = sorted(
        {time for stay in stays.values() for time in (*stay.arrives_from, *stay.stays_until)}
    )
    rostered = rostered_hours_between(night, night_index, times)
    columns_by_span: dict[tuple[int, int], list[int]] = defaultdict(list)
    rows = []
    for (a, skill), needed in needs.items():
        given = _add_hours_in_window(model, stays[a], times, rostered[skill].tolist())
        for span, column in given.items():
            columns_by_span[skill, span].append(column)
        rows.append(model.add_equation(needed + sum_of(given.values(), -1.0)))
    for (skill, span), columns in columns_by_span.items():
        model.add_row(sum_of(columns), upper=rostered[skill, span])
    return rows


def _add_hours_in_window(
    model: LinearModel, stay: Stay, times: list[int], rostered: list[float]
) -> dict[int, int]:
    """Return, by span, a new column for the hours of one skill that an aircraft gets in it."""
    first_arrival = min(stay.arrives_from)
    first_end = min(stay.stays_until)
    columns = {}
    for span, (start, end) in enumerate(pairwise(times)):
        hours = rostered[span]
        still_there = stay.still_there_at(end)
        if hours <= 0 or start < first_arrival or still_there is None:
            continue
        column = model.add_column(upper=hours)
        columns[span] = column
        # It gets nothing if it arrives after the span starts, or leaves before the span ends.
        arrives_later = stay.arrives_after(start)
        if arrives_later is not None:
            model.add_row([(column, 1.0), (arrives_later, hours)], upper=hours)
        if end > first_end:
            model.add_row([(column, 1.0), (still_there, -hours)], upper=0.0)
    return columns

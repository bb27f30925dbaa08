"""From the lines and tasks that were chosen to a whole decision, with its labour hour by hour."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hangarplan.line.optimisation.linear_model import LinearModel, Relaxation, sum_of
from hangarplan.line.optimisation.time_limit import TimeLimit
from hangarplan.line.problem.decision import Decision, Work
from hangarplan.line.problem.labour import HOURS_TOLERANCE, rostered_hours_between
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_END, NIGHT_START, Night, Task
from hangarplan.line.problem.rules import Window, expiring_tasks, ground_window


class _Tier(NamedTuple):
    """A step in the cost of crowding technicians onto one aircraft."""

    crews: float  # How many of the aircraft's usual crews work at this cost.
    cost: float  # The cost of an hour of their labour.


_USUAL_CREW = _Tier(crews=1.0, cost=0.0)
_SECOND_CREW = _Tier(crews=1.0, cost=2.0)
_CROWD = _Tier(crews=np.inf, cost=6.0)

# A crew has at most this many technicians of a skill, unless the window is too short for them.
_LARGEST_CREW = 4
# From this many pairs of an aircraft and a span, the middle tier is left out to save time.
_LARGE_SCHEDULE = 10_000
# Work of no more hours than this is the solver's rounding.
_NO_HOURS = 1e-9


def complete_decision(night: Night, lines: Sequence[int | None], done: Iterable[int]) -> Decision:
    """Return the decision that flies these lines and does these tasks, as far as the rules allow.

    An aircraft loses its line if a critical task would expire during it. It is grounded, and its
    tasks are dropped, if one expires even so.
    """
    chosen = frozenset(done)
    held_back = _with_expiring_critical_task(night, lines, chosen)
    flown = tuple(None if a in held_back else i for a, i in enumerate(lines))
    grounded = _with_expiring_critical_task(night, flown, chosen)
    chosen = frozenset(k for k in chosen if night.tasks[k].aircraft not in grounded)
    tasks = [night.tasks[k] for k in sorted(chosen)]
    windows = {
        task.aircraft: ground_window(night, task.aircraft, flown[task.aircraft]) for task in tasks
    }
    work: list[Work] = []
    for skill in range(len(night.skills)):
        work += _schedule_skill(night, skill, windows, tasks)
    return Decision(
        lines=flown, grounded=grounded, in_base=frozenset(windows), done=chosen, work=tuple(work)
    )


def _with_expiring_critical_task(
    night: Night, lines: Sequence[int | None], done: frozenset[int]
) -> frozenset[int]:
    expiring = (night.tasks[k] for k in expiring_tasks(night, lines, done))
    return frozenset(task.aircraft for task in expiring if task.critical)


def _schedule_skill(
    night: Night, skill: int, windows: Mapping[int, Window], tasks: Sequence[Task]
) -> list[Work]:
    """Lay out the hours of one skill in blocks that a crew can follow.

    A small linear model keeps crews to their usual size where it can, and works first on the
    aircraft that leaves first.
    """
    needed, longest_minutes = _needs_by_aircraft(tasks, skill)
    times = _span_edges(night, skill, [windows[a] for a in needed])
    rostered = rostered_hours_between(night, 0, times)[skill]
    is_large = len(needed) * len(times) >= _LARGE_SCHEDULE
    tiers = (_USUAL_CREW, _CROWD) if is_large else (_USUAL_CREW, _SECOND_CREW, _CROWD)
    model = LinearModel()
    columns: dict[tuple[int, int], list[int]] = {}  # The tiers of each aircraft and span.
    columns_by_span: list[list[int]] = [[] for _ in rostered]
    by_departure = sorted(needed, key=lambda a: (windows[a].end, windows[a].start, a))
    for position, a in enumerate(by_departure):
        crew = _usual_crew(needed[a], longest_minutes[a], windows[a])
        delay_cost_per_minute = (1 - position / len(needed)) / MINUTES_PER_DAY
        own_columns = []
        for span in range(times.index(windows[a].start), times.index(windows[a].end)):
            if rostered[span] > 0:
                crew_hours = crew * (times[span + 1] - times[span]) / 60
                delay_cost = delay_cost_per_minute * (times[span] - NIGHT_START)
                columns[a, span] = [
                    model.add_column(tier.cost + delay_cost, upper=tier.crews * crew_hours)
                    for tier in tiers
                ]
                columns_by_span[span] += columns[a, span]
                own_columns += columns[a, span]
        model.add_equation(sum_of(own_columns), needed[a])
    for span_columns, span_hours in zip(columns_by_span, rostered, strict=True):
        model.add_row(sum_of(span_columns), upper=span_hours + 2 * HOURS_TOLERANCE)
    relaxation = Relaxation(model, TimeLimit())
    relaxation.solve()
    work = []
    for (a, span), tier_columns in columns.items():
        hours = float(relaxation.values[tier_columns].sum())
        if hours > _NO_HOURS:
            work.append(Work(a, skill, times[span], times[span + 1], hours))
    return work


def _needs_by_aircraft(
    tasks: Sequence[Task], skill: int
) -> tuple[dict[int, float], dict[int, int]]:
    """Return each aircraft's hours of a skill, and its longest such task: an hour at the least."""
    hours: dict[int, float] = defaultdict(float)
    longest_minutes: dict[int, int] = defaultdict(int)
    for task in tasks:
        if task.hours[skill] > 0:
            hours[task.aircraft] += task.hours[skill]
            longest_minutes[task.aircraft] = max(longest_minutes[task.aircraft], task.duration, 60)
    return hours, longest_minutes


def _span_edges(night: Night, skill: int, windows: Iterable[Window]) -> list[int]:
    """Return the clock hours, and every time at which a window or a shift starts or ends."""
    times = set(range(NIGHT_START, NIGHT_END + 1, 60))
    for window in windows:
        times.update((window.start, window.end))
    for shift in night.shifts:
        if shift.night == 0 and shift.skill == skill:
            times.update((shift.start, shift.end))
    return sorted(times)


def _usual_crew(hours: float, longest_minutes: int, window: Window) -> float:
    """Return an aircraft's technicians: few enough that its longest task is not rushed."""
    unrushed = min(60 * hours / longest_minutes, _LARGEST_CREW)
    to_finish_in_time = 60 * hours / max(window.minutes, 1)
    return max(unrushed, to_finish_in_time, 1)

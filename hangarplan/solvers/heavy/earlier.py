"""An earlier plan, in the terms of today's problem, and what replanning may do to it."""

from dataclasses import dataclass, replace

import numpy as np

from ga.earlier_dates import EarlierDates
from scenarios.uncertainty import Uncertainty
from simulator.allowed_starts import AllowedStarts
from simulator.arrays import Ints
from simulator.commitments import Window
from simulator.problem import Problem
from simulator.schedule import ACheckDays, Schedule, to_schedule
from simulator.simulator import Simulator


@dataclass(frozen=True, eq=False)
class EarlierPlan:
    """An earlier plan, which a new one stays close to."""

    heavy: EarlierDates  # It also holds the price of a move and the frozen days, for both kinds.
    a_check_days: ACheckDays  # the A- and B-checks from the status date on

    def heavy_dates_for(self, problem: Problem) -> EarlierDates:
        """Return the heavy dates in a problem's shape, which looking ahead may have changed."""
        return self.heavy.with_check_count(problem.shape[1])

    def start_days(self, problem: Problem) -> list[list[int]]:
        """Return each aircraft's start days that come before the horizon, and before it leaves."""
        horizon = problem.calendar.horizon
        ends = [horizon if each.leaves_on is None else each.leaves_on for each in problem.fleet]
        starts = self.heavy.starts
        is_kept = self.heavy.known & (starts < np.minimum(ends, horizon)[:, None])
        return [row[kept].tolist() for row, kept in zip(starts, is_kept, strict=True)]

    def schedule(self, problem: Problem) -> Schedule:
        """Return the start days as a schedule. They must break no rule."""
        return to_schedule(problem, self.start_days(problem))

    def nearest_schedule(self, simulator: Simulator, longest: Ints) -> Schedule:
        """Return a schedule that can be flown, with each check on its first legal day."""
        return self.heavy_dates_for(simulator.problem).nearest_schedule(simulator.tables, longest)

    def pin_frozen_checks(
        self, problem: Problem, uncertainty: Uncertainty
    ) -> tuple[Problem, list[str]]:
        """Return the problem with each frozen check pinned, and notes on those that cannot stay."""
        nominal = uncertainty.nominal()
        dates = self.heavy_dates_for(problem)
        frozen_until = min(dates.frozen_days, problem.calendar.horizon)
        is_frozen = dates.known & (dates.starts >= 0) & (dates.starts < frozen_until)
        notes = []
        for i, j in np.argwhere(is_frozen).tolist():
            aircraft = problem.fleet[i]
            if j >= len(aircraft.programme):
                continue
            day = int(dates.starts[i, j])
            check = f"{aircraft.tail}'s check of {problem.calendar.date_of(day)}"
            pinned = _with_pin(problem, i, Window(f"--freeze-days ({check})", j, day, day))
            allowed_starts = AllowedStarts(
                Simulator(pinned), nominal, uncertainty.durations.longest
            )
            committed = [k for k, each in enumerate(pinned.fleet) if each.commitments]
            if any(allowed_starts.conflict(k) for k in committed):
                notes.append(f"{check} is in the frozen days, but can no longer start then.")
            else:
                problem = pinned
        return problem, notes


def _with_pin(problem: Problem, i: int, pin: Window) -> Problem:
    fleet = list(problem.fleet)
    fleet[i] = replace(fleet[i], commitments=(*fleet[i].commitments, pin))
    return replace(problem, fleet=tuple(fleet))

"""An earlier plan, in the terms of today's problem, and what replanning may do to it."""

from dataclasses import dataclass, replace

import numpy as np

from ga.terms import Anchor
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Ints
from simulator.commitments import Window
from simulator.openings import Openings
from simulator.problem import Problem
from simulator.schedule import LightDays, Schedule, to_schedule
from simulator.simulator import Simulator


@dataclass(frozen=True, eq=False)
class Earlier:
    """Tables are by aircraft and coming check. A day may be past, or beyond the horizon."""

    starts: Ints
    known: Bools
    light_days: LightDays  # from the status date on
    change_cost: float
    frozen_days: int

    def anchor(self, problem: Problem) -> Anchor:
        """Looking ahead may have changed the lengths of the programmes."""
        checks = problem.shape[1]
        more = (0, 0), (0, max(checks - self.starts.shape[1], 0))
        starts, known = np.pad(self.starts, more)[:, :checks], np.pad(self.known, more)[:, :checks]
        return Anchor(starts, known, self.change_cost, self.frozen_days)

    def start_days(self, problem: Problem) -> list[list[int]]:
        """Those in the horizon, and before their aircraft leaves."""
        horizon = problem.calendar.horizon
        ends = [horizon if each.leaves_on is None else each.leaves_on for each in problem.fleet]
        kept = self.known & (self.starts < np.minimum(ends, horizon)[:, None])
        return [row[listed].tolist() for row, listed in zip(self.starts, kept, strict=True)]

    def schedule(self, problem: Problem) -> Schedule:
        """If its start days break no rule."""
        return to_schedule(problem, self.start_days(problem))

    def nearest_schedule(self, simulator: Simulator, longest: Ints) -> Schedule:
        return self.anchor(simulator.problem).nearest_schedule(simulator.tables, longest)

    def frozen(self, problem: Problem, uncertainty: Uncertainty) -> tuple[Problem, list[str]]:
        """With each frozen check pinned; and notes on those that cannot stay where they are."""
        notes, nominal, longest = [], uncertainty.nominal(), uncertainty.durations.longest
        anchor = self.anchor(problem)
        soon = anchor.known & (anchor.starts >= 0)
        soon &= anchor.starts < min(self.frozen_days, problem.calendar.horizon)
        for i, j in np.argwhere(soon).tolist():
            aircraft, day = problem.fleet[i], int(anchor.starts[i, j])
            if j >= len(aircraft.programme):
                continue
            check = f"{aircraft.tail}'s check of {problem.calendar.date_of(day)}"
            pin = Window(f"--freeze-days ({check})", j, day, day)
            fleet = list(problem.fleet)
            fleet[i] = replace(aircraft, commitments=(*aircraft.commitments, pin))
            pinned = replace(problem, fleet=tuple(fleet))
            openings = Openings(Simulator(pinned), nominal, longest)
            if any(openings.conflict(k) for k, each in enumerate(fleet) if each.commitments):
                notes.append(f"{check} is in the frozen days, but can no longer start then.")
            else:
                problem = pinned
        return problem, notes

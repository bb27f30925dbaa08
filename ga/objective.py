"""Min-max cost with a price on the risk that remains.

    objective = cost in the worst scenario
              + lateness price × expected number of late checks
              + booking price × extra slots with each check at its booked length

Commitments and the price of moving a check are part of the cost in every scenario: see
`ga.date_costs`. With both prices zero the objective is the paper's. The expected number of late
checks is called the risk, and the search also keeps it under a cap.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ga.date_costs import DateCosts, build_date_costs, fleet_date_costs
from ga.earlier_dates import EarlierDates
from scenarios.lateness import Lateness, chance_d_late, chance_late, no_lateness
from simulator.arrays import Floats, Ints
from simulator.booking import book
from simulator.compiling import kernel, subroutine
from simulator.flying import PreparedScenarios
from simulator.intervals import leaves
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Scenarios, Simulator
from simulator.tables import Tables

# Risk above the cap pays this many times its price on top: enough to be worth a whole extra check.
OVER_CAP_PENALTY = 20.0
# A day's flying counts as at least this many FH, so that a parked fleet has tolerances too.
_LEAST_DAILY_HOURS = 0.1


class RiskPrices(NamedTuple):
    """The objective's prices on risk, in FH. By default there are none."""

    lateness: float = 0.0  # the price of one expected late check
    booking: float = 0.0  # the price of one extra slot at the booked lengths
    cap: float = np.inf  # the expected number of late checks above which a penalty begins


class CompiledObjective(NamedTuple):
    """The objective at given prices, as the tables that compiled code reads."""

    tables: Tables
    prepared: PreparedScenarios
    lateness: Lateness  # empty if risk has no price
    # A length set gives every check a length, by aircraft and check. Scenarios that have the same
    # lengths share one, as they load the hangars alike. The last set holds the booked lengths.
    length_sets: Ints
    length_set_of: Ints  # by scenario
    longest: Ints  # by aircraft and check
    date_costs: DateCosts
    prices: RiskPrices


@dataclass(frozen=True, eq=False)
class ObjectiveData:
    """The data from which an objective is made. It is small enough to send to a worker."""

    problem: Problem
    scenarios: Scenarios
    longest: Ints  # the most working days that each check can last
    booked: Ints | None = None  # the booked lengths; by default, the longest in these scenarios
    lateness: Lateness | None = None
    nominal: Scenarios | None = None  # by default, the first of the scenarios
    earlier: EarlierDates | None = None


class Objective:
    """The function that the search minimises.

    `daily_hours` is one aircraft's flying in a day, the natural unit for the search's tolerances.
    """

    def __init__(self, data: ObjectiveData) -> None:
        scenarios = data.scenarios
        self.simulator = Simulator(data.problem)
        self.longest = data.longest
        self.prepared = self.simulator.prepare(scenarios, reused=True)
        self.daily_hours = max(float(scenarios.daily_hours[0].mean()), _LEAST_DAILY_HOURS)
        nominal = data.nominal or Scenarios(scenarios.daily_hours[:1], scenarios.lengths[:1])
        self.date_costs = build_date_costs(self.simulator, nominal, data.longest, data.earlier)
        length_sets, length_set_of = _length_sets(self.prepared.lengths, data.booked)
        self._compiled = CompiledObjective(
            tables=self.simulator.tables,
            prepared=self.prepared,
            lateness=data.lateness or no_lateness(),
            length_sets=length_sets,
            length_set_of=length_set_of,
            longest=data.longest,
            date_costs=self.date_costs,
            prices=RiskPrices(),
        )

    def compiled(self, prices: RiskPrices) -> CompiledObjective:
        """Return the objective at these prices, for compiled code."""
        # A price that came as an integer would have every kernel compiled anew.
        as_floats = RiskPrices(float(prices.lateness), float(prices.booking), float(prices.cap))
        return self._compiled._replace(prices=as_floats)

    def worst_case(self, schedules: Ints) -> Floats:
        """Return each schedule's cost in its worst scenario: the paper's fitness, equation 18."""
        scores = self.simulator.score(schedules, self.prepared)
        worst: Floats = scores.cost(self.simulator.problem.prices).max(axis=1)
        has_date_costs = len(self.date_costs.start_costs) > 1
        if has_date_costs:
            worst += fleet_date_costs(self.simulator.tables, self.date_costs, schedules).sum(1)
        return worst

    def risks(self, schedule: Schedule) -> tuple[Floats, int]:
        """Return the chance that each interval ends late, and the extra slots at booked lengths.

        The chances are by aircraft and interval.
        """
        chances = np.zeros((len(schedule), schedule.shape[1] + 1))
        load = np.zeros_like(self.simulator.tables.room)
        booked_extra_slots = _fill_risks(self._compiled, schedule, chances, load)
        return chances, booked_extra_slots

    def values(self, schedules: Ints, prices: RiskPrices) -> Floats:
        """Return the objective of each schedule, with the penalty on any risk above the cap."""
        values = self.worst_case(schedules)
        if prices.lateness or prices.booking:
            for k, schedule in enumerate(schedules):
                chances, booked_extra_slots = self.risks(schedule)
                risk = chances.sum()
                over_cap = max(risk - prices.cap, 0)
                values[k] += prices.lateness * (risk + OVER_CAP_PENALTY * over_cap)
                values[k] += prices.booking * booked_extra_slots
        return values


def _length_sets(lengths: Ints, booked: Ints | None) -> tuple[Ints, Ints]:
    """Return the scenarios' distinct lengths, the booked ones last, and each scenario's set."""
    length_sets, length_set_of = np.unique(lengths, axis=0, return_inverse=True)
    if booked is None:
        booked = length_sets.max(0)
    if len(length_sets) > 1 or not np.array_equal(length_sets[0], booked):
        length_sets = np.concatenate([length_sets, booked[None]])
    return length_sets.astype(np.int32), length_set_of.reshape(-1)


@subroutine
def aircraft_risk(objective: CompiledObjective, i: int, starts: Ints, chances: Floats) -> float:
    """Return the expected number of late checks of aircraft i, and fill `chances` by interval."""
    tables = objective.tables
    lateness = objective.lateness
    total = 0.0
    if len(lateness.thresholds) == 0:
        return total
    previous_start = 0
    last_d_check = -1
    for j in range(len(starts) + 1):
        is_last = j == len(starts) or starts[j] == NO_CHECK
        if is_last and leaves(tables.fleet[i], j):
            break
        stop = tables.fleet[i].until if is_last else int(starts[j])
        chances[j] = chance_late(tables, lateness, i, j, previous_start, stop)
        # That chance leaves out a D limit that runs across a C-check.
        if 0 <= last_d_check < j - 1:
            by_d = chance_d_late(tables, lateness, i, last_d_check, starts[last_d_check], stop)
            chances[j] = max(chances[j], by_d)
        total += chances[j]
        if is_last:
            break
        previous_start = stop
        if tables.is_d[i, j]:
            last_d_check = j
    return total


@kernel
def _fill_risks(objective: CompiledObjective, schedule: Ints, chances: Floats, load: Ints) -> int:
    """Fill `chances`, and return the extra slots at the booked lengths. `load` must be zero."""
    booked = objective.length_sets[-1]
    extra = 0
    for i in range(len(schedule)):
        aircraft_risk(objective, i, schedule[i], chances[i])
        for j in range(schedule.shape[1]):
            if schedule[i, j] != NO_CHECK:
                extra += book(objective.tables, load, i, j, schedule[i, j], booked[i, j])
    return extra

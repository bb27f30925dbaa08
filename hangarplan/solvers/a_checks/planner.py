"""The A- and B-checks for a heavy plan."""

from collections.abc import Callable

import numpy as np

from hangarplan.solvers.a_checks.b_checks import with_b_checks
from hangarplan.solvers.a_checks.chains import Outlook
from hangarplan.solvers.a_checks.dates import Kept, date_costs
from hangarplan.solvers.a_checks.margin import margin_scenarios, outlook_under
from hangarplan.solvers.a_checks.negotiation import Talks
from hangarplan.solvers.a_checks.tolerance import into_tolerance
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Floats, Ints
from simulator.days import first_states
from simulator.full import FullSimulator
from simulator.problem import Problem
from simulator.schedule import Light, Schedule, to_light
from simulator.simulator import Simulator

_ROUNDS = 200
_SITTINGS = 40
# Sittings with no gain, after which more are unlikely to find one: afresh, and in replanning.
_PATIENCE = 25, 3


class LightPlanner:
    def __init__(
        self,
        problem: Problem,
        uncertainty: Uncertainty,
        reliability: float | None,
        seed: int,
        kept: Kept | None = None,
    ) -> None:
        """With no `reliability`, A-checks keep no margin."""
        self._simulator, self._nominal = Simulator(problem), uncertainty.nominal()
        self._rng, self._margin = random_stream(seed, Stream.A_CHECKS), None
        self._kept, self._date_costs = kept, date_costs(problem, kept)
        if reliability is not None:
            self._margin = margin_scenarios(uncertainty, reliability, self._rng)

    def plan(
        self, schedule: Schedule, go_on: Callable[[], bool], watch: Callable[[float], None]
    ) -> Light:
        """One sitting at least, however soon it is stopped. `watch` takes the share done."""
        simulator, nominal, margin = self._simulator, self._nominal, self._margin
        problem = simulator.problem
        unflown = np.zeros((len(schedule), problem.calendar.horizon), np.bool_)
        outlook = outlook_under(
            simulator, schedule, nominal, margin, first_states(problem), unflown
        )
        outlook = outlook._replace(day_costs=outlook.day_costs + self._date_costs)
        talks, gained = Talks(outlook, self._rng, self._old_chains()), 0
        talks.close()
        for sitting in range(1, _SITTINGS + 1):
            before = talks.cost
            talks.sit(_ROUNDS)
            watch(sitting / _SITTINGS)
            gained = sitting if talks.cost < before else gained
            if sitting - gained >= _PATIENCE[self._kept is not None] or not go_on():
                break
        chains = self._sparing_heavy_checks(schedule, outlook, talks.best)
        light = with_b_checks(simulator, schedule, chains, nominal, margin)
        if problem.allow_tolerance:
            light = into_tolerance(problem, schedule, light, outlook, nominal, margin, go_on)
        return light

    def _old_chains(self) -> Ints | None:
        if self._kept is None:
            return None
        horizon = self._simulator.tables.horizon
        return to_light(
            [[c for c in row if c.day < horizon] for row in self._kept.light_days]
        ).starts

    def _sparing_heavy_checks(self, schedule: Schedule, outlook: Outlook, chains: Ints) -> Ints:
        """A heavy check on its due day counts on the hours that A-checks leave unflown. Where
        those fall short, the A-checks before it go on the busiest days in place of the quietest.
        """
        full = FullSimulator(self._simulator)
        light = Light(chains, np.zeros(chains.shape, np.bool_))
        legs = full.walk(schedule, light, full.prepare(self._nominal)).heavy[0]
        short = _days_of(schedule, (legs["late_days"] > 0) | (legs["extended"] > 0), outlook)
        if not short.any():
            return chains
        daily: Floats = np.diff(outlook.flown)
        outlook = outlook._replace(
            day_costs=np.where(short, self._date_costs - daily, outlook.day_costs)
        )
        talks = Talks(outlook, self._rng, chains)
        talks.close()
        return talks.best


def _days_of(schedule: Schedule, legs: Bools, outlook: Outlook) -> Bools:
    """From flags by aircraft and leg to flags by aircraft and day."""
    days = np.arange(outlook.due.shape[1])
    leg_of = ((schedule[:, :, None] >= 0) & (schedule[:, :, None] <= days)).sum(1)
    return np.take_along_axis(legs, leg_of, 1)

"""One sample kept in memory, on which a schedule is scored again after each small edit.

An aircraft's hours and late days depend on its own checks alone, so only one whose checks have
changed is flown again. Extra slots depend on the whole fleet, but need no flying.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from robustness.monte_carlo import IntervalMeans, Outcomes, heavy_model, outcomes_of, sums_of
from scenarios.uncertainty import Draw
from simulator.arrays import Bools, Floats, Ints
from simulator.booking import sum_extra_slots
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, ACheckSchedule, Schedule, in_start_order
from simulator.simulator import Scenarios, Scores, Simulator
from simulator.single_aircraft import single_aircraft

# One aircraft's tables for this many scenarios stay in the processor's cache.
_BATCH = 1_000
# Besides a result for each aircraft, this many are kept, so that going back on an edit is free.
_SPARE_RESULTS = 200


@dataclass(frozen=True, eq=False)
class Risks:
    """The late days and extra slots of one kind of check, and each check's chance of any."""

    late_days: Ints  # by scenario
    extra_slots: Ints
    p_late: Floats  # by aircraft and check
    p_extra_slot: Floats


class _AircraftARisks(NamedTuple):
    """What becomes of one aircraft's A-checks."""

    late_days: Ints  # by scenario
    p_late: Floats  # by A-check
    merged: Bools  # by scenario and A-check


class Rescorer:
    """Draws its scenarios once, and remembers what became of each aircraft's recent checks."""

    def __init__(self, problem: Problem, batches: list[Draw]) -> None:
        drawn = [draw() for draw in batches]
        self._problem = problem
        self._scenarios = Scenarios(
            np.concatenate([batch.daily_hours for batch in drawn]),
            np.concatenate([batch.lengths for batch in drawn], dtype=np.int32),
        )
        kept = len(problem.fleet) + _SPARE_RESULTS
        self._cached_heavy_checks = lru_cache(kept)(self._fly_heavy_checks)
        self._cached_a_checks = lru_cache(kept)(self._fly_a_checks)

    def __len__(self) -> int:
        return len(self._scenarios)

    def heavy_outcomes(self, simulator: Simulator, schedule: Schedule) -> Outcomes:
        """Return what `monte_carlo.simulate` gives for `heavy_model` on the kept scenarios.

        Hours and cycles are added up in another order, so their last digits may differ. The
        simulator's problem may differ from ours in its capacity, and in nothing else.
        """
        schedule = simulator.checked(schedule[None])[0]
        lengths = self._scenarios.lengths
        if lengths.shape[1:] != schedule.shape:
            raise ValueError("the scenarios are not of this fleet")
        fleet = [
            self._cached_heavy_checks(i, tuple(starts))
            for i, starts in enumerate(schedule.tolist())
        ]
        # Flying has checked these lengths, so no check runs off the tables here.
        extra_slots = sum_extra_slots(simulator.tables, schedule, lengths)
        scores = Scores(
            unused_hours=np.sum([own.scores.unused_hours for own in fleet], axis=0),
            late_days=np.sum([own.scores.late_days for own in fleet], axis=0),
            extra_slots=extra_slots.by_scenario,
            tolerance_uses=sum(own.scores.tolerance_uses for own in fleet),
        )
        width = schedule.shape[1] + 1
        means = IntervalMeans(
            hours=_padded([own.intervals.hours[0] for own in fleet], width),
            cycles=_padded([own.intervals.cycles[0] for own in fleet], width),
            p_late=_padded([own.intervals.p_late[0] for own in fleet], width),
            late_days=_padded([own.intervals.late_days[0] for own in fleet], width),
            p_extra_slot=_padded(list(extra_slots.scenarios_with_any / len(self)), width),
            extra_slots=_padded(list(extra_slots.by_check / len(self)), width),
        )
        return Outcomes(scores, means)

    def a_check_risks(
        self, problem: Problem, schedule: Schedule, a_checks: ACheckSchedule, days: int
    ) -> Risks:
        """Return the risks of the A-checks in the first so many days, with `problem`'s A slots."""
        heavy_starts = np.where(schedule < days, schedule, NO_CHECK)
        a_starts = np.where(a_checks.starts < days, a_checks.starts, NO_CHECK)
        fleet = []
        p_late = np.zeros(a_starts.shape)
        for i, listed in enumerate(a_starts != NO_CHECK):
            own = self._cached_a_checks(
                i,
                tuple(heavy_starts[i].tolist()),
                tuple(a_starts[i, listed].tolist()),
                tuple(a_checks.is_b[i, listed].tolist()),
                days,
            )
            fleet.append(own)
            p_late[i, listed] = own.p_late
        extra_slots, p_extra_slot = self._extra_a_slots(problem.a_slots_free(), a_starts, fleet)
        late_days = np.sum([own.late_days for own in fleet], axis=0)
        return Risks(late_days, extra_slots, p_late, p_extra_slot)

    def _extra_a_slots(
        self, slots: Ints, starts: Ints, fleet: list[_AircraftARisks]
    ) -> tuple[Ints, Floats]:
        """Return the extra A slots by scenario, and each check's chance of taking one."""
        extra_slots = np.zeros(len(self), np.int64)
        p_extra_slot = np.zeros(starts.shape)
        order = in_start_order(starts).tolist()
        for day, checks in groupby(order, lambda check: starts[check[0], check[1]]):
            taken = np.zeros(len(self), np.int64)
            for i, k in checks:
                needs_slot = ~fleet[i].merged[:, k]
                taken += needs_slot
                is_extra = needs_slot & (taken > slots[day])
                extra_slots += is_extra
                p_extra_slot[i, k] = is_extra.mean()
        return extra_slots, p_extra_slot

    def _alone(self, i: int) -> tuple[Problem, list[Scenarios]]:
        """Return a problem with only aircraft i, and its scenarios in batches."""
        alone, own = single_aircraft(self._problem, self._scenarios, i)
        parts = (slice(first, first + _BATCH) for first in range(0, len(self), _BATCH))
        return alone, [Scenarios(own.daily_hours[part], own.lengths[part]) for part in parts]

    def _fly_heavy_checks(self, i: int, starts: tuple[int, ...]) -> Outcomes:
        alone, batches = self._alone(i)
        simulator = heavy_model(alone)
        schedule = np.array([starts[: alone.shape[1]]])
        traces = (simulator.trace(schedule, simulator.prepare(batch)) for batch in batches)
        return outcomes_of(map(sums_of, traces))

    def _fly_a_checks(
        self,
        i: int,
        heavy_starts: tuple[int, ...],
        a_starts: tuple[int, ...],
        is_b: tuple[bool, ...],
        days: int,
    ) -> _AircraftARisks:
        alone, batches = self._alone(i)
        simulator = FullSimulator(Simulator(alone))
        schedule = np.array([heavy_starts[: alone.shape[1]]])
        a_checks = ACheckSchedule(np.array([a_starts], np.int32), np.array([is_b], np.bool_))
        walks = (
            simulator.walk(schedule, a_checks, simulator.prepare(batch), days=days)
            for batch in batches
        )
        intervals = np.concatenate([walked.a_checks[:, 0] for walked in walks])
        late_days = intervals["late_days"]
        return _AircraftARisks(
            late_days=late_days.sum(1, np.int32),
            p_late=(late_days[:, :-1] > 0).mean(0),
            merged=intervals["merged"] > 0,
        )


def _padded(rows: list[Floats], width: int) -> Floats:
    """Stack rows by aircraft, with zeros after each one's end."""
    table = np.zeros((len(rows), width))
    for i, row in enumerate(rows):
        table[i, : len(row)] = row
    return table

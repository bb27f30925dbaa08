"""The heavy model, which jumps from check to check, against a plain walk through every day."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.schedule import to_schedule
from simulator.simulator import Simulator
from tests.builders import end_of_service, random_problem, random_starts, uncertainty


def walk(case, aircraft, starts, hours, lengths):
    """One aircraft's unused FH, late days and hangar days."""
    calendar = case.calendar
    flown = aircraft.utilisation
    c_left = np.array(aircraft.c_counters.left)
    a_left = np.array(aircraft.a_counters.left)
    d_due = aircraft.in_service + aircraft.d_days_left
    unused = 0
    late = 0
    in_hangar = []
    done = 0
    back = 0
    for day in range(aircraft.in_service, end_of_service(case, aircraft)):
        if day in starts:
            unused += max(c_left[1], 0)
            worked = (np.flatnonzero(calendar.working[day:]) + day)[: lengths[done]]
            in_hangar += worked.tolist()
            back = worked[-1] + 1
            c_left = np.array(aircraft.c_counters.limit)
            a_left = np.array(aircraft.a_counters.limit)
            if aircraft.programme[done].kind == "D":
                d_due = back + aircraft.d_limit_days
            done += 1
        if day < back:
            continue
        month = calendar.date_of(day).month - 1
        idle = np.array([1.0, 0, 0])
        step = np.array([1, hours[month], hours[month] * flown.cycles[month] / flown.hours[month]])
        if any(visit.first_day <= day <= visit.last_day for visit in aircraft.visits):
            step = idle
        due = (step > c_left + 1e-6).any() or day >= d_due
        a_due = (step > a_left + 1e-6).any()
        if due and aircraft.phases_out and done == len(aircraft.programme):
            break
        late += due
        aged = idle if due or a_due else step
        c_left = c_left - aged
        a_left = np.array(aircraft.a_counters.limit) if a_due else a_left - aged
    return unused, late, in_hangar


@settings(max_examples=150)
@given(st.integers(0, 10**6))
def test_scores_equal_a_walk_through_every_day(seed):
    case = random_problem(seed)
    rng = np.random.default_rng(seed)
    start_days = random_starts(case, rng)
    scenario = uncertainty(case).sample(1, rng)
    walks = [
        walk(case, *each)
        for each in zip(
            case.fleet, start_days, scenario.daily_hours[0], scenario.lengths[0], strict=True
        )
    ]
    unused, late, hangar_days = zip(*walks, strict=True)
    load = np.bincount([d for days in hangar_days for d in days], minlength=len(case.calendar))
    free = case.calendar.hangars.copy()
    for visit in (visit for each in case.fleet for visit in each.visits if visit.heavy):
        free[visit.first_day : visit.last_day + 1] -= 1
    extra = np.maximum(load - np.maximum(free, 0), 0).sum()

    simulator = Simulator(case)
    schedule = to_schedule(case, start_days)
    for reused in (False, True):
        prepared = simulator.prepare(scenario, reused=reused)
        scores = simulator.score(schedule[None], prepared)
        (intervals,) = simulator.trace(schedule, prepared)
        assert scores.unused_hours.item() == pytest.approx(sum(unused))
        assert (scores.late_days.item(), scores.extra_slots.item()) == (sum(late), extra)
        assert intervals["late_days"].sum(1).tolist() == list(late)
        assert intervals["extra_slots"].sum() == extra


def test_a_batch_scores_as_its_members_do_alone():
    case = random_problem(7)
    rng = np.random.default_rng(7)
    simulator = Simulator(case)
    prepared = simulator.prepare(uncertainty(case).sample(6, rng))
    schedules = np.array([to_schedule(case, random_starts(case, rng)) for _ in range(5)])
    together = simulator.score(schedules, prepared).cost(case.prices)
    alone = [simulator.score(each[None], prepared).cost(case.prices)[0] for each in schedules]
    assert np.array_equal(together, alone)
    assert len(np.unique(together)) > 5

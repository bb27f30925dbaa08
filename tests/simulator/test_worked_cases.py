"""Day 0 is Monday 1 January, and an aircraft flies 10 FH and 4 FC a day unless a test says so."""

import numpy as np
import pytest

from simulator.due import Limit
from simulator.explain import Due, explain
from simulator.problem import Prices, Visit
from simulator.schedule import to_schedule
from simulator.simulator import Scenarios, Simulator
from tests.builders import PRICES, aircraft, check, check_counters, flying, problem, uncertainty


def explained(case, *start_days):
    return explain(Simulator(case), to_schedule(case, start_days), uncertainty(case).nominal())


def first_due(**changes):
    return explained(problem(aircraft(**changes)), []).last_intervals[0].due


@pytest.mark.parametrize(
    ("counters", "due"),
    [
        # Days 0 to 99 fly exactly 1,000 FH, so day 100 may not be flown.
        (check_counters({"hours": 1000}), Due(100, Limit.FH)),
        (check_counters({"hours": 1009.9}), Due(100, Limit.FH)),
        (check_counters({"hours": 1000}, used={"hours": 250}), Due(75, Limit.FH)),
        (check_counters({"hours": 1000}, tolerance_used={"hours": 100}), Due(90, Limit.FH)),
        (check_counters({"hours": 1000, "cycles": 200}), Due(50, Limit.FC)),
        (check_counters({"hours": 1000, "days": 70}, used={"days": 10}), Due(60, Limit.DY)),
        (check_counters({"hours": 1000}, used={"hours": 1020}), Due(0, Limit.FH)),
        (check_counters({"days": 70}, used={"days": 90}), Due(0, Limit.DY)),
    ],
)
def test_due_day_and_binding_limit(counters, due):
    assert first_due(c_counters=counters) == due


def test_a_limit_met_exactly_by_decimals_is_not_exceeded():
    # 0.1 added thirty times is 3.0000000000000013.
    assert first_due(c_counters=check_counters({"hours": 3}), utilisation=flying(0.1)).day == 30


def test_a_checks_put_the_due_day_off():
    # A-checks fall on days 30, 61 and 92, and are not flown.
    assert first_due(a_counters=check_counters({"hours": 300})) == Due(103, Limit.FH)


def test_the_due_day_can_be_an_a_check_day():
    # Both limits run out on day 100: the aircraft is due, though it would not have flown.
    assert first_due(a_counters=check_counters({"hours": 1000})) == Due(100, Limit.FH)


def test_a_visit_is_not_flown():
    assert first_due(visits=(Visit(20, 29, heavy=False),)) == Due(110, Limit.FH)


def test_counters_wait_for_the_aircraft_to_enter_service():
    assert first_due(in_service=30) == Due(130, Limit.FH)
    assert first_due(in_service=30, d_days_left=40) == Due(70, Limit.D)


def test_an_aircraft_that_never_flies_is_due_by_the_calendar_alone():
    parked = flying(0.0, 0.0)
    assert first_due(utilisation=parked) is None
    assert first_due(utilisation=parked, c_counters=check_counters({"days": 80})) == Due(
        80, Limit.DY
    )


def test_a_check_on_its_due_day_is_on_time_and_wastes_nothing():
    (row,) = explained(problem(), [100]).checks
    assert (row.hours, row.unused_hours, row.late_days) == (1000, 0, 0)


def test_a_late_aircraft_stands_on_the_ground():
    (row,) = explained(problem(), [105]).checks
    assert (row.hours, row.late_days) == (1000, 5)


def test_leaving_a_check_out_is_late_to_the_horizon():
    assert explained(problem(horizon=150), []).last_intervals[0].late_days == 50


def test_what_is_left_can_cover_a_day_of_a_quieter_month():
    # 20 days of January leave 6 FH. It stands 11 days, flies 5 FH on 1 February, and stands 3.
    quiet_february = flying([10, 5, *[10] * 10])
    case = problem(aircraft(c_counters=check_counters({"hours": 206}), utilisation=quiet_february))
    (row,) = explained(case, [35]).checks
    assert (row.due.day, row.late_days, row.hours) == (20, 14, 205)


def test_a_check_skips_weekends_and_holidays_and_counters_restart_after_it():
    # Thursday 3 and Friday 4; Monday 7 is a holiday; then 8, 9 and 10. It flies from day 11.
    result = explained(problem(holidays=[7]), [3])
    assert result.checks[0].end == 10
    assert result.last_intervals[0].due == Due(111, Limit.FH)


def test_tolerance_used_comes_off_the_first_interval_only():
    owing = aircraft(c_counters=check_counters({"hours": 500}, tolerance_used={"hours": 100}))
    first, second = explained(problem(owing), [35, 70]).checks
    # 350 of 400 FH; then back on day 40, and 300 of 500.
    assert (first.unused_hours, second.unused_hours) == (50, 200)


def test_only_the_d_check_restarts_the_d_limit():
    programme = (check(), check(kind="D"), check())
    case = problem(aircraft(programme=programme, d_days_left=60, d_limit_days=70), horizon=130)
    result = explained(case, [14, 56])
    assert [row.due for row in result.checks] == [Due(60, Limit.D), Due(60, Limit.D)]
    # Back on day 61.
    assert result.last_intervals[0].due == Due(131, Limit.D)


def test_an_aircraft_that_phases_out_is_never_late_for_the_check_it_will_not_have():
    case = problem(aircraft(programme=(check(),), phases_out=True), horizon=300)
    assert explained(case, []).last_intervals[0].late_days == 200
    last_interval = explained(case, [100]).last_intervals[0]
    assert (last_interval.phases_out, last_interval.late_days) == (True, 0)


def test_extra_slots_fall_to_the_later_check_and_count_working_days_only():
    # Days 0 to 4, and 3, 4, 7, 8, 9: they share two, and day 9 is closed.
    first, second = explained(problem(aircraft("A"), aircraft("B"), closed=[9]), [0], [3]).checks
    assert (first.extra_slots, second.extra_slots) == (0, 3)
    assert (first.hangar, second.hangar) == (1, 2)


def test_extra_slots_count_past_the_horizon():
    (row,) = explained(problem(horizon=50, closed=range(50, 99)), [49]).checks
    assert row.extra_slots == 4


def test_a_heavy_visit_holds_a_hangar():
    case = problem(aircraft("A"), aircraft("B", visits=(Visit(3, 7, heavy=True),)))
    assert explained(case, [0], []).checks[0].extra_slots == 2


def test_cost_adds_unused_hours_extra_slots_and_late_days():
    # A wastes 90 FH and meets one closed day. B is two days late.
    case = problem(aircraft("A"), aircraft("B"), closed=[91])
    simulator = Simulator(case)
    schedules = to_schedule(case, [[91], [102]])[None]
    scores = simulator.score(schedules, simulator.prepare(uncertainty(case).nominal()))
    assert scores.cost(PRICES).item() == 90 + 500 + 200_000
    assert scores.cost(Prices(extra_slot=7, late_day=11, tolerance_use=0)).item() == 90 + 7 + 22


def test_what_would_run_off_the_tables_is_refused():
    case = problem()
    simulator = Simulator(case)
    nominal = uncertainty(case).nominal()
    with pytest.raises(ValueError, match="outside the horizon"):
        simulator.trace(to_schedule(case, [[150]]), simulator.prepare(nominal))
    with pytest.raises(ValueError, match="working days"):
        simulator.prepare(Scenarios(nominal.daily_hours, nominal.lengths * 1000))
    with pytest.raises(ValueError, match="finite"):
        simulator.prepare(Scenarios(nominal.daily_hours * np.nan, nominal.lengths))

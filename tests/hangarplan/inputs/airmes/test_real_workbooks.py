from datetime import date

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from hangarplan.inputs.reading.source import Source
from tests.hangarplan.inputs.books import read_problem
from tests.shared import DATA, needs_shared, referee

pytestmark = needs_shared


def assert_same_as_referee(problem, case):
    calendar = problem.calendar
    fleet = problem.fleet
    days = len(case.working)
    assert (calendar.begin, calendar.horizon) == (case.begin.date(), case.horizon)
    assert (problem.start_gap, problem.previous_start) == (case.gap, None)
    assert_array_equal(calendar.working[:days], case.working)
    assert_array_equal(calendar.hangars[:days], case.c_slots)
    assert_array_equal(calendar.a_slots[:days], case.a_slots)
    assert [aircraft.tail for aircraft in fleet] == case.tails
    for i, aircraft in enumerate(fleet):
        c = aircraft.c_counters
        a = aircraft.a_counters
        flying = aircraft.utilisation
        ours = {
            **{"c_limit": c.limit, "c_used": c.used, "c_owed": c.tolerance_used},
            **{"a_limit": a.limit, "a_used": a.used, "a_owed": a.tolerance_used},
            **{"d_limit": aircraft.d_limit_days, "d_left": aircraft.d_days_left},
            **{"fh": flying.hours, "fc": flying.cycles, "fh_std": flying.hours_std},
            **{"fh_min": flying.hours_min, "fh_max": flying.hours_max},
            "in_service": aircraft.in_service,
        }
        for name, value in ours.items():
            assert_allclose(value, getattr(case, name)[i], rtol=1e-12, err_msg=name)
        listed = np.flatnonzero(case.planned[i] > 0)
        assert aircraft.phases_out == (case.planned[i] < 0).any()
        assert len(aircraft.programme) == len(listed) or not aircraft.phases_out
        for j in listed:
            check = aircraft.programme[j]
            assert check.label == str(case.labels[i, j])
            assert check.planned_length == case.planned[i, j]
            assert (check.kind == "D") == case.is_d[i, j]
            assert list(check.past_lengths) == list(case.history[case.labels[i, j]])


@pytest.mark.parametrize(
    ("year", "end", "hangars"), [(2017, date(2021, 12, 31), 3), (2019, date(2022, 12, 31), None)]
)
def test_agrees_with_the_referee(year, end, hangars):
    path = DATA / f"airmes-{year}.xlsx"
    problem, _ = read_problem(Source.read(path), end=end, hangars=hangars)
    assert_same_as_referee(problem, referee().load(path, end, hangars))


@pytest.mark.parametrize(("year", "overdue"), [(2017, "Aircraft-24"), (2019, "Aircraft-47")])
def test_the_only_note_names_the_overdue_aircraft(year, overdue):
    problem, notes = read_problem(Source.read(DATA / f"airmes-{year}.xlsx"))
    assert problem.calendar.end == date(year + 3, 12, 31)
    assert len(notes) == 1
    assert overdue in notes[0]

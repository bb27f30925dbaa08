"""Building takes what it assumes from `Overrides.defaults`, so that a stored run keeps its own."""

from dataclasses import fields, replace
from datetime import date

import numpy as np
import pytest

from hangarplan.common.defaults import INPUT, InputDefaults
from hangarplan.common.errors import Faults
from hangarplan.inputs.building.overrides import Overrides
from hangarplan.inputs.building.problem import build_problem
from tests.hangarplan.inputs.project.projects import assert_same, loaded

BEGIN = date(2030, 1, 7)
# Both aircraft fly 10 FH a day, and the input says nothing that has a default.
SILENT = {"check_length": None}


def build(project, **defaults):
    return build_problem(project, Overrides(BEGIN, defaults=replace(INPUT, **defaults)), Faults())


def first_check(problem):
    return problem.fleet[0].programme[0]


def flying(problem):
    return problem.fleet[0].utilisation


# By default: another value, the figure of the problem that it sets, and what that becomes.
EFFECTS = {
    "extra_slot_cost": (7.0, lambda problem: problem.prices.extra_slot, 7),
    "late_day_cost": (8.0, lambda problem: problem.prices.late_day, 8),
    "tolerance_cost": (9.0, lambda problem: problem.prices.tolerance_use, 9),
    "horizon_years": (2, lambda problem: problem.calendar.end, date(2032, 12, 31)),
    "aircraft_per_hangar": (1, lambda problem: problem.calendar.hangars[0], 2),
    "a_slots": (3, lambda problem: problem.calendar.a_slots[0], 3),
    "start_gap": (4, lambda problem: problem.start_gap, 4),
    "check_length": (21, lambda problem: first_check(problem).planned_length, 21),
    "checks_per_cycle": (2, lambda problem: problem.fleet[0].programme[2].label, "1.2"),
    "daily_fh_spread": (0.2, lambda problem: flying(problem).hours_std[0], 2),
    # The standard deviation is 0.8 FH a day.
    "daily_fh_bounds": (
        5,
        lambda problem: (flying(problem).hours_min[0], flying(problem).hours_max[0]),
        (6, 14),
    ),
    # With next to no spread, all that is left is the day's overrun that every history has.
    "length_spread": (0.001, lambda problem: set(first_check(problem).past_lengths), {15, 16}),
}


@pytest.mark.parametrize("name", [field.name for field in fields(InputDefaults)])
def test_each_default_changes_the_problem(tmp_path, name):
    project = loaded(tmp_path, SILENT, SILENT).project
    value, figure, expected = EFFECTS[name]
    assert figure(build(project).problem) != expected
    assert figure(build(project, **{name: value}).problem) == expected


@pytest.mark.parametrize(
    ("default", "said"),
    [
        ({"horizon_years": 2}, "the plan runs to 2032-12-31"),
        ({"aircraft_per_hangar": 1}, "taken to be 2, one for each 1 aircraft"),
        ({"start_gap": 0}, "heavy checks may start on the same day"),
        ({"start_gap": 4}, "heavy checks start at least 4 days apart"),
        ({"check_length": 21}, "it is 21 working days"),
        ({"daily_fh_spread": 0.2}, "a standard deviation of 20% of their mean"),
        ({"daily_fh_bounds": 5}, "within 5 standard deviations"),
        ({"length_spread": 0.001}, "0% early and 0% late, and the worst in 200 runs 1% over"),
    ],
)
def test_the_notes_quote_the_defaults_in_force(tmp_path, default, said):
    built = build(loaded(tmp_path, SILENT, SILENT).project, **default)
    assert any(said in note for note in built.notes + built.assumed_spread)


def test_the_spread_of_lengths_is_the_prior_of_learned_lengths(tmp_path):
    project = loaded(tmp_path, past_checks="tail,length\nAB-1,20\nAB-1,22").project
    narrow, wide = (
        np.std(first_check(build(project, length_spread=spread).problem).past_lengths)
        for spread in (0.1, 0.3)
    )
    assert wide > 2 * narrow


def test_no_default_counts_where_the_input_speaks(tmp_path):
    row = {"checks_per_cycle": 1, "daily_fh_std": 1, "daily_fh_min": 8, "daily_fh_max": 12}
    settings = """
        end = 2031-06-30
        hangars = 1
        a_slots = 0
        start_gap = 0
        extra_slot_cost = 1
        late_day_cost = 2
        tolerance_cost = 3
    """
    lengths = "type,kind,label,lengths\nA320,C,C1,11 12 14"
    project = loaded(tmp_path, row, row, toml=settings, lengths=lengths).project
    others = {name: value for name, (value, _, _) in EFFECTS.items()}
    assert_same(build(project, **others).problem, build(project).problem)

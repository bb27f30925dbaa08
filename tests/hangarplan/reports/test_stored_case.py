"""A stored run keeps its meaning, whatever becomes of the reader, the holidays or the defaults."""

import json
from dataclasses import replace
from datetime import date

import holidays
import numpy as np
import pandas as pd
import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.common import defaults
from hangarplan.inputs import case as case_module
from hangarplan.inputs.case import LoadedCase, loaded_case_of
from hangarplan.inputs.resolving import differences
from hangarplan.reports import release_0_1
from hangarplan.reports.stored_problem import problem_json, read_resolved, uncertainty_npz
from scenarios.correlation import FactorCorrelation, FullCorrelation, TwoCorrelations

FLEET = """\
tail,limit_fh,fh_since_check,daily_fh,check_length
A,1000,500,10,5
B,1000,300,10,5
"""
# A has 500 FH left at 10 a day, so it is due on day 50, 26 February. B is due on 18 March.
SCHEDULE = pd.DataFrame({"tail": ["A", "B"], "check": "C", "start": ["2030-02-25", "2030-03-15"]})
SCENARIOS = 400


@pytest.fixture
def stored(tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    (project / "fleet.csv").write_text(FLEET)
    (project / "project.toml").write_text(
        'start = 2030-01-07\nend = 2030-04-30\nhangars = 1\ncountry = "NL"\n'
    )
    return hangarplan.evaluate(project, SCHEDULE, scenarios=SCENARIOS).save(tmp_path / "run")


@pytest.fixture
def stored_by_0_1(stored):
    """The same run without what version 2 of the format added."""
    record = json.loads((stored / "run.json").read_text())
    for key in ("problem", "uncertainty"):
        (stored / record.pop(key)["file"]).unlink()
    del record["defaults"], record["aircraft"]
    (stored / "run.json").write_text(json.dumps(record | {"format_version": 1}))
    return stored


def summary_in(folder):
    return json.loads((folder / "summary.json").read_text())


def scored_again(result):
    return hangarplan.evaluate(result.case, result, scenarios=SCENARIOS).summary


def refuse_every_input(monkeypatch):
    def refuse(files, faults, readings):
        raise InputError("fleet.csv: column Remarks could be a limit")

    monkeypatch.setattr(case_module, "read_input", refuse)


def read_fleet_as(monkeypatch, change):
    read = case_module.read_input

    def read_otherwise(files, faults, readings):
        project = read(files, faults, readings)
        return replace(project, fleet=[change(row) for row in project.fleet])

    monkeypatch.setattr(case_module, "read_input", read_otherwise)


def add_holiday(monkeypatch, day):
    country_holidays = holidays.country_holidays

    def with_one_more(*arguments, **options):
        found = country_holidays(*arguments, **options)
        found[day] = "A new holiday"
        return found

    monkeypatch.setattr(holidays, "country_holidays", with_one_more)


def test_a_run_opens_scores_and_saves_with_no_reader(stored, monkeypatch, tmp_path):
    refuse_every_input(monkeypatch)
    result = hangarplan.open_run(stored)
    assert result.case.tails == ["A", "B"]
    assert scored_again(result) == result.summary == summary_in(stored)
    moved = hangarplan.Draft(result).edited({"kind": "move", "check": "A:1", "start": "2030-02-22"})
    # Three days sooner leaves 30 FH more unused.
    assert moved.evaluate().summary["nominal"]["cost"] == result.summary["nominal"]["cost"] + 30
    copy = result.save(tmp_path / "copy")
    for name in ("problem.json", "uncertainty.npz", "summary.json", "report.html"):
        assert (copy / name).read_bytes() == (stored / name).read_bytes()


def test_a_plan_repeats_with_no_reader(small_workbook, monkeypatch, tmp_path):
    quick = {"generations": 1, "runs": 1, "workers": 1, "scenarios": 50}
    planned = hangarplan.plan(small_workbook, out=tmp_path / "run", **quick)
    refuse_every_input(monkeypatch)
    assert hangarplan.repeat(tmp_path / "run", workers=1).schedule.equals(planned.schedule)


def test_a_change_of_settings_needs_the_reader_and_says_if_that_refuses(stored, monkeypatch):
    refuse_every_input(monkeypatch)
    pinned = hangarplan.Draft(stored).edited({"kind": "pin", "check": "A:1"})
    with pytest.raises(InputError, match=r"(?s)cannot read the run's copy.*could be a limit"):
        pinned.evaluate()


def test_a_new_holiday_changes_no_stored_run_but_is_named_once_the_input_is_read(
    stored, monkeypatch
):
    add_holiday(monkeypatch, date(2030, 2, 27))
    result = hangarplan.open_run(stored)
    assert scored_again(result) == summary_in(stored)
    pinned = hangarplan.Draft(result).edited({"kind": "pin", "check": "A:1"}).evaluate()
    assert pinned.verdict.startswith("This release reads project otherwise")
    assert "the working days" in pinned.verdict
    # A's five working days now end on Monday, and not on Friday.
    assert (result.schedule["end"][0].day, pinned.schedule["end"][0].day) == (1, 4)


def test_an_input_that_reads_the_same_brings_no_warning(stored):
    pinned = hangarplan.Draft(stored).edited({"kind": "pin", "check": "A:1"}).evaluate()
    assert "This release" not in pinned.verdict + "".join(pinned.summary["notes"])


@pytest.mark.parametrize("name", ["problem.json", "uncertainty.npz"])
def test_a_changed_problem_is_refused(stored, name):
    (stored / name).write_bytes((stored / name).read_bytes() + b" ")
    with pytest.raises(InputError, match=f"{name} was changed after the run"):
        hangarplan.open_run(stored)


def test_a_run_of_0_1_opens_with_no_warning_and_is_saved_in_the_new_format(stored_by_0_1, tmp_path):
    result = hangarplan.open_run(stored_by_0_1)
    assert "This release" not in result.verdict
    assert (result.save(tmp_path / "copy") / "problem.json").is_file()


def test_a_run_of_0_1_keeps_the_defaults_of_0_1(stored_by_0_1, monkeypatch):
    others = replace(defaults.INPUT, daily_fh_spread=0.2, late_day_cost=7.0)
    monkeypatch.setattr(LoadedCase.read.__func__, "__defaults__", (others, 0))
    result = hangarplan.open_run(stored_by_0_1)
    assert loaded_case_of(result.case).defaults == release_0_1.DEFAULTS
    assert scored_again(result)["random"] == summary_in(stored_by_0_1)["random"]
    fresh = hangarplan.evaluate(stored_by_0_1.parent / "project", SCHEDULE, scenarios=SCENARIOS)
    assert fresh.summary["random"] != summary_in(stored_by_0_1)["random"]


def test_a_run_of_0_1_whose_input_is_refused_keeps_its_schedule_and_figures(
    stored_by_0_1, monkeypatch
):
    refuse_every_input(monkeypatch)
    result = hangarplan.open_run(stored_by_0_1)
    assert result.summary == summary_in(stored_by_0_1)
    assert list(result.schedule["start"].dt.day) == [25, 15]
    assert (result.case.start, result.case.end) == (date(2030, 1, 7), date(2030, 4, 30))
    assert result.verdict.startswith("This release cannot read the run's copy of project")
    assert "could be a limit" in result.verdict and "2 heavy checks" in result.verdict
    with pytest.raises(InputError, match="could be a limit"):
        scored_again(result)


def test_a_run_of_0_1_whose_input_is_refused_can_be_replanned(stored_by_0_1, monkeypatch):
    read = case_module.read_input
    project = stored_by_0_1.parent / "project"
    (project / "fleet.csv").write_text(
        FLEET.replace("A,1000", "A,1100").replace("B,1000", "B,1100")
    )

    def refuse_the_old_one(files, faults, readings):
        if any(b"A,1000" in source.content for source in files.sources.values()):
            raise InputError("fleet.csv: column Remarks could be a limit")
        return read(files, faults, readings)

    monkeypatch.setattr(case_module, "read_input", refuse_the_old_one)
    result = hangarplan.replan(project, stored_by_0_1, scenarios=50, workers=1)
    assert result.summary["replan"]["still_holds"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda row: replace(row, limit_fh=900) if row.tail == "B" else row, "the checks of B"),
        (lambda row: replace(row, daily_fh_std=0.01), "the chances of the schedule"),
    ],
)
def test_a_run_of_0_1_that_is_read_otherwise_says_so(stored_by_0_1, monkeypatch, change, words):
    read_fleet_as(monkeypatch, change)
    result = hangarplan.open_run(stored_by_0_1)
    assert result.summary == summary_in(stored_by_0_1)
    assert result.verdict.startswith(
        f"This release reads project otherwise than the stored run did, in {words}."
    )
    assert words in scored_again(result)["notes"][0]


def test_a_run_of_0_1_whose_schedule_no_longer_fits_still_opens(stored_by_0_1, monkeypatch):
    add_holiday(monkeypatch, date(2030, 2, 25))
    result = hangarplan.open_run(stored_by_0_1)
    assert result.summary == summary_in(stored_by_0_1)
    assert "A starts on 2030-02-25, a non-working day" in result.verdict


def correlations(aircraft):
    rng = np.random.default_rng(0)
    fleet, group, own = rng.random((3, aircraft, 2, 12))
    return [
        TwoCorrelations(0.3, 0.1),
        FullCorrelation(rng.random((5, 12 * aircraft))),
        FactorCorrelation(fleet, group, own, np.arange(aircraft) % 2),
    ]


@pytest.mark.parametrize("correlation", correlations(8), ids=lambda each: type(each).__name__)
def test_every_part_of_a_case_comes_back_as_it_was(small_workbook, tmp_path, correlation):
    plain = hangarplan.load(small_workbook)
    first, second, third = plain.tails[:3]
    year = plain.start.year + 1
    (tmp_path / "hangars.csv").write_text("name\nNorth\nSouth\n")
    (tmp_path / "promises.csv").write_text(
        f"tail,kind,from,to\n{second},keep flying,{year}-07-01,{year}-07-20\n"
    )
    case = hangarplan.load(
        small_workbook,
        hangars=2,
        allow_tolerance=True,
        min_share=0.5,
        pins=f"{first}:1={year}-02-04",
        events=[
            f"{third} leaves {year}-12-01",
            f"hangar North closes {year}-03-01 to {year}-03-09",
        ],
        hangar_table=tmp_path / "hangars.csv",
        commitments=tmp_path / "promises.csv",
        durations="history",
    )
    resolved = loaded_case_of(case).resolved
    flying = replace(resolved.uncertainty.utilisation, correlation=correlation)
    resolved = replace(resolved, uncertainty=replace(resolved.uncertainty, utilisation=flying))

    back = read_resolved(problem_json(resolved), uncertainty_npz(flying), "history")

    assert back.problem.fleet == resolved.problem.fleet
    assert differences(resolved, back) == []
    assert problem_json(back) == problem_json(resolved)
    drawn, again = (
        each.uncertainty.sample(3, np.random.default_rng(1)) for each in (resolved, back)
    )
    assert np.array_equal(drawn.daily_hours, again.daily_hours)
    assert np.array_equal(drawn.lengths, again.lengths)

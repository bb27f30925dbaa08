"""Runs of release 0.1, whose inputs have to be read again."""

import shutil

import pytest

from hangarplan.inputs import case as case_module
from tests.hangarplan.web.release_0_1 import (
    CHANGED_TAIL,
    change_settings,
    copy_as_0_1,
    copy_read_otherwise,
    copy_refused,
)
from tests.hangarplan.web.serving import Tab, faults, ok

FIGURES = ("start", "end", "cost", "reliability", "target", "heavy_checks", "heavy_mean_fh")


def listed(client):
    return {entry["id"]: entry for entry in ok(client.get("/api/runs"))["runs"]}


@pytest.fixture
def readings(monkeypatch):
    """A list that grows by one each time that an input is read."""
    names = []
    read_input = case_module.read_input

    def read_and_note(files, *others):
        names.append(files.name)
        return read_input(files, *others)

    monkeypatch.setattr(case_module, "read_input", read_and_note)
    return names


def test_a_run_that_is_read_as_before_has_no_warning(client, runs):
    copy_as_0_1(runs / "small", runs / "old")
    old = Tab(client, "old").sheet
    assert old["warning"] is None
    assert old["board"] == Tab(client).sheet["board"]


def test_a_run_that_is_read_otherwise_keeps_its_warning_through_an_edit(client, runs):
    copy_read_otherwise(runs / "small", runs / "old")
    tab = Tab(client, "old")
    warning = tab.sheet["warning"]
    assert "reads fleet.xlsx otherwise" in warning and CHANGED_TAIL in warning
    assert tab.sheet["board"]["score"] == Tab(client).sheet["board"]["score"]
    assert tab.bring_forward(tab.heavy())["sheet"]["warning"] == warning
    assert ok(client.get("/api/compare?old=old&new=small"))["notes"][0] == f"old: {warning}"


def test_a_refused_run_is_listed_names_its_cause_and_gives_its_files(client, runs):
    folder = copy_refused(runs / "small", runs / "old")
    entries = listed(client)
    assert (entries["old"]["error"], entries["old"]["aircraft"]) == (None, None)
    assert all(entries["old"][key] == entries["small"][key] for key in FIGURES)
    cause = faults(client.get("/api/board?run=old"), 422)
    assert cause.startswith("This release cannot read the run's copy of fleet.xlsx")
    assert "FH-C" in cause and "lots" in cause
    for kind in ("xlsx", "csv", "ics"):
        response = client.get("/api/export", params={"run": "old", "format": kind})
        assert response.content == (folder / f"schedule.{kind}").read_bytes()
    report = client.get("/api/files/old/report.html")
    assert report.content == (folder / "report.html").read_bytes()


@pytest.mark.parametrize(("copy", "aircraft"), [(copy_as_0_1, 8), (copy_refused, None)])
def test_the_points_of_a_sweep_cost_one_reading(client, runs, readings, copy, aircraft):
    first = copy(runs / "small", runs / "sweep" / "0")
    for number in range(1, 40):
        shutil.copytree(first, runs / "sweep" / str(number))
    entries = listed(client)
    assert [entries[f"sweep/{number}"]["aircraft"] for number in range(40)] == [aircraft] * 40
    assert readings == ["fleet.xlsx"]


def test_other_events_are_read_apart_and_other_settings_are_not(client, runs, readings):
    plain = copy_as_0_1(runs / "small", runs / "plain")
    change_settings(shutil.copytree(plain, runs / "hangars"), hangars=2)
    joins = "HP-200 joins 2027-06-01 like HP-101"
    change_settings(shutil.copytree(plain, runs / "joins"), events=[joins])
    entries = listed(client)
    assert [entries[name]["aircraft"] for name in ("plain", "hangars", "joins")] == [8, 8, 9]
    assert len(readings) == 2


def test_one_runs_damaged_input_or_bad_setting_costs_no_other_its_fleet_size(client, runs):
    whole = copy_as_0_1(runs / "small", runs.parent / "whole")
    (shutil.copytree(whole, runs / "damaged") / "input.xlsx").write_text("no workbook")
    change_settings(shutil.copytree(whole, runs / "pinned"), pins=["NONE:1=2027-06-01"])
    entries = listed(client)
    for name in ("damaged", "pinned"):
        assert (entries[name]["aircraft"], entries[name]["error"]) == (None, None)
    whole.rename(runs / "whole")
    assert listed(client)["whole"]["aircraft"] == 8

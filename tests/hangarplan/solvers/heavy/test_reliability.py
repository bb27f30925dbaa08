import openpyxl
import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.planning.result import run_of
from hangarplan.reports.run_page import run_report

QUICK = {"generations": 1, "runs": 1, "scenarios": 4000}


def plan(workbook, flags=None, **settings):
    return hangarplan.plan(hangarplan.load(workbook, **flags or {}), **QUICK | settings)


def test_a_plan_is_as_reliable_as_asked_and_no_dearer_than_that_needs(small_workbook):
    summaries = [plan(small_workbook, reliability=p).summary for p in (0.7, 0.95, 0.99)]
    for summary, (least, most) in zip(
        summaries, [(0.7, 0.85), (0.95, 0.985), (0.987, 1)], strict=True
    ):
        assert least <= summary["random"]["p_clean"] <= most
        assert summary["reliability"]["met"]
    costs = [summary["search"]["worst_case_cost"] for summary in summaries]
    assert costs == sorted(set(costs))


def test_the_target_holds_under_the_users_correlations(small_workbook):
    flags = {"month_correlation": 0.5, "fleet_correlation": 0.3}
    assert plan(small_workbook, flags).summary["random"]["p_clean"] >= 0.95
    unaware = plan(small_workbook)
    scored = hangarplan.evaluate(hangarplan.load(small_workbook, **flags), unaware, scenarios=4000)
    assert scored.summary["random"]["p_clean"] < 0.9


def test_the_objective_is_its_parts_and_stands_above_its_bound(small_workbook):
    result = plan(small_workbook)
    summary = result.summary
    risk = summary["search"]["risk"]
    priced = risk["late_checks"] * risk["late_check_price"]
    assert summary["objective"] == pytest.approx(
        summary["search"]["worst_case_cost"] + priced, abs=0.1
    )
    assert summary["gap"] == pytest.approx(
        1 - summary["lower_bound"] / summary["objective"], abs=3e-6
    )
    assert 0 <= summary["gap"] < 0.05
    assert "best possible" in result.verdict


def test_the_final_score_has_no_say_in_the_plan(small_workbook):
    one, other = (plan(small_workbook, scenarios=count).schedule for count in (0, 500))
    assert one["start"].tolist() == other["start"].tolist()


def test_with_no_hangar_it_says_so_first_and_names_slots_that_do_suffice(small_workbook):
    result = plan(small_workbook, {"hangars": 0})
    asked = result.summary["reliability"]
    assert result.verdict.startswith("The 95% reliability asked for was not reached.")
    assert (asked["met"], asked["late"]) == (False, [])
    assert (
        sum(week["slots"] for week in asked["slots_to_buy"])
        >= result.summary["nominal"]["extra_slots"]
        > 0
    )
    assert asked["p_clean_with_slots"] >= 0.95
    assert asked["slots_to_buy"][0]["week"] in run_report(run_of(result))


def test_two_overdue_aircraft_cost_one_wait_and_the_rest_stays_reliable(small_workbook, tmp_path):
    book = openpyxl.load_workbook(small_workbook)
    sheet = book["C_INITIAL"]
    column = next(cell.column for cell in sheet[1] if cell.value == "FH-C")
    for row in (2, 3):
        sheet.cell(row, column, 20_000)
    book.save(tmp_path / "overdue.xlsx")
    result = plan(tmp_path / "overdue.xlsx", {"hangars": 3})

    (late,) = result.summary["reliability"]["late"]
    # One starts on the status date, and the other waits out the start gap.
    assert late["tail"] in (sheet["B2"].value, sheet["B3"].value)
    assert (late["week"], late["p_late"], late["late_days"]) == ("2026-09-28", 1, 3)
    assert dict(result.summary["robustness"]["late_day_histogram"])[3] >= 0.95 * 4000
    assert f"Too often late: {late['tail']} (week of 2026-09-28)" in result.verdict


@pytest.mark.parametrize("other", [{"nominal": True}, {"method": "paper"}, {"method": "exact"}])
def test_a_search_that_cannot_aim_at_a_reliability_refuses_one(small_workbook, other):
    with pytest.raises(InputError, match=r"--reliability 0\.9 cannot go with"):
        plan(small_workbook, reliability=0.9, **other)


def test_no_method_beats_the_proved_optimum_or_its_own_bound(small_workbook):
    exact, *others = (
        plan(small_workbook, method=method, reliability=0, scenarios=0).summary
        for method in ("exact", "memetic", "paper")
    )
    assert (exact["search"]["status"], exact["gap"]) == ("optimal", 0)
    for summary in others:
        assert summary["lower_bound"] <= exact["objective"] <= summary["objective"]


def test_looking_ahead_makes_room_for_what_falls_due_in_the_summer(small_workbook):
    # The hangar closes from June, so a horizon that ends in May hides the summer's checks.
    flags = {"end": "2028-05-31"}
    blind, ahead = (plan(small_workbook, flags, lookahead_days=days) for days in (0, 365))
    assert blind.summary["pile_up"] and "--lookahead-days 365" in blind.verdict
    assert ahead.summary["pile_up"] == [] and "lookahead" not in ahead.verdict
    assert len(ahead.schedule) > len(blind.schedule)
    assert str(ahead.schedule["start"].max().date()) <= flags["end"]
    assert ahead.summary["nominal"]["late_days"] == 0

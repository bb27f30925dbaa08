"""Day 0 is Monday 7 January 2030. At 10 FH a day, an aircraft with 10 n FH left is due on day n."""

import json

import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from tests.hangarplan.operations.comparison import fleets

TODAY = "2030-01-07"


def advised(folder, fleet, *plan, **settings):
    """Return the advice of `fixed`, or with no plan of `myopic`, and its reasons by check."""
    how = {"policy": "fixed", "schedule": fleets.schedule(*plan)} if plan else {"policy": "myopic"}
    advice = hangarplan.advise(fleets.case(folder, fleet, **settings), **how)
    rows = [row for part in ("next", "later", "today") for row in advice.summary[part]]
    return advice, {(row["tail"], row["check"]): " ".join(row["reasons"]) for row in rows}


def test_overdue_aircraft_come_first_and_the_other_buys_a_slot(tmp_path):
    advice, why = advised(tmp_path, {"A": {"fh_since_a": 595}, "B": {"fh_since_a": 612}})
    assert advice.verdict.startswith("Overdue, or soon to be: B. Today, 2030-01-07, start B's A-")
    assert advice.summary["overdue"][0]["reasons"] == [
        "Already past its A-check limit by 12.0 FH.",
        "Its A-check starts today.",
    ]
    assert why["A", "A"] == "Due that day by flight hours, with 5 FH left."
    assert why["B", "A"].endswith("That day has too few A slots: buy one.")


def test_with_nothing_to_start_it_says_what_comes_next(tmp_path):
    advice, why = advised(tmp_path, {"A": {"fh_since_a": 400}})
    assert advice.summary["today"] == advice.summary["later"] == []
    # Day 20 is a Sunday.
    assert advice.verdict.endswith("The next start is on 2030-01-27.")
    assert why["A", "A"].endswith("That day has no A slot: buy one.")


def test_with_nothing_ever_due_it_says_so(tmp_path):
    advice, why = advised(tmp_path, {"A": {}}, end="2030-01-09")
    assert (why, advice.summary["until"]) == ({}, "2030-01-09")
    assert advice.verdict.endswith("Nor does any start before the horizon ends.")


def test_why_an_a_check_is_not_later(tmp_path):
    left = {"A": 25, "B": 45, "C": 45, "D": 65}
    plan = zip("ABCD", "AAAA", (TODAY, "2030-01-08", "2030-01-09", "2030-01-11"), strict=True)
    _, why = advised(tmp_path, {tail: {"fh_since_a": 600 - fh} for tail, fh in left.items()}, *plan)
    assert why["A", "A"] == (
        "Due on 2030-01-09 by flight hours, with 25 FH left. "
        "Every later A slot up to its due day goes to B and C."
    )
    assert why["B", "A"].endswith(
        "It could still start on 2030-01-10, with an A slot free: this earlier day is the plan's."
    )
    # From Friday, to a due day on Sunday.
    assert why["D", "A"].endswith("No later day has an A slot before it falls due.")


def test_a_slot_that_busy_flying_would_miss_is_no_reason_to_wait(tmp_path):
    # Due on Monday the 14th as forecast, with nothing to spare.
    _, why = advised(tmp_path, {"A": {"fh_since_a": 530}}, ("A", "A", "2030-01-11"))
    assert (
        "The next day with an A slot free is 2030-01-14, and if it flies its most" in why["A", "A"]
    )


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("2030-01-14", "Other aircraft's checks leave no later start by its due day with a hangar"),
        ("2030-03-04", "It could still start on 2030-01-1"),
    ],
)
def test_why_a_heavy_check_is_not_later(tmp_path, other, words):
    # Due on Wednesday the 16th. Any later start than today runs into the week of the 14th.
    plan = ("A", "C", TODAY), ("A", "A", "2030-01-08"), ("B", "C", other)
    advice, why = advised(tmp_path, {"A": {"fh_since_c": 7405}, "B": {}}, *plan)
    assert why["A", "C"].startswith("Due on 2030-01-16 by flight hours, with 95 FH left. " + words)
    assert "Merged into C-check 1.1 of 2030-01-07 to 2030-01-11" in why["A", "A"]
    assert advice.summary["later"][0]["merged_into"] == "1.1"


def test_an_overdue_aircraft_that_must_wait_is_named(tmp_path):
    # Saturday: no heavy check starts before Monday.
    advice, _ = advised(tmp_path, {"A": {"fh_since_c": 7510}}, start="2030-01-05")
    (row,) = advice.summary["overdue"]
    assert row["reasons"][1] == "Its C-check starts on 2030-01-07, after 2 days on the ground."


def test_an_aircraft_that_falls_due_before_its_check_can_start_is_named(tmp_path):
    # It flies its last 10 FH on Saturday, and no heavy check starts before Monday.
    advice, _ = advised(tmp_path, {"A": {"fh_since_c": 7490}}, start="2030-01-05")
    (row,) = advice.summary["overdue"]
    assert (row["due"], row["start"], row["late_days"]) == ("2030-01-06", TODAY, 1)
    assert row["reasons"][0] == "Falls due on 2030-01-06."


def test_the_command_prints_words_or_json(tmp_path):
    fleets.case(tmp_path, {"[bold]": {"fh_since_a": 580}})
    words = ["advise", str(tmp_path / "fleet.csv"), "--start", TODAY, "--policy", "myopic"]
    shown = CliRunner().invoke(app, words).stdout
    assert "if the fleet flies as forecast:\n  Wed 2030-01-09  [bold]: A-check" in shown
    found = json.loads(CliRunner().invoke(app, [*words, "--json"]).stdout)
    assert [row["start"] for row in found["later"]] == ["2030-01-09"]
    assert any("--a-slots" in note for note in found["notes"])


def test_bad_days_name_the_flag():
    with pytest.raises(hangarplan.InputError, match="--days 0"):
        hangarplan.advise("fleet.csv", days=0)

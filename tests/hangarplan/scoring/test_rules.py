from datetime import date

import pytest

import hangarplan
from hangarplan.scoring.rules import rules_that_prevent_scoring
from tests import builders
from tests.hangarplan.scoring.fleet import HEADER, ROWS, case_in, scored, written

SUNDAY = ("QX-1", "C", "2031-05-04")
MONDAY = ("QX-2", "C", "2031-08-04")


def test_a_start_on_a_sunday_has_its_rule_and_its_figures(tmp_path):
    result = scored(case_in(tmp_path), SUNDAY, MONDAY)
    assert result.summary["broken_rules"] == ["QX-1 starts on 2031-05-04, a non-working day"]
    assert result.verdict.startswith("This schedule cannot be flown")
    assert result.summary["nominal"]["late_days"] == 0
    # It flies 62 days of 8 FH, and its 15 working days run from Monday.
    row = result.schedule.iloc[0]
    assert (row["fh"], row["end"].date()) == (5200 + 62 * 8, date(2031, 5, 23))


def test_a_draft_can_mend_a_broken_rule_but_break_no_other(tmp_path):
    draft = hangarplan.Draft(scored(case_in(tmp_path), SUNDAY, MONDAY))
    with pytest.raises(hangarplan.InputError, match="2031-08-03, a non-working day"):
        draft.edited({"kind": "move", "check": "QX-2:1", "start": "2031-08-03"})
    mended = draft.edited({"kind": "move", "check": "QX-1:1", "start": "2031-05-05"})
    assert draft.board()["faults"] and not mended.board()["faults"]
    assert mended.effect(draft)["sentence"].startswith("This saves 8 FH")


def test_a_schedule_that_the_simulator_cannot_follow_has_the_reason_and_no_figures(tmp_path):
    case = hangarplan.load(
        written(tmp_path),
        start="2031-03-03",
        events=["QX-2 leaves 2031-07-01"],
    )
    result = scored(case, SUNDAY, MONDAY)
    reason = "QX-2 has a check on 2031-08-04, after it has left the fleet"
    assert len(result.summary["broken_rules"]) == 2 and "nominal" not in result.summary
    assert f"It has no figures, because {reason}." in result.verdict
    with pytest.raises(hangarplan.InputError, match="no score to save"):
        result.save(tmp_path / "run")


def test_two_starts_of_one_aircraft_on_one_day_prevent_scoring():
    problem = builders.problem(builders.aircraft("A"))
    assert "A has two heavy checks on one day" in rules_that_prevent_scoring(problem, [[3, 3]])


@pytest.mark.parametrize(("day", "is_legal"), [("2031-06-02", True), ("2031-07-01", False)])
def test_an_a_check_after_a_phase_out_at_a_limit_breaks_a_rule(tmp_path, day, is_legal):
    header = f"{HEADER},a_limit_fh,fh_since_a,checks_left"
    case = case_in(tmp_path, header, (f"{ROWS[0]},3000,0,0", f"{ROWS[1]},3000,0,5"))
    summary = scored(case, ("QX-1", "A", day), MONDAY).summary
    rule = f"QX-1 has an A-check on {day}, after it has left the fleet"
    assert summary["broken_rules"] == ([] if is_legal else [rule])
    assert summary["nominal"]["late_days"] == 0

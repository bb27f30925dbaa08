import json

import pandas as pd
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from tests.hangarplan.planning.replanning.conftest import FIRST, FLAGS, QUICK, changes, write_status
from tests.hangarplan.planning.replanning.test_replan import FEBRUARY


def test_it_finds_what_replan_did_and_the_way_back(status, old, tmp_path):
    new = hangarplan.replan(status, old, events="A overruns 5", out=tmp_path / "new", **QUICK)
    words = ["diff", str(old.folder), str(new.folder)]
    assert CliRunner().invoke(app, [*words, "--out", str(tmp_path / "diff")]).exit_code == 0
    files = [(tmp_path / name / "changes.csv").read_text() for name in ("new", "diff")]
    assert files[0] == files[1]
    summary = json.loads(CliRunner().invoke(app, [*words, "--json"]).stdout)
    assert (summary["moved"], summary["old"]["cost"], summary["new"]["cost"]) == (1, 0, 70)
    back = "A", "4.1", "2024-01-15", "2024-01-22", "it puts off the aircraft's next due date"
    assert changes(hangarplan.diff(new, old)) == [back]
    assert hangarplan.diff(old, old).verdict == "No check is moved."


def test_checks_that_are_done_are_no_changes(old, tmp_path):
    later = hangarplan.replan(
        write_status(tmp_path / "f.csv", "2024-02-01", FEBRUARY), old, **QUICK
    )
    found = hangarplan.diff(old, later)
    assert found.changes.empty and found.summary["done"] == 2
    reasons = {reason for *_, reason in changes(hangarplan.diff(later, old))}
    assert reasons == {"it is before the other plan's status date"}


def test_a_tail_stays_text(tmp_path):
    case = hangarplan.load(write_status(tmp_path / "f.csv", rows={"=<b>": FIRST["A"]}), **FLAGS)
    one, other = (
        hangarplan.evaluate(case, pd.DataFrame({"tail": ["=<b>"], "start": [day]}), scenarios=0)
        for day in ("2024-01-15", "2024-01-22")
    )
    folder = hangarplan.diff(one, other, out=tmp_path / "diff").folder
    assert (folder / "changes.csv").read_text().splitlines()[1].startswith("'=<b>,4.1,")
    report = (folder / "report.html").read_text()
    assert "=&lt;b&gt;" in report and "<b>" not in report

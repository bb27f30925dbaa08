import json
import signal

import pandas as pd
import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from tests.hangarplan.operations.comparison import fleets
from tests.hangarplan.studies.whatif.studies import EXAMPLES, PRICES, QUICK, pair, written

ODD = "=<b>../Über</b>"
VARIANTS = f"""
[variants.Longer]
intervals = {{ Q = {{ limit_fh = 9000 }} }}
[variants."{ODD}"]
add_aircraft = {{ count = 2, like = "P", joins = 2030-01-07 }}
"""
OWN = '[baseline]\nname = "Ours"\nschedule = "ours.csv"\n'


def run(folder, text, **settings):
    settings = {"workers": 1, "scenarios": 50} | settings
    return hangarplan.study(pair(folder), written(folder, text), **settings)


def rows(study):
    return {row["name"]: row for row in study.summary["table"]}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    return run(folder, QUICK + PRICES + VARIANTS, checks="all", out=folder / "out")


def test_a_check_fewer_is_worth_its_days_and_its_price(whole):
    # With 2,500 FH left, Q needs no check: 5 days at 100, and 1,000, over two aircraft.
    baseline = rows(whole)["Baseline"]
    longer = rows(whole)["Longer"]
    assert (baseline["heavy_checks"], longer["heavy_checks"]) == (2, 1)
    assert [longer[f"heavy_{part}"] for part in ("gain", "saving", "cost")] == [250, 500, 0]
    assert longer["total"] == 750 and baseline["total"] is None
    assert whole.verdict.startswith('"Longer" comes out best, 750 XTS per aircraft above')


def test_added_aircraft_are_priced_as_in_the_paper_and_also_left_out(whole):
    # In 175 days each needs two A-checks, at 100 + 10: four of them over four aircraft.
    larger = rows(whole)[ODD]
    assert (larger["aircraft"], larger["a_checks"] - rows(whole)["Baseline"]["a_checks"]) == (4, 4)
    assert (larger["total"], larger["total_without_added"]) == (-110, 0)
    assert f'Not ranked, as the fleet or its flying differs: "{ODD}"' in whole.verdict


def test_cycles_are_counted_as_hours_are(whole):
    # Both fly 4 FC to 10 FH, and always have.
    for row in rows(whole).values():
        assert row["heavy_mean_fc"] == pytest.approx(0.4 * row["heavy_mean_fh"], abs=0.01)
        assert row["a_mean_fc"] == pytest.approx(0.4 * row["a_mean_fh"], abs=0.01)


def test_cycles_are_left_out_where_the_input_need_not_count_them(tmp_path):
    case = fleets.case(tmp_path, {"P": {"fh_since_c": 7000, "daily_fc": 4}})
    study = hangarplan.study(case, written(tmp_path, QUICK + "[variants.V]"), workers=1)
    assert study.table["heavy_mean_fh"].min() > 7000 and study.table["heavy_mean_fc"].isna().all()


def test_each_variant_is_an_ordinary_run_under_a_safe_name(whole):
    folders = sorted(each.name for each in whole.folder.iterdir() if each.is_dir())
    assert folders == ["0-baseline", "1-longer", "2-b-uber-b"]
    stored = hangarplan.open_run(whole.results[ODD].folder)
    assert stored.case.tails == ["P", "Q", "NEW-1", "NEW-2"]
    assert stored.summary["nominal"]["a_mean_fh"] == rows(whole)[ODD]["a_mean_fh"]
    assert hangarplan.repeat(stored.folder, workers=1).schedule.equals(stored.schedule)


def test_names_stay_text_in_the_table_and_the_page(whole):
    table = pd.read_csv(whole.folder / "study.csv")
    assert table["name"].tolist() == ["Baseline", "Longer", f"'{ODD}"]
    assert table["total"][1:].tolist() == whole.table["total"][1:].tolist()
    page = (whole.folder / "report.html").read_text(encoding="utf-8")
    assert "<b>" not in page and "&lt;b&gt;../Über" in page and "Benefit per aircraft, XTS" in page
    assert json.loads((whole.folder / "summary.json").read_text()) == whole.summary


def test_a_variant_with_late_days_gets_no_money(tmp_path):
    # A check of P's would take five extra slots, which here cost more than standing idle.
    case = pair(tmp_path, late_day_cost=0.01)
    (tmp_path / "ours.csv").write_text("tail,check,start\nP,C,2030-02-18\nQ,C,2030-04-08\n")
    path = written(tmp_path, QUICK + PRICES + OWN + "[variants.Shut]\nhangars = 0")
    study = hangarplan.study(case, path, workers=1, scenarios=0)
    shut = rows(study)["Shut"]
    assert shut["late_days"] > 0 and shut["heavy_checks"] < 2
    assert shut["total"] is None and shut["heavy_saving"] is None
    assert "best" not in study.verdict and "overdue" in study.verdict


def test_a_baseline_schedule_without_a_checks_is_compared_on_heavy_checks(tmp_path):
    # Both in the one hangar on Thursday and Friday: two extra slots, at 60 over two aircraft.
    (tmp_path / "ours.csv").write_text("tail,check,start\nP,C,2030-01-07\nQ,C,2030-01-10\n")
    study = run(tmp_path, QUICK + PRICES + OWN + "[variants.Planned]", checks="all")
    ours, planned = rows(study).values()
    assert (ours["extra_slots"], ours["heavy_mean_fh"], ours["a_checks"]) == (2, 6765, None)
    assert planned["a_checks"] and planned["a_gain"] is None
    assert (planned["heavy_cost"], planned["total"]) == (-60, 60)
    assert any('"Ours" lists no A-checks' in note for note in study.summary["notes"])


def test_a_baseline_that_cannot_be_scored_is_refused(tmp_path):
    (tmp_path / "ours.csv").write_text("tail,check,start\nP,C,2030-01-13\n")
    with pytest.raises(hangarplan.InputError, match=r"\[baseline\], schedule: ours.csv cannot be"):
        run(tmp_path, OWN + "[variants.Planned]")


def test_changes_are_paired_and_a_difference_from_the_saved_runs_is_explained(
    small_workbook, tmp_path
):
    def study(variants):
        path = written(tmp_path, QUICK + "[variants.Same]\n" + variants)
        found = hangarplan.study(small_workbook, path, workers=1, scenarios=600)
        own = found.results["Baseline"].summary["random"]["late_days"]
        explained = any("error of sampling" in note for note in found.summary["notes"])
        return rows(found), own, explained

    table, own, explained = study("")
    assert table["Baseline"]["mean_late_days"] == own > 0 and not explained
    # It joins on the last day, and so changes nothing but the size of the tables.
    late = '[variants.Larger]\nadd_aircraft = { like = "A320", joins = 2029-12-31 }'
    table, own, explained = study(late)
    assert table["Baseline"]["mean_late_days"] != own and explained
    assert table["Same"]["mean_late_days_change"] == table["Same"]["mean_late_days_margin"] == 0


def test_workers_serve_one_variant_after_another(tmp_path):
    text = QUICK.replace("runs = 1", "runs = 2") + "[variants.More]\nhangars = 2"
    study = run(tmp_path, text, workers=2)
    assert [len(each.summary["search"]["runs"]) for each in study.results.values()] == [2, 2]


def test_ctrl_c_keeps_the_variants_that_are_done(tmp_path):
    pressed = []

    def press(now):
        if now.stage.startswith(ODD) and not pressed:
            pressed.append(signal.raise_signal(signal.SIGINT))

    study = run(tmp_path, QUICK + VARIANTS, out=tmp_path / "out", progress=press)
    assert study.summary["interrupted"] and list(study.summary["not_done"]) == [ODD]
    assert pd.read_csv(tmp_path / "out" / "study.csv")["name"].tolist() == ["Baseline", "Longer"]
    assert not list((tmp_path / "out").glob("2*"))


def test_the_command_prints_the_table_or_json(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pair(tmp_path)
    written(tmp_path, QUICK + "[variants.Longer]\nintervals = { limit_fh = 9900 }")
    words = "study fleet.csv study.toml --start 2030-01-07 --end 2030-06-30 --hangars 1"
    words += " --workers 1 --scenarios 20 --seed 4"
    summary = json.loads(CliRunner().invoke(app, f"{words} --json").stdout)
    assert [row["heavy_checks"] for row in summary["table"]] == [2, 0] and summary["seed"] == 4
    assert not (tmp_path / "runs").exists()
    shown = " ".join(CliRunner().invoke(app, words).stdout.split())
    assert "Checks 2 0" in shown and "money is left out" in shown and "Gain" not in shown
    assert len(list(tmp_path.glob("runs/study-*/report.html"))) == 1


def test_the_command_prints_an_example():
    printed = CliRunner().invoke(app, "study --example starter").stdout
    assert printed == (EXAMPLES / "starter.toml").read_text("utf-8")

import shutil

import pandas as pd
import pytest

import hangarplan

QUICK = {
    "generations": 1,
    "reliabilities": [0.5, 0.95],
    "scenarios": 200,
    "alphas": [0.8, "mixed"],
    "scenario_sizes": [1, 2],
}


@pytest.fixture(scope="module")
def sweep(small_workbook, tmp_path_factory):
    out = tmp_path_factory.mktemp("runs") / "sweep"
    return hangarplan.tune(small_workbook, out=out, workers=2, **QUICK)


def test_each_point_is_the_plan_that_its_settings_give(small_workbook, sweep):
    assert (len(sweep.table), sweep.missing) == (6, 0)
    point = sweep.table.query("alpha == 'mixed' and scenario_size == 2").iloc[0]
    alone = hangarplan.plan(
        small_workbook,
        alpha="mixed",
        scenario_size=2,
        reliability=0,
        runs=1,
        generations=1,
        scenarios=200,
    )
    random = alone.summary["random"]
    assert hangarplan.open_run(sweep.folder / point.folder).summary["random"] == random
    assert point.violations == pytest.approx(random["late_days"] + random["extra_slots"])


def test_the_tables_agree(sweep):
    table = sweep.table
    by_size = pd.read_csv(sweep.folder / "by-scenario-size.csv")
    means = table.query("reliability == 0").groupby("scenario_size")["violations"].mean()
    assert by_size["violations"].tolist() == pytest.approx(means.tolist(), abs=1e-4)
    assert table["unbeaten"][table["heavy_mean_fh"].idxmax()]
    assert pd.read_csv(sweep.folder / "sweep.csv")["folder"].tolist() == table["folder"].tolist()


def test_the_frontier_trades_flight_hours_for_reliability_and_links_its_plans(sweep):
    bold, safe = (sweep.table.query(f"reliability == {p}").iloc[0] for p in (0.5, 0.95))
    assert bold.p_clean < safe.p_clean and bold.heavy_mean_fh > safe.heavy_mean_fh
    page = (sweep.folder / "report.html").read_text()
    assert f'href="{safe.folder}/report.html">Open the plan' in page
    assert hangarplan.open_run(sweep.folder / safe.folder).summary["reliability"]["target"] == 0.95


def test_resuming_does_only_what_is_missing(small_workbook, sweep, tmp_path):
    folder = shutil.copytree(sweep.folder, tmp_path / "sweep")
    lost, *kept = (folder / name for name in sweep.table["folder"])
    shutil.rmtree(lost)
    written = [(each / "run.json").stat().st_mtime_ns for each in kept]
    resumed = hangarplan.tune(small_workbook, out=folder, workers=1, **QUICK)
    pd.testing.assert_frame_equal(resumed.table, sweep.table)
    assert [(each / "run.json").stat().st_mtime_ns for each in kept] == written


def test_resuming_with_other_settings_is_refused(small_workbook, sweep):
    case = hangarplan.load(small_workbook, hangars=2)
    with pytest.raises(hangarplan.InputError, match="differs in --hangars, --seed"):
        hangarplan.tune(case, out=sweep.folder, seed=5, **QUICK)


def test_a_bad_value_is_found_before_anything_is_written(small_workbook, tmp_path):
    with pytest.raises(hangarplan.InputError, match="--alpha 80"):
        hangarplan.tune(small_workbook, alphas=[0.5, 80], out=tmp_path / "sweep")
    assert not list(tmp_path.iterdir())
